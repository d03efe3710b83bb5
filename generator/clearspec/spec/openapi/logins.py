"""Holds a login against the operation that it names, and finds what the client would ignore."""

import re
from urllib.parse import urlsplit

from clearspec.runtime.model import Api, Login, Operation, SecurityScheme
from clearspec.spec.openapi.extensions import Extensions
from clearspec.spec.openapi.paths import Paths, schema_of

_ADD = "add x-login to the scheme, or give it OAuth's password or clientCredentials flow"


def check_logins(api: Api, extensions: Extensions) -> None:
    """The operation of a login becomes the API's token call."""
    paths = Paths(api, extensions)
    for login in filter(None, (scheme.login for scheme in api.security.values())):
        known = [api.token_call.id] if api.token_call else api.operations
        what = "the API's one token call" if api.token_call else "an operation"
        if paths.name(login.operation, known, what, login.at):
            api.token_call = api.token_call or api.operations.pop(login.operation)
            _check_login(api, login, api.token_call, paths, extensions)
    _warn_of_ignored(api, extensions)


def _check_login(
    api: Api, login: Login, call: Operation, paths: Paths, extensions: Extensions
) -> None:
    login.credentials = {
        paths.sent(call, name, "x-login", login.at): setting
        for name, setting in login.credentials.items()
    }
    reply = schema_of(call.reply)
    login.token = login.token and paths.check(reply, login.token, "x-login", login.at, "string")
    login.expires_in = login.expires_in and paths.check(
        reply, login.expires_in, "x-login", login.at
    )
    fields = api.resolve(call.body.content.schema).fields if call.body else []
    filled = {name.partition(".")[0] for name in login.credentials} | login.credentials.keys()
    for member in (*call.parameters, *fields):
        if member.needed and member.fixed is None and member.name not in filled:
            hint = "name it under credentials, or limit it to one value"
            extensions.fault(login.at, f"nothing fills {member.name}, which {call.id} needs", hint)


def _warn_of_ignored(api: Api, extensions: Extensions) -> None:
    warn, schemes = extensions.files.problems.warning, api.security.values()
    used = {name for o in api.operations.values() for choice in o.security for name in choice}
    grants = [scheme for scheme in schemes if scheme.grant]
    for scheme in schemes:
        written = {k: at for k, at in (scheme.key_at or {}).items() if extensions.reads(at)}
        idle = [] if scheme.grant else ["x-client-auth"]
        idle += [] if scheme.grant or scheme.login else ["x-client-id", "x-token-seconds"]
        for key in written.keys() & idle:
            hint = "it is for OAuth's grants" if scheme.login else _ADD
            warn(written[key], f"the client ignores {key} on this scheme", hint)
        if scheme.login and scheme.name not in used and api.operations:
            message = f"no operation asks for '{scheme.name}', so the client never logs in"
            warn(scheme.login.at, message, "name it under security")
    for server in api.servers:
        if server.token_url and not grants:
            message = "the client ignores x-token-url, as no scheme has an OAuth grant"
            warn((server.key_at or {}).get("x-token-url"), message, "remove it")
    call = api.token_call
    if call and not any(scheme.login for scheme in schemes):
        if not grants:
            warn(call.at, f"the client never calls {call.id}, as no scheme logs in", _ADD)
        elif difference := _unlike_oauth(call, grants):
            hint = "the client follows OAuth; for any other login, use x-login"
            warn(call.at, f"the client ignores that {call.id} {difference}", hint)


def _unlike_oauth(call: Operation, grants: list[SecurityScheme]) -> str | None:
    pattern = ".*" + "[^/]+".join(map(re.escape, re.split(r"\{[^{}]*\}", call.path)))
    if not any(re.fullmatch(pattern, urlsplit(s.token_url or "").path) for s in grants):
        return "is not at the scheme's tokenUrl"
    if call.method != "POST" or not call.body or call.body.content.encoding != "form":
        return "is not a POST of a form"
    if needed := [p.name for p in call.parameters if p.required and p.place != "path"]:
        return f"needs {', '.join(needed)}"
    return None

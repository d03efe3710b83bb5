"""An API's servers and security schemes."""

import re
from typing import Literal, cast

from clearspec.runtime.errors import ConfigurationError
from clearspec.runtime.model import Login, Place, SecurityScheme, Server
from clearspec.runtime.wire.addresses import origin
from clearspec.spec.names import Namespace
from clearspec.spec.openapi.extensions import Extensions
from clearspec.spec.source.files import text_of
from clearspec.spec.source.located_tree import Mapping

_TEST_WORDS = re.compile(r"\b(sandbox|test|testing|staging|uat|dev|development|localhost)\b", re.I)
_LIVE_WORDS = re.compile(r"(?<!non.)(?<!pre.)\b(prod|production|live)\b", re.I)
# These came after the guess was released, so they only make a doubt: its names must not move.
_OTHER_TEST_WORDS = re.compile(
    r"sandbox|testnet|paper|demo|homolog|prueba|staging|simula|\b(qa|stg|hml|sbx|beta|mock|cert)\b",
    re.I,
)
_GRANTS: dict[str, Literal["client_credentials", "password"]] = {
    "clientCredentials": "client_credentials",
    "password": "password",
}


def read_servers(document: Mapping, extensions: Extensions) -> list[Server]:
    servers, names = [], Namespace()
    for node in extensions.files.items(document, "servers"):
        extensions.check_place(node, "a server")
        url, description = text_of(node, "url"), text_of(node, "description")
        for name, variable in extensions.files.entries(node, "variables"):
            url = url.replace(f"{{{name}}}", text_of(variable, "default"))
        try:
            host = origin(url)[1].rsplit(".", 1)[0]  # A top-level .dev says nothing.
        except ConfigurationError:
            message = "this server is not a whole address, so it gets no environment"
            extensions.complain(node.at, message, "write https://HOST, or call it by base URL")
            continue
        # Unless it says otherwise a server counts as production, where writes are confirmed.
        described_as_test = _TEST_WORDS.search(description) and not _LIVE_WORDS.search(description)
        guess = "test" if _TEST_WORDS.search(host) or described_as_test else "production"
        declared = extensions.get(node, "x-environment")
        # Naming one server of someone else's document leaves the others the names they had.
        guessed = None if declared and extensions.ours else names.take(guess)
        looks_like_test = _OTHER_TEST_WORDS.search(f"{host} {description}")
        if not declared and guess == "production" and (looks_like_test or guessed != guess):
            doubt = "it looks like a test server" if looks_like_test else "so is another"
            message = f"this server is taken for production and named {guessed}, but {doubt}"
            extensions.files.problems.warning(node.at, message, "name each with x-environment")
        servers.append(
            Server(
                at=node.at,
                key_at=node.key_at,
                environment=declared or str(guessed),
                url=url,
                description=description,
                token_url=extensions.get(node, "x-token-url"),
                unconfirmed=extensions.get(node, "x-unconfirmed"),
            )
        )
        if [server.environment for server in servers].count(servers[-1].environment) > 1:
            named = (s.key_at or {} for s in servers if s.environment == servers[-1].environment)
            at = [keys["x-environment"] for keys in named if "x-environment" in keys][-1]
            extensions.fault(at, "two servers have this environment", "rename one")
    return servers


def read_schemes(documents: list[Mapping], extensions: Extensions) -> dict[str, SecurityScheme]:
    files = extensions.files
    return {
        name: _scheme(name, node, extensions)
        for document in documents
        for name, node in files.entries(files.child(document, "components"), "securitySchemes")
    }


def _scheme(name: str, node: Mapping, extensions: Extensions) -> SecurityScheme:
    extensions.check_place(node, "a security scheme")
    scheme = SecurityScheme(
        at=node.at,
        name=name,
        kind="bearer",
        description=text_of(node, "description"),
        client_id=extensions.get(node, "x-client-id"),
        client_auth=extensions.get(node, "x-client-auth") or "body",
        unconfirmed=extensions.get(node, "x-unconfirmed"),
    )
    scheme.token_seconds = extensions.get(node, "x-token-seconds") or scheme.token_seconds
    kind, http = text_of(node, "type"), text_of(node, "scheme").lower()
    written = {"type": kind, "scheme": http, "openIdConnectUrl": text_of(node, "openIdConnectUrl")}
    scheme.protocol, scheme.key_at = {key: v for key, v in written.items() if v}, node.key_at
    place, parameter = text_of(node, "in"), text_of(node, "name")
    if kind == "apiKey" and place in ("header", "query", "cookie") and parameter:
        scheme.kind, scheme.place, scheme.parameter = "api_key", cast(Place, place), parameter
    elif kind == "http" and http == "basic":
        scheme.kind = "basic"
    elif kind == "oauth2":
        scheme.kind = "oauth2"
        for flow_name, flow in extensions.files.entries(node, "flows"):
            addresses = (key for key in flow if key.endswith("Url"))
            scheme.protocol |= {f"{flow_name}.{key}": text_of(flow, key) for key in addresses}
            scopes = extensions.files.get(flow, "scopes", Mapping)
            scheme.scopes |= {scope: text_of(scopes, scope) for scope in scopes or ()}
            if flow_name in _GRANTS and not scheme.grant and text_of(flow, "tokenUrl"):
                scheme.grant, scheme.token_url = _GRANTS[flow_name], text_of(flow, "tokenUrl")
    elif kind != "openIdConnect" and (kind, http) != ("http", "bearer"):
        hint = "give a token, an Authorization header, or an HTTP client that handles it"
        extensions.complain(node.at, f"the client cannot do '{http or kind}' security", hint)
    if login := extensions.node(node, "x-login", Login):
        _add_login(scheme, login, extensions)
    return scheme


def _add_login(scheme: SecurityScheme, login: Login, extensions: Extensions) -> None:
    if scheme.grant or scheme.kind == "basic" or scheme.place != "header":
        hint = "the scheme says how the token is sent: apiKey in a header, or http bearer"
        extensions.fault(login.at, "x-login cannot stand on this scheme", hint)
        return
    if scheme.kind != "api_key" and "prefix" not in (login.key_at or ()):
        login.prefix = "Bearer"
    login.prefix += " " * login.prefix[-1:].isalnum()
    scheme.kind, scheme.login = "login", login

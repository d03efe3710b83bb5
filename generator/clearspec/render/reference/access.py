"""The parts of an API's page that tell where it is, how to sign in and how fast it may be asked."""

from collections.abc import Iterator

from clearspec.render.reference.examples import MOCK_SECRET, MOCK_URL
from clearspec.render.reference.layout import Layout
from clearspec.render.reference.markdown import (
    bullets,
    code,
    lines,
    sentence,
    table,
    text,
    unconfirmed,
    words,
)
from clearspec.runtime.auth.variables import credential_variables, variable
from clearspec.runtime.model import Api, Login, RateLimit, SecurityScheme
from clearspec.runtime.text import counted
from clearspec.spec.package import Package

_OPTIONS = {
    "client_id": "The client's id.",
    "client_secret": "The client's secret.",
    "username": "The user.",
    "password": "The user's password.",
    "api_key": "The key.",
    "token": "A token that you already have.",
    "scope": "Scopes to ask for in place of the spec's, separated by spaces.",
    "token_url": "Where to ask for tokens, in place of the spec's address.",
    "client_auth": "How the client's id and secret travel: `body` or `basic`.",
    "token_header": "The header that carries the token, in place of the spec's.",
    "token_prefix": "The word before the token, in place of the spec's.",
    "ca_bundle": "A certificate file to trust, where your system does not trust the server's.",
}


def environments(api: Api, package: Package) -> Iterator[str]:
    rows = [
        [
            code(server.environment),
            lines(code(server.url), f"Tokens: {code(server.token_url)}" * bool(server.token_url)),
            words(sentence(server.description), unconfirmed(server.unconfirmed)),
        ]
        for server in api.servers
    ]
    yield table(["Environment", "Address", "Notes"], rows)
    examples = f"The examples call the mock at `{MOCK_URL}`, which `{package.command} mock` starts."
    if api.servers:
        known = any(server.environment == "test" for server in api.servers)
        name = "test" if known else "ENVIRONMENT"
        other = f'write `Client("{name}")` or `--env {name}` in place of that address'
    else:
        other = "give its address as `base_url` in Python or `--base-url` in the command"
    yield (
        f"There is no default environment. {examples} For a real server, {other}. Leave out "
        f"the credentials that are `{MOCK_SECRET}`, and set the variables below."
    )


def credentials(layout: Layout) -> Iterator[str]:
    api = layout.api
    for scheme in api.security.values():
        yield words(f"{code(scheme.name)}:", _kind(layout, scheme), sentence(scheme.description))
        yield unconfirmed(scheme.unconfirmed)
        yield bullets(words(code(name), text(about)) for name, about in scheme.scopes.items())
    if api.token_call and not any(scheme.login for scheme in api.security.values()):
        yield f"{layout.operation_link(api.token_call.id)} describes the request for a token."
    yield table(["Variable", "Python keyword", "Holds"], _variables(api))


def _variables(api: Api) -> Iterator[list[str]]:
    options = {"ca_bundle"}
    for scheme in api.security.values():
        options.update(_optional(scheme))
        for option, name in credential_variables(api, scheme).items():
            if name == variable(api, option):
                options.add(option)
            else:
                about = f"The key {code(scheme.name)}. In Python, give a dict of keys by that name."
                yield [code(name), code(option), about]
    for option, about in _OPTIONS.items():
        if option in options:
            yield [code(variable(api, option)), code(option), about]


def _optional(scheme: SecurityScheme) -> list[str]:
    if scheme.login:
        return ["token", "token_header", "token_prefix"]
    oauth = ["client_id", "client_secret", "client_auth", "token", "token_url"]
    return [*oauth, *["scope"] * bool(scheme.scopes)] if scheme.grant else []


def _kind(layout: Layout, scheme: SecurityScheme) -> str:
    if scheme.login:
        return _login(layout, scheme, scheme.login)
    if scheme.kind == "api_key":
        return f"a key, sent as {code(scheme.parameter)} in the {scheme.place}."
    if scheme.kind == "basic":
        return "HTTP basic authentication."
    if not scheme.grant:
        return "a bearer token, which you get yourself."
    return words(
        f"the client gets and renews its token by the {code(scheme.grant)} grant",
        f"at {code(scheme.token_url)}, unless the environment has another address.",
        f"The client id is {code(scheme.client_id)} by default." if scheme.client_id else "",
        "The client's id and secret go by HTTP Basic." * (scheme.client_auth == "basic"),
    )


def _login(layout: Layout, scheme: SecurityScheme, login: Login) -> str:
    sent = [f"{code(option)} as {code(name)}" for name, option in login.credentials.items()]
    place = code(login.token) if login.token else f"header {code(login.token_header)}"
    if login.expires_in:
        lifetime = f"the seconds that {code(login.expires_in)} gives"
    else:
        hours, rest = divmod(scheme.token_seconds, 3600)
        lifetime = counted(scheme.token_seconds, "second") if rest else counted(hours, "hour")
    return words(
        f"the client logs in by itself with {layout.operation_link(login.operation)},",
        f"sending {' and '.join(sent)}.",
        (
            "The token is the whole reply,"
            if login.token == "."
            else f"The token is the reply's {place},"
        ),
        f"and lasts {lifetime}.",
        f"Every call carries it as {code(f'{scheme.parameter}: {login.prefix}TOKEN')}.",
    )


def rate(limit: RateLimit) -> str:
    period = "a second" if limit.seconds == 1 else f"in {limit.seconds:,} seconds"
    most = f"At most {counted(limit.requests, 'request')} {period}"
    return words(
        most + ", evenly spaced" * (limit.requests > 1) + ".", unconfirmed(limit.unconfirmed)
    )


def rate_limits(layout: Layout) -> Iterator[str]:
    rows = [["All operations together", rate(limit)] for limit in [layout.api.rate_limit] if limit]
    rows += [
        [layout.operation_link(each.id), rate(each.rate_limit)]
        for each in layout.operations
        if each.rate_limit
    ]
    yield "The client paces itself to these, and the mock answers 429 beyond them." * bool(rows)
    yield table(["For", "Limit"], rows)

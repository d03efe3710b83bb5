"""The page of one API: where it is, how to sign in, how it fails and what it offers."""

from collections.abc import Iterator

from clearspec.render.reference.errata import errata_table
from clearspec.render.reference.examples import MOCK_SECRET, MOCK_URL
from clearspec.render.reference.feeds import DIAGRAM, feeds_table
from clearspec.render.reference.layout import INDEX, OBJECTS, Layout
from clearspec.render.reference.markdown import (
    bullets,
    code,
    codes,
    fence,
    json_text,
    lines,
    page,
    prose,
    section,
    sentence,
    table,
    text,
    words,
)
from clearspec.runtime.model import Api, Manual, SecurityScheme
from clearspec.runtime.wire.exactjson import as_text
from clearspec.spec.names import snake
from clearspec.spec.package import Package

_GRANTS = {
    "client_credentials": ["client_id", "client_secret"],
    "password": ["username", "password", "client_id", "client_secret"],
}
_OPTIONS = {
    "client_id": "The OAuth client's id.",
    "client_secret": "The OAuth client's secret.",
    "username": "The user.",
    "password": "The user's password.",
    "api_key": "The key. In Python it can also be a key for each scheme, by its name.",
    "token": "A bearer token that you already have.",
    "scope": "Scopes to ask for in place of the spec's, separated by spaces.",
    "token_url": "Where to ask for tokens, in place of the spec's address.",
}


def manual_name(manual: Manual) -> str:
    numbered = any(letter.isdigit() for letter in manual.version)
    return f"{text(manual.title)}, {'version ' * numbered}{text(manual.version)}"


def source_of(api: Api) -> str:
    if not api.manual:
        return "an OpenAPI document" + f", version {text(api.version)}" * bool(api.version)
    date = f" of {text(api.manual.date)}" if api.manual.date else ""
    return manual_name(api.manual) + date


def api_page(layout: Layout, package: Package) -> str:
    api = layout.api
    feeds = feeds_table(layout)
    drawing = f"![An arrow leads from each call to the parameters that its rows give]({DIAGRAM})"
    shared = f"Many of them use the [shared objects]({OBJECTS}/{INDEX})." * bool(layout.shared)
    return page(
        text(api.title),
        prose(api.description),
        f"> This reference comes from {'the manual: ' * bool(api.manual)}{source_of(api)}. "
        "It has not been run against the live service.",
        f"Its name in commands is {code(api.name)}, and its Python module is "
        f"`{package.package}.{api.python_name}`.",
        section("## Environments", *_environments(api, package)),
        section("## Credentials", *_credentials(layout)),
        section("## Operations", *_operations(layout), shared),
        section("## How the calls feed each other", drawing * bool(feeds), feeds),
        section("## Errors", *_errors(api)),
        section("## Errata", *_errata(api)),
    )


def _unconfirmed(why: str | None) -> str:
    return f"**Unconfirmed.** {sentence(why)}" if why else ""


def _environments(api: Api, package: Package) -> Iterator[str]:
    rows = [
        [
            code(server.environment),
            lines(code(server.url), f"Tokens: {code(server.token_url)}" * bool(server.token_url)),
            words(sentence(server.description), _unconfirmed(server.unconfirmed)),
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


def _credentials(layout: Layout) -> Iterator[str]:
    api, options = layout.api, set()
    for scheme in api.security.values():
        yield words(f"{code(scheme.name)}:", _kind(scheme), sentence(scheme.description))
        yield _unconfirmed(scheme.unconfirmed)
        yield bullets(words(code(name), text(about)) for name, about in scheme.scopes.items())
        options.update(_options(scheme))
    if api.token_call:
        yield f"{layout.operation_link(api.token_call.id)} describes the request for a token."
    rows = (
        [code(f"{api.credentials}_{name.upper()}"), code(name), about]
        for name, about in _OPTIONS.items()
        if name in options
    )
    yield table(["Variable", "Python keyword", "Holds"], rows)


def _kind(scheme: SecurityScheme) -> str:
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
    )


def _options(scheme: SecurityScheme) -> list[str]:
    if scheme.grant:
        return [*_GRANTS[scheme.grant], "token", "token_url", *["scope"] * bool(scheme.scopes)]
    return {"api_key": ["api_key"], "basic": ["username", "password"]}.get(scheme.kind, ["token"])


def _operations(layout: Layout) -> Iterator[str]:
    groups: dict[str, list[list[str]]] = {}
    for operation in layout.api.operations.values():
        about = words(
            "**Deprecated.**" * operation.deprecated,
            "**Write.**" * operation.writes,
            sentence(operation.summary) or code(f"{operation.method} {operation.path}"),
        )
        for tag in dict.fromkeys(operation.tags or [""]):
            groups.setdefault(tag, []).append([layout.operation_link(operation.id), about])
    for tag in sorted(groups):
        # Other pages link to the section on errors, whose anchor a tag must not take.
        yield f"### {text(tag)}{' (tag)' * (snake(tag) == 'errors')}" if tag.strip() else ""
        yield table(["Operation", "What it does"], groups[tag])


def _errors(api: Api) -> Iterator[str]:
    rows = ([code(e.code), str(e.status), sentence(e.meaning), text(e.message)] for e in api.codes)
    yield table(["Code", "Status", "Meaning", "The server's message"], rows)
    for failure in api.failures:
        when = codes((f"{path}={as_text(value)}" for path, value in failure.when.items()), " and ")
        yield words(
            f"A reply with {when} is an error, whatever its status.",
            "It means that the service is closed." * failure.out_of_service,
            f"Its code is in {code(failure.code)}." if failure.code else "",
            f"Its message is in {code(failure.message)}.",
            _unconfirmed(failure.unconfirmed),
        )
        if failure.example is not None:
            yield fence("json", json_text(failure.example))


def _errata(api: Api) -> Iterator[str]:
    if api.errata:
        yield "These concern the whole manual. [All errata](../errata.md) has the operations' too."
        yield errata_table(api.errata)

"""The page of one API: where it is, how to sign in, how it fails and what it offers."""

from collections.abc import Iterator

from clearspec.render.reference.access import credentials, environments, rate_limits
from clearspec.render.reference.errata import errata_table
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
    pairs,
    paths,
    prose,
    section,
    sentence,
    table,
    text,
    unconfirmed,
    words,
)
from clearspec.runtime.model import Api, Failure, Operation
from clearspec.spec.names import snake
from clearspec.spec.package import Package

NOT_RUN = "It has not been run against the live service."


def source_of(api: Api, prefix: str = "") -> str:
    """With the version, which only the API's page and the index show."""
    listed = f"[the sources listed]({prefix}#sources)"
    if manual := api.manual:
        numbered = any(letter.isdigit() for letter in manual.version)
        name = f"{text(manual.title)}, {'version ' * numbered}{text(manual.version)}"
        date = f" of {text(manual.date)}" if manual.date else ""
        return f"the manual: {name}{date}" + f", and {listed}" * bool(api.sources)
    if api.sources:
        return f"{listed}, not from a manual"
    return "an OpenAPI document" + f", version {text(api.version)}" * bool(api.version)


def api_page(layout: Layout, package: Package) -> str:
    api = layout.api
    feeds = feeds_table(layout)
    drawing = f"![An arrow leads from each call to the parameters that its rows give]({DIAGRAM})"
    shared = f"Many of them use the [shared objects]({OBJECTS}/{INDEX})." * bool(layout.shared)
    return page(
        text(api.title),
        prose(api.description),
        f"> This reference comes from {source_of(api)}. {NOT_RUN}",
        words(
            f"Its name in commands is {code(api.name)}, and its Python module is",
            f"`{package.package}.{api.python_name}`.",
            f"Its days are those of {code(api.timezone)}." if api.timezone else "",
        ),
        section("## Sources", *_sources(api)),
        section("## Environments", *environments(api, package)),
        section("## Credentials", *credentials(layout)),
        section("## Rate limits", *rate_limits(layout)),
        section("## Operations", *_operations(layout), shared),
        section("## Webhooks", _webhooks(layout)),
        section("## How the calls feed each other", drawing * bool(feeds), feeds),
        section("## Errors", *_errors(api)),
        section("## Errata", *_errata(api)),
    )


def _sources(api: Api) -> Iterator[str]:
    yield bullets(map(text, api.sources))
    if api.undocumented:
        yield "These methods exist, but no source describes them, so the client lacks them:"
        yield bullets(map(code, api.undocumented))


def _operations(layout: Layout) -> Iterator[str]:
    operations = layout.api.operations.values()
    has_terms = any(each.manual_title or each.legacy_files for each in operations)
    groups: dict[str, list[list[str]]] = {}
    for operation in operations:
        terms = lines(text(operation.manual_title or ""), codes(operation.legacy_files))
        row = [layout.operation_link(operation.id), _about(operation), *[terms] * has_terms]
        for tag in dict.fromkeys(operation.tags or [""]):
            groups.setdefault(tag, []).append(row)
    for tag in sorted(groups):
        # Other pages link to the section on errors, whose anchor a tag must not take.
        yield f"### {text(tag)}{' (tag)' * (snake(tag) == 'errors')}" if tag.strip() else ""
        yield table(["Operation", "What it does", *["In the manual"] * has_terms], groups[tag])


def _about(operation: Operation) -> str:
    return words(
        "**Deprecated.**" * operation.deprecated,
        "**Write.**" * operation.writes,
        "**Unconfirmed.**" * bool(operation.unconfirmed),
        sentence(operation.summary) or code(f"{operation.method} {operation.path}"),
    )


def _webhooks(layout: Layout) -> str:
    rows = (
        [f"[{code(name)}]({file})", sentence(layout.api.webhooks[name].summary)]
        for name, file in layout.webhook_pages.items()
    )
    return table(["The server calls you with", "When"], rows)


def _errors(api: Api) -> Iterator[str]:
    passes = "It passes by itself, so the client tries a read again."
    rows = (
        [
            code(e.code),
            str(e.status),
            words(sentence(e.meaning), passes * e.passing),
            text(e.message),
        ]
        for e in api.codes
    )
    yield table(["Code", "Status", "Meaning", "The server's message"], rows)
    for failure in api.failures:
        yield _failure(failure)
        if failure.example is not None:
            yield fence("json", json_text(failure.example))


def _failure(failure: Failure) -> str:
    message = paths(*filter(None, [failure.message, failure.detail]), joint=" and ")
    return words(
        (
            f"A JSON object of any status is an error unless it has {pairs(failure.unless)}."
            if failure.unless
            else f"A reply with {pairs(failure.when)} is an error, whatever its status."
        ),
        "It means that the service is closed." * failure.out_of_service,
        f"Its code is in {paths(failure.code)}." if failure.code else "",
        f"Its message is in {message}.",
        unconfirmed(failure.unconfirmed),
    )


def _errata(api: Api) -> Iterator[str]:
    if api.errata:
        yield "These concern the whole API. [All errata](../errata.md) has the operations' too."
        yield errata_table(api.errata, api)

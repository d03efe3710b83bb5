"""Descriptions in CommonMark, for the readers and the tools that ignore extensions."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from clearspec.runtime.model import (
    Api,
    CursorPaging,
    Erratum,
    Failure,
    LinkPaging,
    Member,
    NumberedPaging,
    OffsetPaging,
    Operation,
    Parameter,
    RateLimit,
    Schema,
    SecurityScheme,
)
from clearspec.runtime.wire.exactjson import as_text

_WRITES = {
    True: "**It writes**, so never send it again by yourself.",
    False: "It only reads, so it can be sent again.",
    None: "",
}


def code(value: Any) -> str:
    text = " ".join(as_text(value).splitlines())
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {text} {fence}" if "`" in text or not text else f"`{text}`"


def codes(values: Iterable[Any], joint: str = ", ") -> str:
    return joint.join(map(code, values))


def paragraphs(*texts: str | None) -> str:
    return "\n\n".join(text.strip() for text in texts if text and text.strip())


def table(heading: list[str], rows: Iterable[list[str]]) -> str:
    lines = [heading, ["---"] * len(heading), *rows]
    cells = ([" ".join(cell.split()).replace("|", r"\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def unconfirmed(source: str | None) -> str:
    return f"**Unconfirmed.** {source}" if source else ""


def describe_errata(errata: list[Erratum]) -> str:
    lines = [f"- Manual: {e.says} Here: {e.chose} Why: {e.why}" for e in errata]
    return "\n".join(["**Errata**", "", *lines]) if lines else ""


def describe_value(schema: Schema, text: str) -> str:
    spelling = f"Written as {codes(schema.date_patterns, ' or ')}." if schema.date_patterns else ""
    labels = {
        value: f" ({label})" for value, label in schema.labels.items() if value in schema.meanings
    }
    lines = (
        f"- {code(value)}: {said}{labels.get(value, '')}"
        for value, said in (schema.labels | schema.meanings).items()
    )
    meanings = "\n".join(lines)
    return paragraphs(" ".join(filter(None, [text, spelling])), meanings)


def describe_member(member: Member) -> str:
    notes = [
        member.description,
        f"Use {code(member.replaced_by)} in its place." if member.replaced_by else "",
        f"Since version {member.since}." if member.since else "",
        unconfirmed(member.unconfirmed),
    ]
    if isinstance(member, Parameter) and member.client_default is not None:
        notes.append(f"Send {code(member.client_default)} unless you need another.")
    return " ".join(filter(None, notes))


def describe_failure(failure: Failure) -> str:
    verb, joint = ("is", " and ") if failure.when else ("is not", " or ")
    values = (failure.when or failure.unless).items()
    when = joint.join(f"{code(path)} {verb} {code(value)}" for path, value in values)
    outcome = "means that the service is closed" if failure.out_of_service else "is an error"
    said = codes(filter(None, [failure.code, failure.message, failure.detail]), " and ")
    text = f"A reply in which {when} {outcome}, even with status 200; see its {said}."
    return " ".join(filter(None, [text, unconfirmed(failure.unconfirmed)]))


def describe_api(api: Api) -> str:
    source = ""
    if manual := api.manual:
        date = f" ({manual.date})" if manual.date else ""
        source = (
            f"Transcribed from the manual {manual.title}, version {manual.version}{date}, "
            "and not run against the live service."
        )
    elif api.sources:
        source = "Transcribed from these sources, and not run against the live service:"
    sources = "\n".join(f"- {line}" for line in api.sources)
    others = f"No source describes {codes(api.undocumented)}." if api.undocumented else ""
    limit = _rate(api.rate_limit, "over all operations")
    errors = table(
        ["Error code", "Status", "Meaning"],
        (
            [code(e.code), str(e.status), e.meaning + " It passes: try a read again." * e.passing]
            for e in api.codes
        ),
    )
    failures = map(describe_failure, api.failures)
    errata = describe_errata(api.errata)
    parts = (source, sources, others, limit, *failures, errors if api.codes else "", errata)
    return paragraphs(api.description, *parts)


def _rate(limit: RateLimit | None, scope: str) -> str:
    if limit is None:
        return ""
    text = f"**Rate limit.** At most {limit.requests} in {limit.seconds} s {scope}, evenly spaced."
    return f"{text} {unconfirmed(limit.unconfirmed)}".strip()


def describe_login(scheme: SecurityScheme) -> str:
    if (login := scheme.login) is None:
        return ""
    place = f"header {code(login.token_header)}" if login.token_header else code(login.token)
    life = f"the seconds in {code(login.expires_in)}" if login.expires_in else ""
    return (
        f"Call {code(login.operation)} with {codes(login.credentials, ' and ')}. The token is its "
        f"reply's {place}, and lasts {life or f'{scheme.token_seconds} seconds'}. Send it as "
        f"{code(f'{scheme.parameter}: {login.prefix}TOKEN')}."
    )


def describe_operation(api: Api, operation: Operation) -> str:
    return paragraphs(
        operation.description,
        f"Use {code(operation.replaced_by)} in its place." if operation.replaced_by else "",
        unconfirmed(operation.unconfirmed),
        _WRITES[operation.declared_writes],
        " ".join(_availability(operation)),
        " ".join(_reading(operation)),
        " ".join(_limits(operation)),
        _rate(operation.rate_limit, "for this operation"),
        _source(api, operation),
        describe_errata(operation.errata),
    )


def _availability(operation: Operation) -> Iterator[str]:
    if available := operation.availability:
        yield f"**Available.** {available.text}"
        if available.after:
            yield f"{code(available.after)} tells when the data is final."
        if available.audience:
            yield f"For: {', '.join(available.audience)}."
        if available.products:
            yield f"Products: {', '.join(available.products)}."


def _reading(operation: Operation) -> Iterator[str]:
    places = [f"under {code(p)}" if p != "." else "the reply itself" for p in operation.rows]
    if places:
        yield f"**Rows** are {' or '.join(places)}."
    paging = operation.paging
    if isinstance(paging, CursorPaging):
        cursor = f"header {code(paging.next_header)}" if paging.next_header else ""
        yield f"**Paging.** Send the reply's {cursor or codes(paging.next, ' or ')} as"
        done = f"{codes(paging.done, ' or ')} is true or " if paging.done else ""
        done += f"{codes(paging.more, ' or ')} is false or " if paging.more else ""
        yield f"{code(paging.parameter)}, until {done}there is none."
    elif isinstance(paging, LinkPaging):
        link = codes(paging.next, " or ") or '`Link` header with `rel="next"`'
        yield f"**Paging.** Follow the reply's {link}, on the same server, until there is none."
    elif paging:
        yield from _by_position(paging)


def _by_position(paging: NumberedPaging | OffsetPaging) -> Iterator[str]:
    sent = [code(f"{name}={as_text(value)}") for name, value in paging.switch.items()]
    sent += [code(paging.size)] if paging.size else []
    is_numbered = isinstance(paging, NumberedPaging)
    place = paging.page if isinstance(paging, NumberedPaging) else paging.offset
    yield f"**Paging.** Send {', '.join(sent)}{' and ' * bool(sent)}{code(place)},"
    last = f"{code(paging.last)} is true and " if paging.last else ""
    end = f"{last}the rows add up to {code(paging.total)}" if paging.total else "a page is empty"
    yield f"counted{'' if is_numbered else ' in rows'} from {paging.first}, until {end}."
    if not paging.stable:
        yield "Rows that change meanwhile can move between pages."


def _limits(operation: Operation) -> Iterator[str]:
    if window := operation.window:
        most = f"can span at most {window.max_days} days" if window.max_days else "is a range"
        yield f"{code(window.start)} to {code(window.end)} {most}, both ends counted."
    if operation.history:
        yield f"{code(operation.history)} has these rows for past days."
    for group in operation.exclusive:
        yield f"Give at most one of {codes(group, ' and ')}."
    for feed in operation.feeds:
        yield f"A row's {code(feed.field)} is {code(feed.parameter)} of {code(feed.operation)}."


def _source(api: Api, operation: Operation) -> str:
    if not api.manual or not operation.section:
        return ""
    page = f", page {operation.page}" if operation.page else ""
    since = f" Since version {operation.since}." if operation.since else ""
    files = f" It replaces {codes(operation.legacy_files)}." if operation.legacy_files else ""
    return f"**Source.** {api.manual.title}: {operation.section}{page}.{since}{files}"

"""Descriptions in CommonMark, for the readers and the tools that ignore extensions."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from clearspec.runtime.model import (
    Api,
    CursorPaging,
    Erratum,
    Failure,
    Member,
    Operation,
    Schema,
)
from clearspec.runtime.wire.exactjson import as_text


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
    meanings = "\n".join(f"- {code(value)}: {said}" for value, said in schema.meanings.items())
    return paragraphs(" ".join(filter(None, [text, spelling])), meanings)


def describe_member(member: Member) -> str:
    notes = [
        member.description,
        f"Use {code(member.replaced_by)} in its place." if member.replaced_by else "",
        f"Since version {member.since}." if member.since else "",
    ]
    return " ".join(filter(None, notes))


def describe_failure(failure: Failure) -> str:
    when = " and ".join(f"{code(path)} is {code(value)}" for path, value in failure.when.items())
    outcome = "means that the service is closed" if failure.out_of_service else "is an error"
    said = codes(filter(None, [failure.code, failure.message]), " and ")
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
    errors = table(
        ["Error code", "Status", "Meaning"],
        ([code(error.code), str(error.status), error.meaning] for error in api.codes),
    )
    failures = map(describe_failure, api.failures)
    errata = describe_errata(api.errata)
    return paragraphs(api.description, source, *failures, errors if api.codes else "", errata)


def describe_operation(api: Api, operation: Operation) -> str:
    return paragraphs(
        operation.description,
        f"Use {code(operation.replaced_by)} in its place." if operation.replaced_by else "",
        " ".join(_availability(operation)),
        " ".join(_reading(operation)),
        " ".join(_limits(operation)),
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
        yield f"**Paging.** Send the reply's {codes(paging.next, ' or ')} as"
        done = f"{codes(paging.done, ' or ')} is true or " if paging.done else ""
        yield f"{code(paging.parameter)}, until {done}there is none."
    elif paging:
        switch = [code(f"{name}={as_text(value)}") for name, value in paging.switch.items()]
        yield f"**Paging.** Send {', '.join([*switch, code(paging.size)])} and {code(paging.page)},"
        last = f"{code(paging.last)} is true and " if paging.last else ""
        yield f"counted from 0, until {last}the rows add up to {code(paging.total)}."


def _limits(operation: Operation) -> Iterator[str]:
    if window := operation.window:
        yield f"{code(window.start)} to {code(window.end)} can span at most {window.max_days} days,"
        yield "both ends counted."
    for group in operation.exclusive:
        yield f"Give at most one of {codes(group, ' and ')}."
    for feed in operation.feeds:
        yield f"A row's {code(feed.field)} is {code(feed.parameter)} of {code(feed.operation)}."


def _source(api: Api, operation: Operation) -> str:
    if not api.manual or not operation.section:
        return ""
    page = f", page {operation.page}" if operation.page else ""
    since = f" Since version {operation.since}." if operation.since else ""
    manual = f"{api.manual.title}, version {api.manual.version}"
    return f"**Source.** {manual}: {operation.section}{page}.{since}"

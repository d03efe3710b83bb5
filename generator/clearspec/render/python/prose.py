"""What the docstrings of models and methods say."""

from collections.abc import Iterator

from clearspec.render.source import wrap
from clearspec.runtime.model import Api, Member, Operation, Parameter, PositionPaging
from clearspec.runtime.wire.exactjson import as_text


def deprecation(replaced_by: str | None) -> str:
    return f"Deprecated; use {replaced_by}." if replaced_by else "Deprecated."


def describe_member(member: Member) -> str:
    codes = (f"{code}: {text.rstrip('.')}." for code, text in member.schema.meanings.items())
    note = deprecation(member.replaced_by) * member.deprecated
    default = member.client_default if isinstance(member, Parameter) else None
    filled = "" if default is None else f"If it is not given, {as_text(default)} is sent."
    return " ".join(filter(None, [note, member.description, *codes, filled]))


def describe_method(api: Api, operation: Operation, arguments: list[tuple[str, str]]) -> str:
    paragraphs = [wrap(text, 8) for text in _paragraphs(api, operation) if text]
    lines = [wrap(f"{name}: {' '.join(text.split())}", 12, 4) for name, text in arguments if text]
    if lines:
        paragraphs.append("\n    ".join(["Args:", *"\n".join(lines).split("\n")]))
    return "\n\n".join(paragraphs)


def _paragraphs(api: Api, operation: Operation) -> Iterator[str]:
    summary = operation.summary
    yield summary + "." * bool(summary and summary[-1] not in ".?!")
    yield deprecation(operation.replaced_by) * operation.deprecated
    yield operation.description * (operation.description != summary)
    notes = [f"Available: {operation.availability.text}"] if operation.availability else []
    notes += [f"Give at most one of {' and '.join(group)}." for group in operation.exclusive]
    if operation.window:
        notes.append("Any range works: it is asked for in parts.")
    if isinstance(operation.paging, PositionPaging) and not operation.paging.stable:
        notes.append("All pages are read and confirmed before the first row is given.")
    elif operation.paging:
        notes.append("Pages are fetched as the rows are read.")
    if operation.redirects and not operation.rows:
        notes.append("For a redirect it returns the Location.")
    if operation.writes:
        notes.append("Sent once; OutcomeUnknownError means that it may have been carried out.")
    yield " ".join(notes)
    source = f"{operation.method} {operation.path}"
    if api.manual and operation.section:
        source += f"; {api.manual.title}, {operation.section}."
    yield source

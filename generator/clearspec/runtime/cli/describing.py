"""An operation's help, from its spec."""

import textwrap
from collections.abc import Iterator

import typer

from ..catalog import Catalog
from ..model import Api, Member, Operation, Parameter, Schema
from ..wire.exactjson import as_text
from .arguments import body_fields, find_target
from .terminal import say
from .values import DATES_HELP

_WIDTH = 96


def show_help(context: typer.Context, catalog: Catalog, words: list[str]) -> None:
    """The operation's help where the words name one, else the command's."""
    if len(words) < 1 + (len(catalog.apis) > 1):
        typer.echo(context.get_help())
        return
    target = find_target(catalog, words)
    api_name = [target.api.name] if len(catalog.apis) > 1 else []
    usage = [context.command_path, *api_name, target.operation.id, "[name=value ...] [OPTIONS]"]
    say(f"Usage: {' '.join(usage)}\n")
    say("\n\n".join(filter(None, _paragraphs(target.api, target.operation))))
    say(f"\n`{context.command_path} --help` lists the options.")


def _paragraphs(api: Api, operation: Operation) -> Iterator[str]:
    yield _fill(operation.summary)
    yield _fill(operation.description)
    known_as = [operation.manual_title, *operation.legacy_files]
    yield _fill(f"In the manual: {', '.join(filter(None, known_as))}." * any(known_as))
    yield f"{operation.method} {operation.path}"
    if operation.declared_writes is not None:
        yield "It writes, so it is sent once." if operation.writes else "It only reads."
    yield _fill(f"Unconfirmed: {operation.unconfirmed}" * bool(operation.unconfirmed))
    if operation.deprecated:
        yield f"Deprecated. {f'Use {operation.replaced_by}.' if operation.replaced_by else ''}"
    if operation.availability:
        yield _fill(f"Available: {operation.availability.text}")
    yield _members("Parameters", list(operation.parameters))
    yield _members("Body, as name=value or whole with --body", list(body_fields(api, operation)))
    for group in operation.exclusive:
        yield _fill(f"Give at most one of {' and '.join(group)}.")
    yield _fill(DATES_HELP + " Repeat a name for a list.")
    if operation.row:
        names = ", ".join(field.name for field in api.resolve(operation.row).fields)
        yield _fill(f"Rows have {names}." if names else "")
    if api.manual and operation.section:
        manual = api.manual
        yield _fill(f"From {manual.title}, version {manual.version}: {operation.section}.")


def _members(heading: str, members: list[Member]) -> str:
    lines = []
    for member in members:
        if member.fixed is None:
            notes = [type_name(member.schema), "required" * member.needed]
            if isinstance(member, Parameter) and member.client_default is not None:
                notes.append(f"{as_text(member.client_default)} if left out")
            notes.append("deprecated" * member.deprecated)
            notes.append("unconfirmed" * bool(member.unconfirmed))
            lines.append(f"  {member.name} ({', '.join(filter(None, notes))})")
            lines.append(_fill(" ".join([member.description, *_codes(member.schema)]), "      "))
    return "\n".join([f"{heading}:", *filter(None, lines)]) if lines else ""


def _codes(schema: Schema) -> Iterator[str]:
    for code in schema.meanings | schema.labels:
        meaning, label = schema.meanings.get(code), schema.labels.get(code)
        yield (
            f"{code}: {meaning} ({label})." if meaning and label else f"{code}: {meaning or label}."
        )


def type_name(schema: Schema) -> str:
    if schema.enum:
        return " | ".join(as_text(value) for value in schema.enum)
    if schema.kind == "array" and schema.items:
        return f"list of {type_name(schema.items)}"
    if schema.kind == "union":
        return " or ".join(type_name(variant) for variant in schema.variants)
    words = {"string": "text", "decimal": "number", "binary": "file", "ref": "JSON", "map": "JSON"}
    return words.get(schema.kind, schema.kind)


def _fill(text: str, indent: str = "") -> str:
    return textwrap.fill(
        " ".join(text.split()), _WIDTH, initial_indent=indent, subsequent_indent=indent
    )

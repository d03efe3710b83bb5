"""``API OPERATION name=value ...`` and ``--body`` to the arguments of a call."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..catalog import Catalog, find_operation
from ..errors import InvalidRequestError, UsageError
from ..model import Api, Field, Operation, split_path
from ..text import decode_text, did_you_mean, encoding_of
from ..wire.exactjson import loads
from ..wire.records import Upload
from ..wire.requests import Verbatim, find_parameter
from .values import read_value

MAX_BODY_BYTES = 256 * 2**20


@dataclass(frozen=True)
class Target:
    api: Api
    operation: Operation
    assignments: list[str]


def take_api(catalog: Catalog, words: list[str]) -> tuple[Api, list[str]]:
    """Where the package holds one API, its name may be left out."""
    if len(catalog.apis) == 1:
        api = catalog.api(*catalog.apis)
        named = words[:1] == [api.name] and api.name not in api.operations
        return api, words[named:]
    if not words:
        raise UsageError(f"name an API: {', '.join(catalog.apis)}")
    return catalog.api(words[0]), words[1:]


def find_target(catalog: Catalog, words: list[str]) -> Target:
    api, rest = take_api(catalog, words)
    if not rest:
        listing = f"{catalog.command} list {api.name if len(catalog.apis) > 1 else ''}".strip()
        raise UsageError(f"name an operation; `{listing}` shows them")
    return Target(api, find_operation(api, rest[0]), rest[1:])


def body_fields(api: Api, operation: Operation) -> list[Field]:
    """The fields of the body that can be given as ``name=value``."""
    if not operation.body:
        return []
    found = api.schemas_at(operation.body.content.schema, operation.body.arguments or ".")
    fields = api.resolve(found[0]).fields if len(found) == 1 else []
    return [field for field in fields if not field.read_only]


def read_arguments(target: Target, body_file: Path | None = None) -> tuple[dict[str, Any], Any]:
    """The parameters by key, and the body or None."""
    api, operation = target.api, target.operation
    members, texts = {}, dict[str, list[str]]()
    for assignment in target.assignments:
        name, equals, text = assignment.partition("=")
        if not equals:
            raise UsageError(f"write arguments as name=value, not {assignment!r}")
        key, members[key] = _find_member(target, name)
        texts.setdefault(key, []).append(text)
    values = {key: read_value(api, m.name, texts[key], m.schema) for key, m in members.items()}
    fields = {m.name: values.pop(key) for key, m in members.items() if isinstance(m, Field)}
    if body_file and fields:
        raise UsageError("give the body either with --body or as name=value, not both")
    if body_file:
        return values, _read_body(operation, body_file)
    if not operation.body or not (fields or operation.body.arguments):
        return values, None
    body: dict[str, Any] = fields
    for name in reversed(split_path(operation.body.arguments or ".")):
        body = {name: body}
    return values, body


def _find_member(target: Target, name: str) -> tuple[str, Any]:
    fields = body_fields(target.api, target.operation)
    # A wire name wins over another member's Python name.
    exact = [field for field in fields if name in (field.name, f"body:{field.name}")]
    if exact and not target.operation.parameter(name):
        return f"body:{exact[0].name}", exact[0]
    try:
        parameter = find_parameter(target.operation, name)
    except InvalidRequestError:
        if not fields or target.operation.parameter(name):
            raise
    else:
        return parameter.key, parameter
    for field in fields:
        if name.removeprefix("body:") == field.python_name:
            return f"body:{field.name}", field
    names = [m.name for m in (*target.operation.parameters, *fields) if m.fixed is None]
    hint = did_you_mean(name, names) or f"It takes {', '.join(names)}."
    raise UsageError(f"{target.operation.id} has no parameter or body field {name!r}. {hint}")


def _read_body(operation: Operation, path: Path) -> Any:
    if not operation.body:
        raise UsageError(f"{operation.id} takes no body")
    try:
        with sys.stdin.buffer if str(path) == "-" else path.open("rb") as file:
            data = file.read(MAX_BODY_BYTES + 1)
        if len(data) > MAX_BODY_BYTES:
            raise ValueError(f"it is over the limit of {MAX_BODY_BYTES >> 20} MiB")
        if operation.body.content.encoding == "binary":
            return Upload(data, path.name)
        text = decode_text(data)
        if operation.body.content.encoding == "text":
            return data.decode(encoding_of(data))  # With its own line ends.
        return Verbatim(parse_json(text))
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except ValueError as error:
        raise UsageError(f"cannot read {path}: {error}") from None


def parse_json(text: str) -> Any:
    def refuse_repeats(pairs: list[tuple[str, Any]]) -> None:
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise ValueError(f"the key {key!r} is there twice")
            seen.add(key)

    def refuse_constant(name: str) -> None:
        raise ValueError(f"{name} is not a number that JSON has")

    # The standard parser gives a line and a column, and shows a key that would silently win.
    try:
        json.loads(
            text, object_pairs_hook=refuse_repeats, parse_int=str, parse_constant=refuse_constant
        )
    except json.JSONDecodeError as error:
        raise ValueError(f"it is not JSON: {error}") from None
    except RecursionError:
        raise ValueError("it is nested too deeply") from None
    return loads(text)

"""An operation's arguments to an HTTP request. What the spec forbids stops here."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any
from urllib.parse import quote

from ..errors import InvalidRequestError
from ..model import Api, Operation, Parameter
from ..text import did_you_mean
from . import styles
from .bodies import serialise
from .dates import parse_date
from .encoding import Encoder, Fault
from .records import warn_deprecated

Values = dict[str, Any]
"""Parameters in their wire form, by ``Parameter.key``."""

HEADER_TEXT = re.compile(r"([\x21-\x7e]([\t\x20-\x7e]*[\x21-\x7e])?)?")


@dataclass(frozen=True)
class Verbatim:
    """A JSON body, sent as it stands but for what the spec fixes or takes two ways."""

    value: Any


@dataclass(frozen=True)
class Request:
    method: str
    target: str
    """The escaped path and query."""
    headers: dict[str, str] = field(default_factory=dict, repr=False)
    content: bytes | None = field(default=None, repr=False)


def find_parameter(operation: Operation, name: str) -> Parameter:
    """By wire name, Python name or ``place:name``."""
    for spelling in ("name", "python_name"):
        found = [
            parameter
            for parameter in operation.parameters
            if name in (own := getattr(parameter, spelling), f"{parameter.place}:{own}")
        ]
        if len(found) > 1:
            choices = " or ".join(parameter.key for parameter in found)
            raise InvalidRequestError(f"{name} is in two places; write {choices}")
        if found:
            return found[0]
    names = [parameter.name for parameter in operation.parameters if parameter.fixed is None]
    hint = did_you_mean(name, names) or f"It takes {', '.join(names) or 'none'}."
    raise InvalidRequestError(f"{operation.id} has no parameter {name!r}. {hint}")


def check_parameters(api: Api, operation: Operation, given: Mapping[str, Any]) -> Values:
    """The wire form of the given parameters and the fixed ones. None means not given."""
    values = _by_key(operation, given)
    encoder = Encoder(api)
    result: Values = {}
    for parameter in operation.parameters:
        value, path = values.get(parameter.key, parameter.fixed), (parameter.name,)
        if value is None:
            if parameter.needed:
                encoder.faults.append(Fault(path, "is required"))
            continue
        if parameter.schema.kind == "array" and isinstance(value, str | int):
            value = [value]
        result[parameter.key] = wire = encoder.encode(value, parameter.schema, path)
        if wire == [] and parameter.needed and parameter.style != "json":
            encoder.faults.append(Fault(path, "is required, and an empty list would leave it out"))
    for group in operation.exclusive:
        used = [p.name for p in operation.parameters if p.name in group and p.key in result]
        if len(used) > 1:
            encoder.faults.append(Fault((), f"{' and '.join(used)} exclude each other; give one"))
    _refuse(operation, encoder.faults)
    _refuse(operation, _reversed_range(operation, result))
    return result


def _by_key(operation: Operation, given: Mapping[str, Any]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in given.items():
        parameter = find_parameter(operation, name)
        if value is None:
            continue
        if parameter.deprecated:
            warn_deprecated(f"{operation.id}'s {parameter.name}", parameter.replaced_by)
            parameter = operation.parameter(parameter.replaced_by or "") or parameter
        if parameter.key in values:
            raise InvalidRequestError(f"{operation.id}: {parameter.name} is given twice")
        values[parameter.key] = value
    return values


def window_of(operation: Operation, values: Values) -> tuple[date, date] | None:
    """The first and the last day of the history that is asked for."""
    window = operation.window
    ends = [find_parameter(operation, n) for n in (window.start, window.end)] if window else []
    days = [parse_date(values[p.key], p.schema.date_patterns) for p in ends if p.key in values]
    return (days[0], days[1]) if len(days) == 2 else None


def _reversed_range(operation: Operation, values: Values) -> list[Fault]:
    window, days = operation.window, window_of(operation, values)
    if window and days and days[0] > days[1]:
        return [Fault((window.start,), f"must not be after {window.end}")]
    return []


def _refuse(operation: Operation, faults: list[Fault]) -> None:
    if faults:
        raise InvalidRequestError(f"{operation.id}: {'; '.join(map(str, faults))}")


def build_request(api: Api, operation: Operation, values: Values, body: Any = None) -> Request:
    try:
        return _build(api, operation, values, body)
    except UnicodeEncodeError as error:
        text = f"{operation.id}: the request has text that cannot be written in {error.encoding}"
        raise InvalidRequestError(text) from None


def _fill_path(operation: Operation, values: Values) -> str:
    parts = re.split(r"\{([^{}]*)\}", operation.path.partition("#")[0])
    parts[::2] = [quote(text, safe="/:@!$&'()*+,;=%?") for text in parts[::2]]
    for index in range(1, len(parts), 2):
        parameter = find_parameter(operation, f"path:{parts[index]}")
        parts[index] = segment = styles.path_segment(parameter, values[parameter.key])
        if segment in ("", ".", ".."):
            _refuse(operation, [Fault((parameter.name,), "must not be empty, '.' or '..'")])
    return "".join(parts)


def _build(api: Api, operation: Operation, values: Values, body: Any) -> Request:
    path, _, fixed_query = _fill_path(operation, values).partition("?")
    query = [fixed_query] if fixed_query else []
    cookies: list[str] = []
    reply = operation.reply
    headers = {"Accept": reply.media_type if reply else "application/json"}
    for parameter in operation.parameters:
        if parameter.key not in values or parameter.place == "path":
            continue
        value = values[parameter.key]
        if parameter.place == "header":
            headers[parameter.name] = text = styles.header_value(parameter, value)
            if not HEADER_TEXT.fullmatch(text):
                _refuse(operation, [Fault((parameter.name,), "must be one line of ASCII text")])
        else:
            parts = query if parameter.place == "query" else cookies
            parts += styles.query_parts(parameter, value)
    if cookies:
        headers["Cookie"] = "; ".join(cookies)
    content = None
    if operation.body and (body is not None or operation.body.required):
        wire = _check_body(api, operation, body)
        content, headers["Content-Type"] = serialise(wire, operation.body.content)
    elif body is not None:
        _refuse(operation, [Fault((), "it takes no body")])
    return Request(
        operation.method, f"{path}?{'&'.join(query)}" if query else path, headers, content
    )


def _check_body(api: Api, operation: Operation, body: Any) -> Any:
    assert operation.body
    schema, encoding = operation.body.content.schema, operation.body.content.encoding
    encoder = Encoder(api, verbatim=isinstance(body, Verbatim), body=encoding)
    value = body.value if encoder.verbatim else body
    if body is None and not schema.nullable or value is None and encoding != "json":
        _refuse(operation, [Fault((), "a body is required")])
    try:
        wire = encoder.encode(value, schema, ("body",))
    except RecursionError:
        encoder.faults = [Fault(("body",), "is nested too deeply")]
    _refuse(operation, encoder.faults)
    return wire

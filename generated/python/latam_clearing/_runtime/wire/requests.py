"""An operation's arguments to an HTTP request. What the spec forbids stops here."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any
from urllib.parse import quote

from ..errors import InvalidRequestError
from ..model import Api, Operation, Parameter, Schema, split_path
from ..text import did_you_mean
from . import styles
from .bodies import serialise
from .dates import parse_date
from .encoding import Encoder, Fault
from .page_values import BODY, first_page, put
from .records import warn_deprecated

Values = dict[str, Any]
"""Parameters in their wire form, by ``Parameter.key``, and what paging adds to a request."""
ADDRESS = "address"
"""The key of a link, which stands in place of the path and the query."""

HEADER_TEXT = re.compile(r"([\x21-\x7e]([\t\x20-\x7e]*[\x21-\x7e])?)?")


@dataclass(frozen=True)
class Verbatim:
    """A JSON body, sent as it stands but for what the spec fixes or takes two ways."""

    value: Any


@dataclass(frozen=True)
class Request:
    method: str
    target: str
    """The escaped path and query, or the whole address that a link gave."""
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


def check_parameters(
    api: Api, operation: Operation, given: Mapping[str, Any], check: bool = True
) -> Values:
    """The wire form of the given parameters and of those that the client fills in.

    None means not given. Without ``check``, limits, patterns and enums are not held to.
    """
    values = _by_key(operation, given)
    encoder = Encoder(api)
    result: Values = {}
    for parameter in operation.parameters:
        value, path = values.get(parameter.key, parameter.fixed), (parameter.name,)
        if value is None:
            value = parameter.client_default
        if value is None and parameter.needed:
            value = first_page(operation).get(parameter.key)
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
        members = [p for p in operation.parameters if p.name in group and p.key in result]
        if any(p.key in values for p in members):
            for parameter in (p for p in members if p.key not in values and p.fixed is None):
                del result[parameter.key]  # A default gives way to what the caller chose.
        used = [p.name for p in members if p.key in result]
        if len(used) > 1:
            encoder.faults.append(Fault((), f"{' and '.join(used)} exclude each other; give one"))
    _refuse(operation, encoder.faults, check)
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


def _refuse(operation: Operation, faults: list[Fault], check: bool = True) -> None:
    if faults := [fault for fault in faults if check or not fault.keyword]:
        text = f"{operation.id}: {'; '.join(map(str, faults))}"
        if all(fault.keyword == "pattern" for fault in faults):
            text += " (if the spec is wrong, check_requests=False or --unchecked sends it)"
        raise InvalidRequestError(text)


def build_request(
    api: Api,
    operation: Operation,
    values: Values,
    body: Any = None,
    check: bool = True,
    accept: str | None = None,
) -> Request:
    try:
        headers = _headers(operation, values, accept)
        content = None
        paged = {key.removeprefix(BODY): v for key, v in values.items() if key.startswith(BODY)}
        if operation.body and (body is not None or operation.body.required or paged):
            wire = _check_body(api, operation, body, paged, check)
            content, headers["Content-Type"] = serialise(wire, operation.body.content)
        elif body is not None:
            _refuse(operation, [Fault((), "it takes no body")])
        target = values.get(ADDRESS) or target_of(operation, values)
    except UnicodeEncodeError as error:
        text = f"{operation.id}: the request has text that cannot be written in {error.encoding}"
        raise InvalidRequestError(text) from None
    return Request(operation.method, target, headers, content)


def _fill_path(operation: Operation, values: Values) -> str:
    parts = re.split(r"\{([^{}]*)\}", operation.path.partition("#")[0])
    parts[::2] = [quote(text, safe="/:@!$&'()*+,;=%?") for text in parts[::2]]
    for index in range(1, len(parts), 2):
        parameter = find_parameter(operation, f"path:{parts[index]}")
        parts[index] = segment = styles.path_segment(parameter, values[parameter.key])
        if segment in ("", ".", ".."):
            _refuse(operation, [Fault((parameter.name,), "must not be empty, '.' or '..'")])
    return "".join(parts)


def _given(operation: Operation, values: Values, place: str) -> list[tuple[Parameter, Any]]:
    return [
        (p, values[p.key]) for p in operation.parameters if p.place == place and p.key in values
    ]


def target_of(operation: Operation, values: Values) -> str:
    """The escaped path and query."""
    path, _, fixed = _fill_path(operation, values).partition("?")
    query = [fixed] if fixed else []
    for parameter, value in _given(operation, values, "query"):
        query += styles.query_parts(parameter, value)
    return f"{path}?{'&'.join(query)}" if query else path


def _headers(operation: Operation, values: Values, accept: str | None) -> dict[str, str]:
    reply = operation.reply
    headers = {"Accept": accept or (reply.media_type if reply else "application/json")}
    for parameter, value in _given(operation, values, "header"):
        headers[parameter.name] = text = styles.header_value(parameter, value)
        if not HEADER_TEXT.fullmatch(text):
            _refuse(operation, [Fault((parameter.name,), "must be one line of ASCII text")])
    cookies = [styles.query_parts(*pair) for pair in _given(operation, values, "cookie")]
    if any(cookies):
        headers["Cookie"] = "; ".join(part for parts in cookies for part in parts)
    return headers


def _check_body(
    api: Api, operation: Operation, body: Any, paged: dict[str, Any], check: bool
) -> Any:
    """The body's wire form, with paging's values put at their paths in it."""
    assert operation.body
    schema, encoding = operation.body.content.schema, operation.body.content.encoding
    if encoding in ("form", "multipart") and schema.kind not in ("ref", "map"):
        schema = Schema(kind="map", items=Schema(kind="any"))
    opening = {
        k.removeprefix(BODY): v for k, v in first_page(operation).items() if k.startswith(BODY)
    }
    encoder = Encoder(api, verbatim=isinstance(body, Verbatim), body=encoding)
    value = body.value if encoder.verbatim else body
    if body is None and (paged or opening):
        value = {}
    elif body is None and not schema.nullable or value is None and encoding != "json":
        _refuse(operation, [Fault((), "a body is required")])
    try:
        wire = encoder.encode(value, schema, ("body",))
    except RecursionError:
        encoder.faults = [Fault(("body",), "is nested too deeply")]
    faults = encoder.faults
    for path, item in (opening | paged).items():
        place = ("body", *split_path(path))
        lacking = [f for f in faults if f.text == "is required" and f.path == place[: len(f.path)]]
        faults = [fault for fault in faults if fault not in lacking]
        if lacking or path in paged:
            paged = {path: item} | paged
    _refuse(operation, faults, check)
    if paged and not isinstance(wire, dict):
        _refuse(operation, [Fault(("body",), "must be an object, to take the page's place")])
    for path, item in paged.items():
        put(wire, path, item)
    return wire

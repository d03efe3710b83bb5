"""The request that an operation's examples all send."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

from clearspec.runtime.mock.filters import Condition, as_field_value, conditions_of, python_value
from clearspec.runtime.mock.wrappers import find_wrapper
from clearspec.runtime.model import Api, Operation, Parameter, Schema
from clearspec.runtime.wire.bounds import broken_bounds
from clearspec.runtime.wire.dates import format_moment
from clearspec.runtime.wire.encoding import Encoder
from clearspec.runtime.wire.exactjson import as_text
from clearspec.runtime.wire.records import Upload, pick
from clearspec.runtime.wire.requests import HEADER_TEXT
from clearspec.runtime.wire.styles import header_value, path_segment

FILE = Upload(b"", "example.bin")
"""Stands for a file of the reader's own."""

_MOMENT = datetime(2026, 1, 30, 12, tzinfo=UTC)
_FORMATS = {
    "uuid": "00000000-0000-4000-8000-000000000000",
    "email": "name@example.com",
    "uri": "https://example.com/",
    "byte": "ZXhhbXBsZQ==",
    **dict.fromkeys(("code", "int32", "int64", "uint32", "uint64"), "1"),
}
_FOR_PATTERNS = ("EXAMPLE", "1", "1.00", "EXA", "EX", "12345678")
_MOST_VALUES = 200
"""Required fields can branch without end, and an example must not."""
_DEEPEST = 12


@dataclass
class Sample:
    """Values in their wire form."""

    parameters: list[tuple[Parameter, Any]] = field(default_factory=list)
    body: Any = None
    placeholders: list[str] = field(default_factory=list)
    """What the spec requires and gives no example of."""


def sample_of(api: Api, operation: Operation) -> Sample:
    sample, maker = Sample(), _Maker(api)
    unwanted = _paging_parameters(operation)
    for parameter in operation.parameters:
        needed = parameter.needed
        if not needed and (parameter.deprecated or parameter.name in unwanted):
            continue
        shown = [parameter.fixed, parameter.example, *parameter.schema.examples * needed]
        value = next((v for v in shown if v is not None and _can_send(parameter, v)), None)
        if value is None and needed:
            value = maker.make(parameter.schema)
            value = value if _can_send(parameter, value) else "example"
            sample.placeholders.append(parameter.name)
        if value is not None:
            sample.parameters.append((parameter, _as_sent(api, value, parameter.schema)))
            unwanted.update(*(group for group in operation.exclusive if parameter.name in group))
    _aim_at_example_rows(api, operation, sample)
    if operation.body:
        content = operation.body.content
        if content.encoding == "binary":
            sample.body = FILE
        elif content.examples and content.encoding != "multipart":
            sample.body = _as_sent(api, content.examples[0].value, content.schema)
        if sample.body is None:
            sample.body = _as_sent(api, maker.make(content.schema), content.schema)
            sample.placeholders.append("body")
    return sample


def _aim_at_example_rows(api: Api, operation: Operation, sample: Sample) -> None:
    """A manual may show the reply to another request than its own, which would find no rows."""
    values = {parameter.key: value for parameter, value in sample.parameters}
    if not conditions_of(api, operation, values):
        return
    # The client asks for pages and the other two do not, and each form has its own example.
    paged, whole = (find_wrapper(api, operation, form).rows for form in (True, False))
    for condition in _missed(conditions_of(api, operation, values), paged):
        parameter, schema = condition.parameter, condition.parameter.schema
        found = python_value(pick(paged[0], condition.field), condition.schema)
        found, encoder = as_field_value(found, schema), Encoder(api)
        value = encoder.encode([found] if schema.kind == "array" else found, schema)
        if found is not None and not encoder.faults and _can_send(parameter, value):
            values[parameter.key] = value
    for rows in (paged, whole):
        for condition in _missed(conditions_of(api, operation, values), rows):
            if not condition.parameter.required:
                del values[condition.parameter.key]
    sample.parameters = [(p, values[p.key]) for p, _ in sample.parameters if p.key in values]


def _missed(conditions: list[Condition], rows: list[Any]) -> list[Condition]:
    """Those that keep the first row out, unless some row meets them all."""
    if not rows or any(all(each.holds(row) for each in conditions) for row in rows):
        return []
    ends = [each for each in conditions if each.match in ("from", "to")]
    # Both ends of a range move together, or it could grow past the server's limit.
    moved = [] if all(each.holds(rows[0]) for each in ends) else ends
    return [each for each in conditions if each in moved or not each.holds(rows[0])]


def _paging_parameters(operation: Operation) -> set[str]:
    """An example reads from the start, and the client turns the pages."""
    paging = operation.paging
    names = (getattr(paging, name, None) for name in ("parameter", "page"))
    return {*filter(None, names), *getattr(paging, "switch", ())}


def _can_send(parameter: Parameter, value: Any) -> bool:
    if parameter.place == "header":
        return bool(HEADER_TEXT.fullmatch(header_value(parameter, value)))
    return parameter.place != "path" or bool(path_segment(parameter, value).strip("."))


def _as_sent(api: Api, value: Any, schema: Schema) -> Any:
    """What the client makes of a value, so that curl sends the same."""
    encoder = Encoder(api)
    sent = encoder.encode(value, schema)
    return value if encoder.faults else sent


class _Maker:
    """The least that a schema asks for."""

    def __init__(self, api: Api) -> None:
        self._api = api
        self._left = _MOST_VALUES

    def make(self, schema: Schema, depth: int = 0) -> Any:
        self._left -= 1
        for value in (*schema.examples, schema.default, *(schema.enum or ())):
            if value is not None and schema.kind != "binary":
                return value
        more = self._left > 0 and depth < _DEEPEST
        if schema.kind == "union":
            value = self.make(schema.variants[0], depth)
            tag = next((tag for tag, index in schema.tags.items() if index == 0), None)
            return value | {schema.tag: tag} if tag and isinstance(value, dict) else value
        if schema.kind == "ref":
            fields = self._api.resolve(schema).fields if more else []
            wanted = (f for f in fields if f.required or not depth and f.schema.kind == "binary")
            return {f.name: self.make(f.schema, depth + 1) for f in wanted if not f.read_only}
        if schema.kind == "array" and schema.items:
            count = min(schema.min_items or depth < 2, 5) if more else 0
            return [self.make(schema.items, depth + 1) for _ in range(count)]
        return _scalar(schema)


def _scalar(schema: Schema) -> Any:
    if schema.kind in ("integer", "decimal"):
        number = _number(schema)
        if schema.wire[:1] == ["string"]:
            return as_text(number)
        return int(number) if schema.kind == "integer" and number.adjusted() < 100 else number
    if schema.kind in ("date", "datetime"):
        moment = _MOMENT.date() if schema.kind == "date" else _MOMENT
        return format_moment(moment, schema.date_patterns)
    if schema.kind == "string":
        return _text(schema)
    others: dict[str, Any] = {"boolean": True, "binary": FILE, "map": {}}
    return others.get(schema.kind, "example")


def _text(schema: Schema) -> str:
    """The first of a few plain words that the schema allows, or else the first."""
    words = [*schema.meanings, _FORMATS.get(schema.format or "", "example"), *_FOR_PATTERNS]
    least = min(schema.min_length or 0, 200)
    sized = [word.ljust(least, word[-1:] or "x")[: schema.max_length] for word in words]
    return next((word for word in sized if not broken_bounds(word, schema)), sized[0])


def _number(schema: Schema) -> Decimal:
    number = schema.multiple_of or Decimal(1)
    low, high = schema.exclusive_minimum, schema.exclusive_maximum
    if low is not None and number <= low:
        number += low
    if high is not None and number >= high:
        number = high - 1 if low is None else (low + high) / 2
    if schema.minimum is not None:
        number = max(number, schema.minimum)
    return number if schema.maximum is None else min(number, schema.maximum)

"""A valid value for any schema where the spec gives no example, for the mock and the reference."""

import math
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from decimal import Decimal, localcontext
from typing import Any

from ..model import Api, Field, Schema
from ..wire.dates import format_moment
from ..wire.exactjson import as_text, dumps
from ..wire.tolerant_decoding import read_scalar
from .parameters import ANY, faults_of
from .patterns import matching_texts

SOME_MOMENT = datetime(2025, 1, 15, 12, 30, tzinfo=UTC)

# Below this many objects only required fields are made, or a large API's replies would be vast.
_FULL_DEPTH = 4
# Required fields can branch without end. Optional ones stop half way, to leave them room.
_MOST_OBJECTS = 2_000
_FORMATS = {
    "email": "user{}@example.com",
    "idn-email": "user{}@example.com",
    "uuid": "00000000-0000-4000-8000-{:012}",
    "hostname": "host{}.example.com",
    "idn-hostname": "host{}.example.com",
    "ipv4": "192.0.2.{}",
    "ipv6": "2001:db8::{}",
    "time": "12:30:{:02}Z",
    "duration": "P{}D",
    "byte": "QUJD{:04}",
    "json-pointer": "/items/{}",
    "date-time": "2025-01-15T12:30:{:02}Z",
    **dict.fromkeys(("uri", "url", "iri", "uri-reference"), "https://example.com/{}"),
    **dict.fromkeys(("int32", "int64", "uint32", "uint64", "code"), "{}"),
}


class _EndlessError(Exception):
    """An object that must hold another of its own kind, or too many others."""


class Sampler:
    def __init__(
        self, api: Api, *, request: bool = False, brief: bool = False, file: Any = None
    ) -> None:
        """``brief`` leaves out the optional fields but for files, which ``file`` stands for."""
        self._api, self._request, self._brief, self._file = api, request, brief, file
        self._open: list[str | None] = []
        self._objects = 0
        self._scalars: dict[tuple[int, int], tuple[Schema, Any]] = {}
        """A pattern can take many tries. Each schema is kept, so that its id stays its own."""

    def value(self, schema: Schema, number: int = 0) -> Any:
        """Different numbers give different values, as far as the schema has them."""
        self._objects = 0
        try:
            return self._make(schema, number)
        except _EndlessError:
            return {}

    def _make(self, schema: Schema, number: int) -> Any:
        if schema.kind == "binary" and self._file is not None:
            return self._file
        for given in (*schema.examples, schema.default) if self._brief else ():
            if given is not None and not faults_of(self._api, given, schema):
                return given
        try:
            if schema.kind in ("ref", "object"):
                return self._object(self._api.resolve(schema), number)
            if schema.kind == "union":
                return self._union(schema, number)
            if schema.kind == "array":
                return self._array(schema, number)
        except _EndlessError:
            if schema.nullable:
                return None
            raise
        if schema.kind == "map":
            return self._map(schema.items or ANY, number)
        return self._scalar(schema, number)

    def _map(self, items: Schema, number: int) -> dict[str, Any]:
        found = [] if self._brief else self._optional(items, number)
        return {"key": found[0]} if found else {}

    def _optional(self, schema: Schema, number: int) -> list[Any]:
        try:
            return [self._make(schema, number)]
        except _EndlessError:
            return []

    def _object(self, schema: Schema, number: int) -> dict[str, Any]:
        self._objects += 1
        if schema.name in self._open or self._objects > _MOST_OBJECTS:
            raise _EndlessError
        self._open.append(schema.name)
        try:
            result = {}
            for field in schema.fields:
                if field.read_only if self._request else field.write_only:
                    continue
                if field.required:
                    result[field.name] = self._make(field.schema, number)
                elif self._wants(field):
                    for item in self._optional(field.schema, number):
                        if item is not None:
                            result[field.name] = item
            return result or self._map(schema.items, number) if schema.items else result
        finally:
            self._open.pop()

    def _wants(self, optional: Field) -> bool:
        if optional.deprecated or self._objects > _MOST_OBJECTS // 2:
            return False
        if self._brief:
            return len(self._open) == 1 and optional.schema.kind == "binary"
        return len(self._open) <= _FULL_DEPTH

    def _union(self, schema: Schema, number: int) -> Any:
        count = len(schema.variants)
        for index in ((number + step) % count for step in range(count)):
            for value in self._optional(schema.variants[index], number):
                tags = [tag for tag, variant in schema.tags.items() if variant == index]
                if tags and isinstance(value, dict) and as_text(value.get(schema.tag)) not in tags:
                    value[schema.tag] = tags[0]
                return value
        raise _EndlessError

    def _array(self, schema: Schema, number: int) -> list[Any]:
        least = schema.min_items or 0
        wanted = 0 if schema.max_items == 0 else max(least, 1)
        items: dict[bytes | int, Any] = {}
        for step in range(wanted * 4):
            if len(items) < wanted:
                for item in self._optional(schema.items or ANY, number + step):
                    items[dumps(item) if schema.unique_items else step] = item
            if not items:
                break
        if least and not items:
            raise _EndlessError
        return list(items.values())

    def _scalar(self, schema: Schema, number: int) -> Any:
        if schema.kind == "any":
            return schema.examples[0] if schema.examples else f"value {number + 1}"
        if (id(schema), number) not in self._scalars:
            self._scalars[id(schema), number] = schema, self._first_fit(schema, number)
        return self._scalars[id(schema), number][1]

    def _first_fit(self, schema: Schema, number: int) -> Any:
        first = None
        for candidate in _candidates(schema, number):
            if self._fits(candidate, schema):
                return candidate
            first = candidate if first is None else first
        return None if schema.nullable else first

    def _fits(self, value: Any, schema: Schema) -> bool:
        try:
            read_scalar(value, schema)
        except ValueError:
            return False
        return not faults_of(self._api, value, schema)


def _candidates(schema: Schema, number: int) -> Iterator[Any]:
    yield from schema.examples[number : number + 1]
    if schema.enum is not None:
        turn = number % max(len(schema.enum), 1)
        yield from schema.enum[turn:] + schema.enum[:turn]
    elif schema.kind == "boolean":
        yield bool(number % 2)
    elif schema.kind in ("date", "datetime"):
        moment = SOME_MOMENT + timedelta(days=number)
        yield format_moment(
            moment.date() if schema.kind == "date" else moment, schema.date_patterns
        )
    elif schema.kind in ("integer", "decimal"):
        for amount in _numbers(schema, number):
            whole = amount == amount.to_integral_value()
            value = int(amount) if whole and schema.kind == "integer" else amount
            yield as_text(value) if schema.wire[:1] == ["string"] else value
    else:
        yield from list(schema.meanings)[number : number + 1]
        yield from _texts(schema, number)


def _numbers(schema: Schema, number: int) -> list[Decimal]:
    lows = [low for low in (schema.minimum, schema.exclusive_minimum) if low is not None]
    highs = [high for high in (schema.maximum, schema.exclusive_maximum) if high is not None]
    step = schema.multiple_of or Decimal(1 if schema.kind == "integer" else "0.25")
    with localcontext(prec=200):
        found = [step * (number + (1 if schema.kind == "integer" else 401))]
        for bounds, sign in ((lows, 1), (highs, -1)):
            for bound in bounds:
                start = math.floor(Decimal(bound) / step)
                found += [step * (start + sign * (number + away)) for away in range(11)]
        return [*found, *((Decimal(a) + b) / 2 for a in lows for b in highs)]


def _texts(schema: Schema, number: int) -> Iterator[str]:
    least, most = schema.min_length or 0, schema.max_length
    if schema.format in _FORMATS:
        yield _FORMATS[schema.format].format(number + 1)
    for text in (f"text{number + 1}", f"TEXT{number + 1}", str(number + 1)):
        text = text.ljust(least, text[-1])
        yield text if most is None or len(text) <= most else text[len(text) - most :]
    if schema.pattern:
        yield from matching_texts(schema.pattern, least, most, number)

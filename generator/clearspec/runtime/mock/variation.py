"""A plausible row from an example row, with slots where each copy of it gets its serial number."""

import re
from collections.abc import Collection, Iterator
from decimal import Decimal
from random import Random
from typing import Any

from msgspec import Raw

from ..model import Api, Schema, join_path
from ..wire.exactjson import as_text, dumps
from ..wire.tolerant_decoding import nearest_variants
from .parameters import ANY, faults_of

SLOT = b"\x00"
"""JSON never holds this byte unescaped, so no value can be mistaken for a slot."""
SERIAL_DIGITS = 9

# A float holds 15 to 17.
_AMOUNT_DIGITS = 18
# As many as an amount's column has in Parquet.
_MOST_DECIMALS = 16
_LAST_DIGITS = re.compile(r"[0-9]{3}$")
_PLAIN_FORMATS = (None, "code", "decimal", "integer", "double", "float", "int32", "int64")
_OPEN = {str: Schema(kind="string"), int: Schema(kind="integer")}
"""In an open row, a value is of the type that its example has."""


def leaves(
    api: Api, value: Any, schema: Schema, names: tuple[str, ...] = ()
) -> Iterator[tuple[str, Any, Schema]]:
    """The scalars that a path can reach without going through a list."""
    schema = _narrowed(api, value, schema)
    if isinstance(value, dict):
        known = {field.name: field.schema for field in schema.fields}
        further = schema if schema.kind == "any" else schema.items
        for name in (*known, *(name for name in value if name not in known)):
            if value.get(name) is not None and (inner := known.get(name, further)):
                yield from leaves(api, value[name], inner, (*names, name))
    elif not isinstance(value, list):
        yield join_path(names), value, (
            _OPEN.get(type(value), ANY) if schema.kind == "any" else schema
        )


def _narrowed(api: Api, value: Any, schema: Schema) -> Schema:
    while schema.kind == "union":
        tag = as_text(value.get(schema.tag)) if isinstance(value, dict) else ""
        found = [schema.tags[tag]] if tag in schema.tags else nearest_variants(api, schema, value)
        schema = schema.variants[found[0]] if found else ANY
    return api.resolve(schema)


def is_free(schema: Schema) -> bool:
    """Whether any value of its type will do."""
    limits = (schema.enum, schema.pattern, schema.max_length, schema.multiple_of, schema.maximum)
    unbounded = all(limit is None for limit in (*limits, schema.exclusive_maximum))
    above_zero = max(schema.minimum or 0, schema.exclusive_minimum or 0, schema.min_length or 0) > 1
    return schema.format in _PLAIN_FORMATS and unbounded and not above_zero and not schema.meanings


def serial_slot(value: Any, schema: Schema) -> Raw:
    """What stands for a field that tells rows apart."""
    if schema.kind in ("date", "datetime"):
        return Raw(b'"' + SLOT + b'"')
    if not isinstance(value, str):
        return Raw(b"1" + SLOT)
    if schema.format == "uuid":
        lead = f"{value[:8]}-0000-4000-8000-000"
    else:
        lead = "1" if schema.kind != "string" else "0" if value.isdigit() else f"{value}-"
    return Raw(dumps(lead)[:-1] + SLOT + b'"')


class Variation:
    def __init__(self, api: Api, random: Random, keep_codes: bool) -> None:
        """``keep_codes`` is for examples of several rows, whose codes vary already."""
        self._api = api
        self._random = random
        self._keep_codes = keep_codes

    def of(self, value: Any, schema: Schema, tags: Collection[str | None] = ()) -> Any:
        tags, schema = [*tags, schema.tag], _narrowed(self._api, value, schema)
        if isinstance(value, dict):
            known = {field.name: field.schema for field in schema.fields}
            return {
                key: item if key in tags else self.of(item, known.get(key, schema.items or ANY))
                for key, item in value.items()
            }
        if isinstance(value, list):
            return (
                value if schema.unique_items else [self.of(i, schema.items or ANY) for i in value]
            )
        if value is None:
            return None
        if schema.kind == "decimal" and is_free(schema):
            return self._amount(value, schema)
        return self._text(value, schema) if schema.kind == "string" else value

    def _text(self, value: Any, schema: Schema) -> Any:
        if choices := schema.enum or [*dict.fromkeys([*schema.meanings, *schema.examples])]:
            choice = self._random.choice(choices)
            return value if self._keep_codes or faults_of(self._api, choice, schema) else choice
        if isinstance(value, str) and is_free(schema):
            return _LAST_DIGITS.sub(f"{self._random.randrange(1000):03}", value)
        return value

    def _amount(self, value: Any, schema: Schema) -> Any:
        shown = Decimal(value)
        if shown and abs(shown) <= 100 and shown == shown.to_integral_value():
            return value  # More likely a multiplier or a count than money.
        if not shown or abs(shown.adjusted()) > 15:
            signed = schema.minimum is None and schema.exclusive_minimum is None
            shown = Decimal(-(10**9) if signed and shown < 0 else 10**9)
        # Never above the example, so that a share stays under one.
        scaled = shown * self._random.randrange(500_000, 1_000_000) / 1_000_000
        places = max(2, _AMOUNT_DIGITS - SERIAL_DIGITS - len(str(abs(int(scaled)))))
        places = min(places, _MOST_DECIMALS - SERIAL_DIGITS)
        text = f"{scaled:.{places}f}".encode() + SLOT
        return Raw(b'"' + text + b'"' if isinstance(value, str) else text)

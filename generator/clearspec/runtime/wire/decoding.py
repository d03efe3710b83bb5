"""Bytes to models: msgspec's strict decoder first, the tolerant one for a reply that needs it."""

import operator
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import reduce
from typing import Any, Literal

import msgspec

from ..model import Api, Schema
from .exactjson import Buffer, loads
from .records import Binary, Code, Count, Timestamp, read_custom
from .screening import objects_in, screen_of
from .tolerant_decoding import Drift, Readers, json_types

_SCALARS: dict[str, Any] = {
    "any": Any,
    "boolean": bool,
    "integer": int,
    "decimal": Decimal,
    "string": str,
    "date": date,
    "datetime": Timestamp,
    "binary": Binary,
}
_EITHER_WAY: dict[str, Any] = {"string": Code, "integer": Count}


def scalar_type(schema: Schema) -> Any:
    """The annotation of a scalar, enums aside."""
    if len(schema.wire) > 1 and schema.kind in _EITHER_WAY:
        return _EITHER_WAY[schema.kind]
    return _SCALARS[schema.kind]


def literal_values(schema: Schema) -> list[Any]:
    """The values of an enum that can be a ``Literal``; else nothing."""
    plain = schema.kind in ("string", "integer")
    python_type = str if schema.kind == "string" else int
    values = schema.enum or []
    plain = plain and all(type(value) is python_type for value in values)
    # msgspec takes no number past 64 bits in one.
    return values if plain and all(type(v) is str or abs(v) < 2**63 for v in values) else []


class Decoder:
    """Decodes JSON of one schema. Raises ValueError for what is not whole JSON."""

    def __init__(
        self,
        api: Api,
        classes: Mapping[str, Any],
        schema: Schema,
        place: str,
        fast_classes: Mapping[str, Any] | None = None,
    ) -> None:
        self._read = Readers(api, classes).reader(schema, place)
        self._fast: msgspec.json.Decoder[Any] | None = None
        self._screen: msgspec.json.Decoder[Any] | None = None
        if _suits_msgspec(api, schema):
            annotation = annotation_of(schema, fast_classes or classes)
            self._fast = msgspec.json.Decoder(annotation, dec_hook=read_custom, float_hook=Decimal)
            self._screen = screen_of(api, schema, fast_classes or classes)

    def decode(self, data: Buffer, drift: Drift) -> Any:
        if self._fast:
            try:
                if self._screen:
                    self._screen.decode(data)
                return self._fast.decode(data)
            except (msgspec.DecodeError, RecursionError, ArithmeticError):
                pass  # The tolerant decoder reads it, or says why it cannot be read.
        try:
            return self._read(loads(data), drift)
        except RecursionError:
            raise ValueError("JSON is nested too deeply") from None


def annotation_of(schema: Schema, classes: Mapping[str, Any]) -> Any:
    result: Any
    if schema.kind == "ref":
        result = classes[str(schema.name)]
    elif schema.kind == "union":
        result = reduce(operator.or_, (annotation_of(v, classes) for v in schema.variants))
    elif schema.items:
        item = annotation_of(schema.items, classes)
        result = list[item] if schema.kind == "array" else dict[str, item]  # type: ignore[valid-type]
    elif values := literal_values(schema):
        result = Literal[tuple(values)]
    else:
        result = scalar_type(schema)
    return result | None if schema.nullable else result


def _suits_msgspec(api: Api, root: Schema) -> bool:
    """Whether msgspec can tell every union's variants apart, and would notice all drift."""
    fields = [field for schema in objects_in(api, root).values() for field in schema.fields]
    parts = (part for schema in (root, *(f.schema for f in fields)) for part in schema.parts())
    return not any(field.required and field.read_only for field in fields) and all(
        (part.enum is None or literal_values(part))
        and (part.kind != "union" or _is_plain_union(part))
        for part in parts
        if part.kind != "ref"
    )


def _is_plain_union(schema: Schema) -> bool:
    plain = ("ref", "array", "map", "string", "integer", "boolean")
    types = json_types(schema)
    simple = all(variant.kind in plain and len(variant.wire) < 2 for variant in schema.variants)
    return simple and len(types) == len(set(types))

"""Values to the JSON that a schema asks for, with every fault named by its place."""

import contextlib
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from msgspec import UNSET

from ..model import Api, Encoding, Field, Schema
from ..text import did_you_mean
from .bounds import broken_bounds
from .dates import RFC_3339, format_moment, parse_pattern
from .exactjson import as_text, type_of
from .records import WHOLE_NUMBER, Model, Upload, present_fields
from .renames import successors, with_new_names
from .tolerant_decoding import (
    is_expected,
    json_types,
    nearest_variants,
    read_scalar,
    untagged_variants,
)

Path = tuple[str | int, ...]

_ANY = Schema(kind="any")
_FLOAT_DIGITS = 15
_INTEGER_FORMATS = ("int32", "int64", "uint32", "uint64")


@dataclass(frozen=True)
class Fault:
    path: Path
    text: str
    keyword: str | None = None
    """The limit, pattern or enum that is broken, where the value has the right type."""

    def __str__(self) -> str:
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.path)
        return f"{''.join(steps).removeprefix('.')} {self.text}".strip()


@dataclass
class Encoder:
    """Checks values against schemas and gives their wire form. Faults gather in ``faults``."""

    api: Api
    verbatim: bool = False
    """The value is parsed JSON, and must be right as it stands."""
    reply: bool = False
    """The value is a reply, in which every field must be one that the spec names."""
    fill: bool = True
    """Absent fixed fields are added, and a value that may come two ways goes the first."""
    body: Encoding | None = None
    """How the value will be sent, which decides what can be a file."""
    faults: list[Fault] = field(default_factory=list)
    _tried: dict[tuple[int, Path], tuple[Any, list[Fault]]] | None = None
    """Each union met within a union, or one fault deep down would take exponential time."""

    def encode(self, value: Any, schema: Schema, path: Path = ()) -> Any:
        if schema.kind == "any":
            return self._untyped(value, path)
        if value is None:
            return None if schema.nullable else self._fault(path, "must not be null")
        if schema.kind == "union":
            return self._union(value, schema, path)
        if schema.kind in ("ref", "object"):
            return self._object(value, self.api.resolve(schema), path)
        if schema.kind == "array":
            return self._array(value, schema, path)
        if schema.kind == "map":
            return self._map(value, schema.items or _ANY, path)
        if schema.kind == "binary" and isinstance(value, bytes | Upload):
            return value.content if isinstance(value, Upload) and self.body == "json" else value
        wire = self._scalar(value, schema, path)
        is_file = schema.kind == "binary" and self.body == "multipart" and isinstance(wire, str)
        return wire.encode() if is_file else wire

    def _fault(self, path: Path, text: str) -> Any:
        self.faults.append(Fault(path, text))

    def _untyped(self, value: Any, path: Path) -> Any:
        if isinstance(value, Model | Mapping):
            return self._map(value, _ANY, path)
        if isinstance(value, list | tuple):
            return [self._untyped(item, (*path, index)) for index, item in enumerate(value)]
        if isinstance(value, date):
            return format_moment(value)
        if isinstance(value, float | Decimal):
            return self._scalar(value, Schema(kind="decimal", wire=["number"]), path)
        if value is None or isinstance(value, str | int):
            return value
        if self.body == "multipart" and isinstance(value, bytes | Upload) and len(path) < 4:
            return value
        return self._fault(path, f"must be JSON, not {type_of(value)}")

    def _array(self, value: Any, schema: Schema, path: Path) -> Any:
        if isinstance(value, str | bytes) or not isinstance(value, Sequence | Set):
            return self._fault(path, f"must be a list, not {type_of(value)}")
        before, item_schema = len(self.faults), schema.items or _ANY
        items = [self.encode(item, item_schema, (*path, i)) for i, item in enumerate(value)]
        if len(self.faults) == before:
            self._check_bounds(items, schema, path)
        return items

    def _entries(self, value: Any, path: Path) -> dict[str, Any] | None:
        if isinstance(value, Model):
            return present_fields(value)
        if isinstance(value, Mapping):
            return {str(key): item for key, item in value.items() if item is not UNSET}
        self._fault(path, f"must be an object, not {type_of(value)}")
        return None

    def _map(self, value: Any, items: Schema, path: Path) -> Any:
        entries = self._entries(value, path) or {}
        return {key: self.encode(item, items, (*path, key)) for key, item in entries.items()}

    def _object(self, value: Any, schema: Schema, path: Path) -> Any:
        entries = self._entries(value, path)
        if entries is None:
            return None
        result, renamed = {}, successors(schema)
        if not self.verbatim:
            entries = self._under_new_names(entries, renamed, path)
        spelt_as_before = {new.name for old, new in renamed.items() if old in entries}
        for member in schema.fields:
            if member.name in spelt_as_before and member.name not in entries:
                continue
            item = self._field(entries.pop(member.name, UNSET), member, (*path, member.name))
            if item is not UNSET:
                result[member.name] = item
        for key, item in entries.items():
            if schema.closed or self.reply and not schema.items:
                hint = did_you_mean(key, (member.name for member in schema.fields))
                self._fault((*path, key), f"is not a field of {schema.name}. {hint}".strip())
            else:
                result[key] = self.encode(item, schema.items or _ANY, (*path, key))
        return result

    def _under_new_names(
        self, entries: dict[str, Any], renamed: dict[str, Field], path: Path
    ) -> dict[str, Any]:
        entries = with_new_names(entries, renamed)
        for old, new in renamed.items():
            if (item := entries.pop(old, None)) is not None and item != entries[new.name]:
                self._fault((*path, old), f"is the old name of {new.name}, and they differ")
        return entries

    def _field(self, item: Any, member: Field, path: Path) -> Any:
        needed = is_expected(member) if self.reply else member.required and not member.read_only
        if member.read_only and not self.verbatim:
            return UNSET
        takes_null = member.schema.nullable or member.schema.kind == "any"
        if item is None and not takes_null and (not self.verbatim or self.reply and not needed):
            item = UNSET
        if item is not UNSET:
            return self.encode(item, member.schema, path)
        if needed and self.fill and not self.reply and member.fixed is not None:
            return member.fixed
        if needed and not member.deprecated:
            self._fault(path, "is required")
        return UNSET

    def _union(self, value: Any, schema: Schema, path: Path) -> Any:
        tried, key = {} if self._tried is None else self._tried, (id(schema), path)
        for index in [] if key in tried else self._candidates(value, schema):
            trial = replace(self, faults=[], _tried=tried)
            result = trial.encode(value, schema.variants[index], path)
            if key not in tried or _weight(trial.faults) < _weight(tried[key][1]):
                tried[key] = result, trial.faults
            if not trial.faults:
                break
        if key not in tried:
            return self._fault((*path, str(schema.tag)), f"must be one of {', '.join(schema.tags)}")
        self.faults += tried[key][1]
        return tried[key][0]

    def _candidates(self, value: Any, schema: Schema) -> list[int]:
        every = range(len(schema.variants))
        if isinstance(value, Model):
            own = [i for i in every if schema.variants[i].name == type(value).__name__]
            return own or list(every)
        if schema.tag and isinstance(value, Mapping) and schema.tag in value:
            tag = value[schema.tag]
            index = schema.tags.get(as_text(tag) if isinstance(tag, str | int) else str(tag))
            return untagged_variants(schema) if index is None else [index]
        nearest = nearest_variants(self.api, schema, value)
        return list(dict.fromkeys([*nearest, *every]))

    def _scalar(self, value: Any, schema: Schema, path: Path) -> Any:
        try:
            wire = value if self.verbatim else _to_wire(value, schema)
            typed = read_wire(wire, schema)
            if self.fill and not self.reply and self.verbatim and schema.wire[0] == "string":
                wire = as_text(wire)
        except _InexactError as error:
            return self._fault(path, str(error))
        except ValueError:
            return self._fault(path, f"must be {describe(schema)}")
        if schema.enum is not None and wire not in schema.enum and typed not in schema.enum:
            choices = ", ".join(as_text(choice) for choice in schema.enum[:30])
            text = f"must be {'one of ' * (len(schema.enum) > 1)}{choices}"
            self.faults.append(Fault(path, text, "enum"))
        else:
            self._check_bounds(typed, schema, path)
        return wire

    def _check_bounds(self, value: Any, schema: Schema, path: Path) -> None:
        broken = broken_bounds(value, schema)
        self.faults += [Fault(path, text, keyword) for keyword, text in broken.items()]


def _weight(faults: list[Fault]) -> tuple[bool, int]:
    """A variant whose limits alone are broken is the better fit, as it can be sent unchecked."""
    return not all(fault.keyword for fault in faults), len(faults)


class _InexactError(ValueError):
    pass


def describe(schema: Schema) -> str:
    """A scalar's type, for messages."""
    if schema.date_patterns:
        return f"a date ({' or '.join(schema.date_patterns)})"
    if schema.kind == "string" and schema.format in _INTEGER_FORMATS:
        return "a whole number as text"
    return {
        "boolean": "true or false",
        "integer": "a whole number",
        "decimal": "a number" if "number" in schema.wire else "a number as text",
        "date": "a date (yyyy-MM-dd)",
        "datetime": "a time with its zone, such as 2026-01-19T17:32:28Z",
        "binary": "bytes or an Upload",
    }.get(schema.kind, "text")


def read_wire(wire: Any, schema: Schema) -> Any:
    """Stricter than reading a reply: only the types and spellings that the spec declares."""
    whole = schema.kind == "integer" and isinstance(wire, Decimal)
    if type_of(wire) not in json_types(schema) and not whole:
        raise ValueError(wire)
    if schema.date_patterns:
        return parse_pattern(wire, schema.date_patterns)
    if schema.kind == "datetime":
        if not RFC_3339.fullmatch(wire):
            raise ValueError(wire)
        return datetime.fromisoformat(wire.upper())
    typed = read_scalar(wire, schema)
    if isinstance(typed, Decimal) and not (typed.is_finite() and abs(typed.adjusted()) < 1000):
        raise ValueError(wire)
    if isinstance(typed, str):
        typed.encode()  # Half a surrogate pair cannot be sent.
        if schema.format in _INTEGER_FORMATS and not WHOLE_NUMBER.fullmatch(typed):
            raise ValueError(wire)
    return typed


def _to_wire(value: Any, schema: Schema) -> Any:
    if schema.kind in ("date", "datetime"):
        return _moment(value, schema)
    if isinstance(value, float):
        value = Decimal(repr(value))
        if len(value.normalize().as_tuple().digits) > _FLOAT_DIGITS:
            raise _InexactError("is a float that may have lost digits; pass a Decimal")
    if isinstance(value, Decimal) and not value.is_finite():
        raise ValueError(value)
    if schema.kind == "string":
        numeric = len(schema.wire) > 1 or schema.format in _INTEGER_FORMATS
        return str(value) if numeric and type(value) is int else value
    if schema.kind in ("decimal", "integer") and type_of(value) in ("integer", "number", "string"):
        if isinstance(value, str) and schema.kind == "integer" and "string" not in schema.wire:
            return value
        number = read_scalar(value, schema)
        return as_text(number) if schema.wire[0] == "string" else number
    return value


def _moment(value: Any, schema: Schema) -> Any:
    if isinstance(value, str) and schema.date_patterns:
        with contextlib.suppress(ValueError):
            value = read_scalar(value, schema)
    if schema.kind == "date" and isinstance(value, datetime):
        if value.time() != time():
            raise _InexactError("has a time of day; pass a date")
        value = value.date()
    return format_moment(value, schema.date_patterns) if isinstance(value, date) else value

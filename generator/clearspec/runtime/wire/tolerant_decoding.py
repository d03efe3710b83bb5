"""Parsed JSON to models, keeping and noting whatever differs from the spec."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any

from ..model import Api, Field, Schema
from .dates import parse_date, parse_datetime
from .exactjson import as_text, type_of
from .records import WHOLE_NUMBER
from .renames import successors, with_new_names

Drift = dict[str, None]
"""Each difference once, in the order met."""
Reader = Callable[[Any, Drift], Any]

NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,6})?")
MAX_NOTES = 200

_CONTAINERS = {"array": ["array"], "map": ["object"], "ref": ["object"], "object": ["object"]}


_Chosen = dict[tuple[int, int], tuple[Any, list[str]]]


class _Trial(dict[str, None]):
    """The drift of one variant that is being tried."""

    chosen: _Chosen
    """How each union below was read, or ties in a recursive value would take exponential time."""


def is_expected(field: Field) -> bool:
    """Whether a reply must have the field."""
    return field.required and not field.write_only and not field.deprecated


def json_types(schema: Schema) -> list[str]:
    """The JSON types that the spec allows, null aside."""
    if schema.kind == "union":
        return [name for variant in schema.variants for name in json_types(variant)]
    if schema.kind == "any":
        return ["string", "boolean", "integer", "number", "object", "array"]
    declared = _CONTAINERS.get(schema.kind, schema.wire)
    return [*declared, "integer"] if "number" in declared else declared


def read_scalar(value: Any, schema: Schema) -> Any:
    """The Python value of a JSON scalar. Raises ValueError where they do not fit."""
    kind, came = schema.kind, type(value)
    if kind in ("string", "binary") and came is str:
        return value
    if kind == "string" and type_of(value) in json_types(schema):
        return as_text(value)
    if kind == "decimal" and (came in (Decimal, int) or came is str and NUMBER.fullmatch(value)):
        return Decimal(value)
    if kind == "integer" and came is int or kind == "boolean" and came is bool:
        return value
    if kind == "integer" and came is str and "string" in schema.wire:
        if WHOLE_NUMBER.fullmatch(value):
            return int(value)
    elif kind == "integer" and came is Decimal and value.adjusted() < 100:
        if value == int(value):
            return int(value)
    elif kind == "date" and came is str:
        return parse_date(value, schema.date_patterns)
    elif kind == "datetime" and came is str:
        return parse_datetime(value, schema.date_patterns)
    raise ValueError(value)


def _note(drift: Drift, text: str) -> None:
    if len(drift) < MAX_NOTES:
        drift[text] = None


def _misfit(value: Any, place: str, expected: str, drift: Drift) -> Any:
    _note(drift, f"{place}: expected {expected}, got {type_of(value)}")
    return value


class Readers:
    """Builds a function per schema. Notes name a place as ``Class.wireName``."""

    def __init__(self, api: Api, classes: Mapping[str, Any]) -> None:
        self._api = api
        self._classes = classes
        self._members: dict[str, dict[str, tuple[Field, Reader]]] = {}
        self._renamed: dict[str, dict[str, Field]] = {}

    def reader(self, schema: Schema, place: str) -> Reader:
        read = self._non_null(schema, place)
        if not schema.nullable:
            return read
        return lambda value, drift: None if value is None else read(value, drift)

    def _non_null(self, schema: Schema, place: str) -> Reader:
        if schema.kind == "any":
            return lambda value, drift: value
        if schema.kind in ("ref", "object"):
            return partial(self._read_object, self._api.resolve(schema), place)
        if schema.kind == "union":
            readers = [self.reader(variant, place) for variant in schema.variants]
            return partial(self._read_union, schema, readers, place)
        if schema.items:
            read = _read_array if schema.kind == "array" else _read_map
            return partial(read, self.reader(schema.items, f"{place}[]"), place)
        return partial(_read_leaf, schema, place)

    def _read_object(self, schema: Schema, place: str, value: Any, drift: Drift) -> Any:
        if type(value) is not dict:
            return _misfit(value, place, "object", drift)
        name = str(schema.name)
        members = self._members.get(name)
        if members is None:
            self._renamed[name] = successors(schema)
            members = self._members[name] = {
                field.name: (field, self.reader(field.schema, f"{name}.{field.name}"))
                for field in schema.fields
            }
        value = with_new_names(value, self._renamed[name])
        known: dict[str, Any] = {}
        for key, (field, read) in members.items():
            item = value.get(key)
            if item is not None or key in value and is_expected(field):
                known[field.python_name] = read(item, drift)
            elif key in value:
                known[field.python_name] = None
            elif is_expected(field):
                _note(drift, f"{name}.{key}: missing")
                if not field.read_only:
                    known[field.python_name] = None
        if not value.keys() <= members.keys():
            extra = {key: item for key, item in value.items() if key not in members}
            known["extra"] = self._read_extra(schema, extra, drift)
        return self._classes[name](**known)

    def _read_extra(self, schema: Schema, extra: dict[str, Any], drift: Drift) -> Any:
        if schema.items:
            return _read_map(self.reader(schema.items, f"{schema.name}.*"), "", extra, drift)
        for key in extra:
            if key not in schema.unenforced.get("required", ()):
                _note(drift, _unknown(schema, key))
        return extra

    def _read_union(
        self, schema: Schema, readers: list[Reader], place: str, value: Any, drift: Drift
    ) -> Any:
        if not (schema.tag and type(value) is dict and schema.tag in value):
            candidates = nearest_variants(self._api, schema, value)
        elif (tag := as_text(value[schema.tag])) in schema.tags:
            result = readers[schema.tags[tag]](value, drift)
            if drift:  # A variant need not list the tag among its own fields.
                drift.pop(_unknown(schema.variants[schema.tags[tag]], schema.tag), None)
            return result
        elif not (candidates := untagged_variants(schema)):
            _note(drift, f"{place}: unknown {schema.tag} {tag[:80]!r}")
            return value
        if not candidates:
            return _misfit(value, place, " or ".join(dict.fromkeys(json_types(schema))), drift)
        chosen = drift.chosen if isinstance(drift, _Trial) else {}
        key = (id(schema), id(value))
        if key not in chosen:
            chosen[key] = self._best_fit(schema, readers, candidates, value, chosen)
        result, notes = chosen[key]
        for text in notes:
            _note(drift, text)
        return result

    def _best_fit(
        self, union: Schema, readers: list[Reader], indices: list[int], value: Any, chosen: _Chosen
    ) -> tuple[Any, list[str]]:
        fits = []
        for index in indices:
            trial = _Trial()
            trial.chosen = chosen
            result = readers[index](value, trial)
            if trial and union.overlapping:
                for field in (f for v in union.variants for f in self._api.resolve(v).fields):
                    trial.pop(_unknown(union.variants[index], field.name), None)
            if not trial:
                return result, []
            fits.append((result, list(trial)))
        return min(fits, key=lambda fit: len(fit[1]))


def _unknown(schema: Schema, key: str) -> str:
    return f"{schema.name}.{key[:80]}: not in the spec"


def untagged_variants(union: Schema) -> list[int]:
    """The variants of a tagged union that no value of the tag names."""
    return [index for index in range(len(union.variants)) if index not in union.tags.values()]


def nearest_variants(api: Api, union: Schema, value: Any) -> list[int]:
    """The variants of the value's JSON type whose own fields fit it best."""
    came = type_of(value)
    distances = {
        index: _distance(api.resolve(variant), value)
        for index, variant in enumerate(union.variants)
        if came in json_types(variant)
    }
    least = min(distances.values(), default=0)
    return [index for index, distance in distances.items() if distance == least]


def _distance(schema: Schema, value: Any) -> int:
    if schema.kind != "object":
        return 0
    fields = {field.name: field for field in schema.fields}
    value = with_new_names(value, successors(schema))
    unknown = 0 if schema.items else len(value.keys() - fields.keys())
    missing = sum(is_expected(field) and name not in value for name, field in fields.items())
    wrong = sum(
        len(field.schema.enum or ()) == 1 and name in value and field.schema.enum != [value[name]]
        for name, field in fields.items()
    )
    return unknown + missing + 100 * wrong


def _read_array(read: Reader, place: str, value: Any, drift: Drift) -> Any:
    if type(value) is not list:
        return _misfit(value, place, "array", drift)
    return [read(item, drift) for item in value]


def _read_map(read: Reader, place: str, value: Any, drift: Drift) -> Any:
    if type(value) is not dict:
        return _misfit(value, place, "object", drift)
    return {key: read(item, drift) for key, item in value.items()}


def _read_leaf(schema: Schema, place: str, value: Any, drift: Drift) -> Any:
    try:
        result = read_scalar(value, schema)
    except ValueError:
        return _misfit(value, place, schema.kind, drift)
    if schema.enum is not None and value not in schema.enum and result not in schema.enum:
        _note(drift, f"{place}: unknown value {as_text(value)[:80]!r}")
    return result

"""Bounds, patterns and other limits."""

import math
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal

from clearspec.review.diff.changes import BREAKING, INFO, WARNING
from clearspec.review.diff.checks import Checks, Said, SaidByKey, listed, missing, shown, went
from clearspec.runtime.model import Schema

LIMITS = Checks[Schema]()

_Way = Literal["tighter", "looser", "other"]
_Moves = Iterator[tuple[_Way, str, str]]
_ANY_TEXT = (".*", "^.*$", "^.*", ".*$")
_CONTENT = ("contentEncoding", "contentMediaType")
_OPEN_ENUM = "x-extensible-enum"
_JUDGED_APART = ("false", "additionalProperties", "pattern", "required", _OPEN_ENUM, *_CONTENT)


def _edge(schema: Schema, sign: int, whole: bool) -> tuple[tuple[Any, bool], str, str | None]:
    """How far in a range's end lies, its keyword and its wording. ``sign`` is 1 for the lower."""
    key, words = ("inimum", ("at least", "above")) if sign > 0 else ("aximum", ("at most", "below"))
    closed, opened = getattr(schema, f"m{key}"), getattr(schema, f"exclusive_m{key}")
    edges: list[tuple[tuple[Any, bool], str, str | None]] = [((-math.inf, False), f"m{key}", None)]
    if closed is not None:
        value = Fraction(closed) * sign
        depth = (math.ceil(value) if whole else value, False)
        edges.append((depth, f"m{key}", f"{words[0]} {shown(closed)}"))
    if opened is not None:
        value = Fraction(opened) * sign
        depth = (math.floor(value) + 1, False) if whole else (value, True)
        edges.append((depth, f"exclusiveM{key}", f"{words[1]} {shown(opened)}"))
    return max(edges, key=lambda edge: edge[0])


def _ranges(old: Schema, new: Schema) -> _Moves:
    whole = "integer" in (old.kind, new.kind)
    for sign, name in ((1, "the lower bound"), (-1, "the upper bound")):
        (before, _, was), (after, key, now) = _edge(old, sign, whole), _edge(new, sign, whole)
        if before != after:
            yield "tighter" if after > before else "looser", key, went(name, was, now)


def _counts(schema: Schema) -> dict[str, Any]:
    counts = {
        "minLength": schema.min_length or None,
        "maxLength": schema.max_length,
        "minItems": schema.min_items or None,
        "maxItems": schema.max_items,
    }
    for key, values in schema.unenforced.items():
        if _is_count(key, values):
            least = "min" in key.lower()
            count = max(values) if least else min(values)
            counts[key] = None if key == "minProperties" and not count else count
    return counts


def _is_count(key: str, values: list[Any]) -> bool:
    named = key.startswith(("min", "max", "exclusive"))
    return named and all(isinstance(value, int | Decimal) for value in values)


def _sizes(old: Schema, new: Schema) -> _Moves:
    olds, news = _counts(old), _counts(new)
    for key in olds | news:
        before, after = olds.get(key), news.get(key)
        if before != after:
            least = "min" in key.lower()
            tighter = after is not None and (before is None or (after > before) == least)
            yield "tighter" if tighter else "looser", key, went(key, before, after)


def _steps(old: Schema, new: Schema) -> _Moves:
    unit = Decimal(1) if old.kind == new.kind == "integer" else None
    before, after = old.multiple_of or unit, new.multiple_of or unit
    message = went("multipleOf", old.multiple_of, new.multiple_of)
    if before != after:
        looser = not after or before and not Fraction(before) % Fraction(after)
        tighter = not before or after and not Fraction(after) % Fraction(before)
        yield "looser" if looser else "tighter" if tighter else "other", "multipleOf", message
    if old.unique_items != new.unique_items:
        message = went("uniqueItems", old.unique_items, new.unique_items)
        yield "tighter" if new.unique_items else "looser", "uniqueItems", message


def _bounds(old: Schema, new: Schema, wanted: _Way) -> SaidByKey:
    moves = (*_ranges(old, new), *_sizes(old, new), *_steps(old, new))
    return ((key, message) for way, key, message in moves if way in (wanted, "other"))


@LIMITS.on("changed", "bound-tightened", request=BREAKING, response=INFO)
def bound_tightened(old: Schema, new: Schema) -> SaidByKey:
    """A range, a length, a count, `multipleOf` or `uniqueItems` shuts values out."""
    return _bounds(old, new, "tighter")


@LIMITS.on("changed", "bound-loosened", request=INFO, response=BREAKING)
def bound_loosened(old: Schema, new: Schema) -> SaidByKey:
    """One of those lets more values in."""
    return _bounds(old, new, "looser")


def _pattern(schema: Schema) -> Any:
    pattern = schema.pattern or schema.unenforced.get("pattern", [None])[0]
    return None if pattern in _ANY_TEXT else pattern


@LIMITS.on("changed", "pattern-added", request=BREAKING, response=INFO, keys="pattern")
def pattern_added(old: Schema, new: Schema) -> Said:
    """Text must now match a pattern."""
    return not _pattern(old) and _pattern(new) and f"must now match {_pattern(new)}"


@LIMITS.on("changed", "pattern-removed", request=INFO, response=BREAKING)
def pattern_removed(old: Schema, new: Schema) -> Said:
    """Text need no longer match a pattern."""
    return _pattern(old) and not _pattern(new) and f"need no longer match {_pattern(old)}"


@LIMITS.on("changed", "pattern-changed", request=BREAKING, response=WARNING, keys="pattern")
def pattern_changed(old: Schema, new: Schema) -> Said:
    """A pattern differs. Whether it allows more or less is not worked out."""
    return _pattern(old) and _pattern(new) and went("pattern", _pattern(old), _pattern(new))


@LIMITS.on("changed", "content-encoding-changed", request=BREAKING, response=BREAKING)
def content_encoding_changed(old: Schema, new: Schema) -> SaidByKey:
    """`contentEncoding` or `contentMediaType` differs, so the text is read in another way."""
    for key in _CONTENT:
        if message := went(key, *(s.unenforced.get(key, [None])[0] for s in (old, new))):
            yield key, message


@LIMITS.on("changed", "open-enum-value-removed", request=BREAKING, keys=_OPEN_ENUM)
def open_enum_value_removed(old: Schema, new: Schema) -> Said:
    """An `x-extensible-enum` loses a value."""
    olds, news = (schema.unenforced.get(_OPEN_ENUM, [None])[0] for schema in (old, new))
    removed = isinstance(olds, list) and isinstance(news, list) and missing(olds, news)
    return removed and f"may no longer be {listed(removed)}"


def _constraints(schema: Schema) -> dict[str, Any]:
    return {
        key: values
        for key, values in schema.unenforced.items()
        if key not in _JUDGED_APART and not _is_count(key, values)
    }


def _choices(schema: Schema) -> list[list[set[str]]]:
    """Each ``anyOf`` that only says which fields must be there, as those sets of names."""
    lists = schema.unenforced.get("anyOf", ())
    return [[set(map(str, way["required"])) for way in ways] for ways in lists]


def _meets_choices(schema: Schema, other: Schema) -> bool:
    """Whether every value of ``schema`` has the fields that the other's ``anyOf`` asks for."""
    always = {field.name for field in schema.fields if field.required}
    always |= set(map(str, schema.unenforced.get("required", ())))
    own = [[always | way for way in ways] for ways in _choices(schema)] or [[always]]
    return all(
        any(all(any(way <= held for way in ways) for held in choice) for choice in own)
        for ways in _choices(other)
    )


def _only_in(one: Schema, other: Schema, verb: str) -> SaidByKey:
    for key in missing(_constraints(one), _constraints(other)):
        if key != "anyOf" or not _meets_choices(other, one):
            yield key, f"{verb} {key}"
    both = "anyOf" in one.unenforced and "anyOf" in other.unenforced
    if both and not _meets_choices(other, one):
        yield "anyOf", f"{verb} a demand in anyOf"
    if names := missing(one.unenforced.get("required", ()), other.unenforced.get("required", ())):
        yield "required", f"{verb} required {listed(names)}"


@LIMITS.on("changed", "constraint-added", request=BREAKING, response=INFO)
def constraint_added(old: Schema, new: Schema) -> SaidByKey:
    """A keyword such as `not`, `if`, `contains` or `dependentRequired` is added."""
    return _only_in(new, old, "gained")


@LIMITS.on("changed", "constraint-removed", request=INFO, response=BREAKING)
def constraint_removed(old: Schema, new: Schema) -> SaidByKey:
    """Such a keyword is removed."""
    return _only_in(old, new, "lost")


@LIMITS.on("changed", "constraint-changed", request=BREAKING, response=BREAKING)
def constraint_changed(old: Schema, new: Schema) -> SaidByKey:
    """Such a keyword differs. Whether it allows more or less is not worked out."""
    olds, news = _constraints(old), _constraints(new)
    changed = (key for key in olds if key != "anyOf" and news.get(key, olds[key]) != olds[key])
    return ((key, f"its {key} changed") for key in changed)

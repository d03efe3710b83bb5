"""The limits that a schema puts on a value of the right type."""

import operator
import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..model import Schema
from .exactjson import as_text, dumps

Broken = Iterator[tuple[str, str]]


def broken_bounds(value: Any, schema: Schema) -> dict[str, str]:
    """Each keyword that the value breaks, with what it asks for."""
    broken: dict[str, str] = {}
    if isinstance(value, str):
        broken |= _size(len(value), schema.min_length, schema.max_length, "Length", "characters")
        if schema.pattern and not matches(schema.pattern, value):
            broken["pattern"] = f"must match {schema.pattern}"
    elif isinstance(value, list):
        broken |= _size(len(value), schema.min_items, schema.max_items, "Items", "items")
        if schema.unique_items and len({dumps(item) for item in value}) < len(value):
            broken["uniqueItems"] = "must not repeat an item"
    elif isinstance(value, int | Decimal):
        broken |= _range(value, schema)
    return broken


def matches(pattern: str, text: str) -> bool:
    # In JSON Schema, `$` does not match before a final line break as it does in Python.
    anchored = pattern.endswith("$") and not pattern.endswith("\\$")
    return bool(re.search(pattern[:-1] + r"\Z" if anchored else pattern, text))


def _size(size: int, least: int | None, most: int | None, keyword: str, unit: str) -> Broken:
    if least is not None and size < least:
        yield f"min{keyword}", f"needs at least {least} {unit}"
    if most is not None and size > most:
        yield f"max{keyword}", f"takes at most {most} {unit}"


def _range(value: int | Decimal, schema: Schema) -> Broken:
    for keyword, bound, holds, words in (
        ("minimum", schema.minimum, operator.ge, "at least"),
        ("maximum", schema.maximum, operator.le, "at most"),
        ("exclusiveMinimum", schema.exclusive_minimum, operator.gt, "above"),
        ("exclusiveMaximum", schema.exclusive_maximum, operator.lt, "below"),
    ):
        if bound is not None and not holds(value, bound):
            yield keyword, f"must be {words} {as_text(bound)}"
    if schema.multiple_of and Fraction(value) % Fraction(schema.multiple_of):
        yield "multipleOf", f"must be a multiple of {as_text(schema.multiple_of)}"

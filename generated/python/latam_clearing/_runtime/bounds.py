"""The limits that a schema puts on a value of the right type."""

import operator
import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .exactjson import as_text, dumps
from .model import Schema


def broken_bounds(value: Any, schema: Schema) -> Iterator[str]:
    if isinstance(value, str):
        yield from _length(len(value), schema.min_length, schema.max_length, "characters")
        if schema.pattern and not matches(schema.pattern, value):
            yield f"must match {schema.pattern}"
    elif isinstance(value, list):
        yield from _length(len(value), schema.min_items, schema.max_items, "items")
        if schema.unique_items and len({dumps(item) for item in value}) < len(value):
            yield "must not repeat an item"
    elif isinstance(value, int | Decimal):
        yield from _range(value, schema)


def matches(pattern: str, text: str) -> bool:
    # In JSON Schema, `$` does not match before a final line break as it does in Python.
    anchored = pattern.endswith("$") and not pattern.endswith("\\$")
    return bool(re.search(pattern[:-1] + r"\Z" if anchored else pattern, text))


def _length(length: int, least: int | None, most: int | None, unit: str) -> Iterator[str]:
    if least is not None and length < least:
        yield f"needs at least {least} {unit}"
    if most is not None and length > most:
        yield f"takes at most {most} {unit}"


def _range(value: int | Decimal, schema: Schema) -> Iterator[str]:
    for bound, holds, words in (
        (schema.minimum, operator.ge, "at least"),
        (schema.maximum, operator.le, "at most"),
        (schema.exclusive_minimum, operator.gt, "above"),
        (schema.exclusive_maximum, operator.lt, "below"),
    ):
        if bound is not None and not holds(value, bound):
            yield f"must be {words} {as_text(bound)}"
    if schema.multiple_of and Fraction(value) % Fraction(schema.multiple_of):
        yield f"must be a multiple of {as_text(schema.multiple_of)}"

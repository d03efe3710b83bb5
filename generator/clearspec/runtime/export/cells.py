"""Typed columns, and the text of the values in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from types import NoneType
from typing import Any, Literal

import msgspec

from ..wire.exactjson import as_text
from ..wire.records import Model, present_fields

ColumnKind = Literal["any", "boolean", "integer", "decimal", "string", "date", "datetime"]
Cells = Sequence[Any]
"""One column's values in a batch of rows. None is an empty cell."""

FRACTIONS: set[type] = {Decimal, float}

# Arrow has wider decimals, but Polars, Spark and DuckDB do not read them exactly.
PRECISION = 38
USUAL_SCALE = 16

_REMEMBERED = 16384


@dataclass(frozen=True)
class Column:
    name: str
    kind: ColumnKind = "string"
    """What the values should be."""
    zoned: bool = False
    """Whether times have a zone."""
    nanoseconds: bool = False
    """Whether they are counted in those, and not in microseconds."""
    scale: int = USUAL_SCALE
    """The decimals of an amount, in a format that has to fix them."""
    description: str = ""
    further: bool = False
    """It is not in the spec, so another day's rows may not have it."""


class Texts(list[str]):
    """Cells that are known to be text, so that they need not be looked through."""


class PlainAmounts(Sequence[Decimal]):
    """Amounts in plain notation with commas between. A Decimal is only made if it is asked for."""

    def __init__(self, joined: bytes, count: int) -> None:
        self.joined, self._count = joined, count

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: Any) -> Any:
        return self._amounts[index]

    def __iter__(self) -> Iterator[Decimal]:
        return iter(self._amounts)

    @cached_property
    def _amounts(self) -> list[Decimal]:
        return msgspec.json.decode(b"[%b]" % self.joined, type=list[Decimal])


def types_in(cells: Cells) -> set[type]:
    if isinstance(cells, Texts | PlainAmounts):
        return {str if isinstance(cells, Texts) else Decimal}
    return set(map(type, cells)) - {NoneType}


def fields_of(value: Any) -> dict[str, Any] | None:
    """An object's values by wire name, or None for what is no object."""
    if isinstance(value, Model):
        return present_fields(value)
    return value if isinstance(value, dict) else None


def as_json(value: Any) -> Any:
    """The value as JSON can hold it: models by wire name, and NaN or an infinity as text."""
    if (fields := fields_of(value)) is not None:
        return dict(zip(fields, map(as_json, fields.values()), strict=True))
    if isinstance(value, list | tuple):
        return list(map(as_json, value))
    if isinstance(value, datetime) and type(value) is not datetime:
        return value.isoformat()  # The encoder knows nothing of nanoseconds.
    if isinstance(value, float):
        value = Decimal(str(value))
    return str(value) if isinstance(value, Decimal) and not value.is_finite() else value


def text_of(value: Any) -> str:
    """Amounts in plain notation, dates in ISO form, lists and objects as JSON."""
    return value.isoformat() if isinstance(value, date) else as_text(as_json(value))


class _MomentTexts(dict[date | None, str | None]):
    """A report repeats few dates over many rows."""

    def __missing__(self, moment: date | None) -> str | None:
        text = moment.isoformat() if moment else None
        if len(self) >= _REMEMBERED:
            self.clear()
        # One instant in two zones is one key, and has two texts.
        if not getattr(moment, "tzinfo", None):
            self[moment] = text
        return text


_moment_texts = _MomentTexts()


def texts_of(cells: Cells, types: set[type]) -> Sequence[str | None]:
    """``text_of`` for each value. The usual columns are done without a Python call per cell."""
    if types <= {str}:
        return cells
    if types <= {date, datetime}:
        return list(map(_moment_texts.__getitem__, cells))
    if isinstance(cells, PlainAmounts):
        return cells.joined.decode().split(",")
    if types <= {Decimal, int}:
        texts = list(map(str, cells))
        joined = "".join(texts)
        if "E" not in joined and "e" not in joined:  # Neither an exponent nor "None".
            return texts
        return [
            None if cell is None else text_of(cell) if "E" in text or "e" in text else text
            for cell, text in zip(cells, texts, strict=True)
        ]
    return [None if cell is None else text_of(cell) for cell in cells]

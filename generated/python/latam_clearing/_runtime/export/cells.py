"""Typed columns, and the text of the values in them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from types import NoneType
from typing import Any, Literal

from msgspec import Raw

from ..exactjson import as_text, dumps
from ..records import Model, present_fields

ColumnKind = Literal["any", "boolean", "integer", "decimal", "string", "date", "datetime"]
Cells = Sequence[Any]
"""One column's values in a batch of rows. None is an empty cell."""

FRACTIONS: set[type] = {Decimal, float, Raw}
"""A ``Raw`` is an amount in plain notation, as verbatim.py leaves it."""

_REMEMBERED = 16384


@dataclass(frozen=True)
class Column:
    name: str
    kind: ColumnKind = "string"
    """What the values should be. With ``any``, the values decide."""
    zoned: bool = False
    """Whether times should have a zone. It only types a column that has no values."""


def types_in(cells: Cells) -> set[type]:
    return set(map(type, cells)) - {NoneType}


def as_json(value: Any) -> Any:
    """The value as JSON can hold it: models by wire name, and NaN or an infinity as text."""
    if isinstance(value, Model):
        value = present_fields(value)
    if isinstance(value, dict):
        return dict(zip(value, map(as_json, value.values()), strict=True))
    if isinstance(value, list | tuple):
        return list(map(as_json, value))
    if isinstance(value, Raw):
        return Decimal(bytes(value).decode())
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


def joined_amounts(cells: Cells) -> bytes | None:
    """Raw amounts with commas between them, or None if any is not a plain number."""
    joined = dumps(cells)[1:-1]  # Several times as fast as bytes.join.
    return None if joined.translate(None, b"0123456789.,-") else joined


def texts_of(cells: Cells, types: set[type]) -> Sequence[str | None]:
    """``text_of`` for each value. The usual columns are done without a Python call per cell."""
    if types <= {str}:
        return cells
    if types <= {date, datetime}:
        return list(map(_moment_texts.__getitem__, cells))
    if types == {Raw} and (amounts := joined_amounts(cells)):
        return amounts.decode().split(",")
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

"""Cells to Arrow arrays whose types follow from the spec alone, so that days can be joined.

What has no place in those columns goes to one more, ``EXTRA``, as its exact text.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from decimal import Context, Decimal, InvalidOperation
from typing import Any

import pyarrow as pa  # type: ignore[import-untyped, unused-ignore]
import pyarrow.compute as pc  # type: ignore[import-untyped, unused-ignore]

from ..text import counted
from ..wire.exactjson import dumps
from .cells import (
    FRACTIONS,
    PRECISION,
    Cells,
    Column,
    ColumnKind,
    PlainAmounts,
    text_of,
    texts_of,
    types_in,
)

EXTRA = "_extra"
NO_COLUMN = "the spec has no column for"

Fitted = tuple[Any, bool]
"""The nearest that a column can hold, or None; and whether that is the value itself."""

_NUMBERS = {int, *FRACTIONS}
_NATURAL: dict[ColumnKind, tuple[type, ...]] = {
    "boolean": (bool,),
    "integer": (int,),
    "decimal": tuple(_NUMBERS),
    "date": (date,),
    "datetime": (datetime,),
}
_SIMPLE = {"boolean": pa.bool_(), "integer": pa.int64(), "date": pa.date32()}
_TEXT = pa.string()
_COMMA, _POINT = pc.SplitPatternOptions(","), pc.MatchSubstringOptions(".")
_ROUNDING = Context(prec=PRECISION, traps=[InvalidOperation])
_EPOCH, _MICROSECOND = datetime(1970, 1, 1), timedelta(microseconds=1)
_CALENDAR = range(
    (datetime.min - _EPOCH) // _MICROSECOND, (datetime.max - _EPOCH) // _MICROSECOND + 1
)
_INT64 = range(-(2**63), 2**63)
_PAST_MICROSECONDS = re.compile(r"\.[0-9]{6}([0-9]+)")


def schema_of(columns: Sequence[Column]) -> Any:
    """The ``pyarrow.Schema`` of the spec's columns, and of ``EXTRA`` after them."""
    return _schema({column.name: _type_of(column) for column in columns if not column.further})


def _schema(types: dict[str, Any]) -> Any:
    extra = EXTRA
    while extra in map(str.casefold, types):
        extra = f"_{extra}"
    schema = pa.schema(types | {extra: _TEXT})
    return schema.with_metadata(pandas_metadata(schema))


def _type_of(column: Column) -> Any:
    if column.kind == "decimal":
        return pa.decimal128(PRECISION, column.scale)
    if column.kind == "datetime":
        return pa.timestamp("ns" if column.nanoseconds else "us", "UTC" if column.zoned else None)
    return _SIMPLE.get(column.kind, _TEXT)


def pandas_metadata(schema: Any) -> dict[str, str]:
    """Unless told to use its nullable types, pandas reads integers with a gap as floats."""
    nullable = {pa.int64(): ("int64", "Int64"), pa.bool_(): ("bool", "boolean")}
    columns = [
        {"name": name, "field_name": name, "metadata": None}
        | dict(zip(("pandas_type", "numpy_type"), nullable[to], strict=True))
        for name, to in zip(schema.names, schema.types, strict=True)
        if to in nullable
    ]
    return {"pandas": json.dumps({"index_columns": [], "column_indexes": [], "columns": columns})}


class Batcher:
    """Makes record batches of one schema, and counts what they hold only as text."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.schema = schema_of(columns)
        self._further: dict[str, None] = {}
        self._rounded, self._left_out = Counter[str](), Counter[str]()

    def batch(self, columns: Sequence[Column], batch: Sequence[Cells], count: int) -> Any:
        arrays, extras = [], defaultdict[int, dict[str, str]](dict)
        for column, cells in zip(columns, batch, strict=True):
            if column.further:
                unfit = [row for row, cell in enumerate(cells) if cell is not None]
                self._further |= {column.name: None} if unfit else {}
            else:
                array, unfit = _array_of(column, cells)
                arrays.append(array)
                for row in unfit:
                    (self._rounded if array[row].is_valid else self._left_out)[column.name] += 1
            # As text even where it is a number, since JSON readers make floats of numbers.
            for row in unfit:
                extras[row][column.name] = text_of(cells[row])
        texts: list[bytes | None] = [None] * count
        for row, extra in extras.items():
            texts[row] = dumps(extra)
        return pa.record_batch([*arrays, pa.array(texts, _TEXT)], schema=self.schema)

    @property
    def notes(self) -> list[str]:
        extra = self.schema.names[-1]
        notes = [
            f"column {name} has {counted(count, 'value')} that {self.schema.field(name).type} "
            f"cannot hold, {fate} there and kept exactly in column {extra}"
            for counts, fate in ((self._left_out, "left empty"), (self._rounded, "rounded"))
            for name, count in counts.items()
        ]
        if names := list(self._further):
            shown = ", ".join(name[:80] for name in names[:10]) + ", ..." * (len(names) > 10)
            notes.append(f"{NO_COLUMN} {shown}: kept as JSON in column {extra}")
        return notes


class Table:
    """Batches in memory. No other day has to match it, so values type what the spec does not."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.batcher = Batcher([column for column in columns if column.kind != "any"])
        self._batches: list[Any] = []
        self._untyped: dict[str, list[Any]] = {}
        self._count = 0

    def add(self, columns: Sequence[Column], batch: Sequence[Cells]) -> None:
        typed, typed_cells = [], []
        for column, cells in zip(columns, batch, strict=True):
            if column.kind == "any":
                self._cells_of(column).extend(cells)
            else:
                typed.append(column)
                typed_cells.append(cells)
        self._batches.append(self.batcher.batch(typed, typed_cells, len(batch[0])))
        self._count += len(batch[0])

    def finish(self, columns: Sequence[Column]) -> Any:
        """A ``pyarrow.Table``."""
        typed = pa.Table.from_batches(self._batches, self.batcher.schema)
        arrays = {
            c.name: _inferred(self._cells_of(c)) if c.kind == "any" else typed[c.name]
            for c in columns
        }
        schema = _schema({name: array.type for name, array in arrays.items()})
        return pa.table([*arrays.values(), typed.columns[-1]], schema=schema)

    def _cells_of(self, column: Column) -> list[Any]:
        if column.name not in self._untyped:
            self._untyped[column.name] = [None] * self._count
        return self._untyped[column.name]


def _inferred(cells: Cells) -> Any:
    """In the first type that holds every value exactly."""
    text = Column("")
    for kind, natural in _NATURAL.items():
        if (types := types_in(cells)) and types <= set(natural):
            array, unfit = _array_of(replace(text, kind=kind), cells)
            if not unfit:
                return array
    return _array_of(text, cells)[0]


def _array_of(column: Column, cells: Cells) -> tuple[Any, list[int]]:
    """The array, and the rows whose value it does not hold exactly."""
    to, types = _type_of(column), types_in(cells)
    if not types:
        return pa.nulls(len(cells), to), []
    if to == _TEXT:
        return pa.array(texts_of(cells, types), to), []
    if types <= set(_NATURAL[column.kind]) and not column.zoned:
        try:
            return _all_at_once(column, cells, types), []
        except (pa.ArrowInvalid, OverflowError):
            pass
    fit = _FITS.get(column.kind, _fit_simple)
    fitted = [(None, True) if cell is None else fit(column, cell) for cell in cells]
    unfit = [row for row, (_, exact) in enumerate(fitted) if not exact]
    return pa.array([cell for cell, _ in fitted], to), unfit


def _all_at_once(column: Column, cells: Cells, types: set[type]) -> Any:
    """Raises unless every value fits. Arrow reads text quicker than it reads Python's objects."""
    if column.kind in ("boolean", "integer"):
        return pa.array(cells, _type_of(column))
    if isinstance(cells, PlainAmounts):
        texts = pc.split_pattern(pa.array([cells.joined], _TEXT), options=_COMMA).flatten()
    else:
        texts = pa.array(texts_of(cells, types), _TEXT)
        if types & FRACTIONS and _largest(pc.binary_length(pc.ascii_trim(texts, "0123456789.-"))):
            raise OverflowError
    if column.kind == "decimal":
        # Arrow's own check misses a number that is long enough to wrap around.
        point, length = pc.find_substring(texts, options=_POINT), pc.binary_length(texts)
        whole = pc.if_else(pc.less(point, pa.scalar(0, pa.int32())), length, point)
        decimals = _largest(pc.subtract(length, whole)) - 1
        if _largest(whole) > PRECISION - column.scale or decimals > column.scale:
            raise OverflowError
    return texts.cast(_type_of(column))


def _largest(numbers: Any) -> int:
    return int(pc.max(numbers).as_py() or 0)


def _fit_simple(column: Column, value: Any) -> Fitted:
    fits = type(value) in _NATURAL[column.kind] and (type(value) is not int or value in _INT64)
    return (value, True) if fits else (None, False)


def _fit_amount(column: Column, value: Any) -> Fitted:
    """One with too many decimals is rounded: left empty, it would be missing from every sum."""
    if type(value) not in _NUMBERS:
        return None, False
    amount = Decimal(str(value) if type(value) is float else value)
    try:
        nearest = _ROUNDING.quantize(amount, Decimal((0, (1,), -column.scale)))
    except InvalidOperation:
        return None, False
    return (nearest, nearest == amount) if nearest.is_finite() else (None, False)


def _fit_moment(column: Column, value: Any) -> Fitted:
    """A zone is never guessed, and never dropped."""
    if not isinstance(value, datetime) or column.zoned != bool(value.tzinfo):
        return None, False
    ticks = (value - _EPOCH.replace(tzinfo=UTC if column.zoned else None)) // _MICROSECOND
    match = None if type(value) is datetime else _PAST_MICROSECONDS.search(value.isoformat())
    finer = match[1] if match else ""
    if column.nanoseconds:
        ticks, finer = ticks * 1000 + int(finer[:3].ljust(3, "0")), finer[3:]
    if ticks not in (_INT64 if column.nanoseconds else _CALENDAR):
        return None, False
    return ticks, not finer.strip("0")


_FITS: dict[str, Callable[[Column, Any], Fitted]] = {
    "decimal": _fit_amount,
    "datetime": _fit_moment,
}

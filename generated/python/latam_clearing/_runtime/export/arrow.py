"""Arrow tables and Parquet files.

A column's type is only known after its last value: the scale of its amounts, or that one of them
is no amount. So values are spooled as their exact text, and typed on the way out.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from typing import IO, Any

import pyarrow as pa  # type: ignore[import-untyped, unused-ignore]
import pyarrow.compute as pc  # type: ignore[import-untyped, unused-ignore]
import pyarrow.parquet as pq  # type: ignore[import-untyped, unused-ignore]

from .cells import FRACTIONS, Cells, Column, PlainAmounts, texts_of, types_in

# Arrow has wider decimals, but Polars, Spark and DuckDB do not read them exactly.
MAX_DIGITS = 38
GROUP_BYTES = 12 * 2**20
"""A row group takes about three times this in memory while it is written."""
COMPRESS_FROM = 2**29
"""Compressing the spool takes a tenth longer, which only a long one is worth."""

_NUMBERS = {int, *FRACTIONS}
_FITTING: dict[str, set[type]] = {
    "boolean": {bool},
    "integer": {int},
    "decimal": _NUMBERS,
    "date": {date},
    "datetime": {datetime},
}
_TEXT = pa.large_string()
_COMMA, _POINT, _ZERO = pc.SplitPatternOptions(","), pc.MatchSubstringOptions("."), pa.scalar(0)
_PLAIN = pa.ipc.IpcWriteOptions(use_threads=False)
_COMPRESSED = pa.ipc.IpcWriteOptions(compression="lz4", use_threads=False)
_READING = pa.ipc.IpcReadOptions(use_threads=False)


class _UnfitError(Exception):
    """Why a column cannot have its type."""


@dataclass
class _Survey:
    """What a column's values need of its type."""

    types: set[type] = field(default_factory=set)
    whole_digits: int = 0
    scale: int = 0
    needed_scale: int = 0
    """The scale without trailing zeros. It is only measured where the full one is too wide."""
    past_int64: bool = False
    zones: set[bool] = field(default_factory=set)
    unfit: str | None = None

    def add(self, cells: Cells) -> Any:
        """Note the values, and give them as Arrow text."""
        types = types_in(cells)
        self.types |= types
        if isinstance(cells, PlainAmounts):
            texts = pc.split_pattern(pa.array([cells.joined], _TEXT), options=_COMMA).flatten()
        else:
            texts = pa.array(texts_of(cells, types), _TEXT)
            if types & FRACTIONS:
                self._check_plain(texts)
        if types and types <= _NUMBERS:
            self._measure(texts)
        if types == {int} and self.whole_digits > 18:
            self.past_int64 |= any(not -(2**63) <= n < 2**63 for n in filter(None, cells))
        if types == {datetime}:
            self._check_zones(set(cells) - {None})
        return texts

    def _check_plain(self, texts: Any) -> None:
        if _largest(pc.binary_length(pc.ascii_trim(texts, "0123456789.-"))):
            self.unfit = "it holds NaN, an infinity or a number with a huge exponent"

    def _measure(self, texts: Any) -> None:
        """Quickly, and so counting a sign or a leading zero as a digit."""
        whole, scale = _digits(texts)
        self.whole_digits, self.scale = max(self.whole_digits, whole), max(self.scale, scale)

    @property
    def seems_too_wide(self) -> bool:
        return self.types <= _NUMBERS and self.whole_digits + self.scale > MAX_DIGITS

    def measure_closely(self, every_batch: Iterable[Any]) -> None:
        self.whole_digits = 0
        for texts in every_batch:
            whole, scale = _digits(pc.ascii_ltrim(_without_trailing_zeros(texts), "-0"))
            self.whole_digits = max(self.whole_digits, whole)
            self.needed_scale = max(self.needed_scale, scale)

    def _check_zones(self, moments: set[datetime]) -> None:
        self.zones |= {moment.tzinfo is not None for moment in moments}
        try:
            for moment in moments:
                if moment.tzinfo and moment.year in (1, 9999):
                    moment.astimezone(UTC)
        except OverflowError:
            self.unfit = "it holds a time that is off the calendar in UTC"

    def arrow_type(self, column: Column) -> Any:
        kind: str = column.kind
        if kind == "any":
            kinds = (name for name, types in _FITTING.items() if self.types <= types)
            kind = next(kinds, "string") if self.types else "string"
        if kind == "string":
            return pa.string()
        if not self.types <= _FITTING[kind]:
            raise _UnfitError(f"not every value is of type {kind}")
        if self.unfit:
            raise _UnfitError(self.unfit)
        if kind == "decimal":
            room = MAX_DIGITS - self.whole_digits
            if self.needed_scale > room:
                raise _UnfitError(f"its amounts need more than {MAX_DIGITS} digits")
            return pa.decimal128(MAX_DIGITS, min(self.scale, room))
        if kind == "datetime":
            if len(self.zones) > 1:
                raise _UnfitError("it has times with a zone and times without")
            return pa.timestamp("us", "UTC" if any(self.zones or [column.zoned]) else None)
        if self.past_int64:
            raise _UnfitError("it holds an integer past 64 bits")
        return {"boolean": pa.bool_(), "integer": pa.int64(), "date": pa.date32()}[kind]

    def convert(self, texts: Any, to: Any) -> Any:
        if pa.types.is_decimal(to) and self.scale > to.scale:
            texts = _without_trailing_zeros(texts)
        return texts.cast(to)


def _digits(texts: Any) -> tuple[int, int]:
    """The most characters before the point, and the most after it."""
    point, length = pc.find_substring(texts, options=_POINT), pc.binary_length(texts)
    whole = pc.if_else(pc.less(point, _ZERO), length, point)
    return _largest(whole), max(_largest(pc.subtract(length, whole)) - 1, 0)


def _without_trailing_zeros(texts: Any) -> Any:
    return pc.replace_substring_regex(texts, r"\.0+$|(\.[0-9]*[1-9])0+$", r"\1")


def _largest(numbers: Any) -> int:
    return int(pc.max(numbers).as_py() or 0)


class Parquet:
    def __init__(self, spool: IO[bytes], compress_from: int = COMPRESS_FROM) -> None:
        self._spool, self._compress_from = spool, compress_from
        self._sizes: list[int] = []
        self._surveys: list[_Survey] = []

    def add(self, columns: Sequence[Column], batch: Sequence[Cells]) -> None:
        pairs = zip(self._surveys_of(columns), batch, strict=True)
        arrays = [survey.add(cells) for survey, cells in pairs]
        texts = pa.record_batch(arrays, names=[""] * len(arrays))
        sink = pa.BufferOutputStream()
        options = _PLAIN if self._spool.tell() < self._compress_from else _COMPRESSED
        with pa.ipc.new_stream(sink, texts.schema, options=options) as stream:
            stream.write_batch(texts)
        self._sizes.append(self._spool.write(sink.getvalue()))

    def finish(self, columns: Sequence[Column], file: IO[bytes]) -> list[str]:
        schema, notes = self._schema(columns)
        # Amounts seldom repeat, so a dictionary of them costs time and saves no space.
        repeating = [column.name for column in schema if not pa.types.is_decimal(column.type)]
        with pq.ParquetWriter(file, schema, use_dictionary=repeating) as writer:
            group, size = [], 0
            for batch in self._batches(schema):
                group.append(batch)
                size += batch.get_total_buffer_size()
                if size >= GROUP_BYTES:
                    writer.write_table(pa.Table.from_batches(group))
                    group, size = [], 0
            if group:
                writer.write_table(pa.Table.from_batches(group))
        return notes

    def table(self, columns: Sequence[Column]) -> tuple[Any, list[str]]:
        """What ``finish`` would write, in memory."""
        schema, notes = self._schema(columns)
        return pa.Table.from_batches(self._batches(schema), schema), notes

    def _surveys_of(self, columns: Sequence[Column]) -> list[_Survey]:
        self._surveys += [_Survey() for _ in columns[len(self._surveys) :]]
        return self._surveys

    def _schema(self, columns: Sequence[Column]) -> tuple[Any, list[str]]:
        types, notes = {}, []
        for index, survey in enumerate(self._surveys_of(columns)):
            column = columns[index]
            if survey.seems_too_wide:
                survey.measure_closely(t[index] for t in self._texts() if index < t.num_columns)
            try:
                types[column.name] = survey.arrow_type(column)
            except _UnfitError as reason:
                types[column.name] = pa.string()
                notes.append(f"column {column.name} is kept as text: {reason}")
        return pa.schema(types, metadata=_for_pandas(types)), notes

    def _texts(self) -> Iterator[Any]:
        self._spool.seek(0)
        for size in self._sizes:
            yield pa.ipc.open_stream(self._spool.read(size), options=_READING).read_next_batch()

    def _batches(self, schema: Any) -> Iterator[Any]:
        for texts in self._texts():
            known = zip(self._surveys, texts.columns, schema.types, strict=False)
            arrays = [survey.convert(array, to) for survey, array, to in known]
            arrays += [pa.nulls(len(texts), to) for to in schema.types[len(arrays) :]]
            yield pa.record_batch(arrays, schema=schema)


def _for_pandas(types: dict[str, Any]) -> dict[str, str]:
    """Unless told to use its nullable types, pandas reads integers with a gap as floats."""
    nullable = {pa.int64(): ("int64", "Int64"), pa.bool_(): ("bool", "boolean")}
    columns = [
        {"name": name, "field_name": name, "metadata": None}
        | dict(zip(("pandas_type", "numpy_type"), nullable[to], strict=True))
        for name, to in types.items()
        if to in nullable
    ]
    return {"pandas": json.dumps({"index_columns": [], "column_indexes": [], "columns": columns})}

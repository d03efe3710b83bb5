"""Excel workbooks. Amounts are numbers, and a twin sheet has the digits that Excel drops."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import IO, Any

from ..errors import ExportError
from ..text import counted
from . import xlsx_parts as xml
from .cells import FRACTIONS, Cells, Column, texts_of, types_in

SHEET_ROWS = 1_048_575
"""Under the header."""
SHEET_BYTES = 2**31 - 2**26
"""Past 2 GiB a zip file takes a form that not every spreadsheet opens."""
MAX_COLUMNS = 16_384
MAX_CHARACTERS = 32_767
MAX_DIGITS = 15
LONGEST_NUMBER = 300
"""In plain notation, so that it is within a double's range."""
# Excel counts a 29th of February 1900, so programs disagree on the days before this one.
FIRST_DAY = date(1900, 3, 1)

TITLE, EXACT_TITLE = "Rows", "Exact digits"
_DAY_ZERO = datetime(1899, 12, 30)
_WIDEST = 50
_NOT_PLAIN = re.compile("[ENI]")
"""An exponent of a thousand or more, NaN or Infinity."""


@dataclass
class _Sheet:
    """Its rows wait in the spool, because the header is written first and is only known last."""

    spool: IO[bytes]
    size: int = 0
    chunks: list[tuple[int, int]] = field(default_factory=list)
    """Where they are: each start, with its length."""

    def add(self, rows: bytes) -> None:
        if rows:
            self.chunks.append((self.spool.tell(), len(rows)))
            self.size += self.spool.write(rows)

    def __iter__(self) -> Iterator[bytes]:
        for start, length in self.chunks:
            self.spool.seek(start)
            yield self.spool.read(length)


@dataclass
class _Twins:
    """A sheet of rows, and the one that has its long amounts as text at the same addresses."""

    rows: _Sheet
    exact: _Sheet
    count: int = 0


class Workbook:
    def __init__(self, spool: IO[bytes]) -> None:
        self._spool = spool
        self._twins = [_Twins(_Sheet(spool), _Sheet(spool))]
        self._widths = Counter[str]()
        self._as_text, self._shortened = Counter[str](), Counter[str]()

    def add(self, columns: Sequence[Column], batch: Sequence[Cells]) -> None:
        shown, exact = zip(*map(self._render, columns, batch), strict=True)
        rows = list(map("".join, zip(*shown, strict=True)))
        blank = [xml.EMPTY] * len(rows)
        columns_of_digits = [cells or blank for cells in exact] if any(exact) else []
        self._place(rows, list(map("".join, zip(*columns_of_digits, strict=True))))

    def finish(self, columns: Sequence[Column], file: IO[bytes]) -> list[str]:
        if len(columns) > MAX_COLUMNS:
            raise ExportError(f"Excel holds {MAX_COLUMNS:,} columns, not {len(columns):,}")
        names = [column.name for column in columns]
        for number, name in enumerate(names, 1):
            _check_length(name, f"the name of column {number}")
        widths = [min(max(len(name), self._widths[name]), _WIDEST) + 4 for name in names]
        shown: dict[str, Iterable[bytes]] = {}
        exact: dict[str, Iterable[bytes]] = {}
        for number, twins in enumerate(self._twins, 1):
            suffix = f" {number}" * (number > 1)
            shown[TITLE + suffix] = xml.sheet(names, widths, twins.count, twins.rows)
            if twins.exact.size:
                exact[EXACT_TITLE + suffix] = xml.sheet(names, widths, twins.count, twins.exact)
        xml.write_book(file, shown | exact)
        return self._notes()

    def release(self) -> None:
        """It holds nothing but the spool."""

    def _notes(self) -> list[str]:
        notes = [
            f"column {name} has {counted(count, 'value')} that Excel cannot hold exactly, "
            "kept as text; sums in Excel skip text"
            for name, count in (+self._as_text).items()
        ] + [
            f"column {name} has {counted(count, 'amount')} past Excel's {MAX_DIGITS} digits, "
            f"kept in full at the same address on the sheet {EXACT_TITLE!r}"
            for name, count in (+self._shortened).items()
        ]
        if (sheets := len(self._twins)) > 1:
            notes.append(f"the rows are more than a sheet holds, so they are on {sheets} sheets")
        return notes

    def _place(self, rows: list[str], exact: list[str]) -> None:
        while rows:
            twins = self._twins[-1]
            room = SHEET_ROWS - twins.count
            shown, digits = (xml.rows_of(twins.count + 2, each[:room]) for each in (rows, exact))
            size = max(twins.rows.size + len(shown), twins.exact.size + len(digits))
            if twins.count and (not room or size > SHEET_BYTES):
                self._twins.append(_Twins(_Sheet(self._spool), _Sheet(self._spool)))
                continue
            twins.rows.add(shown)
            twins.exact.add(digits)
            twins.count += min(len(rows), room)
            rows, exact = rows[room:], exact[room:]

    def _render(self, column: Column, cells: Cells) -> tuple[list[str], list[str]]:
        """Each cell's XML, and that of its twin. There are no twins if no amount is long."""
        types = types_in(cells)
        texts = texts_of(cells, types)
        self._measure(column, texts)
        amounts = FRACTIONS | {int} if column.kind == "decimal" else FRACTIONS
        exact: list[str] = []
        if types <= amounts:
            shown, exact = _amount_cells(texts)
        elif len(types) == 1:
            # A report repeats its codes and dates, so each is rendered once.
            distinct = dict(zip(texts, cells, strict=True))
            made = {text: _cell(value, text) for text, value in distinct.items()}
            shown = list(map(made.__getitem__, texts))
        else:
            pairs = list(zip(cells, texts, strict=True))
            shown, exact = _amount_cells([t if type(v) in amounts else None for v, t in pairs])
            for row, (value, text) in enumerate(pairs):
                if type(value) not in amounts:
                    shown[row] = _cell(value, text)
        if types - {str} and xml.has_text("".join(shown)):
            each = zip(cells, shown, strict=True)
            self._as_text[column.name] += sum(
                isinstance(value, int | float | Decimal | date) and xml.has_text(cell)
                for value, cell in each
            )
        long = len(exact) - exact.count(xml.EMPTY)
        self._shortened[column.name] += long
        return shown, exact if long else []

    def _measure(self, column: Column, texts: Sequence[str | None]) -> None:
        longest = max(map(len, filter(None, texts)), default=0)
        self._widths[column.name] = max(self._widths[column.name], longest)
        if longest > MAX_CHARACTERS // 2:
            for row, text in enumerate(texts, sum(twins.count for twins in self._twins) + 1):
                _check_length(text or "", f"row {row:,} of column {column.name[:80]}")


def _check_length(text: str, place: str) -> None:
    length = len(text.encode("utf-16-le")) // 2
    if length > MAX_CHARACTERS:
        raise ExportError(
            f"{place} has {length:,} characters, and a cell of Excel holds {MAX_CHARACTERS:,}; "
            "export to .csv, .jsonl or .parquet"
        )


def _amount_cells(texts: Sequence[str | None]) -> tuple[list[str], list[str]]:
    """The cells and their twins, a column at a time: amounts seldom repeat."""
    shown = xml.amount_cells(texts)
    exact = xml.digits_cells(
        [t if t and len(t.replace(".", "").strip("-0")) > MAX_DIGITS else None for t in texts]
    )
    given = list(filter(None, texts))
    if _NOT_PLAIN.search("".join(given)) or max(map(len, given), default=0) > LONGEST_NUMBER:
        for row, text in enumerate(texts):
            if text and (_NOT_PLAIN.search(text) or len(text) > LONGEST_NUMBER):
                shown[row], exact[row] = xml.text_cell(text), xml.EMPTY
    return shown, exact


def _cell(value: Any, text: str | None) -> str:
    """Text where Excel would change the value. A long integer is an id, which nobody sums."""
    if text is None:
        return xml.EMPTY
    kind = type(value)
    if kind is bool:
        return xml.boolean_cell(value)
    if kind is int and abs(value) < 10**MAX_DIGITS:
        return xml.number_cell(text, xml.WHOLE)
    if kind is date and value >= FIRST_DAY:
        return xml.number_cell(str((value - _DAY_ZERO.date()).days), xml.DAY)
    is_moment = kind is datetime and not value.tzinfo and not value.microsecond % 1000
    if is_moment and value.date() >= FIRST_DAY:
        days = (value - _DAY_ZERO) / timedelta(days=1)
        return xml.number_cell(repr(days), xml.MILLISECONDS if value.microsecond else xml.SECONDS)
    return xml.text_cell(text)

"""Excel workbooks. Amounts are numbers, and the digits that Excel drops are on a sheet apart."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import IO, Any

from ..errors import ExportError
from . import xlsx_parts as xml
from .cells import FRACTIONS, Cells, Column, PlainAmounts, counted, texts_of, types_in

SHEET_ROWS = 1_048_575
"""Under the header."""
SHEET_BYTES = 2**31 - 2**26
"""Past 2 GiB a zip file takes a form that not every spreadsheet opens."""
MAX_COLUMNS = 16_384
MAX_CHARACTERS = 32_767
MAX_DIGITS = 15
MAX_EXPONENT = 300
# Excel counts a 29th of February 1900, so programs disagree on the days before this one.
FIRST_DAY = date(1900, 3, 1)

EXACT_TITLE = "Exact digits"
_EXACT_NAMES = ["sheet", "cell", "column", "exact"]
_DAY_ZERO = datetime(1899, 12, 30)
_WIDEST = 50


@dataclass
class _Sheet:
    title: str
    count: int = 0
    size: int = 0
    chunks: list[tuple[int, int]] = field(default_factory=list)
    """Where its rows are in the spool: each start, with its length."""


class _Sheets:
    """One table, on as many sheets as it takes.

    Rows wait in the spool, because the header is written first and is only known last.
    """

    def __init__(self, title: str, spool: IO[bytes]) -> None:
        self.sheets = [_Sheet(title)]
        self._spool = spool
        self._widths = Counter[int]()

    def widen(self, index: int, width: int) -> None:
        self._widths[index] = max(self._widths[index], width)

    def add(self, rows: list[tuple[str, ...]]) -> list[tuple[str, int]]:
        """Spool rows of cells, and give the sheet and the number that each one got."""
        places: list[tuple[str, int]] = []
        while len(places) < len(rows):
            sheet = self.sheets[-1]
            part = rows[len(places) : len(places) + SHEET_ROWS - sheet.count]
            data = xml.rows_of(sheet.count + 2, part)
            if sheet.count and (not part or sheet.size + len(data) > SHEET_BYTES):
                self.sheets.append(_Sheet(f"{self.sheets[0].title} {len(self.sheets) + 1}"))
                continue
            sheet.chunks.append((self._spool.tell(), len(data)))
            self._spool.write(data)
            places += [(sheet.title, sheet.count + 2 + row) for row in range(len(part))]
            sheet.count += len(part)
            sheet.size += len(data)
        return places

    def parts(self, names: Sequence[str]) -> dict[str, Iterable[bytes]]:
        widths = [min(max(len(n), self._widths[i]), _WIDEST) + 2 for i, n in enumerate(names)]
        return {s.title: xml.sheet(names, widths, s.count, self._read(s)) for s in self.sheets}

    def _read(self, sheet: _Sheet) -> Iterator[bytes]:
        for start, length in sheet.chunks:
            self._spool.seek(start)
            yield self._spool.read(length)


class Workbook:
    def __init__(self, spool: IO[bytes]) -> None:
        self._rows, self._exact = _Sheets("Rows", spool), _Sheets(EXACT_TITLE, spool)
        self._count = 0
        self._as_text, self._shortened = Counter[str](), Counter[str]()

    def add(self, columns: Sequence[Column], batch: Sequence[Cells]) -> None:
        rendered, long_amounts = [], []
        for index, (column, cells) in enumerate(zip(columns, batch, strict=True)):
            types = types_in(cells)
            texts = texts_of(cells, types)
            self._measure(index, column, texts)
            xml_cells, shortened = self._render(column, cells, types, texts)
            rendered.append(xml_cells)
            long_amounts += [(row, index, str(texts[row])) for row in shortened]
        places = self._rows.add(list(zip(*rendered, strict=True)))
        self._count += len(places)
        self._keep_exact(columns, places, sorted(long_amounts))

    def finish(self, columns: Sequence[Column], file: IO[bytes]) -> list[str]:
        if len(columns) > MAX_COLUMNS:
            raise ExportError(f"Excel holds {MAX_COLUMNS:,} columns, not {len(columns):,}")
        for number, column in enumerate(columns, 1):
            _check_length(column.name, f"the name of column {number}")
        sheets = self._rows.parts([column.name for column in columns])
        xml.write_book(file, sheets | (self._exact.parts(_EXACT_NAMES) if self._shortened else {}))
        notes = [
            f"column {name} has {counted(count, 'value')} that Excel cannot hold exactly, "
            "kept as text; sums in Excel skip text"
            for name, count in self._as_text.items()
        ] + [
            f"column {name} has {counted(count, 'amount')} past Excel's {MAX_DIGITS} digits; "
            f"the sheet {EXACT_TITLE!r} has them in full"
            for name, count in self._shortened.items()
        ]
        if len(sheets) > 1:
            notes.append(
                f"the rows are more than a sheet holds, so they are on {len(sheets)} sheets"
            )
        return notes

    def release(self) -> None:
        """It holds nothing but the spool."""

    def _measure(self, index: int, column: Column, texts: Sequence[str | None]) -> None:
        longest = max(map(len, filter(None, texts)), default=0)
        self._rows.widen(index, longest)
        if longest > MAX_CHARACTERS // 2:
            for row, text in enumerate(texts, self._count + 1):
                _check_length(text or "", f"row {row:,} of column {column.name[:80]}")

    def _render(
        self, column: Column, cells: Cells, types: set[type], texts: Sequence[Any]
    ) -> tuple[list[str], list[int]]:
        """The XML of each cell, and the rows whose amounts have more digits than Excel keeps."""
        # Each text is rendered once, as reports repeat themselves. Among mixed types a text does
        # not tell its value. A plain amount's tells all, so no Decimal is made for it.
        keys = texts if len(types) < 2 else list(zip(texts, map(type, cells), strict=True))
        values = [Decimal()] * len(cells) if isinstance(cells, PlainAmounts) else cells
        distinct = dict(zip(keys, zip(texts, values, strict=True), strict=True))
        made, as_text, long = {}, set(), set()
        for key, (text, value) in distinct.items():
            if value is None:
                cell = xml.EMPTY
            elif type(value) is str:
                cell = xml.text_cell(text)
            elif type(value) in FRACTIONS or type(value) is int and column.kind == "decimal":
                if (cell := _amount_cell(text)) and len(text) > MAX_DIGITS and _is_long(text):
                    long.add(key)
            else:
                cell = _typed_cell(value, text)
            if not cell and isinstance(value, int | float | Decimal | date):
                as_text.add(key)
            made[key] = cell or xml.text_cell(text)
        if as_text:
            self._as_text[column.name] += sum(key in as_text for key in keys)
        shortened = [row for row, key in enumerate(keys) if key in long] if long else []
        return list(map(made.__getitem__, keys)), shortened

    def _keep_exact(
        self,
        columns: Sequence[Column],
        places: list[tuple[str, int]],
        amounts: list[tuple[int, int, str]],
    ) -> None:
        rows = []
        for row, index, text in amounts:
            (title, number), name = places[row], columns[index].name
            rows.append((title, f"{xml.letters_of(index)}{number}", name, text))
            self._shortened[name] += 1
        for index, texts in enumerate(zip(*rows, strict=True)):
            self._exact.widen(index, max(map(len, texts)))
        self._exact.add([tuple(map(xml.text_cell, row)) for row in rows])


def _check_length(text: str, place: str) -> None:
    length = len(text.encode("utf-16-le")) // 2
    if length > MAX_CHARACTERS:
        raise ExportError(
            f"{place} has {length:,} characters, and a cell of Excel holds {MAX_CHARACTERS:,}; "
            "export to .csv, .jsonl or .parquet"
        )


def _amount_cell(text: str) -> str:
    """Shown with the decimals that came and that Excel has. Empty for what is no double."""
    whole, _, decimals = text.partition(".")
    if len(text) <= MAX_DIGITS and text[-1].isdigit() and "E" not in text:
        return xml.number_cell(text, xml.WHOLE + len(decimals))
    amount = Decimal(text)
    if not amount.is_finite() or amount and abs(amount.adjusted()) > MAX_EXPONENT:
        return ""
    shown = min(len(decimals), max(MAX_DIGITS - 1 - amount.adjusted(), 0))
    if max(shown, len(whole)) > xml.MOST_DECIMALS_SHOWN or "E" in text:
        return xml.number_cell(f"{amount:E}" if amount else "0", xml.SCIENTIFIC)
    return xml.number_cell(text, xml.WHOLE + shown)


def _is_long(text: str) -> bool:
    return len(text.replace(".", "").strip("-0")) > MAX_DIGITS


def _typed_cell(value: Any, text: str) -> str:
    """Empty where Excel would change the value. A long integer is an id, which nobody sums."""
    if isinstance(value, bool):
        return xml.boolean_cell(value)
    if isinstance(value, int):
        return xml.number_cell(text, xml.WHOLE) if abs(value) < 10**MAX_DIGITS else ""
    if type(value) is date and value >= FIRST_DAY:
        return xml.number_cell(str((value - _DAY_ZERO.date()).days), xml.DAY)
    if type(value) is not datetime or value.tzinfo or value.microsecond % 1000:
        return ""
    style = xml.MILLISECONDS if value.microsecond else xml.SECONDS
    days = (value - _DAY_ZERO) / timedelta(days=1)
    return xml.number_cell(repr(days), style) if value.date() >= FIRST_DAY else ""

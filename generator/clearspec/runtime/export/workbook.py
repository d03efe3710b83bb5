"""Excel workbooks. A cell is a number or a date only where Excel holds that value exactly."""

import pickle
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import IO, Any

import xlsxwriter  # type: ignore[import-untyped, unused-ignore]
from xlsxwriter.exceptions import FileCreateError  # type: ignore[import-untyped, unused-ignore]

from ..errors import ExportError
from .cells import Cells, Column, as_json, text_of, texts_of, types_in

SHEET_ROWS = 1_048_575
"""Under the header."""
MAX_COLUMNS = 16_384
MAX_CHARACTERS = 32_767
MAX_DIGITS = 15
# Excel counts a 29th of February 1900, so programs disagree on the days before this one.
FIRST_DAY = date(1900, 3, 1)

_WIDEST = 50
_MOST_DECIMALS_SHOWN = 30


class Workbook:
    """Rows wait in the spool, because the header is written first and is only known last."""

    def __init__(self, spool: IO[bytes]) -> None:
        self._spool = spool
        self._batches = self._count = 0
        self._widths: dict[str, int] = {}

    def add(self, columns: Sequence[Column], batch: Sequence[Cells]) -> None:
        for column, cells in zip(columns, batch, strict=True):
            texts = texts_of(cells, types_in(cells))
            longest = max(map(len, filter(None, texts)), default=0)
            self._widths[column.name] = max(longest, self._widths.get(column.name, 0))
            if longest > MAX_CHARACTERS // 2:
                for row, text in enumerate(texts, self._count + 1):
                    _check_length(text or "", f"row {row:,} of column {column.name[:80]}")
        pickle.dump(batch, self._spool, pickle.HIGHEST_PROTOCOL)
        self._batches += 1
        self._count += len(batch[0])

    def finish(self, columns: Sequence[Column], file: IO[bytes]) -> list[str]:
        if len(columns) > MAX_COLUMNS:
            raise ExportError(f"Excel holds {MAX_COLUMNS:,} columns, not {len(columns):,}")
        for number, column in enumerate(columns, 1):
            _check_length(column.name, f"the name of column {number}")
        beside = Path(file.name)
        with tempfile.TemporaryDirectory(".sheets", beside.name, beside.parent) as folder:
            sheets = _Sheets(file, folder, columns, self._widths)
            try:
                for row in self._rows():
                    sheets.write(row)
                return sheets.close()
            finally:
                sheets.release()

    def _rows(self) -> Iterator[tuple[Any, ...]]:
        self._spool.seek(0)
        for _ in range(self._batches):
            # The spool has no name, and holds only what `add` put there.
            yield from zip(*pickle.load(self._spool), strict=True)


def _check_length(text: str, place: str) -> None:
    length = len(text.encode("utf-16-le")) // 2
    if length > MAX_CHARACTERS:
        raise ExportError(
            f"{place} has {length:,} characters, and a cell of Excel holds {MAX_CHARACTERS:,}; "
            "export to .csv, .jsonl or .parquet"
        )


class _Detachable:
    """After a failure XlsxWriter leaves its zip open, which writes again when it is collected."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file: IO[bytes] | None = file
        self._position = 0

    def write(self, data: bytes) -> int:
        self._position += len(data)
        return self.file.write(data) if self.file else len(data)

    def seek(self, position: int) -> int:
        self._position = position
        return self.file.seek(position) if self.file else position

    def tell(self) -> int:
        return self._position

    def flush(self) -> None:
        """The file is flushed by its owner."""


class _Sheets:
    def __init__(
        self, file: IO[bytes], folder: str, columns: Sequence[Column], widths: dict[str, int]
    ) -> None:
        self._output = _Detachable(file)
        options = {"constant_memory": True, "tmpdir": folder, "use_zip64": True}
        self._book = xlsxwriter.Workbook(self._output, options)
        # A fixed date, so that the same rows give the same bytes.
        self._book.set_properties({"created": datetime(1980, 1, 1)})
        self._columns, self._widths = columns, widths
        # With this flag text stays text even when someone edits the cell.
        self._text = self._book.add_format({"quote_prefix": True})
        self._heading = self._book.add_format({"quote_prefix": True, "bold": True})
        self._formats: dict[str, Any] = {}
        self._as_text = Counter[int]()
        self._start_sheet()

    def _start_sheet(self) -> None:
        number = len(self._book.worksheets()) + 1
        self._sheet = self._book.add_worksheet("Rows" if number == 1 else f"Rows {number}")
        self._sheet.freeze_panes(1, 0)
        self._row = 0
        for index, column in enumerate(self._columns):
            width = max(len(column.name), self._widths.get(column.name, 0))
            self._sheet.set_column(index, index, min(width, _WIDEST) + 2)
            self._write_text(index, column.name, self._heading)

    def write(self, row: tuple[Any, ...]) -> None:
        if self._row == SHEET_ROWS:
            self._start_sheet()
        self._row += 1
        for index, value in enumerate(row):
            if isinstance(value, str):
                self._write_text(index, value, self._text)
            elif value is not None and not self._write_typed(index, value):
                self._write_text(index, text_of(value), self._text)
                self._as_text[index] += isinstance(value, int | float | Decimal | date)
        if row.count(None) == len(row):
            self._sheet.write_blank(self._row, 0, None, self._text)  # It is still a row.

    def _write_text(self, index: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own markup, and copy it unescaped.
            self._sheet.write_rich_string(self._row, index, text[:1], text[1:2], text[2:], style)
        else:
            self._sheet.write_string(self._row, index, text, style)

    def _write_typed(self, index: int, value: Any) -> bool:
        if isinstance(value, bool):
            self._sheet.write_boolean(self._row, index, value)
        elif isinstance(value, date) and (pattern := _date_pattern(value)):
            self._sheet.write_datetime(self._row, index, value, self._format(pattern))
        elif isinstance(value, int | float | Decimal):
            number = Decimal(as_json(value))
            if not (pattern := _number_pattern(number)):
                return False
            # As a Decimal its own digits reach the file, and not those of the nearest float.
            self._sheet.write_number(self._row, index, number, self._format(pattern))
        else:
            return False
        return True

    def _format(self, pattern: str) -> Any:
        if pattern not in self._formats:
            self._formats[pattern] = self._book.add_format({"num_format": pattern})
        return self._formats[pattern]

    def close(self) -> list[str]:
        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None
        notes = [
            f"column {self._columns[index].name} has {count:,} value{'s' * (count > 1)} that Excel "
            "cannot hold exactly, kept as text; sums in Excel skip text"
            for index, count in sorted(self._as_text.items())
            if count
        ]
        if (sheets := len(self._book.worksheets())) > 1:
            notes.append(f"a sheet holds {SHEET_ROWS:,} rows, so they are on {sheets} sheets")
        return notes

    def release(self) -> None:
        """Windows does not remove the sheets' temporary files while they are open."""
        self._output.file = None
        for sheet in self._book.worksheets():
            for handle in (sheet.row_data_fh, sheet.fh):
                with suppress(OSError):
                    if handle:
                        handle.close()


def _number_pattern(number: Decimal) -> str | None:
    """The format that shows every digit, or None where Excel would change the number."""
    _, digits, exponent = number.as_tuple()
    if not isinstance(exponent, int) or any(digits[MAX_DIGITS:]) or abs(number.adjusted()) > 300:
        return None
    if max(-exponent, exponent) > _MOST_DECIMALS_SHOWN:
        return "0.00000000000000E+00"
    return "0." + "0" * -exponent if exponent < 0 else "0"


def _date_pattern(value: date) -> str | None:
    if not isinstance(value, datetime):
        return "yyyy-mm-dd" if value >= FIRST_DAY else None
    if value.tzinfo or value.microsecond % 1000 or value.date() < FIRST_DAY:
        return None
    return "yyyy-mm-dd hh:mm:ss" + ".000" * bool(value.microsecond)

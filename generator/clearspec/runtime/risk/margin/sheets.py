"""Finds a table in a CSV or xlsx file, under whatever title stands above it."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice, pairwise

from ...catalog import extra
from .inputs import MEGABYTE, FilePath, MarginInputError, as_text, quoted, read_bytes, tidy

MAX_BYTES = 128 * MEGABYTE
MAX_UNPACKED_BYTES = 512 * MEGABYTE
MAX_ROWS = 2_000_000
MAX_CELLS = 30_000_000
_TITLE_ROWS = 50
_DELIMITERS = ";,\t|"
_TOO_WIDE = (
    "has more cells than the header. "
    "A value that holds the separator needs quotes; a column needs a heading."
)

Cell = str | Decimal
Row = tuple[int, Sequence[Cell]]


@dataclass(frozen=True)
class Layout:
    """The headings that each column may have, best first, and what makes a header whole."""

    headings: Mapping[str, Sequence[str]]
    is_whole: Callable[[set[str]], bool]
    expected: str

    def columns_in(self, cells: Sequence[Cell]) -> dict[str, list[int]]:
        words = [plain(str(cell)) for cell in cells]
        columns = {}
        for column, headings in self.headings.items():
            if best := next((heading for heading in headings if heading in words), None):
                columns[column] = [index for index, word in enumerate(words) if word == best]
        return columns


@dataclass(frozen=True)
class Table:
    """Rows with their numbers in the file. Those below the header are as wide as it is."""

    origin: str
    above: list[Row]
    header: Sequence[Cell]
    columns: dict[str, int]
    rows: list[Row]

    def place(self, number: int) -> str:
        return f"{self.origin}, row {number}"


def plain(text: str) -> str:
    """A heading's or a keyword's letters and digits, without case, accents or "de"."""
    letters = unicodedata.normalize("NFKD", text[:100]).encode("ascii", "ignore").decode().lower()
    return "".join(word for word in re.findall("[a-z0-9]+", letters) if word != "de")


def read_table(path: FilePath, layout: Layout, sheet: str | None = None) -> Table:
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise MarginInputError(
            f"{path}: is an old .xls workbook, or has a password. Save it as plain .xlsx or .csv."
        )
    if data.startswith(b"PK\x03\x04"):
        table = _from_workbook(path, data, layout, sheet)
    elif sheet is not None:
        raise MarginInputError(f"{path}: is not a workbook, so it has no sheet {quoted(sheet)}")
    else:
        table = _from_text(path, as_text(path, data), layout)
    if table is None:
        raise MarginInputError(
            f"{path}: no header in the first {_TITLE_ROWS} rows. It needs {layout.expected}."
        )
    return table


def _from_text(path: FilePath, text: str, layout: Layout) -> Table | None:
    lines = text.split("\n", _TITLE_ROWS)[:_TITLE_ROWS]
    for delimiter in _DELIMITERS:
        # A title is free text, so each line is split alone and a stray quote in it does no harm.
        head = [next(csv.reader([line[:100_000]], delimiter=delimiter), []) for line in lines]
        at = _header_among(head, layout)
        if at is not None:
            above: list[Row] = list(enumerate(head[:at], 1))
            rows = _text_rows(path, text, delimiter, at + 1, len(head[at]))
            return _table(str(path), above, head[at], rows, layout)
    return None


def _text_rows(path: FilePath, text: str, delimiter: str, skip: int, width: int) -> Iterator[Row]:
    # Ctrl-Z ends the files of some old Windows programs.
    lines = islice(io.StringIO(text.rstrip("\x1a\n")), skip, None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = skip + 1
    try:
        for cells in reader:
            last = skip + reader.line_num
            if last > number and any("\n" in c and c.count(delimiter) >= width - 1 for c in cells):
                raise csv.Error("a quoted cell holds what looks like further rows")
            if delimiter == "," and len(cells) > width and _has_split_number(cells):
                raise MarginInputError(f"{path}, row {number}: {_TOO_WIDE}")
            yield number, cells
            number = last + 1
    except csv.Error as error:
        raise MarginInputError(f"{path}, row {number}: check its quotes ({error})") from None


def _has_split_number(cells: Sequence[str]) -> bool:
    """Whether two cells may be one number, as in 1,200. A mere trailing comma is harmless."""
    return any(left[-1:].isdigit() and right[:1].isdigit() for left, right in pairwise(cells))


def _from_workbook(path: FilePath, data: bytes, layout: Layout, sheet: str | None) -> Table | None:
    with extra("risk"):
        import openpyxl  # type: ignore[import-untyped, unused-ignore]

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                limit = MAX_UNPACKED_BYTES // MEGABYTE
                raise MarginInputError(f"{path}: unpacks to more than the limit of {limit} MB")
            # openpyxl warns of styles and extensions that it skips; none holds a value.
            warnings.filterwarnings("ignore", module="openpyxl")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            if sheet is not None and sheet not in book.sheetnames:
                names = ", ".join(map(quoted, book.sheetnames))
                raise MarginInputError(f"{path}: has no sheet {quoted(sheet)}, only {names}")
            found = {}
            for page in book.worksheets if sheet is None else [book[sheet]]:
                # Some writers state a wrong size, which would cut the sheet short.
                page.reset_dimensions()
                rows = enumerate(([*map(_cell, row)] for row in page.values), 1)
                if table := _from_sheet(f"{path}, sheet {quoted(page.title)}", rows, layout):
                    found[page.title] = table
    except MarginInputError:
        raise
    except Exception as error:  # A damaged workbook fails in many ways, in zip, XML or openpyxl.
        raise MarginInputError(f"{path}: is not a readable .xlsx file: {quoted(error)}") from None
    if len(found) > 1:
        names = ", ".join(map(quoted, found))
        raise MarginInputError(
            f"{path}: the sheets {names} all have a header. Choose with --sheet."
        )
    return next(iter(found.values()), None)


def _cell(value: object) -> Cell:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    # A spreadsheet keeps 15 digits; those past them are noise from its binary arithmetic.
    return Decimal(value if isinstance(value, int) else f"{value:.15g}")


def _from_sheet(origin: str, rows: Iterator[Row], layout: Layout) -> Table | None:
    above: list[Row] = []
    for number, cells in islice(rows, _TITLE_ROWS):
        if _header_among([cells], layout) is not None:
            return _table(origin, above, cells, rows, layout)
        above.append((number, cells))
    return None


def _header_among(rows: Sequence[Sequence[Cell]], layout: Layout) -> int | None:
    whole = (at for at, cells in enumerate(rows) if layout.is_whole(set(layout.columns_in(cells))))
    return next(whole, None)


def _table(
    origin: str, above: list[Row], header: Sequence[Cell], rows: Iterator[Row], layout: Layout
) -> Table:
    columns = layout.columns_in(header)
    table = Table(origin, above, header, {name: at[0] for name, at in columns.items()}, [])
    for first, *others in columns.values():
        if others:
            place = table.place(len(above) + 1)
            raise MarginInputError(f"{place}: two columns are headed {quoted(header[first])}")
    width = len(header)
    named = max(at for at, heading in enumerate(header, 1) if str(heading).strip())
    cells_read = 0
    for number, raw in rows:
        cells_read += max(len(raw), width)
        if number > MAX_ROWS or cells_read > MAX_CELLS:
            raise MarginInputError(
                f"{origin}: is past the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells"
            )
        cells = [tidy(cell) if isinstance(cell, str) else cell for cell in raw]
        if any(cell != "" for cell in cells[named:]):
            raise MarginInputError(f"{table.place(number)}: {_TOO_WIDE}")
        if cells.count("") < len(cells):
            table.rows.append((number, (*cells, *[""] * (width - len(cells)))))
    return table

"""Finds a table in a file, under whatever title stands above it."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from pathlib import Path

from ...catalog import extra
from ...export.workbook import EXACT_TITLE
from . import exports
from .inputs import MEGABYTE, FilePath, MarginInputError, as_text, lines_of, quoted, read_bytes
from .table import IGNORE, TOO_WIDE, Choices, Layout, Row, Table, as_cell

MAX_BYTES = 128 * MEGABYTE
MAX_UNPACKED_BYTES = 128 * MEGABYTE
LIST = "list"
"""In a layout, a column whose cells hold further rows as JSON."""

_TITLE_ROWS = 50
_DELIMITERS = ";,\t|"
_JSON_READERS = {".json": exports.from_json, ".jsonl": exports.from_json_lines}


def read_table(path: FilePath, layout: Layout, choices: Choices) -> Table:
    """From CSV, xlsx, Parquet, JSON Lines or JSON."""
    layout.check(choices)
    table = _from_file(path, layout, choices)
    while table and LIST in table.columns:
        table = _from_export(
            table.origin, exports.exploded(table, table.columns[LIST]), layout, choices
        )
    if table is None:
        raise MarginInputError(
            f"{path}: no header in the first {_TITLE_ROWS} rows, or no rows. It needs "
            f"{layout.expected}. For another heading, give "
            f'--column "{layout.prefix}HEADING=COLUMN", '
            f"where COLUMN is one of: {', '.join([*layout.headings, IGNORE])}."
        )
    table.check_choices()
    return table


def _from_file(path: FilePath, layout: Layout, choices: Choices) -> Table | None:
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise MarginInputError(
            f"{path}: is an old .xls workbook, or has a password. Save it as plain .xlsx or .csv."
        )
    if data.startswith(b"PK\x03\x04"):
        return _from_workbook(path, data, layout, choices)
    if choices.sheet is not None:
        sheet = quoted(choices.sheet)
        raise MarginInputError(f"{path}: is not a workbook, so it has no sheet {sheet}")
    if data.startswith(b"PAR1"):
        return _from_export(str(path), exports.from_parquet(path, data), layout, choices)
    text = as_text(path, data)
    del data
    if read_json := _JSON_READERS.get(Path(path).suffix.lower()):
        return _from_export(str(path), read_json(path, text), layout, choices)
    return _from_text(path, text, layout, choices)


def _from_export(
    origin: str, found: exports.Found, layout: Layout, choices: Choices
) -> Table | None:
    header, rows = found
    is_header = layout.is_header(header, choices)
    return Table(origin, [], header, rows, layout, choices) if is_header else None


def _from_text(path: FilePath, text: str, layout: Layout, choices: Choices) -> Table | None:
    lines = text.split("\n", _TITLE_ROWS)[:_TITLE_ROWS]
    # A list of accounts in one cell is far longer than the csv module takes by default.
    csv.field_size_limit(max(csv.field_size_limit(), MAX_BYTES))
    for delimiter in _DELIMITERS:
        # A title is free text, so each line is split alone and a stray quote in it does no harm.
        head = [next(csv.reader([line[:100_000]], delimiter=delimiter), []) for line in lines]
        for at, header in enumerate(head):
            if layout.is_header(header, choices):
                above: list[Row] = list(enumerate(head[:at], 1))
                rows = _text_rows(path, text, delimiter, at + 1, len(header))
                return Table(str(path), above, header, rows, layout, choices)
    return None


def _text_rows(path: FilePath, text: str, delimiter: str, skip: int, width: int) -> Iterator[Row]:
    # Ctrl-Z ends the files of some old Windows programs.
    lines = islice(lines_of(text.rstrip("\x1a\n")), skip, None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = skip + 1
    try:
        for cells in reader:
            last = skip + reader.line_num
            if last > number and any("\n" in c and c.count(delimiter) >= width - 1 for c in cells):
                raise csv.Error("a quoted cell holds what looks like further rows")
            if delimiter == "," and len(cells) > width and _has_split_number(cells):
                raise MarginInputError(f"{path}, row {number}: {TOO_WIDE}")
            yield number, cells
            number = last + 1
    except csv.Error as error:
        raise MarginInputError(f"{path}, row {number}: check its quotes ({error})") from None


def _has_split_number(cells: Sequence[str]) -> bool:
    """Whether two cells may be one number, as in 1,200. A mere trailing comma is harmless."""
    return any(left[-1:].isdigit() and right[:1].isdigit() for left, right in pairwise(cells))


def _from_workbook(path: FilePath, data: bytes, layout: Layout, choices: Choices) -> Table | None:
    with extra("risk"):
        import openpyxl  # type: ignore[import-untyped, unused-ignore]

    sheet = choices.sheet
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
            # An export repeats its header above the full digits of amounts that have over 15.
            pages = [page for page in book.worksheets if not page.title.startswith(EXACT_TITLE)]
            for page in pages if sheet is None else [book[sheet]]:
                # Some writers state a wrong size, which would cut the sheet short.
                page.reset_dimensions()
                rows = enumerate(([*map(as_cell, row)] for row in page.values), 1)
                origin = f"{path}, sheet {quoted(page.title)}"
                if table := _from_sheet(origin, rows, layout, choices):
                    found[page.title] = table
    except MarginInputError:
        raise
    except Exception as error:  # A damaged workbook fails in many ways, in zip, XML or openpyxl.
        raise MarginInputError(f"{path}: is not a readable .xlsx file: {quoted(error)}") from None
    if len(found) > 1:
        names = ", ".join(map(quoted, found))
        raise MarginInputError(
            f"{path}: the sheets {names} all have a header. "
            f"Choose with --sheet {layout.prefix}NAME."
        )
    return next(iter(found.values()), None)


def _from_sheet(origin: str, rows: Iterator[Row], layout: Layout, choices: Choices) -> Table | None:
    above: list[Row] = []
    for number, cells in islice(rows, _TITLE_ROWS):
        if layout.is_header(cells, choices):
            return Table(origin, above, cells, rows, layout, choices)
        above.append((number, cells))
    return None

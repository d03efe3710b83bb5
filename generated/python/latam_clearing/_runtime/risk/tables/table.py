"""A table, and which of its columns is read as what."""

import datetime
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache

from ...errors import UsageError
from ...text import did_you_mean
from .inputs import MarginInputError, Problems, quoted, some, tidy
from .numbers import DecimalMark, shown_mark
from .vocabulary import plain

MAX_ROWS = 2_000_000
MAX_CELLS = 30_000_000
IGNORE = "ignore"
TOO_WIDE = (
    "has more cells than the header. "
    "A value that holds the separator needs quotes; a column needs a heading."
)
# Its parts are whole words, unlike those of an abbreviated heading.
_PATH = re.compile(r"(?:\w{5,}\.)+(\w+)")

Cell = str | Decimal
Row = tuple[int, Sequence[Cell]]


@dataclass(frozen=True)
class Choices:
    """What a user says about a file. ``columns`` maps a heading to a column, or to ``ignore``."""

    decimal_mark: DecimalMark | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    day: datetime.date | None = None

    def column_for(self, heading: str) -> str | None:
        return next((to for name, to in self.columns.items() if is_named(heading, name)), None)


def is_named(heading: str, name: str) -> bool:
    return tidy(heading) == tidy(name) or plain(name) in spellings(heading)


def spellings(heading: str) -> set[str]:
    """An export heads a nested field with its path, and the last part says what it is."""
    path = _PATH.fullmatch(heading.strip())
    return {plain(heading), plain(heading).replace("$", ""), plain(path[1]) if path else ""} - {""}


@dataclass(frozen=True)
class Layout:
    """The headings that each column may have, best first, and what makes a header whole."""

    headings: Mapping[str, Sequence[str]]
    is_whole: Callable[[set[str]], bool]
    expected: str
    prefix: str = ""
    """What names this file in an option that several files share, such as ``prices:``."""
    harmless: Sequence[str] = ()
    """Headings of columns that cannot bear on the result, whatever they hold."""
    most_rows: int = MAX_ROWS

    def columns_in(self, cells: Sequence[Cell], choices: Choices) -> dict[str, list[int]]:
        columns: dict[str, list[int]] = {}
        free = {}
        for at, heading in enumerate(map(str, cells)):
            if chosen := choices.column_for(heading):
                columns.setdefault(chosen, []).append(at)
            else:
                free[at] = spellings(heading)
        present = set().union(*free.values())
        for column, headings in self.headings.items():
            best = next((heading for heading in headings if heading in present), None)
            if best and column not in columns:
                columns[column] = [at for at, names in free.items() if best in names]
                present.difference_update(*(free.pop(at) for at in columns[column]))
        return columns

    def is_header(self, cells: Sequence[Cell], choices: Choices) -> bool:
        return self.is_whole(set(self.columns_in(cells, choices)) - {IGNORE})

    def check(self, choices: Choices) -> None:
        for heading, column in choices.columns.items():
            if column != IGNORE and column not in self.headings:
                names = ", ".join([*self.headings, IGNORE])
                raise UsageError(
                    f"{quoted(heading)} cannot be read as {quoted(column)}: use {names}"
                )


class Table:
    """Rows with their numbers in the file. Those below the header are as wide as it is."""

    def __init__(
        self,
        origin: str,
        above: list[Row],
        header: Sequence[Cell],
        rows: Iterable[Row],
        layout: Layout,
        choices: Choices,
    ) -> None:
        self.origin, self.above, self.layout, self.choices = origin, above, layout, choices
        self.header = [tidy(str(heading)) for heading in header]
        found = layout.columns_in(header, choices)
        self._ignored = set(found.pop(IGNORE, ()))
        self.columns = {name: at[0] for name, at in found.items()}
        for name, (first, *others) in found.items():
            if others:
                both = dict.fromkeys(quoted(self.header[at]) for at in (first, others[0]))
                raise MarginInputError(
                    f"{self.place(len(above) + 1)}: two columns are headed {' and '.join(both)}, "
                    f"and only one can be the {name}"
                )
        self.rows = self._tidied(rows)
        self._cells: dict[int, list[Cell]] = {}
        self.notes: dict[str, None] = {}

    def _tidied(self, rows: Iterable[Row]) -> list[Row]:
        width = len(self.header)
        named = max(at for at, heading in enumerate(self.header, 1) if heading)
        # Cells that repeat, as most do, share one string.
        tidied = lru_cache(2**16)(tidy)
        kept: list[Row] = []
        cells_read = 0
        for number, raw in rows:
            cells_read += max(len(raw), width)
            if max(number, len(kept)) > self.layout.most_rows or cells_read > MAX_CELLS:
                raise MarginInputError(
                    f"{self.origin}: is past the limit of {self.layout.most_rows:,} rows "
                    f"or {MAX_CELLS:,} cells"
                )
            cells = [tidied(cell) if isinstance(cell, str) else cell for cell in raw]
            if len(cells) > named and any(cell != "" for cell in cells[named:]):
                raise MarginInputError(f"{self.place(number)}: {TOO_WIDE}")
            if cells.count("") < len(cells):
                kept.append((number, (*cells[:width], *[""] * (width - len(cells)))))
        return kept

    def check_choices(self) -> None:
        """A mistyped heading would leave its column to be read as the user did not want."""
        for name in self.choices.columns:
            if not any(is_named(heading, name) for heading in self.header):
                hint = did_you_mean(name, self.header)
                raise UsageError(f"{self.origin} has no column {quoted(name)}. {hint}")

    def check_title(
        self, column: str, is_data: Callable[[str], bool], problems: Problems, cells: int = 3
    ) -> None:
        """A row above the header with so many cells, and data in that column, would be lost."""
        at = self.columns[column]
        for number, row in self.above:
            if len(row) - row.count("") >= cells and at < len(row) and is_data(str(row[at])):
                problems.add(
                    self.place(number), "is a row of data above the header. Move it below."
                )

    def place(self, number: int) -> str:
        return f"{self.origin}, row {number}"

    def cell(self, cells: Sequence[Cell], column: str) -> Cell:
        """Empty if the table has no such column."""
        return cells[self.columns[column]] if column in self.columns else ""

    def name(self, cells: Sequence[Cell], column: str) -> str:
        name = str(cells[self.columns[column]])
        if not name:
            raise ValueError(
                f"has no {column}. Fill it in, or remove the row if it is a total or note."
            )
        # A data frame saves a column of codes as 501.0.
        return name[:-2] if name.endswith(".0") and name[:-2].isdigit() else name

    def values(self, at: int) -> list[str]:
        """A column's distinct values, in order of first appearance."""
        return [str(cell) for cell in self._distinct(at) if cell != ""]

    def _distinct(self, at: int) -> list[Cell]:
        if at not in self._cells:
            self._cells[at] = list(dict.fromkeys([cells[at] for _, cells in self.rows]))
        return self._cells[at]

    def keep(self, wanted: Callable[[Sequence[Cell]], bool]) -> None:
        """Leaves out the other rows."""
        self.rows = [row for row in self.rows if wanted(row[1])]
        self._cells.clear()

    def unread(self) -> list[int]:
        """The columns that are not read, and that nobody has said do not matter."""
        settled = {*self.columns.values(), *self._ignored}
        return [
            at
            for at, heading in enumerate(self.header)
            if at not in settled and spellings(heading).isdisjoint(self.layout.harmless)
        ]

    def decimal_mark(self, *numeric: str) -> DecimalMark | None:
        """The one that the user gave, or that these columns and the unread ones show."""

        def texts(columns: Iterable[int]) -> set[str]:
            cells = (cell for at in columns for cell in self._distinct(at))
            return {cell.removesuffix("%").strip() for cell in cells if isinstance(cell, str)}

        if self.choices.decimal_mark:
            return self.choices.decimal_mark
        read = texts(self.columns[column] for column in numeric if column in self.columns)
        mark = shown_mark(read, texts(set(range(len(self.header))) - {*self.columns.values()}))
        # A table that was pasted together can have a column in the other convention.
        doubtful = re.compile(rf"[-+(]?[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}[-)]?")
        if mark and (found := sorted(filter(doubtful.fullmatch, read))):
            self.note(
                f"{mark!r} is the decimal mark of other numbers, so also in {some(found, 3)}."
            )
        return mark

    def option(self, at: int, column: str) -> str:
        """The words that have a column read as another."""
        return f'--column "{self.layout.prefix}{self.header[at][:100]}={column}"'

    def doubt(self, at: int, seems: str, column: str = "") -> MarginInputError:
        use = f"Give {self.option(at, column)} if so, or" if column else "Correct the file, or give"
        return MarginInputError(
            f"{self.origin}: the column {quoted(self.header[at])} {seems}. "
            f"{use} {self.option(at, IGNORE)}."
        )

    def note(self, text: str) -> None:
        self.notes[f"{self.origin}: {text}"] = None

    def reading(self) -> list[str]:
        """Which columns were read as what, and then whatever else the user should know."""
        used = sorted((at, column) for column, at in self.columns.items())
        read = ", ".join(f"{quoted(self.header[at])} as {column}" for at, column in used)
        others = [h for at, h in enumerate(self.header) if h and at not in self.columns.values()]
        verb = "is" if len(others) == 1 else "are"
        unused = f"; {', '.join(map(quoted, others))} {verb} not used" if others else ""
        return [f"{self.origin}: read {read}{unused}.", *self.notes]


def as_cell(value: object) -> Cell:
    """A value of a workbook or an export as text, or as an exact number."""
    if isinstance(value, Decimal):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    # A spreadsheet keeps 15 digits; those past them are noise from its binary arithmetic.
    return Decimal(value if isinstance(value, int) else f"{value:.15g}")

"""Days as people write them, and tables that hold the rows of several."""

import datetime
import re
from collections.abc import Callable

from .inputs import MarginInputError, quoted, some
from .table import Cell, Table

_TIME = r"(?:[ T][0-9]{1,2}:[0-9]{2}.*)?"
_YEAR_FIRST = re.compile(rf"([12][0-9]{{3}})([-/.]?)([0-9]{{2}})\2([0-9]{{2}}){_TIME}")
_DAY_FIRST = re.compile(
    rf"([0-9]{{1,2}})([-/. ])([0-9]{{1,2}}|[a-z]{{3,10}})\.?\2([12][0-9]{{3}}|[0-9]{{2}}){_TIME}",
    re.IGNORECASE,
)
_MONTHS = {
    name: number
    for names in (
        "ene feb mar abr may jun jul ago sep oct nov dic",
        "jan feb mar apr may jun jul aug set oct nov dec",
    )
    for number, name in enumerate(names.split(), 1)
}
_SAMPLE = 200


def day_in(cell: Cell) -> datetime.date | None:
    """ISO or day first, with or without a time."""
    try:
        if found := _YEAR_FIRST.fullmatch(str(cell)):
            return datetime.date(int(found[1]), int(found[3]), int(found[4]))
        if found := _DAY_FIRST.fullmatch(str(cell)):
            month = _MONTHS.get(found[3][:3].lower()) or int(found[3])
            year = int(found[4]) + (2000 if len(found[4]) == 2 else 0)
            return datetime.date(year, month, int(found[1]))
    except ValueError:
        pass
    return None


def read_day(what: str, cell: Cell) -> datetime.date:
    day = day_in(cell)
    if day is None:
        raise ValueError(
            f"the {what} {quoted(cell)} is not a date such as 2026-01-31 or 31/01/2026 (day first)"
        )
    return day


def keep_one_day(
    table: Table,
    wanted: datetime.date | None,
    *,
    may_guess: bool = True,
    is_harmless: Callable[[int], bool] = lambda at: False,
) -> datetime.date | None:
    """Leaves the rows of one day, and gives that day if the table states it.

    With ``may_guess``, the only unread column of dates is the day if all its rows agree.
    """
    dated = [at for at in table.unread() if _holds_days(table.values(at)) and not is_harmless(at)]
    if may_guess and "day" not in table.columns and len(dated) == 1:
        held = {day_in(cell) for cell in {cells[dated[0]] for _, cells in table.rows}}
        if len(held) == 1 and None not in held:
            table.columns["day"] = dated.pop()
    day = _keep(table, table.columns["day"], wanted) if "day" in table.columns else None
    for at in dated:
        if len(days := _days(table, at)) > 1:
            seems = f"holds several days ({some(days)}), and may say which day each row is of"
            raise table.doubt(at, seems, "day")
    return day


def _holds_days(values: list[str]) -> bool:
    """Dates with the month first count too: they cannot be read, but must not go unseen."""
    sample = values[:_SAMPLE]
    dates = sum(bool(day_in(text) or _DAY_FIRST.fullmatch(text)) for text in sample)
    return 2 * dates >= len(sample) > 0


def _days(table: Table, at: int) -> list[str]:
    return sorted({str(day_in(text) or text) for text in table.values(at)})


def _keep(table: Table, at: int, wanted: datetime.date | None) -> datetime.date | None:
    days: dict[Cell, datetime.date] = {}
    for number, cells in table.rows:
        if cells[at] not in days:
            try:
                days[cells[at]] = read_day("day", cells[at])
            except ValueError as error:
                hint = (
                    "Remove the row if it is a total or note, or give "
                    f"{table.option(at, 'ignore')} if the column does not matter."
                )
                raise MarginInputError(f"{table.place(number)}: {error}. {hint}") from None
    held = sorted(set(days.values()))
    column = f"{table.origin}: the column {quoted(table.header[at])}"
    choose = f"Choose one with --day {table.layout.prefix}DAY"
    if wanted is None and len(held) > 1:
        raise MarginInputError(
            f"{column} holds several days: {some(held)}. {choose}, "
            f"or give {table.option(at, 'ignore')} if the rows of all days count together."
        )
    if wanted and held and wanted not in held:
        raise MarginInputError(f"{column} has no row of {wanted}, only of {some(held)}. {choose}.")
    if len(held) > 1:
        before = len(table.rows)
        table.keep(lambda cells: days[cells[at]] == wanted)
        table.note(
            f"only the rows of {wanted} in the column {quoted(table.header[at])} are read, "
            f"which are {len(table.rows):,} of {before:,}."
        )
    return wanted or next(iter(held), None)

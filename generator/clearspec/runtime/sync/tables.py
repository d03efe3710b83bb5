"""Which of an API's reads make tables, and how each is asked for a day. All from the spec."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Any

from ..catalog import find_operation
from ..errors import UsageError
from ..export.flattening import Flattener
from ..export.lists import ListInReply, choose_list
from ..model import Api, Operation, Parameter, Schema, split_path
from .job import Job
from .report import LeftOut
from .selections import Selection, check_names, selections_for

# A spec asks for fewer days at a time than this only where a day is large.
_SMALL_FROM_DAYS = 7
_PLAIN_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}")


class _UnloadableError(Exception):
    """Why an operation makes no table."""


@dataclass(frozen=True)
class Source:
    """An operation, with the way in which it takes days."""

    operation: Operation
    first: Parameter | None = None
    """Takes the day, or a range's first. Without one, there is only the present state."""
    last: Parameter | None = None
    """Takes a range's last day."""
    day_column: str | None = None
    """Where a row has its day."""

    @property
    def open_ended(self) -> bool:
        """It gives the rows of a day and of all later ones."""
        match = self.first and self.first.filter and self.first.filter.match
        return match == "from" and not self.last

    def most_days(self, asked: int | None) -> int:
        """Rows that do not say their day are only known to be of a day that was asked for alone."""
        window = self.operation.window
        if not window or not self.day_column:
            return 1
        days = asked or window.days
        return min(days, window.max_days or days)

    def parameters(self, days: list[date], selection: Selection) -> dict[str, Any]:
        ends = ((self.first, days[0]), (self.last, days[-1]))
        return selection | {end.key: day for end, day in ends if end}


@dataclass(frozen=True)
class Table:
    name: str
    """The report's id, where that is safe as a folder's name."""
    present: Source
    past: Source
    row: Schema
    selections: list[Selection]
    found_list: ListInReply | None
    """Where the spec names no rows, the list that an export would take."""

    @property
    def report(self) -> Operation:
        return self.present.operation

    @property
    def is_snapshot(self) -> bool:
        return self.past.first is None

    @property
    def is_large(self) -> bool:
        window = self.past.operation.window
        return bool(window and window.days < _SMALL_FROM_DAYS)


def choose_tables(job: Job) -> tuple[list[Table], list[LeftOut]]:
    """A named operation that cannot be loaded is an error."""
    api = job.api
    reports = {o.history: o for o in reversed(api.operations.values()) if o.history}
    named = [find_operation(api, name) for name in job.operations]
    chosen = {o.id: o for o in api.operations.values() if o.id not in reports}
    if named:
        chosen = {report.id: report for report in (reports.get(o.id, o) for o in named)}
    check_names(job, list(chosen.values()))
    tables, left_out = [], []
    for operation in chosen.values():
        try:
            if operation.replaced_by and not named:
                raise _UnloadableError(f"is replaced by {operation.replaced_by}")
            tables.append(_table(job, operation))
        except _UnloadableError as reason:
            if named:
                raise UsageError(f"{operation.id} cannot be loaded: it {reason}") from None
            left_out.append(LeftOut(operation.id, f"it {reason}"))
    return tables, left_out


def _table(job: Job, report: Operation) -> Table:
    api = job.api
    if report.writes:
        raise _UnloadableError("is a write")
    row, found_list = _rows_of(api, report)
    # Without the house's zone, an instant is of no certain day.
    dated = [
        column.name
        for column in Flattener(api, row).columns
        if column.kind == "date" or column.kind == "datetime" and (api.timezone or not column.zoned)
    ]
    selections = selections_for(job, report)
    given = set(selections[0])
    present = past = _source(report, given, dated)
    if report.history:
        history = api.operations[report.history]
        if lacking := sorted(name for name in given if not history.parameter(name)):
            raise _UnloadableError(f"has a history that does not take {', '.join(lacking)}")
        past = _source(history, given, dated)
    return Table(_name_of(api, report), present, past, row, selections, found_list)


def _rows_of(api: Api, operation: Operation) -> tuple[Schema, ListInReply | None]:
    if operation.rows:
        return operation.row or Schema(kind="any"), None
    if not operation.reply or operation.reply.encoding != "json":
        raise _UnloadableError("does not answer with JSON")
    try:
        found = choose_list(api, operation, None)
    except UsageError:  # With no list, or several, the whole result is one row.
        results = api.schemas_at(operation.reply.schema, operation.result or ".")
        return Schema(kind="union", variants=results), None
    return found.row, found


def _source(operation: Operation, given: set[str], dated: list[str]) -> Source:
    first, last = _day_parameters(operation, given)
    days = [parameter for parameter in (first, last) if parameter]
    for parameter in days:
        if given & {parameter.name, parameter.key}:
            raise UsageError(f"leave out {parameter.name}: --from and --until give the days")
    needed = [
        p.name
        for p in operation.parameters
        if p.needed and p.fixed is None and p not in days and not given & {p.name, p.key}
    ]
    if needed := [name for name in needed if name not in _paging_names(operation)]:
        raise _UnloadableError(f"needs {' and '.join(needed)}")
    if operation.body and operation.body.required:
        raise _UnloadableError("needs a body")
    fields = {".".join(split_path(p.filter.field)).casefold() for p in days if p.filter}
    found = [name for name in dated if {name.casefold()} == fields]
    source = Source(operation, first, last, found[0] if found else None)
    if source.open_ended and not source.day_column:
        raise _UnloadableError("gives all rows since a day, and they do not say their own")
    return source


def _day_parameters(
    operation: Operation, given: set[str]
) -> tuple[Parameter | None, Parameter | None]:
    if window := operation.window:
        return operation.parameter(window.start), operation.parameter(window.end)
    dates = [p for p in operation.parameters if p.schema.kind == "date" and p.fixed is None]
    marked = [p for p in dates if p.filter and p.filter.match == "day"]
    needed = [p for p in dates if p.needed]
    if len(needed) > 1:
        needed = [p for p in needed if not given & {p.name, p.key}]
    ends = {p.filter.match: p for p in needed if p.filter}
    if len(needed) == 2 and ends.keys() == {"from", "to"}:
        return ends["from"], ends["to"]
    found = marked or [p for p in needed if not p.filter or p.filter.match != "to"]
    return (found[0] if len(found) == 1 else None), None


def _paging_names(operation: Operation) -> set[str | None]:
    """The client fills these in."""
    roles = ("parameter", "page", "offset", "size")
    paging = operation.paging
    return {getattr(paging, role, None) for role in roles} | set(getattr(paging, "switch", ()))


def _name_of(api: Api, operation: Operation) -> str:
    # On Windows and macOS, two names that differ only in case are one folder.
    names = ({o.id.casefold(), o.python_name} for o in api.operations.values())
    twins = sum(operation.id.casefold() in each for each in names)
    plain = _PLAIN_NAME.fullmatch(operation.id) and twins == 1
    return operation.id if plain else operation.python_name

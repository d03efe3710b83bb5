"""What a run did or would do, and what a destination holds."""

from datetime import date, datetime

import msgspec

from ..errors import ClearingError
from .days import Span, name_days


class Watcher:
    """Is told how far a run has come, from any of its threads."""

    def begin(self, days: int) -> None:
        pass

    def advance(self, days: int = 0, rows: int = 0) -> None:
        pass


class LeftOut(msgspec.Struct):
    operation: str
    reason: str


class Failure(msgspec.Struct):
    days: list[date]
    """Empty where the table as a whole failed, with no day due."""
    error: str


class Request(msgspec.Struct):
    """Days that a run sets out to ask for together."""

    operation: str
    first: date
    last: date


class TableReport(msgspec.Struct):
    table: str
    snapshot: bool = False
    planned: list[Request] = []
    up_to_date: int = 0
    """The days that were final already."""
    days: int = 0
    """The days that this run loaded."""
    rows: int = 0
    provisional: list[date] = []
    """Those among them that are not final."""
    waiting: list[date] = []
    """Days that were not asked for, because the house has not closed them."""
    failures: list[Failure] = []

    def fail(self, days: list[date], error: str) -> None:
        if self.failures and self.failures[-1].error == error:
            self.failures[-1].days += days
        else:
            self.failures.append(Failure(list(days), error))


class SyncReport(msgspec.Struct):
    api: str
    destination: str
    """Without any password."""
    tables: list[TableReport] = []
    left_out: list[LeftOut] = []
    error: str | None = None
    """What kept the whole job from running."""

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables)

    @property
    def problems(self) -> list[str]:
        """A line for each failure, with its table and days."""
        return [f"{self.api}: {self.error}"] * bool(self.error) + [
            f"{self.api} {table.table} {name_days(failure.days)}".strip() + f": {failure.error}"
            for table in self.tables
            for failure in table.failures
        ]


class TableStatus(msgspec.Struct):
    table: str
    days: int
    rows: int
    last_loaded_at: datetime | None
    missing: list[Span]
    provisional: list[Span]


class SyncStatus(msgspec.Struct):
    api: str
    destination: str
    tables: list[TableStatus]
    left_out: list[LeftOut]


class SyncError(ClearingError):
    """Some days failed. The others are loaded, and ``report`` tells of both."""

    def __init__(self, report: SyncReport) -> None:
        super().__init__(report)
        self.report = report

    def __str__(self) -> str:
        return "\n".join(self.report.problems)

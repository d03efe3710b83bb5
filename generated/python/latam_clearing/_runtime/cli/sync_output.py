"""What ``sync`` shows: its progress, and at the end a table for people or JSON for a monitor."""

import json
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

import msgspec

from ..sync.days import Span, days_in, name_days
from ..sync.report import LeftOut, SyncReport, SyncStatus, Watcher
from ..text import printable
from .terminal import say

T = TypeVar("T", SyncReport, SyncStatus)


@contextmanager
def watching(api: str) -> Iterator[Watcher]:
    """A bar of days, on a terminal only."""
    if not sys.stderr.isatty():
        yield Watcher()
        return
    from .progress import new_bar

    bar, turn = new_bar(), threading.Lock()
    task = bar.add_task(printable(api), total=None, rows="")

    class Bar(Watcher):
        total = days = rows = 0

        def begin(self, days: int) -> None:
            self.total = days
            self.advance()

        def advance(self, days: int = 0, rows: int = 0) -> None:
            with turn:
                self.days, self.rows = self.days + days, self.rows + rows
                text = f"{self.days:,} of {self.total:,} days, {self.rows:,} rows"
                bar.update(task, completed=self.days, total=self.total, rows=text)

    with bar:
        yield Bar()


def show(results: list[T], as_table: Callable[[T], None], as_json: bool, ok: bool = True) -> None:
    if as_json:
        return print(json.dumps(msgspec.to_builtins({"ok": ok, "jobs": results}), indent=2))
    for result in results:
        as_table(result)


def show_report(report: SyncReport) -> None:
    lines: list[Sequence[str]] = [("table", "days", "rows", "failed", "")]
    for table in report.tables:
        failed = sum(len(failure.days) for failure in table.failures)
        notes = ["snapshot"] * table.snapshot
        notes += [f"{table.up_to_date:,} up to date"] * bool(table.up_to_date)
        notes += [f"not final: {name_days(table.provisional)}"] * bool(table.provisional)
        notes += [f"not closed: {name_days(table.waiting)}"] * bool(table.waiting)
        figures = (table.days, table.rows, failed)
        lines.append((table.table, *(f"{figure:,}" for figure in figures), "; ".join(notes)))
    _show(f"{report.api} to {report.destination}", lines, report.left_out)


def show_plan(report: SyncReport) -> None:
    lines: list[Sequence[str]] = [("table", "days", "pulls", "up to date", "")]
    for table in report.tables:
        asked: dict[str, list[Span]] = {}
        for request in table.planned:
            asked.setdefault(request.operation, []).append((request.first, request.last))
        days = {operation: days_in(spans) for operation, spans in asked.items()}
        notes = [f"{name_days(days[operation])} from {operation}" for operation in days]
        figures = (sum(map(len, days.values())), len(table.planned), table.up_to_date)
        lines.append((table.table, *(f"{figure:,}" for figure in figures), "; ".join(notes)))
    _show(f"{report.api} to {report.destination}, not carried out", lines, report.left_out)


def show_status(status: SyncStatus) -> None:
    lines: list[Sequence[str]] = [("table", "days", "rows", "last loaded", "")]
    for table in status.tables:
        gaps = {"missing": table.missing, "not final": table.provisional}
        notes = [f"{kind}: {name_days(days_in(spans))}" for kind, spans in gaps.items() if spans]
        moment = f"{table.last_loaded_at:%Y-%m-%d %H:%MZ}" if table.last_loaded_at else "never"
        lines.append((table.table, f"{table.days:,}", f"{table.rows:,}", moment, "; ".join(notes)))
    _show(f"{status.api} in {status.destination}", lines, status.left_out)


def _show(heading: str, lines: Sequence[Sequence[str]], left_out: list[LeftOut]) -> None:
    """Each line is a name, figures and a note."""
    say(heading)
    width, *widths, _ = (max(map(len, column)) for column in zip(*lines, strict=True))
    for name, *figures, note in lines if len(lines) > 1 else []:
        say("  ".join([name.ljust(width), *map(str.rjust, figures, widths), note]).rstrip())
    for each in left_out:
        say(f"left out {each.operation}: {each.reason}")

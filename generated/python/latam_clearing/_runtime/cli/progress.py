"""A progress bar, on a terminal only."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from rich import progress
from rich.console import Console

from ..text import printable


class Progress:
    def __init__(self, bar: progress.Progress) -> None:
        self._bar = bar
        self._rows = 0
        self._task = bar.add_task("starting", total=None, rows="")

    def begin(self, step: str) -> None:
        """A step whose length is not known yet."""
        self._bar.remove_task(self._task)
        rows = f"{self._rows:,} rows" if self._rows else ""
        self._task = self._bar.add_task(printable(step), total=None, rows=rows)

    def advance(self, rows: int, total: int | None) -> None:
        self._rows += rows
        text = f"{self._rows:,} of {total:,} rows" if total else f"{self._rows:,} rows"
        self._bar.update(self._task, completed=self._rows, total=total, rows=text)


def new_bar() -> progress.Progress:
    """Its tasks have the field ``rows``, the text beside the bar."""
    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TextColumn("{task.fields[rows]}"),
        progress.TimeElapsedColumn(),
        # Warnings are printed through this console while the bar shows, and must stay as they are.
        console=Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True),
        transient=True,
        refresh_per_second=5,
    )


@contextmanager
def showing_progress() -> Iterator[Progress]:
    bar = new_bar()
    if not sys.stderr.isatty():
        yield Progress(bar)
        return
    with bar:
        yield Progress(bar)

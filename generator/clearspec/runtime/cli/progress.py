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
        self._step, self._written = "starting", 0
        self._task = bar.add_task(self._step, total=None, rows="")

    def begin(self, step: str) -> None:
        """A step whose length is not known yet."""
        self._bar.remove_task(self._task)
        self._step, self._task = step, self._bar.add_task(printable(step), total=None, rows="")

    def show(self, step: str, rows: int, total: int | None) -> None:
        if step != self._step:
            self.begin(step)
        text = f"{rows:,} of {total:,} rows" if total else f"{rows:,} rows"
        self._bar.update(self._task, completed=rows, total=total, rows=text)

    def add_written(self, rows: int, total: int | None) -> None:
        """Writing is a step of its own only where the pages had to be confirmed first."""
        self._written += rows
        if self._step != "reading":
            self.show("writing", self._written, total)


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

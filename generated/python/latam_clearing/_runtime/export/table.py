"""Typed columns and batches of rows to a file, in the format that its suffix names."""

import filecmp
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, Protocol, Self

from ..catalog import extra
from ..errors import ExportError, ExportWarning, UsageError
from ..text import printable
from ..wire.records import warn
from .cells import Cells, Column
from .lines import Csv, JsonLines, SpanishExcelCsv
from .replacing import replacing

__all__ = ["SUFFIXES", "Column", "TableFile", "warn_of", "write_table"]

SUFFIXES = (".csv", ".jsonl", ".parquet", ".xlsx")


class Format(Protocol):
    def add(self, columns: Sequence[Column], batch: Sequence[Cells]) -> None:
        """Spool a batch. Later batches may have further columns at the end."""

    def finish(self, columns: Sequence[Column], file: IO[bytes]) -> list[str]:
        """Write the file, and give notes on what it holds in an unexpected form."""

    def release(self) -> None:
        """Let go of the spool, finished or not."""


def write_table(
    path: str | os.PathLike[str],
    columns: Sequence[Column],
    batches: Iterable[Sequence[Sequence[Any]]],
    *,
    spanish_excel: bool = False,
) -> int:
    """Write batches of rows, each row a value or None for each column, and count the rows."""
    with TableFile(path, spanish_excel=spanish_excel) as table:
        for rows in batches:
            table.add(columns, list(zip(*rows, strict=True)))
        return table.finish(columns)


class TableFile:
    """Nothing at the path changes before ``finish``.

    Until then the rows are in a spool beside it, which the system removes even after a kill.
    A wrong suffix, a missing extra or a folder that cannot be written is told on opening.
    """

    def __init__(self, path: str | os.PathLike[str], *, spanish_excel: bool = False) -> None:
        self.path = Path(path)
        self.rows = 0
        make_format = _format_of(self.path, spanish_excel)
        self._target = Path(os.path.realpath(path))
        with self._explaining():
            if not self._target.parent.is_dir():
                raise UsageError(f"cannot write {path}: there is no folder {self.path.parent}")
            if self._target.exists() and not self._target.is_file():
                raise UsageError(f"cannot write {path}: it is a folder or a device")
            # Not in the system's temporary folder, which can be small or held in memory.
            self._spool = tempfile.TemporaryFile(dir=self._target.parent)  # noqa: SIM115
        self._format = make_format(self._spool)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._format.release()
        with suppress(OSError):  # Closing flushes, which fails again on a full disk.
            self._spool.close()

    def add(self, columns: Sequence[Column], batch: Sequence[Cells]) -> None:
        """A batch as the cells of each column. A later batch may add columns at the end."""
        if batch and batch[0]:
            if len(batch) != len(columns):
                raise UsageError(f"rows of {len(batch)} values do not fit {len(columns)} columns")
            with self._explaining():
                self._format.add(columns, batch)
            self.rows += len(batch[0])

    def finish(self, columns: Sequence[Column], *, allow_empty: bool = True) -> int:
        if not columns or len({column.name for column in columns}) < len(columns):
            raise UsageError("a table needs columns, each with a name of its own")
        with self._explaining(), replacing(self._target) as file:
            notes = self._format.finish(columns, file)
            if not (self.rows or allow_empty):
                self._refuse_to_blank(file)
            # Before the file is in place, since a caller may have made warnings errors.
            warn_of(notes)
        return self.rows

    def _refuse_to_blank(self, empty: IO[bytes]) -> None:
        """An export that was empty before has the same bytes, and may be replaced."""
        empty.flush()
        old = self._target
        if old.exists() and old.stat().st_size and not filecmp.cmp(old, empty.name, shallow=False):
            raise ExportError(
                f"there are no rows, so {self.path} is left as it was; "
                "give --allow-empty (allow_empty=True) to replace it with an empty file"
            )

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            cause = error.strerror or str(error)
            if isinstance(error, PermissionError) and error.filename2:
                cause += "; is it open in another program?"
            raise ExportError(f"cannot write {self.path}: {cause}") from None
        except UnicodeEncodeError:
            raise ExportError(f"cannot write {self.path}: a text is not valid Unicode") from None
        except RecursionError:
            raise ExportError(f"cannot write {self.path}: a value is nested too deeply") from None


def warn_of(notes: list[str]) -> None:
    for note in notes:
        warn(printable(note), ExportWarning)


def _format_of(path: Path, spanish_excel: bool) -> Callable[[IO[bytes]], Format]:
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise UsageError(f"cannot tell the format of {path}; end its name in {', '.join(SUFFIXES)}")
    if suffix == ".csv":
        return SpanishExcelCsv if spanish_excel else Csv
    if spanish_excel:
        raise UsageError("the Spanish Excel form is for .csv files; the others have no locale")
    if suffix == ".jsonl":
        return JsonLines
    if suffix == ".xlsx":
        from .workbook import Workbook

        return Workbook
    with extra("export"):
        from .parquet import Parquet

        return Parquet

"""Where a result's rows go, a page at a time: a file, or a table in memory."""

import importlib
import io
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from ..catalog import extra
from ..errors import ConfigurationError, ExportError
from ..model import Api, Schema
from .flattening import Flattener, Transposed
from .table import TableFile, warn_of

# Few enough to stay in the processor's cache while each column is taken from them.
BATCH_ROWS = 2000


class FileExport:
    def __init__(self, flattener: Flattener, table: TableFile) -> None:
        self._flattener, self._table = flattener, table
        self._waiting: list[Any] = []
        self.on_rows: Callable[[int, int | None], None] = lambda rows, total: None
        self.on_finishing: Callable[[], None] = lambda: None

    def add(self, rows: Sequence[Any] | Transposed, total: int | None = None) -> None:
        self.on_rows(len(rows), total)
        if isinstance(rows, Transposed):
            self._write()
            self._table.add(self._flattener.columns, self._flattener.flatten(rows))
            return
        self._waiting += rows
        while len(self._waiting) >= BATCH_ROWS:
            self._write()

    def finish(self) -> int:
        """Put the file in place, and count its rows."""
        self.on_finishing()
        self._write()
        self._flattener.ensure_column()
        return self._table.finish(self._flattener.columns)

    def _write(self) -> None:
        self._table.add(
            self._flattener.columns, self._flattener.flatten(self._waiting[:BATCH_ROWS])
        )
        del self._waiting[:BATCH_ROWS]


@contextmanager
def file_export(
    api: Api,
    row: Schema | None,
    path: str | os.PathLike[str],
    explode: str | None = None,
    spanish_excel: bool = False,
) -> Iterator[FileExport]:
    flattener = Flattener(api, row or Schema(kind="any"), explode)
    with TableFile(path, spanish_excel=spanish_excel) as table:
        yield FileExport(flattener, table)


class FrameExport:
    """Makes an Arrow table, or from it the data frame of ``library``: pandas or polars."""

    def __init__(self, api: Api, row: Schema | None, explode: str | None, library: str) -> None:
        with extra("export"):
            from .arrow import Parquet

        self._library = _import(library)
        self._flattener = Flattener(api, row or Schema(kind="any"), explode)
        self._spooled = Parquet(io.BytesIO(), compress_from=0)

    def add(self, rows: Sequence[Any] | Transposed, total: int | None = None) -> None:
        try:
            if rows:
                self._spooled.add(self._flattener.columns, self._flattener.flatten(rows))
        except RecursionError:
            raise ExportError("a value is nested too deeply") from None

    def finish(self) -> Any:
        self._flattener.ensure_column()
        table, notes = self._spooled.table(self._flattener.columns)
        warn_of(notes)
        if self._library.__name__ == "polars":
            return self._library.from_arrow(table)
        return table.to_pandas() if self._library.__name__ == "pandas" else table


def _import(library: str) -> ModuleType:
    try:
        return importlib.import_module(library)
    except ModuleNotFoundError:
        raise ConfigurationError(f"{library} is not installed: pip install {library}") from None

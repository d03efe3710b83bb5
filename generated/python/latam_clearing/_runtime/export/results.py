"""Where a result's rows go, a page at a time: a file, a data frame, or a taker of Arrow batches."""

import importlib
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any, Protocol

from ..catalog import extra
from ..errors import ConfigurationError, ExportError
from ..model import Api, Schema
from .cells import Cells
from .exploding import Explode
from .flattening import Flattener, Transposed
from .table import TableFile, warn_of

# Few enough to stay in the processor's cache while each column is taken from them.
BATCH_ROWS = 2000


class Export(ABC):
    """What ``Rows.pour`` fills. Rows are gathered into batches, and handed on as columns."""

    def __init__(self, api: Api, row: Schema | None, explode: Explode) -> None:
        self._flattener = Flattener(api, row, explode)
        self._waiting: list[Any] = []
        self.on_rows: Callable[[int, int | None], None] = lambda rows, total: None
        self.on_notes: Callable[[list[str]], None] = warn_of
        self.on_finishing: Callable[[], None] = lambda: None

    def add(self, rows: Sequence[Any] | Transposed, total: int | None = None) -> None:
        self.on_rows(len(rows), total)
        if isinstance(rows, Transposed):
            self._flush()
            self._flatten(rows)
            return
        self._waiting += rows
        while len(self._waiting) >= BATCH_ROWS:
            self._flush()

    def finish(self) -> Any:
        self.on_finishing()
        self._flush()
        self._flattener.ensure_column()
        self.on_notes(self._flattener.notes)
        return self._close()

    def _flush(self) -> None:
        self._flatten(self._waiting[:BATCH_ROWS])
        del self._waiting[:BATCH_ROWS]

    def _flatten(self, rows: Sequence[Any] | Transposed) -> None:
        try:
            if rows:
                self._write(self._flattener.flatten(rows))
        except RecursionError:
            raise ExportError("a value is nested too deeply") from None

    @abstractmethod
    def _write(self, batch: list[Cells]) -> None: ...

    @abstractmethod
    def _close(self) -> Any: ...


class FileExport(Export):
    """``finish`` puts the file in place, and counts its rows."""

    def __init__(
        self, api: Api, row: Schema | None, explode: Explode, table: TableFile, allow_empty: bool
    ) -> None:
        super().__init__(api, row, explode)
        self._table, self._allow_empty = table, allow_empty

    def _write(self, batch: list[Cells]) -> None:
        self._table.add(self._flattener.columns, batch)

    def _close(self) -> int:
        return self._table.finish(self._flattener.columns, allow_empty=self._allow_empty)


@contextmanager
def file_export(
    api: Api,
    row: Schema | None,
    path: str | os.PathLike[str],
    explode: Explode = None,
    spanish_excel: bool = False,
    allow_empty: bool = False,
) -> Iterator[FileExport]:
    with TableFile(path, spanish_excel=spanish_excel) as table:
        yield FileExport(api, row, explode, table, allow_empty)


class FrameExport(Export):
    """Makes an Arrow table, or from it the data frame of ``library``: pandas or polars."""

    def __init__(self, api: Api, row: Schema | None, explode: Explode, library: str) -> None:
        super().__init__(api, row, explode)
        with extra("export"):
            from .arrow import Table

        self._table = Table(self._flattener.columns)
        self._library = _import(library)

    def _write(self, batch: list[Cells]) -> None:
        self._table.add(self._flattener.columns, batch)

    def _close(self) -> Any:
        table = self._table.finish(self._flattener.columns)
        self.on_notes(self._table.batcher.notes)
        if self._library.__name__ == "polars":
            return self._library.from_arrow(table)
        return table.to_pandas() if self._library.__name__ == "pandas" else table


def _import(library: str) -> ModuleType:
    try:
        return importlib.import_module(library)
    except ModuleNotFoundError:
        raise ConfigurationError(f"{library} is not installed: pip install {library}") from None


class Sink(Protocol):
    def write(self, batch: Any) -> None:
        """Take a ``pyarrow.RecordBatch``."""


class BatchExport(Export):
    """Hands on batches with the schema of a Parquet export. ``finish`` counts their rows."""

    def __init__(self, api: Api, row: Schema | None, sink: Sink, explode: Explode = None) -> None:
        super().__init__(api, row, explode)
        with extra("export"):
            from .arrow import Batcher

        self._batcher, self._sink, self._count = Batcher(self._flattener.columns), sink, 0

    def _write(self, batch: list[Cells]) -> None:
        self._sink.write(self._batcher.batch(self._flattener.columns, batch, len(batch[0])))
        self._count += len(batch[0])

    def _close(self) -> int:
        self.on_notes(self._batcher.notes)
        return self._count

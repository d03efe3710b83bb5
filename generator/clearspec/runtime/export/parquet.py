"""Parquet files."""

import shutil
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Any, Self

import pyarrow as pa  # type: ignore[import-untyped, unused-ignore]
import pyarrow.parquet as pq  # type: ignore[import-untyped, unused-ignore]

from .arrow import Batcher
from .cells import Cells, Column

GROUP_BYTES = 12 * 2**20
"""A row group takes about three times this in memory while it is written."""


class ParquetWriter:
    """Record batches to an open file, which is whole after ``close`` or the ``with`` block."""

    def __init__(self, file: IO[bytes], schema: Any) -> None:
        self._group: list[Any] = []
        self._size = 0
        # Amounts seldom repeat, so a dictionary of them costs time and saves no space.
        repeating = [field.name for field in schema if not pa.types.is_decimal(field.type)]
        self._writer = pq.ParquetWriter(file, schema, use_dictionary=repeating)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        if failure:
            self.abandon()
        else:
            self.close()

    def write(self, batch: Any) -> None:
        self._group.append(batch)
        self._size += batch.get_total_buffer_size()
        if self._size >= GROUP_BYTES:
            self._write_group()

    def close(self) -> None:
        try:
            self._write_group()
            self._writer.close()
        finally:
            self.abandon()

    def abandon(self) -> None:
        """Else PyArrow writes its footer whenever it is collected, to a file that is closed."""
        with suppress(OSError, pa.ArrowException):
            self._writer.close()
        self._writer.is_open = False

    def _write_group(self) -> None:
        if self._group:
            self._writer.write_table(pa.Table.from_batches(self._group))
        self._group, self._size = [], 0


class Parquet:
    """The file is made in the spool, and copied when it is whole."""

    def __init__(self, spool: IO[bytes]) -> None:
        self._spool = spool
        self._started: tuple[Batcher, ParquetWriter] | None = None

    def add(self, columns: Sequence[Column], batch: Sequence[Cells]) -> None:
        batcher, writer = self._start(columns)
        writer.write(batcher.batch(columns, batch, len(batch[0])))

    def finish(self, columns: Sequence[Column], file: IO[bytes]) -> list[str]:
        batcher, writer = self._start(columns)
        writer.close()
        self._spool.seek(0)
        shutil.copyfileobj(self._spool, file, 2**20)
        return batcher.notes

    def release(self) -> None:
        if self._started:
            self._started[1].abandon()

    def _start(self, columns: Sequence[Column]) -> tuple[Batcher, ParquetWriter]:
        if not self._started:
            batcher = Batcher(columns)
            self._started = batcher, ParquetWriter(self._spool, batcher.schema)
        return self._started

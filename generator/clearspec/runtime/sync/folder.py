"""A folder of Parquet files, one for each day of a table.

A day's record is in its file's footer, so one rename changes both. The table's own file repeats
the records, to save opening every day, and is believed only while a file's size and time match.
"""

import os
import re
import shutil
import tempfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

import filelock
import msgspec
import pyarrow.parquet as pq  # type: ignore[import-untyped, unused-ignore]

from ..errors import ExportError, UsageError
from ..export.parquet import ParquetWriter
from ..export.replacing import replacing
from ..model import Api
from .columns import arrow_schema, conform
from .destination import Destination, Store
from .ledger import DayRecord, StoredColumn, TableRecord, decode, encode
from .tables import Table

_DATA = "data.parquet"
_FOOTER_KEY = b"clearspec.sync"
_BATCH_ROWS = 8192


class _Known(msgspec.Struct):
    """A day's file, as it was last seen."""

    record: DayRecord
    size: int
    modified_ns: int
    shape: int


class _TableFile(TableRecord):
    files: dict[str, _Known] = {}


class Folder(Destination):
    def __init__(self, path: Path, api: Api) -> None:
        super().__init__(str(path))
        if path.exists() and not path.is_dir():
            raise UsageError(f"{path} is a file, and --to takes a folder")
        name = api.name if re.fullmatch(r"[A-Za-z0-9][\w-]*", api.name) else api.python_name
        self.tables = path / name
        # Outside the tables' folders, in which some readers take every file for data.
        self.records = path / "_sync" / name
        self.staging, self._committed = self.records / "staging", self.records / "committed"

    @contextmanager
    def _opened(self, on_waiting: Callable[[], None] | None) -> Iterator[None]:
        if not on_waiting:
            yield
            return
        self.records.mkdir(parents=True, exist_ok=True)
        lock = filelock.FileLock(self.records / "lock")
        try:
            lock.acquire(blocking=False)
        except filelock.Timeout:
            on_waiting()
            lock.acquire(poll_interval=0.2)
        try:
            shutil.rmtree(self.staging, ignore_errors=True)  # What a killed run left.
            self.staging.mkdir(exist_ok=True)
            self._put_records_in_place()
            yield
        finally:
            lock.release()

    def store(self, table: Table) -> Store:
        return _FolderStore(self, table.name)

    def save(self, stores: Sequence["_FolderStore"]) -> None:
        """One rename commits them all, and after a kill the next run puts them in place."""
        texts = {store: encode(store.record) for store in stores}
        if changed := [store for store in stores if texts[store] != store.saved]:
            with self.writing():
                (staged := self.staging / ".records").mkdir(exist_ok=True)
                for store in changed:
                    with replacing(staged / store.record_path.name) as file:
                        file.write(texts[store])
                self._put_records_in_place()  # Any that an error left.
                staged.rename(self._committed)
                self._put_records_in_place()
            for store in changed:
                store.saved = texts[store]

    def _put_records_in_place(self) -> None:
        if self._committed.exists():
            for path in list(self._committed.iterdir()):
                os.replace(path, self.records / path.name)
            self._committed.rmdir()

    def scratch(self) -> IO[bytes]:
        # Not in the system's temporary folder, which can be small or held in memory.
        return tempfile.TemporaryFile(dir=self.staging)


class _FolderStore(Store):
    record: _TableFile

    def __init__(self, folder: Folder, name: str) -> None:
        self._folder, self._name = folder, name
        self._path, self.record_path = folder.tables / name, folder.records / f"{name}.json"
        self.saved = b""
        self.record = self._read_record()
        names = os.listdir(self._path) if self._path.is_dir() else []
        seen = {name: self._look_at(name) for name in sorted(names) if name.startswith("day=")}
        self.record.files = {name: known for name, known in seen.items() if known}
        self.days = {known.record.day: known.record for known in self.record.files.values()}

    def _read_record(self) -> _TableFile:
        try:
            self.saved = self.record_path.read_bytes()
            return decode(self.saved, _TableFile, self.record_path)
        except FileNotFoundError:
            return _TableFile()
        except ValueError:
            raise ExportError(
                f"{self.record_path} is damaged; delete it, and it is made again from the days"
            ) from None

    def _look_at(self, name: str) -> _Known | None:
        """None for a day that is absent or damaged, and so is loaded again."""
        path = os.path.join(self._path, name, _DATA)
        try:
            stat = os.stat(path)
        except (FileNotFoundError, NotADirectoryError):
            return None
        known = self.record.files.get(name)
        if known and (known.size, known.modified_ns) == (stat.st_size, stat.st_mtime_ns):
            return known
        with open(path, "rb") as file:
            try:
                schema = pq.read_schema(file)
                record = decode((schema.metadata or {})[_FOOTER_KEY], DayRecord, path)
            except (ValueError, KeyError, OSError):
                return None
        if name != f"day={record.day}":
            return None
        had = {column.name.casefold() for column in self.record.columns}
        columns = [StoredColumn(field.name, str(field.type)) for field in schema]
        self.record.columns += [column for column in columns if column.name.casefold() not in had]
        return _Known(record, stat.st_size, stat.st_mtime_ns, _shape(columns))

    def finish(self) -> None:
        self._folder.save([self])

    def reshape(self, columns: list[StoredColumn]) -> None:
        """Most readers take a table's columns from its first file, so old days are rewritten."""
        self.record.columns = columns
        self._folder.save([self])
        shape = _shape(columns)
        # The first file comes last, so that until then it names no column that others lack.
        for name, known in sorted(self.record.files.items(), reverse=True):
            if known.shape != shape:
                self.replace(known.record, _batches_in(self._path / name / _DATA))

    def replace(self, record: DayRecord, batches: Iterable[Any]) -> None:
        schema = arrow_schema(self.record.columns)
        schema = schema.with_metadata(schema.metadata | {_FOOTER_KEY: encode(record)})
        target, staged = self._path / f"day={record.day}", self._folder.staging / self._name
        with self._folder.writing():
            staged.mkdir(exist_ok=True)
            with replacing(staged / _DATA) as file, ParquetWriter(file, schema) as writer:
                for batch in batches:
                    writer.write(conform(batch, schema))
            stat = (staged / _DATA).stat()
            if target.is_dir():
                os.replace(staged / _DATA, target / _DATA)
                with suppress(OSError):
                    staged.rmdir()
            else:
                self._path.mkdir(parents=True, exist_ok=True)
                staged.rename(target)
        shape = _shape(self.record.columns)
        self.record.files[target.name] = _Known(record, stat.st_size, stat.st_mtime_ns, shape)
        self.days[record.day] = record


def _shape(columns: list[StoredColumn]) -> int:
    return zlib.crc32(msgspec.json.encode([(column.name, column.type) for column in columns]))


def _batches_in(path: Path) -> Iterator[Any]:
    with path.open("rb") as file:
        try:
            yield from pq.ParquetFile(file).iter_batches(_BATCH_ROWS, use_threads=False)
        except (ValueError, OSError):
            raise ExportError(f"{path} is damaged; delete it, and it is loaded again") from None

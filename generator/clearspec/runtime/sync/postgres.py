"""PostgreSQL: a schema for an API, a table for a report, and a transaction for a day."""

import os
import re
import tempfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Any
from urllib.parse import unquote

import msgspec
import psycopg
from psycopg.conninfo import conninfo_to_dict
from psycopg.sql import SQL, Composable, Identifier, Literal

from ..auth.secrets import Secrets
from ..errors import ExportError, UsageError
from ..model import Api
from ..text import snake
from ..wire.exactjson import dumps, loads
from .columns import DAY, arrow_schema, conform
from .copy_text import as_csv
from .destination import Destination, Store
from .ledger import DayRecord, StoredColumn, TableRecord, decode, encode
from .tables import Table

_SHOWN = ("user", "host", "port", "dbname")
_LONGEST_NAME = 63
_TAKEN = (DAY, "tableoid", "xmin", "cmin", "xmax", "cmax", "ctid")
_TYPES = {"string": "text", "bool": "boolean", "int64": "bigint", "date32[day]": "date"}
_RECORDS = """
CREATE TABLE IF NOT EXISTS {tables} (table_name text PRIMARY KEY, record jsonb NOT NULL);
CREATE TABLE IF NOT EXISTS {days} (
    table_name text, day date, rows bigint NOT NULL, final boolean NOT NULL,
    loaded_at timestamptz NOT NULL, spec_version text NOT NULL, operation text NOT NULL,
    parts jsonb NOT NULL, PRIMARY KEY (table_name, day)
)"""
_COLUMNS = """
SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute
WHERE attrelid = to_regclass({name}) AND attnum > 0 AND NOT attisdropped"""


class _TableRow(TableRecord):
    names: dict[str, str] = {}
    """Each column's name in the database."""


class Postgres(Destination):
    """All goes through one connection, which also holds the lock: neither outlives the other."""

    connection: psycopg.Connection[Any]

    def __init__(self, address: str, api: Api) -> None:
        self._settings = _read_address(address)
        user, host, port, database = map(self._settings.get, _SHOWN)
        place = f"{f'{user}@' if user else ''}{host or ''}{f':{port}' if port else ''}"
        super().__init__(f"postgresql://{place}/{database or ''}")
        self._secrets = Secrets()
        self._secrets.keep(self._settings.get("password"))
        self.schema = _clipped(api.python_name)

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            with super().explaining():
                yield
        except psycopg.Error as error:
            cause = " ".join((error.diag.message_primary or str(error)).split())
            raise ExportError(f"cannot use {self.name}: {self._secrets.mask(cause)}") from None

    @contextmanager
    def _opened(self, on_waiting: Callable[[], None] | None) -> Iterator[None]:
        patience = {} if "PGCONNECT_TIMEOUT" in os.environ else {"connect_timeout": 30}
        settings: dict[str, Any] = patience | self._settings | {"client_encoding": "UTF8"}
        with psycopg.connect(autocommit=True, **settings) as self.connection:
            self.run("SET DateStyle = ISO; SET TimeZone = UTC")
            if on_waiting:
                key = zlib.crc32(f"clearspec.sync {self.schema}".encode())
                if self.run("SELECT pg_try_advisory_lock({key})", key=key) != [(True,)]:
                    on_waiting()
                    self.run("SELECT pg_advisory_lock({key})", key=key)
                self._make_records()
            yield

    def _make_records(self) -> None:
        # A role may be given a schema without the right to create one, which IF NOT EXISTS needs.
        if not self.run("SELECT 1 FROM pg_namespace WHERE nspname = {name}", name=self.schema):
            self.run("CREATE SCHEMA {name}", name=Identifier(self.schema))
        if not self.columns_of("_sync_days"):
            self.run(_RECORDS)

    def compose(self, text: str, /, **parts: Any) -> Composable:
        """Each part is quoted, as a name if it is an Identifier and else as a value."""
        records = {name: Identifier(self.schema, f"_sync_{name}") for name in ("tables", "days")}
        return SQL(text).format(**records, **parts)

    def run(self, text: str, /, **parts: Any) -> list[Any]:
        cursor = self.connection.execute(self.compose(text, **parts).as_bytes(self.connection))
        return cursor.fetchall() if cursor.description else []

    def columns_of(self, table: str) -> dict[str, str]:
        return dict(self.run(_COLUMNS, name=Identifier(self.schema, table).as_string()))

    def store(self, table: Table) -> Store:
        return _PostgresStore(self, table)

    def save(self, stores: Sequence["_PostgresStore"]) -> None:
        with self.transaction():
            for store in stores:
                store.save(store.record)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        with self.writing(), self.connection.transaction():
            yield

    def scratch(self) -> IO[bytes]:
        return tempfile.TemporaryFile()


class _PostgresStore(Store):
    record: _TableRow

    def __init__(self, database: Postgres, table: Table) -> None:
        self._database, self._report = database, table.report
        self._name = _clipped(table.report.python_name)
        self._found = database.columns_of(self._name)
        self.record = _TableRow()
        self.days, self._saved = {}, b""
        if not database.columns_of("_sync_days"):
            return
        for (text,) in self._run("SELECT record::text FROM {tables} WHERE table_name = {name}"):
            self.record = decode(text, _TableRow, f"the table {self._name}")
            self._saved = encode(self.record)
        if not self._found:  # Dropped by hand, so its days are loaded again.
            self.record.columns, self.record.names = [], {}
            return
        for (text,) in self._run("SELECT to_json(d)::text FROM {days} d WHERE table_name = {name}"):
            record = msgspec.convert(loads(text), DayRecord)
            self.days[record.day] = record

    def _run(self, text: str, /, **parts: Any) -> list[Any]:
        table = Identifier(self._database.schema, self._name)
        return self._database.run(text, table=table, name=self._name, **parts)

    def save(self, row: _TableRow) -> None:
        if (data := encode(row)) != self._saved:
            self._run("DELETE FROM {tables} WHERE table_name = {name}")
            self._run("INSERT INTO {tables} VALUES ({name}, {record})", record=data.decode())
            self._saved = data

    def reshape(self, columns: list[StoredColumn]) -> None:
        self._check_unchanged()
        if columns == self.record.columns:
            return
        row = msgspec.structs.replace(self.record, columns=columns, names=dict(self.record.names))
        with self._database.transaction():
            if not self._found:
                self._run("CREATE TABLE {table} (day date NOT NULL); CREATE INDEX ON {table} (day)")
                self._run("DELETE FROM {days} WHERE table_name = {name}")
            about = f"{self._report.summary}\n\n{self._report.description}"
            self._run("COMMENT ON TABLE {table} IS {text}", text=_comment(about))
            for column in columns:
                self._shape(column, row.names)
            self.save(row)
        self.record = row

    def _check_unchanged(self) -> None:
        """A column that someone made ``numeric(12, 2)`` would round amounts without a word."""
        if self._found and not self.record.columns:
            raise ExportError(f"there is a table {self._name} already, which sync did not make")
        for column in self.record.columns:
            name, expected = self.record.names[column.name], _type_of(column)
            if self._found.get(name) != expected:
                raise ExportError(f"the column {name} is no longer {expected}; change it back")

    def _shape(self, column: StoredColumn, names: dict[str, str]) -> None:
        if column.name not in names:
            names[column.name] = _free_name(column.name, {*_TAKEN, *self._found, *names.values()})
        name, kind = names[column.name], _type_of(column)
        parts = {"column": Identifier(name), "type": SQL(kind)}
        if name not in self._found:
            self._run("ALTER TABLE {table} ADD {column} {type}", **parts)
        elif self._found[name] != kind:
            self._run("ALTER TABLE {table} ALTER {column} TYPE {type}", **parts)
        self._run(
            "COMMENT ON COLUMN {table}.{column} IS {text}",
            text=_comment(column.description),
            **parts,
        )

    def replace(self, record: DayRecord, batches: Iterable[Any]) -> None:
        database, schema = self._database, arrow_schema(self.record.columns)
        names = [DAY, *(self.record.names[name] for name in schema.names)]
        copying = database.compose(
            "COPY {table} ({columns}) FROM STDIN (FORMAT csv)",
            table=Identifier(database.schema, self._name),
            columns=SQL(", ").join(map(Identifier, names)),
        )
        values = msgspec.structs.asdict(record) | {"parts": dumps(record.parts).decode()}
        with database.transaction(), database.connection.cursor() as cursor:
            self._run("DELETE FROM {table} WHERE day = {day}", day=record.day)
            with cursor.copy(copying.as_bytes(database.connection)) as copy:
                for batch in batches:
                    copy.write(as_csv(record.day, conform(batch, schema)))
            if cursor.rowcount != record.rows:
                raise ExportError(f"the database took {cursor.rowcount:,} of {record.rows:,} rows")
            self._run(
                "DELETE FROM {days} WHERE table_name = {name} AND day = {day}", day=record.day
            )
            self._run(
                "INSERT INTO {days} (table_name, {fields}) VALUES ({name}, {values})",
                fields=SQL(", ").join(map(Identifier, values)),
                values=SQL(", ").join(map(Literal, values.values())),
            )
        self.days[record.day] = record


def _read_address(address: str) -> dict[str, Any]:
    """libpq's errors quote the address, and it would take part of a password for the host."""
    scheme, _, rest = address.strip().partition("://")
    login = rest.rpartition("@")[0]
    try:
        if not (":" in login and {"@", "/", "?"} & set(login)):
            unquote(rest, errors="strict")
            settings = conninfo_to_dict(f"{scheme.lower()}://{rest}")
            # These are shown, and after a slip of the hand libpq finds a password in them.
            shown = [str(settings.get(key, "")) for key in _SHOWN]
            if "password=" not in "".join(shown) and re.fullmatch("[0-9,]*", shown[2]):
                return settings
    except (psycopg.Error, ValueError):
        pass
    raise UsageError(
        "the address must be postgresql://USER@HOST:PORT/DATABASE. Give the password in "
        "PGPASSWORD, or in the address with @ / ? and % percent-encoded"
    )


def _type_of(column: StoredColumn) -> str:
    if column.type.startswith("timestamp"):
        return f"timestamp {'with' if 'tz=' in column.type else 'without'} time zone"
    return "numeric" if column.type.startswith("decimal") else _TYPES[column.type]


def _comment(text: str) -> str | None:
    return text.replace("\0", "").strip() or None


def _clipped(name: str) -> str:
    """PostgreSQL would cut a long name, and two could become one."""
    if len(name) <= _LONGEST_NAME:
        return name
    return f"{name[: _LONGEST_NAME - 9]}_{zlib.crc32(name.encode()):08x}"


def _free_name(wire_name: str, taken: set[str]) -> str:
    base = "_" * wire_name.startswith("_") + snake(wire_name)
    candidates = (_clipped(f"{base}_{n}" if n > 1 else base) for n in range(1, len(taken) + 2))
    return next(name for name in candidates if name not in taken)

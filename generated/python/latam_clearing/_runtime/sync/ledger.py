"""What a destination records about a table. docs/sync.md gives the format.

Every later release must read what this one wrote: add fields with defaults, and change none.
"""

from datetime import date, datetime
from decimal import Decimal
from typing import Any, TypeVar

import msgspec

from ..errors import ExportError
from ..wire.exactjson import dumps
from .days import Span

FORMAT = 1

T = TypeVar("T")


class Part(msgspec.Struct):
    """The rows that one set of arguments gave for a day."""

    arguments: dict[str, Any]
    rows: int


class DayRecord(msgspec.Struct):
    day: date
    rows: int
    final: bool
    loaded_at: datetime
    spec_version: str
    operation: str
    parts: list[Part]


class StoredColumn(msgspec.Struct, frozen=True):
    name: str
    type: str
    """As Arrow writes it."""
    description: str = ""


class TableRecord(msgspec.Struct):
    server: str | None = None
    """The environment that the rows come from, or ``loopback``."""
    wanted: list[Span] = []
    """The days that runs have set out to load. A later run finishes what they left."""
    columns: list[StoredColumn] = []


class _Versioned(msgspec.Struct):
    format: int


def encode(record: msgspec.Struct) -> bytes:
    return dumps({"format": FORMAT} | msgspec.structs.asdict(record))


def decode(data: bytes | str, kind: type[T], place: object) -> T:
    """Raises ValueError for what is no such record."""
    check_format(msgspec.json.decode(data, type=_Versioned).format, place)
    return msgspec.json.Decoder(kind, float_hook=Decimal).decode(data)


def check_format(found: int, place: object) -> None:
    if found > FORMAT:
        raise ExportError(f"{place} is in format {found}, from a later release; upgrade this one")

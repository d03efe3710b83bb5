"""A huge reply taken apart, so that its rows are decoded a batch at a time."""

from collections.abc import Iterator

import msgspec
from msgspec import Raw

from ..model import split_path
from .exactjson import Buffer

BATCH_ROWS = 5000

_members = msgspec.json.Decoder(dict[str, Raw])
_items = msgspec.json.Decoder(list[Raw])


def split_rows(data: Buffer | memoryview, paths: list[str]) -> tuple[bytes, list[Raw]] | None:
    """The reply with its list of rows emptied, and each row as a view into ``data``.

    None when there is no such list, or when the reply is not whole JSON.
    """
    for path in paths:
        try:
            return _take(data, split_path(path))
        except (msgspec.ValidationError, KeyError):
            continue
        except (msgspec.DecodeError, RecursionError, UnicodeDecodeError):
            break
    return None


def _take(data: Buffer | memoryview | Raw, names: list[str]) -> tuple[bytes, list[Raw]]:
    if not names:
        return b"[]", _items.decode(data)
    members = _members.decode(data)
    rest, rows = _take(members[names[0]], names[1:])
    return msgspec.json.encode({**members, names[0]: Raw(rest)}), rows


def batches(rows: list[Raw]) -> Iterator[bytes]:
    for start in range(0, len(rows), BATCH_ROWS):
        yield msgspec.json.encode(rows[start : start + BATCH_ROWS])

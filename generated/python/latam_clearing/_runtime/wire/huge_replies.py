"""A reply taken apart, so that its rows can be counted, compared or decoded a batch at a time."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any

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
    places = [split_path(path) for path in paths]
    with suppress(msgspec.DecodeError, RecursionError, UnicodeDecodeError):
        with suppress(msgspec.ValidationError, UnicodeDecodeError):
            return _take_at_once(data, places)
        for names in places:
            with suppress(msgspec.ValidationError, KeyError):
                return _take(data, names)
    return None


@cache
def _outline(depth: int) -> Any:
    """JSON with the items of its lists left undecoded. It has no fractions, which would round."""
    member = _outline(depth - 1) if depth else Raw
    return dict[str, member] | list[Raw] | str | int | bool | None  # type: ignore[valid-type]


def _take_at_once(
    data: Buffer | memoryview, places: list[list[str]]
) -> tuple[bytes, list[Raw]] | None:
    """One pass over the bytes, where ``_take`` makes one for each level."""
    whole = msgspec.json.decode(data, type=_outline(max(map(len, places))))
    for names in places:
        found = whole
        for name in names:
            found = found.get(name) if isinstance(found, dict) else None
        if isinstance(found, list):
            rows, found[:] = found[:], []
            return msgspec.json.encode(whole), rows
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

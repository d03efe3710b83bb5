"""A reply too large for memory: received into a temporary file, and its rows read from there."""

import re
import secrets
import tempfile
import weakref
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import IO

import msgspec
from msgspec import Raw

from ..model import split_path
from . import charsets
from .exactjson import Buffer
from .huge_replies import split_rows
from .raw_reply import RawReply

SPOOL_BYTES = 16 * 2**20
PIECE_BYTES = 2 * 2**20

_MOST_GUESSES = 16
_FIRST_KEY = re.compile(rb'\s*\{\s*"[^"]*"')
_items = msgspec.json.Decoder(list[Raw])


class Receiver:
    """Gathers a body in memory and, once it is large, in a file."""

    def __init__(self) -> None:
        self.size = 0
        self._content = bytearray()
        self._file: IO[bytes] | None = None

    def add(self, chunk: bytes) -> None:
        before, self.size = self.size, self.size + len(chunk)
        if before < SPOOL_BYTES <= self.size:
            with suppress(OSError):  # With no temporary folder, memory has to do.
                self._file = tempfile.TemporaryFile()  # noqa: SIM115
                weakref.finalize(self, self._file.close)
        if self._file:
            self._file.writelines([self._content, chunk])
            self._content.clear()
        else:
            self._content += chunk

    def read(self, start: int, count: int) -> bytes:
        assert self._file
        self._file.seek(start)
        return self._file.read(count)

    def reply(self, status: int, headers: Mapping[str, str]) -> RawReply:
        if not self._file:
            return RawReply(status, headers, self._content)
        self._file.flush()
        return SpooledReply(status, headers, self)


@dataclass
class RowsOnDisk:
    body: Receiver
    pieces: list[tuple[int, int]] = field(default_factory=list)
    """Where each run of whole rows starts, and its bytes."""
    last: bytes = b"[]"
    count: int = 0

    def __len__(self) -> int:
        return self.count

    def batches(self) -> Iterator[bytes]:
        for piece in self.pieces:
            yield b"[%b]" % self.body.read(*piece)
        yield self.last


class SpooledReply(RawReply):
    """``content`` is only read into memory if it is asked for."""

    def __init__(self, status: int, headers: Mapping[str, str], body: Receiver) -> None:
        self.status, self.headers, self._body = status, headers, body

    @cached_property
    def content(self) -> Buffer:  # type: ignore[override]
        return self._body.read(0, self._body.size)

    @property
    def size(self) -> int:
        return len(self.content) if "content" in vars(self) else self._body.size

    def start(self, count: int) -> Buffer:
        return self.content[:count] if "content" in vars(self) else self._body.read(0, count)

    def split_on_disk(self, paths: list[str]) -> tuple[bytes, RowsOnDisk] | None:
        """As ``split_rows``. None for all but whole JSON in UTF-8 whose rows are objects.

        Places are guessed, and each guess is proved by the parser.
        """
        if not self.says_utf8 or "content" in vars(self):
            return None
        body, marker = self._body, b'"%b"' % secrets.token_hex(8).encode()
        opening = _opening(self.start(PIECE_BYTES), paths, marker)
        first_key = opening and _FIRST_KEY.match(body.read(len(opening), PIECE_BYTES))
        if not opening or not first_key:
            return None
        rows, offset = RowsOnDisk(body), len(opening)
        while body.size - offset > PIECE_BYTES:
            found = _whole_rows(body.read(offset, PIECE_BYTES), first_key[0].lstrip())
            if not found:
                return None
            length, count = found
            rows.pieces.append((offset, length))
            offset, rows.count = offset + length + len(b","), rows.count + count
        around = opening + marker + b"," + body.read(offset, PIECE_BYTES)
        parts = split_rows(around, paths) if charsets.is_utf8(around) else None
        if not parts or list(map(bytes, parts[1][:1])) != [marker]:
            return None
        rest, (_, *last) = parts
        rows.last, rows.count = msgspec.json.encode(last), rows.count + len(last)
        return rest, rows


def _opening(head: Buffer, paths: list[str], marker: bytes) -> bytes | None:
    """The reply up to and with the bracket that opens its rows."""
    for _, bracket in zip(range(_MOST_GUESSES), re.finditer(rb"\[", head), strict=False):
        opening = bytes(head[: bracket.end()])
        for path in paths:
            parts = split_rows(opening + marker + b"]" + b"}" * len(split_path(path)), [path])
            if parts and list(map(bytes, parts[1])) == [marker]:
                return opening
    return None


def _whole_rows(piece: bytes, row_start: bytes) -> tuple[int, int] | None:
    """The bytes up to a comma between two rows, and the rows in them."""
    end = len(piece)
    for _ in range(_MOST_GUESSES):
        end = piece.rfind(row_start, 0, end)
        comma = piece.rfind(b",", 0, max(end, 0))
        if comma < 0:
            break
        with suppress(msgspec.DecodeError, RecursionError):
            rows = b"".join([b"[", memoryview(piece)[:comma], b"]"])
            count = len(_items.decode(rows))
            return (comma, count) if count and charsets.is_utf8(rows) else None
    return None

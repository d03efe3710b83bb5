"""The marks that stand for a place in a list."""

import base64
import binascii
import contextlib
import re
import zlib
from collections.abc import Callable
from typing import Any

from ..model import Api, Schema
from ..wire.exactjson import as_text
from .messages import RefusalError
from .parameters import faults_of

_UUID = "00000000-0000-4000-8000-{:012}"
_LAST_NUMBER = re.compile(r"[0-9]{1,12}$")


def _token(offset: int, query: str) -> str:
    """Its first bytes come out as ``+`` and ``/``, so a client that does not escape it fails."""
    mark = zlib.crc32(f"{offset}:{query}".encode("utf-8", "replace"))
    return base64.b64encode(b"\xfb\xff" + offset.to_bytes(8) + mark.to_bytes(4)).decode()


class Cursors:
    """A token that is good for one query. Where the schemas forbid that, it is a plain offset."""

    def __init__(self, api: Api, schemas: list[Schema]) -> None:
        spellings: list[Callable[[int, str], Any]] = [
            _token,
            lambda offset, _: offset,
            lambda offset, _: str(offset),
        ]
        fitting = (s for s in spellings if not any(faults_of(api, s(1, ""), x) for x in schemas))
        self.make = next(fitting, _token)
        if any(schema.format == "uuid" for schema in schemas):
            self.make = lambda offset, _: _UUID.format(offset)
        self.is_token = self.make is _token

    def read(self, cursor: Any, query: str) -> int:
        text, offset = as_text(cursor), 0
        if self.is_token:
            with contextlib.suppress(binascii.Error):
                offset = int.from_bytes(base64.b64decode(text.encode("utf-8", "replace"))[2:10])
        elif number := _LAST_NUMBER.search(text):
            offset = int(number[0])
        if as_text(self.make(offset, query)) != text:
            raise RefusalError(400, "the cursor is not one that the mock gave for this query")
        return offset

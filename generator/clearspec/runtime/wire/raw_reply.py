"""A reply as it came."""

import codecs
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from email.message import Message
from functools import cached_property
from typing import Any

from . import charsets
from .charsets import Bytes
from .exactjson import Buffer, loads

_UTF8 = ("utf-8", "ascii")
_MARKED = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


@dataclass
class RawReply:
    status: int
    headers: Mapping[str, str] = field(repr=False)
    content: Buffer = field(repr=False)
    """The body, after any gzip is undone."""
    _utf8: Buffer | None = field(default=None, repr=False, compare=False)

    @property
    def size(self) -> int:
        return len(self.content)

    def start(self, count: int) -> Buffer:
        """The body's first bytes."""
        return self.content[:count]

    @property
    def media_type(self) -> str:
        return self.headers.get("content-type", "").partition(";")[0].strip().lower()

    @property
    def utf8(self) -> Buffer:
        """The body as UTF-8. Where it names no other charset, bad bytes are read as Latin-1."""
        if self._utf8 is None:
            self._utf8 = self._transcode()
        return self._utf8

    @property
    def text(self) -> str:
        return self.utf8.decode()

    def json(self) -> Any:
        """The body parsed, with fractions as Decimal."""
        return loads(self.utf8)

    @property
    def says_utf8(self) -> bool:
        """By its headers and its first bytes. Whether it is, ``utf8`` finds out."""
        marked = self.start(4).startswith((codecs.BOM_UTF8, *_MARKED))
        return not marked and self._charset() in (None, *_UTF8)

    def damage(self) -> list[str]:
        """A note for each field that has a bad byte, in a body that is UTF-8 otherwise."""
        body, recode = self.in_parts
        fields = charsets.damaged_fields(body) if recode is charsets.mended else ()
        note = "has a byte that is not UTF-8, which is read as Windows-1252"
        return [f"{name}: {note}" for name in dict.fromkeys(fields)]

    def __getstate__(self) -> dict[str, Any]:
        return {"status": self.status, "headers": self.headers, "content": self.content}

    @cached_property
    def in_parts(self) -> tuple[Bytes, Callable[[Bytes], Buffer]]:
        """The body, where possible not copied, and what makes any part of it UTF-8."""
        content = self.content
        has_mark = content.startswith(codecs.BOM_UTF8)
        named = "utf-16" if content.startswith(_MARKED) else self._charset()
        charset = "utf-8" if has_mark else named or "utf-8"
        if charset in ("iso8859-1", "cp1252"):
            return content, charsets.from_windows
        if charset not in _UTF8:
            return content.decode(charset).encode(), bytes
        body = memoryview(content)[3:] if has_mark else content
        if charsets.is_utf8(body):
            return body, bytes
        is_damaged = has_mark or named == "utf-8" or charsets.is_damaged_utf8(body)
        return body, charsets.mended if is_damaged else charsets.from_windows

    def _transcode(self) -> Buffer:
        body, recode = self.in_parts
        if recode is bytes and not isinstance(body, memoryview):
            return body
        return recode(body)

    def _charset(self) -> str | None:
        content_type = self.headers.get("content-type", "")
        if "charset" not in content_type.lower():
            return None
        message = Message()
        message["content-type"] = content_type
        try:
            charset = message.get_content_charset("utf-8")
            b"\x00\x00\x00\x00".decode(charset)
            return codecs.lookup(charset).name
        except (LookupError, ValueError):
            return None

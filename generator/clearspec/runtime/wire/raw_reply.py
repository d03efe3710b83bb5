"""A reply as it came."""

import codecs
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from email.message import Message
from typing import Any

from .exactjson import Buffer, loads

_CHUNK = 2**20
_UTF8 = ("utf-8", "ascii")
_MARKED = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
# As in browsers: servers that say Latin-1 often send Windows-1252, which extends it.
_WINDOWS = "".join(bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(256))


@dataclass
class RawReply:
    status: int
    headers: Mapping[str, str] = field(repr=False)
    content: Buffer = field(repr=False)
    """The body, after any gzip is undone."""
    _utf8: Buffer | None = field(default=None, repr=False, compare=False)

    @property
    def media_type(self) -> str:
        return self.headers.get("content-type", "").partition(";")[0].strip().lower()

    @property
    def utf8(self) -> Buffer:
        """The body as UTF-8. Text that is not, and names no other charset, is read as Latin-1."""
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
        marked = self.content.startswith((codecs.BOM_UTF8, *_MARKED))
        return not marked and self._charset() in _UTF8

    def in_parts(self) -> tuple[Buffer | memoryview, Callable[[Buffer | memoryview], Buffer]]:
        """The body, where possible not copied, and what makes any part of it UTF-8."""
        content = self.content
        if content.startswith(codecs.BOM_UTF8):
            return memoryview(content)[3:], bytes
        charset = "utf-16" if content.startswith(_MARKED) else self._charset()
        if charset in _UTF8 and _is_utf8(content):
            return content, bytes
        if charset not in (*_UTF8, "iso8859-1", "cp1252"):
            return content.decode(charset).encode(), bytes
        return content, _from_windows

    def _transcode(self) -> Buffer:
        body, recode = self.in_parts()
        if recode is bytes and not isinstance(body, memoryview):
            return body
        return recode(body)

    def _charset(self) -> str:
        content_type = self.headers.get("content-type", "")
        if "charset" not in content_type.lower():
            return "utf-8"
        message = Message()
        message["content-type"] = content_type
        try:
            charset = message.get_content_charset("utf-8")
            b"\x00\x00\x00\x00".decode(charset)
            return codecs.lookup(charset).name
        except (LookupError, ValueError):
            return "utf-8"


def _from_windows(content: Buffer | memoryview) -> Buffer:
    result = bytearray()
    for start in range(0, len(content), _CHUNK):
        result += codecs.charmap_decode(content[start : start + _CHUNK], "strict", _WINDOWS)[
            0
        ].encode()
    return result


def _is_utf8(content: Buffer) -> bool:
    # In parts, because the text of a huge reply would double the memory that it takes.
    decoder, view = codecs.getincrementaldecoder("utf-8")(), memoryview(content)
    try:
        for start in range(0, len(view), _CHUNK):
            decoder.decode(view[start : start + _CHUNK])
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True

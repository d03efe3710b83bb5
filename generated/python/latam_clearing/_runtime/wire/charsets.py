"""Bytes that should be UTF-8 and are not: Latin-1 throughout, or UTF-8 with some bad bytes."""

import codecs
import re
from collections.abc import Iterator

from .exactjson import Buffer

Bytes = Buffer | memoryview

_CHUNK = 2**20
# As in browsers: servers that say Latin-1 often send Windows-1252, which extends it.
_WINDOWS = "".join(bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(256))
# Python's surrogateescape gives each bad byte as one of these.
_BAD = re.compile("[\udc80-\udcff]")
# In Latin-1 these would be Ã or Â before a symbol, or â€, which no real text has.
_SURELY_UTF8 = re.compile("[\x80-\xff\u2000-\u20bf]")
_FIELD = re.compile(r'.*"([^"\\]{1,80})"\s*:', re.DOTALL)
_LOOK_BACK = 2000


def is_utf8(content: Bytes) -> bool:
    try:
        for _ in _texts(content, "strict"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def is_damaged_utf8(content: Bytes) -> bool:
    """Of content that is not valid UTF-8: whether it is that more likely than Latin-1."""
    good = bad = 0
    for text in _texts(content, "surrogateescape"):
        if _SURELY_UTF8.search(text):
            return True
        valid = len(text.encode("utf-16-le", "ignore")) // 2
        good += valid - len(text.encode("ascii", "ignore"))
        bad += len(text) - valid
    return good >= bad


def from_windows(content: Bytes) -> Buffer:
    result = bytearray()
    for start in range(0, len(content), _CHUNK):
        text, _ = codecs.charmap_decode(content[start : start + _CHUNK], "strict", _WINDOWS)
        result += text.encode()
    return result


def mended(content: Bytes) -> Buffer:
    """UTF-8 in which each bad byte, and nothing else, is read as Windows-1252."""
    result = bytearray()
    for text in _texts(content, "surrogateescape"):
        result += _BAD.sub(lambda bad: _WINDOWS[ord(bad[0]) - 0xDC00], text).encode()
    return result


def damaged_fields(content: Bytes) -> Iterator[str]:
    """For each bad byte, the name of the JSON field that it stands in; else ``reply``."""
    before = ""
    for text in _texts(content, "surrogateescape"):
        joined = before + text
        for bad in _BAD.finditer(joined, len(before)):
            field = _FIELD.match(joined, max(bad.start() - _LOOK_BACK, 0), bad.start())
            yield _BAD.sub("?", field[1]) if field else "reply"
        before = joined[-_LOOK_BACK:]


def _texts(content: Bytes, errors: str) -> Iterator[str]:
    # In parts, because the text of a huge reply would double the memory that it takes.
    decoder, view = codecs.getincrementaldecoder("utf-8")(errors), memoryview(content)
    for start in range(0, len(view), _CHUNK):
        yield decoder.decode(view[start : start + _CHUNK])
    yield decoder.decode(b"", final=True)

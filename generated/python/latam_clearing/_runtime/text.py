"""Text as people save it, its words, and text made safe to show."""

import codecs
import difflib
import re
import unicodedata
from collections.abc import Iterable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LONGEST_NAME = 100
_WORD_BREAK = re.compile(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|[^A-Za-z0-9]+")
_UTF8_ACCENT = re.compile(b"\xc3[\x80-\xbf]")
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def decode_text(data: bytes) -> str:
    """Read UTF-8, UTF-16, UTF-32 or Windows-1252, and end every line with ``\\n``.

    Raises ValueError, with the cause, for anything else.
    """
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ValueError(f"line {line} is not valid {encoding} text; save it as UTF-8") from None
    if "\x00" in text:
        raise ValueError("it holds binary data, not text; save it as UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    if head[1::2].count(0) > len(head) // 4:
        return "utf-16-le"
    if head[0::2].count(0) > len(head) // 4:
        return "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # A file that mixes the two is refused as UTF-8: read as either, some names would change.
        return "utf-8" if _UTF8_ACCENT.search(data) else "cp1252"
    return "utf-8"


def printable(text: str) -> str:
    """Escape what a terminal would obey or reorder. Tabs and line ends stay."""
    return _CONTROLS.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def _words(text: str, longest: int | None = None) -> list[str]:
    bare = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return [word for word in _WORD_BREAK.split(bare[:longest]) if word]


def words_of(text: str) -> list[str]:
    """In lower case and without accents, with camelCase and snake_case taken apart."""
    return [word.lower() for word in _words(text)]


def snake(text: str) -> str:
    name = "_".join(word.lower() for word in _words(text, _LONGEST_NAME)) or "value"
    return f"n_{name}" if name[0].isdigit() else name


def pascal(text: str) -> str:
    name = "".join(word[0].upper() + word[1:] for word in _words(text, _LONGEST_NAME)) or "Value"
    return f"N{name}" if name[0].isdigit() else name


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A question that names the nearest choices, or nothing when none is near."""
    by_fold = {choice.casefold(): choice for choice in choices}
    word = word.casefold()[:200]
    near = difflib.get_close_matches(word, by_fold, n=3, cutoff=0.6)
    scores = {name: difflib.SequenceMatcher(None, name, word).ratio() for name in near}
    near = [name for name in near if scores[name] > scores[near[0]] - 0.08]
    return f"Did you mean {' or '.join(by_fold[name] for name in near)}?" if near else ""

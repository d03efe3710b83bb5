"""Opening a user's file, and saying all that is wrong with it at once."""

import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...errors import ClearingError
from ...text import decode_text, printable

FilePath = str | os.PathLike[str]

MEGABYTE = 1024 * 1024
_PROBLEMS_SHOWN = 20
_QUOTED_LENGTH = 60


class MarginInputError(ClearingError, ValueError):
    """A table or parameters cannot be used as they are. Nothing was computed."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems: Sequence[str] = problems

    def __str__(self) -> str:
        lines = list(self.problems[:_PROBLEMS_SHOWN])
        if len(self.problems) > len(lines):
            lines.append("... and more. Fix these first.")
        return printable("\n".join(lines))


class Problems:
    """Collects the faults of one input, and gives up once there are more than can be shown."""

    def __init__(self) -> None:
        self._found: list[str] = []

    def add(self, place: str, text: str) -> None:
        self._found.append(f"{place}: {text}".rstrip())
        if len(self._found) > _PROBLEMS_SHOWN:
            self.raise_any()

    def raise_any(self) -> None:
        if self._found:
            raise MarginInputError(*self._found)


def read_bytes(path: FilePath, limit: int) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise MarginInputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(data) > limit:
        raise MarginInputError(f"{path}: is larger than the limit of {limit // MEGABYTE} MB")
    return data


def as_text(path: FilePath, data: bytes) -> str:
    try:
        # A tool that adds a byte-order mark does not always look for one first.
        return decode_text(data).lstrip("\ufeff")
    except ValueError as error:
        raise MarginInputError(f"{path}: cannot be read: {error}") from None


def lines_of(text: str) -> Iterator[str]:
    """One at a time: a StringIO would copy the text at four bytes a letter."""
    return (line[0] for line in re.finditer(".*\n|.+", text))


def some(names: Sequence[object], most: int = 5) -> str:
    """The first few of a user's values, for a message."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(quoted, names[:most])) + more


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value)
    return repr(text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "...")


def tidy(name: str) -> str:
    """A name without the differences that nobody can see: spacing and the form of accents."""
    if not name.isascii():
        name = unicodedata.normalize("NFC", name).replace("\u200b", "").replace("\ufeff", "")
    return " ".join(name.split())


def contract_key(name: str) -> str:
    """What two spellings of one contract have in common."""
    return tidy(name).casefold()

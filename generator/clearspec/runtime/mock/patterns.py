"""Texts that may match a regular expression, the short and readable ones first."""

from collections.abc import Iterator
from random import Random
from typing import Any

from ..catalog import extra

_TRIES = 200


class _Modest(Random):
    """Left to chance, rstr repeats each group up to 100 times, and nested groups take minutes."""

    repeats = 1
    readable = True

    def randint(self, a: int, b: int) -> int:
        return max(a, min(b, self.repeats if self.readable else super().randint(0, self.repeats)))

    def choice(self, seq: Any) -> Any:
        # rstr takes some choices from sets, whose order differs from run to run.
        seq = sorted(seq) if all(isinstance(c, str) for c in seq) else seq
        plain = [c for c in seq if isinstance(c, str) and c.isascii() and c.isalnum()]
        return super().choice(plain if plain and self.readable else seq)


def matching_texts(pattern: str, least: int, most: int | None, seed: int) -> Iterator[str]:
    """The caller checks each: rstr knows no length, and only part of what a lookahead asks."""
    with extra("mock"):
        from rstr.xeger import Xeger
    random = _Modest(seed)
    for attempt in range(_TRIES):
        random.repeats, random.readable = 2 + attempt % 10, attempt < 10
        try:
            text = Xeger(random).xeger(pattern)
        except (KeyError, IndexError, ValueError):
            return  # A construct that rstr does not know.
        # Most patterns bear being cut, repeated or padded.
        padded = text.ljust(least, text[-1:] or "a"), text.rjust(least, text[:1] or "a")
        yield from (text, text[:most], (text * least)[:least], *padded)

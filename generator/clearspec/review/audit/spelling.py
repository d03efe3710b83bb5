"""Whether a printed name is a known one that a scan has damaged.

Only confusions of shape are forgiven, and only in the direction that scans make them. An edit
distance would also forgive `factor3` for `factor2`, which is the very change to be found.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from clearspec.review.audit.wording import unaccented

LONGEST_NAME = 120
_MISREAD = {
    "I": "[Il1i|]",
    "l": r"[lI1|\[]",
    "1": "(?:1l|[1lI])",
    "0": "[0O]",
    "O": "(?:QO|[O0Q])",
    "L": "(?:lL|[Ll])",
    "T": "(?:lT|[Tl])",
    "q": "[qg]",
    "_": "[_ ]",
}
_UNSURE = str.maketrans("", "", "il1|[0oqgt_ ")


@lru_cache(maxsize=20_000)
def _damaged(name: str) -> re.Pattern[str]:
    parts = []
    for before, letter in zip(f" {name}", name, strict=False):
        part = _MISREAD.get(letter) or re.escape(letter)
        if letter == "I" and before == "l":
            part += "?"  # Two upright strokes read as one.
        elif letter == "I" and before.islower():
            part = f"(?:{part}|{before}l)"
        elif letter in "LT" and before == " ":
            part = letter
        parts.append(part)
    return re.compile(" ?".join(parts))


@lru_cache(maxsize=100_000)
def outline(text: str) -> str:
    """What is left of a name under any damage; an index, too coarse to judge by."""
    return re.sub(r"(.)\1+", r"\1", unaccented(text).lower().translate(_UNSURE))


def reads_as(printed: str, name: str) -> bool:
    if printed == name:
        return True
    if max(len(printed), len(name)) > LONGEST_NAME or outline(printed) != outline(name):
        return False
    return bool(_damaged(unaccented(name)).fullmatch(unaccented(printed)))


class Names:
    """A set of names that finds them through damage."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = dict.fromkeys(names)
        self._by_outline: dict[str, list[str]] = {}
        for name in self._exact:
            self._by_outline.setdefault(outline(name), []).append(name)
        self._outlines = "\n".join(self._by_outline)

    def find(self, printed: str) -> str | None:
        for spelling in (printed, printed.replace(" ", "")):
            if spelling in self._exact:
                return spelling
        near = self._by_outline.get(outline(printed), ())
        found = [name for name in near if reads_as(printed, name)]
        return min(found, key=lambda name: abs(len(name) - len(printed)), default=None)

    def __contains__(self, printed: str) -> bool:
        return self.find(printed) is not None

    def may_hold(self, piece: str) -> bool:
        """False if this cannot be a part of any of the names."""
        return outline(piece) in self._outlines


def repaired(printed: str) -> str:
    """The likeliest spelling of a name that nothing else confirms."""
    name = unaccented(printed).replace(" ", "")
    return re.sub(r"(?<=[a-z]{3})(?<!fie)(?<!yie)(?<!chi)(?<!bui)(?<!sho)ld$", "Id", name)

"""Names that a narrow column has cut into pieces, one to a line."""

import re
from collections.abc import Sequence
from itertools import combinations

from clearspec.review.audit.spelling import Names
from clearspec.review.audit.wording import SMALL_WORDS, folded

_MOST_PIECES = 7
_CUT = "\n"
_INDEX = re.compile(r"\|?\[\d?\]")


def is_path(text: str) -> bool:
    return bool(re.search(r"\[\]|[A-Za-z]{2}\.[A-Za-z_]", text))


def is_coined(text: str) -> bool:
    """Whether it is spelt as no word is: in camelCase, in snake_case or as a path."""
    return is_path(text) or bool(re.search(r"[a-z][A-Z]|[a-z]_[a-z]|^\.[a-z]{2}", text))


def _joined(pieces: Sequence[str]) -> str:
    # Alone on a line, these letters have the same shape in either case.
    tidy = [p.lower() if p in tuple("COSUVWXZ") else p.removesuffix("-") for p in pieces]
    # A stroke of the cell's border can be read with a leading dot.
    return re.sub(rf"{_CUT}\.[J|](?=[a-z])", f"{_CUT}.", _INDEX.sub("", _CUT.join(tidy)))


class Joiner:
    """Joins pieces into names that the specs or the manual's examples have, else by their looks."""

    def __init__(self, names: Names, prose: set[str]) -> None:
        self.names = names
        self._prose = prose

    def is_word(self, piece: str) -> bool:
        return folded(piece).strip(".,;:") in self._prose

    def path(self, pieces: Sequence[str]) -> list[str]:
        """The dotted parts that these pieces spell."""
        text = _joined(pieces)
        parts = [part for part in text.split(".") if part.strip()]
        dotted = is_path(pieces[0])
        return [name for part in parts for name in self._names_in(part.strip(_CUT), dotted)]

    def _names_in(self, part: str, dotted: bool) -> list[str]:
        whole = part.replace(_CUT, "")
        if dotted and whole not in self.names:
            # A scan loses the dot at the start of a line.
            for cut in reversed([found.start() for found in re.finditer(_CUT, part)]):
                head, tail = part[:cut].replace(_CUT, ""), part[cut:].replace(_CUT, "")
                is_prose = self.is_word(tail) and not is_coined(tail)
                if head in self.names and tail in self.names and not is_prose:
                    return [head, tail]
        return [whole]

    def knows(self, pieces: Sequence[str]) -> bool:
        path = self.path(pieces)
        return bool(path) and all(name in self.names for name in path[-2:])

    def known_ending(self, start: list[str], below: Sequence[str]) -> tuple[int, ...] | None:
        """Which of the first words of the lines below end a known name; the most that do."""
        usable = [place for place, piece in enumerate(below) if self._fits(piece)][:_MOST_PIECES]
        skips = is_path(start[0]) or not self.knows(start)
        for count in range(len(usable), -1, -1):
            for places in combinations(usable, count):
                unbroken = places == tuple(range(count))
                if (skips or unbroken) and self.knows([*start, *(below[p] for p in places)]):
                    return places
        return None

    def _fits(self, piece: str) -> bool:
        if not re.fullmatch(r"[A-Za-z0-9_.\[\]|-]*\w[A-Za-z0-9_.\[\]|-]*", piece, re.ASCII):
            return False
        if len(piece) > 1 and piece in SMALL_WORDS - {"al", "an", "as", "es", "on", "or"}:
            return False
        return all(map(self.names.may_hold, _joined(["", piece]).strip().split(".")))

    def likely_ending(self, start: list[str], below: Sequence[str], width: int) -> int:
        """How many lines below go on with a name that nothing confirms.

        A name goes on only after a piece that fills the column.
        """
        count, last = 0, start[-1]
        for piece in below[:_MOST_PIECES]:
            if re.fullmatch(r"[Il]d\w?", last[-1] + piece):
                return count + 1
            is_ended = re.search(r"[Il]d\d?$", last) and not is_coined(piece)
            full = (len(last) >= width or last.endswith(".")) and not is_ended
            if not re.fullmatch(r"[\w.\[\]]+", piece, re.ASCII) or not full:
                break
            humped = piece[0].isupper() and piece[1:].islower() and self.names.may_hold(piece)
            odd = not self.is_word(piece) and not piece.endswith(".") and not piece.isupper()
            if not (is_coined(piece) or odd or humped and len(piece) > 1 or piece in ("e", "o")):
                break
            count, last = count + 1, piece
        return count

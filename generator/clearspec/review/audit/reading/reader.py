"""Reads a manual into addresses and names, each name on the request's side or the reply's."""

from bisect import bisect
from collections.abc import Iterable
from itertools import pairwise

from clearspec.review.audit import wording
from clearspec.review.audit.documents.layout import tidy
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.reading.addresses import Known, method_rows, read_addresses
from clearspec.review.audit.reading.examples import example_lines, read_example
from clearspec.review.audit.reading.mentions import Address, Mention, Reading
from clearspec.review.audit.reading.tables import read_tables
from clearspec.review.audit.reading.wrapped import Joiner
from clearspec.review.audit.spelling import Names
from clearspec.review.audit.wording import Side

_NEAR = 4
"""How many lines a caption can stand above what it introduces."""
_METHOD_REACH = 14


def read_manual(printed: list[Line], names: Iterable[str], known: Known) -> Reading:
    """``names`` and ``known`` only help to join what is cut. They never add or hide a name."""
    lines = tidy(printed)
    keyed = example_lines(lines)
    addresses = read_addresses(lines, keyed, known)
    outline = _Outline(lines, keyed, {a.index for a in addresses if not a.in_prose})
    examples = []
    for start, end in pairwise(sorted({0, *outline.breaks, len(lines)})):
        keys = read_example(lines, keyed, range(start, end))
        side = outline.example_side(keys[0].index) if keys else None
        for key in keys:
            key.side = side
        examples += keys
    prose = {wording.folded(w).strip(".,;:()") for line in lines for w in line.text.split()[1:]}
    joiner = Joiner(Names([*names, *(key.name for key in examples)]), prose)
    rows = read_tables(lines, outline.heads, {*keyed, *outline.breaks}, joiner)
    for row in rows:
        row.side = outline.sides[row.index]
    mentions = sorted([*rows, *examples], key=lambda mention: mention.index)
    _lend_methods(addresses, method_rows(lines), mentions)
    return Reading(lines, addresses, mentions, keyed)


class _Outline:
    """Follows captions and head rows, to tell what each line stands under."""

    def __init__(self, lines: list[Line], keyed: dict[int, str], addressed: set[int]) -> None:
        self.sides: list[Side | None] = []
        self.heads: dict[int, str] = {}
        self.breaks: set[int] = set()
        self._captioned: set[int] = set()
        side: Side | None = None
        head = None
        for index, line in enumerate(lines):
            text = line.text
            if index and line.table != lines[index - 1].table:
                head = None
            if index in addressed and not wording.reads_as_type(text.split()[1:3]):
                side, head = None, None
                self.breaks.add(index)
            elif index in keyed:
                head = None
            elif wording.is_table_head(text):
                repeated = text == head
                if index not in self._captioned and not repeated:
                    side = wording.side_of_head(text) or side
                head = text
                self.breaks.add(index)
            elif wording.is_caption(text) and (not head or _ends_table(lines, index)):
                side, head = wording.side_of_caption(text), None
                self._captioned.update(range(index, index + _NEAR) if side else ())
                self.breaks.add(index)
            elif head:
                self.heads[index] = head
            self.sides.append(side)

    def example_side(self, index: int) -> Side | None:
        """An example without a caption after the parameters can be either."""
        side = self.sides[index]
        return side if side == "reply" or index in self._captioned else None


def _ends_table(lines: list[Line], index: int) -> bool:
    """A wrapped cell can leave `Example: 14` or `Query parameters` on a line of its own."""
    text = lines[index].text
    if any(wording.is_table_head(line.text) for line in lines[index + 1 : index + 2]):
        return True
    first, *others = wording.folded(text).split()
    is_cell = first in ("path", "query") or first.endswith(":") and bool(others)
    return not is_cell and wording.side_of_caption(text) is not None


def _lend_methods(addresses: list[Address], rows: dict[int, str], names: list[Mention]) -> None:
    """Gives an address the method of the nearest `Method: GET` with no table or example between."""
    content = [mention.index for mention in names]
    for address in addresses:
        if address.method or address.in_prose or address.in_command:
            continue
        for distance in range(1, _METHOD_REACH):
            near = [i for i in (address.index + distance, address.index - distance) if i in rows]
            near = [i for i in near if bisect(content, i) == bisect(content, address.index)]
            if near:
                address.method = rows[near[0]]
                break

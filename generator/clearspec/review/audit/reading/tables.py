"""The rows of tables and lists that name fields and parameters.

Where a PDF or a Word file draws the table, a row is its cells. In text, a row is a name followed
by a type, whether tabs, bars or nothing keep them apart, and a cut name has to be put together.
"""

import re
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, field, replace
from itertools import pairwise

from clearspec.review.audit import wording
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.reading.mentions import Mention
from clearspec.review.audit.reading.wrapped import Joiner, is_coined, is_path

_NAME = re.compile(r"[^\W\d][\w.\[\]|-]{0,200}$|[$@][A-Za-z][\w.]{0,80}$")
_BULLET = re.compile(r"^(?:[-*+•↳└├─›→]+|\d{1,3}[.)]?)\s+")
_NOT_A_PIECE = re.compile(rf"Tipo|{wording.METHODS}")
_LINES_BELOW = 12
_GARBLE_REACH = 6


@dataclass
class _Row:
    first: int
    """The line of the name's first piece."""
    index: int
    """The line that has the type."""
    pieces: list[str]
    rest: str = ""
    known: bool = False
    run_together: bool = False
    """Its line has the types of several rows."""
    used: list[int] = field(default_factory=list)
    """Lines below whose first word belongs to the name."""


def read_tables(
    lines: list[Line], heads: dict[int, str], skipped: set[int], joiner: Joiner
) -> list[Mention]:
    """``heads`` gives the lines that stand in a table, each with that table's head row."""
    drawn = {index for index, line in enumerate(lines) if line.table is not None}
    found = _Tables(lines, heads, drawn | skipped, joiner).mentions()
    for index in sorted(drawn - skipped):
        found += _drawn_row(lines[index].text, index, heads.get(index, ""), joiner)
    # `ERR001  Fecha no válida` looks like a field and its type.
    return [
        m for m in found if m.name in joiner.names or not re.fullmatch(wording.ERROR_CODE, m.name)
    ]


def _drawn_row(text: str, index: int, head: str, joiner: Joiner) -> list[Mention]:
    first, _, rest = re.sub(r"^\d{1,3}\.?\t", "", text).partition("\t")
    first = _BULLET.sub("", first).rstrip(":* ")
    name = first.replace(" ", "")
    typed = wording.reads_as_type(rest.partition("\t")[0].split())
    if not _NAME.match(name) or not rest.strip() or not (head or typed and "\t" in rest):
        return []
    is_word = name != first or name[0].isupper() and not head and not is_coined(name)
    is_cut = is_coined(first) and name[0].islower() and first.count(" ") < 3
    if is_word and not (is_cut or joiner.knows([name])):
        return []  # A caption over the rows below, or the head of another kind of table.
    whole = Mention("", "table", index, rest=rest, span=range(index, index + 1), head=head)
    return _along(joiner.path([name]), whole)


def _along(path: list[str], whole: Mention) -> list[Mention]:
    """A row's name, after those of the objects that its dotted path leads through."""
    holder = wording.holder_in(whole.rest)
    outer = (holder,) if holder and len(path) == 1 else ()
    found = [replace(whole, name=n, within=(*outer, *path[:depth])) for depth, n in enumerate(path)]
    for mention in found[:-1]:
        mention.rest, mention.span = "", range(0)
    return found


class _Tables:
    def __init__(
        self, lines: list[Line], heads: dict[int, str], skipped: Container[int], joiner: Joiner
    ) -> None:
        self._texts = [line.text for line in lines]
        self._words = [_words(line.text) for line in lines]
        self._heads, self._skipped, self._joiner = heads, skipped, joiner
        self._names = joiner.names
        self._crowded = {index for index in heads if _count_types(self._words[index][:200]) > 1}
        self._taken: set[int] = set()
        self._rows: dict[int, _Row] = {}

    def mentions(self) -> list[Mention]:
        open_lines = [index for index in range(len(self._texts)) if index not in self._skipped]
        for index in open_lines:
            if row := self._typed_row(index) or self._untyped_row(index):
                self._rows[row.first] = row
                self._taken.update(range(row.first, index + 1))
        for row in self._rows.values():
            self._end_known(row)
        for row in (row for row in self._rows.values() if not row.known):
            self._end_known(row, past=1)
        self._end_unknown(list(self._rows.values()))
        for index in open_lines:
            if index not in self._taken and (row := self._lone_row(index)):
                self._rows[index] = row
                self._end_known(row)
                self._end_unknown([row])
        found = [mention for row in self._rows.values() for mention in self._mentions_of(row)]
        return found + [mention for index in open_lines for mention in self._strays(index)]

    def _typed_row(self, index: int) -> _Row | None:
        words = self._words[index]
        cells = [cell.split() for cell in self._texts[index].split("\t")]
        counts = [count for count in range(1, min(len(words), 6)) if wording.is_type(words[count])]
        for count in sorted(counts, key=lambda count: " ".join(words[:count]) not in self._names):
            start, after = words[:count], words[count:]
            name = " ".join(start)
            own_cell = after[:1] in cells[1:] or f" {after[0]}  " in self._texts[index]
            if index in self._heads and not own_cell and _ends_type(after[0]):
                continue
            typed = (
                own_cell or wording.reads_as_type(after) or name in self._names or is_coined(name)
            )
            row = self._with_start_above(_Row(index, index, [name], " ".join(after)))
            if row.first < index or typed and self._is_name(start, after[0], index):
                row.run_together = _count_types(after[:200]) > 2
                return row
        if wording.reads_as_type(words) and index in self._heads and not _ends_type(words[0]):
            return self._row_above(index)
        return None

    def _is_name(self, words: list[str], kind: str, index: int) -> bool:
        name = "".join(words)
        if not _NAME.match(name) or len(words) > 1 and wording.is_type(words[0]) and is_path(name):
            return False
        if " ".join(words) in self._names or is_path(words[0]) and self._is_spaced_path(words):
            return True
        if wording.folded(words[0]) in wording.SMALL_WORDS:
            return False
        if len(words) > 1:
            cut = all(not word[0].islower() or len(word) < 3 for word in words[1:])
            plain = not wording.SMALL_WORDS.intersection(words) and name[0].islower() and cut
            whole_cell = self._texts[index].strip().split("\t")[0].split() == words
            listed = all(word in self._names for word in words) or is_coined(words[-1])
            return plain and not listed and (whole_cell or "\t" not in self._texts[index])
        if name[0].isupper() and not is_coined(name):
            # Else it is a caption over the rows, or a label such as `Format: text`.
            captions = wording.folded(kind) in ("collection", "coleccion", "lista")
            return index in self._heads and not captions and f"{name}:" not in self._texts[index]
        return index in self._heads or is_coined(name) or not wording.is_type(name)

    def _is_spaced_path(self, words: list[str]) -> bool:
        """A space has fallen inside its last name."""
        return not self._joiner.knows(words[:1]) and self._joiner.knows(["".join(words)])

    def _pieces_above(self, index: int) -> list[str]:
        pieces: list[str] = []
        for above in range(index - 1, max(index - 9, -1), -1):
            words = self._words[above]
            if len(words) != 1 or above in self._taken or above in self._skipped:
                break
            if not re.fullmatch(r"[\w.\[\]|-]+", words[0]) or _NOT_A_PIECE.fullmatch(words[0]):
                break
            pieces.insert(0, words[0])
            if re.match(r"\w+\[\]", words[0]):
                break
        return pieces

    def _with_start_above(self, row: _Row) -> _Row:
        above = self._pieces_above(row.index)
        is_whole = row.pieces[0] in self._names or is_path(row.pieces[0])
        for count in range(len(above), 0, -1):
            pieces = [*above[-count:], *row.pieces]
            ends_name = is_whole and (is_path(pieces[0]) or above[-1].endswith("."))
            if not ends_name and self._joiner.knows(pieces):
                return _Row(row.index - count, row.index, pieces, row.rest)
        return row

    def _row_above(self, index: int) -> _Row | None:
        """The name stands on the lines above its type."""
        pieces = self._pieces_above(index)
        if any(map(wording.is_type, pieces[-1:])) and not self._joiner.knows(pieces):
            return None
        for count in range(2, len(pieces)) if pieces and not self._joiner.knows(pieces) else ():
            opens_another = pieces[count][0].islower() and is_coined(pieces[count])
            if opens_another and self._joiner.knows(pieces[:count]):
                del pieces[:count]  # A whole name that has lost its type.
                break
        while pieces and not self._opens_name(pieces):
            del pieces[0]
        rest = " ".join(self._words[index])
        return _Row(index - len(pieces), index, pieces, rest) if pieces else None

    def _opens_name(self, pieces: list[str]) -> bool:
        first = pieces[0]
        if not _NAME.match(first) or first.endswith(".") and not is_coined(first):
            return False
        if self._joiner.knows(pieces):
            return True
        if len(pieces) > 1 and not is_coined(first) and self._joiner.knows(pieces[1:]):
            return False
        return not first[0].isupper() and (len(pieces) == 1 or not self._joiner.is_word(first))

    def _untyped_row(self, index: int) -> _Row | None:
        text, words, head = self._texts[index], self._words[index], self._heads.get(index)
        if not words or not _NAME.match(name := words[0]):
            return None
        row = _Row(index, index, [name], " ".join(words[1:]))
        if text.startswith("• `"):
            return None if name.isupper() else row
        if head is None or len(words) == 1 or name[0].isupper() and name not in self._names:
            return None
        if not wording.has_type_column(head):
            is_cell = text.split("\t")[0].strip() == name
            return row if is_cell or is_coined(name) or name in self._names else None
        cells = [cell.strip() for cell in text.split("\t") if cell.strip()]
        if cells[0] == name and not text.startswith("\t") and self._in_grid(index):
            return row if len(cells) > 2 or is_coined(name) or name in self._names else None
        return None

    def _in_grid(self, index: int) -> bool:
        """Whether a row or the head is above it, with nothing but cells between."""
        for above in range(index - 1, max(index - 30, -1), -1):
            if above in self._taken or above not in self._heads:
                return True
            if "\t" not in self._texts[above]:
                return False
        return False

    def _lone_row(self, index: int) -> _Row | None:
        """A scan can print the whole column of names apart from the other columns."""
        words = self._words[index]
        if len(words) != 1 or index not in self._heads or not _NAME.match(name := words[0]):
            return None
        if wording.is_type(name) or name.endswith(".") or name[0].isupper():
            return None
        listed = name in self._names and not self._texts[index - 1].endswith(",")
        beside = any(self._is_lone_name(other) for other in (index - 1, index + 1))
        row = _Row(index, index, [name])
        if is_path(name) or beside and (listed or is_coined(name)):
            return row
        below = [*map(self._first_word, self._below(row)[:3])] if is_coined(name) else []
        return row if self._joiner.known_ending([name], below) else None

    def _is_lone_name(self, index: int) -> bool:
        words = self._words[index] if index < len(self._words) else []
        return len(words) == 1 and (is_path(words[0]) or words[0] in self._names)

    def _below(self, row: _Row, past: int = 0) -> list[int]:
        """The lines of a row after its type. ``past`` more rows may stand among them."""
        found = []
        for index in range(row.index + 1, min(row.index + 1 + _LINES_BELOW, len(self._texts))):
            if index in self._skipped or index in self._rows and (past := past - 1) < 0:
                break
            if index not in self._taken:
                found.append(index)
        return found

    def _first_word(self, index: int) -> str:
        text = self._texts[index]
        words = text.split("\t")[0].split()
        # A code with its meaning, or the next name of a column of names.
        if not words or re.match(r"\S+ ?(?:→|->|=)", text) or re.match(r"\w+\[\]\.", text):
            return ""
        return words[0]

    def _end_known(self, row: _Row, past: int = 0) -> None:
        below = self._below(row, past)
        words = [*map(self._first_word, below)]
        places = self._joiner.known_ending(row.pieces, words)
        if places is None:
            return
        path = self._joiner.path([*row.pieces, *(words[place] for place in places)])
        if not past or all(name in self._names for name in path):
            row.known = True
            self._extend(row, [below[place] for place in places])

    def _extend(self, row: _Row, indexes: list[int]) -> None:
        row.pieces += map(self._first_word, indexes)
        row.used += indexes
        self._taken.update(indexes)

    def _end_unknown(self, rows: list[_Row]) -> None:
        for place, row in enumerate(rows):
            below = [index for index in self._below(row) if index > max(row.used, default=0)]
            pieces = [*map(self._first_word, below)]
            if not pieces or row.first < row.index and not is_path(row.pieces[0]):
                continue
            if row.known and not self._lengthens(row, below[0], pieces):
                continue
            near = rows[max(0, place - 8) : place + 9]
            widths = [len(other.pieces[0]) for other in near if other.known and other.used]
            if widths or is_path(row.pieces[0]) or is_coined(pieces[0]):
                width = min(widths, default=len(row.pieces[0])) * 2 // 3
                self._extend(row, below[: self._joiner.likely_ending(row.pieces, pieces, width)])

    def _lengthens(self, row: _Row, index: int, pieces: list[str]) -> bool:
        """Whether this line makes a longer, new name of one that is known as it stands."""
        piece = pieces[0]
        if piece.strip(".") in self._names:
            return False
        if piece[:1].islower() and self._joiner.known_ending([piece], pieces[1:3]):
            return False
        hump = re.fullmatch(r"[A-Z][a-z]+\d*", piece) and not self._joiner.is_word(piece)
        return is_coined(piece) or bool(hump and row.used and self._words[index] == [piece])

    def _mentions_of(self, row: _Row) -> list[Mention]:
        own = self._texts[row.index]
        parts, end = [row.rest], row.index + 1
        if "\t" in own and own.partition("\t")[2].split() == row.rest.split():
            parts = [own.partition("\t")[2].rstrip()]
        while end < len(self._texts) and self._goes_on(row, end):
            text = self._texts[end].strip()
            parts.append(text.removeprefix(self._first_word(end)) if end in row.used else text)
            end += 1
        near = range(row.first - _GARBLE_REACH, row.first + _GARBLE_REACH + 1)
        whole = Mention("", "table", row.first, rest=" ".join(parts), span=range(row.first, end))
        whole.head, whole.doubtful = self._heads.get(row.index, ""), row.run_together
        whole.printed = "".join(row.pieces)
        whole.garbled = len(self._crowded.intersection(near)) > 2
        return _along(self._joiner.path(row.pieces), whole)

    def _goes_on(self, row: _Row, index: int) -> bool:
        """Whether a line below a row is more of it."""
        if index in self._rows or index in self._skipped:
            return False
        if index in row.used or re.match(r"\t|\w+ ?(?:→|->)", self._texts[index]):
            return True
        return "\t" not in self._texts[row.index] and index < row.index + _LINES_BELOW

    def _strays(self, index: int) -> list[Mention]:
        """Known names where a scan has run rows together or has lost a row's type."""
        if index not in self._heads:
            return []
        words = self._words[index]
        names = [
            word
            for place, word in enumerate(words[1:-1], 1)
            if wording.is_type(words[place + 1]) and not wording.is_type(word)
            if is_coined(word) or wording.reads_as_type(words[place + 1 :])
        ]
        names += filter(is_coined, words[:1] if index not in self._taken else ())
        return [
            Mention(name, "table", index, doubtful=True) for name in names if name in self._names
        ]


def _count_types(words: list[str]) -> int:
    """How often the commonest type stands before a new description."""
    pairs = (pair for pair in pairwise(words) if wording.is_type(pair[0]))
    return max(Counter(a for a, b in pairs if b[0].isupper()).values(), default=0)


def _ends_type(word: str) -> bool:
    """The second line of a wrapped type, such as `(int64)` or `double)`."""
    return word.startswith("(") or ")" in word and "(" not in word


def _words(text: str) -> list[str]:
    """A line's words, without a list's marks around the first."""
    words = _BULLET.sub("", text.strip()).replace("`", "").split()
    if len(words) > 2 and words[0] == words[1]:
        del words[0]  # A scan can give a cell twice.
    if words:
        words[0] = words[0].rstrip(":*?") or words[0]
    if (
        len(words) > 2
        and words[1] in (":", "-", "–", "—", "*")
        and wording.reads_as_type(words[2:])
    ):
        del words[1]
    return words

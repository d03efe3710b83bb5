"""An edition as passages that do not depend on its layout: rows, keys of examples and sentences."""

import re
import unicodedata
from bisect import bisect
from collections.abc import Container, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Literal

from clearspec.review.audit import wording
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.reading.mentions import Mention

_QUOTES = str.maketrans("“”„‘’'–—−", '""""""---')
# A dash before a capitalised word is a bullet when a line happens to start with it.
_BULLET = re.compile(r"[•●○▪◦■\uf0a7\uf0b7]|(?:(?<!\S)[-–]|^\*)\s+(?=[A-ZÁÉÍÓÚ]\w)")
_LEADER = re.compile(r"(?:\. ?){3,}|…+")
_HYPHENATED = re.compile(r"(?<![\w/.-])([^\W\d]+)-\s*([a-zà-ÿ]+)(?![\w/-]|\.\w)")
_PIECE = re.compile(
    r"""(?P<key>["“](?P<name>[\w $@.-]{1,120})["”] ?:(?: ?(?:["“][^"“”]{0,2000}["”]|[\w.+-]+))?)"""
    r"|(?<![\w{/])[\[{](?![{\w]+\})|(?<![\w}])[\]}]|(?<=\})\}(?![}'])|(?<=[^\d\s.][.?!])\s|\n"
)
_CONTENTS = re.compile(r"(?:tabla de |table of )?(?:contenidos?|contents|indice)\W*$")
_LISTED_PAGE = re.compile(r"(?:(?<=[^\W\d])|(?<=\))|[\s.…]*[\s…]|\.{3,})(\d{1,3})$")
# Not the dots of a series, such as `1, 2, ... 11`.
_LED_TO_PAGE = re.compile(r"(?:[^\W\d]{2}[\s)]*(?:\.{3}|…)|(?:\. ?){4}|… ?[….])[\s.…]*\d+$")
_TICK = re.compile(r".|[\d.,%$ -]+|s[ií]|yes|no", re.IGNORECASE)
_SHORT_LINE = 55


@dataclass(eq=False)
class Passage:
    kind: Literal["row", "key", "text"]
    text: str
    line: Line
    index: int
    """Its first line's place among the edition's lines."""
    last: int
    name: str = ""
    """A row's first cell, or the key."""
    mention: Mention | None = None
    essence: str = ""
    """Equal for passages that differ only in layout."""


def vocabulary(*editions: list[Line]) -> set[str]:
    lines = (line.text for edition in editions for line in edition)
    return set(re.findall(r"[^\W\d]+", " ".join(lines)))


def essence_of(text: str) -> str:
    """Without spaces, bullets, dot leaders and the shapes of quotes and dashes."""
    text = _LEADER.sub("", _BULLET.sub("", unicodedata.normalize("NFKC", text)))
    # Scans read the I of `accountId` as l, and one edition may be a scan.
    return "".join(text.translate(_QUOTES).replace("|", "").replace("I", "l").split())


def read_passages(
    lines: list[Line], mentions: list[Mention], words: Container[str]
) -> list[Passage]:
    """``words`` tell a hyphen at a line's end from one that belongs."""
    lines = _without_listed_pages(lines)
    keys = {(m.index, m.name): m for m in mentions if m.part == "example"}
    rows = {mention.index: mention for mention in mentions if mention.span}
    passages: list[Passage] = []
    skipped, start, index = _repeated_heads(lines), 0, 0
    while index < len(lines):
        text = lines[index].text
        has_cells = "\t" in text.strip() and not text.lstrip().startswith('"')
        if has_cells or index in rows or index in skipped:
            passages += _pieces(lines, range(start, index), keys)
            row = _row(lines, index, rows)
            passages += [row] * (index not in skipped)
            start = index = row.last + 1
        else:
            index += 1
    passages += _pieces(lines, range(start, index), keys)
    for passage in passages:
        passage.text = _HYPHENATED.sub(
            lambda m: m[1] + m[2] if m[1] + m[2] in words else m[0], passage.text
        )
        passage.essence = essence_of(passage.text) + passage.essence
    return [passage for passage in passages if passage.essence]


def _without_listed_pages(lines: list[Line]) -> list[Line]:
    """The table of contents without its page numbers, which rise from line to line."""
    found, entry, reached = list(lines), None, 0
    for index, line in enumerate(lines):
        text = line.text.rstrip()
        page = _LISTED_PAGE.search(text[-200:])
        if _CONTENTS.match(wording.folded(text)):
            entry, reached = index, 0
        elif page and _LED_TO_PAGE.search(text[-200:]):
            found[index] = replace(line, text=text.removesuffix(page[0]))
            entry = None if entry is None else index
        elif page and entry is not None and int(page[1]) >= reached:
            # Only a number in a column of its own is believed after a gap or a heading.
            is_parted = any(other.heading for other in lines[entry + 1 : index][:3])
            reach = 20 if re.match(r"\t|\s\s", page[0]) else 0 if is_parted else 3
            if index - entry < reach:
                found[index] = replace(line, text=text.removesuffix(page[0]))
                entry, reached = index, int(page[1])
    return found


def _repeated_heads(lines: list[Line]) -> set[int]:
    """Text keeps the head rows that a page break has repeated, and the captions over them."""
    found, head, caption = set(), "", ""
    for index, line in enumerate(lines):
        text = "".join(line.text.split())
        if wording.is_table_head(line.text):
            found.update([index] * (text == head))
            head = text
        elif wording.is_caption(line.text):
            over_head = "".join(other.text for other in lines[index + 1 : index + 2])
            if text == caption and "".join(over_head.split()) == head:
                found.add(index)
            else:
                head, caption = "", text
    return found


def _row(lines: list[Line], index: int, rows: dict[int, Mention]) -> Passage:
    line, mention, last = lines[index], rows.get(index), index
    if mention:
        last = mention.span[-1]
        text = f"{mention.printed}\t{mention.rest}" if last > index else line.text
    else:
        while line.table is None and last + 1 < len(lines) and last + 1 not in rows:
            if not lines[last + 1].text.startswith("\t") or "\t" not in line.text:
                break
            last += 1
        text = " ".join(
            [line.text.rstrip(), *(each.text.strip() for each in lines[index + 1 : last + 1])]
        )
    cells = [" ".join(cell.split()) for cell in text.strip().split("\t")]
    # Only its column tells what a tick or a bare figure means.
    ticks = "".join(
        f"@{n}" for n, cell in enumerate(cells) if _TICK.fullmatch(cell) and "" in cells[:n]
    )
    name = mention.name if mention else cells[0]
    return Passage("row", " | ".join(cells), line, index, last, name, mention, ticks)


def _pieces(
    lines: list[Line], span: range, keys: dict[tuple[int, str], Mention]
) -> Iterator[Passage]:
    texts = [" ".join(lines[index].text.split()) for index in span]
    ends = ["\n" if _ends_paragraph(*pair) else " " for pair in pairwise([*texts, ""])]
    whole = "".join(text + end for text, end in zip(texts, ends, strict=True))
    offsets = list(accumulate(len(text) + 1 for text in texts))
    names = {match.start(): match["name"] for match in _PIECE.finditer(whole) if match["key"]}
    cuts = {0, len(whole), *(cut for match in _PIECE.finditer(whole) for cut in match.span())}
    for start, end in pairwise(sorted(cuts)):
        if text := whole[start:end].strip(" \n").removeprefix(",").strip():
            first = span[bisect(offsets, start + whole[start:end].index(text[0]))]
            last, name = span[bisect(offsets, end - 1)], names.get(start, "")
            kind: Literal["key", "text"] = "key" if name else "text"
            yield Passage(kind, text, lines[first], first, last, name, keys.get((first, name)))


def _ends_paragraph(text: str, following: str) -> bool:
    starts = following[:1].isupper() or following[:1].isdigit()
    is_short = len(text) < _SHORT_LINE and text.count('"') % 2 == 0
    return bool(_BULLET.match(following)) or starts and is_short

"""Pages to one document: no running headers or footers, and tables and rows whole again."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from clearspec.review.audit import wording
from clearspec.review.audit.documents.lines import Line, holds_example, row_lines
from clearspec.review.audit.documents.pdf import Cell, Page, Run, Table

_MARGIN = 0.16
"""The share of a page's height, at either end, in which a header or a footer can start."""
_ADDRESS_END = re.compile(r"(?:\w/|/\w|[?&]\w|\w=)\S*$")


@dataclass
class _Joined:
    rows: list[list[Cell]]
    pages: list[int]
    """Where each row starts."""


def document_lines(pages: list[Page]) -> list[Line]:
    _drop_furniture(pages)
    parts: list[tuple[Run, int] | _Joined] = []
    for page in pages:
        for place, block in enumerate(page.blocks):
            if isinstance(block, Run):
                parts.append((block, page.number))
            elif place or not parts or not _goes_on(parts[-1], block, page.number):
                parts.append(_Joined(block.rows, [page.number] * len(block.rows)))
    body = _body_size(pages)
    lines = []
    for number, part in enumerate(parts):
        if isinstance(part, _Joined):
            for row, start in zip(part.rows, part.pages, strict=True):
                lines += row_lines([_text(cell) for cell in row], start, number)
        else:
            lines.append(Line(part[0].text, None, part[1], heading=part[0].size > body * 1.12))
    return lines


def _body_size(pages: list[Page]) -> float:
    """The size of the running text. Examples, which are often smaller, have few words a line."""
    runs = (block for page in pages for block in page.blocks if isinstance(block, Run))
    sizes = Counter(round(run.size, 1) for run in runs if len(run.text.split()) > 8)
    return max(sizes, key=sizes.__getitem__, default=1000)


def _drop_furniture(pages: list[Page]) -> None:
    """What stands at one height of many pages' margins, with the same words but for numbers."""
    places: dict[str, list[float]] = {}
    for page in pages:
        for block in page.blocks:
            places.setdefault(_shape(block), []).append(_from_edge(block, page))

    def is_furniture(block: Run | Table, page: Page) -> bool:
        shape, place = _shape(block), _from_edge(block, page)
        if abs(place) > _MARGIN * page.height or not re.search(r"\w", shape):
            return False
        count = sum(abs(place - other) < 3 for other in places[shape])
        gaps = (
            max(b.top - block.bottom, block.top - b.bottom) for b in page.blocks if b is not block
        )
        is_apart = all(gap > block.bottom - block.top for gap in gaps)
        if isinstance(block, Run) and is_apart and abs(place) < _MARGIN / 3 * page.height:
            return count > 1  # Where no body reaches, a header may be one chapter's.
        return count >= max(2, 0.45 * len(pages))

    for page in pages:
        for end in (0, -1):
            while page.blocks and is_furniture(page.blocks[end], page):
                del page.blocks[end]


def _from_edge(block: Run | Table, page: Page) -> float:
    """Negative from the foot, so that pages of two sizes agree."""
    return block.top if block.top < page.height - block.bottom else block.bottom - page.height


def _shape(block: Run | Table) -> str:
    if isinstance(block, Run):
        return re.sub(r"\d+", "0", "".join(block.text.split()))
    return re.sub(r"\d+", "0", "".join(map(_squeezed, block.rows)))


def _squeezed(row: list[Cell]) -> str:
    return "".join(word for cell in row for line in cell.lines for word in line.text.split())


def _goes_on(before: tuple[Run, int] | _Joined, table: Table, page: int) -> bool:
    """Adds a page's first table to the one that ended the page before, if they are one."""
    if not isinstance(before, _Joined):
        return False
    repeated = 0
    for head, row in zip(before.rows, table.rows, strict=False):
        if _squeezed(head) != _squeezed(row):
            break
        repeated += 1
    if not repeated and _is_head(table.rows[0]):
        # It is the head in force, or else a new table's.
        head = next(filter(_is_head, reversed(before.rows)), [])
        if not (repeated := _squeezed(head) == _squeezed(table.rows[0])):
            return False
    rows = table.rows[repeated:]
    if not repeated and not any(_same_columns(row, rows[0]) for row in before.rows):
        return False
    if rows and _is_rest_of_row(before.rows, rows[0]):
        for cell, rest in zip(before.rows[-1], rows.pop(0), strict=True):
            cell.lines += rest.lines
    before.rows += rows
    before.pages += [page] * len(rows)
    return True


def _is_head(row: list[Cell]) -> bool:
    return wording.is_table_head(" ".join(map(_text, row)))


def _same_columns(one: list[Cell], other: list[Cell]) -> bool:
    widths = [[cell.room - row[0].room for cell in row] for row in (one, other)]
    return len(one) == len(other) and all(abs(a - b) < 12 for a, b in zip(*widths, strict=True))


def _is_rest_of_row(above: list[list[Cell]], row: list[Cell]) -> bool:
    last = above[-1]
    if len(row) < 2 or not _same_columns(last, row):
        return False
    if not row[0].lines:
        return True
    alike = [other for other in above if len(other) == len(row)]
    always = (n for n in range(len(row)) if all(other[n].lines for other in alike))
    # Ticks, which stand in the later columns, are no guide: any row may lack one.
    if any(not row[n].lines and (n < 3 or len(_text(last[n])) > 1) for n in always):
        return _runs_over(last[0], row[0])  # Else it is a new row that leaves a cell empty.
    if len(row) > 2:
        kind, rest = (_text(cells[1]).partition(" ")[0] for cells in (last, row))
        # The rest of a type, such as `(int64)` or `ect)`, is itself no type.
        is_type = wording.is_type(rest) and rest[0] != "(" or re.match(r"[A-Z]|\w+$", rest)
        return wording.is_type(kind) and not is_type
    start, rest = _text(last[-1]), _text(row[-1])
    if holds_example(start):
        return start.count("{") > start.count("}")
    labels = [_text(other[0]).endswith(":") for other in alike]
    return not labels[-1] and any(labels) or _runs_over(last[-1], row[-1]) and not rest[0].isupper()


def _runs_over(cell: Cell, rest: Cell) -> bool:
    """Whether the cell's last line has no room for the first word of the rest."""
    if not cell.lines or not rest.lines or cell.lines[-1].text.rstrip().endswith("."):
        return False
    line, following = cell.lines[-1], rest.lines[0]
    word = len(following.text.split()[0]) / len(following.text)
    return line.right - line.left + word * (following.right - following.left) > cell.room


def _text(cell: Cell) -> str:
    """Its lines, with a word or an address that the column has cut in one piece."""
    text = cell.lines[0].text if cell.lines else ""
    for line, following in pairwise(cell.lines):
        text += "\n" * (not _is_cut(line, following, text, cell.room)) + following.text
    return text.strip()


def _is_cut(line: Run, following: Run, text: str, room: float) -> bool:
    if line.text.endswith(" ") or following.text.startswith(('"', "{", "}")):
        return False
    is_full = room - (line.right - line.left) < line.size
    start = following.text.split()[0]
    if _ADDRESS_END.search(text[-300:].rsplit(maxsplit=1)[-1]):
        goes_on = line.text[-1] in "/?&=-_" or re.search(r"^[?&]|\w=", start)
        return bool(is_full or goes_on) and "://" not in start
    if start in wording.SMALL_WORDS and start != following.text:
        return False
    return is_full and " " not in line.text or bool(re.search(r"\w-$", line.text))

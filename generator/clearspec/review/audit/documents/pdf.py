"""A PDF's pages as lines of text and tables of cells.

pdfplumber finds the cells among a page's ruled lines. The glyphs and those lines come from PDFium,
which pdfplumber itself brings, because its own parser takes ten times as long over a page.
"""

import ctypes
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import Any

import pypdfium2 as pdfium  # type: ignore[import-untyped]
import pypdfium2.raw as raw  # type: ignore[import-untyped]
from pdfplumber import table as plumbing
from pdfplumber.utils.clustering import cluster_objects

from clearspec.review.audit.documents.lines import RefusedError, limit

Point = tuple[float, float]
Box = tuple[float, float, float, float]
"""Left, top, right and bottom, from the page's top left corner."""

MAX_PAGES = 2_000
_THIN = 3.0
"""Points. A filled shape that is thinner is a rule, and a thicker one is shading."""
_MOST_RULES = 600
"""A page with more, once they are joined, holds a drawing; cells there would take minutes."""
_LINE_END_HYPHENS = (0x02, 0xFFFE)


@dataclass(slots=True)
class Run:
    """A word, or a line of them. It ends with a space if the file has one there."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    size: float


@dataclass
class Cell:
    lines: list[Run]
    room: float
    """The width that its text can take."""


@dataclass
class Table:
    top: float
    bottom: float
    rows: list[list[Cell]]


@dataclass
class Page:
    number: int
    height: float
    blocks: list[Run | Table] = field(default_factory=list)


def read_pages(data: bytes, advance: Callable[[int, int], None]) -> list[Page]:
    """``advance`` is told how many pages are read, and of how many."""
    try:
        with pdfium.PdfDocument(data) as document:
            limit(len(document), MAX_PAGES, "pages")
            pages = []
            for number, page in enumerate(document, 1):
                pages.append(_read_page(page, number))
                page.close()
                advance(number, len(document))
            return pages
    except pdfium.PdfiumError as error:
        if getattr(error, "err_code", None) == raw.FPDF_ERR_PASSWORD:
            message = "the PDF is encrypted; open it with its password and save a copy"
            raise RefusedError(message) from None
        raise RefusedError("the PDF is damaged; download it again") from None


def _read_page(page: Any, number: int) -> Page:
    upright = _upright(page)
    words = list(_words(page.get_textpage(), upright))
    objects = (raw.FPDFPage_GetObject(page, i) for i in range(raw.FPDFPage_CountObjects(page)))
    result = Page(number, page.get_height())
    for boxes in _grids([rule for each in objects for rule in _rules(each, upright)]):
        table, words = _table(boxes, words)
        result.blocks.append(table)
    result.blocks += _lines(words)
    result.blocks.sort(key=lambda block: block.top)
    return result


def _upright(page: Any) -> Any:
    """The matrix from the file's coordinates to those of the page as it is shown."""
    left, bottom, right, top = page.get_bbox()
    return pdfium.PdfMatrix(
        *{
            0: (1, 0, 0, -1, -left, top),
            90: (0, 1, 1, 0, -bottom, -left),
            180: (-1, 0, 0, 1, right, -bottom),
            270: (0, -1, -1, 0, top, right),
        }[page.get_rotation()]
    )


def _words(text: Any, upright: Any) -> Iterator[Run]:
    handle, box, matrix = text.raw, raw.FS_RECTF(), raw.FS_MATRIX()
    a, b, c, d, e, f = upright.get()
    word = None
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        letter = "-" if code in _LINE_END_HYPHENS else chr(code)
        if letter.isspace():
            if word and letter == " " and not raw.FPDFText_IsGenerated(handle, index):
                word.text = f"{word.text.rstrip()} "
            continue
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        left, right = a * box.left + c * box.top + e, a * box.right + c * box.bottom + e
        top, bottom = b * box.left + d * box.top + f, b * box.right + d * box.bottom + f
        left, right = (left, right) if left < right else (right, left)
        top, bottom = (top, bottom) if top < bottom else (bottom, top)
        is_level = word and word.text[-1] != " " and word.top < (top + bottom) / 2 < word.bottom
        if word and is_level and word.left <= left < word.right + word.size / 6:
            word.text, word.right = word.text + letter, right
            continue
        if word:
            yield word
        raw.FPDFText_GetMatrix(handle, index, matrix)
        scale = math.hypot(matrix.a, matrix.b)
        size = raw.FPDFText_GetFontSize(handle, index) * scale
        is_watermark = min(abs(matrix.a), abs(matrix.b)) > scale / 4
        word = None if is_watermark else Run(letter, left, top, right, bottom, size)
    if word:
        yield word


def _rules(shape: Any, outer: Any) -> Iterator[Box]:
    kind = raw.FPDFPageObj_GetType(shape)
    if kind not in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_FORM):
        return
    own = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(shape, own)
    matrix = pdfium.PdfMatrix.from_raw(own).multiply(outer)
    if kind == raw.FPDF_PAGEOBJ_FORM:
        for index in range(raw.FPDFFormObj_CountObjects(shape)):
            yield from _rules(raw.FPDFFormObj_GetObject(shape, index), matrix)
        return
    filled, stroked = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(shape, filled, stroked)
    for points in _subpaths(shape, matrix):
        for part in pairwise(points) if stroked.value else [points]:
            xs, ys = zip(*part, strict=True)
            thickness, length = sorted([max(xs) - min(xs), max(ys) - min(ys)])
            if thickness < _THIN < length:
                yield min(xs), min(ys), max(xs), max(ys)


def _subpaths(shape: Any, matrix: Any) -> list[list[Point]]:
    found: list[list[Point]] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(raw.FPDFPath_CountSegments(shape)):
        segment = raw.FPDFPath_GetPathSegment(shape, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if not found or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            found.append([])
        found[-1].append(matrix.on_point(x.value, y.value))
        if raw.FPDFPathSegment_GetClose(segment):
            found[-1].append(found[-1][0])
    return found


def _edge(left: float, top: float, right: float, bottom: float) -> dict[str, Any]:
    across = right - left > bottom - top
    right, bottom = (right, top) if across else (left, bottom)
    ends = {"x0": left, "x1": right, "top": top, "bottom": bottom, "doctop": top}
    return ends | {"width": right - left, "height": bottom - top, "orientation": "vh"[across]}


def _grids(rules: list[Box]) -> list[list[Box]]:
    """The cells of each table of two columns or more."""
    edges = plumbing.merge_edges([_edge(*rule) for rule in rules], _THIN, _THIN, _THIN, _THIN)
    if len(edges) > _MOST_RULES:
        return []
    # A row that goes on over the page may have no rule above or below it.
    upright = [edge for edge in edges if edge["orientation"] == "v"]
    for end in ("top", "bottom"):
        for level in cluster_objects(upright, end, 1):
            xs, y = [edge["x0"] for edge in level], level[0][end]
            edges += [_edge(min(xs), y, max(xs), y)] if len(level) > 2 else []
    edges = plumbing.merge_edges(edges, _THIN, _THIN, _THIN, _THIN)
    cells = plumbing.intersections_to_cells(plumbing.edges_to_intersections(edges, _THIN, _THIN))
    return [grid for grid in plumbing.cells_to_tables(cells) if len({b[0] for b in grid}) > 1]


def _table(boxes: list[Box], words: list[Run]) -> tuple[Table, list[Run]]:
    """A table, and the words that are in none of its cells."""
    inside: dict[Box, list[Run]] = {box: [] for box in sorted(boxes, key=lambda b: (b[1], b[0]))}
    others: list[Run] = []
    for word in words:
        x, y = (word.left + word.right) / 2, (word.top + word.bottom) / 2
        box = next((b for b in boxes if b[1] <= y < b[3] and b[0] <= x < b[2]), None)
        (inside[box] if box else others).append(word)
    gaps = (word.left - box[0] for box, held in inside.items() for word in held)
    padding = max(0, min(gaps, default=0))
    rows = [
        [Cell(_lines(inside[box]), box[2] - box[0] - 2 * padding) for box in row]
        for _, row in groupby(inside, lambda box: box[1])
    ]
    return Table(min(box[1] for box in boxes), max(box[3] for box in boxes), rows), others


def _lines(words: list[Run]) -> list[Run]:
    levels: list[list[Run]] = []
    for word in sorted(words, key=lambda word: word.top + word.bottom):
        if not levels or (word.top + word.bottom) / 2 > levels[-1][0].bottom:
            levels.append([])
        levels[-1].append(word)
    return [_line(sorted(level, key=lambda word: word.left)) for level in levels]


def _line(words: list[Run]) -> Run:
    text = words[0].text
    for before, word in pairwise(words):
        gap = (word.left - before.right) / max(word.size, 1)
        # Two spaces part the columns of a table without rules.
        text += " " * (gap > 1 / 6 and text[-1] != " ") + " " * (gap > 1.5) + word.text
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    top, bottom = min(word.top for word in words), max(word.bottom for word in words)
    return Run(text, words[0].left, top, words[-1].right, bottom, min(word.size for word in words))

"""A Word file's body as lines. Tracked changes count as accepted."""

import io
import zipfile
from collections.abc import Iterator
from typing import Any

import docx
from docx.oxml.ns import qn

from clearspec.review.audit.documents.lines import Line, RefusedError, limit, row_lines

_MOST_UNPACKED = 500_000_000
_PARAGRAPH, _TABLE, _ROW, _CELL, _TEXT, _PAGE = (
    qn(f"w:{name}") for name in ("p", "tbl", "tr", "tc", "t", "lastRenderedPageBreak")
)
_MARKS = {qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:tab"): "\t", qn("w:noBreakHyphen"): "-"}


def word_lines(data: bytes) -> list[Line]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            limit(sum(part.file_size for part in archive.infolist()), _MOST_UNPACKED, "bytes")
        document = docx.Document(io.BytesIO(data))
    except RefusedError:
        raise
    except Exception:  # A damaged file, or another program's, can fail anywhere in the parser.
        raise RefusedError("it is not a whole .docx file; save it as PDF or as text") from None
    body = document.element.body
    headings = {s.style_id for s in document.styles if (s.name or "").startswith("Heading")}
    # Only Word itself notes where the pages fell.
    page = 1 if next(body.iter(_PAGE), None) is not None else None
    lines: list[Line] = []
    for number, block in enumerate(_within(body, _PARAGRAPH, _TABLE)):
        for part in _within(block, _ROW) if block.tag == _TABLE else [block]:
            page = page and page + (next(part.iter(_PAGE), None) is not None)
            if part.tag == _ROW:
                lines += row_lines([_text(cell) for cell in _within(part, _CELL)], page, number)
            else:
                is_heading = part.style in headings
                lines += [
                    Line(text, None, page, None, is_heading) for text in _text(part).split("\n")
                ]
    return lines


def _within(element: Any, *tags: str) -> Iterator[Any]:
    """The outermost such elements, through the content controls that can wrap them."""
    for child in element:
        yield from [child] if child.tag in tags else _within(child, *tags)


def _text(element: Any) -> str:
    parts = []
    for node in element.iter():
        if node.tag == _TEXT:
            parts.append(node.text or "")
        elif node.tag == _PARAGRAPH:
            parts.append("\n")
        elif node.tag in _MARKS and node.getparent().tag == qn("w:r"):
            parts.append(_MARKS[node.tag])
    return "".join(parts).strip("\n")

"""Lines without markup and page furniture, so that a table or an address reads on unbroken."""

import html
import re
import unicodedata
from collections import Counter
from dataclasses import replace

from clearspec.review.audit import wording
from clearspec.review.audit.source import Line

_CELL_END = re.compile(r"</t[dh]>", re.IGNORECASE)
_TAG = re.compile(
    r"</?(?:a|b|i|u|p|br|em|strong|span|code|pre|sub|sup|ul|ol|li|t[rdh]|table|tbody|thead|h\d)"
    r"(?:\s[^<>]{0,500})?/?>",
    re.IGNORECASE,
)
# The two halves of a link's tag that a line end has cut.
_CUT_TAG = re.compile(r'<a\s*$|^\s*href="[^"<>]{0,500}"[^<>]{0,200}>', re.IGNORECASE)
_LINK = re.compile(r"\[([^\[\]]{1,300})\]\(http[^()\s]{0,500}\)")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|nbsp|#\d{1,6});")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200d\u2060\ufeff]")
# Boxes are what a PDF font draws for a tab.
_SPACE = re.compile("[^\\S\t]|[\x00-\x08\x7f\u25a0\ufffd]")
_RULE = re.compile(r"[\s|:+=-]*$|\s*(?:```|~~~)\w*\s*$")
_PAGE_OF = re.compile(r"\b(?:p[aá]g(?:ina|e)?\.?) ?(\d{1,4}) (?:de|of) \d{1,4}\s*$", re.IGNORECASE)
_PAGE_MARK = re.compile(r"\s*(?:p[aá]g(?:ina|e)?\.? ?\d{1,4}|\[page break[^\]]*\])\s*$", re.I)
_CONTENT = re.compile(rf"[\"{{}}\[\]=]|\w/\w*[a-z]|\b(?:{wording.METHODS})\b|\S\t+\S")
_MARGIN = 5
"""How many lines at either end of a page can be its header or footer."""


def tidy(lines: list[Line]) -> list[Line]:
    """Cells come out separated by tabs. Blank lines go, since a PDF has none."""
    plain = [replace(line, text=_plain(line.text)) for line in lines if not _RULE.match(line.text)]
    return _without_furniture(_numbered([line for line in plain if line.text.strip()]))


def _plain(text: str) -> str:
    text = _SPACE.sub(" ", _INVISIBLE.sub("", unicodedata.normalize("NFC", text)))
    text = text.replace("ﬁ", "fi").replace("ﬂ", "fl").replace("ﬀ", "ff")
    text = _LINK.sub(r"\1", _TAG.sub(" ", _CELL_END.sub("\t", _CUT_TAG.sub(" ", text))))
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    text = re.sub(r"\\([_*\[\]#-])", r"\1", text).replace("**", "")
    text = re.sub(r"^ *(?:#{1,6}|>) +", "", text)
    # A list item that opens with code is a row of names.
    text = re.sub(r"^ *[-*+•] +`([^`\s]+)`", r"• `\1` ", text)
    text = text if text.startswith("• `") else text.replace("`", "")
    if text.lstrip().startswith("|") or text.count(" | ") > 1:
        return "\t".join(cell.strip() for cell in text.strip().removeprefix("|").split("|"))
    return text.replace(" |", " ").strip(" ")


def _numbered(lines: list[Line]) -> list[Line]:
    """Text that prints `Page 3 of 9` gets those pages."""
    marks = {i: int(m[1]) for i, line in enumerate(lines) if (m := _PAGE_OF.search(line.text))}
    if len(marks) < 2 or lines[0].page:
        return lines
    in_header = min(marks) <= len(lines) - 1 - max(marks) or min(marks) < _MARGIN
    page, numbered = marks[min(marks)], []
    for index, line in enumerate(lines):
        numbered.append(replace(line, page=page))
        if index in marks:
            page = marks[index] + (not in_header)
    return numbered


def _without_furniture(lines: list[Line]) -> list[Line]:
    marks = {
        index
        for index, line in enumerate(lines)
        if _PAGE_MARK.match(line.text) or _PAGE_OF.search(line.text) and "\t" not in line.text
    }
    turns = marks | {i for i in range(1, len(lines)) if lines[i].page != lines[i - 1].page}
    edge = {i for turn in turns for i in range(turn - _MARGIN, turn + _MARGIN)}
    shapes = {
        index: re.sub(r"\d+", "0", " ".join(line.text.split()))
        for index, line in enumerate(lines)
        if index in edge and not _is_content(line.text)
    }
    counts, often = Counter(shapes.values()), max(3, len(turns) // 8)
    furniture = marks | {index for index, shape in shapes.items() if counts[shape] >= often}
    return [line for index, line in enumerate(lines) if index not in furniture]


def _is_content(text: str) -> bool:
    words = text.split()
    if len(words) == 1 and not words[0].isdigit() or wording.reads_as_type(words[1:3]):
        return True
    return bool(_CONTENT.search(text)) or wording.is_caption(text) or wording.is_table_head(text)

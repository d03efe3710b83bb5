"""Lines without markup and page furniture, so that a table or an address reads on unbroken."""

import html
import re
import unicodedata
from collections import Counter
from dataclasses import replace
from itertools import pairwise

from clearspec.review.audit import wording
from clearspec.review.audit.documents.lines import Line

_CELL_END = re.compile(r"</t[dh]>", re.IGNORECASE)
_TAG = re.compile(
    r"</?(?:a|b|i|u|p|br|em|strong|span|code|pre|sub|sup|ul|ol|li|t[rdh]|table|tbody|thead|h\d)"
    r"(?:\s[^<>]{0,500})?/?>",
    re.IGNORECASE,
)
# The two halves of a link's tag that a line end has cut.
_CUT_TAG = re.compile(r'<a\s*$|^\s*href="[^"<>]{0,500}"[^<>]{0,200}>', re.IGNORECASE)
_LINK = re.compile(r"\[([^\[\]]{1,300})\]\(http[^()\s]{0,500}\)")
_AUTOLINK = re.compile(r"<(https?://[^\s<>]{1,500})>")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|nbsp|#\d{1,6});")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200d\u2060\ufeff]")
# Boxes are what a font draws for a tab.
_SPACE = re.compile("[^\\S\t]|[\x00-\x08\x7f\u25a0\ufffd]")
# A sign alone on its line is part of a formula.
_RULE = re.compile(r"(?!\s*[+=-]\s*$)[\s|:+=-]*$|\s*(?:```|~~~)\w*\s*$")
_PAGE_OF = re.compile(r"\b(?:p[aá]g(?:ina|e)?\.?) ?(\d{1,4}) (?:de|of) \d{1,4}\s*$", re.IGNORECASE)
_PAGE_MARK = re.compile(r"\s*(?:p[aá]g(?:ina|e)?\.? ?\d{1,4}|\[page break[^\]]*\])\s*$", re.I)
_CONTENT = re.compile(rf"[\"{{}}\[\]=]|\w/\w*[a-z]|\b(?:{wording.METHODS})\b|\S\t+\S")
_MARGIN = 5
"""How many lines at either end of a page can be its header or footer."""


def tidy(lines: list[Line]) -> list[Line]:
    """Cells come out separated by tabs. Blank lines go, since a PDF has none."""
    plain = [_plain_line(line) for line in lines if not _RULE.match(line.text)]
    plain = [line for line in plain if line.text.strip()]
    if plain and plain[0].number is None:  # The file's own reader has dropped the furniture.
        return [line for line in plain if not _PAGE_MARK.match(line.text)]
    return _without_furniture(_numbered(plain))


def _plain_line(line: Line) -> Line:
    is_heading = line.heading or line.text.startswith(("# ", "##"))
    return replace(line, text=_plain(line.text), heading=is_heading)


def _plain(text: str) -> str:
    text = _SPACE.sub(" ", _INVISIBLE.sub("", unicodedata.normalize("NFC", text)))
    text = text.replace("ﬁ", "fi").replace("ﬂ", "fl").replace("ﬀ", "ff")
    text = _LINK.sub(r"\1", _TAG.sub(" ", _CELL_END.sub("\t", _CUT_TAG.sub(" ", text))))
    text = _AUTOLINK.sub(r"\1", re.sub(r"\$(\w+) \\rightarrow([^$]*)\$", r"\1 →\2", text))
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
    marks = _page_marks(lines)
    turns = marks | {i for i in range(1, len(lines)) if lines[i].page != lines[i - 1].page}
    ends = {0, len(lines)} if turns else set()
    edge = {i for turn in turns | ends for i in range(turn - _MARGIN, turn + _MARGIN)}
    texts = [" ".join(line.text.split()) for line in lines]
    alike: dict[str, list[int]] = {}
    for index in sorted(edge.intersection(range(len(lines))) - marks):
        alike.setdefault(re.sub(r"\d+", "0", texts[index]), []).append(index)
    furniture, headers, anywhere = set(marks), set[str](), Counter(texts)
    for group in alike.values():
        text = lines[group[0]].text
        often = len(turns) * 3 // 4 if _is_content(text) else len(turns) // 8
        if len(group) < max(3, often) or _is_never_furniture(text):
            continue
        counts = Counter(texts[index] for index in group)
        furniture.update(group[n] for n in _counting_pages([texts[index] for index in group]))
        # A sentence that many sections repeat also falls near a page's end now and then.
        repeated = {t for t, n in counts.items() if n >= max(3, often) and 2 * n > anywhere[t]}
        furniture.update(index for index in group if texts[index] in repeated)
        headers.update(text for text in repeated if len(text.split()) > 4)
    kept = (index for index, text in enumerate(texts) if text not in headers)
    return [
        replace(lines[index], text=_PAGE_OF.sub("", lines[index].text))
        for index in kept
        if index not in furniture
    ]


def _page_marks(lines: list[Line]) -> set[int]:
    """Words before `Page 3 of 9` are a footer's only if another page has them too."""
    before = {
        index: re.sub(r"[\W\d]", "", line.text[: mark.start()])
        for index, line in enumerate(lines)
        if (mark := _PAGE_OF.search(line.text)) and "\t" not in line.text
    }
    counts = Counter(before.values())
    marks = {index for index, words in before.items() if not words or counts[words] > 1}
    return marks | {index for index, line in enumerate(lines) if _PAGE_MARK.match(line.text)}


def _counting_pages(texts: list[str]) -> set[int]:
    """Which of these like lines rise with the pages. A figure that stands among them does not."""
    numbers = [[int(digits[:9]) for digits in re.findall(r"\d+", text)] for text in texts]

    def rises(one: int, other: int) -> bool:
        return any(b - a in (1, 2) for a, b in zip(numbers[one], numbers[other], strict=True))

    places = range(len(texts))
    if sum(rises(*pair) for pair in pairwise(places)) <= 0.6 * len(texts):
        return set()
    return {n for a in places for b in places[a + 1 : a + 3] if rises(a, b) for n in (a, b)}


def _is_never_furniture(text: str) -> bool:
    is_code = not re.search(r"\w", text) or '"' in text
    return is_code or wording.is_caption(text) or wording.is_table_head(text)


def _is_content(text: str) -> bool:
    words = text.split()
    is_name = len(words) == 1 and not words[0].isdigit()
    return is_name or wording.reads_as_type(words[1:3]) or bool(_CONTENT.search(text))

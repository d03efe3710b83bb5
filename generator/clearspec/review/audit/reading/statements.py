"""What a table's row says of its field: its type, whether it is required, its codes, its dates."""

import re
from dataclasses import dataclass, field

from clearspec.review.audit.reading.mentions import Mention
from clearspec.review.audit.wording import folded, type_named

_QUALIFIER = re.compile(r"\s*[(\[<]\s*\$?([\w -]{0,14}?)\s*[)\]>]|\s+(?:of|de)\s+(\w+)(?=\t|$)")
_MARK = re.compile(
    r"\s*(s[ií]|yes|true|no|false|(?:obligatori|requerid)[oa]|required|op[ct]ional)\b"
)
_NEED_COLUMN = re.compile(r"\b(?:requerid|obligatori|required|mandatory|(op[ct]ional))")
_NEGATIVE = ("no", "false", "opcional", "optional")
_NOTE = re.compile(r"\(\s*(obligatori[oa]|requerid[oa]|required|op[ct]ional)\b([^()]*)\)", re.I)
_DATE = re.compile(
    r"\b(?:(?:yyyy|aaaa)([-/]?)mm\1dd|dd([-/]?)mm\2(?:yyyy|aaaa)|mm([-/])dd\3(?:yyyy|aaaa))"
    r"(?:(?: |'?T'?)hh(?:24)?:m[mi](?::ss)?)?\b",
    re.IGNORECASE,
)
_CODE = r"[A-Z0-9][A-Z0-9_-]{0,40}"
_ARROW = re.compile(rf"(?<![\w-])({_CODE}?)\s*(?:→|->|=>)\s*")
_EXPLAINED = re.compile(rf"(?<![\w-])({_CODE}?)\s*[=>:]\s*")
_BULLETED = re.compile(r"[●•▪]\s*([\w-]+)\s*[=>:]?\s*")
_ITEM = rf"""(?:["“'‘]([\w .-]{{1,40}})["”'’]|({_CODE})\b)(?: ?\(([^()]*)\))?"""
_LIST = re.compile(rf"{_ITEM}(?:(?:\s*[,/|]\s*|,?\s+(?:o|y|u|or|and)\s+){_ITEM})*")
_LIST_OPENER = re.compile(
    r"(?:valores (?:posibles|permitidos|v[aá]lidos|admitidos)|posibles valores|puede ser"
    r"|(?:possible|allowed) values|one of):?\s*",
    re.IGNORECASE,
)
_SAMPLE = re.compile(r"""\b(?:Ej(?:emplo)?|Example|E\.g)\.?:\s*(["“][^"“”]*["”]|\S*[^\s.,;])""")


@dataclass
class Statement:
    type: str | None = None
    """As ``wording.type_named`` gives it."""
    qualifier: str = ""
    """What stands in brackets after the type: a format, or the type of a list's items."""
    required: bool | None = None
    conditional: bool = False
    """It is required only of some of the section's operations."""
    codes: dict[str, str] = field(default_factory=dict)
    """Each with the manual's words for it, if any."""
    date_pattern: str | None = None
    sample: str | None = None
    """The row's own example, as printed."""
    wording: str = ""
    """All that the row says besides."""

    @property
    def type_shown(self) -> str:
        return f"{self.type} ({self.qualifier})" if self.qualifier else str(self.type)


def read_statement(row: Mention) -> Statement:
    statement = Statement()
    text = _take_type(row.rest.strip(), statement)
    text = _take_mark(text, row, statement)
    if found := _DATE.search(text):
        statement.date_pattern = _pattern(found[0])
        text = text.replace(found[0], "", 1)
    if found := _SAMPLE.search(text):
        statement.sample = found[1]
    statement.wording = _take_codes(text, statement)
    return statement


def _take_type(text: str, statement: Statement) -> str:
    word = re.match(r"\(?([\w-]+)\)?", text)
    if not word or not (kind := type_named(word[1])):
        return text
    statement.type, text = kind, text[word.end() :]
    if text.startswith("[]"):
        statement.type, statement.qualifier = "array", kind
        return text[2:]
    found = _QUALIFIER.match(text)
    if found and not _MARK.match(word_in := folded(found[1] or found[2] or "").replace(" ", "")):
        statement.qualifier = word_in
        return text[found.end() :]
    return text


def _take_mark(text: str, row: Mention, statement: Statement) -> str:
    if column := _NEED_COLUMN.search(head := folded(row.head)):
        place, cells = head.count("\t", 0, column.start()), row.rest.split("\t")
        cell = cells[place - 1] if 0 < place <= len(cells) > 1 else text
        if mark := _MARK.match(folded(cell)):
            is_reversed = bool(column[1]) and len(mark[1]) < 6  # A yes or a no under `Opcional`.
            statement.required = (mark[1] not in _NEGATIVE) != is_reversed
            return text.replace(cell[: mark.end()].strip(), "", 1)
    if row.side == "request" and (note := _NOTE.search(text)):
        statement.required = folded(note[1]) not in _NEGATIVE
        statement.conditional = bool(note[2].strip())
        return text.replace(note[0], note[2], 1)
    return text


def _pattern(printed: str) -> str:
    day, *time = re.split(r"( |'?T'?)", printed, maxsplit=1)
    day = day.lower().replace("aaaa", "yyyy").replace("mm", "MM")
    clock = "HH:mm:ss" if printed.count(":") > 1 else "HH:mm"
    return day + (time[0].replace("'", "") + clock if time else "")


def _take_codes(text: str, statement: Statement) -> str:
    opener = _LIST_OPENER.search(text)
    start = opener.end() if opener else 0
    for marker in (_ARROW, _BULLETED, _EXPLAINED) if opener else (_ARROW,):
        marks = list(marker.finditer(text, start))
        if marks and (marker is _ARROW or marks[0].start() == start):
            beside = text[: marks[0].start()]
            for mark, following in zip(marks, [*marks[1:], None], strict=True):
                # The cells to the right, such as ticks for products, are not part of a meaning.
                words, tab, cells = text[
                    mark.end() : following.start() if following else None
                ].partition("\t")
                words = f"{statement.codes.get(mark[1], '')} {words}"
                statement.codes[mark[1]] = " ".join(words.split()).strip(" ,;.")
                beside += tab + cells
            return beside
    listed = _LIST.match(text, start) if opener else _LIST.fullmatch(text.strip("\t ."))
    items = list(re.finditer(_ITEM, listed[0])) if listed else []
    if listed and (opener or len(items) > 1):
        statement.codes = {item[1] or item[2]: item[3] or "" for item in items}
        return text.replace(listed[0], "", 1)
    return text

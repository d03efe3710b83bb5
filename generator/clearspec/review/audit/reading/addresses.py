"""The addresses in a manual, put together again where lines and table cells cut them."""

import re
from collections.abc import Container, Iterator
from typing import Protocol
from urllib.parse import unquote

from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.reading.mentions import Address
from clearspec.review.audit.wording import METHODS, folded

_LONGEST = 2_000
_MOST_PIECES = 8
_WRAPPERS = "'\"‘’“”<>()[]_*`"
_ORIGIN = re.compile(r"https?:/{1,2}[^/?]*|\{\{?\w*(?:url|host)\w*\}?\}", re.IGNORECASE)
_METHOD = re.compile(rf"(?:-X)?[_'\"‘\[]*({METHODS})[_'\"’:\]\\]*$")
_METHOD_ROW = re.compile(rf"(?:[-•*] )?(?:\w+:?\s+){{1,2}}({METHODS})\s*$")
_LABEL = re.compile(r"\b(?:endpoint|invocacion|servicio|ruta|path|recurso|resource|route)\b")
_QUERY = re.compile(r"[?&]|[^\s=?&]*(?:=[^\s&]*)?[?&][\w.-]+=")
_REMNANT = re.compile(r"\d[\d:/.-]+(?=&)")
_SUFFIX = re.compile(r"\.(?:json|xml|csv)$")


class Known(Protocol):
    """The specs' addresses, which show where a cut one goes on."""

    def is_known(self, address: Address) -> bool: ...

    def is_start(self, address: Address) -> bool: ...


def parse_address(text: str, index: int = 0) -> Address:
    text = re.split(r"['\"’”<]$|['\"’”]|\.{2,}|#", text.lstrip(_WRAPPERS))[0].rstrip(".,;:)]*`\\")
    text = text if "<" in text else text.rstrip(">")
    origin = _ORIGIN.match(text)
    path, _, query = text[origin.end() if origin else 0 :].partition("?")
    pairs = (pair.partition("=") for pair in re.split("[?&]", query))
    return Address(
        text,
        index,
        segments=path_segments(unquote(path)),
        query={unquote(name): unquote(value) for name, sign, value in pairs if name and sign},
    )


def path_segments(path: str) -> list[str]:
    """Manuals add and drop a format suffix and slashes freely, so these do not count."""
    return [part for part in _SUFFIX.sub("", path.rstrip("/")).split("/") if part]


def read_addresses(lines: list[Line], skipped: Container[int], known: Known) -> list[Address]:
    words = [line.text.split() for line in lines]
    taken: set[tuple[int, int]] = set()
    found = []
    for index, place in _starts(words, skipped):
        if (index, place) in taken:
            continue
        before = words[index][max(0, place - 12) : place]
        text = words[index][place]
        if place == len(words[index]) - 1:
            text = _rejoined(text, index, words, taken, known)
        address = parse_address(text, index)
        above = words[index - 1][-12:] if index and not before else []
        _describe(address, before or above, len(before), len(words[index]) - place - 1)
        if address.segments or address.query:
            found.append(address)
    return found


def _starts(words: list[list[str]], skipped: Container[int]) -> Iterator[tuple[int, int]]:
    for index, line in enumerate(words):
        for place, word in enumerate(line):
            if "/" not in word or len(word) > _LONGEST:
                continue
            bare = word.lstrip(_WRAPPERS)
            if index in skipped and line[0] != "curl":
                continue
            after_method = place and _METHOD.match(line[place - 1])
            relative = after_method and re.match(r"[a-z{][^:]*$", bare)
            if _ORIGIN.match(bare) or re.match(r"/[A-Za-z{]", bare) or relative:
                yield index, place


def _describe(address: Address, before: list[str], words_before: int, words_after: int) -> None:
    command = "curl" in before
    near = before if command else before[-1:]
    address.method = next((m[1] for word in near if (m := _METHOD.match(word))), None)
    lead = words_before - bool(address.method)
    address.in_command = command
    address.in_prose = not command and (lead > 5 or lead > 1 and words_after > 1)
    labelled = not address.in_prose and _LABEL.search(folded(" ".join(before)))
    address.declared = bool(address.method or command or labelled)


def _rejoined(
    text: str, index: int, words: list[list[str]], taken: set[tuple[int, int]], known: Known
) -> str:
    for _ in range(_MOST_PIECES):
        piece = _continuation(text, index, words, known)
        if piece is None or piece in taken:
            break
        taken.add(piece)
        index, place = piece
        text = _extended(text, words[index][place][:_LONGEST], known)
        if place < len(words[index]) - 1:
            break
    return text


def _extended(text: str, piece: str, known: Known) -> str:
    """The end of a lost value, as in `20&page=1`, must not change which endpoint it is."""
    remnant = _REMNANT.match(piece)
    if not remnant or known.is_known(parse_address(text + piece)):
        return text + piece
    return text + (piece[remnant.end() :] if known.is_known(parse_address(text)) else piece)


def _continuation(
    text: str, index: int, words: list[list[str]], known: Known
) -> tuple[int, int] | None:
    """The rest is first on a later line, or last if a column of labels stands to its left."""
    if text[-1] in "'\"’”>":
        return None
    so_far = parse_address(text)
    is_whole = known.is_known(so_far)
    for later in range(index + 1, min(index + 4, len(words))):
        line = words[later]
        if any(_ORIGIN.match(word.lstrip(_WRAPPERS)) for word in line[:20]):
            return None
        places = (len(line) - 1, 0, *range(1, len(line) - 1 if len(line) < 5 else 0))
        for place in places:
            word = line[place][:_LONGEST]
            if place and _METHOD.match(line[place - 1]):
                continue
            if not word.startswith("/") and _looks_continued(text, word):
                return later, place
            longer = parse_address(text + word)
            grew = (longer.segments, longer.query) != (so_far.segments, so_far.query)
            fits = known.is_start(longer) or bool(so_far.segments) and known.is_known(longer)
            if grew and fits and not is_whole:
                return later, place
        if text[-1] == "-" and len(line) <= 2 and re.fullmatch(r"[a-z][a-z-]{2,}", line[-1]):
            return later, len(line) - 1
    return None


def _looks_continued(text: str, word: str) -> bool:
    in_name = "?" in text and "=" not in re.split("[?&]", text)[-1]
    if _QUERY.match(word) or in_name and "=" in word:
        return True
    open_ended = text[-1] in "-=&?" or text.count("{") > text.count("}")
    return open_ended and bool(re.search(r"[\w}]/[\w{]|\w}|\w\.json", word))


def method_rows(lines: list[Line]) -> dict[int, str]:
    """Lines such as `Method: POST`, which speak for the addresses around them."""
    rows = ((index, _METHOD_ROW.match(line.text[:80].strip())) for index, line in enumerate(lines))
    return {index: match[1] for index, match in rows if match}

"""Text from a spec made safe to stand in Markdown, as GitHub and CommonMark read it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from clearspec.render.templating import NOTICE
from clearspec.runtime.model import split_path
from clearspec.runtime.text import printable
from clearspec.runtime.wire.exactjson import as_text, dumps

# A spec's own code spans, and addresses, which would otherwise become links.
_CODE = re.compile(r"`(?! `)([^`]+)`|\b((?:https?://|www\.)[^\s`<>\"')\]]*[\w/])")
_MARKUP = re.compile(r"[\\`*\[\]<>~$]|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])|\}$|(?<![^ ])#")
_BLOCK_START = re.compile(r"^(\d+(?=[.)](?: |$))|(?=[-+](?!\d)|[=:%]|\(.*\)=$))")
_BULLET = re.compile(r"^ *[-*+] +", re.MULTILINE)
_BARE_IN_JSON = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def _one_line(source: str) -> str:
    return " ".join(printable(source).split())


def _ticks(source: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", source))])


def code(value: Any) -> str:
    source = _one_line(as_text(value)) or '""'
    ticks, margin = _ticks(source, 1), " " * ("`" in source)
    return f"{ticks}{margin}{source}{margin}{ticks}"


def codes(values: Iterable[Any], joint: str = ", ") -> str:
    return joint.join(map(code, values))


def paths(*found: str, joint: str = " or ") -> str:
    """With their names as the wire has them, and so without a backslash before a dot."""
    return codes((".".join(split_path(path)) or "." for path in found), joint)


def pairs(values: Mapping[str, Any]) -> str:
    return codes((f"{name}={as_text(value)}" for name, value in values.items()), " and ")


def text(source: str) -> str:
    """One line in which nothing but code spans is markup."""
    pieces = _CODE.split(_one_line(source))
    parts = [_MARKUP.sub(r"\\\g<0>", pieces[0])]
    for span, address, after in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        # Two spans that touch would be read as one with another delimiter.
        gap = " " * (len(parts) > 1 and not parts[-1])
        parts += [gap + code(span or address), _MARKUP.sub(r"\\\g<0>", after)]
    return _BLOCK_START.sub(r"\1\\", "".join(parts))


def sentence(source: str) -> str:
    line = text(source)
    return line + "." * bool(line and line[-1] not in ".?!:")


def quoted(source: str | None) -> str:
    """A manual's own words."""
    return f"“{text(source)}”" if source else ""


def unconfirmed(why: str | None) -> str:
    return f"**Unconfirmed.** {sentence(why)}" if why else ""


def prose(source: str) -> str:
    """Like ``text``, but paragraphs and bullet lists stay."""
    parts = []
    for paragraph in re.split(r"\n[ \t]*\n", source):
        first, *items = _BULLET.split(paragraph)
        parts += [text(first), bullets(map(text, items))]
    return blocks(parts)


def bullets(items: Iterable[str]) -> str:
    return "\n".join(f"- {item}" for item in items if item)


def fence(language: str, source: str) -> str:
    ticks = _ticks(source, 3)
    return f"{ticks}{language}\n{printable(source)}\n{ticks}"


def json_text(value: Any, indent: int = 2) -> str:
    """Every digit, and no character that ``fence`` would have to change."""
    source = dumps(value, indent=indent).decode()
    return _BARE_IN_JSON.sub(lambda match: f"\\u{ord(match[0]):04x}", source)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Columns are not padded, so that a changed row is a changed line."""
    body = list(rows)
    lines = [
        "| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |"
        for row in (headings, ["---"] * len(headings), *body)
    ]
    return "\n".join(lines) if body else ""


def lines(*parts: str) -> str:
    """Several lines in a table's cell."""
    return "<br>".join(filter(None, parts))


def words(*parts: str) -> str:
    return " ".join(filter(None, parts))


def blocks(parts: Iterable[str]) -> str:
    return "\n\n".join(filter(None, parts))


def section(heading: str, *parts: str) -> str:
    """Nothing, where there is nothing under the heading."""
    return blocks([heading, *parts]) if any(parts) else ""


def page(title: str, *parts: str) -> str:
    return blocks([f"# {title}", f"<!-- {NOTICE} -->", *parts]) + "\n"

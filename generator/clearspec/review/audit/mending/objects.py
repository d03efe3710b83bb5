"""A new section's examples as values, and its tables as the schemas of objects."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import Any

from clearspec.review.audit.editions.chapters import Chapter
from clearspec.review.audit.mending.style import Node, Style, sample_of, told_of
from clearspec.review.audit.reading.mentions import Reading
from clearspec.review.audit.spelling import reads_as, repaired
from clearspec.review.audit.wording import Side, is_caption
from clearspec.runtime.model import split_path
from clearspec.runtime.wire.exactjson import loads
from clearspec.runtime.wire.records import pick


class Objects:
    def __init__(self, style: Style, reading: Reading, chapter: Chapter, file: str) -> None:
        self._style, self._file = style, file
        self._asked = [m for m in chapter.section.mentions if m.side == "request"]
        self._told = [m for m in chapter.section.mentions if m.side != "request"]
        self._examples = list(_examples(reading, chapter))
        self.names = {repaired(mention.name) for mention in self._told}
        """Those of the reply."""
        self.is_damaged = False
        self.request: Node = next((v for side, v in self._examples if side == "request"), {})

    def replies(self, paths: list[str], wrappers: dict[str, bool]) -> list[Any]:
        """An example with rows at each of these paths. ``wrappers`` says which are outermost.

        If the first is too damaged to parse, one is put together from its keys.
        """
        whole = [value for side, value in self._examples if side != "request"]
        found = [
            next((v for v in whole if path == "." or isinstance(pick(v, path), list)), None)
            for path in paths
        ]
        keys = [m for m in self._told if m.part == "example" and m.rest]
        if found[0] is None and keys:
            self.is_damaged = True
            values: Node = {}
            for mention in keys:
                values.setdefault(repaired(mention.name), sample_of(mention.rest)[0])
            inner: Any = {name: value for name, value in values.items() if name not in wrappers}
            for depth, name in enumerate(reversed(split_path(paths[0]))):
                inner = {name: inner if depth else [inner]}
            found[0] = inner | {name: value for name, value in values.items() if wrappers.get(name)}
        return [reply for reply in found if reply is not None]

    def body(self, names: list[str], example: Node) -> Node:
        required = [name for name in names if told_of(name, self._asked)[0].required]
        return self._style.object(names, [example], self._asked, self._file, required)

    def reply(self, rows: list[Any], wrappers: set[str]) -> Node:
        """Fields that the table lists and every example has are required."""
        rows = [row for row in rows if isinstance(row, dict)]
        listed = [m for m in self._told if m.span and m.name not in wrappers]
        inner = {name for row in rows for value in row.values() for name in _keys(value)}
        own = [name for row in rows for name in row]
        names = [
            _spelt(m.name, own)
            for m in listed
            if m.name in own or m.name not in inner and not set(m.within) - wrappers
        ]
        required = [n for n in dict.fromkeys(names) if rows and all(n in row for row in rows)]
        return self._style.object(names, rows, self._told, self._file, required)


def _spelt(printed: str, keys: list[str]) -> str:
    return next((key for key in keys if reads_as(printed, key)), repaired(printed))


def _keys(value: Any) -> Iterator[str]:
    if isinstance(value, dict | list):
        yield from value if isinstance(value, dict) else ()
        for item in value.values() if isinstance(value, dict) else value:
            yield from _keys(item)


def _examples(reading: Reading, chapter: Chapter) -> Iterator[tuple[Side | None, Node]]:
    """Those that are JSON, once curly quotes, stray commas and lost outer braces are mended."""
    lines, span = reading.lines, chapter.span
    keys = [mention for mention in chapter.section.mentions if mention.part == "example"]
    cuts = [index for index in span if is_caption(lines[index].text)]
    for start, end in pairwise([span.start, *cuts, span.stop]):
        own = [key for key in keys if start <= key.index < end]
        if not own:
            continue
        first = own[0].index - (lines[own[0].index - 1].text.strip() == "{")
        text = " ".join(line.text.strip() for line in lines[first:end])
        text = re.sub(r",(\s*[}\]])", r"\1", re.sub("[“”]", '"', text))
        text = text if text.startswith("{") else f"{{{text}"
        for attempt in (text, f"{text}}}", text[: text.rfind("}") + 1]):
            with suppress(ValueError):
                yield own[0].side, loads(attempt)
                break

"""Small changes to the text of a spec file that leave its comments and order alone."""

import json
import re
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any

import yaml

from clearspec.runtime.model import Location
from clearspec.spec.problems import Problems
from clearspec.spec.source.yaml_reader import LOADER, read_text, same_layout

Steps = tuple[str | int, ...]
"""The keys and indices that lead to a node. Unlike a location, they outlast other edits."""

_BARE = re.compile(r"(?:[^\W\d]|\$)[\w$./#-]*( [^\W\d][\w.'-]*)*|\.\./[\w./#-]+|/[\w./-]+")
_WORDS = ("null", "true", "false")
_WIDTH = 100
_ALWAYS_BLOCK = ("acknowledged", "components", "schemas", "paths", "responses", "content", "value")


class Editor:
    def __init__(self, text: str, name: str) -> None:
        self.text = self._original = text
        self.name = name
        self._parse()
        self._first_root = self._root

    def _parse(self) -> None:
        self._root = yaml.compose(same_layout(self.text, self.name), Loader=LOADER)
        self._tree = read_text(self.text, self.name, Problems())
        self._lines = self.text.split("\n")

    def restore(self, text: str | None) -> None:
        """Go back to an earlier text, or to the file's own."""
        if (text := text or self._original) != self.text:
            self._splice(0, len(self.text), text)

    def key_at(self, at: Location) -> Steps | None:
        """The entry whose key stood there before any edit."""
        return self._places.get(("key", at.line, at.column))

    def mapping_at(self, at: Location) -> Steps | None:
        return self._places.get(("mapping", at.line, at.column))

    @cached_property
    def _places(self) -> dict[tuple[str, int, int], Steps]:
        found: dict[tuple[str, int, int], Steps] = {}
        for steps, key, node in self._walk():
            mapping = node if isinstance(node, yaml.MappingNode) else None
            for kind, each in (("key", key), ("mapping", mapping)):
                if each:
                    mark = each.start_mark
                    found.setdefault((kind, mark.line + 1, mark.column + 1), steps)
        return found

    def value(self, steps: Steps) -> Any:
        """What stands there, or None."""
        found = self._tree
        for step in steps:
            found = found.get(step) if isinstance(found, dict) else found and found[step]
        return found

    def set(self, steps: Steps, value: Any) -> None:
        """Replace an entry's value, or add the entry at the end of its mapping."""
        self.insert(steps[:-1], str(steps[-1]), value, None)

    def insert(self, steps: Steps, key: str, value: Any, after: str | None) -> None:
        """As ``set``, with a new entry below the one named, if the mapping has that."""
        entries = self.value(steps)
        if key in entries:
            self.replace((*steps, key), key, value)
            return
        for depth in range(1, len(steps) + 1):
            line = self._lines[self._node(steps).start_mark.line]
            if len(f"{line}, {key}: {self._flow(value)}") > _WIDTH:
                self.unfold(steps[:depth])
        if not entries and steps and not self._node(steps[:-1]).flow_style:
            self.put(steps, {key: value})
            return
        parent = self._node(steps)
        if parent.flow_style:
            self._add(parent, f"{self._flow(key)}: {self._flow(value)}")
            return
        text = _block(key, value, indent := self._indent(parent), self._flow)
        if after is None or after not in entries:
            self._add(parent, text)
            return
        end = self._span((*steps, after))[1]
        end += len(self.text[end:].partition("\n")[0])  # Past any comment.
        self._splice(end, end, f"\n{text}".replace("\n", "\n" + " " * indent))

    def unfold(self, steps: Steps) -> None:
        """Write the value of a block's entry as a block too, if it is a mapping in braces."""
        node, parent = self._node(steps), self._node(steps[:-1])
        if not node.flow_style or parent.flow_style or isinstance(steps[-1], int):
            return
        start, end = self._offset(node.start_mark), self._end(node)
        if not node.value or self.text[start] != "{" or "\n" in self.text[start:end]:
            return
        cuts = [*(self._offset(key.start_mark) for key, _ in node.value), end - 1]
        margin = "\n" + " " * (self._indent(parent) + 2)
        entries = (self.text[a:b].strip().removesuffix(",") for a, b in pairwise(cuts))
        self._splice(len(self.text[:start].rstrip()), end, "".join(margin + e for e in entries))

    def replace(self, steps: Steps, key: str, value: Any) -> None:
        """Put another entry in an entry's place."""
        start, end = self._span(steps)
        self._splice(start, end, f"{self._flow(key)}: {self._flow(value)}")

    def put(self, steps: Steps, value: Any) -> None:
        """Put a value in the place of an entry's or an item, as a block if it is long."""
        parent, (start, end) = self._node(steps[:-1]), self._span(steps)
        key = steps[-1]
        if parent.flow_style:
            text = (f"{self._flow(key)}: " if isinstance(key, str) else "") + self._flow(value)
            self._splice(start, end, text)
            return
        indent = self._indent(parent)
        text = _block(key if isinstance(key, str) else None, value, indent, self._flow)
        self._splice(start, end, text.removeprefix("- ").replace("\n", "\n" + " " * indent))

    def rename(self, steps: Steps, key: str) -> None:
        node = self._child(self._node(steps[:-1]), steps[-1])[0]
        self._splice(self._offset(node.start_mark), self._end(node), self._flow(key))

    def rewrite(self, steps: Steps, value: Any) -> None:
        """Change a scalar where it is written, so that its anchor and all its aliases follow."""
        node = self._node(steps)
        start, end = self._offset(node.start_mark), self._end(node)
        anchor = re.match(r"(?:&\S+\s+)?", self.text[start:end])
        self._splice(start + (anchor.end() if anchor else 0), end, self._flow(value))

    def append(self, steps: Steps, value: Any) -> None:
        node = self._node(steps)
        flow = self._flow(value)
        self._add(
            node, flow if node.flow_style else _block(None, value, self._indent(node), self._flow)
        )

    def remove(self, steps: Steps) -> None:
        """An entry or an item."""
        parent, (start, end) = self._node(steps[:-1]), self._span(steps)
        if len(parent.value) == 1:
            self.put(steps[:-1], [] if isinstance(parent, yaml.SequenceNode) else {})
            return
        before, after = self.text[:start], self.text[end:]
        if not parent.flow_style:
            head = before[before.rfind("\n") + 1 :]
            alone = isinstance(parent, yaml.SequenceNode) or not head.strip()
            rest = re.match(r"[^\n]*\n?" if alone else r"\s*", after)
            self._splice(start - len(head) * alone, end + (rest.end() if rest else 0), "")
        elif comma := re.match(r"\s*, *", after):
            ends_line = after[comma.end() :].startswith("\n")
            self._splice(len(before.rstrip()) if ends_line else start, end + comma.end(), "")
        else:
            comma = re.search(r",\s*\Z", before)
            self._splice(comma.start() if comma else start, end, "")

    def wrap(self, steps: Steps, key: str, other: Any) -> None:
        """Make a mapping the first item of ``key: [itself, other]``."""
        node = self._node(steps)
        start, end = self._offset(node.start_mark), self._end(node)
        own, margin = self.text[start:end], "\n" + " " * node.start_mark.column
        if node.flow_style:
            self._splice(start, end, f"{{{self._flow(key)}: [{own}, {self._flow(other)}]}}")
        else:
            deeper = re.sub(r"\n(?=.)", "\n    ", own)
            self._splice(start, end, f"{key}:{margin}  - {deeper}{margin}  - {self._flow(other)}")

    def _walk(self) -> Iterator[tuple[Steps, Any, Any]]:
        pending: list[tuple[Steps, Any, Any]] = [((), None, self._first_root)]
        while pending:
            steps, key, node = pending.pop()
            yield steps, key, node
            if isinstance(node, yaml.MappingNode):
                pending += [((*steps, k.value), k, item) for k, item in reversed(node.value)]
            elif isinstance(node, yaml.SequenceNode):
                pending += [((*steps, i), None, n) for i, n in enumerate(node.value)][::-1]

    def _node(self, steps: Steps) -> Any:
        node = self._root
        for step in steps:
            node = self._child(node, step)[1]
        return node

    def _child(self, node: Any, step: str | int) -> tuple[Any, Any]:
        """The node that an entry or an item starts with, and its value."""
        if isinstance(step, int):
            return node.value[step], node.value[step]
        return {key.value: (key, item) for key, item in node.value}[step]

    def _span(self, steps: Steps) -> tuple[int, int]:
        first, value = self._child(self._node(steps[:-1]), steps[-1])
        start, end = self._offset(first.start_mark), self._end(value)
        if end < start:
            raise KeyError("an alias is edited at its anchor")
        return start, end

    def _offset(self, mark: Any) -> int:
        return sum(len(line) + 1 for line in self._lines[: mark.line]) + int(mark.column)

    def _end(self, node: Any) -> int:
        """Where a node's own text ends. The parser's mark for a block is at what follows it."""
        if isinstance(node, yaml.ScalarNode) or node.flow_style:
            return len(self.text[: self._offset(node.end_mark)].rstrip())
        last = min(node.end_mark.line, len(self._lines) - 1)
        if node.end_mark.column == len(self._lines[last]) > 0:
            last += 1  # The file ends without a line break.
        while last > node.start_mark.line + 1 and self._lines[last - 1].strip()[:1] in ("", "#"):
            last -= 1
        return len("\n".join(self._lines[:last]))

    def _indent(self, node: Any) -> int:
        first = node.value[0][0] if isinstance(node, yaml.MappingNode) else node.value[0]
        line, column = self._lines[first.start_mark.line], int(first.start_mark.column)
        return column if isinstance(node, yaml.MappingNode) else line.rfind("-", 0, column)

    def _add(self, node: Any, text: str) -> None:
        if not node.flow_style:
            end = self._end(node)
            self._splice(end, end, f"\n{text}".replace("\n", "\n" + " " * self._indent(node)))
        elif node.value:
            last = node.value[-1]
            end = self._end(last[1] if isinstance(node, yaml.MappingNode) else last)
            self._splice(end, end, f", {text}")
        else:
            self._splice(self._end(node) - 1, self._end(node) - 1, text)

    def _flow(self, value: Any) -> str:
        return _flow(value, self.name.lower().endswith(".json"))

    def _splice(self, start: int, end: int, text: str) -> None:
        self.text = self.text[:start] + text + self.text[end:]
        self._parse()


def document_text(tree: dict[str, Any]) -> str:
    """A new file, laid out as the edits are."""
    return "".join(f"{_block(key, value, 0, _flow)}\n" for key, value in tree.items())


def _block(key: str | None, value: Any, indent: int, flow: Callable[[Any], str]) -> str:
    """An entry, or an item if there is no key: on one line if that is short and shallow."""
    lead = "-" if key is None else f"{flow(key)}:"
    line = f"{lead} {flow(value)}"
    parts = list(
        value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    )
    nested = [part for part in parts if isinstance(part, dict)]
    is_flat = key not in _ALWAYS_BLOCK and (len(nested) < 2 and key != "properties" or not nested)
    if key is None and isinstance(value, dict) and list(value) == ["$ref"]:
        return f"- {line[3:-1]}"
    if not parts or is_flat and indent + len(line) <= _WIDTH:
        return line
    if isinstance(value, list) and not nested:
        wrapped = [f"{lead} ["]
        for text in (f"{flow(item)}, " for item in value):
            wrapped += ["  "] * (indent + len(wrapped[-1] + text) > _WIDTH)
            wrapped[-1] += text
        return "\n".join(row.rstrip() for row in wrapped).removesuffix(",") + "]"
    entries = value.items() if isinstance(value, dict) else ((None, item) for item in value)
    inner = "\n".join(_block(name, item, indent + 2, flow) for name, item in entries)
    return f"{lead}{' ' if key is None else chr(10)}{inner}".replace("\n", "\n  ")


def _flow(value: Any, as_json: bool = False) -> str:
    if isinstance(value, dict):
        entries = (f"{_flow(key, as_json)}: {_flow(item, as_json)}" for key, item in value.items())
        return f"{{{', '.join(entries)}}}"
    if isinstance(value, list):
        return f"[{', '.join(_flow(item, as_json) for item in value)}]"
    if not isinstance(value, str):
        return "null" if value is None else str(value).lower()
    if as_json:
        return json.dumps(value)
    if _BARE.fullmatch(value) and value.lower() not in _WORDS and max(value) <= "ÿ":
        return value
    return f'"{"".join(map(_escaped, value))}"'


def _escaped(letter: str) -> str:
    """Latin letters stay, as every encoding of a spec has them."""
    if "À" <= letter <= "ÿ":
        return letter
    # JSON's escapes are YAML's too, but for its surrogate pairs.
    return json.dumps(letter)[1:-1] if letter <= "\uffff" else f"\\U{ord(letter):08x}"

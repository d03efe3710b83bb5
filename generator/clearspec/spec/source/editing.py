"""Small changes to the text of a spec file that leave its comments and order alone."""

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from clearspec.runtime.model import Location
from clearspec.spec.problems import Problems
from clearspec.spec.source.yaml_reader import LOADER, read_text, same_layout

Steps = tuple[str | int, ...]
"""The keys and indices that lead to a node. Unlike a location, they outlast other edits."""

_BARE = re.compile(r"[A-Za-z_$][\w$./#-]*( [A-Za-z.]+)*|\.\./[\w./#-]+", re.ASCII)
_WORDS = ("null", "true", "false")


class Editor:
    def __init__(self, text: str, name: str) -> None:
        self.text = text
        self._name = name
        self._parse()

    def _parse(self) -> None:
        self._root = yaml.compose(same_layout(self.text, self._name), Loader=LOADER)
        self._tree = read_text(self.text, self._name, Problems())
        self._lines = self.text.split("\n")

    def key_at(self, at: Location) -> Steps | None:
        """The entry whose key stands there."""
        return next((steps for steps, key, _ in self._walk() if key and _is_at(key, at)), None)

    def mapping_at(self, at: Location) -> Steps | None:
        mappings = ((s, node) for s, _, node in self._walk() if isinstance(node, yaml.MappingNode))
        return next((steps for steps, node in mappings if _is_at(node, at)), None)

    def value(self, steps: Steps) -> Any:
        """What stands there, or None."""
        found = self._tree
        for step in steps:
            found = found.get(step) if isinstance(found, dict) else found and found[step]
        return found

    def set(self, steps: Steps, value: Any) -> None:
        """Replace an entry's value, or add the entry at the end of its mapping."""
        parent, key = self._node(steps[:-1]), str(steps[-1])
        if key in self.value(steps[:-1]):
            self.replace(steps, key, value)
        else:
            self._add(parent, self._entry(key, value, parent))

    def replace(self, steps: Steps, key: str, value: Any) -> None:
        """Put another entry in an entry's place."""
        start, end = self._span(steps)
        self._splice(start, end, f"{self._flow(key)}: {self._flow(value)}")

    def append(self, steps: Steps, value: Any) -> None:
        node = self._node(steps)
        self._add(node, f"{'' if node.flow_style else '- '}{self._flow(value)}")

    def remove(self, steps: Steps) -> None:
        """An entry or an item."""
        parent, (start, end) = self._node(steps[:-1]), self._span(steps)
        if len(parent.value) == 1:
            self.set(steps[:-1], [] if isinstance(parent, yaml.SequenceNode) else {})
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
        pending: list[tuple[Steps, Any, Any]] = [((), None, self._root)]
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

    def _entry(self, key: str, value: Any, parent: Any) -> str:
        return (
            f"{self._flow(key)}: {self._flow(value)}"
            if parent.flow_style
            else self._block(key, value)
        )

    def _block(self, key: str, value: Any) -> str:
        line = f"{self._flow(key)}: {self._flow(value)}"
        if len(line) < 90 or not isinstance(value, dict):
            return line
        inner = "\n".join(self._block(name, item) for name, item in value.items())
        return f"{self._flow(key)}:\n{inner}".replace("\n", "\n  ")

    def _flow(self, value: Any) -> str:
        if isinstance(value, dict):
            return (
                "{" + ", ".join(f"{self._flow(k)}: {self._flow(v)}" for k, v in value.items()) + "}"
            )
        if isinstance(value, list):
            return f"[{', '.join(map(self._flow, value))}]"
        if not isinstance(value, str):
            return "null" if value is None else str(value).lower()
        if self._name.lower().endswith(".json"):
            return json.dumps(value)
        if _BARE.fullmatch(value) and value.lower() not in _WORDS:
            return value
        # JSON's escapes are YAML's too, but for its surrogate pairs.
        escaped = (json.dumps(c)[1:-1] if c <= "\uffff" else f"\\U{ord(c):08x}" for c in value)
        return f'"{"".join(escaped)}"'

    def _splice(self, start: int, end: int, text: str) -> None:
        self.text = self.text[:start] + text + self.text[end:]
        self._parse()


def _is_at(node: Any, at: Location) -> bool:
    return (node.start_mark.line + 1, node.start_mark.column + 1) == (at.line, at.column)

"""One YAML or JSON file to a located tree, by the rules of YAML 1.2 and within limits.

PyYAML's own constructor follows YAML 1.1: it reads ``NO`` as false and ``010`` as eight, turns
amounts into floats and lets a duplicate key win. So only its parser is used.
"""

import json
import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml

from clearspec.runtime.model import Location
from clearspec.runtime.text import decode_text
from clearspec.spec.problems import Problems
from clearspec.spec.source.located_tree import Mapping, Sequence

MAX_FILE_BYTES = 32 * 2**20
MAX_DEPTH = 100
MAX_ALIASED_NODES = 1_000_000

_TOO_DEEP = (f"nesting is over the limit of {MAX_DEPTH} levels", "name a part and use $ref")
LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS: dict[str, bool | None] = {
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
    **dict.fromkeys(("true", "True", "TRUE"), True),
    **dict.fromkeys(("false", "False", "FALSE"), False),
}
_INTEGER = re.compile(r"[-+]?[0-9]{1,1000}")
_DECIMAL = re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]{1,3})?")
_CORE_TAG = re.compile(r"!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq)")
# JSON allows these, and the YAML parser refuses or misreads them.
_NOT_YAML = re.compile(
    r"\\\\|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|[\t\x7f-\x9f\u2028\u2029\ufffe\uffff]"
)


class _RefusedError(Exception):
    def __init__(self, at: Location, message: str, hint: str) -> None:
        self.at, self.message, self.hint = at, message, hint


@dataclass
class _Open:
    """A mapping or a sequence that is still being read."""

    node: Mapping | Sequence
    anchor: str | None
    size: int = 1
    height: int = 1
    key: tuple[str, Location] | None = None


def read_file(path: Path, name: str, problems: Problems) -> Any:
    """The file's tree, or None after reporting why not. Locations carry ``name``."""
    start = Location(name, 1)
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        if len(data) > MAX_FILE_BYTES:
            limit = f"the file is over the limit of {MAX_FILE_BYTES >> 20} MiB"
            problems.error(start, limit, "split it, and join the parts with $ref")
            return None
        return read_text(decode_text(data), name, problems)
    except OSError as error:
        problems.error(start, f"cannot read the file: {error.strerror}", "check the path")
    except ValueError as error:
        problems.error(start, f"cannot read the file: {error}", "specs are YAML or JSON text")
    return None


def read_text(text: str, name: str, problems: Problems) -> Any:
    if name.lower().endswith(".json"):
        text = _NOT_YAML.sub(_as_yaml, text)
    try:
        return _Builder(name, problems).build(text)
    except _RefusedError as refusal:
        problems.error(refusal.at, refusal.message, refusal.hint)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        at = Location(name, mark.line + 1, mark.column + 1) if mark else Location(name, 1)
        since = f" from line {error.context_mark.line + 1}" if error.context_mark else ""
        context = f" ({error.context}{since})" if error.context else ""
        hint = "check indentation, brackets and quotes; quote text that holds ': ' or ' #'"
        lines = text.split("\n", at.line)[max(at.line - 2, 0) : at.line]
        if any(re.match(r" *\t", line) for line in lines):
            hint = "YAML is indented with spaces, and there is a tab here"
        elif any("\xa0" in line for line in lines):
            hint = "there is a no-break space here, as pasted text often has; type a plain one"
        if "nesting depth" in str(error.problem):  # The parser looks ahead, and may see it first.
            problems.error(at, *_TOO_DEEP)
        else:
            problems.error(at, f"syntax: {error.problem}{context}", hint)
    except yaml.reader.ReaderError as error:
        line = text.encode()[: error.position].count(b"\n") + 1
        problems.error(Location(name, line), f"syntax: {error.reason}", "remove that character")
    return None


def same_layout(text: str, name: str) -> str:
    """Text that the YAML parser takes, with everything where it was. Rare characters are lost."""
    if not name.lower().endswith(".json"):
        return text
    return _NOT_YAML.sub(
        lambda found: {"\t": " ", "\\\\": "\\\\"}.get(found[0], "_" * len(found[0])), text
    )


def _as_yaml(match: re.Match[str]) -> str:
    found = match[0]
    if found == "\t":
        return " "
    if len(found) == 1:
        return f"\\u{ord(found):04x}"
    return found if len(found) == 2 else str(json.loads(f'"{found}"'))


def _scalar(text: str) -> Any:
    if text in _WORDS:
        return _WORDS[text]
    if _INTEGER.fullmatch(text):
        return int(text)
    return Decimal(text) if _DECIMAL.fullmatch(text) else text


class _Builder:
    def __init__(self, name: str, problems: Problems) -> None:
        self.name = name
        self.problems = problems
        self.documents = Sequence(Location(name, 1))
        self.stack = [_Open(self.documents, None)]
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.aliased = 0

    def build(self, text: str) -> Any:
        for event in yaml.parse(text, Loader=LOADER):
            mark: Any = event.start_mark
            at = Location(self.name, mark.line + 1, mark.column + 1)
            tag = getattr(event, "tag", None)
            if tag and not _CORE_TAG.fullmatch(tag):
                raise _RefusedError(at, f"the tag {tag} is not plain data", "remove the tag")
            if isinstance(event, yaml.ScalarEvent):
                self._add_scalar(event, at)
            elif isinstance(event, yaml.CollectionStartEvent):
                self._check_depth(1, at)
                node = Mapping(at) if isinstance(event, yaml.MappingStartEvent) else Sequence(at)
                self.stack.append(_Open(node, event.anchor))
            elif isinstance(event, yaml.CollectionEndEvent):
                self._close(self.stack.pop())
            elif isinstance(event, yaml.AliasEvent):
                self._add_alias(str(event.anchor), at)
        if len(self.documents) > 1:
            at = self.documents.item_at[1]
            raise _RefusedError(at, "a second document starts here", "keep one in each file")
        if not self.documents or self.documents[0] is None:
            raise _RefusedError(self.documents.at, "the file is empty", "fill it in or remove it")
        return self.documents[0]

    def _check_depth(self, more: int, at: Location) -> None:
        if len(self.stack) - 1 + more > MAX_DEPTH:
            raise _RefusedError(at, *_TOO_DEEP)

    def _add_scalar(self, event: yaml.ScalarEvent, at: Location) -> None:
        typed = event.implicit[0] if event.tag is None else event.tag[-3:] not in ("str", "!")
        value = _scalar(event.value) if typed else event.value
        if event.anchor:
            self.anchors[event.anchor] = (value, 1, 0)
        parent = self.stack[-1]
        if isinstance(parent.node, Mapping) and parent.key is None:
            parent.key = (event.value, at)
            return
        if isinstance(parent.node, Sequence) and typed:
            parent.node.spelling[len(parent.node)] = event.value
        self._add(value, 1, 0, at)

    def _add_alias(self, anchor: str, at: Location) -> None:
        if anchor not in self.anchors:
            hint = "define the anchor above, outside itself"
            raise _RefusedError(at, f"the alias *{anchor} has no anchor", hint)
        value, size, height = self.anchors[anchor]
        self.aliased += size
        if self.aliased > MAX_ALIASED_NODES:
            message = f"aliases expand past the limit of {MAX_ALIASED_NODES:,} nodes"
            raise _RefusedError(at, message, "share schemas with $ref")
        self._check_depth(height, at)
        self._add(value, size, height, at)

    def _close(self, done: _Open) -> None:
        node = done.node
        if isinstance(node, Mapping) and isinstance(node.get("<<"), Mapping | Sequence):
            base = node.pop("<<")
            for layer in base if isinstance(base, Sequence) else [base]:
                for key in layer if isinstance(layer, Mapping) else ():
                    if key not in node:
                        node.put(key, layer[key], layer.where(key))
        if done.anchor:
            self.anchors[done.anchor] = (node, done.size, done.height)
        self._add(node, done.size, done.height, node.at)

    def _add(self, value: Any, size: int, height: int, at: Location) -> None:
        parent = self.stack[-1]
        parent.size += size
        parent.height = max(parent.height, height + 1)
        if isinstance(parent.node, Sequence):
            parent.node.add(value, at)
            return
        if parent.key is None:
            raise _RefusedError(at, "a key must be text", "quote it")
        (key, key_at), parent.key = parent.key, None
        if key in parent.node:
            first = parent.node.where(key).line
            hint = f"it is also on line {first}; keep one"
            self.problems.error(key_at, f"duplicate key '{key}'", hint)
        else:
            parent.node.put(key, value, key_at)

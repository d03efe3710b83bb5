"""The files of a spec, and the ``$ref``s between them. Nothing is ever fetched."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import unquote

from clearspec.runtime.model import Location
from clearspec.runtime.text import did_you_mean
from clearspec.spec.problems import Problems
from clearspec.spec.source.located_tree import Mapping, Sequence, merged
from clearspec.spec.source.yaml_reader import MAX_ALIASED_NODES, MAX_DEPTH, read_file

T = TypeVar("T")

_ADDRESS = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|[/\\]{2}")
_KINDS = {Mapping: "a mapping", Sequence: "a list", str: "text", bool: "true or false"}


class Files:
    def __init__(self, problems: Problems) -> None:
        self.problems = problems
        self.trees: dict[Path, Any] = {}
        self.referenced: dict[Path, set[tuple[str, ...]]] = {}
        """Each file that a ``$ref`` leads into, with the pointers that it is entered by."""
        self.overlays: set[str] = set()
        """The overlays, as locations name them."""
        self.roots: list[Path] = []
        """The folders that a ``$ref`` may lead into."""
        self._paths: dict[str, Path] = {}
        self._targets: dict[tuple[str, str], Any] = {}

    def read(self, path: Path) -> Any:
        path = path.resolve()
        if path not in self.trees:
            self._paths[_shown(path)] = path
            self.trees[path] = self.read_apart(path)
        return self.trees[path]

    def read_apart(self, path: Path) -> Any:
        """A file that is not itself a part of the spec."""
        return read_file(path, _shown(path.resolve()), self.problems)

    def lay_over(self, overlay: str, document: Path) -> None:
        """A ``$ref`` that an overlay adds is read from where the document stands."""
        self.overlays.add(overlay)
        self._paths[overlay] = document

    def target(self, node: Mapping) -> Any:
        """What the node's ``$ref`` points at, or None after reporting why not."""
        return self.find(node["$ref"], node.where("$ref"))

    def find(self, ref: Any, at: Location) -> Any:
        if not isinstance(ref, str):
            self.problems.error(at, "$ref must be text", "quote it: a bare # starts a comment")
            return None
        key = (at.file, ref)
        if self._targets.get(key) is None:
            self._targets[key] = self._find(ref, at)
        return self._targets[key]

    def _find(self, ref: str, at: Location) -> Any:
        file, _, pointer = ref.partition("#")
        path = self._locate(unquote(file), at) if file else self._paths[at.file]
        if path is None:
            return None
        tokens = unquote(pointer).split("/")[1:]
        steps = tuple(token.replace("~1", "/").replace("~0", "~") for token in tokens)
        self.referenced.setdefault(path, set()).add(steps)
        node = self.trees[path] if path in self.trees else self.read(path)
        if node is None:
            return None
        if pointer and not pointer.startswith("/"):
            return self._anchored(node, pointer, at)
        for step in steps:
            if isinstance(node, Sequence) and step in map(str, range(len(node))):
                node = node[int(step)]
            elif isinstance(node, Mapping) and node.get(step) is not None:
                node = node[step]
            else:
                hint = did_you_mean(step, node if isinstance(node, Mapping) else ())
                message = f"dangling $ref '{ref}': there is no '{step}'"
                self.problems.error(at, message, hint or "define it, or correct the pointer")
                return None
        return node

    def _locate(self, file: str, at: Location) -> Path | None:
        if _ADDRESS.match(file) or "\x00" in file:
            hint = "nothing is fetched: save the file beside the spec, and give a relative path"
            self.problems.error(at, f"$ref '{file}' is an address", hint)
            return None
        path = Path(os.path.realpath(self._paths[at.file].parent / file))
        if not any(path.is_relative_to(root) for root in self.roots):
            hint = "move the file in, or allow its folder with --root"
            self.problems.error(at, f"$ref '{file}' leaves the spec's root folder", hint)
            return None
        if not os.path.isfile(path):
            near = os.listdir(path.parent) if os.path.isdir(path.parent) else []
            hint = did_you_mean(path.name, sorted(near)) or "the path is relative to this file"
            self.problems.error(at, f"dangling $ref: there is no file '{file}'", hint)
            return None
        return path

    def _anchored(self, tree: Any, anchor: str, at: Location) -> Any:
        found = next((node for node in _mappings(tree) if node.get("$anchor") == anchor), None)
        if found is None:
            hint = "a pointer starts with #/"
            self.problems.error(at, f"dangling $ref: there is no $anchor '{anchor}'", hint)
        return found

    def follow(self, node: Any) -> Any:
        """The node behind any ``$ref``s, with the keys that stand beside them laid over it."""
        overrides: list[Mapping] = []
        while isinstance(node, Mapping) and "$ref" in node:
            if len(overrides) > MAX_DEPTH:
                hint = "make one of them a real definition"
                self.problems.error(node.where("$ref"), "these $refs go round in a circle", hint)
                return None
            overrides.append(node)
            node = self.target(node)
        if isinstance(node, Mapping) and any(len(layer) > 1 for layer in overrides):
            return merged(node.at, [node, *reversed(overrides)], leave=["$ref"])
        return node

    def expand(self, node: Any) -> Any:
        """An extension's value with every ``$ref`` in it followed."""
        budget = MAX_ALIASED_NODES // 10

        def copy(node: Any, depth: int) -> Any:
            nonlocal budget
            budget -= 1
            node = self.follow(node)
            if not isinstance(node, Mapping | Sequence):
                return node
            if depth > MAX_DEPTH or budget < 0:
                self.problems.error(node.at, "this expands without end", "remove a $ref from it")
                budget = -1
                return None
            if isinstance(node, Mapping):
                mapping = Mapping(node.at)
                for key, item in node.items():
                    mapping.put(key, copy(item, depth + 1), node.where(key))
                return mapping
            sequence = Sequence(node.at)
            for item, at in zip(node, node.item_at, strict=True):
                sequence.add(copy(item, depth + 1), at)
            return sequence

        return copy(node, 0)

    def get(self, node: Mapping, key: str, kind: type[T]) -> T | None:
        """A key's value where it is there and of the right kind; a wrong kind is reported."""
        value = node.get(key)
        if value is None or isinstance(value, kind):
            return value
        self.problems.error(node.where(key), f"'{key}' must be {_KINDS[kind]}", "see OpenAPI 3.1")
        return None

    def entries(self, node: Mapping | None, key: str) -> list[tuple[str, Mapping]]:
        """The mappings under a mapping's key by their names, each with its ``$ref`` followed."""
        parent = self.get(node, key, Mapping) if node else None
        if not parent:
            return []
        found = (
            (name, self._mapping(item, parent.where(name)))
            for name, item in parent.items()
            if not name.startswith("x-") or key not in ("paths", "responses")
        )
        return [(name, item) for name, item in found if item is not None]

    def items(self, node: Mapping | None, key: str) -> list[Mapping]:
        """Likewise those in a list."""
        parent = self.get(node, key, Sequence) if node else None
        found = map(self._mapping, parent, parent.item_at) if parent else []
        return [item for item in found if item is not None]

    def child(self, node: Mapping, key: str) -> Mapping | None:
        return None if node.get(key) is None else self._mapping(node[key], node.where(key))

    def _mapping(self, node: Any, at: Location) -> Mapping | None:
        found = self.follow(node)
        if isinstance(found, Mapping):
            return found
        if found is not None or node is None:
            self.problems.error(at, "this must be a mapping", "check its indentation")
        return None


def _shown(path: Path) -> str:
    return (path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path).as_posix()


def _mappings(node: Any) -> Iterator[Mapping]:
    if isinstance(node, Mapping):
        yield node
    for item in node.values() if isinstance(node, Mapping) else node:
        if isinstance(item, Mapping | Sequence):
            yield from _mappings(item)


def text_of(node: Mapping | None, key: str) -> str:
    value = node.get(key) if node else None
    return "" if value is None or isinstance(value, Mapping | Sequence) else str(value).strip()

"""Edits of spec files, gathered into one patch for `git apply`."""

import difflib
import os
import posixpath
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from clearspec.runtime.errors import ClearingError
from clearspec.runtime.model import Location, Operation
from clearspec.runtime.text import decode_text, encoding_of
from clearspec.spec.source.editing import Editor, Steps


class Place(NamedTuple):
    """A node of a spec file. What is not there raises LookupError."""

    editor: Editor
    steps: Steps

    @property
    def value(self) -> Any:
        return self.editor.value(self.steps)

    def child(self, *steps: str | int) -> "Place":
        return Place(self.editor, (*self.steps, *steps))

    def up(self, count: int = 1) -> "Place":
        return Place(self.editor, self.steps[:-count])

    def set(self, key: str, value: Any) -> None:
        self.editor.set((*self.steps, key), value)

    def entered(self, *keys: str) -> "Place":
        """The mapping under these keys, which are added where they are missing."""
        place = self
        for key in keys:
            if key not in place.value:
                place.set(key, {})
            place = place.child(key)
        return place

    def drop(self, *keys: str) -> None:
        for key in (key for key in keys if key in self.value):
            self.editor.remove((*self.steps, key))

    def include(self, key: str, item: Any) -> None:
        """Puts an item in the list under a key, unless it is there."""
        if key not in self.value:
            self.set(key, [item])
        elif item not in self.value[key]:
            self.editor.append((*self.steps, key), item)

    def exclude(self, key: str, item: Any) -> None:
        if item in self.value.get(key, ()):
            self.editor.remove((*self.steps, key, self.value[key].index(item)))

    def add_code(self, code: Any) -> None:
        if "const" in self.value:
            self.editor.replace((*self.steps, "const"), "enum", [self.value["const"], code])
        elif "enum" in self.value:
            self.include("enum", code)
        else:
            raise LookupError


class Patch:
    def __init__(self) -> None:
        self._editors: dict[str, Editor] = {}
        self._texts: dict[str, str] = {}

    def editor(self, file: str) -> Editor:
        if file not in self._editors:
            self._editors[file] = Editor(decode_text(Path(file).read_bytes()), file)
        return self._editors[file]

    def mapping(self, at: Location | None) -> Place:
        return self._place(at, self.editor(at.file).mapping_at(at) if at else None)

    def key(self, at: Location | None) -> Place:
        return self._place(at, self.editor(at.file).key_at(at) if at else None)

    def operation(self, operation: Operation) -> Place:
        try:
            return self.key(operation.at)
        except LookupError:
            return self.mapping(operation.at)

    def _place(self, at: Location | None, steps: Steps | None) -> Place:
        if at is None or steps is None:
            raise LookupError
        return Place(self.editor(at.file), steps)

    def target(self, ref: str, file: str) -> Place:
        """Where a `$ref` in that file leads."""
        name, _, pointer = unquote(ref).partition("#")
        place = Place(self.editor(_beside(file, name)), ())
        for step in filter(None, pointer.split("/")):
            key = step.replace("~1", "/").replace("~0", "~")
            place = place.child(int(key) if isinstance(place.value, list) else key)
        return place

    def chain(self, place: Place) -> Iterator[Place]:
        """A node, and those that its `$ref` leads through."""
        seen = set()
        while place not in seen and isinstance(place.value, dict):
            seen.add(place)
            yield place
            if "$ref" in place.value:
                place = self.target(place.value["$ref"], place.editor.name)

    def layers(self, place: Place) -> list[Place]:
        """The mappings that make up a schema through `$ref` and `allOf`, the outermost first."""
        pending, found = [place], []
        for layer in (layer for each in pending for layer in self.chain(each)):
            if layer not in found:
                found.append(layer)
                pending += [
                    layer.child("allOf", n) for n in range(len(layer.value.get("allOf", ())))
                ]
        return found

    def write_out(self, place: Place) -> None:
        """Puts what a `$ref` leads to in its place."""
        if "$ref" in place.value:
            whole: dict[str, Any] = {}
            for layer in reversed([*self.chain(place)]):
                whole |= moved(layer.value, layer.editor.name, place.editor.name)
            del whole["$ref"]
            place.editor.put(place.steps, whole)

    @contextmanager
    def atomically(self) -> Iterator[None]:
        """An edit that finds something missing halfway is taken back."""
        edited, texts = {name: e.text for name, e in self._editors.items()}, dict(self._texts)
        try:
            yield
        except LookupError:
            self._texts = texts
            for name, editor in self._editors.items():
                editor.restore(edited.get(name))
            raise

    def read(self, path: Path) -> str:
        """A file that is not YAML, as the patch has it so far."""
        return self._texts.get(path.as_posix()) or decode_text(path.read_bytes())

    def write(self, path: Path, text: str) -> None:
        self._texts[path.as_posix()] = text

    def has(self, path: Path) -> bool:
        return path.as_posix() in self._texts or path.exists()

    @property
    def base(self) -> Path:
        """The folder to apply it in: the current one, unless the specs are elsewhere."""
        folders = [Path(name).resolve().parent for name in (*self._editors, *self._texts)]
        inside = all(folder.is_relative_to(Path.cwd()) for folder in folders)
        return Path.cwd() if inside else Path(os.path.commonpath(folders))

    def text(self) -> bytes:
        """The patch, in each file's own encoding and line ends."""
        texts, base = {name: e.text for name, e in self._editors.items()} | self._texts, self.base
        return b"".join(_diff(Path(name), text, base) for name, text in sorted(texts.items()))


def _beside(file: str, name: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(file), name)) if name else file


def moved(value: Any, source: str, destination: str) -> Any:
    """A copy of a node of one file, whose `$ref`s lead to the same places from another."""
    if isinstance(value, list):
        return [moved(item, source, destination) for item in value]
    if not isinstance(value, dict):
        return value
    copy = {key: moved(item, source, destination) for key, item in value.items()}
    if isinstance(copy.get("$ref"), str):
        name, sign, pointer = copy["$ref"].partition("#")
        file = _beside(source, name)
        relative = Path(os.path.relpath(file, Path(destination).parent)).as_posix()
        copy["$ref"] = relative * (file != destination) + sign + pointer
    return copy


def _diff(path: Path, text: str, base: Path) -> bytes:
    old = path.read_bytes() if path.exists() else b""
    if text == decode_text(old):
        return b""
    encoding = encoding_of(old)
    if encoding.startswith(("utf-16", "utf-32")):
        raise ClearingError(f"git cannot patch {path}, which is {encoding}; save it as UTF-8")
    new = text.replace("\n", "\r\n" if b"\r\n" in old else "\n").encode(encoding)
    name = path.resolve().relative_to(base).as_posix().encode()
    # A tab ends the name, which may have spaces.
    before, after = (side + name + b"\t" * (b" " in name) for side in (b"a/", b"b/"))
    before = before if path.exists() else b"/dev/null"
    lines = difflib.diff_bytes(
        difflib.unified_diff, old.splitlines(True), new.splitlines(True), before, after
    )
    return b"".join(
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"
        for line in lines
    )

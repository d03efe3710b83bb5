"""The edits that make a spec allow what came, as a patch."""

import difflib
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from clearspec.review.verify.differences import Difference
from clearspec.review.verify.shapes import NOTE, shape_of, spelling
from clearspec.runtime.errors import ClearingError
from clearspec.runtime.model import Api, Location
from clearspec.runtime.text import decode_text, encoding_of
from clearspec.runtime.wire.exactjson import type_of
from clearspec.runtime.wire.tolerant_decoding import NUMBER
from clearspec.spec.names import pascal
from clearspec.spec.source.editing import Editor, Steps

T = TypeVar("T")
Place = tuple[Editor, Steps]
Edit = tuple[Steps, Callable[[], None]]

_NUMBERS = {"integer", "number"}


class Patch:
    def __init__(self, api: Api, differences: list[Difference]) -> None:
        self.unmended: list[Difference] = []
        self._editors: dict[str, Editor] = {}
        main = self._editor(api.at)
        self._ours = main.value(("x-api",)) is not None
        self._nulls = not str(main.value(("openapi",))).startswith("3.0")
        edits = []
        for difference in differences:
            try:
                edits += [(*edit, difference) for edit in self._edits(difference)]
            except LookupError:
                self.unmended.append(difference)
        # Inner edits first, and at one place the widening last, since it can move what is there.
        edits.sort(key=lambda edit: (-len(edit[0]), edit[2].kind in ("type", "spelling")))
        for _, apply, difference in edits:
            try:
                apply()
            except LookupError:
                self.unmended.append(difference)

    def _editor(self, at: Location | None) -> Editor:
        if at is None:
            raise LookupError
        if at.file not in self._editors:
            self._editors[at.file] = Editor(decode_text(Path(at.file).read_bytes()), at.file)
        return self._editors[at.file]

    def _mapping(self, at: Location | None) -> Place:
        editor = self._editor(at)
        return editor, _found(editor.mapping_at(at) if at else None)

    def _key(self, at: Location | None) -> Place:
        editor = self._editor(at)
        return editor, _found(editor.key_at(at) if at else None)

    def _use(self, difference: Difference) -> Place:
        site = difference.site
        if site.key is None:
            return self._key(site.at)
        editor, steps = self._mapping(site.at)
        return editor, (*steps, site.key)

    def _shape(self, values: list[Any]) -> dict[str, Any]:
        return shape_of(values, self._ours, self._nulls)

    def _edits(self, difference: Difference) -> Iterator[Edit]:
        schema, detail, values = difference.schema, difference.detail, difference.values
        if difference.kind == "unknown":
            editor, steps = self._key(schema.fields[-1].at)
            shape = self._shape(values) | {"description": NOTE}
            yield steps, lambda: editor.set((*steps[:-1], detail), shape)
        elif difference.kind == "missing":
            yield from self._make_optional(difference)
        elif difference.kind == "code":
            editor, steps = self._mapping(schema.at)
            yield steps, lambda: _add_code(editor, steps, values[0])
        elif difference.kind == "bound":
            editor, steps = self._mapping(schema.at)
            yield steps, lambda: editor.remove((*steps, detail))
        elif difference.kind == "variant":
            editor, steps = self._mapping(schema.at)
            yield steps, lambda: _add_variant(editor, steps, self._variant(difference))
        elif schema.date_patterns and difference.kind == "spelling" and all(map(spelling, values)):
            editor, steps = self._mapping(schema.at)
            yield steps, lambda: _add_spellings(editor, steps, values)
        else:
            editor, steps = self._use(difference)
            yield steps, lambda: self._widen(editor, steps, difference)

    def _make_optional(self, difference: Difference) -> Iterator[Edit]:
        schema, name = difference.schema, difference.detail
        editor, own = self._mapping(schema.at)
        parts = range(len(editor.value((*own, "allOf")) or ()))
        layers = [(editor, own), *((editor, (*own, "allOf", index)) for index in parts)]
        layers += [(e, steps[:-2]) for e, steps in (self._key(f.at) for f in schema.fields)]
        lists = [(e, (*steps, "required")) for e, steps in dict.fromkeys(layers)]
        holders = _found(
            [(e, steps) for e, steps in lists if name in (e.value(steps) or ())] or None
        )

        def remove() -> None:
            for holder, steps in holders:
                if name in holder.value(steps):
                    holder.remove((*steps, holder.value(steps).index(name)))

        yield max((steps for _, steps in holders), key=len), remove

    def _variant(self, difference: Difference) -> dict[str, Any]:
        tag, value = str(difference.schema.tag), difference.values[0][difference.schema.tag]
        members = self._shape(difference.values).get("properties", {})
        members[tag] = {"type": type_of(value), "enum": [value], "description": "Marks this kind."}
        return {
            "title": pascal(difference.detail),
            "type": "object",
            "description": NOTE,
            "required": [tag],
            "properties": members,
        }

    def _widen(self, editor: Editor, steps: Steps, difference: Difference) -> None:
        values = difference.values
        if not isinstance(editor.value(steps), dict):
            raise LookupError
        own = editor.value((*steps, "type"))
        types = list(own) if isinstance(own, list) else [own] * (own is not None)
        came = sorted({type_of(value) for value in values} - {"null"})
        has_null = any(value is None for value in values)
        keywords = _spellings_of_one_value(difference, came) if self._nulls else None
        if types and keywords is not None and not (came and editor.value((*steps, "enum"))):
            wider = list(dict.fromkeys([*types, *came, *["null"] * has_null]))
            wider = [name for name in wider if name != "integer" or "number" not in wider]
            editor.set((*steps, "type"), wider[0] if len(wider) == 1 else wider)
            for key, value in keywords.items():
                editor.set((*steps, key), value)
            if editor.value((*steps, "enum")) and has_null:
                _add_code(editor, steps, None)
            return
        other = self._shape(values) or {"type": "null"} if self._nulls else self._shape(values)
        if came or self._nulls:
            _add_alternative(editor, steps, other)
            return
        if ref := editor.value((*steps, "$ref")):
            editor.replace((*steps, "$ref"), "allOf", [{"$ref": ref}])
        editor.set((*steps, "nullable"), True)

    @property
    def base(self) -> Path:
        """The folder to apply it in: the current one, unless the specs are elsewhere."""
        folders = [Path(name).resolve().parent for name in self._editors]
        inside = all(folder.is_relative_to(Path.cwd()) for folder in folders)
        return Path.cwd() if inside else Path(os.path.commonpath(folders))

    def text(self) -> bytes:
        """The patch, in each file's own encoding and line ends."""
        base = self.base
        return b"".join(
            _diff(Path(name), e.text, base) for name, e in sorted(self._editors.items())
        )


def _found(value: T | None) -> T:
    if value is None:
        raise LookupError
    return value


def _spellings_of_one_value(difference: Difference, came: list[str]) -> dict[str, str] | None:
    """The keywords that let one Python type take the new JSON types too, if one can."""
    kind = difference.schema.kind
    texts = [value for value in difference.values if isinstance(value, str)]
    if not came:
        return {}
    if kind == "string" and set(came) <= _NUMBERS:
        return {"format": "code"}
    if kind not in ("integer", "decimal") or not set(came) <= {"string", *_NUMBERS}:
        return None
    if not all(NUMBER.fullmatch(text) for text in texts):
        return None
    whole = kind == "integer" and "number" not in came
    whole = whole and all(text.removeprefix("-").isdigit() for text in texts)
    mixed = texts or "string" in difference.schema.wire
    return {"format": "integer" if whole else "decimal"} if mixed else {}


def _add_code(editor: Editor, steps: Steps, code: Any) -> None:
    node = editor.value(steps)
    if "const" in node:
        editor.replace((*steps, "const"), "enum", [node["const"], code])
    elif code not in node["enum"]:
        editor.append((*steps, "enum"), code)


def _add_spellings(editor: Editor, steps: Steps, texts: list[str]) -> None:
    own = editor.value(steps)["x-date-pattern"]
    patterns = [own] if isinstance(own, str) else list(own)
    new = sorted({str(spelling(text)) for text in texts} - set(patterns))
    editor.set((*steps, "x-date-pattern"), [*patterns, *new])


def _add_variant(editor: Editor, steps: Steps, variant: dict[str, Any]) -> None:
    key = "oneOf" if "oneOf" in editor.value(steps) else "anyOf"
    editor.append((*steps, key), variant)


def _add_alternative(editor: Editor, steps: Steps, other: dict[str, Any]) -> None:
    node = editor.value(steps)
    if node.keys() & {"oneOf", "anyOf"} and not node.keys() & {"discriminator", "type"}:
        _add_variant(editor, steps, other)
    elif "$ref" in node:
        # The shared schema is right for its other users.
        editor.replace((*steps, "$ref"), "anyOf", [{"$ref": node["$ref"]}, other])
    else:
        editor.wrap(steps, "anyOf", other)
        if "description" in node:
            editor.remove((*steps, "anyOf", 0, "description"))
            editor.set((*steps, "description"), node["description"])


def _diff(path: Path, text: str, base: Path) -> bytes:
    old = path.read_bytes()
    if text == decode_text(old):
        return b""
    encoding = encoding_of(old)
    if encoding.startswith(("utf-16", "utf-32")):
        raise ClearingError(f"git cannot patch {path}, which is {encoding}; save it as UTF-8")
    new = text.replace("\n", "\r\n" if b"\r\n" in old else "\n").encode(encoding)
    name = path.resolve().relative_to(base).as_posix().encode()
    # A tab ends the name, which may have spaces.
    names = [side + name + b"\t" * (b" " in name) for side in (b"a/", b"b/")]
    lines = difflib.diff_bytes(
        difflib.unified_diff, old.splitlines(True), new.splitlines(True), names[0], names[1]
    )
    return b"".join(
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"
        for line in lines
    )

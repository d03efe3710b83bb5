"""The edits that make a spec allow what came, as a patch."""

from collections.abc import Callable, Iterator
from typing import Any

from clearspec.review.patch import Patch, Place
from clearspec.review.verify.differences import Difference
from clearspec.review.verify.shapes import NOTE, read_together, shape_of, spelling
from clearspec.runtime.model import Api
from clearspec.runtime.wire.exactjson import type_of
from clearspec.runtime.wire.tolerant_decoding import NUMBER
from clearspec.spec.names import pascal
from clearspec.spec.source.editing import Editor, Steps

Edit = tuple[Steps, Callable[[], None]]

_NUMBERS = {"integer", "number"}


class Mending:
    def __init__(self, api: Api, differences: list[Difference]) -> None:
        self._rows = [each.row.at for each in api.operations.values() if each.row]
        self.unmended: list[Difference] = []
        self.patch = Patch()
        main = self.patch.editor(api.at.file if api.at else "")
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
                with self.patch.atomically():
                    apply()
            except LookupError:
                self.unmended.append(difference)

    def _use(self, difference: Difference) -> Place:
        site = difference.site
        if site.key is None:
            return self.patch.key(site.at)
        return self.patch.mapping(site.at).child(site.key)

    def _shape(self, values: list[Any]) -> dict[str, Any]:
        return shape_of(values, self._ours, self._nulls)

    def _edits(self, difference: Difference) -> Iterator[Edit]:
        schema, detail, values = difference.schema, difference.detail, difference.values
        if difference.kind == "unknown":
            yield self._add_field(difference)
        elif difference.kind == "open":
            yield self._describe_rows(difference)
        elif difference.kind == "missing":
            yield from self._make_optional(difference)
        elif difference.kind == "code":
            editor, steps = self.patch.mapping(schema.at)
            yield steps, lambda: Place(editor, steps).add_code(values[0])
        elif difference.kind == "bound":
            editor, steps = self.patch.mapping(schema.at)
            yield steps, lambda: editor.remove((*steps, detail))
        elif difference.kind == "variant":
            editor, steps = self.patch.mapping(schema.at)
            yield steps, lambda: _add_variant(editor, steps, self._variant(difference))
        elif schema.date_patterns and difference.kind == "spelling" and all(map(spelling, values)):
            editor, steps = self.patch.mapping(schema.at)
            yield steps, lambda: _add_spellings(editor, steps, values)
        else:
            editor, steps = self._use(difference)
            yield steps, lambda: self._widen(editor, steps, difference)

    def _add_field(self, difference: Difference) -> Edit:
        """To the object's own layer, since others may share the layers that it takes in."""
        own, name = self.patch.mapping(difference.schema.at), difference.detail
        layers = [own.child("allOf", index) for index in range(len(own.value.get("allOf", ())))]
        layer = next((each for each in [own, *layers[::-1]] if "properties" in each.value), own)
        shape = self._shape(difference.values) | {"description": NOTE}
        steps = (*layer.steps, "properties", name)
        return steps, lambda: layer.entered("properties").set(name, shape)

    def _describe_rows(self, difference: Difference) -> Edit:
        row, shape = self.patch.mapping(difference.schema.at), self._shape(difference.values)
        if "properties" not in shape or self._rows.count(difference.schema.at) > 1:
            raise LookupError  # Their keys are data, or other operations share the open schema.

        def describe() -> None:
            row.drop("additionalProperties")
            row.set("properties", shape["properties"])

        return row.steps, describe

    def _make_optional(self, difference: Difference) -> Iterator[Edit]:
        name = difference.detail
        layers = self.patch.layers(self.patch.mapping(difference.schema.at))
        holders = [layer for layer in layers if name in layer.value.get("required", ())]
        if not holders:
            raise LookupError

        def remove() -> None:
            for holder in holders:
                holder.exclude("required", name)

        yield max(((*holder.steps, "required") for holder in holders), key=len), remove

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
                Place(editor, steps).add_code(None)
            return
        other = self._shape(values) or {"type": "null"} if self._nulls else self._shape(values)
        if came or self._nulls:
            _add_alternative(editor, steps, other)
            return
        if ref := editor.value((*steps, "$ref")):
            editor.replace((*steps, "$ref"), "allOf", [{"$ref": ref}])
        editor.set((*steps, "nullable"), True)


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


def _add_spellings(editor: Editor, steps: Steps, texts: list[str]) -> None:
    own = editor.value(steps)["x-date-pattern"]
    patterns = [own] if isinstance(own, str) else list(own)
    new = sorted(str(spelling(text)) for text in set(texts))
    editor.set((*steps, "x-date-pattern"), read_together([*patterns, *new]))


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

"""The model's schemas as JSON Schema, in the dialect of OpenAPI 3.1 or 3.0."""

import re
from collections import deque
from collections.abc import Iterator
from typing import Any

from msgspec.structs import replace

from clearspec.render.openapi.extensions import Json, facts, present
from clearspec.render.openapi.names import unused_name
from clearspec.render.openapi.prose import (
    describe_errata,
    describe_member,
    describe_value,
    paragraphs,
)
from clearspec.runtime.model import Api, Field, Schema
from clearspec.runtime.wire.exactjson import as_text
from clearspec.runtime.wire.records import WHOLE_NUMBER
from clearspec.runtime.wire.tolerant_decoding import NUMBER, json_types
from clearspec.spec.names import Namespace, pascal

_NUMERIC_TEXT = {"decimal": f"^{NUMBER.pattern}$", "integer": "^-?[0-9]+$"}
_TWO_WAYS = {
    "decimal": ("DecimalOrText", "An exact number, which comes as a JSON number or as a string."),
    "integer": ("IntegerOrText", "A whole number, which comes as a JSON number or as a string."),
    "string": ("TextOr{}", "An id or a code, which comes as a string or as a JSON number."),
}
_BOUNDS = {
    "minimum": "minimum",
    "maximum": "maximum",
    "exclusiveMinimum": "exclusive_minimum",
    "exclusiveMaximum": "exclusive_maximum",
    "multipleOf": "multiple_of",
    "minLength": "min_length",
    "maxLength": "max_length",
    "minItems": "min_items",
    "maxItems": "max_items",
}


class Schemas:
    """Writes schemas, and gathers the components that they refer to."""

    def __init__(self, api: Api, version: str) -> None:
        self.notes: dict[str, str] = {}
        """More to say in an object's description, by its name."""
        self._api = api
        self._old = version == "3.0"
        self._components: dict[str, Json] = {}
        self._waiting: deque[str] = deque()
        self._taken = {name.lower() for name in api.schemas}
        self._given: dict[str, list[str]] = {}

    def components(self) -> Json:
        while self._waiting:
            name = self._waiting.popleft()
            self._components[name] = self._object(self._api.schemas[name])
        return dict(sorted(self._components.items()))

    def write(self, schema: Schema, description: str | None = None, **beside: Any) -> Json:
        text = schema.description if description is None else description
        if schema.kind == "ref" and text == self._api.resolve(schema).description:
            text = ""
        if not schema.name:
            text = describe_value(schema, text)
        written = self._typed(schema)
        said = present({"description": text} | beside) | self._annotations(schema)
        if self._old and said and "$ref" in written:
            written = {"allOf": [written]}  # In 3.0 whatever stands beside a $ref is ignored.
        return written | said

    def _typed(self, schema: Schema) -> Json:
        if schema.wire == ["null"] and self._old:
            # Alone, an enum of null becomes Java that does not compile.
            return {"type": "object", "nullable": True, "not": {"type": "object"}}
        if schema.kind == "any":
            return self._null() if schema.wire == ["null"] else {}
        if schema.kind == "ref":
            name = str(schema.name)
            if name not in self._components:
                self._components[name] = {}
                self._waiting.append(name)
            return self._or_null(_reference(name), schema)
        if schema.name:
            bare = replace(schema, name=None, nullable=False, default=None, examples=[])
            named = self._share(schema.name, self.write(bare, ""))
            return self._or_null(named, schema)
        if schema.kind == "union":
            return self._union(schema)
        if schema.kind in ("array", "map"):
            items = self.write(schema.items) if schema.items else {}
            if schema.kind == "map":
                return self._types(["object"], schema) | {"additionalProperties": items or True}
            unique = {"uniqueItems": True} if schema.unique_items else {}
            return self._types(["array"], schema) | {"items": items} | self._bounds(schema) | unique
        is_mixed = "string" in schema.wire and len(schema.wire) > 1
        return self._two_ways(schema) if is_mixed else self._scalar(schema)

    def _share(self, wanted: str, written: Json) -> Json:
        """A reference to a component with this content, which is added unless it is there."""
        given = self._given.setdefault(wanted, [])
        name = next((name for name in given if self._components[name] == written), None)
        if name is None:
            given.append(name := unused_name(wanted, self._taken))
            self._components[name] = written
        return _reference(name)

    def _null(self) -> Json:
        # 3.0 has no null type, and `nullable` counts only beside a type.
        return (
            {"type": "object", "nullable": True, "enum": [None]} if self._old else {"type": "null"}
        )

    def _or_null(self, written: Json, schema: Schema) -> Json:
        return {"anyOf": [written, self._null()]} if schema.nullable else written

    def _types(self, types: list[str], schema: Schema) -> Json:
        if self._old:
            return {"type": types[0]} | ({"nullable": True} if schema.nullable else {})
        types = [*types, "null"] if schema.nullable else types
        return {"type": types if len(types) > 1 else types[0]}

    def _object(self, schema: Schema) -> Json:
        errata, go_names = describe_errata(schema.errata), Namespace()
        written = present(
            {
                "type": "object",
                "description": paragraphs(
                    schema.description, self.notes.get(str(schema.name)), errata
                ),
                # A deprecated field may be gone already.
                "required": [f.name for f in schema.fields if f.required and not f.deprecated],
                "properties": {field.name: self._field(field, go_names) for field in schema.fields},
                "x-errata": [facts(erratum) for erratum in schema.errata],
            }
        )
        if schema.items or schema.closed:
            written["additionalProperties"] = (
                (self.write(schema.items) or True) if schema.items else False
            )
        return written

    def _field(self, field: Field, go_names: Namespace) -> Json:
        # Go capitalises names, so `total` and `Total` would be one field.
        go_name = go_names.take(pascal(field.name))
        marks = {
            "x-go-name": go_name if go_name != pascal(field.name) else None,
            "readOnly": field.read_only or None,
            "writeOnly": field.write_only and not field.read_only or None,
            "deprecated": field.deprecated or None,
            "x-since": field.since,
            "x-replaced-by": field.replaced_by,
            "x-unconfirmed": field.unconfirmed,
        }
        return self.write(field.schema, describe_member(field), **marks)

    def _union(self, schema: Schema) -> Json:
        variants = [self.write(variant) for variant in schema.variants]
        if schema.nullable:
            variants.append(self._null())
        is_tagged = schema.tag and all("$ref" in self._typed(v) for v in schema.variants)
        if not is_tagged or schema.nullable:
            return {"oneOf" if self._are_apart(schema) else "anyOf": variants}
        references = [self._typed(variant) for variant in schema.variants]
        mapping = {tag: references[index]["$ref"] for tag, index in schema.tags.items()}
        return {
            "oneOf" if self._are_apart(schema) else "anyOf": references,
            "discriminator": {"propertyName": schema.tag, "mapping": mapping},
        }

    def _are_apart(self, union: Schema) -> bool:
        """Whether no value can fit two variants, which is what ``oneOf`` demands."""
        if sum(bool(variant.wire) for variant in union.variants) > 1:
            return False  # Java's clients turn `true` into "true", and then see two matches.
        marks = [
            mark for variant in union.variants for mark in set(self._marks(variant, union.tag))
        ]
        marks += ["null"] * union.nullable
        return len(marks) == len(set(marks)) and not (
            "object" in marks and any(mark.startswith("tag ") for mark in marks)
        )

    def _marks(self, variant: Schema, tag: str | None) -> Iterator[str]:
        field = self._api.resolve(variant).field(tag) if tag else None
        if field and field.required and not field.deprecated and field.schema.enum:
            yield from (f"tag {as_text(value)}" for value in field.schema.enum)
        else:
            yield from json_types(variant)
        if variant.nullable or variant.kind == "any":
            yield "null"

    def _two_ways(self, schema: Schema) -> Json:
        """A scalar that comes as a string or as a number.

        All plain ones of a kind are one component, which a generator can map to one type.
        """
        number = "number" if "number" in schema.wire else "integer"
        types = ["string", number] if schema.kind == "string" else [number, "string"]
        ways = [self._scalar(replace(schema, wire=[name], format=None)) for name in types]
        if self._old:
            written: Json = {"anyOf": [way for way in ways if way.get("enum") != []]}
        else:
            written = ways[1] | ways[0] | self._types(types, schema)
            if schema.enum:
                written["enum"] = list(dict.fromkeys(ways[0]["enum"] + ways[1]["enum"]))
            if schema.kind not in _NUMERIC_TEXT:
                written.pop("format", None)
        written.pop("x-go-type", None)
        if schema.kind in _NUMERIC_TEXT and not schema.enum:
            written["x-go-type"] = "json.Number"
        if schema.enum or schema.pattern or self._bounds(schema) or schema.kind not in _TWO_WAYS:
            return written
        name, description = _TWO_WAYS[schema.kind]
        name = "Nullable" * schema.nullable + name.format(number.title())
        return self._share(name, {"description": description} | written)

    def _scalar(self, schema: Schema) -> Json:
        wire = schema.wire or ["string"]
        name = "number" if "number" in wire else wire[0]
        written = self._types([name], schema)
        # Without a format, generators choose a binary float and a 32-bit integer.
        usual = {"number": "decimal", "integer": "int64"}.get(name)
        if form := "binary" if schema.kind == "binary" else schema.format or usual:
            written["format"] = form
        if name == "number" and form not in ("float", "double") and not schema.enum:
            written["x-go-type"] = "json.Number"
        if schema.enum:
            written["enum"] = _spellings(schema, name) + [None] * schema.nullable
        if schema.date_patterns:
            written.pop("format", None)
            written["pattern"] = date_regex(schema.date_patterns)
            written["x-date-pattern"] = schema.date_patterns
        elif name == "string" and (pattern := schema.pattern or _NUMERIC_TEXT.get(schema.kind)):
            written["pattern"] = pattern
        return written | self._bounds(schema)

    def _bounds(self, schema: Schema) -> Json:
        found = {
            key: v for key, name in _BOUNDS.items() if (v := getattr(schema, name)) is not None
        }
        for key, sign in (("minimum", 1), ("maximum", -1)) if self._old else ():
            flag = f"exclusive{key.title()}"
            limit = found.pop(flag, None)
            if limit is not None and (limit - found.get(key, limit)) * sign >= 0:
                found |= {key: limit, flag: True}
        return found

    def _annotations(self, schema: Schema) -> Json:
        said: Json = {} if schema.default is None else {"default": schema.default}
        if schema.examples:
            said |= {"example": schema.examples[0]} if self._old else {"examples": schema.examples}
        if schema.labels and not schema.name:
            said["x-labels"] = schema.labels
        if schema.meanings and not schema.name:
            said["x-meanings"] = schema.meanings
            if schema.enum and len(schema.wire) == 1 and not schema.nullable:
                meanings = [schema.meanings.get(as_text(value), "") for value in schema.enum]
                said["x-enum-descriptions"] = meanings
        return said


def _reference(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def _spellings(schema: Schema, wire: str) -> list[Any]:
    """An enum's values as they come in one JSON type."""
    found: list[Any] = []
    for value in schema.enum or ():
        if wire == "string":
            found.append(as_text(value))
        elif not isinstance(value, str):
            found.append(value)
        elif WHOLE_NUMBER.fullmatch(value) and str(int(value)) == value:
            found.append(int(value))
    return list(dict.fromkeys(found))


def date_regex(patterns: list[str]) -> str:
    """Spellings such as ``dd/MM/yyyy`` as a regular expression that every language reads alike."""
    escaped = (re.sub(r"[\\^$.*+?()\[\]{}|]", r"\\\g<0>", pattern) for pattern in patterns)
    digits = [re.sub("yyyy|MM|dd|HH|mm|ss", lambda m: f"[0-9]{{{len(m[0])}}}", p) for p in escaped]
    return f"^{digits[0]}$" if len(digits) == 1 else f"^({'|'.join(digits)})$"

"""Types, parameters and the fields of objects, as tables."""

from collections.abc import Iterator
from dataclasses import dataclass

from clearspec.render.reference.errata import errata_table
from clearspec.render.reference.layout import Layout
from clearspec.render.reference.markdown import (
    blocks,
    code,
    codes,
    lines,
    prose,
    sentence,
    table,
    text,
    words,
)
from clearspec.runtime.model import Field, Member, Parameter, Schema
from clearspec.runtime.wire.exactjson import as_text

_KINDS = {"any": "any JSON", "string": "text", "datetime": "date and time", "binary": "file"}
_USUAL_WIRE = {"decimal": ["number"], "integer": ["integer"], "boolean": ["boolean"]}
_TOLD_FORMATS = (None, "code", "decimal", "integer", "date", "date-time", "binary")
_BOUNDS = {
    "minimum": "At least {}.",
    "exclusive_minimum": "Above {}.",
    "maximum": "At most {}.",
    "exclusive_maximum": "Below {}.",
    "multiple_of": "A multiple of {}.",
    "min_length": "Length at least {}.",
    "max_length": "Length at most {}.",
    "min_items": "Items: at least {}.",
    "max_items": "Items: at most {}.",
}


@dataclass(frozen=True)
class Tables:
    layout: Layout
    prefix: str = ""
    """The way from the page to its API's folder."""

    def type_of(self, schema: Schema) -> str:
        if schema.wire == ["null"]:
            return "null"
        if schema.kind == "ref" and schema.name:
            name = f"[{schema.name}]({self.layout.object_address(schema.name, self.prefix)})"
        elif schema.kind == "union":
            name = " or ".join(dict.fromkeys(map(self.type_of, schema.variants)))
        elif schema.items:
            item = self.type_of(schema.items)
            item = f"({item})" if " or " in item else item
            name = f"{'list' if schema.kind == 'array' else 'map'} of {item}"
        else:
            name = _KINDS.get(schema.kind, schema.kind)
        return name + " or null" * (schema.nullable and schema.kind != "any")

    def _short_type(self, schema: Schema) -> str:
        """Without the variants that ``_choices`` lists beside it."""
        if schema.tag and len(set(schema.tags.values())) == len(schema.variants):
            return "tagged union" + " or null" * schema.nullable
        return self.type_of(schema)

    def value(self, schema: Schema) -> str:
        """A type that stands alone, such as a whole body's."""
        return lines(self._short_type(schema), words(*_facts(schema)), *self._choices(schema))

    def parameters(self, parameters: list[Parameter]) -> str:
        rows = (self._row(each, f"in {each.place}", _parameter_notes(each)) for each in parameters)
        return table(["Parameter", "Type", "Description"], rows)

    def object(self, schema: Schema) -> str:
        rows = (self._row(field, "", _field_notes(field)) for field in schema.fields)
        further = f"Any other key: {self.value(schema.items)}" if schema.items else ""
        return blocks(
            [
                prose(schema.description),
                table(["Field", "Type", "Description"], rows) or "It declares no fields.",
                further or "It takes no other key." * schema.closed,
                errata_table(schema.errata),
            ]
        )

    def _row(self, member: Member, place: str, notes: list[str]) -> list[str]:
        schema = member.schema
        own = member.python_name != member.name and member.fixed is None
        name = lines(code(member.name), f"*{text(member.python_name)}*" * own)
        kind = lines(self._short_type(schema), place, "**required**" * member.required)
        about = words(
            "**Deprecated.**" * member.deprecated,
            f"Use {code(member.replaced_by)}." if member.replaced_by else "",
            sentence(member.description or schema.description),
            *_facts(schema, in_json=isinstance(member, Field)),
            *notes,
            f"Since version {text(member.since)}." if member.since else "",
        )
        return [name, kind, lines(about, *self._choices(schema))]

    def _choices(self, schema: Schema) -> Iterator[str]:
        """A line for each code and for each variant of a tagged union."""
        if schema.meanings:
            listed = [as_text(value) for value in schema.enum or () if value is not None]
            for value in dict.fromkeys([*listed, *schema.meanings]):
                yield words(code(value), text(schema.meanings.get(value, "")))
        if schema.tag and schema.tags:
            yield f"By {code(schema.tag)}:"
            for tag, index in schema.tags.items():
                yield f"{code(tag)}: {self.type_of(schema.variants[index])}"
        for part in filter(None, [schema.items, *schema.variants]):
            yield from self._choices(part)


def _facts(schema: Schema, in_json: bool = True) -> Iterator[str]:
    if schema.date_patterns:
        yield f"Written as {codes(schema.date_patterns, ' or ')}."
    usual = schema.kind == "any" or schema.wire in ([], _USUAL_WIRE.get(schema.kind, ["string"]))
    if in_json and not usual:
        yield f"A JSON {' or '.join(schema.wire)}."
    if schema.format not in _TOLD_FORMATS:
        yield f"Format {code(schema.format)}."
    for name, wording in _BOUNDS.items():
        if (bound := getattr(schema, name)) is not None:
            yield wording.format(as_text(bound))
    if schema.pattern:
        yield f"Matches {code(schema.pattern)}."
    if schema.unique_items:
        yield "No item twice."
    if schema.default is not None:
        yield f"Default {code(schema.default)}."
    if schema.enum and not schema.meanings:
        yield f"{'One of' if len(schema.enum) > 1 else 'Always'} {codes(schema.enum)}."
    elif schema.meanings and not schema.enum:
        yield "Other codes may occur."
    elif not schema.enum and (plain := [v for v in schema.examples if type(v) not in (dict, list)]):
        yield f"For example {codes(plain)}."
    for part in filter(None, [schema.items, *schema.variants]):
        yield from _facts(part, in_json)


def _field_notes(field: Field) -> list[str]:
    return ["Only in replies." * field.read_only, "Only in requests." * field.write_only]


def _parameter_notes(parameter: Parameter) -> list[str]:
    notes = ["The client fills it in." * (parameter.fixed is not None)]
    if parameter.style == "json":
        notes.append("Written as JSON.")
    elif parameter.style == "form" and parameter.schema.kind == "array":
        notes.append("Repeat the name for each value." if parameter.explode else "Comma-separated.")
    elif parameter.style not in ("form", "simple"):
        notes.append(f"Style {code(parameter.style)}{', exploded' * parameter.explode}.")
    return notes + [f"Error {code(name)} if {when}." for when, name in parameter.codes.items()]

"""Types, parameters and the fields of objects, as tables."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from clearspec.render.reference.errata import errata_table
from clearspec.render.reference.layout import Layout
from clearspec.render.reference.markdown import (
    blocks,
    code,
    codes,
    lines,
    prose,
    quoted,
    sentence,
    table,
    text,
    unconfirmed,
    words,
)
from clearspec.runtime.model import Field, Member, Parameter, Schema
from clearspec.runtime.wire.exactjson import as_text

_KINDS = {"any": "any JSON", "string": "text", "datetime": "date and time", "binary": "file"}
_USUAL_WIRE = {"decimal": ["number"], "integer": ["integer"], "boolean": ["boolean"]}
_FEW_CODES = 3
_NOT_SCALAR = ("array", "map", "union")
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


class Tables:
    """For one page, on which each long list of codes stands once."""

    def __init__(self, layout: Layout, prefix: str = "") -> None:
        """``prefix`` is the way from the page to its API's folder."""
        self._layout, self._prefix = layout, prefix
        self._first_with_codes: dict[tuple[str, ...], str] = {}

    def type_of(self, schema: Schema) -> str:
        if schema.wire == ["null"]:
            return "null"
        if schema.kind == "ref" and schema.name:
            name = f"[{schema.name}]({self._layout.object_address(schema.name, self._prefix)})"
        elif schema.kind == "union":
            name = " or ".join(dict.fromkeys(map(self.type_of, schema.variants)))
        elif schema.items:
            item = self.type_of(schema.items)
            item = f"({item})" if " or " in item else item
            name = f"{'list' if schema.kind == 'array' else 'map'} of {item}"
        else:
            name = _scalar_name(schema)
        return name + " or null" * (schema.nullable and schema.kind != "any")

    def _short_type(self, schema: Schema) -> str:
        """Without the variants that ``_variants`` lists beside it."""
        if schema.tag and len(set(schema.tags.values())) == len(schema.variants):
            return "tagged union" + " or null" * schema.nullable
        return self.type_of(schema)

    def value(self, schema: Schema) -> str:
        """A type that stands alone, such as a whole body's."""
        facts = words(*map(_sentence_case, _spellings(schema)), *_facts(schema))
        return lines(self._short_type(schema), facts, *_codes(schema), *self._variants(schema))

    def parameters(self, parameters: list[Parameter], *, sent: bool = True) -> str:
        return self._members("Parameter", parameters, sent)

    def headers(self, headers: list[Field], heading: str) -> str:
        return self._members(heading, [replace(h, python_name=h.name) for h in headers], False)

    def object(self, schema: Schema, *, sent: bool = False) -> str:
        fixed = [f for f in schema.fields if sent and f.fixed is not None and not f.read_only]
        names = {field.name for field in fixed}
        rest = [field for field in schema.fields if field.name not in names]
        rows = ([code(f.name), code(f.fixed), _description(f)] for f in fixed)
        further = f"Any other key: {self.value(schema.items)}" if schema.items else ""
        return blocks(
            [
                prose(schema.description),
                self._members("Field", rest, False) if schema.fields else "It declares no fields.",
                "The client fills in these fields. Other callers must send them." * bool(fixed),
                table(["Field", "Always", "Description"], rows),
                further or "It takes no other key." * schema.closed,
                errata_table(schema.errata, self._layout.api),
            ]
        )

    def _members(self, heading: str, members: Sequence[Member], sent: bool) -> str:
        """How a type is spelt is told once, below the table, where all its members agree."""
        spelt: dict[str, list[str]] = {}
        for member in members:
            spelt.setdefault(_scalar_name(member.schema), []).append(_spelling(member))
        common = {
            name: found[0]
            for name, found in spelt.items()
            if len(found) > 1 and found[0] and len(set(found)) == 1 and name not in _NOT_SCALAR
        }
        rows = [self._row(each, sent, _scalar_name(each.schema) not in common) for each in members]
        notes = (f"Each {name} above is {spelling}" for name, spelling in common.items())
        return blocks([table([heading, "Type", "Description"], rows), words(*notes)])

    def _row(self, member: Member, sent: bool, with_spelling: bool) -> list[str]:
        schema, place, need = member.schema, "", "**required**" * member.required
        notes = _field_notes(member) if isinstance(member, Field) else []
        if isinstance(member, Parameter):
            place, notes = f"in {member.place}", _parameter_notes(member)
            if sent and (member.fixed is not None or member.client_default is not None):
                need = "filled in"
        own = member.python_name != member.name and member.fixed is None
        about = words(
            _description(member),
            _sentence_case(_spelling(member)) * with_spelling,
            *_facts(schema),
            *notes,
        )
        return [
            lines(code(member.name), f"*{text(member.python_name)}*" * own),
            lines(self._short_type(schema), place, need),
            lines(about, *self._codes_once(member), *self._variants(schema)),
        ]

    def _codes_once(self, member: Member) -> Sequence[str]:
        found = tuple(_codes(member.schema))
        if len(found) > _FEW_CODES and found in self._first_with_codes:
            return [f"The codes are those of {code(self._first_with_codes[found])}, above."]
        self._first_with_codes[found] = member.name
        return found

    def _variants(self, schema: Schema) -> Iterator[str]:
        """A line for each tag of a union."""
        if schema.tag and schema.tags:
            yield f"By {code(schema.tag)}:"
            for tag in schema.tags:
                yield f"{code(tag)}: {self.type_of(_tagged(schema, tag))}"
        for part in filter(None, [schema.items, *schema.variants]):
            if not schema.tag or part.tag != schema.tag:
                yield from self._variants(part)


def _tagged(union: Schema, tag: str) -> Schema:
    """A tag may lead through a further union."""
    variant = union.variants[union.tags[tag]]
    return _tagged(variant, tag) if variant.tag == union.tag and tag in variant.tags else variant


def _scalar_name(schema: Schema) -> str:
    is_code = schema.kind == "string" and len(schema.wire) > 1
    return "code" if is_code else _KINDS.get(schema.kind, schema.kind)


def _description(member: Member) -> str:
    return words(
        "**Deprecated.**" * member.deprecated,
        f"Use {code(member.replaced_by)}." if member.replaced_by else "",
        sentence(member.description or member.schema.description),
        unconfirmed(member.unconfirmed),
        f"Since version {text(member.since)}." if member.since else "",
    )


def _codes(schema: Schema) -> Iterator[str]:
    """A line for each code: our words for it, and then the manual's."""
    for part in schema.parts():
        if part.meanings or part.labels:
            listed = [as_text(value) for value in part.enum or () if value is not None]
            seen = [] if part.enum else map(as_text, part.examples)
            for value in dict.fromkeys([*listed, *part.meanings, *part.labels, *seen]):
                meaning, label = part.meanings.get(value, ""), part.labels.get(value)
                yield words(code(value), text(meaning), quoted(label) * (label != meaning))


def _spelling(member: Member) -> str:
    return " Or ".join(_spellings(member.schema, in_json=isinstance(member, Field)))


def _spellings(schema: Schema, in_json: bool = True) -> Iterator[str]:
    """How a value is written, where that is not the usual way of its type."""
    for part in schema.parts():
        usual = part.kind == "any" or part.wire in ([], _USUAL_WIRE.get(part.kind, ["string"]))
        if part.date_patterns:
            yield f"written as {codes(part.date_patterns, ' or ')}."
        elif in_json and not usual:
            yield f"a JSON {' or '.join(part.wire)}."


def _sentence_case(phrase: str) -> str:
    return phrase[:1].upper() + phrase[1:]


def _facts(schema: Schema) -> Iterator[str]:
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
    explained = schema.meanings or schema.labels
    if schema.enum and not explained:
        yield f"{'One of' if len(schema.enum) > 1 else 'Always'} {codes(schema.enum)}."
    elif explained and not schema.enum:
        yield "Other codes may occur."
    elif not schema.enum and (plain := [v for v in schema.examples if type(v) not in (dict, list)]):
        yield f"For example {codes(plain)}."
    for part in filter(None, [schema.items, *schema.variants]):
        yield from _facts(part)


def _field_notes(field: Field) -> list[str]:
    return ["Only in replies." * field.read_only, "Only in requests." * field.write_only]


def _parameter_notes(parameter: Parameter) -> list[str]:
    default = parameter.client_default
    notes = [] if default is None else [f"The client sends {code(default)} unless given another."]
    if parameter.style == "json":
        notes.append("Written as JSON.")
    elif parameter.style == "form" and parameter.schema.kind == "array":
        notes.append("Repeat the name for each value." if parameter.explode else "Comma-separated.")
    elif parameter.style not in ("form", "simple"):
        notes.append(f"Style {code(parameter.style)}{', exploded' * parameter.explode}.")
    return notes + [f"Error {code(name)} if {when}." for when, name in parameter.codes.items()]

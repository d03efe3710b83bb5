"""The YAML for what a manual's rows state, written as the API's other members are."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from clearspec.review.audit.checks.members import Members
from clearspec.review.audit.checks.values import JSON_TYPES, disagreements
from clearspec.review.audit.reading.mentions import Mention
from clearspec.review.audit.reading.statements import Statement, read_statement
from clearspec.review.audit.spelling import reads_as, repaired
from clearspec.review.audit.wording import type_named
from clearspec.review.patch import Patch, moved
from clearspec.review.verify.shapes import shape_of
from clearspec.runtime.model import Member, Parameter, Schema
from clearspec.runtime.wire.encoding import read_wire
from clearspec.runtime.wire.exactjson import as_text, loads, type_of
from clearspec.spec.openapi.extensions import PLACEHOLDER

Node = dict[str, Any]
_NUMBERS = ("integer", "number")
_SCALARS = ("boolean", "integer", "decimal", "string", "date", "datetime")


def todo(task: str) -> str:
    return f"{PLACEHOLDER} {task}"


_DESCRIPTION = {"description": todo("Describe it.")}


def sample_of(printed: str | None) -> list[Any]:
    """A printed value in a list, or an empty list, since null is a value too."""
    try:
        return [loads(printed.replace("“", '"').replace("”", '"'))] if printed else []
    except ValueError:
        return [printed]


def told_of(name: str, mentions: Iterable[Mention]) -> tuple[Statement, list[Any]]:
    """What a name's row states, and its values in the examples."""
    own = [mention for mention in mentions if reads_as(mention.name, name)]
    statement = next((read_statement(mention) for mention in own if mention.span), Statement())
    return statement, [v for m in own if m.part == "example" for v in sample_of(m.rest)]


def typed(text: Any, schema: Node) -> Any:
    """A value that was printed as text, as the schema's first type."""
    kind = schema.get("type")
    kind = kind[0] if isinstance(kind, list) else kind
    if kind == "array":
        return [typed(text, schema.get("items", {}))]
    return as_text(text) if kind in ("string", None) else sample_of(as_text(text))[0]


def either_way(first: str, second: str) -> Node | None:
    """The keywords of one Python type that comes as text and as a number, if one does."""
    if {first, second} == set(_NUMBERS):
        return {"type": "number"}
    if first in _NUMBERS and second == "string":
        return {"type": [first, second], "format": first.replace("number", "decimal")}
    return (
        {"type": [first, second], "format": "code"}
        if first == "string" and second in _NUMBERS
        else None
    )


class Style:
    def __init__(self, patch: Patch, operations: Iterable[Members], since: str | None) -> None:
        self._patch = patch
        self._members = [slot.member for each in operations for slot in each.slots]
        self.since = {"x-since": since} if since else {}

    def field(self, name: str, values: list[Any], mentions: list[Mention], file: str) -> Node:
        """``values`` are the field's in the examples, where those could be parsed."""
        statement, printed = told_of(name, mentions)
        items = [item for value in values if isinstance(value, list) for item in value]
        objects = [value for value in items or values if isinstance(value, dict)]
        others = [mention for mention in mentions if mention.name != name]
        held = [repaired(mention.name) for mention in others if mention.within[-1:] == (name,)]
        if not objects and not held:
            return self._schema(name, statement, values or printed, file) | _DESCRIPTION
        inner = self.object(held, objects, others, file)
        if items or statement.type == "array":
            return {"type": "array", **_DESCRIPTION, "items": inner}
        return inner

    def object(
        self,
        names: list[str],
        samples: list[Node],
        mentions: list[Mention],
        file: str,
        required: Iterable[str] = (),
    ) -> Node:
        properties = {
            name: self.field(name, [each[name] for each in samples if name in each], mentions, file)
            for name in dict.fromkeys([*names, *(key for sample in samples for key in sample)])
        }
        marks = {"required": list(required)} if required else {}
        return {"type": "object", **_DESCRIPTION, **marks, "properties": properties}

    def parameter(self, name: str, statement: Statement, values: list[Any]) -> Node:
        node: Node = {"name": name, "in": "header" if name.lower().startswith("x-") else "query"}
        node |= {"required": True} if statement.required else {}
        node |= _DESCRIPTION | {"schema": _plain(statement, [])}
        examples = values or sample_of(statement.sample)
        return node | ({"example": typed(examples[0], node["schema"])} if examples else {})

    def _schema(self, name: str, statement: Statement, values: list[Any], file: str) -> Node:
        """A shared schema, where most fields of that name or most amounts use one that fits."""
        plain = _plain(statement, values)
        fields = {m.at: m for m in self._members if not isinstance(m, Parameter)}.values()
        named = [member for member in fields if member.name == name]
        amounts = [m for m in fields if m.schema.kind == "decimal" and plain == {"type": "number"}]
        for peers in (named, amounts[:30]):
            refs = Counter(self._ref(member, statement, values, file) for member in peers)
            del refs[""]
            for ref, count in refs.most_common(1):
                if count * 2 > len(peers) or statement.codes and peers is named:
                    return {"$ref": ref}
        return plain

    def _ref(self, member: Member, statement: Statement, values: list[Any], file: str) -> str:
        if member.schema.kind not in _SCALARS or any(disagreements(statement, [member])):
            return ""
        if not all(_takes(member.schema, value) for value in values):
            return ""
        try:
            place = self._patch.key(member.at)
        except LookupError:
            return ""
        return str(moved(place.value, place.editor.name, file).get("$ref", ""))


def _takes(schema: Schema, value: Any) -> bool:
    try:
        read_wire(value, schema)
    except ValueError:
        return value is None and schema.nullable
    return schema.enum is None or value in schema.enum


def _plain(statement: Statement, values: list[Any]) -> Node:
    kind, inner = statement.type, type_named(statement.qualifier)
    seen = shape_of(values, ours=True, nulls=True)
    if kind is None:
        return seen or {"type": "string"}
    if kind == "array":
        items = Statement(inner, codes=statement.codes)
        return {"type": kind, "items": _plain(items, []) if inner else {}}
    node: Node = {"type": JSON_TYPES.get(kind, kind)}
    came = sorted({type_of(value) for value in values} - {"null", node["type"]})
    if came and (node["type"], came) != ("number", ["integer"]):
        node |= either_way(node["type"], came[0]) or {}
    if node["type"] == "string":
        node |= _text_format(statement, inner if kind == "string" else kind, seen)
    if None in values:
        node["type"] = [
            *(node["type"] if isinstance(node["type"], list) else [node["type"]]),
            "null",
        ]
    if any(statement.codes.values()):
        node["x-meanings"] = {code: todo("Say what it means.") for code in statement.codes}
        node["x-labels"] = {code: words for code, words in statement.codes.items() if words}
    elif statement.codes:
        node["examples"] = [typed(code, node) for code in statement.codes]
    return node


def _text_format(statement: Statement, kind: str | None, seen: Node) -> Node:
    if shown := {key: value for key, value in seen.items() if key != "type"}:
        return shown
    if statement.date_pattern not in (None, "yyyy-MM-dd"):
        return {"x-date-pattern": statement.date_pattern}
    formats = {"date": "date", "datetime": "date-time", "decimal": "decimal"}
    chosen = "date" if statement.date_pattern else formats.get(kind or "")
    # An example that is no such date overrules the table.
    return {"format": chosen} if chosen and (not seen or chosen == "decimal") else {}

"""What msgspec lets through, and the tolerant decoder must read instead.

For an amount it takes any text that ``Decimal`` does, such as ``"NaN"`` or ``"1_0"``, and it knows
nothing of a field's old name. So a screen, which is a decoder of those fields alone, goes first.
"""

import operator
from collections.abc import Mapping
from functools import reduce
from typing import Annotated, Any

import msgspec

from ..model import Api, Schema
from .records import struct_name
from .renames import successors
from .tolerant_decoding import NUMBER

_AMOUNT: Any = float | Annotated[str, msgspec.Meta(pattern=rf"\A{NUMBER.pattern}\Z")] | None


def screen_of(
    api: Api, root: Schema, classes: Mapping[str, Any]
) -> msgspec.json.Decoder[Any] | None:
    """A decoder that refuses such replies. None where the schema has no amount or old name."""
    objects = objects_in(api, root)
    members = {name: _members(schema, classes[name]) for name, schema in objects.items()}
    schemas = [root, *(schema for fields in members.values() for schema in fields.values())]
    if not any(schema is None or _holds(schema, "decimal") for schema in schemas):
        return None
    # Objects can hold each other, so a field's type is a name that its class is given afterwards.
    structs = {
        name: msgspec.defstruct(
            name,
            [
                (f"field_{n}", f"type_{n}", msgspec.field(name=struct_name(key), default=None))
                for n, key in enumerate(fields)
            ],
            gc=False,
        )
        for name, fields in members.items()
    }
    for name, fields in members.items():
        for n, schema in enumerate(fields.values()):
            setattr(structs[name], f"type_{n}", schema and _annotation(schema, structs))
    return msgspec.json.Decoder(_annotation(root, structs))


def objects_in(api: Api, *roots: Schema) -> dict[str, Schema]:
    """By name, every object that values of these schemas can hold."""
    pending, found = list(roots), dict[str, Schema]()
    while pending:
        for schema in pending.pop().parts():
            if schema.kind == "ref" and (name := str(schema.name)) not in found:
                found[name] = api.resolve(schema)
                pending += [field.schema for field in found[name].fields]
    return found


def _members(schema: Schema, model: type) -> dict[str, Schema | None]:
    """The fields to look at, by wire name. An old name has no schema: it must have no value."""
    found: dict[str, Schema | None] = {
        field.name: field.schema
        for field in schema.fields
        if _holds(field.schema, "decimal", "ref")
        # An export leaves some amounts undecoded, and checks them itself.
        and model.__annotations__.get(field.python_name) is not msgspec.Raw
    }
    return found | dict.fromkeys(successors(schema))


def _holds(schema: Schema, *kinds: str) -> bool:
    return any(part.kind in kinds for part in schema.parts())


def _annotation(schema: Schema, structs: Mapping[str, Any]) -> Any:
    if schema.kind == "ref":
        return structs[str(schema.name)] | None
    if schema.kind == "union":
        holders = (_annotation(v, structs) for v in schema.variants if v.kind == "ref" or v.items)
        return reduce(operator.or_, holders, str | int | bool | None)
    if schema.items:
        item = _annotation(schema.items, structs)
        return (list[item] if schema.kind == "array" else dict[str, item]) | None  # type: ignore[valid-type]
    return _AMOUNT if schema.kind == "decimal" else Any

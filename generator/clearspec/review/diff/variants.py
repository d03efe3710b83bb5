"""The JSON types of a schema, and which variant of a union became which."""

from collections.abc import Iterator

from msgspec.structs import replace

from clearspec.review.diff.matching import Pairs
from clearspec.runtime.model import Api, Node, Schema
from clearspec.runtime.wire.tolerant_decoding import json_types

_DEPTH = 3
_ALIKE = 0.5


class Types(Node, kw_only=True):
    """What a value may be, null aside."""

    names: str
    accepts: frozenset[str]


class Variant(Node, kw_only=True):
    name: str
    schema: Schema
    tag: str | None = None


def is_anything(schema: Schema) -> bool:
    return schema.kind == "any" and not schema.wire and "false" not in schema.unenforced


def is_nullable(schema: Schema) -> bool:
    return schema.nullable or any(map(is_nullable, schema.variants))


def accepted(schema: Schema, textual: bool = False) -> frozenset[str]:
    if schema.kind == "union":
        return frozenset(name for part in schema.variants for name in accepted(part, textual))
    if schema.kind == "any" and not is_anything(schema):
        return frozenset()
    names = frozenset(json_types(schema))
    if textual and "string" in names:
        return names | {"integer", "number", "boolean"}
    # As text, one value is also a list of one.
    if textual and schema.kind == "array" and schema.items:
        return names | accepted(schema.items, textual)
    return names


def types_of(schema: Schema, textual: bool = False) -> Types:
    plain = accepted(schema)
    names = " or ".join(sorted(plain - {"integer"} if "number" in plain else plain))
    names = "anything" if is_anything(schema) else names or "null" * schema.nullable or "nothing"
    return Types(at=schema.at, key_at=schema.key_at, names=names, accepts=accepted(schema, textual))


def _variants(schema: Schema) -> list[Variant]:
    """One for each tag, and one for each variant without a tag."""
    if schema.kind != "union":
        return [Variant(at=schema.at, name=schema.name or types_of(schema).names, schema=schema)]
    found = []
    for index, part in enumerate(schema.variants):
        tags: list[str | None] = [tag for tag, at in schema.tags.items() if at == index]
        name = part.name or part.format or types_of(part).names
        for tag in tags or [None]:
            label = f"{schema.tag}={tag}" if tag else name
            found.append(Variant(at=part.at, name=label, schema=part, tag=tag))
    return found


def _traits(api: Api, schema: Schema, path: str, depth: int) -> Iterator[tuple[str, str]]:
    """Facts about a schema that do not depend on its name or on any order."""
    schema = api.resolve(schema)
    if schema.kind not in ("object", "union"):
        yield path, f"{schema.kind} {schema.format} {sorted(map(repr, schema.enum or ()))}"
    for part in schema.variants:
        yield from _traits(api, part, path, depth)
    if depth and schema.items:
        yield from _traits(api, schema.items, f"{path}[]", depth - 1)
    for field in schema.fields if depth else ():
        yield f"{path}.{field.name}", "is there"
        yield f"{path}.{field.name}", f"required: {field.required}"
        yield from _traits(api, field.schema, f"{path}.{field.name}", depth - 1)


def pair_variants(old_api: Api, old: Schema, new_api: Api, new: Schema) -> Pairs[Variant]:
    """By tag, else the most alike first. What the types alone tell is left out."""
    olds, news = _variants(old), _variants(new)
    by_tag = {variant.tag: variant for variant in news if variant.tag}
    pairs: Pairs[Variant] = [(v, by_tag[v.tag]) for v in olds if v.tag and v.tag in by_tag]
    taken = {id(variant) for pair in pairs for variant in pair}
    traits = {
        id(variant): set(_traits(api, variant.schema, "", _DEPTH))
        for api, side in ((old_api, olds), (new_api, news))
        for variant in side
        if id(variant) not in taken
    }
    candidates = []
    for before in (variant for variant in olds if id(variant) in traits):
        for after in (variant for variant in news if id(variant) in traits):
            if before.tag and after.tag or not accepted(before.schema) & accepted(after.schema):
                continue
            one, other = traits[id(before)], traits[id(after)]
            likeness = len(one & other) / len(one | other) if one | other else 1
            same_name = before.schema.name == after.schema.name
            if likeness >= _ALIKE or same_name or _alone(before, olds) and _alone(after, news):
                candidates.append(((likeness, same_name), before, after))
    for _, before, after in sorted(candidates, key=lambda found: found[0], reverse=True):
        if not {id(before), id(after)} & taken:
            taken |= {id(before), id(after)}
            pairs.append((before, after))
    pairs += [(v, None) for v in olds if id(v) not in taken and _is_missed(v, news)]
    return pairs + [(None, v) for v in news if id(v) not in taken and _is_missed(v, olds)]


def _alone(variant: Variant, side: list[Variant]) -> bool:
    return sum(bool(accepted(variant.schema) & accepted(other.schema)) for other in side) == 1


def _is_missed(variant: Variant, others: list[Variant]) -> bool:
    """Whether the other side has its type, and yet nothing that takes all its values."""
    own = accepted(variant.schema)
    same_type = [other.schema for other in others if own & accepted(other.schema)]
    return bool(same_type) and not any(own <= accepted(s) and _is_bare(s) for s in same_type)


def _is_bare(schema: Schema) -> bool:
    bare = replace(schema, at=None, key_at=None, description="", examples=[], default=None)
    return bool(schema.wire) and bare == Schema(kind=schema.kind, wire=schema.wire)

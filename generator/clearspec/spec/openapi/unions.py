"""The variants of ``oneOf``, ``anyOf`` and a discriminator, and the simplest schema they make."""

from typing import Any

from msgspec.structs import replace

from clearspec.runtime.model import Schema
from clearspec.runtime.wire.exactjson import as_text
from clearspec.spec.openapi.schema_layers import UNION_KEYS, Layers, flatten
from clearspec.spec.source.files import Files
from clearspec.spec.source.located_tree import Mapping, Sequence

_DEEPEST_UNION = 3
_TYPING_KEYS = {"type", "properties", "items", "enum", "const", "additionalProperties", *UNION_KEYS}


def open_union(files: Files, layers: Layers, spent: frozenset[int]) -> Sequence | None:
    """The first list of variants among the layers from which none has been chosen yet."""
    present = {id(node) for node in layers.nodes}
    for node in layers.nodes:
        for key in UNION_KEYS:
            variants = files.get(node, key, Sequence)
            if not variants or id(variants) in spent:
                continue
            targets = [files.target(v) for v in variants if isinstance(v, Mapping) and "$ref" in v]
            # A variant that inherits from its own union has made the choice.
            if any(id(target) in present for target in targets):
                continue
            # Variants that only say what is required are rules about one type, not types.
            parts = flatten(files, variants, variants.at).nodes
            if any(part.keys() & _TYPING_KEYS for part in parts):
                return variants
    return None


def mapped_tags(files: Files, discriminator: Mapping, components: dict[str, Any]) -> dict[str, Any]:
    """Each tag of a discriminator's ``mapping``, with the schema that it names."""
    mapping = files.get(discriminator, "mapping", Mapping) or Mapping(discriminator.at)
    found = {
        tag: components.get(str(ref)) or files.find(ref, mapping.where(tag))
        for tag, ref in mapping.items()
    }
    return {tag: node for tag, node in found.items() if isinstance(node, Mapping)}


def own_tags(files: Files, variant: Layers, tag: str, depth: int = 0) -> list[str]:
    """The values that a variant allows for the tag, as its outermost layer has them.

    A variant that is a union itself allows those of its own variants.
    """
    declared = [schema for schema, _ in variant.properties().get(tag, [])]
    keywords = flatten(files, declared, variant.at).keywords()
    values = [keywords["const"]] if "const" in keywords else keywords.get("enum")
    if isinstance(values, list):
        return [as_text(value) for value in values]
    inner = open_union(files, variant, frozenset()) if depth < _DEEPEST_UNION else None
    layers = (flatten(files, [node], variant.at) for node in inner or ())
    return [value for each in layers for value in own_tags(files, each, tag, depth + 1)]


def simplest(variants: list[Schema]) -> Schema:
    """One schema for untagged variants, which is a union only where they really differ."""
    flat: list[Schema] = []
    for variant in variants:
        flat += variant.variants if variant.kind == "union" and not variant.tag else [variant]
    nullable = any(variant.nullable for variant in variants)
    kept: list[Schema] = []
    for variant in (variant for variant in flat if variant.wire != ["null"]):
        if variant.kind == "any":
            return Schema(kind="any")
        twin = next((i for i, other in enumerate(kept) if _same_type(other, variant)), None)
        if twin is None:
            kept.append(replace(variant, nullable=False))
        elif variant.kind != "ref":
            kept[twin] = _joined(kept[twin], variant)
    if len(kept) == 1:
        return replace(kept[0], nullable=nullable)
    return Schema(kind="union", variants=kept, nullable=nullable) if kept else null()


def null() -> Schema:
    """``type: "null"``."""
    return Schema(kind="any", wire=["null"], nullable=True)


def _same_type(one: Schema, other: Schema) -> bool:
    if one.kind == "ref":
        return other.kind == "ref" and one.name == other.name
    keys = [(schema.kind, schema.wire, schema.date_patterns) for schema in (one, other)]
    return bool(one.wire) and keys[0] == keys[1]


def _joined(one: Schema, other: Schema) -> Schema:
    """Scalars of one type: what either allows, so no bound of just one."""
    meanings = {}
    for schema in (one, other):
        if schema.description and len(schema.enum or ()) == 1:
            meanings[as_text((schema.enum or [])[0])] = schema.description
        meanings |= schema.meanings
    return Schema(
        kind=one.kind,
        wire=one.wire,
        format=one.format if one.format == other.format else None,
        date_patterns=one.date_patterns,
        enum=list(dict.fromkeys(one.enum + other.enum)) if one.enum and other.enum else None,
        meanings=meanings,
        examples=one.examples + other.examples + ([] if other.enum else one.enum or []),
        at=one.at,
    )

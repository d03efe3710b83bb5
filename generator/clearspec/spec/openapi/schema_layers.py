"""A schema written with ``$ref`` and ``allOf``, seen as the layers that all apply to one value."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

from clearspec.runtime.model import Location
from clearspec.spec.source.files import Files
from clearspec.spec.source.located_tree import Mapping, Sequence, merged
from clearspec.spec.source.yaml_reader import MAX_DEPTH

OBJECT_KEYS = {"properties", "required", "additionalProperties", "patternProperties"}
UNION_KEYS = ("oneOf", "anyOf")
_SHAPE_KEYS = {*OBJECT_KEYS, *UNION_KEYS, "items"}


@dataclass
class Layers:
    at: Location
    nodes: list[Mapping] = field(default_factory=list)
    """Inherited ones first."""
    names: dict[int, str] = field(default_factory=dict)
    """By a node's id, the name under which a ``$ref`` reached it."""
    spans: dict[int, frozenset[int]] = field(default_factory=dict)
    """By a node's id, the shape-giving layers that it stands for."""
    impossible: bool = False
    """One layer is the schema ``false``."""

    @property
    def shape(self) -> frozenset[int]:
        """What makes two uses one class. Descriptions and nullability do not."""
        return frozenset(id(node) for node in self.nodes if node.keys() & _SHAPE_KEYS)

    @property
    def whole(self) -> list[Mapping]:
        """The nodes that stand for the full shape, the innermost first."""
        shape = self.shape
        return [node for node in self.nodes if self.spans[id(node)] == shape]

    def keywords(self) -> Mapping:
        """Each keyword as the outermost layer has it."""
        return self.nodes[0] if len(self.nodes) == 1 else merged(self.at, self.nodes)

    def values(self, key: str) -> list[Any]:
        return [node[key] for node in self.nodes if key in node]

    def properties(self) -> dict[str, list[tuple[Any, Location]]]:
        """Each property's schemas, one for each layer that speaks of it."""
        found: dict[str, list[tuple[Any, Location]]] = {}
        for properties in self.values("properties"):
            for name, schema in properties.items() if isinstance(properties, Mapping) else ():
                found.setdefault(name, []).append((schema, properties.where(name)))
        return found


def flatten(files: Files, schemas: Iterable[Any], at: Location) -> Layers:
    layers = Layers(at)

    def add(node: Any, at: Location, depth: int) -> frozenset[int]:
        if not isinstance(node, Mapping):
            layers.impossible |= node is False
            if not isinstance(node, bool):
                files.problems.error(at, "a schema must be a mapping", "such as {type: string}")
            return frozenset()
        if id(node) in layers.spans:
            return layers.spans[id(node)]
        if depth > MAX_DEPTH:
            message = f"$ref and allOf nest past the limit of {MAX_DEPTH} levels"
            files.problems.error(node.at, message, "flatten the chain")
            return frozenset()
        span = layers.spans[id(node)] = frozenset([id(node)] if node.keys() & _SHAPE_KEYS else [])
        _follow_properties(files, node)
        if "$ref" in node and (target := files.target(node)) is not None:
            layers.names.setdefault(id(target), ref_name(node["$ref"]))
            span |= add(target, node.where("$ref"), depth + 1)
        parts = files.get(node, "allOf", Sequence) or Sequence(node.at)
        for part, part_at in zip(parts, parts.item_at, strict=True):
            span |= add(part, part_at, depth + 1)
        layers.spans[id(node)] = span
        layers.nodes.append(node)
        return span

    for schema in schemas:
        add(schema, at, 0)
    return layers


def _follow_properties(files: Files, node: Mapping) -> None:
    """A ``$ref`` in place of the properties is not OpenAPI, yet bundlers follow it."""
    written = node.get("properties")
    if isinstance(written, Mapping) and isinstance(written.get("$ref"), str):
        message = "a $ref cannot stand for the properties; it is followed all the same"
        files.problems.warning(written.where("$ref"), message, "share them with allOf")
        found = files.follow(written)
        if isinstance(found, Mapping) and found.get("type") == "object":
            found = found.get("properties")
        node["properties"] = found if isinstance(found, Mapping) else Mapping(written.at)


def ref_name(ref: str) -> str:
    """A definition's own name, or nothing for a pointer into the middle of another schema."""
    file, _, pointer = unquote(ref).partition("#")
    steps = pointer.strip("/").split("/") if pointer.strip("/") else []
    if not steps:
        return file.rpartition("/")[2].rpartition(".")[0]
    named = len(steps) < 3 or steps[-2] in ("schemas", "$defs", "definitions")
    return steps[-1] if named else ""

"""JSON Schemas to the model's schemas, with every object named once."""

from collections import deque
from typing import Any

from clearspec.runtime.model import Field, Location, Schema
from clearspec.runtime.text import did_you_mean
from clearspec.spec.names import CLASS_RESERVED, FIELD_RESERVED, Namespace, pascal, snake
from clearspec.spec.openapi import keywords, unions
from clearspec.spec.openapi.extensions import Extensions
from clearspec.spec.openapi.schema_layers import OBJECT_KEYS, UNION_KEYS, Layers, flatten
from clearspec.spec.openapi.unenforced import unenforced
from clearspec.spec.source.files import text_of
from clearspec.spec.source.located_tree import Mapping, Sequence

MAX_SCHEMAS = 400_000
"""Uses of schemas in one API, counted after ``$ref``s to unions and arrays are expanded."""
MAX_EXPANSION = 5_000
"""The same within one property or body."""
_MAX_NESTING = 32


class Schemas:
    """The schemas of one API. Objects are only named at first, and filled in by ``finish``."""

    def __init__(self, extensions: Extensions, documents: list[Mapping]) -> None:
        self.objects: dict[str, Schema] = {}
        self._extensions = extensions
        self._files = files = extensions.files
        self._names = Namespace(CLASS_RESERVED)
        self._classes: dict[frozenset[int], str] = {}
        self._unfilled: deque[tuple[Schema, Layers]] = deque()
        self._open: list[tuple[frozenset[int], frozenset[int]]] = []
        self._uses = self._expansion = 0
        self._components: dict[str, Any] = {}
        self._declared: list[Mapping] = []
        self._given: dict[int, str] = {}
        self._heirs: dict[int, list[Mapping]] | None = None
        for document in documents:
            components = files.get(document, "components", Mapping) or Mapping(document.at)
            declared = files.get(components, "schemas", Mapping) or Mapping(document.at)
            for name, node in declared.items():
                if isinstance(node, Mapping):
                    self._components[name] = node
                    self._declared.append(node)
                    self._name(node, name)

    def _name(self, node: Mapping, written: str) -> str:
        if id(node) not in self._given:
            if self._extensions.ours and pascal(written) in self._names:
                message = f"another schema of this API is also named {pascal(written)}"
                self._files.problems.error(node.at, message, "rename one, or share it by $ref")
            self._given[id(node)] = self._names.take(pascal(written))
        return self._given[id(node)]

    def finish(self) -> dict[str, Schema]:
        """Every object, those that no operation uses included."""
        for node in self._declared:
            self.lower([node], node.at, self._given[id(node)])
        while self._unfilled:
            self._fill(*self._unfilled.popleft())
        return dict(sorted(self.objects.items()))

    def lower(self, nodes: list[Any], at: Location, hint: str) -> Schema:
        """The schema that all the nodes describe. ``hint`` names an object that has no name."""
        return self._lower(flatten(self._files, nodes, at), hint, frozenset())

    def _lower(self, layers: Layers, hint: str, spent: frozenset[int]) -> Schema:
        self._uses += 1
        self._expansion = self._expansion + 1 if self._open else 0
        if self._uses > MAX_SCHEMAS or self._expansion > MAX_EXPANSION:
            limits = f"{MAX_EXPANSION:,} in one place or {MAX_SCHEMAS:,} in all"
            at = Location(layers.at.file, 1)
            self._files.problems.error(at, f"schemas expand past {limits}", "nest unions less")
            self._uses = MAX_SCHEMAS
            return Schema(kind="any", at=layers.at)
        for node in layers.nodes:
            keywords.check_keywords(node, self._extensions)
        key = (layers.shape, spent)
        is_object = any(node.get("properties") for node in layers.nodes)
        if key[0] and key in self._open and not is_object or len(self._open) > _MAX_NESTING:
            message = "this schema holds itself with no object between, so it is plain JSON there"
            self._files.problems.warning(layers.at, message)
            return Schema(kind="any", at=layers.at)
        self._open.append(key)
        schema = self._typed(layers, hint, spent)
        self._open.pop()
        merged = layers.keywords()
        schema.nullable |= any(self._extensions.flag(node, "nullable") for node in layers.nodes)
        schema.description = text_of(merged, "description") or schema.description
        inner = (node for node in layers.nodes if node.keys() - {"description", "$ref"})
        schema.at = schema.at or next(inner, merged).at
        schema.key_at = (schema.key_at or {}) | merged.key_at
        return schema

    def _typed(self, layers: Layers, hint: str, spent: frozenset[int]) -> Schema:
        declared = keywords.declared_types(layers, self._extensions)
        variants = unions.open_union(self._files, layers, spent) or self._subtypes(layers, spent)
        if variants:
            schema = self._union(layers, variants, hint, spent | {id(variants)})
            schema.nullable |= "null" in (declared or ())
            return schema
        written = declared or keywords.guessed_types(layers)
        types = [name for name in written if name != "null"]
        if not types:
            return unions.null() if written else self._untyped(layers)
        together = keywords.is_one_scalar(types, layers.keywords())
        parts = [self._single(t, layers, hint) for t in ([types] if together else zip(types))]
        schema = parts[0] if len(parts) == 1 else Schema(kind="union", variants=parts)
        listed = layers.keywords().get("enum")
        schema.nullable = "null" in written or isinstance(listed, Sequence) and None in listed
        return schema

    def _untyped(self, layers: Layers) -> Schema:
        limits = unenforced(self._files, layers, "required", "pattern", *keywords.LIMITS)
        return Schema(kind="any", unenforced=limits)

    def _single(self, types: Any, layers: Layers, hint: str) -> Schema:
        if types[0] == "object":
            return self._object(layers, hint)
        if types[0] == "array":
            nodes = layers.values("items")
            if layers.values("prefixItems") or any(isinstance(node, Sequence) for node in nodes):
                self._files.problems.warning(layers.at, "a tuple is typed as a list of plain JSON")
                nodes = []
            name = self._own_name(layers) or hint
            schema = Schema(kind="array", items=self.lower(nodes, layers.at, f"{name}Item"))
        else:
            schema = keywords.scalar(list(types), layers, self._extensions)
        keywords.annotate(schema, layers, self._extensions)
        unread = ["pattern"] if schema.kind == "string" and not schema.pattern else []
        schema.unenforced = unenforced(self._files, layers, *unread)
        return schema

    def _own_name(self, layers: Layers) -> str | None:
        """The name that the spec gives to exactly this shape, if any."""
        whole = layers.whole
        for node in whole:
            if id(node) in self._given:
                return self._given[id(node)]
        for node in whole:
            written = layers.names.get(id(node)) or self._extensions.ours and text_of(node, "title")
            if written:
                return self._name(node, written)
        return None

    def _further(self, layers: Layers, hint: str) -> Schema | None:
        """The schema of the properties that are not named."""
        nodes = [node for node in layers.values("additionalProperties") if node is not False]
        if layers.values("patternProperties"):
            return Schema(kind="any", at=layers.at)
        return self.lower(nodes, layers.at, f"{hint}Value") if nodes else None

    def _object(self, layers: Layers, hint: str) -> Schema:
        if not layers.properties():
            values = self._further(layers, self._own_name(layers) or hint)
            limits = self._object_limits(layers)
            if False in layers.values("additionalProperties"):
                limits["additionalProperties"] = [False]
            values = values or Schema(kind="any", at=layers.at)
            return Schema(kind="map", items=values, unenforced=limits)
        key = frozenset(id(node) for node in layers.nodes if node.keys() & OBJECT_KEYS)
        if key not in self._classes:
            name = self._own_name(layers)
            if name is None or name in self.objects:
                name = self._names.take(pascal(hint))
            self._classes[key] = name
            whole = layers.whole or layers.nodes
            self.objects[name] = schema = Schema(kind="object", name=name, at=whole[0].at)
            self._unfilled.append((schema, layers))
        return Schema(kind="ref", name=self._classes[key])

    def _object_limits(self, layers: Layers) -> dict[str, Any]:
        # Variants that only say what is required make no union.
        rules = [
            key
            for key in UNION_KEYS
            for variants in layers.values(key)
            if isinstance(variants, Sequence)
            and all(isinstance(v, Mapping) and v.keys() == {"required"} for v in variants)
            and all(isinstance(v["required"], Sequence) for v in variants)
        ]
        limits = unenforced(self._files, layers, *dict.fromkeys(rules))
        lists = (names for names in layers.values("required") if isinstance(names, Sequence))
        undescribed = {str(name) for names in lists for name in names} - layers.properties().keys()
        # In our specs that is a slip, which is reported as such.
        if undescribed and not self._extensions.ours:
            limits["required"] = sorted(undescribed)
        return limits

    def _fill(self, schema: Schema, layers: Layers) -> None:
        named = [n for n in layers.whole if self._given.get(id(n)) == schema.name]
        described = [*named, *layers.whole, *reversed(layers.nodes)]
        schema.description = next(filter(None, (text_of(n, "description") for n in described)), "")
        schema.errata = [e for node in layers.nodes for e in self._extensions.errata(node)]
        schema.items = self._further(layers, str(schema.name))
        schema.unenforced, schema.key_at = self._object_limits(layers), layers.keywords().key_at
        schema.closed = not schema.items and False in layers.values("additionalProperties")
        properties, names = layers.properties(), Namespace(FIELD_RESERVED)
        required = self._required(layers, properties)
        for name, declarations in properties.items():
            at = declarations[-1][1]
            own = flatten(self._files, [node for node, _ in declarations], at)
            lowered = self._lower(own, f"{schema.name}{pascal(name)}", frozenset())
            merged = own.keywords()
            schema.fields.append(
                Field(
                    at=at,
                    name=name,
                    python_name=names.take(snake(name)),
                    schema=lowered,
                    required=name in required,
                    description=lowered.description,
                    read_only=self._extensions.flag(merged, "readOnly"),
                    write_only=self._extensions.flag(merged, "writeOnly"),
                    deprecated=self._extensions.flag(merged, "deprecated"),
                    replaced_by=self._extensions.get(merged, "x-replaced-by"),
                    since=self._extensions.get(merged, "x-since"),
                    unconfirmed=self._extensions.get(merged, "x-unconfirmed"),
                )
            )
            lowered.description = ""

    def _required(self, layers: Layers, properties: dict[str, Any]) -> set[str]:
        required = set()
        for node in (node for node in layers.nodes if "required" in node):
            at, names = node.where("required"), node["required"]
            if not isinstance(names, Sequence):
                self._extensions.complain(at, "required must be a list", "list the names there")
                continue
            required |= set(map(str, names))
            for name in set(map(str, names)) - properties.keys():
                hint = did_you_mean(name, properties) or "describe it under properties"
                self._extensions.complain(at, f"'{name}' is required but not a property", hint)
        return required

    def _subtypes(self, layers: Layers, spent: frozenset[int]) -> Sequence | None:
        """For a base with a discriminator and no ``oneOf``: the schemas that inherit from it."""
        base = next((node for node in layers.whole if "discriminator" in node), None)
        if base is None or spent or base.keys() & {"oneOf", "anyOf"}:
            return None
        if self._heirs is None:
            self._heirs = {}
            for node in self._declared:
                for parent in flatten(self._files, [node], node.at).nodes[:-1]:
                    self._heirs.setdefault(id(parent), []).append(node)
        discriminator = self._files.get(base, "discriminator", Mapping) or Mapping(base.at)
        mapped = unions.mapped_tags(self._files, discriminator, self._components).values()
        heirs = {id(node): node for node in (*self._heirs.get(id(base), ()), *mapped, base)}
        variants = Sequence(base.at)
        for node in heirs.values():
            variants.add(node, node.at)
        return variants if len(variants) > 1 else None

    def _union(self, base: Layers, nodes: Sequence, hint: str, spent: frozenset[int]) -> Schema:
        is_plain = not any(node.keys() & OBJECT_KEYS for node in base.nodes)
        listed = any(nodes is node.get(key) for node in base.nodes for key in ("oneOf", "anyOf"))
        name = self._own_name(base)
        lowered = []
        for number, (node, at) in enumerate(zip(nodes, nodes.item_at, strict=True), 1):
            own = flatten(self._files, [node], at)
            typed = own.shape or own.values("type") or own.values("enum") or own.values("const")
            if is_plain and own.shape or "null" in own.values("type") or is_plain and not typed:
                layers, left = own, frozenset[int]()
            else:
                layers, left = flatten(self._files, [*base.nodes, node], at), spent
                layers.names |= own.names
            suffix = self._own_name(own) if own.shape else None
            label = f"{name or hint}{suffix or (f'Option{number}' if len(nodes) > 1 else '')}"
            lowered.append((own, self._lower(layers, label, left)))
        discriminator = base.keywords().get("discriminator")
        if isinstance(discriminator, Mapping) and text_of(discriminator, "propertyName"):
            schema = self._tagged(discriminator, lowered)
        else:
            schema = unions.simplest([variant for _, variant in lowered])
        if schema.kind == "union" and any(nodes is node for node in base.values("anyOf")):
            schema.overlapping = sum(variant.kind == "ref" for variant in schema.variants) > 1
        if schema.kind == "union" and listed and name not in self.objects:
            schema.name = name or schema.name
        return schema

    def _tagged(self, discriminator: Mapping, lowered: list[tuple[Layers, Schema]]) -> Schema:
        tag = text_of(discriminator, "propertyName")
        kept = [(own, variant) for own, variant in lowered if variant.wire != ["null"]]
        schema = Schema(kind="union", tag=tag, nullable=len(kept) < len(lowered))
        schema.variants = [variant for _, variant in kept]
        for value, node in unions.mapped_tags(self._files, discriminator, self._components).items():
            shape = flatten(self._files, [node], node.at).shape
            index = next((i for i, (own, _) in enumerate(kept) if own.shape == shape), None)
            if index is None:
                message = f"the mapping of '{value}' is not one of the variants"
                self._extensions.complain(discriminator.at, message, "add it to oneOf")
            else:
                schema.tags[value] = index
        written = {id(node): name for name, node in self._components.items()}
        allowed = [
            [*v.tags] if v.tag == tag else unions.own_tags(self._files, own, tag) for own, v in kept
        ]
        for index, (own, _) in enumerate(kept):
            others = {value for i, values in enumerate(allowed) if i != index for value in values}
            values = [value for value in allowed[index] if value not in others]
            if not values and index not in schema.tags.values():
                names = (written.get(id(n)) or own.names.get(id(n)) for n in reversed(own.whole))
                values = list(filter(None, names))[:1]
            for value in values:
                schema.tags.setdefault(value, index)
        if not kept:
            return unions.null()
        if not schema.tags:
            schema.tag = None
        return schema

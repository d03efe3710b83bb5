"""Our ``x-`` keys: where each may stand, and their values checked and typed."""

from collections.abc import Iterator
from typing import Any, TypeVar

import msgspec

from clearspec.runtime.model import Erratum, Location, Node
from clearspec.runtime.text import did_you_mean
from clearspec.spec.source.conformance import conforms, json_schema
from clearspec.spec.source.files import Files
from clearspec.spec.source.located_tree import Mapping, Sequence, plain

N = TypeVar("N", bound=Node)

_MEMBER = ("x-since", "x-replaced-by")
PLACES = {
    "a document": ("x-api", "x-errata"),
    "a server": ("x-environment", "x-token-url", "x-unconfirmed"),
    "a security scheme": ("x-client-id", "x-token-seconds", "x-unconfirmed"),
    "an operation": (
        *("x-manual", "x-errata", "x-rows", "x-result", "x-paging", "x-window", "x-wait"),
        *("x-exclusive", "x-availability", "x-feeds", "x-effects", "x-token-call", "x-replaced-by"),
    ),
    "a request body": ("x-arguments",),
    "a parameter": ("x-filter", "x-codes", *_MEMBER),
    "a schema": ("x-date-pattern", "x-meanings", "x-errata", *_MEMBER),
    "a path": (),
    "a response": (),
    "a media type": (),
}
_ALL = {key for keys in PLACES.values() for key in keys}
# Other tools' keys, which a spec of ours may carry for them.
_FOREIGN = ("x-codeSamples", "x-logo", "x-tagGroups", "x-internal", "x-displayName")
_NAME_MAPS = (
    *("properties", "patternProperties", "schemas", "$defs", "definitions", "parameters"),
    *("headers", "responses", "requestBodies", "securitySchemes", "scopes", "x-meanings"),
)
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_DATA = ("example", "value", "default", "const", "enum")


class Extensions:
    """Reads the extensions of one API. In someone else's document there are none."""

    def __init__(self, files: Files, ours: bool) -> None:
        self.files = files
        self.ours = ours
        self._values: dict[tuple[Location, str], Any] = {}

    def complain(self, at: Location | None, message: str, hint: str) -> None:
        """A fault that does no harm: an error in our specs, a warning in someone else's."""
        problems = self.files.problems
        (problems.slip if self.ours else problems.warning)(at, message, hint)

    def flag(self, node: Mapping, key: str, default: bool = False) -> bool:
        """A key of OpenAPI's that is true or false. Quoted, or in YAML 1.1, it is read as meant."""
        value = node.get(key)
        if value is None or isinstance(value, bool):
            return default if value is None else value
        meant = _FLAGS.get(str(value).lower(), default)
        hint = f"write it bare; it is read as {str(meant).lower()}"
        self.complain(node.where(key), f"{key} must be true or false", hint)
        return meant

    def check_place(self, node: Mapping, place: str) -> None:
        for key in node.keys() & (_ALL - set(PLACES[place])) if self.ours else ():
            homes = " or ".join(name for name, keys in PLACES.items() if key in keys)
            self.complain(node.where(key), f"{key} has no effect on {place}", f"put it on {homes}")

    def get(self, node: Mapping, key: str) -> Any:
        """The value with its ``$ref``s followed, or None if it is absent or wrong."""
        if not self.ours or node.get(key) is None:
            return None
        at = node.where(key)
        if (at, key) not in self._values:
            value = self.files.expand(node[key])
            schema = json_schema("openapi/extensions.json")["properties"][key]
            sound = value is not None and conforms(value, schema, key, at, self.files.problems)
            self._values[at, key] = value if sound else None
        return self._values[at, key]

    def node(self, parent: Mapping, key: str, kind: type[N]) -> N | None:
        value = self.get(parent, key)
        return None if value is None else as_node(value, kind, parent.where(key))

    def nodes(self, parent: Mapping, key: str, kind: type[N]) -> list[N]:
        return [as_node(item, kind, item.at) for item in self.get(parent, key) or ()]

    def errata(self, parent: Mapping) -> list[Erratum]:
        return self.nodes(parent, "x-errata", Erratum)

    def check_tree(self, tree: Any) -> None:
        """Find unknown keys and dangling ``$ref``s, also in parts that nothing uses."""
        for node in _objects(tree, False):
            if "$ref" in node and self.ours:
                self.files.target(node)
            for key in (key for key in node if key.startswith("x-")):
                if self.ours and key not in _ALL and key not in _FOREIGN:
                    hint = did_you_mean(key, sorted(_ALL)) or "docs/writing-specs.md lists ours"
                    self.complain(node.where(key), f"unknown extension {key}", hint)
                elif not self.ours and key in _ALL:
                    hint = "add x-api to the document if it is meant for clearspec"
                    self.complain(node.where(key), f"{key} is not read in this document", hint)


def as_node(value: Mapping, kind: type[N], at: Location, **more: Any) -> N:
    fields = {key.replace("-", "_"): plain(item) for key, item in value.items()}
    node = msgspec.convert(fields | more, kind)
    node.at, node.key_at = at, value.key_at
    return node


def _objects(node: Any, holds_names: bool) -> Iterator[Mapping]:
    """Every mapping whose keys are OpenAPI's, and not a user's names or data."""
    if isinstance(node, Sequence):
        for item in node:
            yield from _objects(item, False)
    elif isinstance(node, Mapping):
        if not holds_names:
            yield node
        for key, item in node.items():
            is_data = key in _DATA or key == "examples" and isinstance(item, Sequence)
            if holds_names or not is_data:
                yield from _objects(item, not holds_names and key in (*_NAME_MAPS, "examples"))

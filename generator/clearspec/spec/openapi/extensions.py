"""Our ``x-`` keys: where each may stand, and their values checked and typed."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from difflib import get_close_matches
from typing import Any, TypeVar

import msgspec

from clearspec.runtime.model import Erratum, Location, Node
from clearspec.runtime.text import did_you_mean
from clearspec.spec.source.conformance import conforms, json_schema
from clearspec.spec.source.files import Files, text_of
from clearspec.spec.source.located_tree import Mapping, Sequence, plain

N = TypeVar("N", bound=Node)
Trail = tuple[str, ...]

PLACEHOLDER = "TODO(audit)"
"""What a drafted text starts with, until a person has written it."""

_MEMBER = ("x-since", "x-replaced-by", "x-unconfirmed")
PLACES = {
    "a document": ("x-api", "x-errata"),
    "a server": ("x-environment", "x-token-url", "x-unconfirmed"),
    "a security scheme": (
        "x-login",
        "x-client-id",
        "x-client-auth",
        "x-token-seconds",
        "x-unconfirmed",
    ),
    "an operation": (
        *("x-manual", "x-errata", "x-rows", "x-result", "x-paging", "x-window", "x-wait"),
        *("x-exclusive", "x-availability", "x-feeds", "x-effects", "x-token-call", "x-replaced-by"),
        *("x-writes", "x-rate-limit", "x-history", "x-parameter-examples", "x-unconfirmed"),
    ),
    "a request body": ("x-arguments",),
    "a parameter": ("x-filter", "x-codes", "x-client-default", *_MEMBER),
    "a schema": ("x-date-pattern", "x-meanings", "x-labels", "x-errata", *_MEMBER),
    "a path": (),
    "a response": (),
    "a media type": (),
}
KNOWN = {key for keys in PLACES.values() for key in keys}
# Other tools' keys, which a spec of ours may carry for them.
_FOREIGN = ("x-codeSamples", "x-logo", "x-tagGroups", "x-internal", "x-displayName")
_NAME_MAPS = (
    *("properties", "patternProperties", "schemas", "$defs", "definitions", "parameters"),
    *("headers", "responses", "requestBodies", "securitySchemes", "scopes", "x-meanings"),
    *("x-labels", "credentials"),
)
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_DATA = ("example", "value", "default", "const", "enum", "x-parameter-examples")


def has_house_rules(document: Mapping, files: Files) -> bool:
    """Whether it is one of our own: OpenAPI 3.1, with an ``x-api`` that no overlay gave it."""
    own = "x-api" in document and document.where("x-api").file not in files.overlays
    return own and text_of(document, "openapi").startswith("3.1")


class Extensions:
    """Reads the extensions of one API.

    They are ``meant`` for us in an overlay, or where the document has ``x-api``. Elsewhere a
    publisher may use the same keys in another sense, so there a fault is only a doubt.
    """

    def __init__(self, files: Files, main: Mapping, *, doubted: bool = False) -> None:
        self.files = files
        self.ours = has_house_rules(main, files)
        self.doubted = doubted
        """Once true, only what is surely meant for us is read."""
        self._declared = "x-api" in main and main.where("x-api").file not in files.overlays
        self._values: dict[tuple[Location, str], Any] = {}

    def meant(self, at: Location | None) -> bool:
        return self._declared or at is not None and at.file in self.files.overlays

    def reads(self, at: Location | None) -> bool:
        return not self.doubted or self.meant(at)

    def fault(self, at: Location | None, message: str, hint: str) -> None:
        """A fault in one of our extensions."""
        if self.meant(at):
            self.files.problems.slip(at, message, hint)
        else:
            self.files.problems.warning(at, message, hint)
            self.doubted = True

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
        for key in node.keys() & (KNOWN - set(PLACES[place])):
            at, problems = node.where(key), self.files.problems
            homes = " or ".join(name for name, keys in PLACES.items() if key in keys)
            report = problems.slip if self.meant(at) else problems.warning
            report(at, f"{key} has no effect on {place}", f"put it on {homes}")

    def get(self, node: Mapping, key: str) -> Any:
        """The value with its ``$ref``s followed, or None if it is absent or wrong."""
        if node.get(key) is None or not self.reads(at := node.where(key)):
            return None
        if (at, key) not in self._values:
            problems, known = self.files.problems, json_schema("openapi/extensions.json")
            schema = known["properties"][key] | {"$defs": known["$defs"]}
            with nullcontext() if self.meant(at) else problems.forgiven():
                value = self.files.expand(node[key])
                sound = value is not None and conforms(value, schema, key, at, problems)
            self.doubted |= not sound and not self.meant(at)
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
        """Find placeholders, unknown keys and dangling ``$ref``s, also in unused parts."""
        for at in _placeholders(tree) if self.ours else ():
            self.complain(at, "this placeholder is still to be written", "use your own words")
        for _, node in keyed_nodes(tree):
            if "$ref" in node and (self.ours or node.where("$ref").file in self.files.overlays):
                self.files.target(node)
            for key in (key for key in node if key.startswith("x-")):
                if key in KNOWN or key in _FOREIGN or not self.meant(at := node.where(key)):
                    continue
                # In someone else's document, any key but a slip for one of ours is another tool's.
                if self.ours or get_close_matches(key, KNOWN, cutoff=0.9):
                    hint = did_you_mean(key, sorted(KNOWN)) or "docs/writing-specs.md lists ours"
                    self.fault(at, f"unknown extension {key}", hint)


def _placeholders(node: Any) -> Iterator[Location]:
    if isinstance(node, Mapping | Sequence):
        places = map(node.where, node) if isinstance(node, Mapping) else node.item_at
        items = node.values() if isinstance(node, Mapping) else node
        for item, at in zip(items, places, strict=True):
            is_one = isinstance(item, str) and item.startswith(PLACEHOLDER)
            yield from [at] if is_one else _placeholders(item)


def as_node(value: Mapping, kind: type[N], at: Location, **more: Any) -> N:
    fields = {key.replace("-", "_"): plain(item) for key, item in value.items()}
    node = msgspec.convert(fields | more, kind)
    node.at, node.key_at = at, value.key_at
    return node


def keyed_nodes(
    node: Any, is_opaque: Callable[[str], bool] = lambda key: False, trail: Trail = ()
) -> Iterator[tuple[Trail, Mapping]]:
    """Every mapping whose keys are OpenAPI's, and not a user's names or data."""
    if isinstance(node, Sequence):
        for index, item in enumerate(node):
            yield from keyed_nodes(item, is_opaque, (*trail, str(index)))
    elif isinstance(node, Mapping):
        yield trail, node
        for key, item in node.items():
            if key in _DATA or key == "examples" and isinstance(item, Sequence) or is_opaque(key):
                continue
            if key in (*_NAME_MAPS, "examples") and isinstance(item, Mapping):
                for name, named in item.items():
                    yield from keyed_nodes(named, is_opaque, (*trail, key, name))
            else:
                yield from keyed_nodes(item, is_opaque, (*trail, key))

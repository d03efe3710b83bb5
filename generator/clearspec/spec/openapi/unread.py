"""The parts of a document that the model does not hold, so that a change in them can be told."""

from collections.abc import Iterable, Iterator
from typing import Any

from clearspec.runtime.model import Node
from clearspec.spec.openapi.extensions import KNOWN, keyed_nodes
from clearspec.spec.source.located_tree import plain

_KEYS = (
    *("links", "variables", "allowReserved", "allowEmptyValue", "bearerFormat", "xml"),
    *("externalDocs", "externalValue", "contact", "license", "termsOfService"),
    *("jsonSchemaDialect", "$schema", "$id", "$dynamicRef"),
)
_READ = ("x-webhooks", "x-extensible-enum")


class Unread(Node, kw_only=True):
    key: str
    holder: str
    """The keys that lead to it in its file."""
    value: Any


def unread_parts(trees: Iterable[Any]) -> Iterator[Unread]:
    """Also whether each union is ``oneOf`` or ``anyOf``, under the key ``union``."""
    for tree in trees:
        for trail, node in keyed_nodes(tree, is_opaque=_is_unread):
            holder = ".".join(trail)
            for key in filter(_is_unread, node):
                yield Unread(at=node.where(key), key=key, holder=holder, value=plain(node[key]))
            if kinds := [key for key in ("oneOf", "anyOf") if key in node]:
                yield Unread(at=node.where(kinds[0]), key="union", holder=holder, value=kinds)


def _is_unread(key: str) -> bool:
    return key in _KEYS or key.startswith("x-") and key not in KNOWN and key not in _READ

"""Keywords that limit a value although no client checks them, kept so that a change shows."""

from typing import Any

from clearspec.spec.openapi.schema_layers import UNION_KEYS, Layers
from clearspec.spec.source.files import Files, text_of
from clearspec.spec.source.located_tree import Mapping, Sequence, plain

_KEYS = (
    *("not", "if", "then", "else", "prefixItems", "contains", "minContains", "maxContains"),
    *("propertyNames", "patternProperties", "dependentSchemas", "dependentRequired"),
    *("minProperties", "maxProperties", "unevaluatedProperties", "unevaluatedItems"),
    *("contentEncoding", "contentMediaType", "contentSchema", "x-extensible-enum"),
)
_PROSE = ("description", "title", "example", "examples", "$comment")
_NAME_MAPS = ("properties", "patternProperties", "dependentSchemas", "dependentRequired")
_UNORDERED = (
    "required",
    "enum",
    "type",
    "allOf",
    "dependentRequired",
    "x-extensible-enum",
    *UNION_KEYS,
)
_MAX_FOLLOWED = 50


def unenforced(files: Files, layers: Layers, *more: str) -> dict[str, Any]:
    """Each such keyword, and those in ``more``, with its value from every layer that has it."""
    found: dict[str, Any] = {"false": [True]} if layers.impossible else {}
    for node in layers.nodes:
        for key in (key for key in (*_KEYS, *more) if key in node):
            found.setdefault(key, []).append(_meaning(files, node[key], key, []))
    return {key: sorted(values, key=repr) for key, values in found.items()}


def _meaning(files: Files, node: Any, key: str, followed: list[str]) -> Any:
    """Without prose, order or ``$ref``s."""
    if isinstance(node, Sequence):
        items = [_meaning(files, item, "", followed) for item in node]
        return sorted(items, key=repr) if key in _UNORDERED else items
    if not isinstance(node, Mapping) or key in ("const", "default"):
        return plain(node)
    if key in _NAME_MAPS:
        inner = key if key in _UNORDERED else ""
        return {name: _meaning(files, node[name], inner, followed) for name in sorted(node)}
    if ref := text_of(node, "$ref"):
        if ref in followed or len(followed) >= _MAX_FOLLOWED:
            return {"$ref": ref.rpartition("/")[2]}
        followed.append(ref)
        return _meaning(files, files.follow(node), key, followed)
    kept = (name for name in sorted(node) if name not in _PROSE and not name.startswith("x-"))
    return {name: _meaning(files, node[name], name, followed) for name in kept}

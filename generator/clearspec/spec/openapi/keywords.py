"""A schema's types, values and bounds, gathered from all its layers."""

import re
import warnings
from decimal import Decimal
from typing import Any

from clearspec.runtime.model import Kind, Schema
from clearspec.runtime.text import did_you_mean
from clearspec.runtime.wire.dates import is_pattern
from clearspec.runtime.wire.exactjson import as_text, type_of
from clearspec.runtime.wire.tolerant_decoding import NUMBER, json_types
from clearspec.spec.openapi.extensions import Extensions
from clearspec.spec.openapi.schema_layers import OBJECT_KEYS, Layers
from clearspec.spec.source.files import text_of
from clearspec.spec.source.located_tree import Mapping, Sequence, plain

TYPES = ("string", "integer", "number", "boolean", "array", "object", "null")

_HUGE = 10**400
_BOUNDS = {
    "minimum": ("minimum", max),
    "maximum": ("maximum", min),
    "exclusiveMinimum": ("exclusive_minimum", max),
    "exclusiveMaximum": ("exclusive_maximum", min),
    "multipleOf": ("multiple_of", max),
}
_SIZES = {
    "minLength": ("min_length", max),
    "maxLength": ("max_length", min),
    "minItems": ("min_items", max),
    "maxItems": ("max_items", min),
}
LIMITS = (*_BOUNDS, *_SIZES)
_READ = {
    *("$ref", "$anchor", "$comment", "$defs", "allOf", "oneOf", "anyOf", "discriminator", "type"),
    *("format", "enum", "const", "default", "example", "examples", "title", "description"),
    *("items", "pattern", "uniqueItems", "readOnly", "writeOnly", "deprecated", "externalDocs"),
    *("contentMediaType", "contentEncoding", *OBJECT_KEYS, *_BOUNDS, *_SIZES),
}
_UNCHECKED = {
    *("not", "if", "then", "else", "prefixItems", "contains", "propertyNames", "dependentSchemas"),
    *("dependentRequired", "minProperties", "maxProperties", "unevaluatedProperties"),
}
_KINDS: dict[str, Kind] = {"integer": "integer", "number": "decimal", "boolean": "boolean"}
_FORMATS: dict[str, Kind] = {"date": "date", "date-time": "datetime", "binary": "binary"}


def check_keywords(node: Mapping, extensions: Extensions) -> None:
    extensions.check_place(node, "a schema")
    for key in node.keys() - _READ if extensions.ours else ():
        if key in _UNCHECKED:
            message = f"'{key}' is not enforced by the client or the mock"
            extensions.files.problems.warning(node.where(key), message)
        elif not key.startswith("x-"):
            fallback = 'add "null" to type' if key == "nullable" else "quote text that has a comma"
            hint = did_you_mean(key, sorted(_READ)) or fallback
            extensions.complain(node.where(key), f"'{key}' is not a schema keyword", hint)


def declared_types(layers: Layers, extensions: Extensions) -> list[str] | None:
    """The JSON types that every layer allows, or None where none says."""
    result: list[str] | None = None
    for node in (node for node in layers.nodes if "type" in node):
        written = node["type"] if isinstance(node["type"], Sequence) else [node["type"]]
        types = ["null" if name is None else str(name) for name in written]
        if unknown := [name for name in types if name not in TYPES]:
            hint = did_you_mean(unknown[0], TYPES) or f"the types are {', '.join(TYPES)}"
            extensions.complain(node.where("type"), f"unknown type '{unknown[0]}'", hint)
            continue
        both = [t for t in types if result is None or t in result]
        if result and {"integer", "number"} <= {*types, *result} and not both:
            both = ["integer"]
        if not both:
            message = f"type {' or '.join(types)} contradicts the {' or '.join(result or ())} above"
            extensions.complain(node.where("type"), message, "the later one is used")
        result = both or types
    return result


def guessed_types(layers: Layers) -> list[str]:
    """For a schema without ``type``."""
    keywords = layers.keywords()
    if keywords.keys() & (OBJECT_KEYS - {"required"}):
        return ["object"]
    if "items" in keywords or "prefixItems" in keywords:
        return ["array"]
    if "contentMediaType" in keywords or keywords.get("format") == "binary":
        return ["string"]
    values = keywords.get("enum", [keywords["const"]] if "const" in keywords else [])
    return list(dict.fromkeys(map(type_of, values))) if isinstance(values, list) else []


def is_one_scalar(types: list[str], keywords: Mapping) -> bool:
    """Whether several JSON types are spellings of one Python type, and not a union."""
    spellings = set(types) <= {"string", "integer", "number"}
    mixed = keywords.get("format") in ("code", "decimal", "integer")
    return spellings and (mixed or "string" not in types)


def scalar(types: list[str], layers: Layers, extensions: Extensions) -> Schema:
    keywords = layers.keywords()
    form = text_of(keywords, "format") or None
    patterns = extensions.get(keywords, "x-date-pattern") or []
    patterns = [patterns] if isinstance(patterns, str) else list(patterns)
    for pattern in (pattern for pattern in patterns if not is_pattern(pattern)):
        hint = "write it with yyyy, MM and dd, and perhaps HH, mm and ss"
        extensions.fault(keywords.where("x-date-pattern"), f"bad pattern '{pattern}'", hint)
    patterns = list(filter(is_pattern, patterns))
    schema = Schema(kind=_kind(types, form, patterns, keywords), wire=types, format=form)
    schema.date_patterns = patterns
    schema.meanings = plain(extensions.get(keywords, "x-meanings") or {})
    schema.labels = plain(extensions.get(keywords, "x-labels") or {})
    schema.enum = _enum(schema, layers, extensions)
    schema.pattern = _pattern(keywords, extensions)
    for key, codes in (("x-meanings", schema.meanings), ("x-labels", schema.labels)):
        for code in codes.keys() - set(map(as_text, schema.enum or schema.meanings or codes)):
            message = (
                f"{key} has '{code}', which is not in {'the enum' if schema.enum else 'x-meanings'}"
            )
            extensions.fault(keywords.where(key), message, "add it there or remove it")
    return schema


def _kind(types: list[str], form: str | None, patterns: list[str], keywords: Mapping) -> Kind:
    if "string" not in types:
        return "decimal" if "number" in types else _KINDS[types[0]]
    if patterns:
        return "datetime" if any("HH" in pattern for pattern in patterns) else "date"
    if form == "decimal" or form == "integer" and len(types) > 1:
        return "decimal" if form == "decimal" else "integer"
    media_type = text_of(keywords, "contentMediaType")
    if media_type and "contentEncoding" not in keywords and not re.search("^text|json", media_type):
        return "binary"
    return _FORMATS.get(form or "", "string")


def _enum(schema: Schema, layers: Layers, extensions: Extensions) -> list[Any] | None:
    result = None
    for node in layers.nodes:
        key = "const" if "const" in node else "enum"
        written = [node[key]] if key == "const" else extensions.files.get(node, key, Sequence)
        if not written:
            continue
        values = []
        for index, value in enumerate(written):
            if type_of(value) in json_types(schema):
                values.append(value)
            elif value is not None and not is_union_member(value, layers):
                message = f"{key} value {as_text(plain(value))} is not {' or '.join(schema.wire)}"
                extensions.complain(node.where(key), message, "quote a code made of digits")
                spelt = getattr(written, "spelling", {}).get(index)
                if (repaired := _repair(value, spelt, schema)) is not None:
                    values.append(repaired)
        both = [value for value in values if result is None or value in result]
        result = list(dict.fromkeys(both or values)) or None
    return result


def is_union_member(value: Any, layers: Layers) -> bool:
    """Whether an enum value belongs to another of the schema's several types."""
    written = layers.keywords().get("type")
    return written is None or isinstance(written, list) and type_of(value) in written


def _repair(value: Any, spelt: str | None, schema: Schema) -> Any:
    if isinstance(value, Mapping | Sequence):
        return None
    if "string" in schema.wire:
        return spelt or as_text(value)
    if schema.kind == "boolean":
        return {"true": True, "false": False}.get(str(value).lower())
    if not NUMBER.fullmatch(str(value)):
        return None
    return int(value) if str(value).isdigit() else Decimal(value)


def _pattern(keywords: Mapping, extensions: Extensions) -> str | None:
    pattern = text_of(keywords, "pattern")
    # Read as it stands, an anchor beside a slash would refuse every value.
    if (inner := re.fullmatch(r"/(\^.*|.*[^\\]\$)/([gimu]*)", pattern, re.S)) is not None:
        message = "this pattern is between slashes, as in JavaScript; it is read without them"
        extensions.files.problems.warning(keywords.where("pattern"), message, "remove them")
        pattern = "(?i)" * ("i" in inner[2]) + inner[1]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            re.compile(pattern)
    except (re.error, Warning, RecursionError, OverflowError) as error:
        message = f"the pattern is not enforced, as Python cannot read it: {error}"
        extensions.complain(keywords.where("pattern"), message, "use common regex syntax")
        return None
    return pattern or None


def annotate(schema: Schema, layers: Layers, extensions: Extensions) -> None:
    """Add the bounds, the default and the examples."""
    keywords = layers.keywords()
    for key in keywords.keys() & (_BOUNDS.keys() | _SIZES.keys()):
        name, tightest = _BOUNDS.get(key) or _SIZES[key]
        found = [value for value in layers.values(key) if not isinstance(value, bool)]
        numbers = [v for v in found if isinstance(v, int | Decimal) and -_HUGE < v < _HUGE]
        if len(numbers) < len(found):
            extensions.complain(keywords.where(key), f"{key} must be a number", "unquote it")
        if numbers:
            setattr(schema, name, (int if key in _SIZES else Decimal)(tightest(numbers)))
    # OpenAPI 3.0 has these two as flags.
    if keywords.get("exclusiveMinimum") is True:
        schema.exclusive_minimum, schema.minimum = schema.minimum, None
    if keywords.get("exclusiveMaximum") is True:
        schema.exclusive_maximum, schema.maximum = schema.maximum, None
    schema.unique_items = extensions.flag(keywords, "uniqueItems")
    schema.default = plain(keywords.get("default"))
    examples = keywords.get("examples")
    schema.examples = plain(examples) if isinstance(examples, Sequence) else []
    if keywords.get("example") is not None:
        schema.examples.append(plain(keywords["example"]))

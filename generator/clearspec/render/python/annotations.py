"""Schemas as the type annotations of a client's methods."""

from clearspec.render.source import literal
from clearspec.runtime.model import Schema
from clearspec.runtime.wire.decoding import literal_values

_RESULTS = {
    "any": "Any",
    "boolean": "bool",
    "integer": "int",
    "decimal": "Decimal",
    "string": "str",
    "date": "date",
    "datetime": "datetime",
    "binary": "bytes",
}
_ARGUMENTS = _RESULTS | {"decimal": "Decimal | int", "binary": "bytes | Upload"}


def result_type(schema: Schema, prefix: str = "models.") -> str:
    return either(*_parts(schema, prefix, False))


def argument_type(schema: Schema) -> str:
    """Wider than a result's: any sequence, and a dict by wire names in place of a model."""
    return either(*argument_parts(schema))


def argument_parts(schema: Schema) -> list[str]:
    return _parts(schema, "models.", True)


def either(*types: str) -> str:
    unique = sorted(dict.fromkeys(types), key=lambda name: name == "None")
    return "Any" if "Any" in unique else " | ".join(unique)


def _parts(schema: Schema, prefix: str, argument: bool) -> list[str]:
    if schema.kind == "ref":
        parts = [f"{prefix}{schema.name}", *(["Mapping[str, Any]"] * argument)]
    elif schema.kind == "union":
        parts = [part for variant in schema.variants for part in _parts(variant, prefix, argument)]
    elif schema.items:
        item = either(*_parts(schema.items, prefix, argument))
        sequence, mapping = ("Sequence", "Mapping") if argument else ("list", "dict")
        parts = [f"{sequence}[{item}]" if schema.kind == "array" else f"{mapping}[str, {item}]"]
    elif values := literal_values(schema):
        parts = [f"Literal{literal(values)}"]
    else:
        parts = (_ARGUMENTS if argument else _RESULTS)[schema.kind].split(" | ")
    return parts + ["None"] * schema.nullable

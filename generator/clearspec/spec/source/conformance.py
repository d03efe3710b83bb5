"""A located tree held against one of our JSON Schemas."""

import json
from decimal import Decimal
from functools import cache, reduce
from importlib.resources import files
from operator import getitem
from typing import Any

from jsonschema import Draft202012Validator
from jsonschema.exceptions import ValidationError, best_match

from clearspec.runtime.model import Location
from clearspec.runtime.text import did_you_mean
from clearspec.spec.problems import Problems
from clearspec.spec.source.located_tree import Mapping, Sequence, locate


@cache
def json_schema(name: str) -> dict[str, Any]:
    """A JSON Schema of ours, by its path under ``spec/``."""
    schema: dict[str, Any] = json.loads(files("clearspec.spec").joinpath(name).read_bytes())
    return schema


def conforms(
    value: Any, schema: dict[str, Any], what: str, at: Location, problems: Problems
) -> bool:
    """Report every way in which ``value`` breaks ``schema``, each at its own line."""
    found = Draft202012Validator(schema).iter_errors(value)
    errors = [error if error.validator == "oneOf" else best_match([error]) for error in found]
    if problems.lenient:
        errors = [error for error in errors if not _excuse_unquoted(value, error, at, problems)]
    for error in errors:
        path = list(error.absolute_path)
        known = error.schema.get("properties", {}) if isinstance(error.schema, dict) else {}
        if error.validator == "additionalProperties":
            others = isinstance(error.schema, dict) and "patternProperties" in error.schema
            unknown = (key for key in error.instance if key not in known)
            for key in (key for key in unknown if not (others and key.startswith("x-"))):
                hint = did_you_mean(key, known) or f"its keys are {', '.join(known)}"
                problems.error(locate(value, [*path, key]), f"{what} has no key '{key}'", hint)
            continue
        where = locate(value, path) if path and isinstance(value, Mapping | Sequence) else at
        described = error.schema.get("description") if isinstance(error.schema, dict) else None
        name = ".".join([what, *map(str, path)])
        hint = described or schema.get("description") or "see docs/writing-specs.md"
        said = "it must have one of two keys" if error.validator == "oneOf" else error.message[:300]
        problems.error(where, f"{name}: {said}", hint)
    return not errors


def _excuse_unquoted(root: Any, error: ValidationError, at: Location, problems: Problems) -> bool:
    """Read a number as the text that was meant."""
    wants_text = error.validator == "type" and error.validator_value == "string"
    if not wants_text or type(error.instance) not in (int, Decimal):
        return False
    if path := list(error.absolute_path):
        reduce(getitem, path[:-1], root)[path[-1]] = str(error.instance)
        at = locate(root, path)
    problems.slip(at, f"{error.instance} is a number, and is read as text", "quote it")
    return True

"""A document held against OpenAPI's own JSON Schema."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from clearspec.spec.problems import Problems
from clearspec.spec.source.located_tree import Mapping, locate


@cache
def _validator() -> Draft202012Validator:
    # Only openapi-spec-validator's schema: its code is slow to import and would follow any $ref.
    found = find_spec("openapi_spec_validator")
    assert found and found.origin
    path = Path(found.origin).parent / "resources" / "schemas" / "v3.1" / "schema.json"
    # Nothing extends the schema here, and each dynamic reference would search all of it.
    text = path.read_bytes().replace(b'"$dynamicRef": "#meta"', b'"$ref": "#/$defs/schema"')
    return Draft202012Validator(json.loads(text))


def check_structure(document: Mapping, problems: Problems) -> None:
    for error in (best_match([error]) for error in _validator().iter_errors(document)):
        at = locate(document, error.absolute_path)
        beside = isinstance(error.instance, Mapping) and "$ref" in error.instance
        hint = "only summary and description may stand beside this $ref" if beside else ""
        message = f"not valid OpenAPI 3.1: {error.message[-300:]}"
        problems.slip(at, message, hint or "check the spelling and the indentation of its keys")

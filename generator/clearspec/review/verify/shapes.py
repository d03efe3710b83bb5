"""A schema for values that the spec does not describe. It holds their types, never a value."""

import re
from typing import Any

from clearspec.runtime.wire.dates import RFC_3339, parse_pattern
from clearspec.runtime.wire.exactjson import type_of

NOTE = "Seen in a reply and not in the manual."

_SPELLINGS = (
    *("yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss", "yyyy-MM-ddTHH:mm:ss", "yyyy-MM-dd HH:mm"),
    *("dd/MM/yyyy", "dd/MM/yyyy HH:mm:ss", "yyyy/MM/dd", "dd-MM-yyyy"),
)
# A field's name, as against a key that is data, such as an account, a code or a person.
_NAME = re.compile(r"_?[A-Z]*[a-z][A-Za-z_]*[0-9]{0,2}[A-Za-z_]*", re.ASCII)
_ACRONYM = re.compile(r"[A-Z]{2,5}")


def spelling(text: str) -> str | None:
    """The date pattern that a text is written in, if any."""
    for pattern in _SPELLINGS:
        try:
            parse_pattern(text, [pattern])
        except ValueError:
            continue
        return pattern
    return None


def read_together(patterns: list[str]) -> list[str]:
    """Each date pattern once. Two of one shape would take a day for a month without a word."""
    patterns = list(dict.fromkeys(patterns))
    if len({re.sub(r"[yMd]", "0", pattern) for pattern in patterns}) < len(patterns):
        raise LookupError("a date in the old format could be misread in the new one")
    return patterns


def shape_of(values: list[Any], ours: bool, nulls: bool) -> dict[str, Any]:
    """``ours`` allows our extensions, and ``nulls`` the type null of OpenAPI 3.1."""
    # A whole number in a sample is no promise: amounts often are.
    types = sorted({type_of(value).replace("integer", "number") for value in values} - {"null"})
    if not types:
        return {}
    has_null = any(value is None for value in values)
    written = [*types, *["null"] * (has_null and nulls)]
    if len(written) > 1 and not nulls:
        return {}
    shape: dict[str, Any] = {"type": written[0] if len(written) == 1 else written}
    if has_null and not nulls:
        shape["nullable"] = True
    if types == ["string"]:
        shape |= _dates([value for value in values if value is not None], ours)
    if "array" in types:
        items = [item for value in values if isinstance(value, list) for item in value]
        shape["items"] = shape_of(items, ours, nulls)
    if "object" in types:
        shape |= _members([value for value in values if isinstance(value, dict)], ours, nulls)
    return shape


def _dates(texts: list[str], ours: bool) -> dict[str, Any]:
    if all(RFC_3339.fullmatch(text) for text in texts):
        return {"format": "date-time"}
    patterns = {spelling(text) for text in set(texts)}
    if patterns == {"yyyy-MM-dd"}:
        return {"format": "date"}
    return {"x-date-pattern": sorted(map(str, patterns))} if ours and all(patterns) else {}


def _members(objects: list[dict[str, Any]], ours: bool, nulls: bool) -> dict[str, Any]:
    members: dict[str, list[Any]] = {}
    for each in objects:
        for key, value in each.items():
            members.setdefault(key, []).append(value)
    others = [key for key in members if not _NAME.fullmatch(key)]
    # Among names, `ID` is one too; by themselves, such keys are codes.
    if others and (len(others) * 2 >= len(members) or not all(map(_ACRONYM.fullmatch, others))):
        values = [value for group in members.values() for value in group]
        return {"additionalProperties": shape_of(values, ours, nulls)}
    shapes = {k: shape_of(v, ours, nulls) | {"description": NOTE} for k, v in members.items()}
    return {"properties": shapes} if shapes else {}

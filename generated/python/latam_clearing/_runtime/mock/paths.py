"""Reading and setting the value at a path of parsed JSON.

The examples are shared, so nothing is ever changed: each function gives a copy.
"""

from typing import Any

from ..model import Api, Schema, join_path, split_path
from ..wire.encoding import Encoder
from ..wire.records import pick
from .parameters import ANY, alternatives
from .samples import Sampler


def flattened(value: Any) -> list[Any]:
    """What lists hold, however deep they nest, without nulls."""
    if isinstance(value, list):
        return [leaf for item in value for leaf in flattened(item)]
    return [] if value is None else [value]


def pick_all(value: Any, path: str) -> list[Any]:
    """Everything at a path that may go through lists."""
    found = [value]
    for name in split_path(path):
        found = [parent.get(name) for parent in flattened(found) if isinstance(parent, dict)]
    return [each for each in found if each is not None]


def put(value: Any, path: str, item: Any) -> Any:
    return _put(value, split_path(path), item)


def _put(value: Any, names: list[str], item: Any) -> Any:
    if not names:
        return item
    parent = value if isinstance(value, dict) else {}
    return parent | {names[0]: _put(parent.get(names[0]), names[1:], item)}


def without(value: Any, path: str) -> Any:
    *parents, last = split_path(path)
    parent = pick(value, join_path(parents))
    if not isinstance(parent, dict):
        return value
    return _put(value, parents, {name: item for name, item in parent.items() if name != last})


def place(api: Api, value: Any, schema: Schema, path: str, item: Any) -> Any:
    """Like ``put``, but into every item of a list, and what is missing on the way is made valid."""
    names = split_path(path)
    if not names or isinstance(pick(value, join_path(names[:-1])), dict):
        return _put(value, names, item)
    shapes = alternatives(api, schema)
    if not isinstance(value, dict | list):
        value = _owner_of(api, shapes, path)
    if isinstance(value, list):
        items = next((shape.items for shape in shapes if shape.kind == "array"), None)
        return [place(api, each, items or ANY, path, item) for each in value or [None]]
    inner = Schema(kind="union", variants=api.schemas_at(schema, join_path(names[:1])))
    return value | {names[0]: place(api, value.get(names[0]), inner, join_path(names[1:]), item)}


def _owner_of(api: Api, shapes: list[Schema], path: str) -> Any:
    """The least value in which the path can stand, still without it."""
    found = (s for deep in (False, True) for s in shapes if api.schemas_at(s, path, in_lists=deep))
    shape, sampler = next(found, ANY), Sampler(api)
    if shape.kind == "array":
        return []
    others = (field for field in shape.fields if field.name != split_path(path)[0])
    return {f.name: sampler.value(f.schema) for f in others if f.required and not f.write_only}


def in_wire_form(api: Api, value: Any, owner: Schema, path: str) -> Any:
    """The value as the field at that path spells it, or None if the field cannot hold it."""
    readings = [value, [value]] if isinstance(value, dict | list) else [value, str(value), [value]]
    # A path that no schema describes is in an open row, which takes anything.
    for schema in api.schemas_at(owner, path, in_lists=True) or [ANY]:
        for reading in readings:
            encoder = Encoder(api)
            wire = encoder.encode(reading, schema)
            if not encoder.faults:
                return wire
    return None

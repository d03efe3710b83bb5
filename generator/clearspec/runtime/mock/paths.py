"""Setting the value at a dotted path of parsed JSON."""

from typing import Any

from ..model import Api, Schema, split_path
from ..wire.encoding import Encoder


def put(value: Any, path: str, item: Any) -> Any:
    """A copy with the item in place. The examples are shared, so nothing is ever changed."""
    names = split_path(path)
    if not names:
        return item
    parent = value if isinstance(value, dict) else {}
    return parent | {names[0]: put(parent.get(names[0]), ".".join(names[1:]) or ".", item)}


def in_wire_form(api: Api, value: Any, owner: Schema, path: str) -> Any:
    """The value as the field at that path spells it, or None if the field cannot hold it."""
    for schema in api.schemas_at(owner, path):
        for reading in (value, str(value), [value]):
            encoder = Encoder(api)
            wire = encoder.encode(reading, schema)
            if not encoder.faults:
                return wire
    return None

"""``api.json``: the model as a package carries it, laid out for review.

A parameter or a field is one line. With a line for each key, most lines would be alike, and
git's diff would show a new operation as edits to its neighbours.
"""

from typing import Any

import msgspec

from clearspec.runtime.model import Api, Body, Content, Example, Node, Operation, Response, Schema
from clearspec.runtime.wire.exactjson import dumps

_OPENED = (Api, Operation, Body, Response, Content, Example)
_SHORT = 100


def render_model_file(api: Api) -> str:
    return _layout(unlocated(api), "") + "\n"


def unlocated(value: Any) -> Any:
    if isinstance(value, Node):
        names = (name for name in value.__struct_fields__ if name not in ("at", "key_at"))
        parts = {name: unlocated(getattr(value, name)) for name in names}
        return msgspec.structs.replace(value, at=None, key_at=None, **parts)
    if isinstance(value, dict):
        return {key: unlocated(item) for key, item in value.items()}
    return [unlocated(item) for item in value] if isinstance(value, list) else value


def _layout(value: Any, margin: str) -> str:
    line = msgspec.json.format(dumps(value), indent=0).decode()
    if isinstance(value, Node):
        is_class = isinstance(value, Schema) and value.kind == "object"
        if not (is_class or isinstance(value, _OPENED) and len(line) > _SHORT):
            return line
        # Only the keys that are not at their defaults.
        value = {
            key: getattr(value, key)
            for key in msgspec.json.decode(line, type=dict[str, msgspec.Raw])
        }
    elif not isinstance(value, dict | list) or len(line) <= _SHORT:
        return line
    inner = margin + " "
    if isinstance(value, dict):
        items = [f"{dumps(key).decode()}: {_layout(item, inner)}" for key, item in value.items()]
    else:
        items = [_layout(item, inner) for item in value]
    return f"{line[0]}\n{inner}" + f",\n{inner}".join(items) + f"\n{margin}{line[-1]}"

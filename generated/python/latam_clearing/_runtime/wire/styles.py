"""Parameters in OpenAPI's styles. Values come in their wire form."""

from typing import Any
from urllib.parse import quote

from ..model import Parameter
from .exactjson import as_text, dumps
from .records import Upload

DELIMITERS = {"spaceDelimited": "%20", "pipeDelimited": "|"}


def _escape(value: Any, safe: str = "") -> str:
    if isinstance(value, Upload):
        value = value.content
    if isinstance(value, bytes):
        return quote(value, safe=safe)
    return quote("" if value is None else as_text(value), safe=safe)


def _items(value: Any, explode: bool, safe: str = "") -> list[str]:
    if isinstance(value, dict):
        pairs = [(_escape(key, safe), _escape(item, safe)) for key, item in value.items()]
        if explode:
            return [f"{key}={item}" for key, item in pairs]
        return [part for pair in pairs for part in pair]
    return [_escape(item, safe) for item in (value if isinstance(value, list) else [value])]


def _content(parameter: Parameter, value: Any) -> Any:
    return dumps(value).decode() if parameter.style == "json" else value


def path_segment(parameter: Parameter, value: Any) -> str:
    value = _content(parameter, value)
    items = _items(value, parameter.explode)
    if parameter.style == "label":
        return "." + ("." if parameter.explode else ",").join(items)
    if parameter.style != "matrix":
        return ",".join(items)
    name = _escape(parameter.name)
    if not parameter.explode:
        return f";{name}={','.join(items)}"
    return "".join(f";{item}" if isinstance(value, dict) else f";{name}={item}" for item in items)


def query_parts(parameter: Parameter, value: Any) -> list[str]:
    """Escaped ``name=value`` texts. Slashes and colons stay readable, as RFC 3986 allows."""
    return form_parts(
        parameter.name, _content(parameter, value), parameter.style, parameter.explode
    )


def form_parts(name: str, value: Any, style: str = "form", explode: bool = True) -> list[str]:
    if style == "deepObject" and isinstance(value, dict | list):
        members = value.items() if isinstance(value, dict) else enumerate(value)
        parts = (form_parts(f"{name}[{key}]", item, style) for key, item in members)
        return [part for group in parts for part in group]
    if explode and isinstance(value, dict):
        return [part for key, item in value.items() for part in _repeated(key, item)]
    if explode:
        return _repeated(name, value)
    items = _items(value, False, "/:")
    return [f"{_escape(name)}={DELIMITERS.get(style, ',').join(items)}"] if items else []


def _repeated(name: str, value: Any) -> list[str]:
    items = value if isinstance(value, list) else [value]
    return [f"{_escape(name)}={_escape(item, '/:')}" for item in items]


def header_value(parameter: Parameter, value: Any) -> str:
    value = _content(parameter, value)
    if isinstance(value, dict):
        joint = "=" if parameter.explode else ","
        return ",".join(f"{key}{joint}{as_text(item)}" for key, item in value.items())
    return ",".join(as_text(item) for item in (value if isinstance(value, list) else [value]))

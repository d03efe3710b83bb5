"""A request body's wire form to bytes, in the media type that its operation takes."""

import re
from typing import Any

import httpx2

from ..model import Content
from .exactjson import as_text, dumps
from .records import Upload
from .styles import form_parts

_ANY_FILE = "application/octet-stream"
_CHARSET = re.compile(r"""charset="?([\w-]+)""", re.I)
_XML_CHARSET = re.compile(r"""<\?xml[^>]*encoding=["']([\w-]+)""")
_ONE_TYPE = re.compile(r"[\w.+-]+/[\w.+-]+(; ?[\w-]+=[\w-]+)*", re.ASCII)


def serialise(value: Any, content: Content) -> tuple[bytes, str]:
    """The bytes, and their Content-Type. Raises UnicodeError for text that its charset lacks."""
    media_type, rules = content.media_type, content.field_encodings
    if content.encoding == "json":
        return dumps(value), "application/json" if "*" in media_type else media_type
    if content.encoding == "form":
        fields = {name: item for name, item in value.items() if item is not None}
        parts = (_form_field(name, item, rules.get(name, {})) for name, item in fields.items())
        return "&".join(part for group in parts for part in group).encode(), media_type
    if content.encoding == "multipart":
        return _multipart(value, rules)
    if isinstance(value, Upload):
        return value.content, value.media_type if "*" in media_type else media_type
    data = value if isinstance(value, bytes) else _encoded(as_text(value), media_type)
    return data, _ANY_FILE if "*" in media_type else media_type


def _encoded(text: str, media_type: str) -> bytes:
    declared = _CHARSET.search(media_type) or _XML_CHARSET.match(text)
    try:
        return text.encode(declared[1] if declared else "utf-8")
    except LookupError:
        return text.encode()


def _form_field(name: str, item: Any, rule: dict[str, Any]) -> list[str]:
    if rule.keys() & {"style", "explode"}:
        style = str(rule.get("style", "form"))
        return form_parts(name, item, style, rule.get("explode", style == "form") is True)
    if "json" in str(rule.get("contentType")) and isinstance(item, dict | list):
        return form_parts(name, as_text(item))
    is_flat = isinstance(item, list) and not any(isinstance(each, dict | list) for each in item)
    return form_parts(name, item, "form" if is_flat else "deepObject")


def _multipart(value: dict[str, Any], rules: dict[str, dict[str, Any]]) -> tuple[bytes, str]:
    parts = []
    for name, items in value.items():
        written = str(rules.get(name, {}).get("contentType"))
        media_type = written if _ONE_TYPE.fullmatch(written) else None
        each = items if isinstance(items, list) else [items]
        if "json" in (media_type or "") and not any(isinstance(i, bytes | Upload) for i in each):
            each = [items]
        parts += [(name, _part(name, item, media_type)) for item in each if item is not None]
    if not parts:
        return b"--empty--\r\n", "multipart/form-data; boundary=empty"
    # Only httpx2's encoder is wanted here; this request is never sent.
    request = httpx2.Request("POST", "http://localhost", files=parts)
    return request.read(), request.headers["Content-Type"]


def _part(name: str, item: Any, media_type: str | None) -> tuple[str | None, bytes, str | None]:
    if isinstance(item, bytes):
        item = Upload(item, name)
    if isinstance(item, Upload):
        own = item.media_type != _ANY_FILE
        return item.filename, item.content, item.media_type if own else media_type or _ANY_FILE
    if isinstance(item, dict | list):
        return None, dumps(item), media_type if "json" in (media_type or "") else "application/json"
    return None, as_text(item).encode(), media_type

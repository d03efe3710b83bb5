"""A request body's wire form to bytes, in the media type that its operation takes."""

from typing import Any

import httpx2

from .exactjson import as_text, dumps
from .model import Content
from .records import Upload
from .styles import form_parts


def serialise(value: Any, content: Content) -> tuple[bytes, str]:
    """The bytes, and their Content-Type."""
    media_type = content.media_type
    if content.encoding == "json":
        return dumps(value), "application/json" if "*" in media_type else media_type
    if content.encoding == "form":
        fields = {name: item for name, item in value.items() if item is not None}
        parts = (form_parts(name, item, "deepObject") for name, item in fields.items())
        return "&".join(part for group in parts for part in group).encode(), media_type
    if content.encoding == "multipart":
        return _multipart(value)
    if isinstance(value, Upload):
        return value.content, value.media_type if "*" in media_type else media_type
    data = value if isinstance(value, bytes) else as_text(value).encode()
    return data, "application/octet-stream" if "*" in media_type else media_type


def _multipart(value: dict[str, Any]) -> tuple[bytes, str]:
    parts = [
        (name, _part(name, item))
        for name, items in value.items()
        for item in (items if isinstance(items, list) else [items])
        if item is not None
    ]
    if not parts:
        return b"--empty--\r\n", "multipart/form-data; boundary=empty"
    # Only httpx2's encoder is wanted here; this request is never sent.
    request = httpx2.Request("POST", "http://localhost", files=parts)
    return request.read(), request.headers["Content-Type"]


def _part(name: str, item: Any) -> tuple[str | None, bytes, str | None]:
    if isinstance(item, bytes):
        item = Upload(item, name)
    if isinstance(item, Upload):
        return item.filename, item.content, item.media_type
    if isinstance(item, dict | list):
        return None, dumps(item), "application/json"
    return None, as_text(item).encode(), None

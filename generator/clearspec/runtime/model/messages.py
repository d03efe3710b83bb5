"""What an operation sends and what comes back."""

from __future__ import annotations

from typing import Any, Literal

from .provenance import Example, Node
from .schemas import Field, Member, Schema

Place = Literal["path", "query", "header", "cookie"]
Encoding = Literal["json", "form", "multipart", "text", "binary"]


class Filter(Node, kw_only=True):
    """The row field that a parameter selects on. The mock applies it."""

    field: str = ""
    """Empty for the day of a report whose rows do not carry it."""
    match: Literal["equals", "from", "to", "day", "positive"] = "equals"


class Parameter(Member, kw_only=True):
    place: Place
    style: str = "form"
    """An OpenAPI style, or ``json`` for a parameter with JSON ``content``."""
    explode: bool = True
    example: Any = None
    filter: Filter | None = None
    codes: dict[str, str] = {}
    """The server's error code when the parameter is ``missing`` or ``invalid``."""
    client_default: Any = None
    """What the client sends when the caller gives nothing."""

    @property
    def needed(self) -> bool:
        return self.client_default is None and (self.place == "path" or super().needed)

    @property
    def key(self) -> str:
        return f"{self.place}:{self.name}"


class Content(Node, kw_only=True):
    media_type: str
    encoding: Encoding
    schema: Schema
    examples: list[Example] = []
    declared: Schema | None = None
    """The spec's schema, where the client leaves the content as text or bytes."""
    field_encodings: dict[str, dict[str, Any]] = {}


class Body(Node, kw_only=True):
    content: Content
    required: bool = False
    description: str = ""
    arguments: str | None = None
    """The path of the object whose fields are taken as keyword arguments."""
    others: list[Content] = []
    """The media types that a caller may choose in place of ``content``."""


class Response(Node, kw_only=True):
    status: str
    """``200``, ``4XX`` or ``default``."""
    description: str = ""
    content: Content | None = None
    others: list[Content] = []
    headers: list[Field] = []

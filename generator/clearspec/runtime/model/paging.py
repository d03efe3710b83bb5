"""The ways in which a server hands out a list in parts.

A name that stands for something to send is that of a parameter, or else a path in the body.
"""

from typing import Any

from .provenance import Node


class CursorPaging(Node, kw_only=True, tag="cursor", tag_field="style"):
    parameter: str
    next: list[str] = []
    next_header: str | None = None
    done: list[str] = []
    more: list[str] = []
    """The reverse of ``done``."""
    count: list[str] = []
    size: str | None = None


class LinkPaging(Node, kw_only=True, tag="link", tag_field="style"):
    next: list[str] = []
    """Where the next page's address may be. Without any, it is in the Link header."""
    size: str | None = None


class PositionPaging(Node, kw_only=True, tag_field="style"):
    """Pages that are asked for by their place, which moves when the rows change."""

    size: str | None = None
    default_size: int | None = None
    first: int = 0
    """The first page's number, or the first row's offset."""
    total: str | None = None
    switch: dict[str, Any] = {}
    """Parameters that turn paging on."""
    last: str | None = None
    stable: bool = False
    """The server promises that the rows keep their places during a pull."""
    mock: dict[str, list[str]] = {}
    """Further figures of a page (``pages``, ``offset``...), with the paths that the mock fills."""


class NumberedPaging(PositionPaging, kw_only=True, tag="numbered"):
    page: str
    number: str | None = None


class OffsetPaging(PositionPaging, kw_only=True, tag="offset"):
    offset: str


Paging = CursorPaging | LinkPaging | NumberedPaging | OffsetPaging

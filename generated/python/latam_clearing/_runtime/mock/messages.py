"""What the mock receives and what it answers, apart from any way of carrying them."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any
from urllib.parse import unquote_plus

JSON = "application/json"
HEADER_NAME = re.compile(r"[-!#$%&'*+.^_`|~0-9A-Za-z]+")


@dataclass
class Received:
    """One request, with what the mock made of it."""

    method: str
    target: str
    """The path and the query, still escaped."""
    headers: dict[str, str] = field(default_factory=dict, repr=False)
    """By their names in lower case."""
    content: bytes = field(default=b"", repr=False)
    sender: Hashable = field(default=None, repr=False)
    """The connection that it came on or, in process, the thread or the task."""
    api: str | None = None
    operation: str | None = None
    """None for a token request, and for an address that no operation has."""
    parameters: dict[str, Any] = field(default_factory=dict)
    """As JSON values, by wire name."""
    body: Any = field(default=None, repr=False)
    status: int | None = None
    fault: str | None = None
    applied: bool = False
    """It is a write, and was carried out."""
    scheme: str = field(default="http", repr=False)

    @property
    def origin(self) -> str:
        """The mock's address, as the caller knows it."""
        return f"{self.scheme}://{self.headers.get('host', 'localhost')}"

    @property
    def path(self) -> str:
        return self.target.partition("?")[0]

    @property
    def cookies(self) -> Fields:
        return split_fields(self.headers.get("cookie", ""), ";")


@dataclass
class Question:
    """A request that has been read, and held against its operation."""

    request: Received
    query: Fields
    values: dict[str, Any]
    """Its parameters, by ``Parameter.key``."""
    body: Any


@dataclass
class Answer:
    status: int
    content: bytes | Iterable[bytes] = b""
    """A huge reply is made as it is sent."""
    media_type: str | None = JSON
    headers: dict[str, str] = field(default_factory=dict)
    size: int = 0
    """About how many bytes a streamed reply has."""
    cut: float | None = None
    """The share of the reply that is sent before the connection is closed."""
    reset: bool = False

    @property
    def all_headers(self) -> dict[str, str]:
        return self.headers | ({"Content-Type": self.media_type} if self.media_type else {})

    @property
    def chunks(self) -> Iterable[bytes]:
        return [self.content] if isinstance(self.content, bytes) else self.content

    def cut_short(self, head: bytes = b"") -> Iterator[bytes]:
        """The bytes that get out before the cut, which can fall in a status line and headers."""
        size = len(self.content) if isinstance(self.content, bytes) else self.size
        left = int((len(head) + size) * (self.cut or 0))
        for chunk in chain([head], self.chunks):
            yield chunk[:left]
            if (left := left - len(chunk)) <= 0:
                return


@dataclass
class Delayed:
    seconds: float
    finish: Callable[[], Answer]
    """To be called after the wait, even if the client has gone."""


class RefusalError(Exception):
    """A request that the mock turns down."""

    def __init__(
        self,
        status: int,
        reason: str,
        *,
        when: str | None = None,
        code: str | None = None,
        headers: dict[str, str] | None = None,
    ) -> None:
        """The spec's own error is found by ``code``, or by the mistake that ``when`` names."""
        super().__init__(reason)
        self.status, self.reason, self.when, self.code = status, reason, when, code
        self.headers = headers or {}


Fields = dict[str, list[str]]
"""Each name with its values, which stay escaped: an escaped comma does not split a list."""


def split_fields(text: str, separator: str = "&") -> Fields:
    fields: Fields = {}
    for pair in filter(None, text.split(separator)):
        name, _, value = pair.strip().partition("=")
        fields.setdefault(unquote_plus(name), []).append(value)
    return fields


def first_field(fields: Fields, name: str) -> str:
    return unquote_plus(fields[name][0]) if name in fields else ""

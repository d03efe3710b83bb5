"""An operation, with what our extensions say of it."""

from __future__ import annotations

from typing import Any

from .messages import Body, Content, Parameter, Response
from .paging import Paging
from .provenance import Erratum, Node
from .schemas import Schema

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
REDIRECTS = ("301", "302", "303", "307", "308", "3XX")


class Window(Node, kw_only=True):
    """A range of days, both ends included, that the server only takes in parts."""

    start: str
    end: str
    days: int
    """How many days the client asks for at a time."""
    max_days: int | None = None
    """The server's limit, where it is known."""


class Wait(Node, kw_only=True):
    """A method that polls this operation until its rows hold the ``until`` values."""

    method: str
    until: dict[str, Any]
    key: str
    ignore: list[str] = []
    """Values of ``key`` that are waited for only when the caller names them."""
    interval: int = 30
    description: str = ""


class Availability(Node, kw_only=True):
    text: str
    after: str | None = None
    """The operation, with a ``wait``, that tells when this one's data is final."""
    audience: list[str] = []
    products: list[str] = []
    private: bool | None = None


class Effect(Node, kw_only=True):
    """The row that a write adds to a list operation of the mock."""

    operation: str
    row: dict[str, str]
    """Each row path with its source: ``body.PATH``, ``reply.PATH``, or ``reply`` for all of it."""
    values: dict[str, Any] = {}
    """Row paths whose value is always the same."""


class Feed(Node, kw_only=True):
    """A row field whose value is a parameter of another operation."""

    field: str
    operation: str
    parameter: str


class RateLimit(Node, kw_only=True):
    """At most so many requests in so many seconds, evenly spaced."""

    requests: int
    seconds: int = 1
    unconfirmed: str | None = None

    @property
    def spacing(self) -> float:
        return self.seconds / self.requests


class Operation(Node, kw_only=True):
    id: str
    python_name: str
    method: str
    path: str
    summary: str = ""
    description: str = ""
    tags: list[str] = []
    parameters: list[Parameter] = []
    body: Body | None = None
    responses: list[Response] = []
    security: list[dict[str, list[str]]] = []
    """Alternatives, each naming schemes with their scopes. Empty means open to all."""
    servers: list[str] = []
    """Addresses of its own, which the client does not use."""
    deprecated: bool = False
    replaced_by: str | None = None
    rows: list[str] = []
    """Where a list operation's rows may be."""
    row: Schema | None = None
    result: str | None = None
    """The part of the reply that a method returns, when not the whole."""
    paging: Paging | None = None
    window: Window | None = None
    wait: Wait | None = None
    exclusive: list[list[str]] = []
    availability: Availability | None = None
    effects: list[Effect] = []
    feeds: list[Feed] = []
    history: str | None = None
    """The operation that gives this one's rows for past days."""
    rate_limit: RateLimit | None = None
    """Its own, which holds beside the API's."""
    declared_writes: bool | None = None
    """``x-writes``, where the spec does not leave it to the HTTP method."""
    callbacks: dict[str, Operation] = {}
    """The calls that the server makes back. The ``path`` of each is its address expression."""
    section: str | None = None
    manual_title: str | None = None
    """What the manual calls it, in the manual's language."""
    legacy_files: list[str] = []
    """The files that carried this data before there was an API."""
    unconfirmed: str | None = None
    page: int | None = None
    since: str | None = None
    errata: list[Erratum] = []

    @property
    def writes(self) -> bool:
        declared = self.declared_writes
        return self.method not in SAFE_METHODS if declared is None else declared

    @property
    def redirects(self) -> list[Response]:
        return [r for r in self.responses if r.status in REDIRECTS]

    @property
    def successes(self) -> list[Response]:
        declared = [r for r in self.responses if r.status.startswith("2")]
        return declared or self.redirects or [r for r in self.responses if r.status == "default"]

    @property
    def reply(self) -> Content | None:
        """The content of the first success that has one."""
        return next((r.content for r in self.successes if r.content), None)

    def parameter(self, name: str) -> Parameter | None:
        return next((p for p in self.parameters if name in (p.name, p.key)), None)

    def response(self, status: int) -> Response | None:
        by_status = {response.status: response for response in self.responses}
        for key in (str(status), f"{status // 100}XX"):
            if key in by_status:
                return by_status[key]
        if status // 100 == 2 and self.successes:
            return self.successes[0]
        return by_status.get("default")

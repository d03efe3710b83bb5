"""The typed model of an API.

The generator builds it from the specs and writes it into each package as ``api.json``, so the
client, the command, the mock and the exports all read the very description that was linted.
A *path* here is a dotted list of wire names, such as ``meta.bookmark``; ``.`` is the value itself.
"""

from __future__ import annotations

from decimal import Decimal
from typing import Any, Literal

from .provenance import Erratum as Erratum
from .provenance import Example as Example
from .provenance import Location as Location
from .provenance import Node as Node

Kind = Literal[
    "any",
    "boolean",
    "integer",
    "decimal",
    "string",
    "date",
    "datetime",
    "binary",
    "array",
    "map",
    "object",
    "ref",
    "union",
]
Place = Literal["path", "query", "header", "cookie"]
Encoding = Literal["json", "form", "multipart", "text", "binary"]

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")


class Schema(Node, kw_only=True):
    """A value's type, with ``$ref`` and ``allOf`` already resolved.

    Every object is named and stands once, in ``Api.schemas``; its users hold a ``ref`` to it.
    """

    kind: Kind
    wire: list[str] = []
    """The JSON types that a scalar arrives as. It is written as the first."""
    nullable: bool = False
    name: str | None = None
    """The class name of an object or a ref, or the alias of a named union."""
    description: str = ""
    format: str | None = None
    enum: list[Any] | None = None
    meanings: dict[str, str] = {}
    date_patterns: list[str] = []
    """Spellings such as ``dd/MM/yyyy``, written as the first. Empty means RFC 3339."""
    default: Any = None
    examples: list[Any] = []
    minimum: Decimal | None = None
    maximum: Decimal | None = None
    exclusive_minimum: Decimal | None = None
    exclusive_maximum: Decimal | None = None
    multiple_of: Decimal | None = None
    min_length: int | None = None
    max_length: int | None = None
    pattern: str | None = None
    min_items: int | None = None
    max_items: int | None = None
    unique_items: bool = False
    unenforced: dict[str, Any] = {}
    """Keywords that only ``diff`` reads, such as ``not`` and ``maxProperties``."""
    items: Schema | None = None
    """An array's items, a map's values, or the further properties that an object declares."""
    fields: list[Field] = []
    closed: bool = False
    """``additionalProperties: false``."""
    variants: list[Schema] = []
    tag: str | None = None
    """The property that tells a union's variants apart."""
    tags: dict[str, int] = {}
    """Each value of ``tag``, with the index of its variant."""
    overlapping: bool = False
    """``anyOf``: one object may have the fields of several variants."""
    errata: list[Erratum] = []

    def field(self, name: str) -> Field | None:
        return next((field for field in self.fields if field.name == name), None)

    def parts(self) -> list[Schema]:
        """Itself, and the items and variants within it. Refs are not followed."""
        inner = filter(None, [self.items, *self.variants])
        return [self, *(part for schema in inner for part in schema.parts())]


class Member(Node, kw_only=True):
    """What fields and parameters have in common."""

    name: str
    python_name: str
    schema: Schema
    required: bool = False
    description: str = ""
    deprecated: bool = False
    replaced_by: str | None = None
    since: str | None = None
    """The manual's version that added it."""

    @property
    def needed(self) -> bool:
        """Whether a request must have it. What is being withdrawn may be left out."""
        return self.required and not self.deprecated

    @property
    def fixed(self) -> Any:
        """The one value that a required member can have, which the client fills in; else None."""
        values = self.schema.enum
        if self.required and values and len(values) == 1 and not self.schema.nullable:
            return values[0]
        return None


class Field(Member, kw_only=True):
    read_only: bool = False
    write_only: bool = False


class Filter(Node, kw_only=True):
    """The row field that a parameter selects on. The mock applies it."""

    field: str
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

    @property
    def needed(self) -> bool:
        return self.place == "path" or super().needed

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
    other_media_types: list[str] = []
    others: list[Content] = []
    """Those media types in full. The client does not use them."""


class Response(Node, kw_only=True):
    status: str
    """``200``, ``4XX`` or ``default``."""
    description: str = ""
    content: Content | None = None
    other_media_types: list[str] = []
    others: list[Content] = []
    headers: list[Field] = []


class CursorPaging(Node, kw_only=True, tag="cursor", tag_field="style"):
    parameter: str
    next: list[str]
    done: list[str] = []
    count: list[str] = []
    size: str | None = None


class NumberedPaging(Node, kw_only=True, tag="numbered", tag_field="style"):
    """Pages counted from zero."""

    page: str
    size: str
    default_size: int
    total: str
    switch: dict[str, Any] = {}
    """Parameters that turn paging on."""
    last: str | None = None
    number: str | None = None
    mock: dict[str, list[str]] = {}
    """Further figures of a page (``pages``, ``offset``...), with the paths that the mock fills."""


class Window(Node, kw_only=True):
    """A range of days, both ends included, that the server only takes in parts."""

    start: str
    end: str
    max_days: int
    days: int
    """How many days the client asks for at a time."""


class Wait(Node, kw_only=True):
    """A method that polls this operation until its rows hold the ``until`` values."""

    method: str
    until: dict[str, Any]
    key: str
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
    """Each row path with its source: ``body.PATH`` or ``reply.PATH``."""


class Feed(Node, kw_only=True):
    """A row field whose value is a parameter of another operation."""

    field: str
    operation: str
    parameter: str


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
    paging: CursorPaging | NumberedPaging | None = None
    window: Window | None = None
    wait: Wait | None = None
    exclusive: list[list[str]] = []
    availability: Availability | None = None
    effects: list[Effect] = []
    feeds: list[Feed] = []
    section: str | None = None
    page: int | None = None
    since: str | None = None
    errata: list[Erratum] = []

    @property
    def writes(self) -> bool:
        return self.method not in SAFE_METHODS

    @property
    def successes(self) -> list[Response]:
        declared = [r for r in self.responses if r.status.startswith("2")]
        return declared or [r for r in self.responses if r.status == "default"]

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


class Server(Node, kw_only=True):
    environment: str
    url: str
    description: str = ""
    token_url: str | None = None
    unconfirmed: str | None = None


class SecurityScheme(Node, kw_only=True):
    name: str
    kind: Literal["oauth2", "bearer", "basic", "api_key"]
    description: str = ""
    grant: Literal["client_credentials", "password"] | None = None
    """How the client gets a token by itself. Without one, the user brings the token."""
    token_url: str | None = None
    scopes: dict[str, str] = {}
    client_id: str | None = None
    token_seconds: int = 3600
    place: Place = "header"
    parameter: str = "Authorization"
    protocol: dict[str, str] = {}
    """The type, the HTTP scheme and each flow's addresses, as the spec has them."""
    unconfirmed: str | None = None


class Failure(Node, kw_only=True):
    """A reply that is an error whatever its HTTP status."""

    when: dict[str, Any]
    message: str
    code: str | None = None
    out_of_service: bool = False
    example: Any = None
    unconfirmed: str | None = None


class ErrorCode(Node, kw_only=True):
    code: str
    status: int
    meaning: str
    message: str = ""
    when: str | None = None
    """The mistake for which the mock gives this code."""


class Manual(Node, kw_only=True):
    title: str
    version: str
    date: str = ""


class Api(Node, kw_only=True):
    name: str
    python_name: str
    title: str
    version: str
    credentials: str
    """The prefix of the environment variables that hold credentials."""
    description: str = ""
    manual: Manual | None = None
    servers: list[Server] = []
    relative_servers: list[str] = []
    webhooks: dict[str, Node] = {}
    security: dict[str, SecurityScheme] = {}
    failures: list[Failure] = []
    codes: list[ErrorCode] = []
    errata: list[Erratum] = []
    operations: dict[str, Operation] = {}
    token_call: Operation | None = None
    """Described for readers and other languages; the client calls it by itself."""
    schemas: dict[str, Schema] = {}

    def resolve(self, schema: Schema) -> Schema:
        """The object behind a ref; any other schema as it is."""
        return self.schemas[schema.name] if schema.kind == "ref" and schema.name else schema

    def schemas_at(self, schema: Schema, path: str) -> list[Schema]:
        """Every schema that a path can lead to, looking through unions."""
        found = self._alternatives(schema)
        for name in split_path(path):
            fields = [self.resolve(parent).field(name) for parent in found]
            found = [s for field in fields if field for s in self._alternatives(field.schema)]
        return found

    def _alternatives(self, schema: Schema) -> list[Schema]:
        if schema.kind != "union":
            return [schema]
        return [s for variant in schema.variants for s in self._alternatives(variant)]


def split_path(path: str) -> list[str]:
    return [] if path == "." else path.split(".")

"""A whole API."""

from datetime import date, datetime
from typing import Any

from ..errors import ConfigurationError
from .access import SecurityScheme, Server
from .operations import Operation, RateLimit
from .paths import split_path
from .provenance import Erratum, Node
from .schemas import Schema


class Failure(Node, kw_only=True):
    """A reply that is an error whatever its HTTP status."""

    message: str
    when: dict[str, Any] = {}
    """It has failed if all these paths hold their values."""
    unless: dict[str, Any] = {}
    """Or else: it has failed unless all these do."""
    detail: str | None = None
    """The path of more words from the server, to follow its message."""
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
    passing: bool = False
    """It goes away by itself, so a read is tried again as after a 503."""


class Manual(Node, kw_only=True):
    title: str
    version: str
    date: str = ""
    acknowledged: dict[str, str] = {}
    """The audit's findings in this edition that need no edit, each by its id with the reason."""


class Api(Node, kw_only=True):
    name: str
    python_name: str
    title: str
    version: str
    credentials: str
    """The prefix of the environment variables that hold credentials."""
    description: str = ""
    manual: Manual | None = None
    sources: list[str] = []
    """Where the facts come from, beside or in place of a manual."""
    undocumented: list[str] = []
    """Methods that are known to exist, and that no source describes."""
    timezone: str | None = None
    """The IANA zone in which the house counts its days."""
    rate_limit: RateLimit | None = None
    """Shared by all its operations."""
    servers: list[Server] = []
    relative_servers: list[str] = []
    webhooks: dict[str, Operation] = {}
    """The calls that the server makes to its users. The ``path`` of each is its name."""
    security: dict[str, SecurityScheme] = {}
    failures: list[Failure] = []
    codes: list[ErrorCode] = []
    errata: list[Erratum] = []
    operations: dict[str, Operation] = {}
    token_call: Operation | None = None
    """Described for readers and other languages; the client calls it by itself."""
    schemas: dict[str, Schema] = {}

    def today(self) -> date:
        """The house's own day; the machine's where the spec names no zone."""
        from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

        try:
            return datetime.now(ZoneInfo(self.timezone) if self.timezone else None).date()
        except ZoneInfoNotFoundError:
            advice = "pip install tzdata"
            raise ConfigurationError(
                f"the zone {self.timezone} is unknown here: {advice}"
            ) from None

    def resolve(self, schema: Schema) -> Schema:
        """The object behind a ref; any other schema as it is."""
        return self.schemas[schema.name] if schema.kind == "ref" and schema.name else schema

    def schemas_at(self, schema: Schema, path: str, *, in_lists: bool = False) -> list[Schema]:
        """Every schema that a path can lead to, looking through unions and, if asked, lists."""
        found = self._alternatives(schema)
        for name in split_path(path):
            found = [s for parent in found for s in self.items_of(parent)] if in_lists else found
            fields = [self.resolve(parent).field(name) for parent in found]
            found = [s for field in fields if field for s in self._alternatives(field.schema)]
        return found

    def items_of(self, schema: Schema) -> list[Schema]:
        """What lists hold, however deep they nest; any other schema as it is."""
        if schema.kind != "array" or not schema.items:
            return [schema]
        return [s for item in self._alternatives(schema.items) for s in self.items_of(item)]

    def _alternatives(self, schema: Schema) -> list[Schema]:
        if schema.kind != "union":
            return [schema]
        return [s for variant in schema.variants for s in self._alternatives(variant)]

"""The types of values, and the fields of objects."""

from __future__ import annotations

from decimal import Decimal
from typing import Any, Literal

from .provenance import Erratum, Node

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
    labels: dict[str, str] = {}
    """Codes with the manual's own words for them."""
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
    unconfirmed: str | None = None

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

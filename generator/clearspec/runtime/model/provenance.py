"""What every part of the model has in common: its place in the specs, errata and examples."""

from __future__ import annotations

from typing import Any, Literal

from msgspec import Struct


class Location(Struct, frozen=True, order=True):
    file: str
    line: int
    column: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


class Node(Struct, kw_only=True, omit_defaults=True):
    at: Location | None = None
    """Where the spec says this. Left out of ``api.json``, so moving lines changes no output."""
    key_at: dict[str, Location] | None = None
    """Where single keys stand, by their names in the spec. Left out likewise."""


class Erratum(Node, kw_only=True):
    says: str
    chose: str
    why: str
    names: list[str] = []
    """Names or addresses that the manual prints and the spec leaves out, or the reverse."""
    only_in: Literal["table", "example", "address", "spec"] | None = None
    """Where those names stand. Anywhere else, the audit still reports them."""


class Example(Node, kw_only=True):
    name: str
    value: Any
    summary: str = ""

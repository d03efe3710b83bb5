"""What the reader finds in a manual."""

from dataclasses import dataclass, field
from typing import Literal

from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.wording import Side

Part = Literal["table", "example", "address"]


@dataclass(slots=True)
class Mention:
    """The name of a field or a parameter, as printed."""

    name: str
    part: Part
    index: int
    """Its line's place among the tidied lines."""
    side: Side | None = None
    within: tuple[str, ...] = ()
    """The objects around it, outermost first, as far as the manual shows them soundly."""
    rest: str = ""
    """What follows the name in its row, to the row's end; or a key's value, if it is a scalar."""
    printed: str = ""
    """The row's whole first cell, if lines have cut it."""
    span: range = range(0)
    """The lines of its row. Empty for the objects that a dotted name leads through."""
    head: str = ""
    """Its table's head row."""
    doubtful: bool = False
    """It may be a word of a description. It can confirm a name, but never report one."""
    garbled: bool = False
    """The lines around it have rows run together, so any of its letters may be misread."""
    at_top: bool = False
    """It is a key of a sound example's outermost object."""


@dataclass(slots=True)
class Address:
    text: str
    index: int
    method: str | None = None
    declared: bool = False
    """A method, a label or `curl` says that it is an endpoint."""
    in_prose: bool = False
    in_command: bool = False
    segments: list[str] = field(default_factory=list)
    query: dict[str, str] = field(default_factory=dict)


@dataclass
class Reading:
    lines: list[Line]
    addresses: list[Address]
    mentions: list[Mention]
    """From tables and examples, in the manual's order."""
    keyed: dict[int, str]
    """The lines of examples that hold a key."""

"""What a comparison finds, as data."""

from dataclasses import dataclass, field
from typing import Literal

from clearspec.runtime.model import Location

Level = Literal["breaking", "warning", "info"]
Scope = Literal["wire", "python", "prose", "unread"]
"""What a change touches. A rulebook's inputs and results count as its wire."""

BREAKING: Level = "breaking"
WARNING: Level = "warning"
INFO: Level = "info"
LEVELS = (BREAKING, WARNING, INFO)


@dataclass(frozen=True)
class Rule:
    id: str
    level: Level
    scope: Scope
    about: str
    topic: str
    """The first line of its module's docstring."""


@dataclass(frozen=True, order=True)
class Reached:
    """An operation of an API, or a rule of a rulebook."""

    api: str
    id: str
    request: str = ""
    page: int | None = field(default=None, compare=False)
    """Where its manual has it."""


@dataclass
class Change:
    rule: str
    level: Level
    scope: Scope
    message: str
    at: Location
    side: Literal["old", "new"]
    """Which side ``at`` is in: what was removed has a line only in the old one."""
    near: Location | None
    """The nearest line in the new side."""
    subjects: list[str] = field(default_factory=list)
    """Several where the changed lines are shared."""
    operations: list[Reached] = field(default_factory=list)
    python: list[str] = field(default_factory=list)
    """What a change on the wire also breaks for Python callers."""
    details: list[str] = field(default_factory=list)
    """Further lines, such as the fields of a new operation."""

    @property
    def is_judged(self) -> bool:
        return self.scope in ("wire", "python")

    @property
    def breaks_python(self) -> bool:
        return self.scope == "python" or bool(self.python)

"""Gathers what the checks find, and tells each change once with all that it reaches."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar

from clearspec.review.diff.changes import INFO, LEVELS, Change, Reached
from clearspec.review.diff.checks import Checks
from clearspec.review.diff.rules.prose import PROSE
from clearspec.runtime.model import Location, Node

N = TypeVar("N", bound=Node)
Anchor = tuple[str, Location | None]


@dataclass(eq=False)
class Reach:
    """Operations, directly or through the schemas that hold this one."""

    operations: Iterable[Reached] = ()
    holders: list[Reach] = field(default_factory=list)


@dataclass(frozen=True)
class Place:
    subject: str
    reach: Reach
    near: Location | None = None
    direction: str = ""
    textual: bool = False
    """Whether values travel as text, as in a URL, a header or a form."""
    anchor: Anchor | None = None
    """The field, parameter or reply concerned, by which a Python break finds its cause."""
    details: tuple[str, ...] = ()

    def of(self, old: Node | None, new: Node | None, subject: str) -> Place:
        """The place of a member of this one."""
        anchor = ("new", new.at) if new else ("old", old.at if old else None)
        near = (new.at if new else None) or self.near
        return replace(self, subject=subject, near=near, anchor=anchor)


class Findings:
    def __init__(self) -> None:
        self._found: list[tuple[Change, Place]] = []

    def check(self, checks: Checks[N], old: N | None, new: N | None, place: Place) -> None:
        node = new or old
        for rule, keys, message in checks.run(old, new, place.direction):
            assert node
            lines = node.key_at or {}
            own = next((lines[key] for key in keys if key in lines), node.at)
            at = own or place.near or Location("?", 1)
            gone = new is None and own is not None
            near = place.near if gone else at
            side: Literal["old", "new"] = "old" if gone else "new"
            change = Change(rule.id, rule.level, rule.scope, message, at, side, near)
            change.details = list(place.details)
            self._found.append((change, place))

    def compare(self, checks: Checks[N], old: N | None, new: N | None, place: Place) -> None:
        """As ``check``, and their prose too."""
        self.check(checks, old, new, place)
        self.prose(old, new, place)

    def prose(self, old: Node | None, new: Node | None, place: Place) -> None:
        self.check(PROSE, old, new, place)

    def changes(self) -> list[Change]:
        merged: dict[tuple[object, ...], tuple[Change, list[Reach]]] = {}
        causes: dict[Anchor, Change] = {}
        for change, place in sorted(self._found, key=lambda found: _rank(found[0])):
            if change.scope == "python" and place.anchor in causes:
                causes[place.anchor].python.append(f"{place.subject}: {change.message}")
                continue
            key = (change.rule, change.side, change.at, change.message)
            change, reaches = merged.setdefault(key, (change, []))
            change.subjects.append(place.subject)
            reaches.append(place.reach)
            if place.anchor and change.scope == "wire" and change.level != INFO:
                causes.setdefault(place.anchor, change)
        for change, reaches in merged.values():
            change.subjects = sorted(set(change.subjects))
            change.python = sorted(set(change.python))
            change.operations = _operations(reaches)
        found = (change for change, _ in merged.values())
        return sorted(found, key=lambda c: (LEVELS.index(c.level), c.at, c.rule, c.message))


def _rank(change: Change) -> tuple[bool, int]:
    return change.scope != "wire", LEVELS.index(change.level)


def _operations(reaches: list[Reach]) -> list[Reached]:
    seen = set(reaches)
    pending = list(seen)
    for reach in pending:
        fresh = set(reach.holders) - seen
        seen |= fresh
        pending += fresh
    return sorted({operation for reach in pending for operation in reach.operations})

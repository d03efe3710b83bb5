"""Fields of the shapes that a spec accepts for a reply, other than the one a section prints.

They must not stand in for a field of the same name that the printed shape lacks.
"""

from collections.abc import Container

from clearspec.review.audit.checks.members import Members, Slot
from clearspec.review.audit.spelling import Names


def in_unprinted_wrappers(
    slots: list[Slot], members: list[Members], printed: Container[str | None]
) -> list[Slot]:
    groups = (group for each in members for group in each.choices())
    rivals = (starts for group in groups if len(starts := {p[0] for p in group if p}) > 1)
    unprinted = {start for starts in rivals for start in starts if start not in printed}
    return [s for s in slots if s.in_wrapper and len(s.path) > 1 and s.holders <= unprinted]


def in_unnamed_variants(slots: list[Slot], words: Names) -> list[Slot]:
    """Only of unions of which the section names some variant by its tag."""
    own = [(slot, slot.variant in words) for slot in slots if slot.variant]
    told = {slot.path[:-1] for slot, named in own if named}
    return [slot for slot, named in own if not named and slot.path[:-1] in told]

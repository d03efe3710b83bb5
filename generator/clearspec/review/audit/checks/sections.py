"""Divides a manual among its endpoints.

Headings are lost in scans and differ between houses, so a section starts where an address
stands before tables or examples. Of several addresses there, the last one that is not part of a
sentence wins, unless what follows plainly belongs to another.
"""

import re
from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import groupby

from clearspec.review.audit.checks.endpoints import Endpoints
from clearspec.review.audit.checks.members import Members, Slot, fixed_query
from clearspec.review.audit.reading.mentions import Address, Mention, Reading
from clearspec.runtime.model import Operation

_ANNEX = re.compile(r"(?:[\d.]+ )?(?:Anexo|ANEXO|Ap[eé]ndice|Appendix|Annex)\b[^\t]{0,60}$")
_PLAINLY_BETTER = 0.25
_GOOD_FIT = 0.7
_MOST_RIVALS = 300


@dataclass
class Anchor:
    address: Address
    operations: list[Operation]
    """Empty if the specs lack it."""


@dataclass
class Section:
    """All that the manual prints under some operations, or under an address that has none."""

    start: int
    operations: list[Operation]
    address: Address | None = None
    mentions: list[Mention] = field(default_factory=list)
    spans: list[range] = field(default_factory=list)
    slots: dict[int, list[Slot]] = field(default_factory=dict)
    """By a mention's id, what it stands for in the spec. The section's check fills it."""


@dataclass
class Contents:
    general: list[Mention]
    """What stands before the first endpoint or in an annex, and so speaks of all."""
    sections: list[Section]
    anchors: list[Anchor]


def divide(reading: Reading, endpoints: Endpoints, members: dict[str, Members]) -> Contents:
    anchors = [a for address in reading.addresses if (a := _anchor(address, endpoints))]
    places = [mention.index for mention in reading.mentions]
    gaps = groupby(anchors, lambda anchor: bisect_left(places, anchor.address.index))
    groups = [(first, list(group)) for first, group in gaps]
    divider = _Divider(reading, members)
    divider.general += reading.mentions[: groups[0][0] if groups else None]
    for number, (first, group) in enumerate(groups):
        last, later = groups[number + 1] if number + 1 < len(groups) else (None, [])
        end = later[0].address.index if later else len(reading.lines)
        divider.add(group, reading.mentions[first:last], end)
    annex = _annex(reading, divider.sections)
    for section in divider.sections[-1:]:
        divider.general += [m for m in section.mentions if m.index > annex and m.part == "table"]
        section.mentions = [mention for mention in section.mentions if mention.index < annex]
    return Contents(divider.general, divider.sections, anchors)


def _annex(reading: Reading, sections: list[Section]) -> int:
    """Where the chapters after the last endpoint start."""
    later = range(max((section.start for section in sections), default=0), len(reading.lines))
    return next((i for i in later if _ANNEX.match(reading.lines[i].text)), len(reading.lines))


def _anchor(address: Address, endpoints: Endpoints) -> Anchor | None:
    if operations := endpoints.match(address):
        return Anchor(address, operations)
    if (meant := endpoints.by_errata(address)) is not None:
        return Anchor(address, meant) if meant else None
    if endpoints.is_base(address) or not endpoints.is_endpoint(address):
        return None
    return Anchor(address, [])


class _Divider:
    def __init__(self, reading: Reading, members: dict[str, Members]) -> None:
        self.general: list[Mention] = []
        self.sections: list[Section] = []
        self._reading, self._members = reading, members
        self._by_operation: dict[str, Section] = {}
        self._current: Section | None = None
        owners = ({slot.owner for slot in each.slots} for each in members.values())
        self._users = Counter(owner for used in owners for owner in used)

    def add(self, group: list[Anchor], mentions: list[Mention], end: int) -> None:
        left_over = self._is_left_over(group, mentions)
        if mentions and not left_over and (head := self._head(group, mentions)):
            self._current = self._open(head, group, mentions)
        if self._current:
            self._current.mentions += mentions
            self._current.spans.append(range(group[-1].address.index, end))
        else:
            self.general += mentions
        if left_over:
            return
        for anchor, following in zip(group, [*group[1:], None], strict=True):
            stop = following.address.index if following else end
            self._open_plain(anchor, range(anchor.address.index, stop))

    def _is_left_over(self, group: list[Anchor], mentions: list[Mention]) -> bool:
        """A section has a new address, and its example still calls the old one."""
        section, old = self._current, group[-1].operations
        if not section or section.operations or not group[-1].address.in_command or not old:
            return False
        if not mentions or any(mention.part != "example" for mention in mentions):
            return False
        has_example = any(mention.part == "example" for mention in section.mentions)
        return not has_example and self._fit(old, section.mentions) >= _GOOD_FIT

    def _fit(self, operations: list[Operation], mentions: list[Mention]) -> float:
        """The share of the printed names that the best of these operations has."""
        names = {mention.name for mention in mentions[:1000]}
        known = (sum(name in self._members[o.id].names for name in names) for o in operations)
        return max(known, default=0) / len(names)

    def _head(self, group: list[Anchor], mentions: list[Mention]) -> Anchor | None:
        """None if the section before goes on."""
        stated = [anchor for anchor in group if not anchor.address.in_prose]
        head = (stated or group)[-1]
        group = [head, *group[-_MOST_RIVALS:]]
        fits = {
            id(anchor): self._fit(anchor.operations, mentions) for anchor in [*group, *stated[-8:]]
        }
        staying = self._fit(self._current.operations, mentions) if self._current else 0
        if not head.operations:
            opened = self._current.address if self._current else None
            if opened and mentions[0].part == "example" and _alike(opened, head.address):
                return head  # The example of a new endpoint, whatever older address is beside it.
            # One misprinted address among a section's good ones, or a link in its middle.
            for anchor in reversed(stated[-8:]):
                if fits[id(anchor)] >= _GOOD_FIT and _alike(anchor.address, head.address):
                    return anchor
            in_passing = not stated or head.address.in_command or not head.address.method
            goes_on = mentions[0].part == "example" or not stated and mentions[0].side == "reply"
            return None if in_passing and goes_on and staying >= _GOOD_FIT else head
        best = max(reversed(group), key=lambda anchor: fits[id(anchor)])
        if fits[id(best)] > fits[id(head)] + _PLAINLY_BETTER:
            head = best
        return None if head.address.in_prose and staying > fits[id(head)] else head

    def _open(self, head: Anchor, group: list[Anchor], mentions: list[Mention]) -> Section:
        if not head.operations:
            current = self._current
            if current and current.address and _is_same(current.address, head.address, mentions):
                return current
            self.sections.append(Section(head.address.index, [], head.address))
            return self.sections[-1]
        ongoing = self._current.operations if self._current else []
        chosen = max(head.operations, key=lambda o: (self._fit([o], mentions), o in ongoing))
        kin = [(a, o) for a in group for o in a.operations if share_a_section(o, chosen)]
        section = self._by_operation.get(chosen.id)
        if section is None:
            # A table of contents can name it too.
            near = (a.address.index for a, _ in kin if a.address.index >= head.address.index - 15)
            section = Section(min(near), [])
            self.sections.append(section)
        for _, operation in kin:
            if self._by_operation.setdefault(operation.id, section) is section:
                section.operations += [operation] * (operation not in section.operations)
        return section

    def _open_plain(self, anchor: Anchor, span: range) -> None:
        """A section without tables or examples, whose sentences say what there is to say."""
        for operation in anchor.operations:
            if operation.id in self._by_operation:
                continue
            slots = [slot for slot in self._members[operation.id].slots if slot.expected]
            if not anchor.address.in_prose and anchor.address.method:
                # Its reply may be an object that another section describes.
                slots = [s for s in slots if s.side == "request" or self._users[s.owner] < 2]
            names = {slot.name for slot in slots}
            text = " ".join(self._reading.lines[index].text[:2000] for index in span[:200])
            told = names.intersection(re.findall(r"[\w-]+", text))
            if len(told) * 2 > len(names) or not names:
                self.sections.append(Section(span.start, [operation], spans=[span]))
                self._by_operation[operation.id] = self.sections[-1]


def _alike(one: Address, other: Address) -> bool:
    if one.method and other.method and one.method != other.method:
        return False
    if one.query and set(one.query.items()) & set(other.query.items()):
        return True
    count = min(len(one.segments), len(other.segments))
    first, second = ("/".join(address.segments[-count:])[:300] for address in (one, other))
    return SequenceMatcher(None, first, second).ratio() > 0.85


def _is_same(opened: Address, address: Address, mentions: list[Mention]) -> bool:
    """The address of an example, under that of the new endpoint which it calls."""
    return mentions[0].part == "example" and _alike(opened, address)


def share_a_section(one: Operation, other: Operation) -> bool:
    """As a report and its history do."""
    if one is other:
        return True
    same_heading = one.section is not None and (one.section, one.page) == (
        other.section,
        other.page,
    )
    same_report = bool(fixed_query(one)) and fixed_query(one) == fixed_query(other)
    return one.method == other.method and (same_heading or same_report)

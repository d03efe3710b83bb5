"""One section's parameters and fields against those of its operations."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cached_property

from clearspec.review.audit.checks.members import Members, Slot, fixed_query
from clearspec.review.audit.checks.renames import suggest_renames
from clearspec.review.audit.checks.sections import Section
from clearspec.review.audit.checks.shapes import in_unnamed_variants, in_unprinted_wrappers
from clearspec.review.audit.checks.values import check_rows
from clearspec.review.audit.checks.waivers import Waivers
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.findings import Audit, Finding, Rule, Subject
from clearspec.review.audit.reading.mentions import Mention
from clearspec.review.audit.spelling import Names, outline, reads_as, repaired
from clearspec.review.audit.wording import STANDARD_HEADERS, folded, is_type
from clearspec.runtime.model import Operation, Parameter

_MOST_LISTED = 0.6
"""The share of an object's other fields that a table must list before one counts as left out."""


@dataclass
class Elsewhere:
    """What the rest of the manual prints."""

    general: Names
    """Before the first endpoint."""
    boilerplate: Names
    """In examples, and hardly ever in a table."""
    anywhere: Names
    all_specified: Names
    codes: set[tuple[str, str]]
    """Each row's name with each of its codes."""
    credentials: set[str]
    unjudged: set[str]
    """Objects of operations that have no section, and so could have been described there."""
    of_lost_kin: Names = field(default_factory=lambda: Names(()))
    """Not printed, but specified: by operations that belong in this section and were not found."""


class SectionCheck:
    def __init__(
        self,
        section: Section,
        members: list[Members],
        lines: list[Line],
        elsewhere: Elsewhere,
        waivers: Waivers,
    ) -> None:
        self._section, self._members, self._lines = section, members, lines
        self._elsewhere, self._waivers = elsewhere, waivers
        self._ids = [each.operation.id for each in members]
        self._slots: dict[tuple[str, str, str], tuple[Slot, Operation]] = {}
        self._by_name: dict[str, list[Slot]] = {}
        for each in members:
            for slot in each.slots:
                self._slots.setdefault(slot.key, (slot, each.operation))
                self._by_name.setdefault(slot.name, []).append(slot)
        self._names = Names(self._by_name)
        self._by_fold = {folded(name): name for name in self._by_name}
        listed = (self._names.find(m.name) for m in section.mentions if m.part == "table")
        self._tabled = Names(filter(None, listed))
        self._holders = {holder for each in members for holder in each.holders}
        self._free_form = Names(name for each in members for name in each.free_form if name)
        self._seen: dict[tuple[str, str, str], dict[str, Mention]] = {}
        self._sides = {mention.side for mention in section.mentions}
        self._sizes = Counter(key[:2] for key in self._slots)
        self._shown: Counter[tuple[str, str]] = Counter()
        self._listed: Counter[tuple[str, str]] = Counter()

    def run(self, addressed: list[Mention], audit: Audit) -> None:
        """``addressed`` are the parameters in the section's addresses."""
        new: dict[tuple[object, ...], Finding] = {}
        told: set[tuple[str, str | None]] = set()
        for place, mention in enumerate([*self._section.mentions, *addressed]):
            slots = self._slots_of(mention) or self._slots_of_misprint(mention)
            self._section.slots[id(mention)] = slots
            for slot in slots:
                self._seen.setdefault(slot.key, {}).setdefault(mention.part, mention)
            if mention.part != "address" and len(sides := {slot.side for slot in slots}) == 1:
                self._sides |= sides
            if not slots and not mention.doubtful and self._is_news(mention):
                if (mention.name, mention.side) not in told:
                    finding = self._new(mention, place)
                    new.setdefault((finding.rule, finding.name), finding)
                told.add((mention.name, mention.side))
        self._shown.update(key[:2] for key in self._seen)
        self._listed.update(key[:2] for key, parts in self._seen.items() if "table" in parts)
        gone = [*self._gone(), *self._unlisted()]
        suggest_renames(list(new.values()), gone)
        audit.findings += [*new.values(), *gone, *self._other_fixed_values()]
        audit.findings += check_rows(
            self._section, self._members, self._lines, self._waivers, self._elsewhere.codes
        )

    def _slots_of(self, mention: Mention) -> list[Slot]:
        slots = self._by_name.get(self._names.find(mention.name) or "", [])
        slots = [slot for slot in slots if mention.side in (None, slot.side)]
        slots = [slot for slot in slots if slot.key not in self._in_other_shapes]
        holder = self._names.find(mention.within[-1]) if mention.within else None
        if mention.at_top and mention.side == "reply" and self._shows_whole_replies:
            holder = ""
        if holder in self._holders:
            slots = [slot for slot in slots if holder in slot.holders]
        if objects := self._objects_at(mention.within[-2:]):
            slots = [slot for slot in slots if slot.owner in objects]
        return slots

    def _objects_at(self, path: tuple[str, ...]) -> set[str]:
        """Tells apart two objects that are held under one name, as in `account.account`."""
        if len(path) < 2:
            return set()
        outer, inner = map(self._names.find, path)
        holders = self._by_name.get(inner or "", []) if inner in self._holders else []
        return {name for slot in holders if outer in slot.holders for name in slot.holds}

    @cached_property
    def _in_other_shapes(self) -> set[tuple[str, str, str]]:
        printed = {self._names.find(mention.name) for mention in self._section.mentions}
        slots = [slot for slot, _ in self._slots.values()]
        unprinted = [
            *in_unprinted_wrappers(slots, self._members, printed),
            *in_unnamed_variants(slots, self._words),
        ]
        return {slot.key for slot in unprinted}

    @cached_property
    def _shows_whole_replies(self) -> bool:
        """As opposed to a row without its wrapper."""
        tops = (m.name for m in self._section.mentions if m.at_top and m.side == "reply")
        known = [self._by_name[name] for name in set(map(self._names.find, tops)) if name]
        outer = [any("" in slot.holders for slot in slots) for slots in known]
        return sum(outer) * 2 > len(outer)

    def _slots_of_misprint(self, mention: Mention) -> list[Slot]:
        """A name in the wrong case stands for the right one, if an erratum says so."""
        meant = self._by_fold.get(folded(mention.name))
        if meant and self._waivers.excuse(self._ids, mention.part, mention.name):
            return self._slots_of(replace(mention, name=meant))
        return []

    def _is_news(self, mention: Mention) -> bool:
        if mention.name.lower() in STANDARD_HEADERS | self._elsewhere.credentials:
            return False
        twin = mention.name[0].lower() + mention.name[1:]
        if mention.part == "table" and twin != mention.name and twin in self._tabled:
            return False  # A garbled copy of a row that is there.
        if mention.garbled and get_close_matches(mention.name, self._by_name, n=1, cutoff=0.8):
            return False
        if mention.name in self._elsewhere.of_lost_kin:
            return False
        if any(name in self._free_form for name in mention.within):
            return False
        if mention.side != "request" and any("" in each.free_form for each in self._members):
            return False
        path = ".".join([*mention.within[-1:], mention.name])
        return not self._waivers.excuse(self._ids, mention.part, mention.name, path)

    def _new(self, mention: Mention, place: int) -> Finding:
        operation = self._members[0].operation
        name = self._elsewhere.all_specified.find(mention.name) or self._best_spelling(mention)
        in_body = operation.body is not None and mention.part != "address"
        is_parameter = mention.side == "request" and not in_body
        what = "parameter" if is_parameter else _field_word(mention.side)
        holder = self._names.find(mention.within[-1]) if mention.within else None
        inside = f" in {holder}" if holder and name in self._by_name else ""
        printed = f" (printed {mention.name})" if mention.name != name else ""
        message = f"the {mention.part} has the {what} {name}{printed}{inside}; the spec lacks it"
        rule: Rule = "parameter-not-in-spec" if is_parameter else "field-not-in-spec"
        beside = None if is_parameter else self._neighbour(mention, place, holder)
        line, at = self._lines[mention.index], beside.member.at if beside else operation.at
        subject = Subject(self._section, beside, mention)
        return Finding(rule, name, message, operation.id, line, at, subject=subject)

    def _best_spelling(self, mention: Mention) -> str:
        """A table and an example can print one new name with different damage."""
        others = self._printed.get(outline(mention.name), [])[:20]
        better = (name for name in others if name != mention.name and reads_as(mention.name, name))
        return repaired(next(better, mention.name))

    @cached_property
    def _printed(self) -> dict[str, list[str]]:
        by_outline: dict[str, list[str]] = {}
        for name in dict.fromkeys(mention.name for mention in self._section.mentions):
            by_outline.setdefault(outline(name), []).append(name)
        return by_outline

    def _neighbour(self, mention: Mention, place: int, holder: str | None) -> Slot | None:
        """A known field of the same object, as the place to add to."""
        mentions = self._section.mentions
        # An example shows the nesting that a table often does not.
        shown = (m for m in mentions if m.part == "example" and m.name == mention.name)
        nested = next((m for m in shown if m.within and m.side == mention.side), None)
        holder = holder or (self._names.find(nested.within[-1]) if nested else None)
        for other in [
            *reversed(mentions[max(0, place - 30) : place]),
            *mentions[place : place + 5],
        ]:
            for slot in self._slots_of(other) if other.side == mention.side else ():
                if holder is None and not slot.holds or holder in slot.holders:
                    return slot
        return None

    def _gone(self) -> Iterator[Finding]:
        skipped = self._other_choices()
        told: set[str] = set()
        for slot, operation in self._slots.values():
            if not slot.expected or slot.key in self._seen or self._is_told_elsewhere(slot):
                continue
            if slot.in_wrapper and (slot.path[0] in skipped or slot.name in told):
                continue
            told.update([slot.name] if slot.in_wrapper else ())
            if not self._waivers.excuse(self._ids, "spec", *_spellings(slot)):
                message = f"the spec has the {_described(slot)}; the manual's section lacks it"
                rule: Rule = "field-not-in-manual" if slot.owner else "parameter-not-in-manual"
                line = self._lines[self._section.start]
                subject = Subject(self._section, slot)
                yield Finding(
                    rule, slot.name, message, operation.id, line, slot.member.at, "", subject
                )

    def _other_choices(self) -> set[str]:
        """Wrappers that the spec accepts in place of the one that the manual prints."""
        printed = {name for side, _, name in self._seen if side == "reply"}
        groups = (group for each in self._members for group in each.choices())
        met = (g for g in groups if any(not path or path[-1] in printed for path in g))
        return {path[0] for group in met for path in group if path} - printed

    def _is_told_elsewhere(self, slot: Slot) -> bool:
        elsewhere = self._elsewhere
        if slot.name.lower() in STANDARD_HEADERS or slot.name in elsewhere.general:
            return True
        if slot.in_wrapper and slot.name in elsewhere.boilerplate and not self._is_listed(slot):
            return True  # Examples are often cut short.
        is_described = slot.name in elsewhere.anywhere or slot.owner in elsewhere.unjudged
        if slot.owner and is_described and self._is_not_shown(slot):
            return True
        in_header = isinstance(slot.member, Parameter) and slot.member.place != "query"
        if in_header or slot.side not in self._sides:
            # No table of this side: sentences may tell it, or a section with the same object.
            return slot.name in self._words or bool(slot.owner) and slot.name in elsewhere.anywhere
        return False

    def _is_listed(self, slot: Slot) -> bool:
        """The section's table has most of the other fields of its object."""
        others = self._sizes[slot.key[:2]] - 1
        return self._listed[slot.key[:2]] >= max(1, _MOST_LISTED * others)

    def _is_not_shown(self, slot: Slot) -> bool:
        """The section leaves the object out: an empty list, or another variant of a union."""
        if slot.variant and slot.variant not in self._words:
            return True
        shown, size = self._shown[slot.key[:2]], self._sizes[slot.key[:2]]
        return bool(slot.owner) and shown * 3 < size and (shown > 0 or len(slot.path) > 1)

    @cached_property
    def _words(self) -> Names:
        spans = [range(self._section.start, self._section.start + 1), *self._section.spans]
        text = " ".join(self._lines[index].text for span in spans for index in span)
        return Names(re.findall(r"[\w-]+", text))

    def _unlisted(self) -> Iterator[Finding]:
        """Houses update a table and forget its example, so this is how a removal often looks."""
        listed: dict[tuple[str, str], list[bool]] = {}
        for key, (slot, _) in self._slots.items():
            if key in self._seen and slot.expected and not self._is_wrapper_itself(slot):
                listed.setdefault(key[:2], []).append("table" in self._seen[key])
        for key, (slot, operation) in self._slots.items():
            parts, peers = self._seen.get(key, {}), listed.get(key[:2], [])
            if not parts or "table" in parts or not slot.expected:
                continue
            if slot.in_wrapper and slot.path[1:] and slot.path[-2] not in self._tabled:
                continue
            # Many tables list an object's fields and not the object.
            is_holder = slot.name in self._holders
            if is_holder or slot.member.fixed is not None or slot.name in self._elsewhere.general:
                continue
            if self._is_not_shown(slot) or sum(peers) < max(1, _MOST_LISTED * (len(peers) - 1)):
                continue
            mention = next(iter(parts.values()))
            if not any(self._waivers.excuse(self._ids, p, *_spellings(slot)) for p in parts):
                message = f"the {_described(slot)} is in the {mention.part}, but not in the table"
                rule: Rule = "field-not-in-table" if slot.owner else "parameter-not-in-table"
                line = self._lines[mention.index]
                subject = Subject(self._section, slot, mention)
                yield Finding(
                    rule, slot.name, message, operation.id, line, slot.member.at, "", subject
                )

    def _is_wrapper_itself(self, slot: Slot) -> bool:
        """A table that lists it need not list the paging fields beside it."""
        return slot.in_wrapper and slot.name in self._holders

    def _other_fixed_values(self) -> Iterator[Finding]:
        """A table gives the value that picks the report, as the address does."""
        operation = self._members[0].operation
        for name, value in fixed_query(operation).items():
            row = self._seen.get(("request", "", name), {}).get("table")
            words = [word for word in row.rest.split()[:12] if not is_type(word)] if row else []
            joined = ("".join(words[i:j]) for j in range(len(words) + 1) for i in range(j))
            if not row or any(reads_as(text.strip("\"'.,"), value) for text in joined):
                continue
            shown = next((word for word in words if "/" in value and "/" in word[1:-1]), None)
            # A scan repeats the letters at a cell's border.
            if shown and value.endswith(shown) and value.startswith(words[0]):
                continue
            if shown and not self._waivers.excuse(self._ids, "table", shown):
                message = f"the table gives {name} as {shown}; the spec has {value}"
                line = self._lines[row.index]
                yield Finding(
                    "fixed-value-differs", shown, message, operation.id, line, operation.at
                )


def _field_word(side: str | None) -> str:
    return {"request": "body field", "reply": "reply field"}.get(side or "", "field")


def _described(slot: Slot) -> str:
    return f"{_field_word(slot.side) if slot.owner else 'parameter'} {'.'.join(slot.path)}"


def _spellings(slot: Slot) -> list[str]:
    place = slot.member.place if isinstance(slot.member, Parameter) else None
    place_name = place or ("body" if slot.side == "request" else "reply")
    return [slot.name, ".".join(slot.path[-2:]), f"{place_name}:{slot.name}"]

"""A change between two editions, and how changes become findings that can be acknowledged."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from clearspec.review.audit.editions.alignment import Pair, is_bracket, word_edits
from clearspec.review.audit.editions.passages import Passage, essence_of
from clearspec.review.audit.findings import Finding, Rule
from clearspec.runtime.model import Location, Manual
from clearspec.spec.openapi.extensions import PLACEHOLDER

NOT_COMPARED = ["pictures", "where links lead", "page numbers", "running headers and footers"]
_LONGEST_QUOTE = 40


@dataclass
class Change:
    pairs: list[Pair]
    """The first is the main one. A row brings along the keys of its field in the examples."""
    part: str = ""
    """The operation, or the rulebook's section. Empty for a general chapter."""
    is_section: bool = False
    spec: Location | None = None
    reflected: bool = False
    """The specs are seen to say what the new edition says."""
    mechanical: bool = False
    """It is all names, types, marks and codes, so no person need vouch for it."""
    covering: list[Finding] = field(default_factory=list)
    """What the check of the new edition against the specs finds at the same place."""

    @property
    def main(self) -> Passage:
        return next(passage for passage in reversed(self.pairs[0]) if passage)

    def words(self, side: int) -> str:
        """The old edition's for 0, and the new one's for 1."""
        return "\n".join(dict.fromkeys(p.text for pair in self.pairs if (p := pair[side])))

    @property
    def fingerprint(self) -> str:
        """All its words and its place, so that a note excuses no like edit of another sentence."""
        sides = ("".join(p.essence for pair in self.pairs if (p := pair[n])) for n in (0, 1))
        return "→".join([self.part, *sides])

    @property
    def signature(self) -> tuple[str, ...]:
        """The same wherever one change is repeated: each edit, between its two neighbours."""
        old, new = self.words(0), self.words(1)
        name = self.main.name if self.main.mention else ""
        edits = set()
        for edit in word_edits(old, new):
            around = [*new[: edit.new.start].split()[-1:], *new[edit.new.stop :].split()[:1]]
            edits.add(essence_of("→".join([old[edit.old], new[edit.new], *around * (not name)])))
        return essence_of(name), *sorted(edits or {essence_of(new)})


def with_moves(pairs: list[Pair]) -> list[Pair]:
    """What was removed in one place and added in another becomes one pair."""
    gone = {old.essence: old for old, new in pairs if old and not new and not is_bracket(old)}
    moved = {
        new: gone.pop(new.essence) for old, new in pairs if new and not old and new.essence in gone
    }
    left = set(moved.values())
    return [(moved.get(new, old) if new else old, new) for old, new in pairs if old not in left]


def as_findings(changes: Iterable[Change], manual: Manual | None) -> list[Finding]:
    """One for each change and its repeats. Where others cover it, they get its words instead."""
    alike: dict[tuple[str, ...], list[Change]] = {}
    for change in changes:
        alike.setdefault(change.signature, []).append(change)
    groups: dict[tuple[object, ...], Finding] = {}
    for signature, repeats in alike.items():
        told = "\n".join(sorted(change.fingerprint for change in repeats))
        identity = f"c{hashlib.sha256(told.encode(errors='replace')).hexdigest()[:8]}"
        note = manual.acknowledged.get(identity, "") if manual else ""
        for change in repeats:
            for finding in change.covering or [_finding(change, note)]:
                if finding.old is not None:
                    finding.old = f"{finding.old}\n{change.words(0)}".strip()
                    finding.new = f"{finding.new}\n{change.words(1)}".strip()
                else:
                    finding.old, finding.new = change.words(0), change.words(1)
                    name = finding.name if change.covering else ""
                    key = signature, finding.rule, finding.status, name
                    first = groups.setdefault(key, finding)
                    first.repeats += [finding] * (first is not finding)
                if not change.reflected and not (change.covering and change.mechanical):
                    finding.id = finding.id or identity
    return list(groups.values())


def _finding(change: Change, note: str) -> Finding:
    old, new = change.pairs[0]
    main = change.main
    rule: Rule = "wording-changed"
    what = "a passage"
    if change.is_section:
        rule, what = "section-changed", "the section"
    elif main.kind == "row":
        rule, what = "row-changed", f"the row {_quoted(main.name)}"
    elif main.kind == "key" or is_bracket(main):
        is_one_key = len(change.pairs) == 1 and main.name
        rule, what = "example-changed", f"an example's {main.name}" if is_one_key else "an example"
    message = f"{what} {_verb(old, new)}"
    finding = Finding(
        rule, main.name or change.part, message, change.part or None, main.line, change.spec
    )
    if change.reflected:
        finding.status = "reflected"
    elif note and not note.startswith(PLACEHOLDER):
        finding.status, finding.hint = "acknowledged", note
    finding.in_old = new is None
    return finding


def _verb(old: Passage | None, new: Passage | None) -> str:
    if not old or not new:
        return "is new" if new else "is gone"
    if old.essence == new.essence:
        return "has moved"
    told = []
    for edit in word_edits(old.text, new.text):
        before, after = _quoted(old.text[edit.old]), _quoted(new.text[edit.new])
        told.append(f"{after} for {before}" if before and after else after or f"no {before}")
    return f"now has {', '.join(told)}" if 0 < len(told) < 4 else "has changed"


def _quoted(text: str) -> str:
    text = re.sub(r"\s+", " ", text)
    return text and f"“{text[:_LONGEST_QUOTE]}{'…' * (len(text) > _LONGEST_QUOTE)}”"

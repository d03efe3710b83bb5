"""Every change between two editions of an API's manual, held against the specs."""

from bisect import bisect
from collections.abc import Iterator
from itertools import product

from clearspec.review.audit.checks.compare import Auditor, place_of
from clearspec.review.audit.checks.general import error_rows
from clearspec.review.audit.checks.members import Slot
from clearspec.review.audit.checks.renames import pair_as_rename
from clearspec.review.audit.editions.alignment import Pair, as_one, differing, in_order, is_bracket
from clearspec.review.audit.editions.changes import NOT_COMPARED, Change, as_findings, with_moves
from clearspec.review.audit.editions.chapters import Chapter, chapters_of
from clearspec.review.audit.editions.passages import Passage, read_passages, vocabulary
from clearspec.review.audit.editions.reflection import judge, line_to_edit
from clearspec.review.audit.findings import Audit, Finding, Subject
from clearspec.review.audit.spelling import reads_as


class _Edition:
    def __init__(self, auditor: Auditor, words: set[str]) -> None:
        self.auditor, self.audit = auditor, auditor.run()
        self.chapters = chapters_of(auditor)
        self.passages = read_passages(auditor.reading.lines, auditor.reading.mentions, words)
        self.essence = "".join(passage.essence for passage in self.passages)
        self.errors = error_rows(auditor.reading.lines)
        self._starts = [chapter.span.start for chapter in self.chapters]

    def chapter_of(self, passage: Passage) -> Chapter | None:
        before = self.chapters[: bisect(self._starts, passage.index)]
        return before[-1] if before and passage.index < before[-1].end else None

    def take(self, chapter: Chapter) -> list[Passage]:
        """Its passages, which no longer stand among the others."""
        own = [passage for passage in self.passages if passage.index in chapter.span]
        self.passages = [passage for passage in self.passages if passage.index not in chapter.span]
        return own

    def has_row(self, operation: str, slots: list[Slot]) -> bool:
        sections = (c.section for c in self.chapters if c.operation == operation)
        listed = {
            slot.key
            for s in sections
            for m in s.mentions
            if m.span
            for slot in s.slots.get(id(m), ())
        }
        return bool(slots) and all(slot.key in listed for slot in slots)

    def is_unspecified(self, passage: Passage) -> bool:
        """Whether the specs are seen to lack its name, as against its not being looked for."""
        names = (f.name for f in self.audit.findings if f.rule.endswith("not-in-spec"))
        return any(reads_as(passage.name, name) for name in names)

    def slots_of(self, passage: Passage | None) -> list[Slot]:
        found = (c.section.slots.get(id(passage and passage.mention)) for c in self.chapters)
        return next(filter(None, found), [])


def audit_editions(old: Auditor, new: Auditor) -> Audit:
    return _Comparison(old, new).run()


class _Comparison:
    def __init__(self, old: Auditor, new: Auditor) -> None:
        words = vocabulary(old.reading.lines, new.reading.lines)
        self._api, self._old, self._new = new.api, _Edition(old, words), _Edition(new, words)
        self._found = self._new.audit.findings
        self._successors = self._matched()

    def run(self) -> Audit:
        changes = list(self._whole_sections())
        stretches = [*self._moved_chapters(), (self._old.passages, self._new.passages)]
        pairs: dict[Chapter | None, list[Pair]] = {}
        for hunk in (hunk for stretch in stretches for hunk in differing(*stretch)):
            # A key that comes or goes brings its own brackets.
            has_keys = any(None in pair and _either(pair).kind == "key" for pair in hunk)
            for pair in hunk:
                if not (has_keys and None in pair and is_bracket(_either(pair))):
                    pairs.setdefault(self._chapter_of(pair), []).append(pair)
        for chapter, own in pairs.items():
            changes += self._changes(chapter, with_moves(own))
        audit = self._new.audit
        told = as_findings(changes, self._api.manual)
        audit.findings = sorted([*told, *(f for f in self._found if f.old is None)], key=place_of)
        audit.not_compared = list(NOT_COMPARED)
        return audit

    def _matched(self) -> dict[Chapter, Chapter]:
        """Each old chapter's new one: by an operation, else by its title, else by its address."""

        def marks(chapter: Chapter, edition: _Edition) -> list[set[object]]:
            section, identity = chapter.section, self._new.auditor.endpoints.identity
            is_distinct = sum(other.title == chapter.title for other in edition.chapters) == 1
            return [
                {operation.id for operation in section.operations},
                {chapter.title} if chapter.title and is_distinct else set(),
                {(a.method, identity(a)) for a in filter(None, [section.address])},
            ]

        found: dict[Chapter, Chapter] = {}
        old, new = ([(c, marks(c, each)) for c in each.chapters] for each in (self._old, self._new))
        for way, (before, ours), (after, theirs) in product(range(3), old, new):
            if ours[way] & theirs[way] and before not in found and after not in found.values():
                found[before] = after
        return found

    def _moved_chapters(self) -> Iterator[tuple[list[Passage], list[Passage]]]:
        old, new = self._old.chapters, self._new.chapters
        places = sorted((new.index(b), old.index(a)) for a, b in self._successors.items())
        order = [(before, after) for after, before in places]
        for before, after in sorted(set(order) - set(in_order(order))):
            yield self._old.take(old[before]), self._new.take(new[after])

    def _whole_sections(self) -> Iterator[Change]:
        matched = {*self._successors, *self._successors.values()}
        for edition, other in ((self._old, self._new), (self._new, self._old)):
            for chapter in (chapter for chapter in edition.chapters if chapter not in matched):
                text = "".join(p.essence for p in edition.passages if p.index in chapter.span)
                if text not in other.essence:  # Else the reader has only missed its address there.
                    yield self._whole_section(chapter, as_one(edition.take(chapter)), edition)

    def _whole_section(self, chapter: Chapter, whole: Passage, edition: _Edition) -> Change:
        operations, is_new = chapter.section.operations, edition is self._new
        whole.name = chapter.title
        change = Change([(None, whole) if is_new else (whole, None)], chapter.operation, True)
        change.spec = operations[0].at if operations else None
        if is_new:
            change.covering = [f for f in self._found if f.is_in(chapter.span)]
        else:
            ids = [operation.id for operation in operations]
            change.covering = [
                f for f in self._found if f.operation in ids and not f.subject.section
            ]
        change.mechanical = True
        if operations:
            change.reflected = is_new or all(operation.deprecated for operation in operations)
        elif not is_new:
            change.reflected = any(f.is_in(chapter.span) for f in self._old.audit.findings)
        return change

    def _chapter_of(self, pair: Pair) -> Chapter | None:
        if pair[1]:
            return self._new.chapter_of(pair[1])
        chapter = self._old.chapter_of(_either(pair))
        return chapter and self._successors.get(chapter, chapter)

    def _changes(self, chapter: Chapter | None, pairs: list[Pair]) -> Iterator[Change]:
        part = chapter.operation if chapter else ""
        changes = [Change([pair], part) for pair in pairs if not _is_example(pair)]
        samples = Change([], part)
        for pair in filter(_is_example, pairs):
            if _is_reordered(pair):
                continue
            row = next((c for c in changes if _same_field(c.pairs[0], pair)), None)
            if row:
                row.pairs.append(pair)
            elif self._covering(chapter, pair):
                changes.append(Change([pair], part))
            else:
                samples.pairs.append(pair)
        for change in changes + [samples] * bool(samples.pairs):
            self._judge(change, chapter)
            yield change

    def _judge(self, change: Change, chapter: Chapter | None) -> None:
        slots = [(self._old.slots_of(a), self._new.slots_of(b)) for a, b in change.pairs]
        verdicts = [judge(pair, *own) for pair, own in zip(change.pairs, slots, strict=True)]
        change.covering = self._covering(chapter, change.pairs[0])
        change.mechanical = all(verdict.mechanical for verdict in verdicts)
        change.reflected = change.mechanical and all(verdict.held for verdict in verdicts)
        old, new = change.pairs[0]
        if old and not slots[0][0] and not self._old.is_unspecified(old):
            change.reflected = False  # As in a general chapter: nothing was looked up.
        if not old and new and new.text.partition(" ")[0] in self._new.errors:
            change.mechanical, change.reflected = True, not change.covering
        members = slots[0][1] or slots[0][0]
        if not old and new and new.kind == "row" and self._old.has_row(change.part, members):
            change.mechanical = change.reflected = False  # The spec follows that other row.
        operations = chapter.section.operations if chapter else []
        change.spec = (
            members[0].member.at if members else line_to_edit(self._api, operations, change)
        )
        if chapter and new and verdicts[0].retyped and not change.covering:
            # Alone, the row could be read as agreeing with the spec. Beside the old one, it cannot.
            message = f"the table gives {new.name} another type; the spec has the old one"
            subject = Subject(chapter.section, members[0], new.mention)
            place = change.part, new.line, change.spec
            change.covering = [Finding("type-differs", new.name, message, *place, "", subject)]
        gone = [
            f for f in change.covering if f.rule.endswith(("manual", "table")) and f.subject.slot
        ]
        come = [f for f in change.covering if f.rule.endswith("spec") and f.subject.mention]
        if old and new and gone and come and not reads_as(old.name, new.name):
            pair_as_rename(come[0], gone[0])

    def _covering(self, chapter: Chapter | None, pair: Pair) -> list[Finding]:
        old, new = pair
        lines = self._new.auditor.reading.lines[new.index : new.last + 1] if new else []
        mentions = [passage.mention for passage in pair if passage and passage.mention]

        def covers(finding: Finding) -> bool:
            subject = finding.subject
            if finding.rule in ("endpoint-not-in-manual", "stale-waiver"):
                return False
            if finding.rule == "error-code-not-in-manual":
                return old is not None and finding.name in old.text
            if not subject.slot and not subject.mention:
                return any(finding.line is line for line in lines)
            side = subject.mention.side if subject.mention else subject.slot and subject.slot.side
            names = (m.name for m in mentions if None in (m.side, side) or m.side == side)
            is_here = chapter is not None and subject.section is chapter.section
            return is_here and any(reads_as(name, finding.name) for name in names)

        return list(filter(covers, self._found))


def _either(pair: Pair) -> Passage:
    return next(passage for passage in pair if passage)


def _is_example(pair: Pair) -> bool:
    return all(p.kind == "key" or is_bracket(p) for p in pair if p)


def _is_reordered(pair: Pair) -> bool:
    """The order of an object's keys means nothing."""
    old, new = pair
    if not (old and new and old.mention and new.mention):
        return False
    places = [(mention.side, mention.within) for mention in (old.mention, new.mention)]
    return old.essence == new.essence and places[0] == places[1]


def _same_field(row: Pair, key: Pair) -> bool:
    named = [[p.mention for p in pair if p and p.mention] for pair in (row, key)]
    return any(reads_as(a.name, b.name) and b.side in (None, a.side) for a, b in product(*named))

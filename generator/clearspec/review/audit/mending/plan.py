"""The patch for an audit: every finding that is mechanical, and a note to write for the rest."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.checks.general import latest_edition
from clearspec.review.audit.editions.chapters import Chapter, chapters_of
from clearspec.review.audit.findings import Audit, Finding
from clearspec.review.audit.mending.drafts import Draft
from clearspec.review.audit.mending.exchanges import Exchanges
from clearspec.review.audit.mending.members import MemberEdits, Task
from clearspec.review.audit.mending.style import Style, todo, told_of
from clearspec.review.audit.reading.mentions import Address
from clearspec.review.patch import Patch
from clearspec.runtime.model import Manual


@dataclass
class Plan:
    patch: Patch = field(default_factory=Patch)
    left: dict[Finding, str] = field(default_factory=dict)
    """The open findings that the patch does not mend, each with the reason if there is one."""

    def attempt(self, findings: list[Finding], edit: Callable[[], None]) -> None:
        """An edit is made whole or not at all."""
        try:
            with self.patch.atomically():
                edit()
        except LookupError as error:
            reason = "" if isinstance(error, KeyError | IndexError) else str(error)
            self.left |= dict.fromkeys(findings, reason)


def plan_patch(audit: Audit, auditor: Auditor | None) -> Plan:
    """A rulebook has no ``auditor``: a person writes each of its changes."""
    findings = [place for finding in audit.open for place in finding.places]
    plan = Plan(left=dict.fromkeys(findings, ""))
    if auditor:
        _Planner(plan, auditor).mend(findings)
    if audit.manual:
        plan.attempt([], partial(_prepare_notes, plan.patch, audit, audit.manual))
    return plan


def _prepare_notes(patch: Patch, audit: Audit, manual: Manual) -> None:
    """A placeholder for each change that a person must vouch for."""
    places = [place for finding in audit.findings for place in finding.places if place.id]
    wanted = {place.id: place for place in reversed(places)}
    notes = dict(manual.acknowledged)
    if any(finding.rule == "version-differs" and finding.id for finding in audit.open):
        # The last edition's notes have done their work.
        notes = {key: note for key, note in notes.items() if key in wanted}
    for key, finding in reversed(wanted.items()):
        where = f"Page {finding.line.page}, " if finding.line and finding.line.page else ""
        notes.setdefault(key, todo(f"{where}{finding.operation or 'general'}: say what was done."))
    if notes != manual.acknowledged:
        place = patch.mapping(manual.at)
        place.editor.unfold(place.steps)
        place.drop("acknowledged")
        if notes:
            place.set("acknowledged", notes)


def _edit_of(finding: Finding) -> object:
    """The same for findings that ask for the same edit, each of its own operations."""
    subject, rule = finding.subject, finding.rule.replace("table", "manual")
    if rule.startswith("code"):
        return rule, *(subject.values.items() if rule.endswith("differs") else subject.values)
    told = told_of(finding.name, filter(None, [subject.mention]))[0]
    facts = told.type_shown, told.required, told.date_pattern
    return rule, finding.name, subject.slot and subject.slot.side, subject.successor, facts


class _Planner:
    def __init__(self, plan: Plan, auditor: Auditor) -> None:
        self._plan, self._patch, self._auditor, self._api = plan, plan.patch, auditor, auditor.api
        latest, manual = latest_edition(auditor.reading.lines), auditor.api.manual
        since = latest[0] if latest and manual else None
        self._style = Style(self._patch, auditor.members.values(), since)
        self._exchanges = Exchanges(self._patch, self._api)

    def mend(self, findings: list[Finding]) -> None:
        self._mend_members(findings)
        new = [finding for finding in findings if finding.rule == "endpoint-not-in-spec"]
        self._draft([finding for finding in new if not finding.subject.successor])
        readdressed = {finding.subject.successor for finding in new}
        for finding in findings:
            if finding.rule == "endpoint-not-in-manual" and finding.operation not in readdressed:
                self._try(finding, self._retire)
            elif finding.rule == "error-code-not-in-spec" and finding.subject.values["status"]:
                self._try(finding, self._add_error_code)
            elif finding.rule == "version-differs" and finding.subject.values:
                self._try(finding, self._raise_version)

    def _try(self, finding: Finding, edit: Callable[[Finding], None]) -> None:
        del self._plan.left[finding]
        self._plan.attempt([finding], partial(edit, finding))

    def _mend_members(self, findings: list[Finding]) -> None:
        edits = MemberEdits(self._patch, self._auditor, self._style, self._exchanges)
        by_rule = {
            "code-not-in-spec": edits.add_codes,
            "code-meaning-differs": edits.swap_meanings,
            "code-not-in-manual": edits.keep_codes,
            "type-differs": edits.retype,
            "date-format-differs": edits.respell,
            "required-differs": edits.mark,
            "parameter-not-in-spec": edits.add_parameter,
            "field-not-in-spec": edits.add_field,
            "parameter-not-in-manual": edits.withdraw,
            "parameter-not-in-table": edits.withdraw,
            "field-not-in-manual": edits.withdraw,
            "field-not-in-table": edits.withdraw,
        }
        tasks = self._tasks([finding for finding in findings if finding.rule in by_rule])
        for task in tasks:
            self._plan.left.pop(task.finding, None)
        # A new name is added by the edit that deprecates the old one.
        renamed = {(task.operation, task.finding.subject.successor): task for task in tasks}
        mended = {task: [task.finding] for task in tasks}
        for task in (task for task in tasks if task.finding.rule.endswith("not-in-spec")):
            if old := renamed.get((task.operation, task.finding.name)):
                mended[old] += mended.pop(task)

        def turn(task: Task) -> tuple[bool, int]:
            """A shared definition is copied last, and so has what was changed for all."""
            return edits.needs_copy(task), list(by_rule).index(task.finding.rule)

        for task in sorted(mended, key=turn):
            self._plan.attempt(mended[task], partial(by_rule[task.finding.rule], task))

    def _tasks(self, findings: list[Finding]) -> list[Task]:
        alike: dict[object, list[Task]] = {}
        for finding in findings:
            section, own = finding.subject.section, finding.subject.slot
            if section is None:
                continue
            group = alike.setdefault(_edit_of(finding), [])
            for operation in section.operations:
                slots = self._auditor.members[operation.id].slots
                slot = next((each for each in slots if own and each.key == own.key), None)
                if slot or not own:
                    group.append(Task(finding, section, operation.id, slot, group))
        return [task for group in alike.values() for task in group]

    def _draft(self, findings: list[Finding]) -> None:
        for chapter in chapters_of(self._auditor):
            own = [f for f in findings if f.is_in(chapter.span)]
            if own and not chapter.section.operations:
                for finding in own:
                    self._plan.left.pop(finding, None)
                groups = sorted(
                    (f.subject.addresses for f in own), key=lambda g: min(a.index for a in g)
                )
                self._plan.attempt(own, partial(self._write, chapter, groups))

    def _write(self, chapter: Chapter, groups: list[list[Address]]) -> None:
        Draft(self._patch, self._auditor, self._style, chapter, groups).write(self._exchanges)

    def _retire(self, finding: Finding) -> None:
        members = self._auditor.members
        if self._auditor.is_excerpt:
            raise LookupError("the manual lacks most operations, so it may be an excerpt")
        place = self._patch.operation(members[str(finding.operation)].operation)
        place.editor.insert(place.steps, "deprecated", True, "operationId")

    def _add_error_code(self, finding: Finding) -> None:
        told, api = finding.subject.values, self._api
        code = {
            "status": int(told["status"]),
            "meaning": todo("Say what it means."),
            "message": told["message"],
        }
        settings = self._patch.mapping(api.at).editor.name
        for place in self._patch.chain(self._patch.target("#/x-api", settings)):
            if "codes" in place.value:
                *_, codes = self._patch.chain(place.child("codes"))
                codes.set(finding.name, code)
                return
        self._patch.target("#/x-api", settings).set("codes", {finding.name: code})

    def _raise_version(self, finding: Finding) -> None:
        place = self._patch.mapping(self._api.manual.at if self._api.manual else None)
        for key, value in finding.subject.values.items():
            if key in place.value:
                place.editor.rewrite((*place.steps, key), value)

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
from clearspec.review.audit.mending.sites import Sites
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
        notes = {
            key: note for key, note in notes.items() if key in wanted
        }  # The last edition's go.
    for key, finding in reversed(wanted.items()):
        where = f"Page {finding.line.page}, " if finding.line and finding.line.page else ""
        notes.setdefault(key, todo(f"{where}{finding.operation or 'general'}: say what was done."))
    if notes != manual.acknowledged:
        place = patch.mapping(manual.at)
        place.editor.unfold(place.steps)
        place.drop("acknowledged")
        if notes:
            place.set("acknowledged", notes)


class _Planner:
    def __init__(self, plan: Plan, auditor: Auditor) -> None:
        self._plan, self._patch, self._auditor, self._api = plan, plan.patch, auditor, auditor.api
        latest, manual = latest_edition(auditor.reading.lines), auditor.api.manual
        since = latest[0] if latest and manual else None
        self._style = Style(self._patch, auditor.members.values(), since)
        self._exchanges = Exchanges(self._patch, self._api)

    def mend(self, findings: list[Finding]) -> None:
        edits = MemberEdits(self._patch, self._auditor, self._style, self._exchanges)
        # In this order, so that a copy of a shared definition has what was changed for all.
        by_rule = {
            "code-not-in-spec": edits.add_codes,
            "code-meaning-differs": edits.swap_meanings,
            "code-not-in-manual": edits.keep_codes,
            "type-differs": edits.retype,
            "date-format-differs": edits.respell,
            "required-differs": edits.mark,
            "parameter-not-in-spec": edits.add_parameter,
            "field-not-in-spec": edits.add_field,
        } | {
            f"{what}-not-in-{where}": edits.withdraw
            for what in ("parameter", "field")
            for where in ("manual", "table")
        }
        tasks = self._tasks([f for f in findings if f.rule in by_rule and f.subject.section])
        for task in tasks:
            self._plan.left.pop(task.finding, None)
        renames = {(t.operation, t.finding.subject.successor): t.finding for t in tasks}
        added = [
            t
            for t in tasks
            if (t.operation, t.finding.name) in renames and t.finding.rule.endswith("spec")
        ]
        sites, order = Sites(self._patch, self._api, self._auditor.members), list(by_rule)
        for task in sorted(
            tasks,
            key=lambda t: (
                bool(t.slot and sites.others(t.slot.member, t.changed)),
                order.index(t.finding.rule),
            ),
        ):
            if not any(task is other for other in added):
                twins = [
                    t.finding for t in added if renames[t.operation, t.finding.name] is task.finding
                ]
                self._plan.attempt(
                    [task.finding, *twins], partial(by_rule[task.finding.rule], task)
                )
        self._draft(
            [f for f in findings if f.rule == "endpoint-not-in-spec" and not f.subject.successor]
        )
        readdressed = {f.subject.successor for f in findings if f.rule == "endpoint-not-in-spec"}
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

    def _tasks(self, findings: list[Finding]) -> list[Task]:
        alike: dict[object, list[Task]] = {}
        for finding in findings:
            subject, section = finding.subject, finding.subject.section
            assert section
            told = told_of(finding.name, filter(None, [subject.mention]))[0]
            facts = told.type_shown, told.required, told.date_pattern, subject.successor
            is_code = finding.rule.startswith("code")
            key = finding.rule.replace("table", "manual"), *(
                tuple(subject.values) if is_code else (finding.name, facts)
            )
            group = alike.setdefault(key, [])
            for operation in section.operations:
                slots = self._auditor.members[operation.id].slots
                slot = next((s for s in slots if subject.slot and s.key == subject.slot.key), None)
                if slot or not subject.slot:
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

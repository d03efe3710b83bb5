"""The edits for one parameter or field. What users' code may name is deprecated, never removed."""

from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.checks.members import Slot, paging_inputs
from clearspec.review.audit.checks.sections import Section
from clearspec.review.audit.checks.values import JSON_TYPES, codes_of, scalar_of
from clearspec.review.audit.findings import Finding
from clearspec.review.audit.mending.exchanges import Exchanges, Query
from clearspec.review.audit.mending.sites import SharedError, Sites
from clearspec.review.audit.mending.style import Style, either_way, sample_of, todo, told_of, typed
from clearspec.review.audit.reading.mentions import Mention
from clearspec.review.audit.reading.statements import Statement
from clearspec.review.audit.wording import type_named
from clearspec.review.patch import Patch, Place, moved
from clearspec.review.verify.shapes import read_together
from clearspec.runtime.model import Parameter
from clearspec.runtime.wire.exactjson import as_text


@dataclass(eq=False)
class Task:
    """A finding in one of its section's operations."""

    finding: Finding
    section: Section
    operation: str
    slot: Slot | None
    alike: list["Task"]
    """All the tasks, itself included, that make the same change."""

    @property
    def changed(self) -> set[str]:
        return {task.operation for task in self.alike}

    @property
    def own(self) -> Slot:
        if self.slot is None:
            raise LookupError("no field beside it shows which object it belongs to")
        return self.slot

    @property
    def mentions(self) -> list[Mention]:
        """Those of its side of the section, its own first."""
        own = self.finding.subject.mention
        side = own.side if own else self.own.side
        return [*filter(None, [own]), *(m for m in self.section.mentions if m.side in (None, side))]

    def told(self) -> tuple[Statement, list[Any]]:
        return told_of(self.finding.name, self.mentions)


class MemberEdits:
    def __init__(self, patch: Patch, auditor: Auditor, style: Style, exchanges: Exchanges) -> None:
        self._patch, self._auditor, self._style, self._exchanges = patch, auditor, style, exchanges
        self._sites = Sites(patch, auditor.api, auditor.members)

    def needs_copy(self, task: Task) -> bool:
        return bool(task.slot and self._sites.others(task.slot.member, task.changed))

    def add_parameter(self, task: Task) -> None:
        name, (statement, values) = task.finding.name, task.told()
        anchors = self._auditor.contents.anchors
        ids = {operation.id for operation in task.section.operations}
        shown = {
            o.id: a.address.query[name]
            for a in anchors
            for o in a.operations
            if name in a.address.query
        }
        if ids & shown.keys() and task.operation not in shown:
            return  # The addresses show that only another of the section's operations takes it.
        if statement.conditional and task.operation not in shown:
            statement.required = False
        values = [shown[task.operation]] if task.operation in shown else values
        node = self._style.parameter(name, statement, values) | self._style.since
        self._sites.operation(task.operation).include("parameters", node)
        if statement.required and "example" in node:
            self._give(task, name, node["example"], in_query=True)

    def add_field(self, task: Task) -> None:
        name, slot, (statement, values) = task.finding.name, task.own, task.told()
        known, mentions = self._auditor.members[task.operation].names, task.mentions
        holders = {m.within[-1] for m in mentions if m.name == name and m.within}
        if holders and not any(holder in known for holder in holders):
            return  # It comes with the new object that holds it.
        for other in (m.name for m in mentions if m.span and m.name not in known):
            told = told_of(other, mentions)[0]
            is_holder = (
                told.type == "object"
                or told.type == "array"
                and type_named(told.qualifier) in (None, "object")
            )
            if is_holder and not any(other in m.within for m in mentions):
                raise LookupError(f"the manual does not show which fields the new {other} holds")
        properties = self._sites.own_properties(task.operation, slot, task.changed)
        if name not in properties.value:
            node = self._style.field(name, values, mentions, properties.editor.name)
            properties.editor.insert(properties.steps, name, node | self._style.since, slot.name)
        # A new field of a reply stays optional, since past days may lack it.
        if slot.side == "request" and statement.required:
            properties.up().include("required", name)
            values = values or sample_of(statement.sample)
        for value in values[:1]:
            self._show(task, name, value)

    def withdraw(self, task: Task) -> None:
        """A member that is gone, or that has a new name."""
        slot, successor = task.own, task.finding.subject.successor
        if slot.name in self._named_by_extensions(task):
            raise LookupError("the operation's paging, window or rows depend on it")
        if task.finding.rule.endswith("table") and self._style.since == {
            "x-since": slot.member.since
        }:
            raise LookupError("this edition adds it outside the table, which needs an erratum")
        original = self._sites.definition(slot.member)
        if isinstance(slot.member, Parameter) or not self._sites.others(slot.member, task.changed):
            place = self._sites.own(task.operation, slot.member, task.changed)
        else:
            properties = self._sites.own_properties(task.operation, slot, task.changed)
            properties.editor.insert(properties.steps, slot.name, {}, None)
            place = properties.child(slot.name)
        if successor:
            copy = moved(original.value, original.editor.name, self._file(task, place))
            self._add_successor(task, place, copy, successor)
        place.set("deprecated", True)
        if successor:
            place.set("x-replaced-by", successor)
        if isinstance(slot.member, Parameter):
            place.drop("required")
        else:
            for layer in self._sites.own_layers(slot, task.changed):
                layer.exclude("required", slot.name)
        self._rename_in_examples(task, successor)

    def _file(self, task: Task, place: Place) -> str:
        return (place if task.own.owner else self._sites.operation(task.operation)).editor.name

    def _named_by_extensions(self, task: Task) -> set[str]:
        operation = self._auditor.members[task.operation].operation
        paging, window = operation.paging, operation.window
        if task.own.owner:
            return {task.own.name} if task.own.in_wrapper and task.own.holds else set()
        return paging_inputs(paging) | ({window.start, window.end} if window else set())

    def _add_successor(self, task: Task, place: Place, copy: dict[str, Any], name: str) -> None:
        slot = task.own
        copy = {
            key: value for key, value in copy.items() if key not in ("deprecated", "x-replaced-by")
        }
        guess = todo(f"Taken as the new name of {slot.name}; check that.")
        copy |= {"description": f"{guess} {slot.member.description}".strip()} | self._style.since
        if not slot.owner:
            self._sites.operation(task.operation).include("parameters", copy | {"name": name})
        elif name not in place.up().value:
            place.editor.insert(place.steps[:-1], name, copy, slot.name)
            if slot.side == "request" and slot.member.required:
                place.up(2).include("required", name)

    def _rename_in_examples(self, task: Task, successor: str | None) -> None:
        name, operation = task.own.name, self._auditor.members[task.operation].operation

        def in_mapping(place: Place) -> None:
            if successor and name in place.value:
                place.editor.rename((*place.steps, name), successor)
            place.drop(name)

        def in_inputs(given: Query) -> Query:
            renamed = {successor or "" if key == name else key: v for key, v in given.items()}
            return {key: value for key, value in renamed.items() if key}

        if task.own.side == "request":
            self._exchanges.restate_inputs(operation, in_inputs, in_query=not task.own.owner)
        if task.own.owner:
            self._exchanges.restate_objects(operation, task.own.owner, in_mapping)
            return
        self._sites.own(task.operation, task.own.member, task.changed).drop("example")
        if (examples := self._sites.operation(task.operation).child("x-parameter-examples")).value:
            in_mapping(examples)

    def _show(self, task: Task, name: str, value: Any) -> None:
        def add(place: Place) -> None:
            if name not in place.value:
                place.editor.insert(place.steps, name, value, task.own.name)

        operation = self._auditor.members[task.operation].operation
        self._exchanges.restate_objects(operation, task.own.owner, add)
        if task.own.side == "request" and operation.body and operation.body.arguments:
            self._give(task, name, value, in_query=False)

    def _give(self, task: Task, name: str, value: Any, in_query: bool) -> None:
        text = as_text(value[0] if isinstance(value, list) else value)
        operation = self._auditor.members[task.operation].operation
        self._exchanges.restate_inputs(operation, lambda q: q | {name: q.get(name, text)}, in_query)

    def mark(self, task: Task) -> None:
        """Required, or no longer."""
        slot, (statement, values) = task.own, task.told()
        if statement.conditional:
            raise LookupError("the manual marks it so only in some case")
        if isinstance(slot.member, Parameter):
            place = self._sites.own(task.operation, slot.member, task.changed)
            place.editor.insert(place.steps, "required", statement.required, "in")
        elif statement.required:
            properties = self._sites.own_properties(task.operation, slot, task.changed)
            properties.up().include("required", slot.name)
        else:
            own = self._sites.own_layers(slot, task.changed)
            for layer in self._sites.layers(slot):
                if layer not in own and slot.name in layer.value.get("required", ()):
                    raise SharedError(self._sites.others(slot.member, task.changed))
                layer.exclude("required", slot.name)
        for value in (values or sample_of(statement.sample))[:1] if statement.required else ():
            if slot.owner:
                self._show(task, slot.name, value)
            else:
                self._give(task, slot.name, value, in_query=True)

    def retype(self, task: Task) -> None:
        """Where one Python type can take both, the old JSON type is still read."""
        member, kind = task.own.member, str(task.told()[0].type)
        schema, wanted = member.schema, JSON_TYPES.get(kind, kind)
        python = {"decimal": "number"}.get(schema.kind, schema.kind)
        keywords = either_way(python, wanted) or (wanted in schema.wire and {"type": schema.wire})
        if not keywords or schema.enum or kind in ("date", "datetime"):
            raise LookupError("the new type needs another Python type")
        types = [keywords["type"]] if isinstance(keywords["type"], str) else keywords["type"]
        types = sorted(types, key=lambda name: name != wanted) + ["null"] * schema.nullable
        place = self._sites.own_schema(task.operation, member, task.changed)
        if schema.kind == "integer" and wanted == "number":
            place.drop("format")
        for key, value in (keywords | {"type": types[0] if len(types) == 1 else types}).items():
            place.set(key, value)

    def respell(self, task: Task) -> None:
        """A date is written in the new format, and read in the old one too."""
        member, pattern = task.own.member, str(task.told()[0].date_pattern)
        schema = scalar_of(member.schema)
        if schema.kind != "date" and not schema.date_patterns:
            raise LookupError("the spec does not have it as a day")
        place = self._sites.own_schema(task.operation, member, task.changed)
        patterns = [pattern, *(schema.date_patterns or ["yyyy-MM-dd"])]
        place.set("x-date-pattern", read_together(patterns))
        place.drop("format")

    def _code_list(self, task: Task) -> Place:
        changed = {(each.operation, each.own.name) for each in task.alike}
        return self._sites.code_list(task.operation, task.own.member, changed)

    def add_codes(self, task: Task) -> None:
        place, wire = self._code_list(task), scalar_of(task.own.member.schema).wire
        for code, words in task.finding.subject.values.items():
            value = typed(code, {"type": wire or None})
            if place.value.keys() & {"enum", "const"}:
                place.add_code(value)
            elif "examples" in place.value or "x-meanings" not in place.value:
                place.include("examples", value)
            if "x-meanings" in place.value:
                place.child("x-meanings").set(code, todo("Say what it means."))
            if words and "x-labels" in place.value:
                place.child("x-labels").set(code, words)
        member = task.own.member
        is_listed = any(
            f"`{code}`" in member.description for code in codes_of(scalar_of(member.schema))
        )
        if is_listed and not self._sites.others(member, task.changed):
            stale = f"{todo('It may need the new codes.')} {member.description}"
            self._sites.definition(member).set("description", stale)

    def keep_codes(self, task: Task) -> None:
        """Past days' rows and users' code may still have a code that the manual drops."""
        name, codes = task.own.name, list(task.finding.subject.values)
        if task.operation == task.finding.operation:
            erratum = {
                "says": f"The table of `{name}` no longer lists {', '.join(codes)}.",
                "chose": "The spec keeps the old codes.",
                "why": todo("Say whether they can still come or be sent."),
                "names": [f"{name}={code}" for code in codes],
                "only-in": "spec",
            }
            self._sites.operation(task.operation).include("x-errata", erratum)

    def swap_meanings(self, task: Task) -> None:
        schema, place = scalar_of(task.own.member.schema), self._code_list(task)
        by_label = {words: code for code, words in schema.labels.items()}
        for code, words in task.finding.subject.values.items():
            former = by_label[get_close_matches(words, by_label, n=1, cutoff=0)[0]]
            place.child("x-labels").set(code, words)
            if former in schema.meanings:
                check = todo(f"The manual now explains it as it did {former}; check that.")
                place.child("x-meanings").set(code, f"{check} {schema.meanings[former]}")

"""Walks two versions of a rulebook side by side."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import msgspec

from clearspec.review.diff.changes import Reached
from clearspec.review.diff.checks import Checks, shown
from clearspec.review.diff.findings import Findings, Place, Reach
from clearspec.review.diff.formulas import Meanings
from clearspec.review.diff.matching import either, pair_up
from clearspec.review.diff.rules import python
from clearspec.review.diff.rules import rulebooks as checks
from clearspec.runtime.risk.model import (
    Dated,
    Parameter,
    Quantity,
    Rule,
    Rulebook,
    Table,
)
from clearspec.runtime.risk.values import Reader


def compare_rulebooks(old: Rulebook | None, new: Rulebook | None, findings: Findings) -> None:
    book = either(old, new)
    everything = Reach([Reached(book.name, name) for name in (*book.rules, *book.engines)])
    place = Place(f"rulebook {book.name}", everything, new.at if new else None)
    findings.compare(checks.RULEBOOKS, old, new, place)
    if old and new:
        _RulebookWalk(old, new, findings).compare()


def _name(item: Any) -> Hashable:
    return str(item.name)


def _users(book: Rulebook) -> dict[tuple[str, str], list[str]]:
    """For each rule and each parameter or table, the rules and engines that it bears on."""
    users: dict[tuple[str, str], list[str]] = {}
    for rule in book.rules.values():
        for callee in book.callees(rule):
            for key in (("rule", callee.name), *(("data", name) for name in callee.reads)):
                users.setdefault(key, []).append(rule.name)
    data: dict[str, Parameter | Table] = {**book.parameters, **book.tables}
    for engine in book.engines.values():
        for name, item in data.items():
            # An engine is driven by the data of the file that provides it.
            if engine.at and item.at and engine.at.file == item.at.file:
                users.setdefault(("data", name), []).append(engine.name)
    return users


class _RulebookWalk:
    def __init__(self, old: Rulebook, new: Rulebook, findings: Findings) -> None:
        self._old, self._new, self._findings = old, new, findings
        self._users = _users(old) | _users(new)
        self._meanings = Meanings()

    def _place(self, kind: str, old: Any, new: Any) -> Place:
        name = either(old, new).name
        users = self._users.get(("rule" if kind == "rule" else "data", name), [])
        reach = Reach([Reached(self._new.name, user) for user in users])
        return Place(f"{kind} {name}", reach, new.at if new else None)

    def compare(self) -> None:
        old, new, findings = self._old, self._new, self._findings
        for before, after in pair_up(old.parameters.values(), new.parameters.values(), _name):
            place = self._place("parameter", before, after)
            findings.compare(checks.DATA, before, after, place)
            if before and after:
                self._parameter(before, after, place)
        for was, now in pair_up(old.tables.values(), new.tables.values(), _name):
            place = self._place("table", was, now)
            findings.compare(checks.DATA, was, now, place)
            if was and now:
                self._table(was, now, place)
        for old_rule, new_rule in pair_up(old.rules.values(), new.rules.values(), _name):
            place = self._place("rule", old_rule, new_rule)
            findings.compare(checks.CALCULATIONS, old_rule, new_rule, place)
            if old_rule and new_rule:
                self._rule(old_rule, new_rule, place)
        for name in {*old.engines, *new.engines}:
            place = Place(f"engine {name}", Reach([Reached(new.name, name)]))
            engines = (old.engines.get(name), new.engines.get(name))
            findings.compare(checks.CALCULATIONS, *engines, place)

    def _parameter(self, old: Parameter, new: Parameter, place: Place) -> None:
        self._findings.check(checks.COLUMNS, old, new, place)
        self._findings.check(checks.UNITS, old, new, place)
        olds, news = (
            [_holding(v, Reader(book).value(item, v.value, item.name)) for v in item.values]
            for book, item in ((self._old, old), (self._new, new))
        )
        for before, after in pair_up(olds, news, lambda v: str(v.start), lambda v: shown(v.value)):
            self._findings.compare(checks.VALUES, before, after, place)

    def _table(self, old: Table, new: Table, place: Place) -> None:
        old_columns = self._old.records[old.record].fields
        new_columns = self._new.records[new.record].fields
        self._quantities(checks.COLUMNS, old_columns, new_columns, place, "column")
        olds, news = (
            [_holding(row, Reader(book).fields(columns, row.value)) for row in table.rows]
            for book, table, columns in (
                (self._old, old, old_columns),
                (self._new, new, new_columns),
            )
        )
        key = checks.row_key
        for before, after in pair_up(olds, news, lambda row: (key(row), row.start), key):
            subject = f"{place.subject}, row {shown(key(either(before, after)))}"
            self._findings.compare(checks.ROWS, before, after, replace(place, subject=subject))
        tables = (msgspec.structs.replace(old, rows=olds), msgspec.structs.replace(new, rows=news))
        self._findings.check(checks.TABLES, *tables, place)

    def _quantities(
        self,
        kind: Checks[Quantity],
        olds: list[Quantity],
        news: list[Quantity],
        place: Place,
        word: str,
    ) -> None:
        for old, new in pair_up(olds, news, _name):
            own = place.of(old, new, f"{place.subject}, {word} {either(old, new).name}")
            self._findings.compare(kind, old, new, own)
            self._findings.check(checks.UNITS, old, new, own)
            if old and new and old.type.record and new.type.record:
                before, after = (
                    self._old.records[old.type.record],
                    self._new.records[new.type.record],
                )
                own = replace(place, subject=f"record {after.name}", near=after.at)
                self._findings.prose(before, after, own)
                self._quantities(kind, before.fields, after.fields, own, "field")
                if before.name not in self._new.records:
                    names = [python.Name(at=r.at, name=r.name) for r in (before, after)]
                    own = replace(own, subject=f"class {before.name}")
                    self._findings.check(python.CLASSES, names[0], names[1], own)

    def _rule(self, old: Rule, new: Rule, place: Place) -> None:
        own = replace(place, reach=Reach([Reached(self._new.name, new.name)]))
        self._quantities(checks.INPUTS, old.inputs, new.inputs, own, "input")
        self._quantities(checks.RESULTS, _results(old), _results(new), own, "result")
        steps = [self._meanings.of_steps(rule) for rule in (old, new)]
        meanings = {
            id(requirement): self._meanings.of(requirement.formula.tree, known)
            for rule, known in zip((old, new), steps, strict=True)
            for requirement in rule.requires
        }
        keys = (lambda r: meanings[id(r)], lambda r: r.message)
        for before, after in pair_up(old.requires, new.requires, *keys):
            self._findings.prose(before, after, place)
            if not (before and after and meanings[id(before)] == meanings[id(after)]):
                self._findings.check(checks.REQUIREMENTS, before, after, place)
        self._formulas(old, new, steps[0], steps[1], place)

    def _formulas(
        self, old: Rule, new: Rule, before: dict[str, int], after: dict[str, int], place: Place
    ) -> None:
        """If a result means something else now, the steps in which the difference starts."""
        kept = {step.name for step in _results(old)} & {step.name for step in _results(new)}
        differing = {name for name in kept if before[name] != after[name]}
        olds, of = {step.name: step for step in old.steps}, self._meanings.of
        for step in reversed(new.steps):
            if step.name not in differing:
                continue
            was = olds.get(step.name)
            if not was or of(was.formula.tree, {}) != of(step.formula.tree, {}):
                own = replace(place, subject=f"{place.subject}, step {step.name}")
                formula = was.formula if was else None
                self._findings.check(checks.FORMULAS, formula, step.formula, own)
            named = msgspec.structs.replace(new, steps=[step], requires=[]).uses("name")
            differing |= {
                name
                for name in named & after.keys()
                if after[name] != before.get(name)
                and (name in before or after[name] not in before.values())
            }


def _holding(dated: Dated, value: Any) -> Dated:
    return msgspec.structs.replace(dated, value=value)


def _results(rule: Rule) -> list[Quantity]:
    return [step for step in rule.steps if step.name in (rule.results or ["result"])]

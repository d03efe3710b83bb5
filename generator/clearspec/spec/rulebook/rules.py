"""Rules to the model, each after the rules that it calls."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from graphlib import CycleError, TopologicalSorter
from typing import Any

from clearspec.runtime.model import Location
from clearspec.runtime.risk.model import (
    BEGINNING,
    Example,
    Expression,
    Formula,
    Quantity,
    Record,
    Requirement,
    Rule,
    Step,
    Type,
)
from clearspec.spec.problems import Problems
from clearspec.spec.rulebook.checker import Checker, Scope
from clearspec.spec.rulebook.declarations import Declarations, class_name, notes_of
from clearspec.spec.rulebook.parser import FormulaError, one_line, parse
from clearspec.spec.rulebook.types import NONE
from clearspec.spec.source.located_tree import Mapping, plain

MAX_CALL_DEPTH = 8


class _FaultyRuleError(Exception):
    """Reported already. What follows from it would only be noise."""


def load_rules(nodes: Mapping, declared: Declarations) -> None:
    rules = declared.rulebook.rules
    for name in nodes:
        rules[name] = _read(name, nodes[name], nodes.where(name), declared)
    faulty: set[str] = set()
    if declared.problems.errors:
        return
    for rule in _callees_first(rules, declared.problems):
        try:
            if faulty & rule.uses("rule"):
                raise _FaultyRuleError
            _check(rule, declared)
        except _FaultyRuleError:
            faulty.add(rule.name)


def _read(name: str, node: Mapping, at: Location, declared: Declarations) -> Rule:
    problems = declared.problems
    declared.check_name(name, at)
    if name in ("explain", *declared.rulebook.engines):
        problems.error(at, f"the generated module has its own {name}", "rename the rule")
    if ("result" in node) == ("results" in node):
        problems.error(at, f"{name} needs either result or results", "keep exactly one of them")
    groups = [node[key] for key in ("steps", "results") if key in node]
    steps = [_step(key, group, problems) for group in groups for key in group]
    inputs = declared.quantities(node["inputs"])
    for quantity in (*inputs, *steps):
        declared.check_name(quantity.name, quantity.at)
        if quantity.name == "result":
            problems.error(quantity.at, "the name 'result' is reserved", "choose another")
    if "result" in node:
        steps.append(_step("result", node, problems))
    return Rule(
        at=at,
        name=name,
        section=node["section"],
        summary=node["summary"],
        description=node.get("description", ""),
        inputs=inputs,
        requires=[_requirement(item, problems) for item in node.get("requires", [])],
        expects=[_requirement(item, problems) for item in node.get("expects", [])],
        steps=steps,
        results=list(node.get("results", [])),
        examples=[_example(item, declared) for item in node["examples"]],
        **notes_of(node),
    )


def _requirement(node: Mapping, problems: Problems) -> Requirement:
    return Requirement(at=node.at, formula=_parsed(node, "that", problems), message=node["message"])


def _step(name: str, group: Mapping, problems: Problems) -> Step:
    node, at = group[name], group.where(name)
    if isinstance(node, str):
        return Step(at=at, name=name, type=NONE, formula=_parsed(group, name, problems))
    notes: dict[str, Any] = node.without("formula")
    return Step(at=at, name=name, type=NONE, formula=_parsed(node, "formula", problems), **notes)


def _parsed(node: Mapping, key: str, problems: Problems) -> Formula:
    at = node.where(key)
    try:
        return Formula(at=at, tree=parse(node[key]), text=one_line(node[key]))
    except FormulaError as error:
        problems.error(at, str(error), error.hint)
        return Formula(at=at, tree=Expression("none"), text="")


def _example(node: Mapping, declared: Declarations) -> Example:
    return Example(
        at=node.at,
        name=node["name"],
        inputs=plain(node["inputs"]),
        result=plain(node["result"]),
        on=declared.day(node, "on") or BEGINNING,
        tolerance=Decimal(node.get("tolerance", 0)),
        from_manual=node.get("from_manual", "printed" in node),
        printed=plain(node.get("printed")),
    )


def _callees_first(rules: dict[str, Rule], problems: Problems) -> list[Rule]:
    calls = {name: sorted(rule.uses("rule") & rules.keys()) for name, rule in rules.items()}
    try:
        order = list(TopologicalSorter(calls).static_order())
    except CycleError as error:
        cycle = error.args[1][::-1]
        message = f"rules call each other in a circle: {' -> '.join(cycle)}"
        problems.error(rules[cycle[0]].at, message, "move the shared part into a rule of its own")
        return []
    depth: dict[str, int] = {}
    for name in order:
        depth[name] = 1 + max((depth[callee] for callee in calls[name]), default=0)
        if depth[name] > MAX_CALL_DEPTH:
            message = f"rules call each other past the limit of {MAX_CALL_DEPTH} levels"
            problems.error(rules[name].at, message, "join some of them as steps of one rule")
            return []
    return [rules[name] for name in order]


def _check(rule: Rule, declared: Declarations) -> None:
    rulebook, problems = declared.rulebook, declared.problems
    data: Scope = {name: parameter.type for name, parameter in rulebook.parameters.items()}
    data |= {
        name: Type("record", many=True, record=t.record) for name, t in rulebook.tables.items()
    }
    named = rule.uses("name") | {*rule.results, "result"}
    rule.reads = [name for name in data if name in named]
    checker, scope = Checker(rulebook), dict(data)
    for quantity in rule.inputs:
        _bind(quantity, scope, problems)
    for requirement in (*rule.requires, *rule.expects):
        with _reporting(requirement.formula.at, problems):
            requirement.formula.tree = checker.condition(requirement.formula.tree, scope)
    for step in rule.steps:
        with _reporting(step.formula.at, problems):
            step.formula.tree, step.type = checker.check(step.formula.tree, scope)
            if step.type == NONE:
                raise FormulaError(f"{step.name} is always None", "remove it")
        _bind(step, scope, problems)
        if step.name in (*rule.results, "result") or step.unit:
            declared.check_unit(step)
    rule.returns = _result_record(rule, declared) if rule.results else rule.steps[-1].type
    for quantity in (*rule.inputs, *rule.steps):
        if quantity.name not in named:
            problems.warning(quantity.at, f"{rule.name} never uses {quantity.name}", "remove it")


def _result_record(rule: Rule, declared: Declarations) -> Type:
    fields = [
        Quantity(at=s.at, name=s.name, type=s.type, unit=s.unit, description=s.description)
        for s in rule.steps
        if s.name in rule.results
    ]
    for field in fields:
        inner = declared.rulebook.records.get(field.type.record)
        if inner and any(part.type.record or part.type.many for part in inner.fields):
            hint = "return the parts that you need"
            declared.problems.error(field.at, f"{field.name} nests rows within rows", hint)
    name, description = class_name(rule.name), f"What {rule.name} returns."
    return declared.add_record(
        Record(at=rule.at, name=name, description=description, fields=fields)
    )


def _bind(quantity: Quantity, scope: Scope, problems: Problems) -> None:
    if quantity.name in scope:
        hint = "inputs, steps, parameters and tables share their names; rename one"
        problems.error(quantity.at, f"the name {quantity.name} is already taken", hint)
        raise _FaultyRuleError
    scope[quantity.name] = quantity.type


@contextmanager
def _reporting(at: Location | None, problems: Problems) -> Iterator[None]:
    try:
        yield
    except FormulaError as error:
        problems.error(at, str(error), error.hint)
        raise _FaultyRuleError from None

"""Dated lines tried on their own day, so that a mistyped circular is not first met then."""

import datetime

from clearspec.runtime.risk.evaluator import Evaluator
from clearspec.runtime.risk.model import BEGINNING, Dated, Rule, Rulebook, RuleError
from clearspec.spec.rulebook.declarations import Declarations
from clearspec.spec.rulebook.examples import MAX_OPERATIONS


def check_changes(declared: Declarations) -> None:
    evaluator = Evaluator(declared.reader, BEGINNING, MAX_OPERATIONS)
    for rule in declared.rulebook.rules.values():
        # Before its first example, a rule may read data that has not started yet.
        since = min((example.on for example in rule.examples), default=datetime.date.max)
        for day, line in sorted(_changes(declared.rulebook, rule).items()):
            evaluator.day = day
            fault = day > since and _fault(rule, evaluator)
            if evaluator.spent > MAX_OPERATIONS:
                return
            if fault:
                message = f"on {day}, no example of {rule.name} can be worked: {fault}"
                hint = "check this line, or add an example that holds on that day"
                declared.problems.warning(line.at, message, hint)
                break


def _changes(rulebook: Rulebook, rule: Rule) -> dict[datetime.date, Dated]:
    """Each day on which something that the rule reads changes, with a line that changes it."""
    lines: list[Dated] = []
    for name in (name for callee in rulebook.callees(rule) for name in callee.reads):
        table = rulebook.tables.get(name)
        lines += table.rows if table else rulebook.parameters[name].values
    ended = {
        line.until + datetime.timedelta(days=1): line
        for line in lines
        if line.until and line.until < datetime.date.max
    }
    return ended | {line.start: line for line in lines if line.start}


def _fault(rule: Rule, evaluator: Evaluator) -> str:
    """Results may change, and a new bound may refuse some inputs: one answer is enough."""
    faults = []
    for example in rule.examples:
        try:
            evaluator.work(rule, example.inputs)
        except RuleError as error:
            faults.append(str(error).removeprefix(f"{rule.name}: "))
        else:
            return ""
    return faults[0]

"""A rule worked step by step from its parsed formulas.

Lint checks examples this way without running generated code, and explanations get the value of
each step from it. The generated functions compute the same things directly.
"""

from __future__ import annotations

import datetime
import math
import operator
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from typing import Any

from . import functions
from .dated import in_force
from .model import Expression, Rule, RuleError
from .precision import exactly
from .values import Reader

_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "in": lambda item, items: item in items,
    "not in": lambda item, items: item not in items,
    "is none": lambda value: value is None,
    "is not none": lambda value: value is not None,
    "not": operator.not_,
    "negate": operator.neg,
    "widen": Decimal,
    "list": lambda *items: list(items),
}
_LITERALS: dict[str, Callable[[str], Any]] = {
    "integer": int,
    "decimal": Decimal,
    "text": str,
    "boolean": lambda text: text == "True",
    "none": lambda text: None,
}
BUILTINS: dict[str, Callable[..., Any]] = {
    "abs": abs,
    "all": all,
    "any": any,
    "len": len,
    "max": max,
    "min": min,
    "sum": lambda values: sum(values, Decimal(0)),
}
_CALL_COST = 10


class Evaluator:
    """``budget`` bounds the operations, for formulas that nobody has vouched for yet."""

    def __init__(self, reader: Reader, day: datetime.date, budget: float = math.inf) -> None:
        self.reader = reader
        self.day = day
        self.budget = budget
        self.spent = 0
        self.warnings: dict[str, None] = {}
        """The message of each expectation that was not met, once."""

    def work(self, rule: Rule, given: Mapping[str, Any], nested: bool = False) -> dict[str, Any]:
        """The value of every input, parameter, table and step, and of ``result``."""
        with exactly(rule.name):
            values = (self.reader.unlimited if nested else self.reader).fields(rule.inputs, given)
            values |= {name: in_force(self.reader, name, self.day) for name in rule.reads}
            self._spend(sum(len(value) for value in values.values() if isinstance(value, list)))
            for requirement in rule.requires:
                if not self._value(requirement.formula.tree, values):
                    raise RuleError(requirement.message)
            for expectation in rule.expects:
                if not self._value(expectation.formula.tree, values):
                    self.warnings[expectation.message] = None
            for step in rule.steps:
                values[step.name] = self._value(step.formula.tree, values)
        if rule.results:
            record = self.reader.record_class(rule.returns.record)
            values["result"] = record(**{name: values[name] for name in rule.results})
        return values

    def _spend(self, operations: int) -> None:
        self.spent += operations
        if self.spent > self.budget:
            raise RuleError(f"the work is over the limit of {self.budget:,} operations")

    def _value(self, node: Expression, scope: dict[str, Any]) -> Any:
        self._spend(1)
        op, operands = node.op, node.operands
        if op in _LITERALS:
            return _LITERALS[op](node.text)
        if op == "name":
            return scope[node.text]
        if op == "if":
            return self._value(operands[1 if self._value(operands[0], scope) else 2], scope)
        if op in ("and", "or"):
            return (all if op == "and" else any)(self._value(part, scope) for part in operands)
        if op == "each":
            return list(self._each(node, scope))
        if op == "function" and node.text in ("all", "any") and operands[0].op == "each":
            # These stop at the first item that settles them, as in generated code.
            return BUILTINS[node.text](self._each(operands[0], scope))
        return self._apply(node, [self._value(operand, scope) for operand in operands])

    def _apply(self, node: Expression, values: list[Any]) -> Any:
        if node.op == "field":
            return getattr(values[0], node.text)
        self._spend(sum(len(value) for value in values if isinstance(value, list)))
        if node.op in _OPERATORS:
            return _OPERATORS[node.op](*values)
        self._spend(_CALL_COST)
        if node.op == "function":
            return (BUILTINS.get(node.text) or getattr(functions, node.text))(*values)
        named = dict(zip(node.names, values, strict=True))
        if node.op == "record":
            return self.reader.record_class(node.text)(**named)
        return self.work(self.reader.rulebook.rules[node.text], named, nested=True)["result"]

    def _each(self, node: Expression, scope: dict[str, Any]) -> Iterator[Any]:
        item, condition, *sources = node.operands
        inner = dict(scope)
        for row in zip(*(self._value(source, scope) for source in sources), strict=True):
            inner.update(zip(node.names, row, strict=True))
            if self._value(condition, inner):
                yield self._value(item, inner)

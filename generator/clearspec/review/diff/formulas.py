"""Formulas by meaning: equal ones get the same number, however they are written.

Layout, the spelling of numbers, the order of operands where it does not count, the names of loop
variables and the way in which a formula is cut into steps make no difference.
"""

from collections import Counter
from collections.abc import Hashable
from decimal import Decimal

from clearspec.runtime.risk.model import Expression, Rule

_CHAINS = ("+", "*", "and", "or")
_MIRRORED = {">": "<", ">=": "<="}


class Meanings:
    """One instance numbers the formulas of both sides."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._chains: dict[tuple[str, int], Counter[int]] = {}

    def of_steps(self, rule: Rule) -> dict[str, int]:
        """Each step's meaning, with the steps that it names written out."""
        steps: dict[str, int] = {}
        for step in rule.steps:
            steps[step.name] = self.of(step.formula.tree, steps)
        return steps

    def of(self, node: Expression, steps: dict[str, int], bound: tuple[str, ...] = ()) -> int:
        op, text = node.op, node.text
        if op == "name" and text in bound:
            return self._number("variable", bound[::-1].index(text))
        if op == "name" and text in steps:
            return steps[text]
        if op in ("integer", "decimal"):
            return self._number("number", Decimal(text))
        if op == "each":
            inner = [self.of(part, steps, bound + node.names) for part in node.operands[:2]]
            lists = [self.of(part, steps, bound) for part in node.operands[2:]]
            return self._number(op, *inner, *lists)
        parts = [self.of(part, steps, bound) for part in node.operands]
        if op == "widen":
            return parts[0]
        if op == "-":
            return self._chain("+", [parts[0], self._number("negate", "", parts[1])])
        if op in _CHAINS:
            return self._chain(op, parts)
        if op in _MIRRORED:
            return self._number(_MIRRORED[op], text, *reversed(parts))
        if node.names:
            return self._number(op, text, *sorted(zip(node.names, parts, strict=True)))
        unordered = op in ("==", "!=") or op == "function" and text in ("min", "max")
        return self._number(op, text, *(sorted(parts) if unordered else parts))

    def _number(self, *parts: Hashable) -> int:
        return self._numbers.setdefault(parts, len(self._numbers))

    def _chain(self, op: str, parts: list[int]) -> int:
        terms: Counter[int] = Counter()
        for part in parts:
            terms.update(self._chains.get((op, part), [part]))
        number = self._number(op, *sorted(terms.items()))
        self._chains[op, number] = terms
        return number

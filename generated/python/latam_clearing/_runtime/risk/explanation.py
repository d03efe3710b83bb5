"""A worked rule, laid out for a person to follow."""

from __future__ import annotations

import datetime
import re
from decimal import Decimal
from typing import Any

import msgspec

from .model import PERCENT, Quantity, Rule, Rulebook
from .precision import tidy

# Text in quotes, or a dotted name that is neither called nor the label of an argument.
_NAME = re.compile(r"""'[^']*'|"[^"]*"|(?<![\w.])[a-z][\w.]*(?![\w.]|\s*\(|\s*=[^=])""")
_ITEMS_SHOWN = 12


class Line(msgspec.Struct, frozen=True):
    name: str
    value: Any
    unit: str = ""
    formula: str = ""
    filled: str = ""
    """The formula with values in place of names."""


class Explanation(msgspec.Struct, frozen=True):
    rule: str
    section: str
    summary: str
    on: datetime.date
    inputs: list[Line]
    parameters: list[Line]
    steps: list[Line]
    assumptions: list[str]
    errata: list[str]

    def __str__(self) -> str:
        blocks = {
            "Inputs": [_stated(line) for line in self.inputs],
            f"Parameters on {self.on}": [_stated(line) for line in self.parameters],
            "Steps": [text for line in self.steps for text in _worked(line)],
            "Assumptions": self.assumptions,
            "Errata": self.errata,
        }
        shown_blocks = ["\n  ".join([title, *lines]) for title, lines in blocks.items() if lines]
        return "\n\n".join([f"{self.rule}, section {self.section}: {self.summary}", *shown_blocks])


def explanation_of(
    rulebook: Rulebook, rule: Rule, values: dict[str, Any], day: datetime.date
) -> Explanation:
    values = {name: tidy(value) for name, value in values.items()}

    def line(quantity: Quantity, formula: str = "") -> Line:
        unit = "fraction" if quantity.unit == PERCENT else quantity.unit
        filled = _NAME.sub(lambda name: _in_place_of(name[0], values), formula)
        return Line(quantity.name, values[quantity.name], unit, formula, filled)

    parameters = [rulebook.parameters[name] for name in rule.reads if name in rulebook.parameters]
    tables = [Line(name, values[name]) for name in rule.reads if name in rulebook.tables]
    return Explanation(
        rule=rule.name,
        section=rule.section,
        summary=rule.summary,
        on=day,
        inputs=[line(quantity) for quantity in rule.inputs],
        parameters=[*map(line, parameters), *tables],
        steps=[line(step, step.formula.text) for step in rule.steps],
        assumptions=rulebook.assumptions_of(rule),
        errata=[f"{erratum.says} {erratum.chose} {erratum.why}" for erratum in rule.errata],
    )


def shown(value: Any) -> str:
    """One value on one line, in full."""
    if isinstance(value, list):
        return f"[{', '.join(map(shown, value))}]"
    if isinstance(value, msgspec.Struct):
        value = msgspec.structs.asdict(value)
    if isinstance(value, dict):
        return f"({', '.join(f'{name}={shown(item)}' for name, item in value.items())})"
    if value is None or isinstance(value, bool):
        return str(value).lower()
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def _in_place_of(path: str, values: dict[str, Any]) -> str:
    name, *fields = path.split(".")
    if name not in values:
        return path
    value = values[name]
    for field in fields:
        value = getattr(value, field, None)
    if isinstance(value, list | msgspec.Struct):
        return path
    if isinstance(value, str):
        return f'"{value}"'
    if value is None or isinstance(value, bool):
        return str(value)
    return f"({shown(value)})" if shown(value).startswith("-") else shown(value)


def with_unit(value: Any, unit: str) -> str:
    """One value on one line; of a long list, only the start."""
    if isinstance(value, list) and len(value) > _ITEMS_SHOWN:
        return f"{shown(value[:_ITEMS_SHOWN])[:-1]}, ... {len(value):,} in all]"
    return shown(value) + (f" ({unit})" if unit and value is not None else "")


def _stated(line: Line) -> str:
    return f"{line.name} = {with_unit(line.value, line.unit)}"


def _worked(line: Line) -> list[str]:
    filled = [] if line.filled in (line.formula, shown(line.value)) else [f"  = {line.filled}"]
    return [f"{line.name} = {line.formula}", *filled, f"  = {with_unit(line.value, line.unit)}"]

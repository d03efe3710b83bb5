"""Rulebooks.

What stops a call is breaking. What lets it run and gives another figure is a warning.
"""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from clearspec.review.diff.changes import BREAKING, INFO, WARNING
from clearspec.review.diff.checks import Checks, Said, listed, missing, shown, went
from clearspec.runtime.model import Node
from clearspec.runtime.risk.model import (
    Dated,
    Formula,
    Quantity,
    Requirement,
    Rulebook,
    Table,
    Type,
)

RULEBOOKS = Checks[Rulebook]()
DATA = Checks[Node]()
"""Parameters and tables."""
CALCULATIONS = Checks[Node]()
"""Rules and engines."""
VALUES = Checks[Dated]()
TABLES = Checks[Table]()
ROWS = Checks[Dated]()
COLUMNS = Checks[Quantity]()
UNITS = Checks[Quantity]()
INPUTS = Checks[Quantity]()
RESULTS = Checks[Quantity]()
FORMULAS = Checks[Formula]()
REQUIREMENTS = Checks[Requirement]()


@RULEBOOKS.on("added", "rulebook-added", INFO)
@DATA.on("added", "rulebook-data-added", INFO)
@COLUMNS.on("added", "rulebook-column-added", INFO)
@CALCULATIONS.on("added", "rule-added", INFO)
@RESULTS.on("added", "rule-result-added", INFO)
def added(new: Node) -> Said:
    """It is new."""
    return "added"


@RULEBOOKS.on("removed", "rulebook-removed", BREAKING)
@DATA.on("removed", "rulebook-data-removed", BREAKING)
@COLUMNS.on("removed", "rulebook-column-removed", BREAKING)
@CALCULATIONS.on("removed", "rule-removed", BREAKING)
@INPUTS.on("removed", "rule-input-removed", BREAKING)
@RESULTS.on("removed", "rule-result-removed", BREAKING)
def removed(old: Node) -> Said:
    """It is gone."""
    return "removed"


@RULEBOOKS.on("changed", "rulebook-clock-changed", WARNING)
def clock_changed(old: Rulebook, new: Rulebook) -> Said:
    """Dated values come into force at another hour."""
    return went("utc_offset", old.utc_offset, new.utc_offset)


def _days(dated: Dated) -> str:
    start = f" from {dated.start}" if dated.start else ""
    return start + (f" until {dated.until}" if dated.until else "")


def _value(dated: Dated) -> str:
    if isinstance(dated.value, dict):
        return ", ".join(f"{name} {shown(cell)}" for name, cell in dated.value.items())
    return shown(dated.value)


@VALUES.on("added", "rulebook-value-added", WARNING)
@ROWS.on("added", "rulebook-row-added", WARNING)
def value_added(new: Dated) -> Said:
    """It is new, and holds from its date if it has one."""
    return f"added{_days(new)}: {_value(new)}"


@VALUES.on("removed", "rulebook-value-removed", WARNING)
@ROWS.on("removed", "rulebook-row-removed", WARNING)
def value_removed(old: Dated) -> Said:
    """It is gone, also for the days on which it held."""
    return f"removed{_days(old)}: {_value(old)}"


@VALUES.on("changed", "rulebook-value-changed", WARNING)
def value_changed(old: Dated, new: Dated) -> Said:
    """A parameter's value is rewritten, also for past days."""
    return went(f"the value{_days(new)}", old.value, new.value)


@ROWS.on("changed", "rulebook-row-changed", WARNING)
def row_changed(old: Dated, new: Dated) -> Said:
    """A table's cell is rewritten, also for past days."""
    cells = (went(k, old.value[k], cell) for k, cell in new.value.items() if k in old.value)
    return "; ".join(filter(None, cells))


@VALUES.on("changed", "rulebook-value-redated", WARNING)
@ROWS.on("changed", "rulebook-row-redated", WARNING)
def redated(old: Dated, new: Dated) -> Said:
    """It holds on other days."""
    before, after = (_days(dated) or " always" for dated in (old, new))
    return before != after and f"held{before}, and now holds{after}"


def row_key(row: Dated) -> Any:
    return next(iter(row.value.values()))


@TABLES.on("changed", "rulebook-rows-reordered", WARNING)
def rows_reordered(old: Table, new: Table) -> Said:
    """A table's rows come in another order, which counts where the first match wins."""
    olds, news = (list(dict.fromkeys(map(row_key, table.rows))) for table in (old, new))
    return went("the order", [k for k in olds if k in news], [k for k in news if k in olds])


@UNITS.on("changed", "rulebook-unit-changed", BREAKING)
def unit_changed(old: Quantity, new: Quantity) -> Said:
    """A parameter, a column, an input or a result is in another unit."""
    return went("unit", old.unit or None, new.unit or None)


def _fits(inner: Type, outer: Type) -> bool:
    """Records are compared field by field, so their names do not count."""
    kind = inner.kind == outer.kind or (inner.kind, outer.kind) == ("integer", "decimal")
    choices = not outer.choices or inner.choices and not missing(inner.choices, outer.choices)
    return kind and bool(choices) and inner.many == outer.many and inner.optional <= outer.optional


def _type_went(old: Quantity, new: Quantity) -> Said:
    same = _fits(old.type, new.type) and _fits(new.type, old.type)
    return not same and went("type", str(old.type), str(new.type))


@COLUMNS.on("changed", "rulebook-type-changed", WARNING)
def data_type_changed(old: Quantity, new: Quantity) -> Said:
    """A parameter or a column has another type."""
    return _type_went(old, new)


@INPUTS.on("added", "rule-required-input-added", BREAKING)
def required_input_added(new: Quantity) -> Said:
    """A rule, or a record that it takes, needs a further value."""
    return new.required and "added, required"


@INPUTS.on("added", "rule-optional-input-added", INFO)
def optional_input_added(new: Quantity) -> Said:
    """It takes a further value that may be left out."""
    return not new.required and "added, optional"


def _floors(quantity: Quantity) -> dict[str, tuple[Decimal | int, bool]]:
    """Each limit, turned so that more is stricter."""
    lower = [(quantity.minimum, False), (quantity.above, True)]
    upper = [(quantity.maximum, False), (quantity.below, True)]
    none = (Decimal("-Infinity"), False)
    return {
        "lower bound": max(((v, o) for v, o in lower if v is not None), default=none),
        "upper bound": max(((v.copy_negate(), o) for v, o in upper if v is not None), default=none),
        "least number of items": (quantity.min_items, False),
    }


def _limits(quantity: Quantity) -> str:
    names = ("minimum", "above", "maximum", "below", "min_items", "unique")
    values = ((name, getattr(quantity, name)) for name in names)
    stated = (f"{n} {shown(v)}" for n, v in values if v or isinstance(v, Decimal))
    return listed(stated) or "none"


def _refuses(one: Quantity, other: Quantity) -> Iterator[str]:
    """The ways in which ``one`` refuses what ``other`` takes."""
    if not _fits(other.type, one.type):
        yield "type"
    if one.required and not other.required and not other.type.optional:
        yield "required"
    floors = _floors(other)
    unique = one.unique and (not other.unique or missing(other.unique, one.unique))
    if unique or any(floor > floors[name] for name, floor in _floors(one).items()):
        yield "limits"


def _input_went(old: Quantity, new: Quantity, ways: Iterator[str]) -> str:
    messages = {
        "type": went("type", str(old.type), str(new.type)),
        "required": "became required" if new.required else "became optional",
        "limits": went("limits", _limits(old), _limits(new)),
    }
    return "; ".join(messages[way] for way in ways)


@INPUTS.on("changed", "rule-input-narrowed", BREAKING)
def input_narrowed(old: Quantity, new: Quantity) -> Said:
    """An input's type, choices or bounds shut values out, or it becomes required."""
    return _input_went(old, new, _refuses(new, old))


@INPUTS.on("changed", "rule-input-widened", INFO)
def input_widened(old: Quantity, new: Quantity) -> Said:
    """An input takes all that it did, and more."""
    return not any(_refuses(new, old)) and _input_went(old, new, _refuses(old, new))


@INPUTS.on("changed", "rule-input-default-changed", WARNING)
def input_default_changed(old: Quantity, new: Quantity) -> Said:
    """Leaving an input out now means something else."""
    return not old.required and not new.required and went("default", old.default, new.default)


@RESULTS.on("changed", "rule-result-widened", BREAKING)
def result_widened(old: Quantity, new: Quantity) -> Said:
    """A result may be of a type that it could not be before."""
    return not _fits(new.type, old.type) and _type_went(old, new)


@RESULTS.on("changed", "rule-result-narrowed", INFO)
def result_narrowed(old: Quantity, new: Quantity) -> Said:
    """A result has fewer types or choices."""
    return _fits(new.type, old.type) and _type_went(old, new)


@FORMULAS.on("changed", "rule-formula-changed", WARNING)
def formula_changed(old: Formula, new: Formula) -> Said:
    """A step is worked out in another way, and so a result is."""
    return f"was {old.text}, and is now {new.text}"


@FORMULAS.on("added", "rule-step-added", WARNING)
def step_added(new: Formula) -> Said:
    """A new step bears on a result."""
    return f"added: {new.text}"


@REQUIREMENTS.on("added", "rule-requirement-added", BREAKING)
def requirement_added(new: Requirement) -> Said:
    """A rule refuses inputs that break a new condition."""
    return f"now requires {new.formula.text}"


@REQUIREMENTS.on("changed", "rule-requirement-changed", BREAKING)
def requirement_changed(old: Requirement, new: Requirement) -> Said:
    """A condition differs. Whether it allows more or less is not worked out."""
    if old.formula.text == new.formula.text:
        return f"a step that its condition {new.formula.text} reads is worked out in another way"
    return f"required {old.formula.text}, and now requires {new.formula.text}"


@REQUIREMENTS.on("removed", "rule-requirement-removed", INFO)
def requirement_removed(old: Requirement) -> Said:
    """A condition is dropped."""
    return f"no longer requires {old.formula.text}"

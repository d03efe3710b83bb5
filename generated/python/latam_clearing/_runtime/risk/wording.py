"""A declared quantity in words, for help, docstrings and the reference."""

from .explanation import shown
from .model import Dated, Parameter, Quantity
from .values import BOUNDS


def accepted(quantity: Quantity, with_type: bool = True) -> str:
    """Such as ``decimal, kg, at least 0, by default 0``."""
    kind = quantity.type
    item = f"one of {' | '.join(kind.choices)}" if kind.choices else kind.record or kind.kind
    bounds = {words: getattr(quantity, name) for name, (_, words) in BOUNDS.items()}
    parts = [
        f"{'list of ' * kind.many}{item}" * with_type,
        quantity.unit,
        *(f"{words} {shown(bound)}" for words, bound in bounds.items() if bound is not None),
        f"{quantity.min_items} or more" * bool(quantity.min_items),
        f"one for each {' and '.join(quantity.unique)}" * bool(quantity.unique),
        f"by default {shown(quantity.default)}" * (with_type and quantity.default is not None),
        "optional" * (with_type and kind.optional),
    ]
    return ", ".join(filter(None, parts))


def history(parameter: Parameter) -> str:
    """Such as ``3.5 percent; 4 percent from 2027-01-01 (Circular 12)``."""
    parts = [(shown(dated.value), parameter.unit, period(dated)) for dated in parameter.values]
    return "; ".join(" ".join(filter(None, words)) for words in parts)


def period(dated: Dated) -> str:
    parts = {"from {}": dated.start, "until {}": dated.until, "({})": dated.source}
    return " ".join(form.format(value) for form, value in parts.items() if value)

"""A declared quantity in words, for help, docstrings and the reference."""

from .explanation import shown
from .model import Quantity
from .values import BOUNDS


def accepted(quantity: Quantity) -> str:
    """Such as ``decimal, kg, at least 0, by default 0``."""
    kind = quantity.type
    item = f"one of {' | '.join(kind.choices)}" if kind.choices else kind.record or kind.kind
    bounds = {words: getattr(quantity, name) for name, (_, words) in BOUNDS.items()}
    parts = [
        f"{'list of ' * kind.many}{item}",
        quantity.unit,
        *(f"{words} {shown(bound)}" for words, bound in bounds.items() if bound is not None),
        f"{quantity.min_items} or more" * bool(quantity.min_items),
        f"one for each {' and '.join(quantity.unique)}" * bool(quantity.unique),
        f"by default {shown(quantity.default)}" * (quantity.default is not None),
        "optional" * kind.optional,
    ]
    return ", ".join(filter(None, parts))

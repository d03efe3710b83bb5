"""The charges that follow from a product's deltas: spreads, time, and excess over limits.

``deltas`` has a row for each month, nearest first, and a column for each account. Each function
returns lots: a count of deltas for each account, with the price of one delta.
"""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from .exact import Integers, largest, round_half_up
from .parameters import Month, Product, Spread
from .valuation import scan_range

Lots = list[tuple[Integers, Fraction]]


def uncompensated(deltas: Integers, *, farthest_first: bool) -> Integers:
    """What each month keeps once bought and sold deltas have cancelled each other."""
    net = deltas.sum(axis=0)
    side, left = np.sign(net), np.abs(net)
    kept = np.zeros_like(deltas)
    # The months that cancel last are the ones that keep the net position.
    months = range(len(deltas))
    for month in months if farthest_first else reversed(months):
        taken = np.minimum(np.maximum(deltas[month] * side, 0), left)
        kept[month] = taken * side
        left = left - taken
    return kept


def offset(first: Integers, second: Integers, ratio: tuple[int, int] = (1, 1)) -> Integers:
    """How many spreads two net deltas form: none unless one is bought and the other sold."""
    opposite = np.sign(first) * np.sign(second) < 0
    return np.where(opposite, np.minimum(abs(first) // ratio[0], abs(second) // ratio[1]), 0)


def spread_lots(compensated: Integers, months: Sequence[Month], spreads: Sequence[Spread]) -> Lots:
    """Spreads within each level, then between levels in order of priority."""
    within = {s.levels[0]: s.charge for s in spreads if s.levels[0] == s.levels[1]}
    lots: Lots = []
    net: dict[int, Integers] = {}
    for level in {month.level for month in months}:
        rows = compensated[[month.level == level for month in months]]
        bought, sold = np.maximum(rows, 0).sum(axis=0), np.maximum(-rows, 0).sum(axis=0)
        net[level] = bought - sold
        if level in within:
            lots.append((np.minimum(bought, sold), Fraction(within[level])))
    for spread in spreads:
        first, second = spread.levels
        if first != second and first in net and second in net:
            count = offset(net[first], net[second])
            lots.append((count, Fraction(spread.charge)))
            for level in spread.levels:
                net[level] = net[level] - np.sign(net[level]) * count
    return lots


def time_lots(kept: Integers, months: Sequence[Month]) -> Lots:
    return [
        (np.abs(row), Fraction(month.time_charge))
        for row, month in zip(kept, months, strict=True)
        if month.time_charge
    ]


def range_lots(kept: Integers, months: Sequence[Month], product: Product) -> Lots:
    return [(np.abs(row), scan_range(m, product)) for row, m in zip(kept, months, strict=True)]


def excess_lots(deltas: Integers, months: Sequence[Month], product: Product, unit: int) -> Lots:
    """The deltas of each month that lie between one limit and the next. One delta is ``unit``."""
    lots: Lots = []
    for row, month in zip(deltas, months, strict=True):
        held = np.abs(row)
        for limit in reversed(product.limits_of(month)):
            allowed = round_half_up(limit.deltas(month) * unit)
            if largest(held) > allowed:
                lots.append((np.maximum(held - allowed, 0), Fraction(limit.margin)))
                held = np.minimum(held, allowed)
    return lots

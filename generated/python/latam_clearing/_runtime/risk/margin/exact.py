"""Exact arithmetic on arrays of scaled integers.

Arrays hold 64-bit integers while a result is sure to fit. Before a step that might overflow they
become arrays of Python integers, which are slower and have no limit.
"""

from collections.abc import Sequence
from decimal import MAX_PREC, Context, Decimal
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[Any]
Indexes = NDArray[np.intp]

EXACT = Context(prec=MAX_PREC)
"""For sums of results, which the caller's decimal context must not round."""
_SAFE = 2**62


def integers(values: Sequence[int]) -> Integers:
    fits = all(abs(value) < _SAFE for value in values)
    return np.array(values, dtype=np.int64 if fits else object)


def largest(values: Integers) -> int:
    return max(int(values.max(initial=0)), -int(values.min(initial=0)))


def with_room(values: Integers, factor: int) -> Integers:
    """The same values, in a type that can hold them multiplied by ``factor``."""
    fits = max(largest(values), 1) * factor < _SAFE
    return values if fits else values.astype(object)


def narrowed(values: Integers) -> Integers:
    return values.astype(np.int64, copy=False) if largest(values) < _SAFE else values


def in_common_unit(values: Sequence[Fraction]) -> tuple[list[int], Fraction]:
    """Whole numbers, and the unit that makes them the given values."""
    denominator = lcm(*(value.denominator for value in values))
    whole = [value.numerator * (denominator // value.denominator) for value in values]
    return whole, Fraction(1, denominator)


def round_half_up(value: Fraction) -> int:
    """The nearest whole number, halves away from zero."""
    size = (2 * abs(value.numerator) + value.denominator) // (2 * value.denominator)
    return -size if value < 0 else size


def scaled(values: Integers, factor: Fraction) -> Integers:
    """``values * factor``, rounded as by ``round_half_up``."""
    values = with_room(values, 2 * (factor.numerator + factor.denominator))
    size = (np.abs(values) * (2 * factor.numerator) + factor.denominator) // (
        2 * factor.denominator
    )
    return narrowed(np.where(values < 0, -size, size))


def share(amounts: Integers, part: Integers, whole: Integers, rate: Fraction) -> Integers:
    """``amounts * rate * part / whole``, rounded half up. None of them is negative."""
    divisor = with_room(whole, 2 * rate.denominator) * rate.denominator
    twice = with_room(amounts, 2 * (rate.numerator + 1) * max(largest(part), 1)) * part
    return narrowed((twice * (2 * rate.numerator) + divisor) // (2 * divisor))


def priced(lots: Sequence[tuple[Integers, Fraction]], holders: int) -> Integers:
    """The sum of each array times its price, rounded once."""
    prices, unit = in_common_unit([price for _, price in lots])
    total: Integers = np.zeros(holders, np.int64)
    for (counts, _), price in zip(lots, prices, strict=True):
        total = total + with_room(counts, price * len(lots)) * price
    return scaled(total, unit)


def add_at(totals: Integers, where: Indexes, amounts: Integers) -> Integers:
    """``totals`` with the amounts added at distinct places; a new array if it has to widen."""
    if totals.dtype != object and largest(totals) + largest(amounts) >= _SAFE:
        totals = totals.astype(object)
    totals[where] += amounts.astype(totals.dtype, copy=False)
    return totals


def as_decimal(units: int, decimals: int) -> Decimal:
    """Built from text, so the caller's decimal context cannot round it."""
    return Decimal(f"{units}e-{decimals}")

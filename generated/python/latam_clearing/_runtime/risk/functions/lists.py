"""Functions that pick from a list."""

import unicodedata
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import TypeVar

T = TypeVar("T")


def first(items: Sequence[T]) -> T:
    """The first item."""
    if not items:
        raise ValueError("an empty list has no first item")
    return items[0]


def last(items: Sequence[T]) -> T:
    """The last item."""
    if not items:
        raise ValueError("an empty list has no last item")
    return items[-1]


def latest(items: Sequence[T], count: int) -> Sequence[T]:
    """The last so many items, or all if there are fewer."""
    return items[max(len(items) - count, 0) :]


def distinct(items: Sequence[T]) -> Sequence[T]:
    """Each item once, in order of first appearance."""
    return list(dict.fromkeys(items))


def spelt_alike(names: Sequence[str]) -> Sequence[str]:
    """Each name as it first appears, where spellings differ only in case, accents or spacing."""
    spellings: dict[str, str] = {}
    return [spellings.setdefault(_letters(name), name) for name in names]


def _letters(name: str) -> str:
    parts = unicodedata.normalize("NFKD", name.casefold())
    return "".join(c for c in parts if not (c.isspace() or unicodedata.category(c) in ("Mn", "Cf")))


def sum_by(values: Sequence[Decimal], keys: Sequence[T], groups: Sequence[T]) -> Sequence[Decimal]:
    """For each group, the sum of the values with that key. Every key must be among the groups."""
    sums = dict.fromkeys(groups, Decimal(0))
    for value, key in zip(values, keys, strict=True):
        if key not in sums:
            raise ValueError(f"{str(key)[:80]!r} has rows in one list and none in the other")
        sums[key] += value
    return [sums[group] for group in groups]


def ascending(values: Sequence[Decimal]) -> Sequence[Decimal]:
    """The values from smallest to largest."""
    return sorted(values)


def oldest_first(items: Sequence[T], days: Sequence[date]) -> Sequence[T]:
    """The items in the order of their days."""
    return [item for item, _ in sorted(zip(items, days, strict=True), key=lambda pair: pair[1])]


def ranked_sum(values: Sequence[Decimal], first_rank: int, last_rank: int) -> Decimal:
    """The sum of the values at those ranks, 1 being the largest; a rank past the end adds zero."""
    if not 1 <= first_rank <= last_rank:
        raise ValueError("ranks start at 1, and the first is not after the last")
    return sum(sorted(values, reverse=True)[first_rank - 1 : last_rank], Decimal(0))


def concat(some: Sequence[Decimal], more: Sequence[Decimal]) -> Sequence[Decimal]:
    """One list of numbers after the other."""
    return [*some, *more]


def widest_gap(some: Sequence[Decimal], others: Sequence[Decimal]) -> Decimal:
    """The largest distance between a value of one list and a value of the other."""
    return max(max(some) - min(others), max(others) - min(some))

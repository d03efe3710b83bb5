"""Functions that pick from a list."""

from collections.abc import Sequence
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


def nth_largest(values: Sequence[Decimal], rank: int) -> Decimal:
    """The value at that rank, 1 being the largest; zero if there are fewer."""
    if rank < 1:
        raise ValueError("ranks start at 1")
    return sorted(values, reverse=True)[rank - 1] if rank <= len(values) else Decimal(0)

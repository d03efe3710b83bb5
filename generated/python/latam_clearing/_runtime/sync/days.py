"""Runs of consecutive days."""

from collections.abc import Iterable
from datetime import date

Span = tuple[date, date]
"""The first and the last day, both included."""


def days_in(spans: Iterable[Span]) -> list[date]:
    numbers = {n for first, last in spans for n in range(first.toordinal(), last.toordinal() + 1)}
    return [date.fromordinal(number) for number in sorted(numbers)]


def spans_of(days: Iterable[date]) -> list[Span]:
    spans: list[Span] = []
    for day in sorted(set(days)):
        if spans and (day - spans[-1][1]).days == 1:
            spans[-1] = (spans[-1][0], day)
        else:
            spans.append((day, day))
    return spans


def name_days(days: Iterable[date]) -> str:
    spans = spans_of(days)
    return ", ".join(f"{first}" if first == last else f"{first} to {last}" for first, last in spans)

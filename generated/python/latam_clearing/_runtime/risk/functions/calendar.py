"""Functions of days."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

MAX_BUSINESS_DAYS = 1000
_SATURDAY = 5


def add_days(day: date, count: int) -> date:
    """So many calendar days later."""
    return day + timedelta(days=count)


def month_start(day: date, months: int) -> date:
    """The first day of the month that is so many months later."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, 1)


def add_months(day: date, months: int) -> date:
    """The same day so many months later, or the last day of that month if it is shorter."""
    start = month_start(day, months)
    return min(add_days(start, day.day - 1), add_days(month_start(start, 1), -1))


def add_business_days(day: date, count: int, holidays: Sequence[date]) -> date:
    """So many weekdays later, not counting holidays."""
    if not 0 <= count <= MAX_BUSINESS_DAYS:
        raise ValueError(f"a count of business days is from 0 to {MAX_BUSINESS_DAYS}")
    closed = set(holidays)
    while count:
        day = add_days(day, 1)
        if day.weekday() < _SATURDAY and day not in closed:
            count -= 1
    return day


def longest_gap(days: Sequence[date], start: date, end: date) -> int:
    """The most days in a row, from start to end, that are not among the days."""
    within = sorted(day.toordinal() for day in days if start <= day <= end)
    edges = [start.toordinal() - 1, *within, end.toordinal() + 1]
    return max(after - before - 1 for before, after in pairwise(edges))


def calendar_day_average(
    days: Sequence[date], balances: Sequence[Decimal], start: date, end: date
) -> Decimal:
    """The mean over every day from start to end; a day without a balance repeats the last one."""
    known = sorted(zip(days, balances, strict=True))
    if not known or known[0][0] > start:
        raise ValueError(f"there is no balance on or before {start}")
    if end < start:
        raise ValueError(f"the period ends on {end}, before it starts")
    total, stop = Decimal(0), end.toordinal() + 1
    for day, balance in reversed(known):
        since = max(day, start).toordinal()
        total += balance * max(stop - since, 0)
        stop = min(stop, since)
    return total / ((end - start).days + 1)

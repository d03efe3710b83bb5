from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from random import Random

import numpy
import pytest

from clearspec.runtime.risk import functions


def test_pro_rata_shares_add_up_and_are_within_a_cent_of_exact():
    random, cent = Random(1), Decimal("0.01")
    for _ in range(500):
        weights = [random.choice([0, 7, random.randrange(10**12)]) * cent for _ in range(9)] + [
            cent
        ]
        amount = random.randrange(int(sum(weights) / cent) + 1) * cent
        shares = functions.pro_rata(amount, weights, cent)
        assert sum(shares) == amount
        for share, weight in zip(shares, weights, strict=True):
            exact = Fraction(amount) * Fraction(weight) / Fraction(sum(weights))
            assert share % cent == 0 and share <= weight and abs(Fraction(share) - exact) < cent


def test_a_spare_cent_goes_to_the_largest_remainder():
    shares = functions.pro_rata(Decimal(1), [Decimal(1), Decimal(2)], Decimal("0.01"))
    assert shares == [Decimal("0.33"), Decimal("0.67")]


def test_the_calendar_day_average_matches_a_walk_over_the_days():
    random, start, end = Random(2), date(2024, 1, 1), date(2024, 3, 31)
    for _ in range(50):
        offsets = {-random.randrange(4), *random.sample(range(-9, 110), 40)}
        balances = {start + timedelta(n): Decimal(random.randrange(10**9)) for n in offsets}
        days = [start + timedelta(n) for n in range(91)]
        walked = sum(balances[max(known for known in balances if known <= day)] for day in days)
        average = functions.calendar_day_average([*balances], [*balances.values()], start, end)
        assert average == walked / 91


def test_an_average_needs_an_opening_balance():
    with pytest.raises(ValueError, match="no balance on or before 2026-01-01"):
        functions.calendar_day_average(
            [date(2026, 1, 2)], [Decimal(1)], date(2026, 1, 1), date(2026, 3, 31)
        )


def test_business_days_match_numpy():
    holidays = [date(2026, 3, 24), date(2026, 4, 2), date(2026, 4, 3), date(2026, 4, 4)]
    for day in (date(2026, 3, 15) + timedelta(n) for n in range(25)):
        for count in (1, 5, 20):
            expected = numpy.busday_offset(day, count, roll="backward", holidays=holidays)
            assert functions.add_business_days(day, count, holidays) == expected


def test_months_end_on_their_last_day():
    assert functions.add_months(date(2024, 3, 31), -1) == date(2024, 2, 29)
    assert functions.add_months(date(2024, 2, 29), -12) == date(2023, 2, 28)
    assert functions.month_start(date(2026, 2, 10), -3) == date(2025, 11, 1)


def test_names_that_differ_in_case_accents_or_spacing_take_the_first_spelling():
    names = ["AL30", "Quequén", "al 30", "QUEQUEN", "AL30D", "AL3.0"]
    assert functions.spelt_alike(names) == ["AL30", "Quequén", "AL30", "Quequén", "AL30D", "AL3.0"]


@pytest.mark.parametrize(("days", "gap"), [([], 10), ([1, 10], 8), ([5, 6, 9, 20], 4), ([2, 3], 7)])
def test_the_longest_gap_may_lie_at_either_end(days, gap):
    first, last = date(2026, 1, 1), date(2026, 1, 10)
    assert functions.longest_gap([first.replace(day=day) for day in days], first, last) == gap

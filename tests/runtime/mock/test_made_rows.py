"""With `rows`, the mock makes repeatable data."""

import tracemalloc
from datetime import date
from decimal import Decimal

import pytest

DAY = date(2024, 3, 7)


@pytest.fixture
def gains(new_mock):
    def read(page_size=None, **options):
        client = new_mock(**options).client("depot", strict=True, page_size=page_size)
        return list(client.gains(day=DAY))

    return read


def test_rows_depend_on_the_seed_and_not_on_the_page_size(gains):
    rows = gains(rows=250, seed=1)
    assert len({row.contract for row in rows}) == 250
    assert rows == gains(70, rows=250, seed=1) == gains(rows=250, seed=1, max_page_size=101)
    assert rows != gains(rows=250, seed=2)
    assert gains(rows=0) == []


def test_amounts_outgrow_a_float_and_codes_keep_their_zeros(gains):
    for row in gains(rows=200):
        assert Decimal(repr(float(row.amount))) != row.amount
        assert row.contract.startswith("0")


@pytest.mark.parametrize("segment", [None, "S9"])
def test_a_day_has_the_same_rows_in_the_report_and_in_any_window_of_its_history(segment, new_mock):
    """The two have different examples, and different names for the filter."""
    mock, days = new_mock(rows=3), [date(2024, 2, day) for day in range(1, 11)]
    daily = [row for day in days for row in mock.client("depot").gains(day=day, segment=segment)]
    assert [row.day for row in daily[::3]] == days
    for window in (1, 4, 31):
        client = mock.client("depot", window_days=window)
        asked = {"from": days[0], "to": days[-1], "market": segment}
        assert list(client.rows("past_gains", asked)) == daily


def test_rows_carry_the_filters_also_within_lists(new_mock):
    mock = new_mock(rows=10)
    assert {row.account for row in mock.client("depot").orders(account=["1", "2"])} == {"1", "2"}
    rows = list(mock.client("desk", strict=True).margins(netting="9"))
    assert len(rows) == 10
    assert {sub.code for row in rows for each in row.accounts for sub in each.subs} == {"9"}


def test_open_rows_differ_too(new_mock):
    client = new_mock(rows=150).client("desk", strict=True)
    rows = client.rows("fees", {"from": DAY, "to": date(2024, 3, 8)})
    assert len({repr(row) for row in rows}) == 300


def test_a_huge_reply_is_streamed(new_http):
    target = "/depot/gains?report=gains&day=2024-03-07"
    assert len(new_http("depot", rows=10_001).get(target).json()["data"]) == 10_001
    http = new_http("depot", rows=30_000)
    tracemalloc.start()
    with http.stream("GET", target) as reply:
        size = sum(map(len, reply.iter_bytes()))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < size / 4

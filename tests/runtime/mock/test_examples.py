"""By default a list holds the spec's example rows."""

from datetime import date

import pytest


def test_an_example_comes_back_to_the_digit_for_any_old_day(new_http):
    reply = new_http("depot").get("/depot/gains?report=gains&day=2020-01-01")
    row = (
        '{"day":"2024-03-06","segment":"S1","contract":"00013679","amount":1568483904.52013226318}'
    )
    assert reply.text == f'{{"error":false,"data":[{row}]}}'


def test_a_recent_day_is_put_into_the_example_rows(new_mock):
    (row,) = new_mock().client("depot", strict=True).gains(day=date.today())
    assert (row.day, row.contract) == (date.today(), "00013679")


@pytest.mark.parametrize(
    ("query", "ids"),
    [
        ("account=32", ["0041"]),
        ("account=032&account=14", ["0041", "0042"]),
        ("account=15", []),
        ("since=2026-01-15T16:43:33.545000001-03:00", ["0041"]),
        ("since=2026-01-15t19:43:33.545000002z", []),
    ],
)
def test_filters_ignore_leading_zeros_and_compare_moments_to_the_nanosecond(query, ids, new_http):
    reply = new_http("depot").get(f"/depot/orders?{query}")
    assert [row["id"] for row in reply.json()["entries"]] == ids


@pytest.mark.parametrize(("netting", "totals"), [("502", [200.5]), ("503", [300.5]), ("9", [])])
def test_a_filter_looks_through_nested_lists(netting, totals, new_http):
    reply = new_http("desk").get("/desk/margins", params={"netting": netting})
    assert [row["Total"] for row in reply.json()["Value"]] == totals


@pytest.mark.parametrize("days", [1, 31])
def test_a_history_holds_each_example_row_once(days, new_mock):
    client = new_mock().client("depot", strict=True, window_days=days)
    rows = client.rows("past_gains", {"from": date(2024, 1, 1), "to": date(2024, 2, 15)})
    assert [row.contract for row in rows] == ["00000777"]


def test_an_id_that_one_example_hands_on_is_answered_under_that_id(new_mock):
    client = new_mock().client("depot", strict=True)
    (account,) = client.accounts()
    assert [row.account for row in client.orders(account=[account.code])] == ["77", "77"]


@pytest.mark.parametrize(
    ("day", "rows", "states"),
    [
        ("2024-11-10", None, {"S1": True, "S2": False}),
        ("2024-11-11", None, {"S1": True, "S2": True, "S9": True}),
        ("2024-11-10", 1, {"S1": True, "S2": True, "S9": True}),
    ],
)
def test_every_day_is_closed_but_the_manuals_own(day, rows, states, new_http):
    reply = new_http("depot", rows=rows).get("/depot/closes", params={"day": day})
    assert [(row["segment"], row["done"]) for row in reply.json()["data"]] == [*states.items()]

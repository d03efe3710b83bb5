"""Which days are asked for, and which day a row belongs to."""

import json
import threading
from datetime import UTC, date, datetime, timedelta

import pytest
from tests.runtime.sync.house import AMOUNT, TODAY, march, reply, trade
from tests.support.server import STALL, http

FIRST_TWO = {"start": "2024-03-01", "until": "2024-03-02"}


def test_without_names_it_loads_what_it_can_and_says_what_it_left_out(house, lake):
    report = house.sync(to=lake.to)
    loaded = ["changes", "close", "events", "fees", "limit", "positions", "trades"]
    assert sorted(path.name for path in (lake.to / "house").iterdir()) == loaded
    left_out = {each.operation: each.reason for each in report.left_out}
    assert left_out == {"move": "it is a write", "account": "it needs id"}
    assert lake.read("limit", "used") == [(TODAY, AMOUNT)]
    assert len(house.sync(to=lake.to, arguments={"id": [1, 2]}).left_out) == 1


@pytest.mark.parametrize(
    ("operation", "options", "told"),
    [
        ("account", {}, "it needs id"),
        ("move", {}, "it is a write"),
        ("positions", {"until": "2024-03-19"}, "only a present state"),
        ("trades", {"arguments": {"segmnt": "A"}}, "Did you mean segment"),
        ("trades", {"arguments": {"segment": "ABC"}}, "at most 2"),
        ("trades", {"arguments": {"segment": []}}, "has no value"),
        ("trades", {"arguments": {"date": TODAY}}, "--from and --until give the days"),
        ("trades", {"start": "2024-03-21"}, "after today"),
        ("trades", {"start": "2024-03-02", "until": "2024-03-01"}, "after --until"),
        ("trades", {"start": datetime(2024, 3, 2)}, "must be a date"),
        ("trades", {"to": "s3://bucket/lake"}, "a folder or a postgresql://"),
    ],
)
def test_a_wrong_job_sends_and_writes_nothing(house, lake, operation, options, told):
    with pytest.raises(house.errors.UsageError, match=told):
        house.sync(operation, **{"to": lake.to} | options)
    assert house.asked == [] and not lake.to.exists()


def test_today_waits_for_the_close_of_its_own_segments(house, lake):
    house.closed["B"] = False
    assert house.sync("trades", to=lake.to).tables[0].waiting == [TODAY]
    assert house.asked == [("/close", 20)]
    assert house.sync("trades", to=lake.to, arguments={"segment": "A"}).rows == 1
    house.today += timedelta(1)
    house.sync("trades", to=lake.to)
    assert house.asked == [("/close", 20), ("/past_trades", 20, 20), ("/close", 21)]


@pytest.mark.parametrize(
    ("close", "provisional"),
    [
        (reply([{"segment": "B", "closed": False}]), [19]),
        (http(status=503), [19]),
        (reply([{"segment": "B", "closed": True}]), []),
        (reply([]), []),
        (http(status=400), []),
    ],
    ids=["open", "down", "closed", "forgotten", "refused"],
)
def test_yesterday_is_not_final_while_its_close_runs_late(house, lake, close, provisional):
    house.fault = lambda path, days: path == "/close" and close
    (table,) = house.sync("trades", to=lake.to, start="2024-03-18", until="2024-03-19").tables
    assert (table.rows, table.provisional) == (4, march(*provisional))


def test_a_closed_day_is_not_final_while_one_value_has_no_rows(house, lake):
    house.trades = [trade(TODAY, "A")]
    report = house.sync("trades", to=lake.to, arguments={"segment": ["A", "B"]})
    assert report.tables[0].provisional == [TODAY]


def test_a_close_that_does_not_answer_is_asked_again_and_is_then_a_failure(house, lake):
    house.fault = lambda path, days: http(status=503)
    assert "house trades 2024-03-20: " in house.failures("trades", to=lake.to, retries=2)
    assert house.asked == [("/close", 20)] * 3


def test_with_no_close_today_is_asked_for_again_until_it_has_ended(house, lake):
    house.others["/fees"] = [{"fee": AMOUNT}]
    assert house.sync("fees", to=lake.to).tables[0].provisional == [TODAY]
    house.today += timedelta(1)
    assert house.sync("fees", to=lake.to).tables[0].provisional == [house.today]
    assert house.asked == [("/fees", 20, 20), ("/fees", 21, 21)]


def test_without_a_zone_a_day_is_final_only_once_it_has_ended_everywhere(house, lake, monkeypatch):
    monkeypatch.setattr(house.package._CATALOG.api("house"), "timezone", None)
    running = (datetime.now(UTC) - timedelta(hours=11)).date()
    house.today, house.others["/fees"] = running + timedelta(1), [{"fee": 1}]
    report = house.sync("fees", to=lake.to, start=running - timedelta(2), until=running)
    assert running in report.tables[0].provisional and len(report.tables[0].provisional) < 3


def test_a_recent_empty_day_may_not_be_published_yet(house, lake):
    house.trades = []
    days = {"to": lake.to, "start": "2024-03-15", "until": "2024-03-19"}
    assert house.sync("trades", **days).tables[0].provisional == march(17, 18, 19)
    house.sync("trades", **days)
    assert house.asked == [("/close", 19), ("/past_trades", 17, 19)]


def test_a_snapshot_is_of_today_alone(house, lake):
    house.sync("positions", to=lake.to, start="2024-03-01")
    house.today += timedelta(2)
    house.sync("positions", to=lake.to)
    assert lake.read("positions") == [(day,) for day in march(20, 22)]


def test_a_look_at_one_old_day_does_not_commit_to_all_since(house, lake):
    house.sync("trades", to=lake.to)
    house.sync("trades", to=lake.to, start="2019-01-02", until="2019-01-02")
    house.sync("trades", to=lake.to)
    assert house.asked == []


def test_days_that_were_asked_for_by_mistake_can_be_given_up(house, lake):
    house.fault = lambda path, days: days[0] < TODAY and http(status=403)
    house.failures("trades", to=lake.to, start="2024-03-01")
    assert "2024-03-01 to 2024-03-19" in house.failures("trades", to=lake.to)
    house.sync("trades", to=lake.to, forget_gaps=True)
    house.sync("trades", to=lake.to)
    assert house.asked == []


def test_a_day_that_the_house_gives_only_on_that_day_can_be_kept_as_it_is(house, lake):
    house.fault = lambda path, days: reply([{"fee": 1}] * (days[0] == house.today))
    house.sync("fees", to=lake.to)
    house.today += timedelta(4)
    assert "2024-03-20: the reply is empty" in house.failures("fees", to=lake.to)
    house.sync("fees", to=lake.to, forget_gaps=True)
    house.sync("fees", to=lake.to)
    assert lake.read("fees") == [(day,) for day in march(20, 24)]


def test_an_instant_is_of_the_houses_day(house, lake):
    house.others["/events"] = [
        {"at": "2024-03-02T04:59:59Z", "day": "late"},
        {"at": "2024-03-02T05:00:00Z", "day": "early"},
    ]
    house.sync("events", to=lake.to, **FIRST_TWO)
    assert house.asked == [("/events", 1, 2)]
    assert [(d.day, text) for d, text in lake.read("events", "day (field)")] == [
        (1, "late"),
        (2, "early"),
    ]


def test_an_instant_off_the_calendar_fails_its_day_alone(house, lake):
    house.others["/events"] = [{"at": "0001-01-01T00:00:00Z"}]
    assert "1 row has the at 0001-01-01" in house.failures("events", to=lake.to)


def test_rows_that_do_not_say_their_day_are_asked_for_a_day_at_a_time(house, lake, caplog):
    house.fault = lambda path, days: reply([{"of": days[0].day, "fee": AMOUNT}])
    house.sync("fees", to=lake.to, **FIRST_TWO)
    assert [(day.day, json.loads(row)) for day, row in lake.read("fees", "_extra")] == [
        (1, {"of": "1", "fee": str(AMOUNT)}),
        (2, {"of": "2", "fee": str(AMOUNT)}),
    ]
    assert "house fees 2024-03-01: warning: the spec has no column" in caplog.text
    assert caplog.text.count("has no column") == 1


def test_a_range_without_a_window_is_asked_for_a_day_at_a_time(house, lake, monkeypatch):
    operations = house.package._CATALOG.api("house").operations
    monkeypatch.setattr(operations["trades"], "history", None)
    monkeypatch.setattr(operations["past_trades"], "window", None)
    assert house.sync("past_trades", to=lake.to, **FIRST_TWO).rows == 4
    assert house.asked == [("/past_trades", 1, 1), ("/past_trades", 2, 2)]


def test_rows_that_look_paged_are_warned_of(house, lake, monkeypatch, caplog):
    trades = house.package._CATALOG.api("house").operations["trades"]
    house.sync("trades", to=lake.to)
    assert "looks paged" not in caplog.text
    monkeypatch.setattr(trades.parameter("segment"), "name", "cursor")
    house.sync("trades", to=lake.to, refresh=True)
    assert "looks paged" in caplog.text


def test_two_operations_never_share_a_folder(house, lake, monkeypatch):
    operations = house.package._CATALOG.api("house").operations
    monkeypatch.setattr(operations["../limit"], "python_name", "positions")
    monkeypatch.setattr(operations["positions"], "python_name", "positions_2")
    house.sync("../limit", "positions", to=lake.to)
    assert lake.read("positions", "used") == [(TODAY, AMOUNT)]
    assert lake.read("positions_2", "quantity") == [(TODAY, 5)]


def test_a_row_without_its_date_narrows_the_window_to_single_days(house, lake):
    house.fault = lambda path, days: reply([{"amount": day.day} for day in set(days)])
    house.sync("trades", to=lake.to, **FIRST_TWO)
    assert [(day.day, amount) for day, amount in lake.read("trades", "amount")] == [(1, 1), (2, 2)]


def test_a_row_of_another_day_is_neither_stored_nor_dropped_unasked(house, lake, caplog):
    house.fault = lambda path, days: reply([trade(day) for day in march(1)])
    days = {"to": lake.to, "start": "2024-03-02", "until": "2024-03-03"}
    assert "1 row has the tradeDate 2024-03-01" in house.failures("trades", **days)
    assert not (lake.to / "house").exists()
    assert house.sync("trades", **days, skip_other_days=True).rows == 0
    assert "left out" in caplog.text


def test_changes_since_a_day_are_stored_once_under_their_own(house, lake):
    house.fault = lambda path, days: reply([trade(day) for day in march(1, 2, 9) if day >= days[0]])
    house.sync("changes", to=lake.to, **FIRST_TWO)
    assert lake.read("changes") == [(day,) for day in march(1, 2)]
    house.fault = lambda path, days: reply([trade(day) for day in march(2, 9)])
    house.sync("changes", to=lake.to, **FIRST_TWO, refresh=True)
    assert lake.read("changes") == [(day,) for day in march(2)]


@pytest.mark.parametrize("fault", [STALL, http(status=504)], ids=["silence", "504"])
def test_a_window_that_times_out_is_split_at_once_and_stays_so(house, lake, fault):
    house.fault = lambda path, days: (days[1] - days[0]).days > 3 and fault
    days = {"start": "2024-03-01", "until": "2024-03-16"}
    assert house.sync("trades", to=lake.to, **days, timeout=0.5, retries=8).rows == 32
    assert [each[1:] for each in house.asked] == [(1, 8), (1, 4), (5, 8), (9, 12), (13, 16)]


def test_one_values_empty_reply_does_not_replace_its_rows(house, lake):
    job = {"to": lake.to, "arguments": {"segment": ["A", "B"]}, "refresh": True}
    house.sync("trades", **job)
    house.trades = [trade(TODAY, "A")]
    assert "empty for segment=B" in house.failures("trades", **job)
    assert len(lake.read("trades")) == 2


def test_arguments_that_may_overlap_the_stored_ones_are_refused(house, lake, monkeypatch):
    trades = house.package._CATALOG.api("house").operations["trades"]
    monkeypatch.setattr(trades.parameter("segment"), "filter", None)
    house.sync("trades", to=lake.to)
    job = {"to": lake.to, "arguments": {"segment": "A"}}
    assert "may overlap segment=A" in house.failures("trades", **job)
    house.sync("trades", **job, refresh=True)
    assert lake.read("trades", "segment") == [(TODAY, "A")]


@pytest.mark.parametrize(("status", "most"), [(401, 3), (503, 12)])
def test_a_house_that_is_down_is_not_asked_for_every_day(house, lake, status, most):
    house.fault = lambda path, days: http(status=status)
    told = house.failures("fees", to=lake.to, start=date(2023, 1, 1))
    assert len(house.asked) == most
    assert f"to 2024-03-20: not asked for, after {most} failures" in told


def test_small_reports_go_in_parallel(house, lake):
    together = threading.Barrier(3, timeout=20)
    house.fault = lambda path, days: together.wait() < 0
    assert house.sync("fees", "positions", "events", to=lake.to).rows == 1

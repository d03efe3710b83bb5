"""What holds for every destination. tests/integration/check_sync.py runs it on PostgreSQL."""

import random
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal
from importlib import import_module
from pathlib import Path

import pytest
from tests.runtime.sync.house import AMOUNT, TODAY, Lake, march, trade
from tests.support.server import http


def test_past_days_come_from_history_and_today_from_the_report(house, lake):
    report = house.sync("trades", to=lake.to, start="2024-03-10")
    assert house.asked == [
        ("/past_trades", 10, 17),
        ("/close", 19),
        ("/past_trades", 18, 19),
        ("/close", 20),
        ("/trades", 20),
    ]
    expected = [(day, s, AMOUNT) for day in march(*range(10, 21)) for s in "AB"]
    assert lake.read("trades", "segment", "amount") == expected
    assert (report.rows, report.tables[0].days, report.tables[0].provisional) == (22, 11, [])
    assert house.sync("past_trades", to=lake.to).tables[0].up_to_date == 11
    assert house.asked == []


def test_refresh_replaces_a_day_and_no_other(house, lake):
    house.sync("trades", to=lake.to, start="2024-03-01", until="2024-03-02")
    house.trades = [trade(day, amount=7) for day in march(1, 2)]
    house.sync("trades", to=lake.to, start="2024-03-02", until="2024-03-02", refresh=True)
    assert [amount for _, amount in lake.read("trades", "amount")] == [AMOUNT, AMOUNT, 7]


def test_a_failed_day_stops_no_other_and_the_next_run_asks_for_it_alone(house, lake):
    house.fault = lambda path, days: days[0] <= date(2024, 3, 3) <= days[-1] and http(status=500)
    told = house.failures("trades", to=lake.to, start="2024-03-01", until="2024-03-10")
    assert told.startswith("house trades 2024-03-03: ") and "\n" not in told
    assert sorted({day for (day,) in lake.read("trades")}) == march(1, 2, *range(4, 11))
    (status,) = house.module.status("house", "trades", to=lake.to, until="2024-03-10").tables
    assert (status.days, status.rows, status.missing) == (9, 18, [tuple(march(3, 3))])
    house.fault = lambda path, days: None
    house.sync("trades", to=lake.to, until="2024-03-11")
    assert house.asked == [("/past_trades", 3, 3), ("/past_trades", 11, 11)]


def test_an_empty_reply_replaces_rows_only_when_allowed(house, lake):
    day = {"to": lake.to, "start": "2024-03-01", "until": "2024-03-01", "refresh": True}
    house.sync("trades", **day)
    house.trades = []
    assert "--allow-empty" in house.failures("trades", **day)
    assert len(lake.read("trades")) == 2
    house.sync("trades", **day, allow_empty=True)
    assert lake.read("trades") == []


def test_another_value_of_an_argument_adds_to_a_day(house, lake):
    for segment, expected in [("A", "A"), ("B", "AB"), (["A", "B", "A"], "AB")]:
        house.sync("trades", to=lake.to, arguments={"segment": segment})
        assert lake.read("trades", "segment") == [(TODAY, each) for each in expected]
    assert house.asked == []
    house.sync("trades", to=lake.to)
    house.sync("trades", to=lake.to, arguments={"segment": "A"}, refresh=True)
    assert lake.read("trades", "segment") == [(TODAY, "A"), (TODAY, "B")]


def test_every_amount_and_text_comes_back(house, lake):
    amounts = [Decimal(text) for text in ("-1e-16", "0", "1.0e-10", "100", "-0.5", "2e21")]
    notes = ["", "\\.", 'a,"b"\r\nc', "\\N", "Compañía 🙂", "NULL"]
    house.trades = [trade(TODAY, amount=a, note=n) for a, n in zip(amounts, notes, strict=True)]
    house.trades.append(trade(TODAY, amount=7))
    house.sync("trades", to=lake.to)
    expected = sorted([*zip(amounts, notes, strict=True), (7, None)])
    assert [row[1:] for row in lake.read("trades", "amount", "note")] == expected


def test_a_new_manual_adds_a_column_and_drops_none(house, lake, next_package):
    house.trades = [trade(day, note="old") for day in march(1)]
    house.sync("trades", to=lake.to, start="2024-03-01", until="2024-03-01")
    house.upgrade(next_package)
    house.trades = [trade(day, fee=AMOUNT) for day in march(2)]
    house.sync("trades", to=lake.to, until="2024-03-02")
    assert house.asked == [("/past_trades", 2, 2)]
    assert [row[1:] for row in lake.read("trades", "amount", "note", "fee")] == [
        (AMOUNT, "old", None),
        (AMOUNT, None, AMOUNT),
    ]


def test_a_column_is_retyped_only_when_allowed(house, lake, next_package):
    house.sync("positions", to=lake.to)
    house.upgrade(next_package)
    house.today, house.others["/positions"] = date(2024, 3, 21), [{"quantity": "007"}]
    assert "quantity is stored as int64" in house.failures("positions", to=lake.to)
    assert lake.read("positions", "quantity") == [(TODAY, 5)]
    house.sync("positions", to=lake.to, allow_retype=True)
    assert lake.read("positions", "quantity") == [(TODAY, "5"), (house.today, "007")]


def test_a_second_run_waits_for_the_first_and_finds_nothing_to_do(house, lake, caplog):
    asking, go_on = threading.Event(), threading.Event()
    house.fault = lambda path, days: asking.set() or not go_on.wait(30)
    job = {"to": lake.to, "start": "2024-03-01", "until": "2024-03-02"}
    with ThreadPoolExecutor() as pool:
        first = pool.submit(house.sync, "trades", **job)
        assert asking.wait(30)
        second = pool.submit(house.sync, "trades", **job)
        while "waiting for another run" not in caplog.text and not second.done():
            time.sleep(0.01)
        go_on.set()
    assert (first.result().rows, second.result().rows, len(lake.read("trades"))) == (4, 0, 4)


def test_rows_of_a_mock_and_of_a_house_are_never_mixed(house, lake):
    house.sync("positions", to=lake.to)
    with pytest.raises(house.errors.UsageError, match="has rows from loopback"):
        house.sync("positions", to=lake.to, environment="production")


def test_a_run_that_dies_as_it_records_its_range_has_recorded_all_tables_or_none(
    house, lake, monkeypatch, caplog
):
    tables, days = ("trades", "fees"), {"to": lake.to, "until": "2024-03-03"}
    module = "folder" if isinstance(lake, Lake) else "postgres"
    module = import_module(f"{house.package.__name__}._runtime.sync.{module}")
    encode, left = module.encode, [1]
    with monkeypatch.context() as patch, pytest.raises(IndexError):
        patch.setattr(module, "encode", lambda record: left.pop() and encode(record))
        house.sync(*tables, **days, start="2024-03-01")
    assert [table.days for table in house.sync(*tables, **days).tables] == [1, 1]
    assert "no earlier run of trades, fees, so the days start at 2024-03-03" in caplog.text


def test_amounts_stay_amounts_when_a_manual_changes_their_decimals(house, lake, monkeypatch):
    amount = house.package._CATALOG.api("house").schemas["Trade"].field("amount").schema
    house.trades = [trade(day, amount=Decimal("0.25")) for day in march(1, 3)]
    house.trades += [trade(day) for day in march(2)]
    monkeypatch.setattr(amount, "multiple_of", Decimal("0.01"))
    house.sync("trades", to=lake.to, start="2024-03-01", until="2024-03-01")
    amount.multiple_of = None
    assert "to decimal128(38, 16)" in house.failures("trades", to=lake.to, until="2024-03-02")
    house.sync("trades", to=lake.to, until="2024-03-02", allow_retype=True)
    amount.multiple_of = Decimal("0.01")
    house.sync("trades", to=lake.to, until="2024-03-03")
    assert [row[1] for row in lake.read("trades", "amount")] == [0.25, AMOUNT, 0.25]


@pytest.mark.filterwarnings("ignore:the spec has no column")
def test_killed_at_random_under_faults_it_ends_as_an_undisturbed_run(house_package, lake, tmp_path):
    name, seeded, clean = house_package.__name__, random.Random(14), Lake(tmp_path / "clean")
    faults = {"5xx": 0.08, "429": 0.03, "cut": 0.03, "reset": 0.03, "html": 0.03}
    tables = {"trades": ["segment", "amount", "note"], "fees": ["_extra"]}
    start, until = "2024-01-01", "2024-01-24"
    with import_module(f"{name}.mock").Mock(rows=40, seed=1, retry_after=0) as mock:
        sync = import_module(f"{name}.sync").sync
        sync("house", *tables, to=clean.to, start=start, until=until, base_url=mock.url)
        mock.set_faults(faults)
        words = ["sync", *tables, "--to", lake.to, "--from", start, "--until", until]
        command = [sys.executable, "-m", name, *words, "--window-days", "3", "--base-url", mock.url]
        for _ in range(3):
            home = Path(house_package.__file__).parents[1]
            with subprocess.Popen(command, cwd=home, stderr=subprocess.PIPE, text=True) as run:
                stored = (line for line in run.stderr if "rows, final" in line)
                assert len(list(zip(range(seeded.randint(1, 8)), stored, strict=False))) > 0
                time.sleep(seeded.uniform(0, 0.01))
                run.kill()
        sync("house", *tables, to=lake.to, until=until, base_url=mock.url, backoff=0)
        assert any(request.fault for request in mock.requests)
    for table, columns in tables.items():
        assert len(clean.read(table)) == 24 * 40
        assert lake.read(table, *columns) == clean.read(table, *columns)

import json
import os
import shutil
from decimal import Decimal
from pathlib import Path

import duckdb
import pandas
import polars
import pyarrow.parquet as pq
import pytest
from tests.runtime.sync.house import AMOUNT, TODAY, march, trade

DAYS = {"start": "2024-03-01", "until": "2024-03-03"}


def test_each_reader_takes_a_table_as_one_exact_dataset(house, lake, next_package):
    house.trades = [trade(day, amount=Decimal("0.1")) for day in march(2)]
    house.sync("trades", to=lake.to, start="2024-03-01", until="2024-03-02")
    house.upgrade(next_package)
    house.trades = [trade(day, fee=AMOUNT) for day in march(3)]
    house.sync("trades", to=lake.to, **DAYS)
    table = lake.to / "house" / "trades"
    expected = [(Decimal("0.1"), None), (AMOUNT, AMOUNT)]
    query = f"SELECT amount, fee FROM '{table}/*/*.parquet' ORDER BY day"
    assert duckdb.sql(query).fetchall() == expected
    assert (
        polars.scan_parquet(table).sort("day").select("amount", "fee").collect().rows() == expected
    )
    assert list(pandas.read_parquet(table)[["amount", "fee"]].itertuples(False, None)) == expected


def test_a_day_has_the_columns_of_an_export_and_its_record(house, lake, tmp_path):
    house.sync("trades", to=lake.to, arguments={"segment": "A"})
    with house.package.house.Client(base_url=house.server.url) as client:
        client.trades(date=TODAY, segment="A").export(tmp_path / "day.parquet")
    stored = pq.ParquetFile(lake.to / "house/trades/day=2024-03-20/data.parquet")
    assert stored.read().equals(pq.read_table(tmp_path / "day.parquet"))
    record = json.loads(stored.metadata.metadata[b"clearspec.sync"])
    assert record.pop("loaded_at").endswith("Z")
    assert record == {
        "format": 1,
        "day": "2024-03-20",
        "rows": 1,
        "final": True,
        "spec_version": "1.0",
        "operation": "trades",
        "parts": [{"arguments": {"segment": "A"}, "rows": 1}],
    }


def test_a_day_that_was_deleted_or_damaged_is_loaded_again(house, lake):
    house.sync("trades", to=lake.to, **DAYS)
    shutil.rmtree(lake.to / "house/trades/day=2024-03-01")
    (lake.to / "house/trades/day=2024-03-03/data.parquet").write_bytes(b"PAR1")
    house.sync("trades", to=lake.to, **DAYS)
    assert house.asked == [("/past_trades", 1, 1), ("/past_trades", 3, 3)]


def test_the_days_alone_are_enough_to_go_on_from(house, lake, next_package):
    house.trades = [trade(day, note="kept") for day in march(1)]
    house.sync("trades", to=lake.to, **DAYS)
    (lake.to / "_sync/house/trades.json").write_text("{")
    with pytest.raises(house.errors.ExportError, match="damaged; delete it"):
        house.sync("trades", to=lake.to)
    shutil.rmtree(lake.to / "_sync")
    house.upgrade(next_package)
    house.sync("trades", to=lake.to, until="2024-03-04")
    assert house.asked == [("/past_trades", 4, 4)]
    assert lake.read("trades", "note", "fee") == [(*march(1), "kept", None)]


def test_a_later_format_is_left_alone(house, lake):
    house.sync("trades", to=lake.to, **DAYS)
    (lake.to / "_sync/house/trades.json").write_text('{"format": 2, "wanted": "otherwise"}')
    with pytest.raises(house.errors.ExportError, match="format 2, from a later release"):
        house.sync("trades", to=lake.to)


def test_a_day_that_cannot_be_put_in_place_stays_as_it_was(house, lake, monkeypatch):
    house.sync("trades", to=lake.to, **DAYS)
    house.trades, replace = [trade(day, amount=1) for day in march(1, 2, 3)], os.replace

    def refusing(source, target):
        if "day=2024-03-02" in str(target):
            raise PermissionError(13, "Access is denied", str(source), None, str(target))
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)
    assert "open in another program" in house.failures("trades", to=lake.to, **DAYS, refresh=True)
    assert [amount for _, amount in lake.read("trades", "amount")] == [1, AMOUNT, AMOUNT, 1]


def dying_at(monkeypatch, name):
    """As a kill just before a file is put in the place of that name."""
    replace = os.replace

    def dying(source, target):
        if Path(target).match(name):
            monkeypatch.setattr(os, "replace", replace)
            raise SystemExit
        replace(source, target)

    monkeypatch.setattr(os, "replace", dying)
    return pytest.raises(SystemExit)


def test_a_range_that_is_recorded_for_one_table_is_for_all(house, lake, monkeypatch):
    with dying_at(monkeypatch, "house/fees.json"):
        house.sync("trades", "fees", to=lake.to, **DAYS)
    report = house.sync("trades", "fees", to=lake.to, until=DAYS["until"])
    assert [table.days for table in report.tables] == [3, 3]


def test_a_rewrite_for_a_new_column_can_be_killed(house, lake, next_package, monkeypatch):
    house.sync("trades", to=lake.to, **DAYS)
    house.upgrade(next_package)
    with dying_at(monkeypatch, "day=2024-03-02/data.parquet"):
        house.sync("trades", to=lake.to, **DAYS)
    files = f"'{lake.to}/house/trades/*/*.parquet'"
    assert duckdb.sql(f"FROM {files}").to_arrow_table()["amount"].to_pylist() == [AMOUNT] * 6
    house.sync("trades", to=lake.to, **DAYS)
    assert duckdb.sql(f"SELECT amount, fee FROM {files}").fetchall() == [(AMOUNT, None)] * 6
    assert house.asked == []


def test_an_amount_too_long_for_a_finer_scale_is_refused(house, lake, monkeypatch):
    amount = house.package._CATALOG.api("house").schemas["Trade"].field("amount").schema
    house.sync("trades", to=lake.to)
    monkeypatch.setattr(amount, "multiple_of", Decimal("0.01"))
    house.trades = [trade(TODAY, amount=10**30)]
    assert "cannot hold" in house.failures("trades", to=lake.to, refresh=True)
    assert lake.read("trades", "amount") == [(TODAY, AMOUNT)] * 2


def test_a_destination_that_takes_no_day_ends_the_asking(house, lake):
    lake.to.mkdir()
    (lake.to / "house").touch()
    assert "12 days that could not be stored" in house.failures(
        "fees", to=lake.to, start=TODAY.replace(month=1)
    )
    assert len(house.asked) == 12

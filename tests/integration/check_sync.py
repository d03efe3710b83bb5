"""sync into a real PostgreSQL: all that holds for any destination, and what is its own.

Also a folder, as Spark reads it.
"""

import json
from decimal import Decimal

import psycopg
import pytest
from psycopg.sql import SQL, Identifier
from tests.integration.check_export_readers import spark
from tests.runtime.sync.house import AMOUNT, TODAY, house, house_package, march, next_package, trade
from tests.runtime.sync.test_any_destination import *  # noqa: F403

__all__ = ["house", "house_package", "next_package", "spark"]


class Database:
    def __init__(self, address):
        self.to = address

    def run(self, query):
        with psycopg.connect(self.to) as connection:
            cursor = connection.execute(query)
            return cursor.description and cursor.fetchall()

    def read(self, table, *columns):
        names = SQL(", ").join(map(Identifier, ["day", *columns]))
        return sorted(self.run(SQL("SELECT {} FROM {}").format(names, Identifier("house", table))))

    def columns(self, table):
        return self.run(
            "SELECT attname, format_type(atttypid, atttypmod), col_description(attrelid, attnum) "
            f"FROM pg_attribute WHERE attrelid = 'house.{table}'::regclass AND attnum > 0"
        )


@pytest.fixture
def lake(postgres):
    return Database(postgres)


def test_a_table_has_the_specs_names_types_and_words(house, lake):
    house.sync(to=lake.to)
    assert sorted(lake.columns("trades")) == [
        ("_extra", "text", None),
        ("amount", "numeric", "What is owed."),
        ("day", "date", None),
        ("note", "text", None),
        ("segment", "text", None),
        ("trade_date", "timestamp without time zone", None),
    ]
    assert lake.run("SELECT obj_description('house.trades'::regclass)") == [("The day's trades",)]
    assert ("a_drop_table_trades_s_x", "text", "It's 100% {odd}") in lake.columns("events")
    assert {"day_field", "xmin_2"} < {name for name, *_ in lake.columns("events")}
    record = (
        "SELECT day, rows, final, spec_version FROM house._sync_days WHERE table_name = 'trades'"
    )
    assert lake.run(record) == [(TODAY, 2, True, "1.0")]


def test_numeric_holds_what_parquet_cannot_and_no_digit_of_a_time_is_lost(house, lake):
    amounts = [Decimal("0.12345678901234567890123"), Decimal("1.5"), Decimal(10**30)]
    house.trades = [trade(TODAY, amount=amount) for amount in amounts]
    house.others["/events"] = [{"at": "2024-03-20T12:00:00.123456789Z"}]
    house.sync("trades", "events", to=lake.to)
    assert [str(amount) for _, amount in lake.read("trades", "amount")] == list(map(str, amounts))
    ((_, moment, extra),) = lake.read("events", "at", "_extra")
    assert moment.microsecond == 123456
    assert json.loads(extra)["at"].startswith("2024-03-20T12:00:00.123456789")


def test_a_day_that_the_database_refuses_halfway_stays_as_it_was(house, lake):
    house.sync("trades", to=lake.to)
    house.trades = [trade(TODAY, amount=1)] * 5000 + [trade(TODAY, note="\0")]
    assert "house trades 2024-03-20: " in house.failures("trades", to=lake.to, refresh=True)
    assert lake.read("trades", "amount") == [(TODAY, AMOUNT)] * 2
    assert lake.run("SELECT rows FROM house._sync_days") == [(2,)]


def test_what_was_changed_by_hand_is_noticed(house, lake):
    house.sync("trades", to=lake.to, start="2024-03-19")
    lake.run("ALTER TABLE house.trades ALTER amount TYPE numeric(30, 2)")
    assert "amount is no longer numeric" in house.failures("trades", to=lake.to, refresh=True)
    lake.run("DROP TABLE house.trades; CREATE TABLE house.positions (day date)")
    assert "sync did not make" in house.failures("trades", "positions", to=lake.to)
    assert len(lake.read("trades")) == 4


def test_the_plan_and_the_status_change_nothing(house, lake):
    assert house.sync("trades", to=lake.to, dry_run=True).tables[0].planned
    assert house.module.status("house", "trades", to=lake.to).tables[0].missing == [(TODAY, TODAY)]
    assert lake.run("SELECT 1 FROM pg_namespace WHERE nspname = 'house'") == []


def test_the_password_is_never_shown(house, lake, command):
    password = psycopg.conninfo.conninfo_to_dict(lake.to)["password"]
    for address, code in [(lake.to, 0), (lake.to.replace(password, f"{password}-2"), 1)]:
        words = ["trades", "--to", address, "--base-url", house.server.url, "--verbose", "--json"]
        done = command(house.package.__main__.main, "sync", *words)
        assert done.code == code and password not in done.out + done.err
    assert "password authentication failed" in done.err


def test_spark_reads_a_folders_table_across_manuals(house, next_package, spark, tmp_path):
    house.trades = [trade(day, note="old") for day in march(2)]
    house.sync("trades", to=tmp_path / "lake", start="2024-03-01", until="2024-03-02")
    house.upgrade(next_package)
    house.trades = [trade(day, fee=AMOUNT) for day in march(3)]
    house.sync("trades", to=tmp_path / "lake", until="2024-03-03")
    frame = spark.read.parquet(str(tmp_path / "lake" / "house" / "trades"))
    assert sorted(map(tuple, frame.select("day", "amount", "note", "fee").collect())) == [
        (*march(2), AMOUNT, "old", None),
        (*march(3), AMOUNT, None, AMOUNT),
    ]

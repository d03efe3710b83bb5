import json
import sqlite3
from datetime import date
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from tests.support.server import http

pytestmark = pytest.mark.filterwarnings("ignore:.*differs from the spec")


@pytest.fixture
def types(exported, tmp_path):
    def of(operation):
        exported(operation, [])
        return {field.name: field.type for field in pq.read_schema(tmp_path / "a.parquet")}

    return of


def test_columns_come_from_the_spec(types):
    assert types("trades") == {
        "a.b": pa.int64(),
        "a.b (2)": pa.string(),
        "parent": pa.string(),
        "fees": pa.string(),
        "legs": pa.string(),
        "id": pa.string(),
        "asset.kind": pa.string(),
        "asset.due": pa.date32(),
        "asset.size": pa.decimal128(38, 16),
        "_extra": pa.string(),
    }


def test_the_spec_can_give_another_scale_and_nanoseconds(types):
    assert types("ticks") == {
        "at": pa.timestamp("ns", "UTC"),
        "seen": pa.timestamp("us", "UTC"),
        "cents": pa.decimal128(38, 2),
        "wei": pa.decimal128(38, 18),
        "huge": pa.decimal128(38, 8),
        "double": pa.decimal128(38, 16),
        "anything": pa.string(),
        "_extra": pa.string(),
    }


def test_nanoseconds_are_kept_in_every_format(run, server, tmp_path):
    fine = "2026-02-03T10:00:00.123456789"
    server.script(http([{"at": f"{fine}Z", "seen": f"{fine}Z"}, {"at": "9999-12-31T00:00:00Z"}]))
    for suffix in (".csv", ".jsonl", ".xlsx", ".parquet"):
        assert run("ticks", "--out", tmp_path / f"a{suffix}").code == 0
    assert all((tmp_path / name).read_text().count(fine) == 2 for name in ("a.csv", "a.jsonl"))
    assert openpyxl.load_workbook(tmp_path / "a.xlsx").active["A2"].value == f"{fine}+00:00"
    table = pq.read_table(tmp_path / "a.parquet")
    assert table["at"].cast(pa.int64()).to_pylist() == [1770112800123456789, None]
    assert table["seen"].cast(pa.int64()).to_pylist() == [1770112800123456, None]
    assert list(map(json.loads, table["_extra"].to_pylist())) == [
        {"seen": f"{fine}+00:00"},
        {"at": "9999-12-31T00:00:00+00:00"},
    ]


def test_lists_maps_and_recursion_are_exact_json(exported):
    inner = '{"legs":[{"price":1568483904.52013226318}],"parent":{"id":1}}'
    _, (row,) = exported("trades", f'[{{"parent": {inner}, "fees": {{"x": 0.10}}, "legs": []}}]')
    assert json.loads(row.pop("parent"), parse_float=str) == json.loads(inner, parse_float=str)
    assert row == {"fees": '{"x":0.10}', "legs": "[]"}


def test_variants_share_columns_even_an_unknown_one(exported):
    assets = [
        {"kind": "Bond", "size": 1.5},
        {"kind": "Share", "size": 2},
        {"kind": "Note", "due": "2024-03-07", "rate": 3},
    ]
    assert exported("trades", [{"asset": asset} for asset in assets])[1] == [
        {"asset.kind": "Bond", "asset.size": Decimal("1.5")},
        {"asset.kind": "Share", "asset.size": 2},
        {"asset.kind": "Note", "asset.due": date(2024, 3, 7), "_extra": '{"asset.rate":"3"}'},
    ]


def test_what_the_spec_does_not_expect_gets_a_column_or_in_parquet_shares_one(exported):
    reply = [{"a": 5, "secret": "s", "new": None, "empty": {}}, None, [1]]
    expected = [{"a": "5", "secret": "s", "empty": "{}"}, {}, {"value": "[1]"}]
    assert exported("trades", reply, suffix=".csv")[1] == expected
    said, rows = exported("trades", reply)
    assert [json.loads(row.pop("_extra", "{}")) for row in rows] == expected
    assert rows == [{}] * 3
    assert "kept as JSON in column _extra" in said


def test_a_flood_of_unknown_fields_ends_in_one_column(exported):
    _, (row,) = exported("loose", [{f"k{n}": n for n in range(502)}], suffix=".csv")
    assert (len(row), row["*"]) == (501, '{"k500":500,"k501":501}')


def test_open_rows_are_exported(exported, client):
    reply = '[{"id": 26030211000000017, "fee": {"rate": 0.10}}, {}, {"id": 1, "note": "x"}]'
    expected = [{"id": "26030211000000017", "fee.rate": "0.10"}, {}, {"id": "1", "note": "x"}]
    assert exported("loose", reply, suffix=".csv")[1] == expected
    assert [json.loads(row.get("_extra", "{}")) for row in exported("loose", reply)[1]] == expected
    assert client.loose().to_arrow().to_pydict() == {
        "id": [26030211000000017, None, 1],
        "fee.rate": [Decimal("0.1"), None, None],
        "note": [None, None, "x"],
        "_extra": [None] * 3,
    }


def test_rows_without_any_field_are_still_rows(exported):
    assert exported("loose", [{}, {}])[1] == [{}, {}]
    assert exported("loose", [{}, {}], suffix=".csv")[1] == [{}, {}]


def test_two_spellings_are_one_column_and_lose_no_value(exported, tmp_path):
    reply = [{"hvar": 1}, {"Hvar": 2}, {"Hvar": 3, "hvar": 3}, {"Hvar": 5, "hvar": 4}]
    said, rows = exported("spellings", [*reply, {"DAY": "2024-03-07"}])
    assert rows[:3] == [{"hvar": 1}, {"hvar": 2}, {"hvar": 3}]
    assert rows[3:] == [{"hvar": 4, "_extra": '{"Hvar (2)":"5"}'}, {"day": date(2024, 3, 7)}]
    assert "the second is kept as 'Hvar (2)'" in said
    assert exported("spellings", reply, suffix=".csv")[1][3] == {"hvar": "4", "Hvar (2)": "5"}
    names = (tmp_path / "a.csv").read_text().splitlines()[0].replace(",", '","')
    sqlite3.connect(":memory:").execute(f'create table t ("{names}")')


def test_spellings_with_two_types_are_two_fields(exported):
    assert exported("spellings", [{"e": "trade", "E": 7}])[1] == [{"e": "trade", "E (2)": 7}]


def test_a_renamed_field_fills_both_its_columns(exported):
    _, rows = exported("spellings", [{"nominal": 1}, {"notional": 2}])
    assert rows == [{"nominal": 1, "notional": 1}, {"nominal": 2, "notional": 2}]


def test_a_wrapped_list_is_found(exported):
    said, rows = exported("codes", {"all.codes": ["007"]})
    assert rows == [{"value": "007"}]
    assert said.endswith("the list all.codes in one reply: the spec declares no paging to follow\n")


def test_a_reply_with_two_lists_needs_one_picked(run, exported, tmp_path):
    assert "--list with one of asked, given" in run("both", "--out", tmp_path / "a.csv").err
    reply = {"asked": ["a"], "given": ["g"]}
    assert exported("both", reply, "--list", "given")[1] == [{"value": "g"}]


def test_a_missing_list_is_not_an_empty_one(run, server, tmp_path):
    server.script(http({}))
    outcome = run("codes", "--out", tmp_path / "a.csv")
    assert (outcome.code, list(tmp_path.iterdir())) == (1, [])
    assert "has no list under all.codes" in outcome.err


def test_an_operation_without_a_list_is_refused(run, server, tmp_path):
    assert (run("count", "--out", tmp_path / "a.csv").code, server.seen) == (2, [])

"""An export leaves plain amounts as their bytes. It must still read what the client reads."""

import json
import warnings
from decimal import Decimal
from importlib import import_module

import pyarrow.parquet as pq
import pytest
from tests.support.server import http


@pytest.fixture
def runtime(ledger):
    return lambda name: import_module(f"{ledger.__name__}._runtime.{name}")


@pytest.fixture(autouse=True)
def small_pages_as_columns(runtime, monkeypatch):
    monkeypatch.setattr(runtime("export.verbatim"), "FEWEST_ROWS", 2)


def reply(rows, *amounts):
    """With these JSON texts as the first rows' amounts."""
    text = json.dumps({"rows": rows}, ensure_ascii=False)
    for amount in amounts:
        text = text.replace('"amount": 0}', f'"amount": {amount} }}', 1)
    return text


def told(action):
    with warnings.catch_warnings(record=True, action="always") as caught:
        action()
    return [str(warning.message) for warning in caught]


@pytest.mark.parametrize(
    "amounts",
    [
        *(["7", a] for a in ("-0.50", "1568483904.52013226318", "9.4e+21", "1" * 45, '"12.5"')),
        *(["7", a] for a in ('"NaN"', '"1_0"', '"1,2"', "null", "[1,2]")),
        ['"-7.10"', '"0.12345678901234567"'],
        ['"7"', '"007"'],
    ],
    ids=" ".join,
)
def test_the_file_is_that_of_the_clients_own_rows(
    client, runtime, server, report, tmp_path, amounts
):
    server.script(http(reply(report(2), *amounts)))
    rows = client.rows("search")

    def from_models(path):
        with runtime("export.results").file_export(client.api, rows.call.operation.row, path) as f:
            f.add(list(rows))
            f.finish()

    for suffix in (".csv", ".jsonl", ".parquet", ".xlsx"):
        quick, plain = tmp_path / f"quick{suffix}", tmp_path / f"plain{suffix}"
        client._drift._told.clear()
        notes = told(lambda: rows.export(quick))  # noqa: B023
        client._drift._told.clear()
        assert notes == told(lambda: from_models(plain))  # noqa: B023
        assert quick.read_bytes() == plain.read_bytes()


@pytest.mark.parametrize("amount", ["true", '"NaN"', '"-Infinity"'])
def test_an_amount_that_is_none_is_drift(exported, run, report, tmp_path, amount):
    said, rows = exported("search", reply(report(2), amount))
    assert "Profit.amount: expected decimal" in said
    assert json.loads(rows[0]["_extra"]) == {"amount": amount.strip('"')}
    assert [row.get("amount") for row in rows] == [None, 0]
    assert run("search", "--strict", "--out", tmp_path / "b.csv").code == 1


def test_a_bad_byte_is_drift_and_spoils_only_its_value(exported, run, report, tmp_path):
    rows = [
        row | {"holder": name} for row, name in zip(report(3), ["Peña", "X!", "Cía"], strict=True)
    ]
    said, found = exported("search", reply(rows).encode().replace(b"!", b"\xff"))
    assert [row["holder"] for row in found[::2]] == ["Peña", "Cía"]
    assert "differs from the spec" in said
    assert run("search", "--strict", "--out", tmp_path / "b.csv").code == 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize("split_bytes", [100, 10**6])
def test_a_reply_of_any_size_and_encoding_is_exported_whole(
    client, runtime, server, report, tmp_path, monkeypatch, encoding, split_bytes
):
    monkeypatch.setattr(runtime("wire.replies"), "SPLIT_BYTES", split_bytes)
    monkeypatch.setattr(runtime("wire.huge_replies"), "BATCH_ROWS", 2)
    rows = [row | {"holder": "Peña"} for row in report(5)]
    server.script(http(reply(rows, "1.5", "2", "3e0", "4").encode(encoding)))
    assert told(lambda: client.rows("search").export(tmp_path / "a.parquet")) == []
    found = pq.read_table(tmp_path / "a.parquet").to_pydict()
    assert found["amount"] == [Decimal("1.5"), 2, 3, 4, 0]
    assert found["holder"] == ["Peña"] * 5


def test_pages_of_columns_and_pages_of_rows_keep_their_order(
    export, serve_pages, report, read_csv, tmp_path
):
    rows = report(7)
    rows[2] |= {"new": "x"}
    serve_pages(rows)
    export(tmp_path / "a.csv", "--page-size", 2)
    found = [row["id"] + row["new"] for row in read_csv(tmp_path / "a.csv")]
    assert found == ["0", "1", "2x", "3", "4", "5", "6"]

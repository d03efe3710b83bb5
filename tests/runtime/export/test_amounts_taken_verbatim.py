"""An export leaves plain amounts as their bytes. It must still read what the client reads."""

import json
import warnings
from datetime import date
from decimal import Decimal

import pyarrow.parquet as pq
import pytest
from tests.support.server import http

from latam_clearing import crcc, errors
from latam_clearing._runtime.export import verbatim
from latam_clearing._runtime.export.results import file_export
from latam_clearing._runtime.wire import huge_replies, replies

DAY = date(2024, 3, 7)


@pytest.fixture(autouse=True)
def small_pages_as_columns(monkeypatch):
    monkeypatch.setattr(verbatim, "FEWEST_ROWS", 2)


def reply(rows, *amounts):
    """The rows as a plain list, with these JSON texts as the first rows' amounts."""
    text = json.dumps({"data": rows, "error": False, "message": "Éxito", "codeMessage": ""})
    for amount in amounts:
        text = text.replace('"variationMargin": 0,', f'"variationMargin": {amount} ,', 1)
    return text.replace("\\u00c9", "É").replace("\\u00f1", "ñ")


def told(action):
    with warnings.catch_warnings(record=True, action="always") as caught:
        action()
    return [str(warning.message) for warning in caught]


@pytest.mark.parametrize(
    "amount",
    ["-0.50", "1568483904.52013226318", "9.4e+21", '"12.5"', '"NaN"', '"1,2"', "null", "[1,2]"],
)
@pytest.mark.parametrize("suffix", [".csv", ".jsonl", ".parquet", ".xlsx"])
def test_the_file_is_that_of_the_clients_own_rows(server, report, tmp_path, amount, suffix):
    server.script(http(reply(report(3), "7", amount)))
    quick, plain = tmp_path / f"quick{suffix}", tmp_path / f"plain{suffix}"

    def from_models():
        with file_export(rows.call.api, rows.call.operation.row, plain) as file:
            file.add(list(rows))
            file.finish()

    with crcc.Client(base_url=server.url, token="t") as client:
        rows = client.perdidas_ganancias(fecha=DAY)
        notes = told(lambda: rows.export(quick))
        client._drift._told.clear()
        assert notes == told(from_models)
    assert quick.read_bytes() == plain.read_bytes()


def test_a_strict_export_notices_an_amount_that_is_none(server, report, tmp_path):
    server.script(http(reply(report(2), "true")))
    client = crcc.Client(base_url=server.url, token="t", strict=True)
    with client, pytest.raises(errors.DriftError, match="variationMargin: expected decimal"):
        client.perdidas_ganancias(fecha=DAY).export(tmp_path / "a.csv")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize("split_bytes", [100, 10**6])
def test_a_reply_of_any_size_and_encoding_is_exported_whole(
    server, report, tmp_path, monkeypatch, encoding, split_bytes
):
    monkeypatch.setattr(replies, "SPLIT_BYTES", split_bytes)
    monkeypatch.setattr(huge_replies, "BATCH_ROWS", 2)
    rows = [row | {"cuentaColateralTitular": "Peña"} for row in report(5)]
    server.script(http(reply(rows, "1.5", "2", "3e0", "4").encode(encoding)))
    with crcc.Client(base_url=server.url, token="t", strict=True) as client:
        client.perdidas_ganancias(fecha=DAY).export(tmp_path / "a.parquet")
    found = pq.read_table(tmp_path / "a.parquet").to_pydict()
    assert found["variationMargin"] == [Decimal("1.5"), 2, 3, 4, 0]
    assert found["cuentaColateralTitular"] == ["Peña"] * 5


def test_pages_of_columns_and_pages_of_rows_keep_their_order(
    export, serve_pages, report, read_csv, tmp_path
):
    rows = report(7)
    rows[2] |= {"nuevo": "x"}
    serve_pages(rows)
    export(tmp_path / "a.csv", "--page-size", 2)
    found = [row["operacionNumeroId"] + row["nuevo"] for row in read_csv(tmp_path / "a.csv")]
    assert found == ["0", "1", "2x", "3", "4", "5", "6"]

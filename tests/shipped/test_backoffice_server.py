"""Argentina Clearing's back office, against a server written from its sources and not the spec."""

import json
import subprocess
import sys
import time
from datetime import date

import duckdb
import openpyxl
import pytest
from tests.support.exchanges import all_exchanges
from tests.support.server import Cut, http

from latam_clearing import argentina_backoffice
from latam_clearing.mock import Mock

API = "argentina-backoffice"
REPLIES = {e.target.partition("?")[0]: e.reply for e in all_exchanges() if e.api == API}
TOO_FAST = '{"error": {"status_code": 429, "status": "Too Many Requests"}}'
PLEDGE = """{"InternalInstrumentCode": 41, "Side": 1, "ExternalCollRptID": "ours-0002",
"Currency": "ARS", "CollAppIType": 3, "OriginType": 1, "OriginDepositoryAccountCode": 70,
"DestinationDepositoryAccountCode": 7, "CompensationAccount": "1900", "Observations": "",
"Details": [{"Account": "501", "Fund": "A3 RF Tercero", "Qty": "1000.5"}]}"""
TRADES = ["trade_capture_report", "DateFrom=20260302", "DateTo=20260302"]
MARGIN = ["margin_requirement_report", "date=20260302"]


@pytest.fixture
def house(server, monkeypatch):
    """`house.replies` holds what each path answers."""
    monkeypatch.setenv("ACYRSA_USERNAME", "agente")
    monkeypatch.setenv("ACYRSA_PASSWORD", 'cl"ave')
    server.replies, server.refused, last = {p: http(r) for p, r in REPLIES.items()}, [], {}

    def respond(seen):
        spacing = 60 if seen.path == "/AuthToken/AuthToken" else 0.45
        before, last[seen.path] = last.get(seen.path, -spacing), time.monotonic()
        if last[seen.path] - before < spacing and seen.path in server.limited:
            server.refused.append(seen.path)
            return http(TOO_FAST, 429)
        if seen.path == "/AuthToken/AuthToken":
            assert json.loads(seen.body) == {"nombreUsuario": "agente", "password": 'cl"ave'}
            return http('{"Status": "OK", "Code": "200", "Value": "MADE-UP-TOKEN"}')
        if seen.headers["Authorization"] != "MADE-UP-TOKEN":
            return http(status=401)
        return server.replies[seen.path]

    server.respond, server.limited = respond, {"/AuthToken/AuthToken", "/PosTrade/CollateralList"}
    return server


def test_two_commands_in_turn_log_in_once(house):
    for words in (["account_details", "accountCode=501"], MARGIN):
        command = [sys.executable, "-m", "latam_clearing", "call", API, *words]
        subprocess.run([*command, "--base-url", house.url], check=True, capture_output=True)
    assert [seen.method for seen in house.seen] == ["POST", "GET", "GET"]


def test_calls_in_a_row_draw_no_429(house):
    with argentina_backoffice.Client(base_url=house.url) as client:
        found = [row for _ in range(3) for row in client.collateral_list(date=date(2026, 3, 2))]
    assert ([row.haircut for row in found], house.refused) == ([80] * 3, [])


@pytest.mark.parametrize(
    "marks", ['"Status": "Error", "Code": "200"', '"Status": "OK", "Code": "9"']
)
def test_a_failure_inside_a_200_exports_nothing(house, clearing, tmp_path, marks):
    reply = f'{{{marks}, "Value": [], "ErrorMessage": "Sin permiso", "ErrorDescription": "Perfil"}}'
    house.replies["/PosTrade/MarginRequirementReport"] = http(reply)
    done = clearing("export", API, *MARGIN, "-o", tmp_path / "m.csv", "--base-url", house.url)
    assert (done.code, "Sin permiso: Perfil" in done.err, [*tmp_path.iterdir()]) == (1, True, [])


def test_margins_come_out_of_their_three_lists(house, clearing, tmp_path):
    words = ["--explode", "Accounts.SubAccounts.References", "-o", tmp_path / "m.parquet"]
    assert clearing("export", API, *MARGIN, *words, "--base-url", house.url).code == 0
    columns = '"Accounts.SubAccounts.NettingAccountCode", "Accounts.SubAccounts.References.Margin"'
    found = duckdb.sql(f"SELECT {columns} FROM '{tmp_path / 'm.parquet'}'").fetchall()
    assert found == [("501", -200100)]


@pytest.mark.parametrize("suffix", ["csv", "jsonl", "parquet", "xlsx"])
def test_an_execution_id_keeps_its_17_digits(house, clearing, tmp_path, suffix):
    path = tmp_path / f"trades.{suffix}"
    assert clearing("export", API, *TRADES, "-o", path, "--base-url", house.url).code == 0
    if suffix == "xlsx":
        names, row = openpyxl.load_workbook(path).worksheets[0].values
        found = row[names.index("ExecID")]
    else:
        [(found,)] = duckdb.sql(f"SELECT ExecID FROM '{path}'").fetchall()
    assert str(found) == "26030211000000017"


@pytest.mark.parametrize(
    "reply, code",
    [
        (http("4711"), 0),
        (http('{"Status": "OK", "Code": "200", "Value": 4711}'), 0),
        (http("Invalid Currency.", 400, {"Content-Type": "text/plain"}), 1),
        (http("The operation could not be performed.", 503, {"Content-Type": "text/plain"}), 3),
        (Cut(), 3),
    ],
)
def test_a_pledge_is_sent_once_whatever_comes_back(house, clearing, tmp_path, reply, code):
    house.replies["/PosTrade/NewCollateralReport"] = reply
    (body := tmp_path / "pledge.json").write_text(PLEDGE, encoding="utf-8")
    words = ["new_collateral_report", "--body", body, "--strict", "--base-url", house.url]
    done = clearing("call", API, *words)
    (sent,) = house.seen[1:]
    assert (done.code, "4711" in done.out) == (code, code == 0)
    assert json.loads(sent.body) == json.loads(PLEDGE)


def test_the_mock_gives_a_pledges_state_back_by_either_id():
    with Mock(rate_limits=False) as mock, mock.client(API, paced=False) as client:
        given = client.request("new_collateral_report", None, json.loads(PLEDGE)).value
        for key in ("ours-0002", str(given)):
            (state,) = client.collateral_report_status(coll_rpt_id=key)
            assert (state.coll_rpt_id, state.status) == (key, "Inicial")

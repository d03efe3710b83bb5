import asyncio
import errno
import json
import os
import random
import signal
import subprocess
import sys
import threading
from datetime import date
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from tests.support.exchanges import read_exchange
from tests.support.server import STALL, Cut, http

from latam_clearing import crcc, errors
from latam_clearing._runtime.export import results, table

DAY = date(2024, 3, 7)


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(results, "BATCH_ROWS", 4)


@pytest.fixture
def old_file(tmp_path):
    """Makes a file, and checks after the test that it is all there is, and untouched."""
    made = []

    def make(suffix):
        made.append(tmp_path / f"día uno{suffix}")
        made[0].write_bytes(b"yesterday")
        return made[0]

    yield make
    assert [(path, path.read_bytes()) for path in tmp_path.iterdir()] == [(made[0], b"yesterday")]


def test_every_page_reaches_the_file_in_order(export, serve_pages, report, read_csv, tmp_path):
    serve_pages(report(11))
    path = tmp_path / "pérdidas y ganancias.CSV"
    outcome = export(path, "--page-size", 3)
    assert (outcome.code, outcome.out, outcome.err) == (0, "", f"wrote 11 rows to {path}\n")
    rows = read_csv(path)
    assert [row["operacionNumeroId"] for row in rows] == [str(n) for n in range(11)]
    assert list(rows[0]) == list(report(1)[0])
    assert (rows[0]["contratoId"], rows[0]["precioInicial"]) == ("00013679", "38417.573")
    assert list(tmp_path.iterdir()) == [path]


def test_an_empty_result_has_its_typed_columns(export, serve_pages, tmp_path):
    serve_pages([])
    assert export(tmp_path / "a.parquet").code == 0
    schema = pq.read_schema(tmp_path / "a.parquet")
    types = [schema.field(name).type for name in ("fecha", "contratoId", "nominal")]
    assert (len(schema), types) == (23, [pa.timestamp("us"), pa.string(), pa.decimal128(38, 0)])


def test_drift_on_a_late_page_loses_nothing(export, serve_pages, report, tmp_path):
    rows = report(12)
    rows[8] |= {"nuevo": {"tasa": 1.5}, "lado": "X"}
    rows[9] |= {"nominal": "n/d", "divisa": None}
    rows[10] = "no row"
    serve_pages(rows)
    outcome = export(tmp_path / "a.parquet", "--page-size", 2)
    assert "PerdidaGanancia.nuevo: not in the spec" in outcome.err
    assert "warning: column nominal is kept as text" in outcome.err
    found = pq.read_table(tmp_path / "a.parquet").to_pydict()
    assert found["nuevo.tasa"] == [None] * 8 + [Decimal("1.5")] + [None] * 3
    assert found["nominal"] == ["135000"] * 9 + ["n/d", None, "135000"]
    assert (found["lado"][8], found["divisa"][9], found["value"][10]) == ("X", None, "no row")


@pytest.mark.parametrize("suffix", table.SUFFIXES)
def test_the_file_is_the_same_when_a_fifth_of_the_requests_fail(
    server, serve_pages, report, tmp_path, suffix
):
    respond, dice = serve_pages(report(40)), random.Random(1)
    faults = [
        lambda whole: http(status=503),
        lambda whole: http("<html>", headers={"Content-Type": "text/html"}),
        lambda whole: Cut(reset=True),
        lambda whole: Cut(whole[: len(whole) // 2]),
    ]
    with crcc.Client(base_url=server.url, token="t", backoff=0, page_size=1) as client:
        client.perdidas_ganancias(fecha=DAY).export(tmp_path / f"calm{suffix}")
        server.respond = lambda seen: (
            dice.choice(faults)(respond(seen)) if dice.random() < 0.2 else respond(seen)
        )
        assert client.perdidas_ganancias(fecha=DAY).export(tmp_path / f"rough{suffix}") == 40
    assert len(server.seen) > 84
    assert (tmp_path / f"calm{suffix}").read_bytes() == (tmp_path / f"rough{suffix}").read_bytes()


def test_strict_drift_leaves_the_old_file(export, serve_pages, report, old_file):
    serve_pages([*report(9), {"nuevo": 1}])
    outcome = export(old_file(".csv"), "--strict", "--page-size", 2)
    assert outcome.code == 1
    assert "differs from the spec" in outcome.err


class FullDisk:
    def __init__(self, file):
        self._file = file

    def __getattr__(self, name):
        return getattr(self._file, name)

    def write(self, data):
        raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("suffix", table.SUFFIXES)
@pytest.mark.parametrize("when", ["spooling", "finishing"])
def test_a_full_disk_is_a_message(export, serve_pages, report, old_file, monkeypatch, suffix, when):
    spool, replacing = table.tempfile.TemporaryFile, table.replacing

    @table.contextmanager
    def replacing_on_a_full_disk(path):
        with replacing(path) as file:
            yield FullDisk(file)

    if when == "spooling":
        monkeypatch.setattr(table.tempfile, "TemporaryFile", lambda **o: FullDisk(spool(**o)))
    else:
        monkeypatch.setattr(table, "replacing", replacing_on_a_full_disk)
    serve_pages(report(5))
    outcome = export(path := old_file(suffix))
    assert outcome.code == 1
    assert outcome.err == f"error: cannot write {path}: No space left on device\n"


def test_ctrl_c_at_the_last_moment_leaves_the_old_file(
    export, serve_pages, report, old_file, monkeypatch
):
    monkeypatch.setattr(os, "fsync", lambda _: signal.raise_signal(signal.SIGINT))
    serve_pages(report(5))
    assert export(old_file(".xlsx")).code == 130


def test_termination_at_the_last_moment_leaves_the_old_file(
    export, serve_pages, report, old_file, monkeypatch
):
    monkeypatch.setattr(os, "fsync", lambda _: signal.raise_signal(signal.SIGTERM))
    serve_pages(report(5))
    assert export(old_file(".csv")).code == 143


def test_a_kill_during_the_pull_leaves_the_old_file(server, serve_pages, report, old_file):
    respond, stalled = serve_pages(report(9)), threading.Event()
    server.respond = lambda seen: (
        stalled.set() or STALL if seen.query["page"] == "5" else respond(seen)
    )
    words = ["export", "crcc", "perdidas_ganancias", "fecha=2024-03-07", "--page-size", "1"]
    words += ["--base-url", server.url, "--token", "t", "--out", str(old_file(".csv"))]
    with subprocess.Popen([sys.executable, "-m", "latam_clearing", *words]) as process:
        reached = stalled.wait(30)
        process.kill()
    assert reached


@pytest.mark.skipif(os.name == "nt", reason="Windows has no file modes")
def test_a_replaced_file_keeps_its_mode_and_its_links(export, serve_pages, report, tmp_path):
    (tmp_path / "a.csv").touch(0o600)
    (tmp_path / "latest.csv").symlink_to("a.csv")
    serve_pages(report(1))
    export(tmp_path / "latest.csv")
    assert (tmp_path / "a.csv").read_bytes().startswith(b"fecha,")
    assert (tmp_path / "a.csv").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.xls", [], "end its name in .csv, .jsonl, .parquet, .xlsx"),
        ("nowhere/a.csv", [], "there is no folder"),
        ("a.xlsx", ["--spanish-excel"], "is for .csv files"),
        ("a.csv", ["page=3"], "leave out page"),
        ("a.csv", ["--explode", "lado"], "the rows have no list 'lado'"),
        ("a.csv", ["--list", "x"], "has one list"),
    ],
)
def test_a_wrong_invocation_sends_nothing(export, server, tmp_path, name, options, message):
    outcome = export(tmp_path / name, *options)
    assert (outcome.code, server.seen, list(tmp_path.iterdir())) == (2, [], [])
    assert message in outcome.err


def test_a_write_is_never_exported(clearing, server, tmp_path):
    words = ["crcc", "crear_cuenta", "--base-url", server.url, "--out", tmp_path / "a.csv"]
    outcome = clearing("export", *words)
    assert (outcome.code, server.seen) == (2, [])
    assert "is a write" in outcome.err


def test_only_parquet_and_xlsx_need_the_extra(export, serve_pages, report, tmp_path, monkeypatch):
    for name in ("arrow", "workbook"):
        monkeypatch.delitem(sys.modules, f"{table.__package__}.{name}", raising=False)
    for name in ("pyarrow", "xlsxwriter"):
        monkeypatch.setitem(sys.modules, name, None)
    serve_pages(report(1))
    outcomes = [export(tmp_path / f"a{suffix}") for suffix in table.SUFFIXES]
    assert [outcome.code for outcome in outcomes] == [0, 0, 2, 2]
    assert all('pip install "latam-clearing[export]"' in o.err for o in outcomes[2:])


def closings(**closed):
    reply = json.loads(read_exchange("crcc/cierre_segmentos").reply)
    rows = [reply["data"][0] | {"segmentoId": name, "cierre": is_} for name, is_ in closed.items()]
    return http(reply | {"data": rows})


def test_wait_asks_about_the_same_day_and_segment(export, server, serve_pages, report, tmp_path):
    respond = serve_pages(report(1))
    server.respond = lambda seen: (
        respond(seen) if "page" in seen.query else closings(C7=True, C2=False)
    )
    assert export(tmp_path / "a.csv", "segmentoId=C7", "--wait", 0).code == 0
    asked = {"msTarget": "gestionOperaciones/cierreSegmentos", "fecha": "2024-03-07"}
    assert (server.seen[0].query, len(server.seen)) == (asked, 2)
    outcome = export(tmp_path / "b.csv", "--wait", 0)
    assert (outcome.code, (tmp_path / "b.csv").exists()) == (1, False)
    assert "still waiting for C2" in outcome.err


def test_wait_finds_the_day_under_another_name(clearing, server, tmp_path):
    exchange = read_exchange("crcc/stress_test_garantia_colectiva")
    server.script(closings(C7=True), http(exchange.reply))
    words = ["--base-url", server.url, "--token", "t", "--out", tmp_path / "a.csv", "--wait", 5]
    outcome = clearing("export", "crcc", exchange.operation, "fechaInicioString=7/3/2024", *words)
    assert (outcome.code, server.seen[0].query["fecha"]) == (0, "2024-03-07")


def test_history_is_asked_for_in_windows(clearing, server, report, read_csv, tmp_path):
    server.script(http({"data": report(2), "error": False, "message": "", "codeMessage": ""}))
    words = ["perdidas_ganancias_historicos", "fechaInicio=2024-03-01", "fechaFin=2024-03-05"]
    options = ["--base-url", server.url, "--token", "t", "--out", tmp_path / "a.csv"]
    assert clearing("export", "crcc", *words, *options, "--window-days", 2).code == 0
    assert [seen.query["fechaFin"][-1] for seen in server.seen] == ["2", "4", "5"]
    assert len(read_csv(tmp_path / "a.csv")) == 6


def test_a_result_with_two_lists_needs_one_picked(clearing, server, read_csv, tmp_path):
    exchange = read_exchange("crcc/garantias_exigidas_depositadas")
    server.script(http(exchange.reply))
    words = ["export", "crcc", exchange.operation, *exchange.arguments, "--base-url", server.url]
    words += ["--token", "t", "--out", tmp_path / "a.csv"]
    assert "data.garantiasExigidaDTOs, data.garantiasDiariaDTOs" in clearing(*words).err
    assert clearing(*words, "--list", "garantiasDiariaDTOs").code == 0
    (expected,) = json.loads(exchange.reply)["data"]["garantiasDiariaDTOs"]
    (row,) = read_csv(tmp_path / "a.csv")
    assert {name for name, text in row.items() if text} == set(expected)


def test_an_operation_has_its_own_help(clearing):
    assert "fecha (date, required)" in clearing("export", "crcc", "perdidas_ganancias", "-h").out


def test_rows_become_data_frames(server, serve_pages, report):
    serve_pages(report(3))

    async def frames(**options):
        async with crcc.AsyncClient(**options) as client:
            rows = client.perdidas_ganancias(fecha=DAY)
            return await rows.to_arrow(), await rows.to_pandas(), await rows.to_polars()

    options = {"base_url": server.url, "token": "t", "page_size": 2}
    with crcc.Client(**options) as client:
        rows = client.perdidas_ganancias(fecha=DAY)
        at_once = rows.to_arrow(), rows.to_pandas(), rows.to_polars()
    for arrow, pandas, polars in (at_once, asyncio.run(frames(**options))):
        prices = [Decimal("38417.573")] * 3
        assert arrow["precioInicial"].to_pylist() == prices
        assert list(pandas["precioInicial"]) == list(polars["precioInicial"]) == prices


def test_both_clients_export_a_file(connect, serve_pages, report, read_csv, tmp_path):
    serve_pages(report(5))
    either = connect(crcc, page_size=2)
    count = either._finish(either.client.perdidas_ganancias(fecha=DAY).export(tmp_path / "a.csv"))
    assert count == len(read_csv(tmp_path / "a.csv")) == 5


def test_a_missing_data_frame_library_is_named_before_the_pull(server, monkeypatch):
    monkeypatch.setitem(sys.modules, "polars", None)
    with crcc.Client(base_url=server.url, token="t") as client:
        rows = client.perdidas_ganancias(fecha=DAY)
        with pytest.raises(errors.ConfigurationError, match="pip install polars"):
            rows.to_polars()

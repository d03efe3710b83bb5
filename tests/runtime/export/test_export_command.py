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
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from tests.support.server import STALL, Cut, http

from clearspec.runtime.export.table import SUFFIXES

DAY = date(2024, 3, 7)


@pytest.fixture
def table(ledger):
    return import_module(f"{ledger.__name__}._runtime.export.table")


@pytest.fixture(autouse=True)
def small_batches(ledger, monkeypatch):
    monkeypatch.setattr(f"{ledger.__name__}._runtime.export.results.BATCH_ROWS", 4)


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
    assert [row["id"] for row in rows] == [str(n) for n in range(11)]
    assert list(rows[0].values()) == ["2024-03-07T09:30:00", "0", "007", "B", "0", ""]
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_no_rows_replace_rows_only_on_request(export, serve_pages, report, tmp_path, suffix):
    path = tmp_path / f"a{suffix}"
    serve_pages([])
    assert [export(path).code, export(path).code] == [0, 0]
    empty = path.read_bytes()
    serve_pages(report(1))
    assert export(path).code == 0
    good = path.read_bytes()
    serve_pages([])
    outcome = export(path)
    assert (outcome.code, path.read_bytes(), list(tmp_path.iterdir())) == (1, good, [path])
    assert "--allow-empty" in outcome.err
    assert (export(path, "--allow-empty").code, path.read_bytes()) == (0, empty)


def test_nor_from_python(ledger, client, serve_pages, tmp_path):
    serve_pages([])
    (path := tmp_path / "a.jsonl").write_text("{}\n")
    with pytest.raises(ledger.errors.ExportError, match="there are no rows"):
        client.profits(day=DAY).export(path)
    assert (client.profits(day=DAY).export(path, allow_empty=True), path.read_text()) == (0, "")


def test_drift_on_a_late_page_loses_nothing(export, serve_pages, report, tmp_path):
    rows = report(12)
    rows[8] |= {"new": {"rate": 1.5}, "side": "X"}
    rows[9] |= {"amount": "n/d", "holder": None}
    rows[10] = "no row"
    serve_pages(rows)
    outcome = export(tmp_path / "a.parquet", "--page-size", 2)
    assert "Profit.new: not in the spec" in outcome.err
    assert "warning: column amount has 1 value that decimal128(38, 16) cannot hold" in outcome.err
    found = pq.read_table(tmp_path / "a.parquet").to_pydict()
    extras = ['{"new.rate":"1.5"}', '{"amount":"n/d"}', '{"value":"no row"}']
    assert found["_extra"] == [None] * 8 + extras + [None]
    assert found["amount"] == [0] * 9 + [None, None, 0]
    assert (found["side"][8], found["holder"][9]) == ("X", None)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_file_is_the_same_when_a_fifth_of_the_requests_fail(
    ledger, server, serve_pages, report, tmp_path, suffix
):
    respond, dice = serve_pages(report(20)), random.Random(1)
    faults = [
        lambda whole: http(status=503),
        lambda whole: http("<html>", headers={"Content-Type": "text/html"}),
        lambda whole: Cut(reset=True),
        lambda whole: Cut(whole[: len(whole) // 2]),
    ]
    with ledger.Client(base_url=server.url, backoff=0, page_size=1) as client:
        client.profits(day=DAY).export(tmp_path / f"calm{suffix}")
        server.respond = lambda seen: (
            dice.choice(faults)(respond(seen)) if dice.random() < 0.2 else respond(seen)
        )
        assert client.profits(day=DAY).export(tmp_path / f"rough{suffix}") == 20
    assert len(server.seen) > 42
    assert (tmp_path / f"calm{suffix}").read_bytes() == (tmp_path / f"rough{suffix}").read_bytes()


def test_strict_drift_leaves_the_old_file(export, serve_pages, report, old_file):
    serve_pages([*report(9), {"new": 1}])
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
@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("when", ["spooling", "finishing"])
def test_a_full_disk_is_a_message(
    table, export, serve_pages, report, old_file, monkeypatch, suffix, when
):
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


def test_a_kill_during_the_pull_leaves_the_old_file(ledger, server, serve_pages, report, old_file):
    respond, stalled = serve_pages(report(9)), threading.Event()
    server.respond = lambda seen: (
        stalled.set() or STALL if seen.query["page"] == "5" else respond(seen)
    )
    words = [sys.executable, "-m", ledger.__name__, "export", "profits", "day=2024-03-07"]
    words += ["--page-size", "1", "--base-url", server.url, "--out", str(old_file(".csv"))]
    with subprocess.Popen(words, cwd=Path(ledger.__file__).parents[1]) as process:
        reached = stalled.wait(30)
        process.kill()
    assert reached


@pytest.mark.skipif(os.name == "nt", reason="Windows has no file modes")
def test_a_replaced_file_keeps_its_mode_and_its_links(export, serve_pages, report, tmp_path):
    (tmp_path / "a.csv").touch(0o600)
    (tmp_path / "latest.csv").symlink_to("a.csv")
    serve_pages(report(1))
    export(tmp_path / "latest.csv")
    assert (tmp_path / "a.csv").read_bytes().startswith(b"at,")
    assert (tmp_path / "a.csv").stat().st_mode & 0o777 == 0o600


@pytest.fixture
def shared_file(tmp_path):
    """A file for a group that new files do not get."""
    (path := tmp_path / "a.csv").touch()
    path.chmod(0o640)
    groups = [] if os.name == "nt" else os.getgroups() if os.geteuid() else [4321]
    if not (others := set(groups) - {path.stat().st_gid}):
        pytest.skip("the user has no second group")
    os.chown(path, -1, others.pop())
    return path


def test_a_replaced_file_keeps_its_group(export, serve_pages, report, shared_file):
    before = shared_file.stat()
    serve_pages(report(1))
    assert export(shared_file).code == 0
    assert (shared_file.stat().st_gid, shared_file.stat().st_mode) == (
        before.st_gid,
        before.st_mode,
    )


def test_another_group_does_not_inherit_its_access(
    export, serve_pages, report, shared_file, monkeypatch
):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr(os, "chown", refuse)
    serve_pages(report(1))
    assert "cannot keep its group" in export(shared_file).err
    assert shared_file.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.xls", [], "end its name in .csv, .jsonl, .parquet, .xlsx"),
        ("nowhere/a.csv", [], "there is no folder"),
        ("a.xlsx", ["--spanish-excel"], "is for .csv files"),
        ("a.csv", ["page=3"], "leave out page"),
        ("a.csv", ["--explode", "side"], "the rows have no list 'side'"),
        ("a.csv", ["--wait-for", "C7"], "needs --wait"),
        ("a.csv", ["--list", "x"], "has one list"),
    ],
)
def test_a_wrong_invocation_sends_nothing(export, server, tmp_path, name, options, message):
    outcome = export(tmp_path / name, *options)
    assert (outcome.code, server.seen, list(tmp_path.iterdir())) == (2, [], [])
    assert message in outcome.err


@pytest.mark.parametrize("operation", ["book", "sweep"])
def test_a_write_is_never_exported_whatever_its_method(run, server, tmp_path, operation):
    outcome = run(operation, "--out", tmp_path / "a.csv")
    assert (outcome.code, server.seen) == (2, [])
    assert "is a write" in outcome.err


def test_a_post_that_reads_is_exported_with_its_body(exported, server, report, tmp_path):
    (tmp_path / "body.json").write_text('{"holder": "007"}')
    for options in (["holder=007"], ["--body", tmp_path / "body.json"]):
        assert len(exported("search", {"rows": report(2)}, *options)[1]) == 2
        assert [(s.method, json.loads(s.body)) for s in server.seen] == [
            ("POST", {"holder": "007"})
        ]


def test_only_parquet_needs_the_extra(table, export, serve_pages, report, tmp_path, monkeypatch):
    for name in ("arrow", "parquet", "workbook"):
        monkeypatch.delitem(sys.modules, f"{table.__package__}.{name}", raising=False)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    serve_pages(report(1))
    outcomes = [export(tmp_path / f"a{suffix}") for suffix in SUFFIXES]
    assert [outcome.code for outcome in outcomes] == [0, 0, 2, 0]
    assert '[export]"' in outcomes[2].err


@pytest.fixture
def one_segment_closed(server, serve_pages, report):
    respond = serve_pages(report(1))
    closings = http([{"segment": "C7", "closed": True}, {"segment": "C2", "closed": False}])
    server.respond = lambda seen: respond(seen) if seen.path == "/profits" else closings


@pytest.mark.usefixtures("one_segment_closed")
def test_wait_asks_about_the_same_day_and_segment(export, server, tmp_path):
    assert export(tmp_path / "a.csv", "segment=C7", "--wait", 0).code == 0
    assert (server.seen[0].query, len(server.seen)) == ({"day": "2024-03-07"}, 2)
    outcome = export(tmp_path / "b.csv", "--wait", 0)
    assert (outcome.code, (tmp_path / "b.csv").exists()) == (1, False)
    assert "still waiting for C2" in outcome.err


@pytest.mark.usefixtures("one_segment_closed")
def test_the_user_can_choose_what_to_wait_for(export, tmp_path):
    words = [tmp_path / "a.csv", "segment=C9", "--wait", 0]
    assert export(*words).code == 1
    assert export(*words, "--wait-for", "C7").code == 0
    assert "C2" in export(*words, "--wait-for", "C2", "--wait-for", "C7").err


def test_wait_finds_the_day_under_another_name(run, server, tmp_path):
    server.script(http([{"segment": "C7", "closed": True}]), http({"rows": []}))
    outcome = run("stress", "asOf=7/3/2024", "--out", tmp_path / "a.csv", "--wait", 5)
    assert (outcome.code, server.seen[0].query) == (0, {"day": "2024-03-07"})


HISTORY = ["history", "from=2024-03-01", "to=2024-03-05", "--window-days", 2]


def test_history_is_asked_for_in_windows(run, server, report, read_csv, tmp_path):
    server.script(http({"rows": report(2)}))
    outcome = run(*HISTORY, "--out", tmp_path / "a.csv", "--verbose")
    assert [seen.query["to"][-1] for seen in server.seen] == ["2", "4", "5"]
    assert (len(read_csv(tmp_path / "a.csv")), outcome.err.count("GET")) == (6, 3)


def test_an_error_names_the_window_that_failed(run, server, report, old_file):
    server.script(http({"rows": report(2)}), http(status=400))
    outcome = run(*HISTORY, "--out", old_file(".csv"))
    assert outcome.code == 1
    assert "2024-03-03 to 2024-03-04" in outcome.err


def test_a_terminal_shows_progress(export, serve_pages, report, tmp_path, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    serve_pages(report(3))
    outcome = export(tmp_path / "a.csv")
    assert (outcome.code, "reading" in outcome.err) == (0, True)


def test_an_operation_has_its_own_help(run):
    assert "day (date, required)" in run("profits", "-h").out


def test_rows_become_data_frames(ledger, client, server, serve_pages, report, tmp_path):
    serve_pages([row | {"amount": 38417.573} for row in report(3)])

    async def frames():
        async with ledger.AsyncClient(base_url=server.url, page_size=2) as client:
            rows = client.profits(day=DAY)
            assert await rows.export(tmp_path / "a.parquet") == 3
            return await rows.to_arrow(), await rows.to_pandas(), await rows.to_polars()

    rows = client.profits(day=DAY)
    at_once = rows.to_arrow(), rows.to_pandas(), rows.to_polars()
    for arrow, pandas, polars in (at_once, asyncio.run(frames())):
        assert arrow == pq.read_table(tmp_path / "a.parquet")
        assert list(pandas["amount"]) == list(polars["amount"]) == [Decimal("38417.573")] * 3


def test_rows_become_batches_of_a_schema_that_is_known_before(ledger, client, serve_pages, report):
    arrow, flattening, results = (
        import_module(f"{ledger.__name__}._runtime.export.{name}")
        for name in ("arrow", "flattening", "results")
    )
    row, batches = client.api.operations["profits"].row, []
    columns = flattening.Flattener(client.api, row).columns
    assert (columns[2].name, columns[2].description) == ("holder", "Whose it is.")
    serve_pages(report(9))
    export = results.BatchExport(client.api, row, SimpleNamespace(write=batches.append))
    assert client.profits(day=DAY).pour(export) == 9
    assert pa.Table.from_batches(batches, arrow.schema_of(columns))["id"].to_pylist() == [*range(9)]


def test_a_missing_data_frame_library_is_named_before_the_pull(ledger, client, server, monkeypatch):
    monkeypatch.setitem(sys.modules, "polars", None)
    with pytest.raises(ledger.errors.ConfigurationError, match="pip install polars"):
        client.profits(day=DAY).to_polars()
    assert server.seen == []

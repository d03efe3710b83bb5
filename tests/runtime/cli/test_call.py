import io
import json
import os
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import httpx2
import pytest
from tests.runtime.auth.houses import CLIENT, RECEIPT, TRADES, positions
from tests.runtime.auth.houses import houses as houses
from tests.support.server import STALL, Cut, http

READ = ["call", "chamber", "trades"]
WRITE = ["call", "depot", "order"]
FIELDS = ["asset=CORN", "lots=100"]
BODY = {"asset": "AÑO", "lots": 100}


@pytest.fixture
def clearing(houses, command):
    return lambda *words: command(houses.main, *words)


@pytest.fixture
def local(server):
    return ["--base-url", server.url, "--token", "test"]


def test_list_shows_all_operations_or_one_apis(clearing):
    assert len(clearing("list", "office").out.splitlines()) == 5
    assert re.search("order +POST", clearing("list", "depot").out)
    assert "chamber" in clearing("list").out


@pytest.mark.parametrize(
    "words, cause",
    [
        (["call", "chambr", "x"], "Did you mean chamber?"),
        (["call", "chamber", "tardes"], "Did you mean trades"),
        (["call", "chamber"], "name an operation"),
        ([*READ, "tradeDya=2024-03-07"], "Did you mean tradeDay"),
        ([*READ, "2024-03-07"], "name=value"),
        ([*READ, "tradeDay=01/31/2026"], "day first"),
        ([*READ, "tradeDay=2024-03-07", "tradeDay=2024-03-08"], "takes one value"),
        ([*READ, "lots=1.000"], "whole number"),
        ([*READ, "--body", __file__], "takes no body"),
        ([*WRITE, "aset=A"], "Did you mean asset"),
        (WRITE, "asset is required"),
        ([*WRITE, "--body", "missing.json"], "cannot read missing.json"),
        ([*WRITE, "--body", __file__], "not JSON"),
    ],
)
def test_a_wrong_invocation_exits_2_and_sends_nothing(clearing, server, local, words, cause):
    done = clearing(*words, *local)
    assert (done.code, done.out, server.seen) == (2, "", [])
    assert cause in done.err


def test_there_is_no_default_server(clearing):
    done = clearing(*READ, "--token", "test")
    assert (done.code, done.err) == (
        2,
        "error: give either --env test|production or --base-url URL\n",
    )


def test_an_operation_has_its_own_help(clearing):
    text = " ".join(clearing(*READ, "--help").out.split())
    assert "tradeDay (date) The session." in text
    assert "03/04/2026 is the 3rd of April" in text
    assert "report (" not in text
    assert "--base-url" in clearing("call", "--help").out


def test_values_are_read_as_people_type_them(clearing, server, local):
    server.script(http({"data": [{"id": 1}], "next": "A"}))
    done = clearing(*READ, "trade_day=3/04/2026", "open=True", "lots=2", *local)
    assert [seen.query for seen in server.seen] == [
        {"report": "all", "tradeDay": "2026-04-03", "open": "true", "lots": "2"}
    ]
    assert json.loads(done.out)["data"] == [{"id": 1}]
    assert "more pages remain: add after=A" in done.err


def test_an_operation_can_be_named_by_its_request(clearing, server, local):
    server.script(http(positions(1)))
    assert clearing("call", "depot", "GET /positions", *local).code == 0


def test_a_failed_call_exits_1(clearing, server, local):
    server.script(http({"error": True, "code": "X1", "message": "No"}))
    done = clearing(*READ, *local)
    assert (done.code, done.out, done.err) == (1, "", "error: trades: HTTP 200: X1: No\n")


def test_verbose_tells_each_request_and_retry(clearing, server, local):
    server.script(http({}, 503), TRADES)
    lines = clearing(*READ, *local, "--verbose").err.splitlines()
    request = f"trades: GET {server.url}/trades?report=all: HTTP"
    starts = [f"{request} 503", "retry 1 in", f"{request} 200"]
    for line, start in zip(lines, starts, strict=True):
        assert re.match(r"\d{4}-\d\d-\d\d [\d:.]{12} " + re.escape(start), line)
    assert clearing(*READ, *local).err == ""


def test_unchecked_sends_what_the_spec_forbids(clearing, server, local):
    server.script(RECEIPT)
    words = [*WRITE, "asset=MUCH-TOO-LONG", "lots=1", *local]
    assert [clearing(*words).code, clearing(*words, "--unchecked").code] == [2, 0]


def test_media_types_can_be_chosen(clearing, server, local):
    server.script(http("id\n7\n", headers={"Content-Type": "text/csv"}))
    chosen = ["--content-type", "application/x-www-form-urlencoded", "--accept", "text/csv"]
    assert clearing(*WRITE, *FIELDS, *chosen, *local).out == "id\n7\n"
    (seen,) = server.seen
    assert (seen.body, seen.headers["Accept"]) == (b"asset=CORN&lots=100", "text/csv")


def test_a_declared_redirect_prints_its_address(clearing, server, local):
    server.script(http("", 302, {"Location": f"{server.url}/file"}))
    assert clearing("call", "depot", "dump", *local).out == f"{server.url}/file\n"


@pytest.mark.parametrize(
    "reply, code",
    [
        (STALL, 3),
        (Cut(RECEIPT[:-3]), 3),
        (http({}, 503), 3),
        (http("<html>"), 3),
        (http({"id": 7, "new": 1}), 3),
        (http({}, 400), 1),
        (http({}, 429), 1),
    ],
    ids=["silence", "cut", "5xx", "unreadable", "taken but not strict", "400", "429"],
)
def test_a_write_exits_1_only_if_it_surely_did_not_happen(clearing, server, local, reply, code):
    server.script(reply)
    patience = "0.3" if reply is STALL else "30"
    assert clearing(*WRITE, *FIELDS, *local, "--strict", "--timeout", patience).code == code


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_body_is_read_however_it_was_saved(clearing, server, local, tmp_path, encoding):
    path = tmp_path / "intención de ejercer.json"
    text = json.dumps(BODY, ensure_ascii=False, indent=1)
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    server.script(RECEIPT)
    assert clearing(*WRITE, "--body", path, *local).code == 0
    assert json.loads(server.seen[0].body) == BODY


@pytest.mark.parametrize(
    "text, cause",
    [
        ('{"asset": "1", "asset": "2"}', "there twice"),
        (json.dumps(BODY | {"lotts": "1"}), "Did you mean lots"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=["repeated", "misspelt", "deep"],
)
def test_a_doubtful_body_is_not_sent(clearing, server, local, tmp_path, text, cause):
    (tmp_path / "body").write_text(text, encoding="utf-8")
    done = clearing(*WRITE, "--body", tmp_path / "body", *local)
    assert (done.code, server.seen) == (2, [])
    assert cause in done.err


def test_a_code_given_as_a_number_goes_out_as_text(clearing, server, local, tmp_path):
    (tmp_path / "body").write_text(json.dumps(BODY | {"country": 49}), encoding="utf-8")
    server.script(RECEIPT)
    assert clearing(*WRITE, "--body", tmp_path / "body", *local).code == 0
    assert json.loads(server.seen[0].body) == BODY | {"country": "49"}


@pytest.mark.parametrize(
    "words, answer, sent",
    [
        (["--env", "production"], "", False),
        (["--env", "production"], "n\n", False),
        (["--base-url", "https://depot.invalid:443/"], "\n", False),
        (["--env", "production", "--base-url", "https://gate.invalid"], "", False),
        (["--env", "production"], "y\n", True),
        (["--env", "production", "--yes"], "", True),
        (["--env", "test"], "", True),
    ],
)
def test_a_write_to_production_asks_first(clearing, monkeypatch, words, answer, sent):
    asked = []

    def instead_of_the_network(_, request):
        asked.append(request)
        return httpx2.Response(200, json={"id": 7})

    monkeypatch.setattr(httpx2.HTTPTransport, "handle_request", instead_of_the_network)
    monkeypatch.setattr(sys, "stdin", io.StringIO(answer))
    done = clearing(*WRITE, *FIELDS, "--token", "test", *words)
    assert (done.code, len(asked)) == ((0, 1) if sent else (2, 0))


def test_x_writes_decides_what_is_confirmed(clearing, server, local, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO(""))
    server.script(http(positions(1)))
    codes = [
        clearing("call", "depot", name, *local, "--env", "production").code
        for name in ("place", "search")
    ]
    assert (codes, [seen.path for seen in server.seen]) == ([2, 0], ["/search"])


@pytest.fixture
def start(houses):
    def run(*words, **options):
        command = [sys.executable, "-m", houses.package.__name__, *words]
        folder = Path(houses.package.__file__).parents[1]
        return subprocess.Popen(command, stderr=subprocess.PIPE, cwd=folder, **options)

    return run


@pytest.mark.skipif(os.name != "posix", reason="sends signals")
@pytest.mark.parametrize(
    "number, token, code",
    [(signal.SIGINT, "t", 3), (signal.SIGTERM, "t", 3), (signal.SIGINT, "", 130)],
    ids=["Ctrl-C in flight", "ended in flight", "Ctrl-C while logging in"],
)
def test_an_interrupted_write_says_whether_it_had_left(start, server, number, token, code):
    arrived = threading.Event()
    server.respond = lambda _: arrived.set() or STALL
    given = {f"DEPOT_{name.upper()}": value or token for name, value in CLIENT.items()}
    # A shell starts background jobs with SIGINT ignored, and children inherit that.
    options = {"env": os.environ | given, "preexec_fn": lambda: signal.signal(2, signal.SIG_DFL)}
    process = start(*WRITE, *FIELDS, "--base-url", server.url, **options)
    assert arrived.wait(60)
    process.send_signal(number)
    said = process.communicate(timeout=60)[1].decode()
    assert (process.returncode, len(server.seen), "outcome unknown" in said) == (code, 1, code == 3)
    assert "Traceback" not in said


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full disk")
@pytest.mark.parametrize(
    "words, reply, code, said",
    [
        (READ, TRADES, 1, b"error: No space left on device\n"),
        (WRITE + FIELDS, RECEIPT, 3, b"error: the write was accepted; only its reply could not"),
    ],
    ids=["read", "write"],
)
def test_a_full_disk_is_a_message(start, server, local, words, reply, code, said):
    server.script(reply)
    with open("/dev/full", "wb") as full:
        process = start(*words, *local, stdout=full)
    assert process.communicate(timeout=60)[1].startswith(said)
    assert process.returncode == code


def test_the_output_is_utf8_in_any_locale(start, server, local):
    server.script(http(json.dumps({"data": [], "next": "éxito €"}, ensure_ascii=False)))
    plain = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONIOENCODING": "ascii"}
    process = start(*READ, *local, stdout=subprocess.PIPE, env=plain)
    assert "éxito €".encode() in process.communicate(timeout=60)[0]


def test_a_body_with_nan_is_refused_by_name(clearing, local, tmp_path):
    (tmp_path / "body.json").write_bytes(b'{"lots": NaN}')
    assert "NaN is not a number" in clearing(*WRITE, "--body", tmp_path / "body.json", *local).err

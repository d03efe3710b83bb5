import io
import json
import os
import signal
import subprocess
import sys
import threading

import httpx2
import pytest
from tests.support.exchanges import read_exchange
from tests.support.replies import RECEIPT, envelope, positions, spring_page
from tests.support.server import STALL, http

PROFITS = ["call", "crcc", "perdidas_ganancias"]
WRITE = ["call", "byma-position", "create_option_intention"]
FIELDS = ["assetName=GFGV5500FE", "accountId=62", "exerciseQuantity=100"]
BODY = {"assetName": "AÑO", "accountId": "62", "exerciseQuantity": "100"}


@pytest.fixture
def local(server):
    return ["--base-url", server.url, "--token", "test"]


def test_list_shows_all_operations_or_one_apis(clearing):
    assert len(clearing("list", "crcc").out.splitlines()) == 62
    assert "create_option_intention  POST" in clearing("list", "byma-position").out
    assert "byma-risk" in clearing("list").out


@pytest.mark.parametrize(
    "words, cause",
    [
        (["call", "crc", "x"], "Did you mean crcc?"),
        (["call", "crcc", "perdida_ganancia"], "Did you mean perdidas_ganancias"),
        (["call", "crcc"], "name an operation"),
        ([*PROFITS, "fehca=2024-03-07"], "Did you mean fecha?"),
        (PROFITS, "fecha is required"),
        ([*PROFITS, "2024-03-07"], "name=value"),
        ([*PROFITS, "fecha=01/31/2026"], "day first"),
        ([*PROFITS, "fecha=2024-03-07", "fecha=2024-03-08"], "takes one value"),
        ([*PROFITS, "fecha=2024-03-07", "size=1.000"], "whole number"),
        ([*PROFITS, "fecha=2024-03-07", "--body", __file__], "takes no body"),
        ([*WRITE, "assetNme=A"], "Did you mean assetName"),
        (WRITE, "assetName is required"),
        ([*WRITE, "--body", "missing.json"], "cannot read missing.json"),
        ([*WRITE, "--body", __file__], "not JSON"),
        (["call", "crcc", "GET /CRCCGatewayB2BServiceExt/intradia/msservice"], "name one"),
    ],
)
def test_a_wrong_invocation_exits_2_and_sends_nothing(clearing, server, local, words, cause):
    done = clearing(*words, *local)
    assert (done.code, done.out, server.seen) == (2, "", [])
    assert cause in done.err


def test_there_is_no_default_server(clearing):
    done = clearing(*PROFITS, "fecha=2024-03-07", "--token", "test")
    assert (done.code, done.err) == (
        2,
        "error: give either --env test|production or --base-url URL\n",
    )


def test_an_operation_has_its_own_help(clearing):
    text = " ".join(clearing(*PROFITS, "--help").out.split())
    assert "fecha (date, required) The session's day." in text
    assert "03/04/2026 is the 3rd of April" in text
    assert "msTarget" not in text
    assert "--base-url" in clearing("call", "--help").out


def test_values_are_read_as_people_type_them(clearing, server, local):
    server.respond = lambda seen: spring_page(seen, 5)
    words = ["fecha=3/04/2026", "paginado=True", "page=0", "size=2", "segmento_id=CV"]
    done = clearing(*PROFITS, *words, *local)
    assert server.seen[0].query == {
        "msTarget": "gestionOperaciones/perdidasGanancias",
        "fecha": "2026-04-03",
        "paginado": "true",
        "page": "0",
        "size": "2",
        "segmentoId": "CV",
    }
    assert (len(server.seen), len(json.loads(done.out)["data"]["content"])) == (1, 2)
    assert "more pages remain: add page=1" in done.err


def test_an_operation_can_be_named_by_its_request(clearing, server, local):
    server.script(http(positions([1], atEnd=False, bookmark="A")))
    name = "GET /clearing-settlement/v1/collateral-positions.json/"
    assert "add bookmark=A" in clearing("call", "byma-settlement", name, *local).err


def test_a_failed_call_exits_1(clearing, server, local):
    server.script(http(envelope(None) | {"error": True, "codeMessage": "X1", "message": "No"}))
    done = clearing(*PROFITS, "fecha=2024-03-07", *local)
    assert (done.code, done.out) == (1, "")
    assert done.err == "error: perdidas_ganancias: HTTP 200: X1: No\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_body_is_read_however_it_was_saved(clearing, server, local, tmp_path, encoding):
    path = tmp_path / "intención de ejercer.json"
    text = json.dumps(BODY | {"exerciseQuantity": 100}, ensure_ascii=False, indent=1)
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    server.script(http(RECEIPT))
    assert clearing(*WRITE, "--body", path, *local).code == 0
    assert json.loads(server.seen[0].body) == BODY


@pytest.mark.parametrize(
    "text, cause",
    [
        ('{"accountId": "1", "accountId": "2"}', "there twice"),
        (json.dumps(BODY | {"exerciseQuantiti": "1"}), "Did you mean exerciseQuantity"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=["repeated", "misspelt", "deep"],
)
def test_a_doubtful_body_is_not_sent(clearing, server, local, tmp_path, text, cause):
    (tmp_path / "body").write_text(text, encoding="utf-8")
    done = clearing(*WRITE, "--body", tmp_path / "body", *local)
    assert (done.code, server.seen) == (2, [])
    assert cause in done.err


def test_a_body_with_the_tables_numbers_goes_out_as_text(clearing, server, local, tmp_path):
    exchange = read_exchange("crcc/crear_cuenta")
    body = json.loads(exchange.body)
    given = body["dataRequest"] | {"pais": 49, "usoForward": 0}
    del given["custodio"]
    (tmp_path / "body").write_text(json.dumps({"dataRequest": given}), encoding="utf-8")
    server.script(http(exchange.reply))
    assert clearing("call", "crcc", "crear_cuenta", "--body", tmp_path / "body", *local).code == 0
    assert json.loads(server.seen[0].body) == body


@pytest.mark.parametrize(
    "words, answer, sent",
    [
        (["--env", "production"], "", False),
        (["--env", "production"], "n\n", False),
        (["--base-url", "https://clearing-api.byma.com.ar:443/"], "\n", False),
        (["--env", "production"], "y\n", True),
        (["--env", "production", "--yes"], "", True),
        (["--env", "test"], "", True),
    ],
)
def test_a_write_to_production_asks_first(clearing, monkeypatch, words, answer, sent):
    asked = []

    def instead_of_the_network(_, request):
        asked.append(request)
        return httpx2.Response(200, json=RECEIPT)

    monkeypatch.setattr(httpx2.HTTPTransport, "handle_request", instead_of_the_network)
    monkeypatch.setattr(sys, "stdin", io.StringIO(answer))
    done = clearing(*WRITE, *FIELDS, "--token", "test", *words)
    assert (done.code, len(asked)) == ((0, 1) if sent else (2, 0))


def start(*words, **options):
    command = [sys.executable, "-m", "latam_clearing", *words]
    return subprocess.Popen(command, stderr=subprocess.PIPE, **options)


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
def test_ctrl_c_during_a_write_says_that_the_outcome_is_unknown(server, local):
    arrived = threading.Event()
    server.respond = lambda _: arrived.set() or STALL
    # A shell starts background jobs with SIGINT ignored, and children inherit that.
    process = start(*WRITE, *FIELDS, *local, preexec_fn=lambda: signal.signal(2, signal.SIG_DFL))
    assert arrived.wait(60)
    process.send_signal(signal.SIGINT)
    said = process.communicate(timeout=60)[1].decode()
    assert (process.returncode, len(server.seen)) == (3, 1)
    assert "outcome unknown" in said
    assert "Traceback" not in said


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full disk")
def test_a_full_disk_is_a_message(server, local):
    server.script(http(positions([1])))
    with open("/dev/full", "wb") as full:
        process = start("call", "byma-settlement", "collateral_positions", *local, stdout=full)
    assert process.communicate(timeout=60)[1] == b"error: No space left on device\n"
    assert process.returncode == 1


def test_the_output_is_utf8_in_any_locale(server, local):
    server.script(http(json.dumps(envelope([]) | {"message": "éxito €"}, ensure_ascii=False)))
    plain = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONIOENCODING": "ascii"}
    process = start(*PROFITS, "fecha=2024-03-07", *local, stdout=subprocess.PIPE, env=plain)
    assert "éxito €".encode() in process.communicate(timeout=60)[0]


def test_a_write_whose_reply_cannot_be_printed_says_that_it_was_accepted(
    clearing, server, local, monkeypatch
):
    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("latam_clearing._runtime.cli.call._print", fail)
    server.script(http(RECEIPT))
    done = clearing(*WRITE, *FIELDS, *local)
    assert (done.code, "the write was accepted" in done.err) == (3, True)


def test_a_body_with_nan_is_refused_by_name(clearing, local, tmp_path):
    (tmp_path / "body.json").write_bytes(b'{"exerciseQuantity": NaN}')
    assert "NaN is not a number" in clearing(*WRITE, "--body", tmp_path / "body.json", *local).err

"""As a command, on a thread, in process and as a pytest fixture."""

import asyncio
import subprocess
import sys
from importlib.metadata import entry_points

import pytest

from latam_clearing import byma_settlement, errors
from latam_clearing.mock import Mock


def test_the_command_prints_its_url_and_serves_every_api(clearing):
    words = ["mock", "--port", "0", "--rows", "3", "--fault", "slow=0%", "oos=0", "--log"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([sys.executable, "-m", "latam_clearing", *words], **pipes) as process:
        try:
            where = ["--base-url", process.stdout.readline().strip(), "--token", "mock"]
            positions = clearing("call", "byma-settlement", "collateral_positions", *where)
            holidays = clearing("call", "crcc", "festivos", *where)
        finally:
            process.terminate()
        log = process.stderr.read()
    assert (positions.out.count('"quantity"'), holidays.code) == (3, 0)
    assert "200 festivos" in log and "Traceback" not in log


def test_a_busy_port_is_told(clearing, clearing_mock):
    done = clearing("mock", "--port", clearing_mock.url.rpartition(":")[2])
    assert (done.code, done.out) == (1, "") and "is in use" in done.err


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("--fault boom=0.1", "the kinds are 429, 5xx"),
        ("--fault 429", "KIND=RATE"),
        ("--fault 429=2", "from 0 to 1"),
        ("--fault 429=nan", "from 0 to 1"),
        ("--fault 429=0.6 --fault cut=0.6", "add up"),
        ("--rows -1", "rows must be"),
        ("crcc", "serves every API"),
    ],
)
def test_a_wrong_invocation_is_told(words, told, clearing):
    done = clearing("mock", "--port", "0", *words.split())
    assert done.code == 2 and told in done.err


@pytest.mark.clearing_mock(rows=5)
def test_the_fixture_takes_its_options_from_a_marker(clearing_mock):
    with byma_settlement.Client(base_url=clearing_mock.url, token="mock") as client:
        assert len(list(client.collateral_positions(account_id="9"))) == 5
    (seen,) = clearing_mock.requests
    assert (seen.operation, seen.parameters) == ("collateral_positions", {"accountId": "9"})


def test_in_process_an_async_client_shares_one_token():
    mock = Mock(rows=3)

    async def pull():
        async with mock.client(byma_settlement.AsyncClient) as client:
            return await asyncio.gather(*(client.collateral_positions() for _ in range(8)))

    assert [len(rows) for rows in asyncio.run(pull())] == [3] * 8
    assert len(mock.tokens) == 1


def test_only_listening_needs_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    monkeypatch.delitem(sys.modules, "latam_clearing._runtime.mock.server", raising=False)
    assert list(Mock().client("crcc").festivos())
    with pytest.raises(errors.ConfigurationError, match=r"latam-clearing\[mock\]"):
        Mock().start()


def test_the_plugin_is_registered_and_imports_nothing_of_the_mock():
    assert "latam_clearing.testing" in entry_points(group="pytest11").names
    program = "import sys, latam_clearing.testing; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], encoding="utf-8").split()
    assert not {"uvicorn", "starlette", "latam_clearing.mock"} & set(loaded)


def test_a_fault_of_the_mock_itself_is_told_to_the_caller_once(clearing_mock, monkeypatch):
    monkeypatch.setattr("latam_clearing._runtime.mock.service.read_body", lambda *_: 1 / 0)
    with pytest.raises(errors.ServerError, match="cannot answer this: ZeroDivisionError"):
        list(clearing_mock.client("crcc", token="mock").festivos())
    assert len(clearing_mock.requests) == 1

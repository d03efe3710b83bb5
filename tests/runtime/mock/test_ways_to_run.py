"""As a command, on a thread, in process and as a pytest fixture."""

import asyncio
import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path

import httpx2
import pytest


def test_the_command_prints_its_url_and_serves_every_api(houses, command):
    words = ["mock", "--port", "0", "--rows", "3", "--fault", "slow=0%", "oos=0", "--log"]
    words = [sys.executable, "-m", houses.__name__, *words, "--no-rate-limits"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(words, cwd=Path(houses.__file__).parents[1], **pipes) as process:
        try:
            where = ["--base-url", process.stdout.readline().strip(), "--token", "mock"]
            calls = [("depot", "orders"), ("desk", "margins"), ("desk", "margins")]
            done = [command(houses.__main__.main, "call", *call, *where) for call in calls]
        finally:
            process.terminate()
        log = process.stderr.read()
    assert [each.out.count('"lots"') + each.out.count('"Total"') for each in done] == [3, 3, 3]
    assert "200 orders" in log and " 429 " not in log and "Traceback" not in log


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
        ("depot", "serves every API"),
    ],
)
def test_a_wrong_invocation_is_told(words, told, clearing):
    done = clearing("mock", "--port", "0", *words.split())
    assert done.code == 2 and told in done.err


@pytest.mark.clearing_mock(rows=5)
def test_the_fixture_listens_and_takes_its_options_from_a_marker(clearing_mock):
    assert httpx2.get(clearing_mock.url, trust_env=False).status_code == 200
    assert (len(clearing_mock.requests), clearing_mock._service.settings.rows) == (1, 5)


def test_in_process_an_async_client_shares_one_token(new_mock):
    mock = new_mock(rows=3)

    async def pull():
        async with mock.async_client("depot") as client:
            return await asyncio.gather(*(client.orders() for _ in range(8)))

    assert [len(rows) for rows in asyncio.run(pull())] == [3] * 8
    assert len(mock.tokens) == 1


def test_only_listening_needs_the_extra(houses, new_mock, monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    monkeypatch.delitem(sys.modules, f"{houses.__name__}._runtime.mock.server", raising=False)
    assert list(new_mock().client("depot").orders())
    with pytest.raises(houses.errors.ConfigurationError, match=r"built\d+\[mock\]"):
        new_mock().start()


def test_the_plugin_is_registered_and_imports_nothing_of_the_mock():
    assert "latam_clearing.testing" in entry_points(group="pytest11").names
    program = "import sys, latam_clearing.testing; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], encoding="utf-8").split()
    assert not {"uvicorn", "starlette", "latam_clearing.mock"} & set(loaded)


def test_a_fault_of_the_mock_itself_is_told_to_the_caller_once(houses, new_mock, monkeypatch):
    monkeypatch.setattr(houses._runtime.mock.service, "read_body", lambda *_: 1 / 0)
    told = pytest.raises(houses.errors.ServerError, match="cannot answer this: ZeroDivisionError")
    with new_mock() as mock, told:
        list(mock.client("depot", token="mock").orders())
    assert len(mock.requests) == 1

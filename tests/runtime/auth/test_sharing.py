"""Tokens and refusals that pass from one process to the next."""

import asyncio
import hashlib
import os
import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from hashlib import scrypt
from pathlib import Path

import pytest
from tests.runtime.auth.houses import (
    CLIENT,
    FEES,
    RECEIPT,
    TRADES,
    USER,
    WRONG_PASSWORD,
    bearers,
    issuing,
    logins,
)
from tests.runtime.auth.houses import clock as clock
from tests.runtime.auth.houses import houses as houses
from tests.support.server import STALL, Server, http


@pytest.fixture
def folder():
    return Path(os.environ["CLEARSPEC_TOKEN_DIR"])


@pytest.fixture(autouse=True)
def costs(monkeypatch):
    """The memory that each key would have cost. The tests do not pay it."""
    asked = []

    def cheap(secret, *, n, r, **others):
        asked.append(128 * n * r)
        return scrypt(secret, n=2, r=1, **others)

    monkeypatch.setattr(hashlib, "scrypt", cheap)
    return asked


@pytest.fixture
def call(houses, command, server, monkeypatch):
    for house in ("CHAMBER", "OFFICE", "DEPOT"):
        for name, value in (CLIENT | USER).items():
            monkeypatch.setenv(f"{house}_{name.upper()}", value or "")
    issuing(server, lambda seen: {"/fees": FEES, "/orders": RECEIPT}.get(seen.path, TRADES))
    return lambda *words: command(houses.main, "call", "--base-url", server.url, *words)


@pytest.mark.parametrize("words", [["chamber", "trades"], ["office", "fees"]])
def test_two_commands_log_in_once(call, server, words):
    assert [call(*words).code, call(*words).code, logins(server)] == [0, 0, 1]


def test_a_second_process_finds_the_token(houses, call, server, monkeypatch):
    monkeypatch.setattr(hashlib, "scrypt", scrypt)
    words = ["office", "fees", "--token-prefix", "T"]
    call(*words)
    program = [sys.executable, "-m", houses.package.__name__, "call", "--base-url", server.url]
    subprocess.run([*program, *words], cwd=Path(houses.package.__file__).parents[1], check=True)
    assert bearers(server) == ["T issued-1"] * 2


def test_it_can_be_turned_off(call, server, folder, monkeypatch):
    call("chamber", "trades", "--no-share-token")
    monkeypatch.setenv("CHAMBER_SHARE_TOKEN", "0")
    call("chamber", "trades")
    assert (logins(server), folder.exists()) == (2, False)


def test_python_clients_opt_in(houses, call, connect, server, folder, monkeypatch):
    list(connect(houses.chamber, token=None).trades())
    assert not folder.exists()
    call("chamber", "trades")
    list(connect(houses.chamber, token=None, share_token=True).trades())
    monkeypatch.setenv("CHAMBER_SHARE_TOKEN", "1")
    list(connect(houses.chamber, token=None).trades())
    assert bearers(server) == ["issued-1", *["issued-2"] * 3]


def test_other_credentials_scopes_and_servers_get_other_tokens(call, server, monkeypatch):
    call("chamber", "trades")
    for name in ("PASSWORD", "USERNAME", "CLIENT_SECRET", "SCOPE"):
        monkeypatch.setenv(f"CHAMBER_{name}", "another")
        call("chamber", "trades")
    assert len(set(bearers(server))) == 5
    with Server() as other:
        issuing(other, lambda _: TRADES)
        assert (call("chamber", "trades", "--base-url", other.url).code, logins(other)) == (0, 1)


def test_the_file_is_private_and_holds_no_password(call, server, folder, costs):
    server.script(http({"error": "invalid_grant", "message": "not pass&word-9"}, 401))
    call("chamber", "trades")
    (path,) = folder.iterdir()
    assert b"not ***" in path.read_bytes()
    assert [word for word in (b"word-9", b"s3cret") if word in path.read_bytes()] == []
    assert costs == [32 * 2**20]
    if os.name == "posix":
        assert (folder.stat().st_mode & 0o777, path.stat().st_mode & 0o777) == (0o700, 0o600)


def test_a_refusal_is_remembered_until_the_password_changes(call, server, monkeypatch):
    respond = server.respond
    server.respond = lambda seen: WRONG_PASSWORD if b"word-9" in seen.body else respond(seen)
    first, second = call("chamber", "trades"), call("chamber", "trades")
    assert (first.code, second.code, logins(server)) == (1, 1, 1)
    assert "Bad user" in second.err
    assert "not sent for" in second.err
    monkeypatch.setenv("CHAMBER_PASSWORD", "the-new-one")
    assert call("chamber", "trades").code == 0


def test_the_next_command_keeps_to_the_logins_limit(call, server, clock, monkeypatch):
    call("office", "fees")
    clock.now = 45
    monkeypatch.setenv("OFFICE_PASSWORD", "the-new-one")
    assert (call("office", "fees").code, logins(server), round(clock.now)) == (0, 2, 60)


def test_an_expired_token_is_not_taken_up(call, server, clock):
    for clock.now in (0, 239, 241):
        call("chamber", "trades")
    assert bearers(server) == ["issued-1", "issued-1", "issued-2"]


def test_a_revoked_token_is_dropped_for_all_and_the_write_is_not_repeated(call, server):
    words, respond = ["depot", "order", "asset=A", "lots=1"], server.respond
    call(*words)
    server.respond = lambda s: (
        http({}, 401) if s.headers["Authorization"] == "Bearer issued-1" else respond(s)
    )
    refused = call(*words)
    assert (refused.code, "It was not carried out" in refused.err, call(*words).code) == (
        1,
        True,
        0,
    )
    assert bearers(server) == ["issued-1", "issued-1", "issued-2"]


def test_clients_that_start_together_log_in_once(houses, server):
    issuing(server, lambda _: TRADES)
    together = threading.Barrier(6)

    def pull(_):
        with houses.chamber.Client(base_url=server.url, share_token=True, **USER) as client:
            together.wait()
            return len(list(client.trades()))

    with ThreadPoolExecutor(6) as pool:
        assert (list(pool.map(pull, range(6))), logins(server)) == ([1] * 6, 1)


def test_a_cancelled_login_lets_go_of_the_file(houses, server, folder):
    arrived = threading.Event()
    server.respond = lambda _: arrived.set() or STALL

    async def cancel():
        async with houses.chamber.AsyncClient(
            base_url=server.url, share_token=True, **USER
        ) as client:
            task = asyncio.ensure_future(client.trades())
            await asyncio.to_thread(arrived.wait, 30)
            task.cancel()
            await asyncio.wait([task])
            with closing(sqlite3.connect(next(folder.glob("*.sqlite")), timeout=0)) as database:
                return database.execute("BEGIN EXCLUSIVE").connection.in_transaction

    assert asyncio.run(cancel())


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"junk" * 500,
        lambda data: data[:5000],
        lambda data: data.replace(b'"salt"', b"'salt'"),
    ],
)
def test_a_damaged_file_is_begun_anew(call, server, folder, damage):
    call("chamber", "trades")
    (path,) = folder.iterdir()
    path.write_bytes(damage(path.read_bytes()))
    assert [call("chamber", "trades").err for _ in range(2)] == ["", ""]
    assert logins(server) == 2


def test_a_folder_that_cannot_be_used_is_a_warning(call, folder):
    folder.write_text("a file")
    done = call("chamber", "trades")
    assert (done.code, done.err.count("the token is not shared")) == (0, 1)


def test_a_process_that_hangs_with_the_lock_is_not_waited_for_for_ever(call, folder, clock):
    call("chamber", "trades")
    with closing(sqlite3.connect(next(folder.iterdir()))) as database:
        database.execute("BEGIN EXCLUSIVE")
        done = call("chamber", "trades", "--timeout", "20")
    assert (done.code, "another process has held" in done.err) == (0, True)

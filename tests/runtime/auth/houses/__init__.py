"""Made-up houses, one for each way to log in, with replies of theirs. Built once for all tests."""

import functools
import importlib
import itertools
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from tests.support.server import http

CLIENT = {"token": None, "client_id": "the-id", "client_secret": "the-s3cret"}
USER = {"token": None, "username": "user", "password": "pass&word-9"}
ORDER = {"asset": "CORN", "lots": 100}
RECEIPT = http({"id": 7})
TRADES = http({"data": [{"id": 1}]})
FEES = http({"Status": "OK", "Code": "200", "Value": [{"amount": 1}]})
WRONG_PASSWORD = http({"error": "invalid_grant", "error_description": "Bad user"}, 401)


@functools.cache
def _built(build):
    package = build(Path(__file__).parent)
    names = ["depot", "chamber", "office", "desk", "errors", "mock"]
    parts = {name: importlib.import_module(f"{package.__name__}.{name}") for name in names}
    return SimpleNamespace(package=package, main=package.__main__.main, **parts)


@pytest.fixture
def houses(build):
    return _built(build)


@pytest.fixture
def clock(monkeypatch):
    """Time that moves only by `sleep`, or by adding to `now`."""
    clock, start = SimpleNamespace(now=0.0), time.time()

    def sleep(seconds):
        clock.now += seconds + 1e-6

    monkeypatch.setattr(time, "monotonic", lambda: clock.now)
    monkeypatch.setattr(time, "time", lambda: start + clock.now)
    monkeypatch.setattr(time, "sleep", sleep)
    return clock


def positions(*quantities, **more):
    return {"atEnd": True, "entries": [{"quantity": each} for each in quantities]} | more


def token(text="issued-1", seconds=300):
    return http({"access_token": text, "expires_in": seconds, "token_type": "Bearer"})


def issuing(server, respond):
    """Make the server issue numbered tokens, and answer all else by `respond`."""
    count = itertools.count(1)

    def answer(seen):
        if seen.path == "/login":
            return http({"Status": "OK", "Code": "200", "Value": f"issued-{next(count)}"})
        return token(f"issued-{next(count)}") if is_login(seen) else respond(seen)

    server.respond = answer


def is_login(seen):
    return seen.path.endswith(("/token", "/login"))


def logins(server):
    return sum(map(is_login, server.seen))


def bearers(server):
    sent = (seen.headers["Authorization"] for seen in server.seen if not is_login(seen))
    return [text.removeprefix("Bearer ") for text in sent]

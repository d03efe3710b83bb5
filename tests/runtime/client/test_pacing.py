import asyncio
import importlib
import itertools
import time
from concurrent.futures import ThreadPoolExecutor

import httpx2
import pytest
from tests.runtime.auth.houses import FEES
from tests.runtime.auth.houses import clock as clock
from tests.runtime.auth.houses import houses as houses
from tests.support.server import http

# The office takes 50 requests a second for fees, and 200 in all.
OWN, SHARED = 1 / 50, 1 / 200


def gaps(moments):
    return [later - earlier for earlier, later in itertools.pairwise(moments)]


@pytest.fixture
def arrivals(houses, server, clock):
    """`arrivals(*operations)` calls them in turn, and gives the gaps that the server saw."""

    def run(*operations, replies=(FEES,), trips=(0,), **options):
        moments, replies, trips = [], itertools.cycle(replies), itertools.cycle(trips)

        def respond(_):
            clock.now += next(trips)
            moments.append(clock.now)
            return next(replies)

        server.respond = respond
        with houses.office.Client(base_url=server.url, token="t", backoff=0, **options) as client:
            for operation in operations:
                client.request(operation)
        return gaps(moments)

    return run


def test_requests_are_evenly_spaced_and_no_slower_than_needed(arrivals):
    assert arrivals(*["fees"] * 4) == pytest.approx([OWN * 1.05] * 3, rel=0.01)


def test_the_apis_limit_holds_between_operations(arrivals):
    assert arrivals("tariff", "fees", "tariff") == pytest.approx([SHARED * 1.05] * 2, rel=0.01)


def test_a_read_and_a_write_at_one_address_share_their_limit(arrivals):
    assert min(arrivals("fees", "pay", "fees")) >= OWN


def test_retries_and_redirects_are_paced(arrivals):
    replies = [http({}, 503), http("", 302, {"Location": "/fees"}), FEES]
    assert [gap >= OWN for gap in arrivals("fees", replies=replies)] == [True, True]


def test_a_request_that_was_slow_to_arrive_is_not_crowded_by_the_next(arrivals):
    assert min(arrivals(*["fees"] * 4, trips=[0.4, 0])) >= OWN


def test_pacing_can_be_turned_off(arrivals):
    assert arrivals("fees", "fees", paced=False) == [0]


@pytest.mark.parametrize("flavour", ["threads", "tasks"])
def test_threads_and_tasks_share_the_pace(houses, monkeypatch, flavour):
    turn = importlib.import_module(f"{houses.package.__name__}._runtime.client.pacing").Turn
    granted, grant = [], turn.__init__
    # Noted as each turn is given, since a busy machine may delay a request after that.
    monkeypatch.setattr(turn, "__init__", lambda *a: granted.append(time.monotonic()) or grant(*a))
    transport = httpx2.MockTransport(
        lambda _: httpx2.Response(200, json={"Status": "OK", "Code": "200"})
    )
    options = {"base_url": "http://localhost", "token": "t"}

    async def gather():
        client = houses.office.AsyncClient(
            http_client=httpx2.AsyncClient(transport=transport), **options
        )
        await asyncio.gather(*(client.pay() for _ in range(8)))

    if flavour == "tasks":
        asyncio.run(gather())
    else:
        client = houses.office.Client(http_client=httpx2.Client(transport=transport), **options)
        with ThreadPoolExecutor(8) as pool:
            list(pool.map(lambda _: client.pay(), range(8)))
    assert [gap >= OWN for gap in gaps(granted)] == [True] * 7

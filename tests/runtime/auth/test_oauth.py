import asyncio
import base64
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import parse_qsl

import httpx2
import pytest
from tests.runtime.auth.houses import (
    CLIENT,
    TRADES,
    USER,
    WRONG_PASSWORD,
    bearers,
    issuing,
    logins,
    positions,
    token,
)
from tests.runtime.auth.houses import clock as clock
from tests.runtime.auth.houses import houses as houses
from tests.support.server import Cut, http

GOOD = http(positions(1))
AWAY = {"error": True, "code": "A2", "message": "No connection"}


def form(seen):
    return dict(parse_qsl(seen.body.decode()))


def test_client_credentials_are_asked_for_once(houses, connect, server):
    issuing(server, lambda _: GOOD)
    client = connect(houses.depot, **CLIENT)
    assert [len(list(client.positions())) for _ in range(2)] == [1, 1]
    assert bearers(server) == ["issued-1"] * 2
    assert (server.seen[0].method, server.seen[0].path) == ("POST", "/oauth/token")
    assert form(server.seen[0]) == {
        "grant_type": "client_credentials",
        "client_id": "the-id",
        "client_secret": "the-s3cret",
        "scope": "read",
    }


def test_the_password_grant_comes_from_the_environment(houses, connect, server, monkeypatch):
    for name, value in {"USERNAME": "u", "PASSWORD": "p&ñ", "CLIENT_SECRET": "s"}.items():
        monkeypatch.setenv(f"CHAMBER_{name}", value)
    issuing(server, lambda _: TRADES)
    list(connect(houses.chamber, token=None).trades())
    assert server.seen[0].headers["Content-Type"] == "application/x-www-form-urlencoded"
    assert form(server.seen[0]) == {
        "grant_type": "password",
        "client_id": "shared-client",
        "client_secret": "s",
        "username": "u",
        "password": "p&ñ",
    }


def test_http_basic_comes_from_the_spec_or_an_option(houses, connect, server):
    issuing(server, lambda seen: GOOD if seen.path == "/positions" else http(status=204))
    odd = CLIENT | {"client_secret": "a:b +ñ"}
    connect(houses.desk, **odd).cash()
    list(connect(houses.depot, client_auth="basic", **odd).positions())
    connect(houses.desk, client_auth="body", **odd).cash()
    by_spec, by_option, overridden = server.seen[::2]
    header = f"Basic {base64.b64encode(b'the-id:a%3Ab+%2B%C3%B1').decode()}"
    assert by_spec.headers["Authorization"] == by_option.headers["Authorization"] == header
    assert form(by_spec) == {"grant_type": "client_credentials"}
    assert (overridden.headers["Authorization"], form(overridden)["client_id"]) == (None, "the-id")


@pytest.mark.parametrize(
    "environment, base_url, realm",
    [
        ("production", None, "https://chamber.invalid/realms/live"),
        ("test", None, "https://chamber.invalid:10443/realms/test"),
        (None, "https://chamber.invalid", "https://chamber.invalid/realms/live"),
        (None, "https://gate.invalid", "https://gate.invalid/realms/test"),
        ("production", "https://gate.invalid", "https://gate.invalid/realms/live"),
        ("production", "https://gate.invalid/ch/", "https://gate.invalid/ch/realms/live"),
    ],
)
def test_each_environment_has_its_token_path_behind_a_gateway_too(
    houses, environment, base_url, realm
):
    asked = []

    def answer(request):
        asked.append(str(request.url))
        return httpx2.Response(200, json={"data": []} if asked[1:] else {"access_token": "t"})

    own = httpx2.Client(transport=httpx2.MockTransport(answer))
    with houses.chamber.Client(environment, base_url=base_url, http_client=own, **USER) as client:
        list(client.trades())
    assert asked[0] == f"{realm}/protocol/openid-connect/token"
    assert not own.is_closed


def two_pages(seen):
    return http(
        {"data": [{"id": 2}]} if "after" in seen.query else {"data": [{"id": 1}], "next": "n"}
    )


def test_a_token_is_renewed_before_it_expires_in_the_middle_of_a_pull(
    houses, connect, server, clock
):
    def respond(seen):
        clock.now += 250
        return two_pages(seen)

    issuing(server, respond)
    assert [row.id for row in connect(houses.chamber, timeout=9999, **USER).trades()] == [1, 2]
    assert bearers(server) == ["issued-1", "issued-2"]


@pytest.mark.parametrize("status", [401, 200])
def test_a_token_that_is_revoked_between_pages_is_renewed(houses, connect, server, status):
    def respond(seen):
        stale = "after" in seen.query and seen.headers["Authorization"].endswith("-1")
        return http({"error": True, "code": "A1"}, status) if stale else two_pages(seen)

    issuing(server, respond)
    assert [row.id for row in connect(houses.chamber, **USER).trades()] == [1, 2]
    assert bearers(server) == ["issued-1", "issued-1", "issued-2"]


def test_a_second_401_is_final(houses, connect, server):
    issuing(server, lambda _: http({}, 401))
    with pytest.raises(houses.errors.AuthenticationError):
        list(connect(houses.depot, **CLIENT).positions())
    assert bearers(server) == ["issued-1", "issued-2"]


@pytest.mark.parametrize("status", [401, 200])
def test_a_passing_code_is_waited_out_on_the_same_token(houses, connect, server, status):
    away = http(AWAY, status)
    server.script(away, away, token(), away, away, away, TRADES)
    assert len(list(connect(houses.chamber, **USER).trades())) == 1
    assert bearers(server) == ["issued-1"] * 4


def test_a_passing_code_is_not_remembered_as_a_refusal(houses, connect, server):
    server.script(http(AWAY, 401), token(), TRADES)
    client = connect(houses.chamber, retries=0, **USER)
    with pytest.raises(houses.errors.ApiError, match="token server is away"):
        list(client.trades())
    assert len(list(client.trades())) == 1


def test_a_failing_token_server_is_retried_within_one_budget(houses, connect, server):
    server.script(http({}, 503), Cut(), http("<html>"), token(), GOOD)
    assert len(list(connect(houses.depot, **CLIENT).positions())) == 1
    server.script(http({}, 503))
    with pytest.raises(houses.errors.ServerError, match="token request"):
        list(connect(houses.depot, retries=2, **CLIENT).positions())
    assert len(server.seen) == 3


@pytest.mark.parametrize("status", [400, 401, 200])
def test_a_wrong_password_is_tried_once(houses, connect, server, status):
    server.script(http({"error": "invalid_grant", "error_description": "Bad user"}, status))
    client = connect(houses.chamber, **USER)
    for _ in range(3):
        with pytest.raises(houses.errors.AuthenticationError, match="Bad user"):
            list(client.trades())
    assert len(server.seen) == 1


def test_each_refusal_holds_the_password_back_longer(houses, server, clock):
    server.script(WRONG_PASSWORD)
    tried = []
    with houses.chamber.Client(base_url=server.url, **USER) as client:
        for second in range(0, 3000, 31):
            clock.now, before = second, len(server.seen)
            with pytest.raises(houses.errors.AuthenticationError) as caught:
                list(client.trades())
            tried += [second] * (len(server.seen) - before)
            assert (caught.value.status, caught.value.code) == (401, "invalid_grant")
        assert tried == [0, 62, 186, 434, 930, 1860, 2790]
        clock.now += 900
        issuing(server, lambda _: TRADES)
        assert len(list(client.trades())) == 1


def test_a_refused_scope_does_not_hold_the_others_back(houses, connect, server):
    server.script(http({"error": "invalid_scope"}, 400), token(), GOOD)
    client = connect(houses.depot, **CLIENT)
    with pytest.raises(houses.errors.AuthenticationError):
        client.order(asset="A", lots=1)
    assert len(list(client.positions())) == 1


def revoking_the_first(seen):
    return http({}, 401) if seen.headers["Authorization"].endswith("-1") else GOOD


def test_64_threads_share_one_token_and_one_renewal(houses, server):
    issuing(server, revoking_the_first)
    with (
        houses.depot.Client(base_url=server.url, **CLIENT) as client,
        ThreadPoolExecutor(64) as pool,
    ):
        counts = list(pool.map(lambda _: len(list(client.positions())), range(64)))
    assert (counts, logins(server)) == ([1] * 64, 2)


def test_64_tasks_share_one_token_and_one_renewal(houses, server):
    async def pull():
        async with houses.depot.AsyncClient(base_url=server.url, **CLIENT) as client:
            return await asyncio.gather(*(client.positions() for _ in range(64)))

    issuing(server, revoking_the_first)
    assert ([len(rows) for rows in asyncio.run(pull())], logins(server)) == ([1] * 64, 2)


def test_missing_credentials_are_named(houses, connect, server):
    with pytest.raises(
        houses.errors.ConfigurationError, match="DEPOT_CLIENT_ID and DEPOT_CLIENT_SECRET"
    ):
        list(connect(houses.depot, token=None).positions())
    assert server.seen == []

"""Logins that are an operation of the API, and API keys."""

import json
import logging
import traceback

import pytest
from tests.runtime.auth.houses import FEES, USER, bearers, issuing, logins
from tests.runtime.auth.houses import clock as clock
from tests.runtime.auth.houses import houses as houses
from tests.support.server import Cut, http

DESK = USER | {"client_id": "firm 1", "api_key": {"keyId": "the-key"}}


def test_credentials_go_in_a_json_body_and_the_token_goes_bare(houses, connect, server):
    issuing(server, lambda _: FEES)
    client = connect(houses.office, **USER)
    assert [len(list(client.fees())) for _ in range(2)] == [1, 1]
    login, *calls = server.seen
    assert json.loads(login.body) == {"version": 2, "who": {"user": "user", "word": "pass&word-9"}}
    assert (login.target, login.headers["Authorization"]) == ("/login", None)
    assert [seen.headers["Authorization"] for seen in calls] == ["issued-1"] * 2


@pytest.mark.parametrize("header", ["abc-1", "Key abc-1"])
def test_credentials_go_in_a_query_a_header_and_a_form(houses, connect, server, header):
    server.script(http({"ttl": 100}, headers={"X-Session": header}), http(status=204))
    connect(houses.desk, **DESK).ping()
    login, call = server.seen
    assert (login.target, login.body) == ("/session?pwd=pass%26word-9", b"firm=firm%201")
    assert (login.headers["X-User"], login.headers["X-Id"]) == ("user", "the-key")
    assert (call.headers["X-Session"], call.headers["Authorization"]) == ("Key abc-1", None)


@pytest.mark.parametrize("reply, life", [({"ttl": 100}, 80), ({}, 3540)])
def test_a_token_lasts_as_the_reply_says_or_else_the_spec(houses, server, clock, reply, life):
    opened = http(reply, headers={"X-Session": "abc-1"})
    server.respond = lambda seen: opened if seen.method == "POST" else http(status=204)
    with houses.desk.Client(base_url=server.url, **DESK) as client:
        for clock.now in (0, life - 1, life + 1):
            client.ping()
    assert [seen.method for seen in server.seen] == ["POST", "GET", "GET", "POST", "GET"]


def test_the_header_and_the_prefix_can_be_overridden(houses, connect, server, monkeypatch):
    issuing(server, lambda _: FEES)
    list(connect(houses.office, token_prefix="Token", **USER).fees())
    list(connect(houses.office, token="mine").fees())
    monkeypatch.setenv("OFFICE_TOKEN_PREFIX", "t=")
    list(connect(houses.office, token="mine").fees())
    assert bearers(server) == ["Token issued-1", "mine", "t=mine"]
    server.script(http(status=204))
    monkeypatch.setenv("DESK_TOKEN_PREFIX", "")
    monkeypatch.setenv("DESK_TOKEN_HEADER", "X-Other")
    connect(houses.desk, token="mine").ping()
    assert [server.seen[0].headers[name] for name in ("X-Other", "X-Session")] == ["mine", None]


@pytest.mark.parametrize(
    "reply, words",
    [
        ({"Status": "NO", "Error": "Bad user", "More": "Call us"}, "HTTP 200: Bad user: Call us"),
        ({"Status": "OK", "Code": "500", "Value": "not-a-token"}, "HTTP 200: 500"),
        ({"message": "Who?"}, "the reply has no Value. Who?"),
    ],
)
def test_a_login_refused_inside_a_200_is_not_repeated(houses, connect, server, reply, words):
    server.script(http(reply))
    client = connect(houses.office, **USER)
    for _ in range(2):
        with pytest.raises(houses.errors.AuthenticationError) as caught:
            list(client.fees())
        assert f"login: {words}" in str(caught.value)
    assert len(server.seen) == 1


@pytest.mark.parametrize("refusal", [http({}, 401), http({"Status": "NO", "Code": "401"})])
def test_a_renewal_waits_for_the_logins_own_limit(houses, server, clock, caplog, refusal):
    issuing(server, lambda _: refusal if bearers(server) == ["issued-1"] * 2 else FEES)
    with houses.office.Client(base_url=server.url, **USER) as client:
        assert [len(list(client.fees())) for _ in range(2)] == [1, 1]
    assert (logins(server), 60 <= clock.now < 61) == (2, True)
    assert "waiting 60 s to log in" in caplog.text


def test_a_wrong_prefix_is_told_at_once_and_keeps_the_token(houses, server, clock):
    issuing(server, lambda seen: FEES if " " in seen.headers["Authorization"] else http({}, 401))

    def fees(**options):
        with houses.office.Client(base_url=server.url, share_token=True, **USER, **options) as made:
            return list(made.fees())

    for wrong in ("", "t="):
        with pytest.raises(houses.errors.AuthenticationError, match="--token-prefix"):
            fees(token_prefix=wrong)
    assert (len(fees(token_prefix="Token")), logins(server), clock.now < 1) == (1, 1, True)
    clock.now += 60  # Once a login need not wait, the token may as well have been revoked.
    with pytest.raises(houses.errors.AuthenticationError, match="--token-prefix"):
        fees()
    assert logins(server) == 2


@pytest.mark.parametrize("password", ["p4", "pass word/&ñ"])
def test_a_password_in_a_query_reaches_no_log_and_no_error(
    houses, connect, server, caplog, password
):
    caplog.set_level(logging.DEBUG)
    shown = []
    for respond in (
        lambda seen: http({"message": f"bad {seen.target}"}, 401),
        lambda seen: http(f"<p>{seen.target}</p>", 502),
        lambda seen: http("", 302, {"Location": seen.target}),
        lambda seen: Cut(seen.target.encode() + b"\r\n\r\n"),
    ):
        server.respond = respond
        with pytest.raises(houses.errors.ClearingError) as caught:
            connect(houses.desk, retries=1, **DESK | {"password": password}).ping()
        shown += [*traceback.format_exception(caught.value), repr(vars(caught.value))]
    assert "/session?***" in caplog.text
    assert "pwd=p" not in "".join(shown) + caplog.text


def test_what_a_login_lacks_is_named(houses, connect):
    with pytest.raises(
        houses.errors.ConfigurationError, match="set OFFICE_PASSWORD, or give a token"
    ):
        list(connect(houses.office, token=None, username="user").fees())


def test_each_of_two_keys_has_its_variable(houses, connect, server, monkeypatch):
    server.script(http({}, 401))
    for given in ({}, {"api_key": "only-one"}):
        with pytest.raises(houses.errors.AuthenticationError) as caught:
            connect(houses.desk, token=None, **given).keyed()
        assert str(caught.value).endswith("set DESK_API_KEY_KEYID and DESK_API_KEY_KEYSECRET")
    monkeypatch.setenv("DESK_API_KEY_KEYID", "the-id")
    monkeypatch.setenv("DESK_API_KEY_KEYSECRET", "the-secret")
    server.script(http(status=204))
    connect(houses.desk, token=None).keyed()
    assert [server.seen[0].headers[name] for name in ("X-Id", "X-Secret")] == [
        "the-id",
        "the-secret",
    ]

import asyncio
import itertools
import logging
import ssl
import traceback
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from urllib.parse import parse_qsl

import httpx2
import pytest
import trustme
from tests.support.replies import envelope, numbers, positions, spring_page, token
from tests.support.server import Cut, Server, http

from latam_clearing import byma_settlement, crcc, errors
from latam_clearing._runtime.auth import ledger, tokens

DAY = date(2024, 3, 7)
OAUTH = {"token": None, "client_id": "the-id", "client_secret": "the-s3cret"}
PASSWORD = {"token": None, "username": "user", "password": "pass&word-9", "client_secret": "s3cret"}
GOOD = http(positions([1]))


def issuing(server, respond):
    """Make the server issue numbered tokens, and answer all else by `respond`."""
    count = itertools.count(1)
    server.respond = lambda s: token(f"issued-{next(count)}") if "token" in s.path else respond(s)


def bearers(server):
    return [s.headers["Authorization"][7:] for s in server.seen if "token" not in s.path]


def test_client_credentials_are_asked_for_once(connect, server):
    issuing(server, lambda _: GOOD)
    client = connect(byma_settlement, **OAUTH)
    client.collateral_positions()
    client.collateral_positions()
    assert bearers(server) == ["issued-1"] * 2
    assert (server.seen[0].method, server.seen[0].path) == ("POST", "/oauth/token/")
    assert dict(parse_qsl(server.seen[0].body.decode())) == {
        "grant_type": "client_credentials",
        "client_id": "the-id",
        "client_secret": "the-s3cret",
        "scope": "clearing clearingsettlement.read",
    }


def test_the_password_grant_comes_from_the_environment(connect, server, monkeypatch):
    for name, value in {"USERNAME": "u", "PASSWORD": "p&ñ", "CLIENT_SECRET": "s"}.items():
        monkeypatch.setenv(f"CRCC_{name}", value)
    issuing(server, lambda _: http(envelope([])))
    connect(crcc, token=None).cierre_segmentos(fecha=DAY)
    assert server.seen[0].path == "/realms/OUD-PRU/protocol/openid-connect/token"
    assert server.seen[0].headers["Content-Type"] == "application/x-www-form-urlencoded"
    assert dict(parse_qsl(server.seen[0].body.decode())) == {
        "grant_type": "password",
        "client_id": "rest-api-client",
        "client_secret": "s",
        "username": "u",
        "password": "p&ñ",
    }


def test_each_environment_has_its_own_token_address():
    asked = []

    def answer(request):
        asked.append(str(request.url).partition("?")[0])
        return httpx2.Response(200, json={"access_token": "t", **envelope([])})

    own = httpx2.Client(transport=httpx2.MockTransport(answer))
    with crcc.Client("production", http_client=own, **PASSWORD) as client, pytest.warns():
        list(client.cierre_segmentos(fecha=DAY))
    assert asked[0].endswith(".com.co/realms/OUD-PROD/protocol/openid-connect/token")
    assert not own.is_closed


def test_a_token_is_renewed_before_it_expires_in_the_middle_of_a_pull(connect, server, monkeypatch):
    class Clock:
        now = 0
        monotonic = time = staticmethod(lambda: Clock.now)

    def respond(seen):
        Clock.now += 100
        return spring_page(seen, 5)

    monkeypatch.setattr(tokens, "time", Clock)
    monkeypatch.setattr(ledger, "time", Clock)
    issuing(server, respond)
    rows = connect(crcc, prefetch=0, **PASSWORD).perdidas_ganancias(fecha=DAY, size=1)
    assert numbers(rows) == [0, 1, 2, 3, 4]
    assert bearers(server) == ["issued-1"] * 3 + ["issued-2"] * 2


EXPIRED = {"error": True, "codeMessage": "AUT001", "message": "vencido"}


@pytest.mark.parametrize("status", [401, 200])
def test_a_token_that_expires_between_pages_is_renewed(connect, server, status):
    def respond(seen):
        stale = seen.query["page"] != "0" and seen.headers["Authorization"].endswith("-1")
        return http(EXPIRED, status) if stale else spring_page(seen, 6)

    issuing(server, respond)
    assert numbers(connect(crcc, **PASSWORD).perdidas_ganancias(fecha=DAY, size=1)) == [*range(6)]
    assert set(bearers(server)) == {"issued-1", "issued-2"}


def test_a_second_401_is_final(connect, server):
    issuing(server, lambda _: http({}, 401))
    with pytest.raises(errors.AuthenticationError):
        connect(byma_settlement, **OAUTH).collateral_positions()
    assert bearers(server) == ["issued-1", "issued-2"]


def test_a_failing_token_server_is_retried_within_one_budget(connect, server):
    server.script(http({}, 503), Cut(), http("<html>"), token(), GOOD)
    assert len(connect(byma_settlement, **OAUTH).collateral_positions()) == 1
    server.script(http({}, 503))
    with pytest.raises(errors.ServerError, match="token request"):
        connect(byma_settlement, retries=2, **OAUTH).collateral_positions()
    assert len(server.seen) == 3


@pytest.mark.parametrize("status", [400, 401])
def test_a_wrong_password_is_tried_once(connect, server, status):
    server.script(http({"error": "invalid_grant", "error_description": "Bad user"}, status))
    with pytest.raises(errors.AuthenticationError, match="invalid_grant: Bad user"):
        connect(crcc, **PASSWORD).cierre_segmentos(fecha=DAY)
    assert len(server.seen) == 1


def revoking_the_first(seen):
    return http({}, 401) if seen.headers["Authorization"].endswith("-1") else GOOD


def test_64_threads_share_one_token_and_one_renewal(server):
    issuing(server, revoking_the_first)
    with (
        byma_settlement.Client(base_url=server.url, **OAUTH) as client,
        ThreadPoolExecutor(64) as pool,
    ):
        counts = list(pool.map(lambda _: len(list(client.collateral_positions())), range(64)))
    assert counts == [1] * 64
    assert sum("token" in seen.path for seen in server.seen) == 2


def test_64_tasks_share_one_token_and_one_renewal(server):
    async def pull():
        async with byma_settlement.AsyncClient(base_url=server.url, **OAUTH) as client:
            return await asyncio.gather(*(client.collateral_positions() for _ in range(64)))

    issuing(server, revoking_the_first)
    assert [len(rows) for rows in asyncio.run(pull())] == [1] * 64
    assert sum("token" in seen.path for seen in server.seen) == 2


def test_missing_credentials_are_named(connect, server):
    with pytest.raises(errors.ConfigurationError, match="BYMA_CLIENT_ID and BYMA_CLIENT_SECRET"):
        connect(byma_settlement, token=None).collateral_positions()
    assert server.seen == []


LONG = "eyJ" + "Zq/9" * 200


@pytest.mark.parametrize(
    "options",
    [
        {"token": LONG},
        {"token": f"{LONG}\n"},
        {"token": None, "headers": {"authorization": f"Bearer {LONG}"}},
        {"headers": {"X-Api-Key": LONG}},
    ],
)
def test_a_long_secret_is_masked_though_the_message_is_cut(connect, server, options):
    client = connect(byma_settlement, retries=0, **options)
    escaped = http('{"echo": "' + LONG.replace("/", "\\/") + '"}', 400)
    for reply in (http({"message": f"bad {LONG}"}, 401), http(f"bad {LONG}"), escaped):
        server.script(reply)
        with pytest.raises(errors.ReplyError) as caught:
            client.collateral_positions()
        assert "***" in str(caught.value)
        assert "Zq" not in str(caught.value) + caught.value.raw.text


def test_a_header_of_your_own_replaces_ours_whatever_its_case(connect, server):
    server.script(GOOD)
    connect(byma_settlement, headers={"accept": "*/*"}).collateral_positions()
    assert server.seen[0].headers.get_all("Accept") == ["*/*"]


@pytest.mark.parametrize(
    "wrong",
    [
        {"timeout": float("inf")},
        {"base_url": "http://127.0.0.1/?key=1"},
        {"base_url": "http://127.0..1"},
        {"password": "contrase\udcf1a"},
    ],
)
def test_settings_that_cannot_work_are_refused_at_once(wrong):
    with pytest.raises(errors.ConfigurationError):
        crcc.Client(**{"base_url": "http://127.0.0.1"} | wrong)


def test_no_secret_shows_even_when_the_server_repeats_it(connect, server, caplog):
    caplog.set_level(logging.DEBUG)
    secrets, shown = ["issued-1", "pass&word-9", "pass%26word-9", "s3cret"], []
    echo = "issued-1 pass&word-9 pass%26word-9 s3cret"
    client = connect(crcc, retries=1, **PASSWORD)
    for reply in (http({"message": echo}, 500, {"X-Echo": echo}), http(echo), Cut(echo.encode())):
        issuing(server, lambda _, reply=reply: reply)
        with pytest.raises(errors.ClearingError) as caught:
            client.cierre_segmentos(fecha=DAY)
        error, raw = caught.value, getattr(caught.value, "raw", None)
        shown += [*traceback.format_exception(error), repr(vars(error)), raw.text if raw else ""]
    text = "".join([*shown, caplog.text, repr(client.client), repr(vars(client.client))])
    assert [secret for secret in secrets if secret in text] == []
    assert "HTTP 500" in caplog.text


def test_a_redirect_is_followed_only_within_the_origin(connect, server):
    with Server() as other:
        server.script(http("", 302, {"Location": "/moved"}), GOOD)
        client = connect(byma_settlement)
        assert len(client.collateral_positions()) == 1
        server.script(http("", 307, {"Location": other.url}))
        with pytest.raises(errors.ApiError, match="307"):
            client.collateral_positions()
        with pytest.raises(errors.ApiError, match="307"):
            connect(byma_settlement, **OAUTH).collateral_positions()
        assert other.seen == []


def test_credentials_go_over_plain_http_only_to_loopback():
    asked = []
    own = httpx2.Client(
        transport=httpx2.MockTransport(
            lambda request: asked.append(request) or httpx2.Response(200, json=positions([1]))
        )
    )
    options = {"base_url": "http://clearing.invalid", "http_client": own}
    for credentials in (OAUTH, {"token": "test"}):
        with pytest.raises(errors.ConfigurationError, match="unencrypted"):
            list(byma_settlement.Client(**options, **credentials).collateral_positions())
    assert asked == []
    insistent = byma_settlement.Client(**options, token="test", allow_http=True)
    assert len(list(insistent.collateral_positions())) == 1


def test_a_proxy_carries_the_request(connect, server):
    with Server() as proxy:
        proxy.script(GOOD)
        connect(byma_settlement, proxy=proxy.url).collateral_positions()
        assert proxy.seen[0].target.startswith(f"{server.url}/clearing-settlement/")
    assert server.seen == []


@pytest.fixture(scope="module")
def private_ca():
    authority = trustme.CA()
    leaf = authority.issue_cert("127.0.0.1")
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    leaf.configure_cert(context)
    with Server(tls=context) as secure:
        secure.script(GOOD)
        yield secure, authority.cert_pem.bytes(), leaf.cert_chain_pems[0].bytes()


def test_tls_is_verified(connect, private_ca, tmp_path):
    secure, authority, _ = private_ca
    (tmp_path / "own").write_bytes(authority)
    (tmp_path / "other").write_bytes(trustme.CA().cert_pem.bytes())
    for options in (
        {"base_url": secure.url},
        {"base_url": secure.url, "ca_bundle": tmp_path / "other"},
        {"base_url": secure.url.replace("127.0.0.1", "localhost"), "ca_bundle": tmp_path / "own"},
    ):
        with pytest.raises(errors.CertificateError, match="ca_bundle"):
            connect(byma_settlement, **options).collateral_positions()


@pytest.mark.parametrize("form", ["authority", "saved from a browser", "DER", "UTF-16"])
def test_a_certificate_file_works_as_it_is(connect, private_ca, tmp_path, form):
    secure, authority, leaf = private_ca
    path = tmp_path / "cámara de riesgo.cer"
    forms = {
        "authority": authority,
        "saved from a browser": leaf.replace(b"\n", b"\r\n"),
        "DER": ssl.PEM_cert_to_DER_cert(leaf.decode()),
        "UTF-16": leaf.decode().encode("utf-16"),
    }
    path.write_bytes(forms[form])
    assert (
        len(connect(byma_settlement, base_url=secure.url, ca_bundle=path).collateral_positions())
        == 1
    )


@pytest.mark.parametrize(
    "environment, options, cause",
    [
        (None, {}, "either an environment"),
        ("prod", {}, "choose test or production"),
        (None, {"base_url": "https://user:hunter2@127.0.0.1"}, "no user or password"),
        ("test", {"ca_bundle": __file__}, "no PEM or DER"),
        ("test", {"tiemout": 1}, "Did you mean timeout"),
        ("test", {"page_size": 0}, "above zero"),
        ("test", {"proxy": "nonsense://u:hunter2@127.0.0.1"}, "proxy must be"),
    ],
)
def test_wrong_settings_are_refused(environment, options, cause):
    with pytest.raises(errors.ConfigurationError, match=cause) as caught:
        crcc.Client(environment, **options)
    assert "hunter2" not in str(caught.value)

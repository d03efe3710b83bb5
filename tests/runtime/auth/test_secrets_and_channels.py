"""Where credentials may go, and where they must not show."""

import logging
import ssl
import traceback

import httpx2
import pytest
import trustme
from tests.runtime.auth.houses import CLIENT, USER, issuing, positions
from tests.runtime.auth.houses import houses as houses
from tests.support.server import Cut, Server, http

GOOD = http(positions(1))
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
def test_a_long_secret_is_masked_though_the_message_is_cut(houses, connect, server, options):
    client = connect(houses.depot, retries=0, **options)
    escaped = http('{"echo": "' + LONG.replace("/", "\\/") + '"}', 400)
    for reply in (http({"message": f"bad {LONG}"}, 401), http(f"bad {LONG}"), escaped):
        server.script(reply)
        with pytest.raises(houses.errors.ReplyError) as caught:
            list(client.positions())
        assert "***" in str(caught.value)
        assert "Zq" not in str(caught.value) + caught.value.raw.text


def test_a_header_of_your_own_replaces_ours_whatever_its_case(houses, connect, server):
    server.script(GOOD)
    list(connect(houses.depot, headers={"accept": "*/*"}).positions())
    assert server.seen[0].headers.get_all("Accept") == ["*/*"]


def test_no_secret_shows_even_when_the_server_repeats_it(houses, connect, server, caplog):
    caplog.set_level(logging.DEBUG)
    secrets, shown = ["issued-1", "pass&word-9", "pass%26word-9", "s3cret"], []
    echo = "issued-1 pass&word-9 pass%26word-9 s3cret"
    client = connect(houses.chamber, retries=1, client_secret="s3cret", **USER)
    for reply in (http({"message": echo}, 500, {"X-Echo": echo}), http(echo), Cut(echo.encode())):
        issuing(server, lambda _, reply=reply: reply)
        with pytest.raises(houses.errors.ClearingError) as caught:
            list(client.trades())
        error, raw = caught.value, getattr(caught.value, "raw", None)
        shown += [*traceback.format_exception(error), repr(vars(error)), raw.text if raw else ""]
    text = "".join([*shown, caplog.text, repr(client.client), repr(vars(client.client))])
    assert [secret for secret in secrets if secret in text] == []
    assert "HTTP 500" in caplog.text


def test_a_redirect_is_followed_only_within_the_origin(houses, connect, server):
    with Server() as other:
        server.script(http("", 302, {"Location": "/moved"}), GOOD)
        client = connect(houses.depot)
        assert len(list(client.positions())) == 1
        server.script(http("", 307, {"Location": other.url}))
        with pytest.raises(houses.errors.ApiError, match="307"):
            list(client.positions())
        with pytest.raises(houses.errors.ApiError, match="307"):
            list(connect(houses.depot, **CLIENT).positions())
        assert other.seen == []


def test_credentials_go_over_plain_http_only_to_loopback(houses):
    asked = []
    own = httpx2.Client(
        transport=httpx2.MockTransport(
            lambda request: asked.append(request) or httpx2.Response(200, json=positions(1))
        )
    )
    options = {"base_url": "http://clearing.invalid", "http_client": own}
    for credentials in (CLIENT, {"token": "test"}):
        with pytest.raises(houses.errors.ConfigurationError, match="unencrypted"):
            list(houses.depot.Client(**options, **credentials).positions())
    assert asked == []
    insistent = houses.depot.Client(**options, token="test", allow_http=True)
    assert len(list(insistent.positions())) == 1


def test_a_proxy_carries_the_request(houses, connect, server):
    with Server() as proxy:
        proxy.script(GOOD)
        list(connect(houses.depot, proxy=proxy.url).positions())
        assert proxy.seen[0].target.startswith(f"{server.url}/positions")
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


def test_tls_is_verified(houses, connect, private_ca, tmp_path):
    secure, authority, _ = private_ca
    (tmp_path / "own").write_bytes(authority)
    (tmp_path / "other").write_bytes(trustme.CA().cert_pem.bytes())
    for options in (
        {"base_url": secure.url},
        {"base_url": secure.url, "ca_bundle": tmp_path / "other"},
        {"base_url": secure.url.replace("127.0.0.1", "localhost"), "ca_bundle": tmp_path / "own"},
    ):
        with pytest.raises(houses.errors.CertificateError, match="ca_bundle"):
            list(connect(houses.depot, **options).positions())


@pytest.mark.parametrize("form", ["authority", "saved from a browser", "DER", "UTF-16"])
def test_a_certificate_file_works_as_it_is(houses, connect, private_ca, tmp_path, form):
    secure, authority, leaf = private_ca
    path = tmp_path / "cámara de riesgo.cer"
    forms = {
        "authority": authority,
        "saved from a browser": leaf.replace(b"\n", b"\r\n"),
        "DER": ssl.PEM_cert_to_DER_cert(leaf.decode()),
        "UTF-16": leaf.decode().encode("utf-16"),
    }
    path.write_bytes(forms[form])
    assert len(list(connect(houses.depot, base_url=secure.url, ca_bundle=path).positions())) == 1


@pytest.mark.parametrize(
    "environment, options, cause",
    [
        (None, {}, "either an environment"),
        ("prod", {}, "choose test or production"),
        (None, {"base_url": "https://user:hunter2@127.0.0.1"}, "no user or password"),
        ("test", {"base_url": "https://chamber.invalid"}, "is production's, not test's"),
        ("test", {"timeout": float("inf")}, "at most"),
        (None, {"base_url": "http://127.0.0.1/?key=1"}, "ends with its path"),
        (None, {"base_url": "http://127.0..1"}, "must be http"),
        ("test", {"password": "contrase\udcf1a"}, "not valid text"),
        ("test", {"client_auth": "header"}, "body or basic"),
        ("test", {"token_header": "X: y"}, "a header's name"),
        ("test", {"ca_bundle": __file__}, "no PEM or DER"),
        ("test", {"tiemout": 1}, "Did you mean timeout"),
        ("test", {"page_size": 0}, "above zero"),
        ("test", {"proxy": "nonsense://u:hunter2@127.0.0.1"}, "proxy must be"),
    ],
)
def test_wrong_settings_are_refused(houses, environment, options, cause):
    with pytest.raises(houses.errors.ConfigurationError, match=cause) as caught:
        houses.chamber.Client(environment, **options)
    assert "hunter2" not in str(caught.value)

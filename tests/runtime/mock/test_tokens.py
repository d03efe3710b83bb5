"""The mock issues tokens and checks them on every call."""

import pytest
from tests.runtime.auth.houses import ORDER
from tests.runtime.auth.houses import clock as clock
from tests.runtime.auth.houses import houses as houses

REALM = "/realms/{}/protocol/openid-connect/token"
USER = {"grant_type": "password", "username": "u", "password": "p"}
CLIENT = {"grant_type": "client_credentials", "client_id": "c", "client_secret": "s"}
LOGIN = {"version": 2, "who": {"user": "u", "word": "p"}}


def code(http, token):
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    reply = http.get("/trades?report=all", headers=headers)
    return reply.status_code if reply.is_success else reply.json()["code"]


@pytest.mark.parametrize("realm", ["test", "live"])
def test_a_token_lasts_as_long_as_the_spec_says(houses, realm, clock):
    http = houses.mock.Mock().http_client()
    granted = http.post(REALM.format(realm), data=USER).json()
    assert (granted["expires_in"], code(http, granted["access_token"])) == (300, 200)
    clock.now += 301
    assert (code(http, granted["access_token"]), code(http, "mock")) == ("A1", 200)


def test_a_missing_a_wrong_and_another_houses_token_are_refused(houses):
    http = houses.mock.Mock(token_seconds=5).http_client()
    other = http.post("/oauth/token", data=CLIENT).json()
    assert other["expires_in"] == 5
    assert [code(http, token) for token in (None, "wrong", other["access_token"])] == [
        "A3",
        "A1",
        "A1",
    ]


def test_empty_credentials_are_refused(houses):
    http = houses.mock.Mock().http_client()
    assert http.post(REALM.format("test"), data=USER | {"username": ""}).json()["code"] == "P2"
    refused = http.post("/desk/token", data={"grant_type": "client_credentials"}, auth=("c", ""))
    assert (refused.status_code, refused.json()["error"]) == (401, "invalid_client")
    refused = http.post("/login", json=LOGIN | {"who": {"user": "u"}})
    assert (refused.status_code, refused.json()["Error"]) == (401, "who.word is required")


def test_http_basic_is_always_taken_and_demanded_where_the_spec_says(houses):
    http = houses.mock.Mock().http_client()
    in_header = {"data": {"grant_type": "client_credentials"}, "auth": ("c", "s")}
    assert [
        http.post(path, **in_header).status_code for path in ("/oauth/token", "/desk/token")
    ] == [200, 200]
    assert http.post("/desk/token", data=CLIENT).status_code == 401


def test_a_login_gives_its_token_in_the_envelope_and_takes_it_back_bare(houses):
    http = houses.mock.Mock(rate_limits=False).http_client()
    reply = http.post("/login", json=LOGIN).json()
    assert (reply["Status"], reply["Code"]) == ("OK", "200")
    sent = [reply["Value"], "mock", f"Bearer {reply['Value']}", ""]
    statuses = [http.get("/fees", headers={"Authorization": text}).status_code for text in sent]
    assert statuses == [200, 200, 401, 401]


def test_a_login_may_share_its_path_and_give_its_token_in_a_header(houses):
    mock = houses.mock.Mock(token_seconds=70)
    opened = mock.http_client().post("/session?pwd=p", headers={"X-User": "u"}, data={"firm": "f"})
    assert (opened.json(), opened.headers["X-Session"]) == ({"ttl": 70}, mock.tokens[0].text)
    assert mock.client("desk").ping() is None
    assert mock.requests[-1].headers["x-session"] == f"Key {mock.tokens[1].text}"


def test_a_client_keeps_within_the_limits_that_the_mock_enforces(houses):
    mock = houses.mock.Mock()
    client = mock.client("office")
    assert all(list(client.fees()) for _ in range(5))
    assert [seen.status for seen in mock.requests] == [200] * 6


def test_a_token_for_reading_cannot_write(houses):
    mock = houses.mock.Mock()
    client = mock.client("depot", scope="read")
    assert list(client.positions())
    with pytest.raises(houses.errors.PermissionDeniedError, match="scope write"):
        client.order(**ORDER)
    assert mock.writes == []


def test_a_token_that_expires_between_pages_is_renewed(houses):
    mock = houses.mock.Mock(rows=4, max_page_size=2)
    pages = iter(mock.client("depot").positions().pages())
    next(pages)
    mock.expire_tokens()
    assert [len(page) for page in pages] == [2]
    assert [token.holder for token in mock.tokens] == ["mock-client"] * 2


@pytest.mark.parametrize("api, operation", [("chamber", "trades"), ("office", "fees")])
def test_real_credentials_in_the_environment_are_not_used(houses, monkeypatch, api, operation):
    for name in ("TOKEN", "USERNAME", "PASSWORD", "TOKEN_URL", "TOKEN_PREFIX"):
        monkeypatch.setenv(f"{api.upper()}_{name}", "real")
    mock = houses.mock.Mock()
    assert list(mock.client(api).rows(operation))
    assert not any("real" in f"{seen.headers} {seen.content}" for seen in mock.requests)

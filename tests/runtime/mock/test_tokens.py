"""The mock issues tokens and checks them on every call."""

import pytest

from latam_clearing import errors
from latam_clearing._runtime.mock import access
from latam_clearing.mock import Mock

HOLIDAYS = "/CRCCGatewayB2BServiceExt/intradia/msservice?msTarget=" + str(
    Mock().client("crcc").api.operations["festivos"].parameter("msTarget").fixed
)
REALM = "/realms/{}/protocol/openid-connect/token"
USER = {"grant_type": "password", "username": "u", "password": "p"}
CLIENT = {"grant_type": "client_credentials", "client_id": "c", "client_secret": "s"}


def code(http, token):
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    reply = http.get(HOLIDAYS, headers=headers)
    return reply.status_code if reply.is_success else reply.json()["codeMessage"]


@pytest.mark.parametrize("realm", ["OUD-PRU", "OUD-PROD"])
def test_a_token_lasts_as_long_as_the_spec_says(realm, monkeypatch):
    http = Mock().http_client()
    granted = http.post(REALM.format(realm), data=USER).json()
    assert (granted["expires_in"], code(http, granted["access_token"])) == (300, 200)
    later = access.time.monotonic() + 301
    monkeypatch.setattr(access.time, "monotonic", lambda: later)
    assert (code(http, granted["access_token"]), code(http, "mock")) == ("AUT001", 200)


def test_a_missing_a_wrong_and_another_houses_token_are_refused():
    http = Mock(token_seconds=5).http_client()
    other = http.post("/oauth/token/", data=CLIENT).json()
    assert other["expires_in"] == 5
    codes = [code(http, token) for token in (None, "wrong", other["access_token"])]
    assert codes == ["AUT003", "AUT001", "AUT001"]


def test_empty_credentials_are_refused():
    http = Mock().http_client()
    refused = http.post(REALM.format("OUD-PRU"), data=USER | {"username": ""})
    assert refused.json()["codeMessage"] == "OPE002"
    refused = http.post("/oauth/token/", data=CLIENT | {"client_secret": ""})
    assert (refused.status_code, refused.json()["error"]) == (401, "invalid_client")
    in_header = {"data": {"grant_type": "client_credentials"}, "auth": ("c", "s")}
    assert http.post("/oauth/token/", **in_header).is_success


def test_a_token_for_reading_cannot_write():
    mock = Mock()
    client = mock.client("byma-position", scope="clearing clearingposition.read")
    assert list(client.option_intentions())
    with pytest.raises(errors.PermissionDeniedError, match="clearingposition.create"):
        client.create_option_intention(asset_name="X", account_id="1", exercise_quantity=1)
    assert mock.writes == []


def test_a_token_that_expires_between_pages_is_renewed():
    mock = Mock(rows=4, max_page_size=2)
    pages = iter(mock.client("byma-settlement").collateral_positions().pages())
    next(pages)
    mock.expire_tokens()
    assert [len(page) for page in pages] == [2]
    assert [token.holder for token in mock.tokens] == ["mock-client"] * 2


def test_real_credentials_in_the_environment_are_not_used(monkeypatch):
    for name in ("TOKEN", "USERNAME", "PASSWORD", "TOKEN_URL"):
        monkeypatch.setenv(f"CRCC_{name}", "real")
    mock = Mock()
    assert list(mock.client("crcc").festivos())
    assert not any("real" in f"{seen.headers} {seen.content}" for seen in mock.requests)

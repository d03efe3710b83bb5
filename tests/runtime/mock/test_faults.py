"""Faults on purpose, over a socket and in process."""

import contextlib
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import httpx2
import pytest

from latam_clearing import errors
from latam_clearing.mock import Mock

DAY = date(2024, 3, 7)
QUICK = {"retry_after": 0, "slow_seconds": 0.001}
PASSING = dict.fromkeys(("429", "5xx", "slow", "cut", "reset", "html", "expired"), 0.05)
POSITIONS = "/clearing-settlement/v1/collateral-positions.json/"
BEARER = {"Authorization": "Bearer mock"}


@pytest.fixture(params=["socket", "in process"])
def start(request):
    with contextlib.ExitStack() as stack:

        def make(**options):
            mock = Mock(**QUICK | options)
            return stack.enter_context(mock) if request.param == "socket" else mock

        yield make


def test_a_faulted_pull_equals_a_clean_one(start):
    mock = start(rows=300, faults=PASSING)
    client = mock.client("crcc", backoff=0, page_size=3, retries=30)
    clean = Mock(rows=300).client("crcc").perdidas_ganancias(fecha=DAY)
    assert list(client.perdidas_ganancias(fecha=DAY)) == list(clean)
    assert {request.fault for request in mock.requests} == {None, *PASSING}


@pytest.mark.parametrize(
    ("kind", "error"),
    [
        ("429", errors.RateLimitError),
        ("5xx", errors.ServerError),
        ("502", errors.ServerError),
        ("cut", errors.TransportError),
        ("reset", errors.TransportError),
        ("html", (errors.UnreadableReplyError, errors.ServerError)),
        ("out-of-service", errors.OutOfServiceError),
        ("slow", errors.TimedOutError),
    ],
)
def test_each_kind_gives_its_error(kind, error, start):
    mock = start(faults={kind: 1}, slow_seconds=60)
    timeout = 0.01 if kind == "slow" else None
    client = mock.client("byma-settlement", token="mock", retries=0, timeout=timeout)
    for _ in range(4):
        with pytest.raises(error):
            list(client.collateral_positions())


def test_a_streamed_reply_is_cut_too(start):
    client = start(rows=10_000, faults={"cut": 1}).client("crcc", token="mock", retries=0)
    with pytest.raises(errors.TransportError):
        client.request("festivos")


def test_only_an_api_that_declares_it_goes_out_of_service():
    assert list(Mock(faults={"oos": 1}).client("crcc").festivos())


def test_retry_after_comes_in_both_forms():
    http = Mock(faults={"429": 1}).http_client()
    waits = {http.get(POSITIONS, headers=BEARER).headers["Retry-After"] for _ in range(40)}
    assert {wait for wait in waits if not wait.endswith("GMT")} == {"0", "1"} != waits


def test_the_seed_decides_the_faults_whatever_the_order():
    def faults(seed, accounts):
        mock = Mock(seed=seed, faults={"500": 0.2, "html": 0.2})
        http = mock.http_client()
        for account in accounts:
            http.get(POSITIONS, params={"accountId": account}, headers=BEARER)
        return {request.target: request.fault for request in mock.requests}

    first = faults(1, range(200))
    assert first == faults(1, reversed(range(200))) != faults(2, range(200))
    assert 25 < list(first.values()).count("500") < 55


@pytest.mark.parametrize("kind", ["5xx", "cut", "reset", "html"])
def test_a_write_fails_sometimes_before_and_sometimes_after_it_is_applied(kind, start):
    mock = start(faults={kind: 1})
    client = mock.client("byma-position", token="mock")
    for quantity in range(1, 13):
        with pytest.raises(errors.OutcomeUnknownError):
            client.create_option_intention(
                asset_name="X", account_id="7", exercise_quantity=quantity
            )
    mock.set_faults({})
    applied = [int(write.body["exerciseQuantity"]) for write in mock.writes]
    assert 0 < len(applied) < 12
    assert [row.instructed_amount for row in client.option_intentions(account_id="7")] == applied


@pytest.mark.parametrize("kind", ["429", "oos", "expired"])
def test_a_write_that_is_refused_is_never_applied(kind):
    mock = Mock()
    client = mock.client("byma-position")
    for quantity in range(1, 9):
        mock.set_faults({})
        client.create_option_intention(asset_name="X", account_id="1", exercise_quantity=1)
        mock.set_faults({kind: 1})
        with pytest.raises(errors.ApiError):
            client.create_option_intention(
                asset_name="X", account_id="7", exercise_quantity=quantity
            )
    assert {write.body["accountId"] for write in mock.writes} == {"1"}


def test_at_rate_one_each_request_is_expired_once_and_then_passes(start):
    mock = start(rows=20, faults={"expired-token": 1})
    assert len(list(mock.client("crcc", page_size=2, retries=0).festivos())) == 20
    statuses = [request.status for request in mock.requests if request.operation]
    assert sorted(statuses) == [200] * 10 + [401] * 10


def test_expiry_breaks_no_thread_that_sends_the_same_request():
    client = Mock(faults={"expired": 1}).client("byma-settlement", retries=0)
    with ThreadPoolExecutor(16) as pool:
        counts = pool.map(lambda _: len(list(client.collateral_positions())), range(100))
        assert set(counts) == {1}


def test_the_token_server_can_be_down():
    with pytest.raises(errors.AuthenticationError, match="AUT002"):
        list(Mock(faults={"token-server-down": 1}).client("crcc").festivos())


def test_stopping_does_not_wait_for_a_client_that_has_stopped_reading():
    query = {"msTarget": "gestionOperaciones/perdidasGanancias", "fecha": "2024-03-07"}
    with httpx2.Client(trust_env=False) as http, Mock(rows=10**8) as mock:
        url = f"{mock.url}/CRCCGatewayB2BServiceExt/intradia/msservice"
        with http.stream("GET", url, params=query, headers=BEARER) as reply:
            mock.stop()
            with pytest.raises(httpx2.TransportError):
                reply.read()

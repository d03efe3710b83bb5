"""Faults on purpose, over a socket and in process."""

import contextlib
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import httpx2
import pytest

DAY = date(2024, 3, 7)
QUICK = {"retry_after": 0, "slow_seconds": 0.001}
PASSING = dict.fromkeys(("429", "5xx", "slow", "cut", "reset", "html", "expired"), 0.05)
ORDERS = "/depot/orders"
BEARER = {"Authorization": "Bearer mock"}


@pytest.fixture
def errors(houses):
    return houses.errors


@pytest.fixture(params=["socket", "in process"])
def start(request, new_mock):
    with contextlib.ExitStack() as stack:

        def make(**options):
            mock = new_mock(**QUICK | options)
            return stack.enter_context(mock) if request.param == "socket" else mock

        yield make


def test_a_faulted_pull_equals_a_clean_one(start, new_mock):
    mock = start(rows=300, faults=PASSING)
    client = mock.client("depot", backoff=0, page_size=3, retries=30)
    clean = new_mock(rows=300).client("depot").gains(day=DAY)
    assert list(client.gains(day=DAY)) == list(clean)
    assert {request.fault for request in mock.requests} == {None, *PASSING}


@pytest.mark.parametrize(
    ("kind", "error"),
    [
        ("429", "RateLimitError"),
        ("5xx", "ServerError"),
        ("502", "ServerError"),
        ("cut", "TransportError"),
        ("reset", "TransportError"),
        ("html", "UnreadableReplyError ServerError"),
        ("out-of-service", "OutOfServiceError"),
        ("failure", "ApiError"),
        ("slow", "TimedOutError"),
    ],
)
def test_each_kind_gives_its_error(kind, error, start, errors):
    mock = start(faults={kind: 1}, slow_seconds=60)
    timeout = 0.01 if kind == "slow" else None
    client = mock.client("depot", token="mock", retries=0, timeout=timeout)
    for _ in range(4):
        with pytest.raises(tuple(getattr(errors, name) for name in error.split())):
            list(client.orders())


def test_a_streamed_reply_is_cut_too(start, errors):
    client = start(rows=10_000, faults={"cut": 1}).client("depot", token="mock", retries=0)
    with pytest.raises(errors.TransportError):
        client.request("gains", {"day": DAY})


def test_only_an_api_that_declares_it_goes_out_of_service(new_mock):
    assert list(new_mock(faults={"oos": 1}).client("desk").margins())


def test_a_failure_comes_inside_a_200_without_the_mark_of_success(new_http):
    reply = new_http("desk", faults={"failure": 1}).get("/desk/margins")
    assert (reply.status_code, reply.json()["Status"]) == (200, "ERROR")


def test_retry_after_comes_in_both_forms(new_mock):
    http = new_mock(faults={"429": 1}).http_client()
    waits = {http.get(ORDERS, headers=BEARER).headers["Retry-After"] for _ in range(40)}
    assert {wait for wait in waits if not wait.endswith("GMT")} == {"0", "1"} != waits


def test_the_seed_decides_the_faults_whatever_the_order(new_mock):
    def faults(seed, accounts):
        mock = new_mock(seed=seed, faults={"500": 0.2, "html": 0.2})
        http = mock.http_client()
        for account in accounts:
            http.get(ORDERS, params={"account": account}, headers=BEARER)
        return {request.target: request.fault for request in mock.requests}

    first = faults(1, range(200))
    assert first == faults(1, reversed(range(200))) != faults(2, range(200))
    assert 25 < list(first.values()).count("500") < 55


@pytest.mark.parametrize("kind", ["5xx", "cut", "reset", "html"])
def test_a_write_fails_sometimes_before_and_sometimes_after_it_is_applied(kind, start, errors):
    mock = start(faults={kind: 1})
    client = mock.client("depot", token="mock")
    for quantity in range(1, 13):
        with pytest.raises(errors.OutcomeUnknownError):
            client.add_order(account="7", lots=quantity)
    mock.set_faults({})
    applied = [int(write.body["lots"]) for write in mock.writes]
    assert 0 < len(applied) < 12
    assert [row.lots for row in client.orders(account=["7"])] == applied


@pytest.mark.parametrize("kind", ["429", "oos", "failure", "expired"])
def test_a_write_that_is_refused_is_never_applied(kind, new_mock, errors):
    mock = new_mock()
    client = mock.client("depot")
    for quantity in range(1, 9):
        mock.set_faults({})
        client.add_order(account="1", lots=1)
        mock.set_faults({kind: 1})
        with pytest.raises(errors.ApiError):
            client.add_order(account="7", lots=quantity)
    assert {write.body["account"] for write in mock.writes} == {"1"}


def test_at_rate_one_each_request_is_expired_once_and_then_passes(start):
    mock = start(rows=20, faults={"expired-token": 1})
    assert len(list(mock.client("depot", page_size=2, retries=0).gains(day=DAY))) == 20
    statuses = [request.status for request in mock.requests if request.operation]
    assert sorted(statuses) == [200] * 10 + [401] * 10


def test_expiry_breaks_no_thread_that_sends_the_same_request(new_mock):
    client = new_mock(faults={"expired": 1}).client("depot", retries=0)
    with ThreadPoolExecutor(16) as pool:
        counts = pool.map(lambda _: len(list(client.orders())), range(100))
        assert set(counts) == {2}


def test_the_token_server_can_be_down(new_mock, errors):
    with pytest.raises(errors.ApiError, match="AUTH"):
        list(new_mock(faults={"token-server-down": 1}).client("depot", retries=0).gains(day=DAY))


def test_stopping_does_not_wait_for_a_client_that_has_stopped_reading(new_mock):
    query = {"report": "gains", "day": "2024-03-07"}
    with httpx2.Client(trust_env=False) as http, new_mock(rows=10**8) as mock:
        url = f"{mock.url}/depot/gains"
        with http.stream("GET", url, params=query, headers=BEARER) as reply:
            mock.stop()
            with pytest.raises(httpx2.TransportError):
                reply.read()

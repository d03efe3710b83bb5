"""Mistakes and haste are refused as the API's own server would."""

import types

import pytest

GAINS = "/depot/gains?report=gains"
HISTORY = "/depot/history?report=gains"


@pytest.mark.parametrize(
    ("target", "status", "code"),
    [
        (GAINS, 400, "DAY1"),
        (f"{GAINS}&day=2024-02-30", 400, "DAY2"),
        (f"{GAINS}&day=2024-03-07&paged=true&page=0", 400, "SIZE"),
        (f"{GAINS}&day=2024-03-07&paged=true&size=9&page={2**63}", 400, "HTTP400"),
        (f"{HISTORY}&from=2024-01-02&to=2024-01-01", 400, "DAY3"),
        (f"{HISTORY}&from=2024-01-01&to=2024-02-01", 400, "DAY4"),
        ("/depot/nothing", 404, "HTTP404"),
    ],
)
def test_a_mistake_gets_the_manuals_code_in_its_envelope(target, status, code, new_http):
    reply = new_http("depot").get(target)
    assert (reply.status_code, reply.json()["code"], reply.json()["error"]) == (status, code, True)


@pytest.mark.parametrize(
    ("target", "words"),
    [
        ("orders?account=1&since=2026-01-01T00:00:00Z", "exclude each other"),
        ("orders?mark=made-up", "cursor"),
        ("orders?mark=1&mark=2", "mark must be"),
        ("accounts", "segment is required"),  # Its default is the client's, not the server's.
    ],
)
def test_a_mistake_without_a_code_is_explained(target, words, new_http):
    reply = new_http("depot").get(f"/depot/{target}")
    assert reply.status_code == 400 and words in reply.json()["message"]


def test_only_successes_carry_the_value_that_marks_them(new_http):
    http = new_http("desk")
    fine = http.get("/desk/fees?from=20000101&to=20260101").json()
    assert (fine["Status"], fine["Code"]) == ("OK", "200")
    refused = {"Status": "ERROR", "Code": "400", "Error": "from is required"}
    assert http.get("/desk/fees").json() == refused


def test_a_refusal_takes_the_body_that_its_operation_declares(new_http):
    reply = new_http("desk").post("/desk/pledges", json={})
    assert (reply.headers["Content-Type"], reply.text) == ("text/plain", "body.Own is required")


@pytest.fixture
def clock(houses, new_mock, monkeypatch):
    clock = types.SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(houses._runtime.mock.rate_limits, "time", clock)
    return clock


@pytest.mark.parametrize(
    ("moments", "statuses"),
    [
        ([0, 0.1, 0.5, 1], [200, 429, 200, 200]),
        ([0, 0.3, 0.6, 0.8], [200, 200, 429, 200]),  # An early turn is not gained for good.
        ([0, 100, 100], [200, 200, 429]),  # Nor are unused ones saved up.
    ],
)
def test_requests_must_be_evenly_spaced(moments, statuses, clock, new_http):
    http = new_http("desk")
    replies = [http.get("/desk/margins") for clock.now in moments]
    assert [reply.status_code for reply in replies] == statuses
    refused = replies[statuses.index(429)]
    assert refused.json() == {"error": {"status_code": 429}}
    assert "Retry-After" not in refused.headers


def test_a_stranger_takes_no_turn_and_the_limits_can_be_turned_off(clock, new_http):
    http = new_http("desk")
    assert http.get("/desk/margins", headers={"Authorization": "other"}).status_code == 401
    assert http.get("/desk/margins").status_code == 200
    http = new_http("desk", rate_limits=False)
    assert {http.get("/desk/margins").status_code for _ in range(5)} == {200}


def test_logins_are_limited_for_each_user_and_each_client_is_another(clock, new_http, new_mock):
    http = new_http("desk")
    replies = [http.post("/desk/login", json={"user": user, "secret": "s"}) for user in "aba"]
    assert [reply.status_code for reply in replies] == [200, 200, 429]
    mock = new_mock()
    for _ in range(2):
        mock.client("desk", retries=0).cancel()
    assert len(mock.tokens) == 2

"""Reads give the exact result or a typed error, and writes are sent once, on a raw socket."""

import gzip
import json
import random
import socket
from collections import Counter

import pytest
from tests.runtime.auth.houses import CLIENT, ORDER, RECEIPT, positions, token
from tests.runtime.auth.houses import houses as houses
from tests.support.server import STALL, Cut, http

from latam_clearing import RawReply
from latam_clearing._runtime.client.retrying import retry_after

GOOD = http(positions(1, 2))
HTML = {"Content-Type": "text/html"}
PAGE = "<html><title>Request Rejected</title></html>"
CLOSED = {"type": "OOS", "description": "Fuera de servicio"}


def quantities(client):
    return [row.quantity for row in client.positions()]


FAULTS = {
    "reset": (Cut(reset=True), "TransportError"),
    "hang-up": (Cut(), "TransportError"),
    "cut": (Cut(GOOD[:-20]), "TransportError"),
    "cut and reset": (Cut(GOOD[:-20], reset=True), "TransportError"),
    "cut with no length": (
        Cut(http(json.dumps(positions(1, 2))[:-1], headers={"Content-Length": None})),
        "UnreadableReplyError",
    ),
    "not HTTP": (Cut(b"SSH-2.0\r\n\r\n"), "TransportError"),
    "empty": (http(""), "UnreadableReplyError"),
    "page with 200": (http(PAGE, headers=HTML), "UnreadableReplyError"),
    "page with 502": (http(PAGE, 502, HTML), "ServerError"),
    "bad gzip": (http("junk", headers={"Content-Encoding": "gzip"}), "TransportError"),
    "too deep": (http("[" * 100_000), "UnreadableReplyError"),
    "429": (http({}, 429, {"Retry-After": "0"}), "RateLimitError"),
    "500": (http({"message": "boom"}, 500), "ServerError"),
}


@pytest.mark.parametrize("fault, error", FAULTS.values(), ids=FAULTS)
def test_a_read_is_retried_and_then_fails_with_its_type(houses, connect, server, fault, error):
    server.script(fault, GOOD)
    client = connect(houses.depot, retries=2)
    assert quantities(client) == [1, 2]
    server.script(fault)
    with pytest.raises(getattr(houses.errors, error)):
        quantities(client)
    assert len(server.seen) == 3


def test_a_reply_cut_at_any_byte_is_never_a_result(houses, connect, server):
    whole = http({"atEnd": True, "entries": []}, headers={"Content-Length": None})
    client = connect(houses.depot, retries=0)
    for length in range(len(whole)):
        server.script(Cut(whole[:length]))
        with pytest.raises((houses.errors.TransportError, houses.errors.UnreadableReplyError)):
            quantities(client)


def test_a_stall_times_out(houses, connect, server):
    server.script(STALL)
    with pytest.raises(houses.errors.TimedOutError):
        quantities(connect(houses.depot, timeout=0.05, retries=1))


@pytest.mark.parametrize("retries, waits", [(None, 2), (0, 0), (5, 5), (11, 11)])
def test_retries_that_are_asked_for_are_made_even_to_a_silent_server(
    houses, caplog, retries, waits
):
    caplog.set_level("INFO")
    with socket.socket() as bound:
        bound.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{bound.getsockname()[1]}"
        client = houses.depot.Client(base_url=url, token="test", retries=retries, backoff=0)
        with client, pytest.raises(houses.errors.TransportError):
            quantities(client)
    assert [record.levelname for record in caplog.records] == ["INFO"] * waits


def test_x_writes_decides_what_is_retried(houses, connect, server):
    client = connect(houses.depot)
    server.script(http({}, 503), GOOD)
    assert len(list(client.search())) == 2
    server.script(http({}, 503))
    with pytest.raises(houses.errors.OutcomeUnknownError):
        client.place()
    assert [seen.method for seen in server.seen] == ["GET"]


TEXT = json.dumps({"atEnd": True, "entries": [{"name": "Peña"}]}, ensure_ascii=False)


@pytest.mark.parametrize(
    "body, headers",
    [
        (gzip.compress(TEXT.encode(), mtime=0), {"Content-Encoding": "gzip"}),
        (TEXT.encode("latin-1"), {"Content-Type": "application/json;charset=ISO-8859-1"}),
        (TEXT.encode("latin-1"), {}),
        (TEXT.encode("utf-8-sig"), {"Content-Type": "text/plain; charset=nonsense"}),
        (TEXT.encode("utf-16"), {}),
    ],
)
def test_encodings_read_alike(houses, connect, server, body, headers):
    server.script(http(body, headers=headers))
    assert [row.name for row in connect(houses.depot, strict=True).positions()] == ["Peña"]


@pytest.mark.parametrize("headers", [{}, {"Content-Encoding": "gzip"}])
def test_a_reply_past_the_limit_is_refused(houses, connect, server, headers):
    body = b" " * 2_000_000
    server.script(http(gzip.compress(body) if headers else body, headers=headers))
    with pytest.raises(houses.errors.ReplyTooLargeError, match="100,000 bytes"):
        quantities(connect(houses.depot, max_reply_bytes=100_000))


@pytest.mark.parametrize(
    "value, seconds",
    [
        ("7", 7),
        ("Mon, 19 Jan 2026 10:00:09 GMT", 9),
        ("Mon, 19 Jan 2026 09:00:00 GMT", 0),
        ("soon", 0),
        ("-5", 0),
    ],
)
def test_both_forms_of_retry_after(value, seconds):
    headers = {"retry-after": value, "date": "Mon, 19 Jan 2026 10:00:00 GMT"}
    assert retry_after(RawReply(429, headers, b"")) == seconds


def test_waits_double_with_jitter_and_honour_retry_after(houses, server, monkeypatch):
    waits = []
    monkeypatch.setattr("time.sleep", waits.append)
    busy = [http({}, 429, {"Retry-After": seconds}) for seconds in ("30", "86400")]
    server.script(http({}, 503), http({}, 503), *busy)
    client = houses.depot.Client(base_url=server.url, token="test", backoff=1)
    with client, pytest.raises(houses.errors.RateLimitError):
        quantities(client)
    assert [0.5 <= waits[0] <= 1, 1 <= waits[1] <= 2, 32 <= waits[2] <= 34] == [True] * 3
    assert len(waits) == 3


@pytest.mark.parametrize(
    "fault",
    [
        *(fault for name, (fault, _) in FAULTS.items() if name != "429"),
        STALL,
        http("", 307, {"Location": "/again"}),
        http({}, 408),
    ],
    ids=lambda _: "",
)
def test_a_write_that_may_have_arrived_is_not_repeated(houses, connect, server, fault):
    server.script(fault, RECEIPT)
    client = connect(houses.depot, timeout=0.3 if fault is STALL else 30)
    with pytest.raises(houses.errors.OutcomeUnknownError, match="outcome unknown"):
        client.order(**ORDER)
    assert len(server.seen) == 1 or fault is STALL and not server.seen


@pytest.mark.parametrize(
    "reply, error",
    [
        (http({}, 429, {"Retry-After": "0"}), "RateLimitError"),
        (http({}, 401), "AuthenticationError"),
        (http(CLOSED), "OutOfServiceError"),
    ],
)
def test_a_refused_write_is_not_repeated_either(houses, connect, server, reply, error):
    server.script(token(), reply, RECEIPT)
    client = connect(houses.depot, **CLIENT)
    with pytest.raises(getattr(houses.errors, error)):
        client.order(**ORDER)
    assert len(server.seen) == 2


def test_a_write_that_never_connected_is_known_not_to_have_happened(houses, connect):
    with socket.socket() as bound:
        bound.bind(("127.0.0.1", 0))
        client = connect(houses.depot, base_url=f"http://127.0.0.1:{bound.getsockname()[1]}")
        with pytest.raises(houses.errors.TransportError, match="cannot connect"):
            client.order(**ORDER)


def test_a_servers_own_fault_inside_a_200_is_of_unknown_outcome(houses, connect, server):
    client = connect(houses.depot)
    server.script(http({"bad": True, "code": "E1"}))
    with pytest.raises(houses.errors.OutcomeUnknownError, match="Internal"):
        client.order(**ORDER)


@pytest.mark.parametrize("reply", [[], {}, {"status": "upstream timed out"}])
def test_a_write_whose_reply_confirms_nothing_is_of_unknown_outcome(houses, connect, server, reply):
    server.script(http(reply))
    with pytest.raises(houses.errors.OutcomeUnknownError):
        connect(houses.depot).order(**ORDER)


def test_faulted_writes_never_arrive_twice(houses, connect, server):
    chance, faults = random.Random(7), [fault for fault, _ in FAULTS.values()]
    server.respond = lambda _: chance.choice(faults)
    client = connect(houses.depot)
    for quantity in range(1, 101):
        with pytest.raises((houses.errors.OutcomeUnknownError, houses.errors.RateLimitError)):
            client.order(**ORDER | {"lots": quantity})
    assert Counter(Counter(seen.body for seen in server.seen).values()) == {1: 100}

"""Reads give the exact result or a typed error, and writes are sent once, on a raw socket."""

import gzip
import json
import random
import socket
from collections import Counter
from datetime import date

import pytest
from tests.support.replies import INTENTION, PROFIT, RECEIPT, envelope, positions, token
from tests.support.server import STALL, Cut, http

from latam_clearing import RawReply, byma_position, byma_settlement, crcc, errors
from latam_clearing._runtime.client.retrying import retry_after
from latam_clearing._runtime.model import ErrorCode, Failure

DAY = date(2024, 3, 7)
GOOD = http(positions([1, 2]))
HTML = {"Content-Type": "text/html"}
PAGE = "<html><title>Request Rejected</title></html>"
CLOSED = {"type": "OOS", "description": "Fuera de servicio"}


def quantities(client):
    return [row.quantity for row in client.collateral_positions()]


FAULTS = {
    "reset": (Cut(reset=True), errors.TransportError),
    "hang-up": (Cut(), errors.TransportError),
    "cut": (Cut(GOOD[:-20]), errors.TransportError),
    "cut and reset": (Cut(GOOD[:-20], reset=True), errors.TransportError),
    "cut with no length": (
        Cut(http(json.dumps(positions([1, 2]))[:-1], headers={"Content-Length": None})),
        errors.UnreadableReplyError,
    ),
    "not HTTP": (Cut(b"SSH-2.0\r\n\r\n"), errors.TransportError),
    "empty": (http(""), errors.UnreadableReplyError),
    "page with 200": (http(PAGE, headers=HTML), errors.UnreadableReplyError),
    "page with 502": (http(PAGE, 502, HTML), errors.ServerError),
    "bad gzip": (http("junk", headers={"Content-Encoding": "gzip"}), errors.TransportError),
    "too deep": (http("[" * 100_000), errors.UnreadableReplyError),
    "429": (http({}, 429, {"Retry-After": "0"}), errors.RateLimitError),
    "500": (http({"message": "boom"}, 500), errors.ServerError),
}


@pytest.mark.parametrize("fault, error", FAULTS.values(), ids=FAULTS)
def test_a_read_is_retried_and_then_fails_with_its_type(connect, server, fault, error):
    server.script(fault, GOOD)
    client = connect(byma_settlement, retries=2)
    assert quantities(client) == [1, 2]
    server.script(fault)
    with pytest.raises(error):
        quantities(client)
    assert len(server.seen) == 3


def test_a_reply_cut_at_any_byte_is_never_a_result(connect, server):
    whole = http({"atEnd": True, "entries": []}, headers={"Content-Length": None})
    client = connect(byma_settlement, retries=0)
    for length in range(len(whole)):
        server.script(Cut(whole[:length]))
        with pytest.raises((errors.TransportError, errors.UnreadableReplyError)):
            quantities(client)


def test_a_stall_times_out(connect, server):
    server.script(STALL)
    with pytest.raises(errors.TimedOutError):
        quantities(connect(byma_settlement, timeout=0.05, retries=1))


def test_errors_carry_the_servers_words(connect, server):
    server.script(http(PAGE, 403, HTML), http({"message": "Unknown account", "code": 7}, 404))
    client = connect(byma_settlement)
    with pytest.raises(errors.PermissionDeniedError, match="HTTP 403: Request Rejected"):
        quantities(client)
    with pytest.raises(errors.NotFoundError) as caught:
        quantities(client)
    error = caught.value
    assert (error.status, error.code, error.message) == (404, "7", "Unknown account")
    assert error.raw.json()["code"] == 7
    assert len(server.seen) == 2


@pytest.mark.parametrize("status", [200, 400])
@pytest.mark.parametrize("data", [{"data": None}, {"data": []}, {}])
def test_an_error_in_the_reply_raises_whatever_the_status(connect, server, status, data):
    server.script(
        http({"error": True, "codeMessage": "011-OPE008", "message": "No"} | data, status)
    )
    with pytest.raises(errors.BadRequestError, match="180 calendar days") as caught:
        connect(crcc, strict=True).perdidas_ganancias(fecha=DAY)
    assert (caught.value.code, caught.value.message) == ("011-OPE008", "No")


def test_out_of_service_is_not_an_empty_result(connect, server):
    server.script(http(CLOSED))
    with pytest.raises(errors.OutOfServiceError, match="Fuera de servicio"):
        quantities(connect(byma_settlement))


TEXT = json.dumps(envelope([PROFIT | {"contratoNombre": "Peña"}]), ensure_ascii=False)


@pytest.mark.parametrize(
    "body, headers",
    [
        (gzip.compress(TEXT.encode()), {"Content-Encoding": "gzip"}),
        (TEXT.encode("latin-1"), {"Content-Type": "application/json;charset=ISO-8859-1"}),
        (TEXT.encode("latin-1"), {}),
        (TEXT.encode("utf-8-sig"), {"Content-Type": "text/plain; charset=nonsense"}),
        (TEXT.encode("utf-16"), {}),
    ],
)
def test_encodings_read_alike(connect, server, body, headers):
    server.script(http(body, headers=headers))
    assert connect(crcc, strict=True).perdidas_ganancias(fecha=DAY)[0].contrato_nombre == "Peña"


@pytest.mark.parametrize("headers", [{}, {"Content-Encoding": "gzip"}])
def test_a_reply_past_the_limit_is_refused(connect, server, headers):
    body = b" " * 2_000_000
    server.script(http(gzip.compress(body) if headers else body, headers=headers))
    with pytest.raises(errors.ReplyTooLargeError, match="100,000 bytes"):
        quantities(connect(byma_settlement, max_reply_bytes=100_000))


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


def test_waits_double_with_jitter_and_honour_retry_after(server, monkeypatch):
    waits = []
    monkeypatch.setattr("time.sleep", waits.append)
    busy = [http({}, 429, {"Retry-After": seconds}) for seconds in ("30", "86400")]
    server.script(http({}, 503), http({}, 503), *busy)
    client = byma_settlement.Client(base_url=server.url, token="test", backoff=1)
    with client, pytest.raises(errors.RateLimitError):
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
def test_a_write_that_may_have_arrived_is_not_repeated(connect, server, fault):
    server.script(fault, http(RECEIPT))
    client = connect(byma_position, timeout=0.3 if fault is STALL else 30)
    with pytest.raises(errors.OutcomeUnknownError, match="outcome unknown"):
        client.create_option_intention(**INTENTION)
    assert len(server.seen) == 1 or fault is STALL and not server.seen


@pytest.mark.parametrize(
    "reply, error",
    [
        (http({}, 429, {"Retry-After": "0"}), errors.RateLimitError),
        (http({}, 401), errors.AuthenticationError),
        (http(CLOSED), errors.OutOfServiceError),
    ],
)
def test_a_refused_write_is_not_repeated_either(connect, server, reply, error):
    server.script(token(), reply, http(RECEIPT))
    client = connect(byma_position, token=None, client_id="id", client_secret="secret")
    with pytest.raises(error):
        client.create_option_intention(**INTENTION)
    assert len(server.seen) == 2


def test_a_write_that_never_connected_is_known_not_to_have_happened(connect):
    with socket.socket() as bound:
        bound.bind(("127.0.0.1", 0))
        client = connect(byma_position, base_url=f"http://127.0.0.1:{bound.getsockname()[1]}")
        with pytest.raises(errors.TransportError, match="cannot connect"):
            client.create_option_intention(**INTENTION)


def test_a_servers_own_fault_inside_a_200_is_of_unknown_outcome(connect, server, monkeypatch):
    client = connect(byma_position)
    api = client.client.api
    monkeypatch.setattr(api, "failures", [Failure(when={"bad": True}, message="m", code="code")])
    monkeypatch.setattr(api, "codes", [ErrorCode(code="E1", status=500, meaning="Internal")])
    server.script(http({"bad": True, "code": "E1"}))
    with pytest.raises(errors.OutcomeUnknownError, match="Internal"):
        client.create_option_intention(**INTENTION)


@pytest.mark.parametrize("reply", [[], {}, {"status": "upstream timed out"}])
def test_a_write_whose_reply_confirms_nothing_is_of_unknown_outcome(connect, server, reply):
    server.script(http(reply))
    with pytest.raises(errors.OutcomeUnknownError):
        connect(byma_position).create_option_intention(**INTENTION)


def test_faulted_writes_never_arrive_twice(connect, server):
    chance, faults = random.Random(7), [fault for fault, _ in FAULTS.values()]
    server.respond = lambda _: chance.choice(faults)
    client = connect(byma_position)
    for quantity in range(1, 101):
        with pytest.raises((errors.OutcomeUnknownError, errors.RateLimitError)):
            client.create_option_intention(**INTENTION | {"exercise_quantity": quantity})
    assert Counter(Counter(seen.body for seen in server.seen).values()) == {1: 100}

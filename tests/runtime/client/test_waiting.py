import pytest
from tests.support.server import Cut, http


def closes(**desks):
    return http([{"desk": desk, "closed": closed} for desk, closed in desks.items()])


@pytest.fixture
def wait(connect, ledger):
    return lambda **given: connect(ledger, retries=0).wait_for_close(interval=0.001, **given)


def test_it_polls_through_outages_until_the_desk_closes(wait, server):
    outages = [
        http({}, 503),
        Cut(reset=True),
        http("<html>", headers={"Content-Type": "text/html"}),
    ]
    server.script(closes(A=True), *outages, closes(B=False), closes(A=False, B=True))
    assert [(row.desk, row.closed) for row in wait(desk="B")] == [("B", True)]
    assert len(server.seen) == 6


def test_what_the_spec_ignores_is_waited_for_only_by_name(ledger, wait, server):
    server.script(closes(A=True, HOUSE=False))
    assert [row.desk for row in wait()] == ["A"]
    with pytest.raises(ledger.errors.WaitTimedOutError, match="still waiting for HOUSE"):
        wait(desk=["A", "HOUSE"], time_limit=0)


@pytest.mark.parametrize(
    "reply, desk, words",
    [
        (closes(A=True, B=False), None, "still waiting for B after 0.01 s$"),
        (closes(HOUSE=True), None, "still waiting for any row"),
        (closes(A=True, B=False), "Z", "Z is not in the reply after 0.01 s; it has A, B$"),
        (http({}, 503), "A", "no answer after 0.01 s; the last poll failed: HTTP 503"),
    ],
)
def test_the_time_limit_tells_what_was_lacking(ledger, wait, server, reply, desk, words):
    server.script(reply)
    with pytest.raises(ledger.errors.WaitTimedOutError, match=words):
        wait(desk=desk, time_limit=0.01)


def test_an_error_that_will_not_pass_ends_the_wait(ledger, wait, server):
    server.script(http({}, 403))
    with pytest.raises(ledger.errors.PermissionDeniedError):
        wait()
    assert len(server.seen) == 1

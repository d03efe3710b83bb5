"""Pages that go by position come as one state of the data, or as an error."""

import random
import tempfile
from itertools import count

import pytest
from tests.runtime.client.lots import full_page, ids, lots, page_of
from tests.support.server import http


@pytest.fixture
def client(connect, ledger):
    return connect(ledger, strict=True, prefetch=0)


def moving(rows, when):
    """A server whose first row moves to the end, as after an UPDATE, before these requests."""
    numbers = count()

    def respond(seen):
        if when(next(numbers)):
            rows.append(rows.pop(0) + 100)
        return full_page(rows, seen)

    return respond


@pytest.mark.parametrize("request_number", range(1, 7))
def test_one_change_at_any_moment_gives_one_whole_state(client, server, request_number):
    server.respond = moving([*range(7)], lambda number: number == request_number)
    assert ids(client.numbered()) == [1, 2, 3, 4, 5, 6, 100]


def test_an_export_has_none_of_the_rows_of_a_spoilt_pull(ledger, server, tmp_path):
    server.respond = moving([*range(4)], lambda number: number == 1)
    stages = []
    with ledger.Client(base_url=server.url, backoff=0) as client:
        rows = client.numbered()
        rows.on_progress = lambda *state: stages.append(state)
        rows.export(tmp_path / "lots.csv")
    assert (tmp_path / "lots.csv").read_text().split() == ["id,amount", "1,", "2,", "3,", "100,"]
    assert stages[-3:] == [("reading", 4, 4), ("confirming", 2, 4), ("confirming", 4, 4)]


@pytest.mark.parametrize("retries, pulls", [(None, "4 pulls"), (0, "1 pull;")])
def test_data_that_never_rests_gives_no_row(ledger, server, retries, pulls):
    server.respond = moving([*range(7)], lambda number: True)
    with (
        ledger.Client(base_url=server.url, backoff=0, retries=retries) as client,
        pytest.raises(ledger.errors.IncompleteResultError, match=f"{pulls}.*--unpaged"),
    ):
        next(iter(client.numbered()))


def test_whatever_changes_the_rows_are_a_state_that_the_server_had(ledger, server):
    chance, fresh, outcomes = random.Random(1), count(100), set()

    def respond(seen):
        if chance.random() < 0.15:
            rows = list(states[-1])
            if rows and chance.random() < 0.8:
                rows.pop(chance.randrange(len(rows)))
            if chance.random() < 0.8:
                rows.insert(chance.randint(0, len(rows)), next(fresh))
            states.append(rows)
        return http(page_of(states[-1], seen))

    server.respond = respond
    with ledger.Client(base_url=server.url, backoff=0, prefetch=0) as client:
        for method in [client.counted, client.uncounted] * 10:
            states = [[*range(6)]]
            try:
                assert ids(method(size=3)) in states
                outcomes.add(len(states) > 1)
            except ledger.errors.IncompleteResultError:
                assert len(states) > 3
    assert outcomes == {True, False}


def test_pages_that_overlap_the_same_way_each_time_are_an_error(ledger, client, server):
    """As when a database sorts tied rows anew for each LIMIT."""

    def respond(seen):
        reach = (int(seen.query["page"]) + 1) * int(seen.query["size"])
        return http(page_of(random.Random(reach).sample(range(6), 6), seen))

    server.respond = respond
    with pytest.raises(ledger.errors.IncompleteResultError, match="gave other rows"):
        client.counted(size=3)


@pytest.mark.parametrize("method", ["counted", "uncounted", "stable"])
@pytest.mark.parametrize("rows", [[7] * 6, [1, 2, 1, 2, 3]])
def test_rows_that_are_truly_equal_are_no_error(client, server, method, rows):
    server.respond = lambda seen: http(page_of(rows, seen))
    assert ids(getattr(client, method)()) == rows


@pytest.mark.parametrize("method", ["counted", "uncounted", "stable"])
@pytest.mark.parametrize("fixed_size", [False, True])
def test_a_server_that_counts_from_one_unannounced_gives_no_row_twice(
    ledger, server, method, fixed_size
):
    def respond(seen):
        seen.target += "&size=2" * fixed_size
        return http(page_of([1, 2, 3, 4], seen, first=1))

    server.respond, got = respond, []
    with (
        ledger.Client(base_url=server.url, backoff=0) as client,
        pytest.raises(ledger.errors.IncompleteResultError, match="check `first`"),
    ):
        got.extend(row.id for row in getattr(client, method)())
    assert got == ([1, 2] if method == "stable" else [])


def test_where_the_size_is_fixed_a_page_number_proves_a_repeat(client, server):
    def respond(seen):
        seen.target += "&size=2"
        return full_page([7] * 4, seen)

    server.respond = respond
    assert ids(client.numbered()) == [7] * 4


@pytest.mark.parametrize("method, handed_over", [("uncounted", []), ("cursor", [1])])
def test_a_server_that_ignores_the_place_is_an_error(ledger, server, method, handed_over):
    server.respond = lambda seen: http({"rows": lots([1]), "next": str(len(server.seen))})
    got = []
    with (
        ledger.Client(base_url=server.url) as client,
        pytest.raises(ledger.errors.IncompleteResultError, match="again and again"),
    ):
        got.extend(row.id for row in getattr(client, method)())
    assert got == handed_over


def test_a_repeated_page_is_new_once_its_cursors_reach_an_end(client, server):
    server.script(http({"rows": lots([1]), "next": "A"}), http({"rows": lots([1])}))
    assert ids(client.cursor()) == [1, 1]


def test_pages_wait_on_disk_and_a_folder_that_fails_is_named(ledger, client, server, monkeypatch):
    monkeypatch.setattr(ledger._runtime.client.pulling, "SPOOL_IN_MEMORY", 1)
    server.respond = lambda seen: full_page(range(5), seen)
    assert ids(client.numbered()) == [*range(5)]
    monkeypatch.setattr(tempfile, "tempdir", __file__)
    with pytest.raises(ledger.errors.ClearingError, match="temporary folder"):
        client.numbered()

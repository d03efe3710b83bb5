import json
import time
from datetime import date, timedelta
from decimal import Decimal

import pytest
from tests.runtime.client.lots import full_page, ids, lots, page_of
from tests.support.server import Cut, http

DAY = date(2024, 3, 7)


@pytest.fixture
def client(connect, ledger):
    return connect(ledger, strict=True)


@pytest.fixture
def incomplete(ledger):
    return lambda cause: pytest.raises(ledger.errors.IncompleteResultError, match=cause)


def test_cursors_are_followed_with_the_other_parameters_kept(client, server):
    first = {"rows": lots([1, 2]), "last": False, "next": "A+/="}
    server.script(http(first), http({"rows": lots([3]), "last": True, "next": "B"}))
    assert ids(client.cursor(size=2)) == [1, 2, 3]
    kept = {"size": "2", "book": "main"}
    assert [seen.query for seen in server.seen] == [kept, kept | {"mark": "A+/="}]


def test_nothing_is_asked_before_it_is_read(ledger, server):
    server.script(http({"rows": lots([1]), "next": "A"}), http({"rows": lots([2])}))
    with ledger.Client(base_url=server.url) as client:
        pages = client.cursor(book="other").pages()
        assert server.seen == []
        page = next(pages)
        assert (page.reply.rows, page.reply.next, page.raw.status) == (page.rows, "A", 200)
        assert [seen.query for seen in server.seen] == [{"book": "other"}]
        assert [ids(page) for page in pages] == [[2]]


@pytest.mark.parametrize(
    "reply, cause",
    [
        ({"rows": lots([1]), "next": "A"}, "repeated a mark"),
        ({"rows": lots([1]), "last": False}, "no mark"),
        ({"rows": lots([1]), "last": "false", "next": ""}, "no mark"),
        ({"last": True}, "no list of rows"),
        ({"last": True, "rows": None}, "no list of rows"),
        ([], "no list of rows"),
    ],
)
def test_a_broken_cursor_is_an_error(client, server, incomplete, reply, cause):
    server.script(http(reply))
    with incomplete(cause):
        client.cursor()


def test_a_cursor_in_a_body_goes_on_while_there_is_more(client, server, incomplete):
    pages = [{"rows": lots([n]), "next": str(n), "more": n < 2} for n in (1, 2)]
    server.script(http(pages[0]), http({}, 503), http(pages[1]))
    assert ids(client.more(owner="me")) == [1, 2]
    later = {"owner": "me", "after": 1}
    assert [json.loads(seen.body) for seen in server.seen] == [{"owner": "me"}, later, later]
    server.script(http({"rows": [], "more": True}))
    with incomplete("more rows remain"):
        client.more()


def test_a_cursor_in_a_header_pages_rows_of_any_shape(client, server):
    server.script(http('[{"a": 1.10}]', headers={"Next-Token": "T"}), http([{"b": [1]}]))
    assert client.header() == [{"a": Decimal("1.10")}, {"b": [1]}]
    assert server.seen[1].query == {"mark": "T"}


@pytest.mark.parametrize(
    "link",
    [
        '<URL/next?ids=1,2>; rel="next"',
        '</first>; rel=prev; title="a, <b>; rel=next", </next?ids=1,2#top>; REL="last Next"',
        "<../next?ids=1,2>;rel=next",
    ],
)
def test_the_link_header_is_followed(ledger, connect, server, link):
    last = http([{"a": 2}], headers={"Link": "</first>; rel=prev"})
    server.script(http([{"a": 1}], headers={"Link": link.replace("URL", server.url)}), last)
    assert connect(ledger, base_url=f"{server.url}/v1").linked() == [{"a": 1}, {"a": 2}]
    assert [seen.target for seen in server.seen] == ["/v1/linked", "/next?ids=1,2"]


def test_a_link_in_the_reply_is_followed_to_a_null_last_page(client, server, incomplete):
    server.script(http({"value": lots([1]), "@odata.nextLink": "?skip=1"}), http({"value": None}))
    assert ids(client.odata()) == [1]
    assert server.seen[1].target == "/odata?skip=1"
    server.script(http({}))
    with incomplete("no list of rows"):
        client.odata()


def test_a_link_is_not_followed_to_another_server_or_in_a_circle(client, server, incomplete):
    with type(server)() as other:
        for link, cause in [
            (other.url, "another server"),
            (server.url.replace("//", "//user@"), "not a plain web address"),
            ("/odata", "repeated a link"),
        ]:
            server.script(http({"value": lots([1]), "@odata.nextLink": link}))
            with incomplete(cause):
                client.odata()
        assert other.seen == []


@pytest.mark.parametrize("total, granted", [(0, 3), (3, 3), (4, 3), (7, 2), (3, 1)])
def test_numbered_pages_come_whole_whatever_is_granted(client, server, total, granted):
    server.respond = lambda seen: full_page(range(total), seen, granted)
    assert ids(client.numbered()) == [*range(total)]
    assert server.seen[0].query == {"page": "0", "size": "3", "paged": "true"}
    assert total > granted or len(server.seen) == 1


def test_numbering_starts_at_the_minimum_and_sizes_stay_within_the_spec(client, server):
    server.respond = lambda seen: http(page_of([1, 2, 3, 4], seen, first=1))
    assert ids(client.from_one()) == [1, 2, 3, 4]
    asked = [(seen.query["page"], seen.query["size"]) for seen in server.seen]
    assert asked == [("1", "2"), ("2", "2"), ("1", "5")]


@pytest.mark.parametrize("total", [0, 1, 5])
def test_without_a_total_only_an_empty_page_ends_the_pull(client, server, total):
    server.respond = lambda seen: http({"rows": page_of(range(total), seen, granted=2)["rows"]})
    assert ids(client.uncounted(size=9)) == [*range(total)]


def test_an_offset_goes_by_the_rows_that_came(client, server):
    def respond(seen):
        skip = int(seen.query["skip"])
        return http({"rows": lots(range(6)[skip : skip + 2 - skip % 2 + (skip == 2)])})

    server.respond = respond
    assert ids(client.offset()) == [*range(6)]
    assert [seen.query["skip"] for seen in server.seen[:4]] == ["0", "2", "5", "6"]


def test_a_post_that_reads_is_paged_in_its_body_and_exported(ledger, server, tmp_path):
    def respond(seen):
        options = json.loads(seen.body)["options"]
        return http({"rows": lots(range(5)[options["skip"] :][: options["size"]]), "total": 5})

    server.respond = respond
    with ledger.Client(base_url=server.url) as client:
        assert ids(client.search()) == [*range(5)]
        server.seen.clear()
        rows = client.search(body={"owner": "me", "options": {"skip": 0, "size": 4}})
        assert rows.export(tmp_path / "lots.csv") == 5
        assert json.loads(server.seen[1].body) == {"owner": "me", "options": {"skip": 4, "size": 4}}
        with pytest.raises(ledger.errors.InvalidRequestError, match="leave out options.skip"):
            client.search(body={"options": {"skip": 2}})


def test_pages_that_arrive_out_of_order_are_handed_over_in_order(ledger, connect, server):
    def respond(seen):
        time.sleep(0.03 * (seen.query["page"] == "1"))
        return http(page_of(range(10), seen))

    server.respond = respond
    assert ids(connect(ledger, prefetch=4).stable()) == [*range(10)]


def test_stable_pages_are_read_once_and_only_a_few_ahead(ledger, server):
    server.respond = lambda seen: http(page_of(range(20), seen))
    with ledger.Client(base_url=server.url, page_size=1, prefetch=3) as client:
        for number, page in enumerate(client.stable().pages()):
            assert page.total == 20
            assert len(server.seen) <= number + 1 + 3
    assert len(server.seen) == 20


@pytest.mark.parametrize(
    "page, change, cause",
    [
        ("1", {"total": 7}, "changed during the pull, from 6 rows to 7"),
        ("1", {"total": None}, "has no data.total"),
        ("1", {"rows": lots([2])}, "do not add up"),
        ("1", {"rows": lots([2, 3, 4])}, "do not add up"),
        ("1", {"last": True}, "do not add up"),
        ("1", {"number": 0}, "asked for page 1 and got 0"),
        ("0", {"rows": []}, "do not add up"),
        ("0", {"total": 1}, "do not add up"),
    ],
)
def test_pages_that_do_not_add_up_are_an_error(client, server, incomplete, page, change, cause):
    server.respond = lambda s: full_page(range(6), s, **change if s.query["page"] == page else {})
    with incomplete(cause):
        client.numbered(size=2)


def test_a_server_that_ignores_paging_gives_everything_once(client, server):
    server.script(http({"data": lots(range(5))}))
    assert (ids(client.numbered()), len(server.seen)) == ([*range(5)], 1)


@pytest.mark.parametrize("fault", [Cut(reset=True), http({}, 503), http('{"rows": [{"id": 1}, ')])
def test_a_page_that_fails_ahead_of_its_turn_is_retried(ledger, connect, server, fault):
    def respond(seen):
        tries = sum(each.query["page"] == "2" for each in server.seen)
        return fault if seen.query["page"] == "2" and tries <= 2 else http(page_of(range(3), seen))

    server.respond = respond
    assert ids(connect(ledger, retries=2).stable(size=1)) == [0, 1, 2]
    server.seen.clear()
    with pytest.raises((ledger.errors.TransportError, ledger.errors.ReplyError)):
        connect(ledger, retries=1).stable(size=1)


def test_an_unpaged_pull_is_one_request_or_an_error(ledger, connect, server, incomplete):
    client = connect(ledger, paged=False, page_size=4)
    server.respond = lambda seen: full_page(range(9), seen)
    assert ids(client.numbered()) == [*range(9)]
    assert [seen.query for seen in server.seen] == [{}]
    server.script(http({"rows": lots([1]), "total": 1}))
    assert (ids(client.counted()), server.seen[0].query) == ([1], {"size": "4"})
    for method, marks in [("counted", {"total": 2}), ("counted", {}), ("cursor", {"next": "A"})]:
        server.script(http({"rows": lots([1])} | marks))
        with incomplete("may not be all"):
            getattr(client, method)()
    with pytest.raises(ledger.errors.InvalidRequestError, match="must be read in pages"):
        client.uncounted()


@pytest.mark.parametrize(
    "words, marks, hint",
    [
        (["from_one"], {"total": 3}, "add page=2"),
        (["from_one", "page=2"], {"total": 4}, None),
        (["search"], {"total": 3}, "add options.skip=2"),
        (["cursor"], {"next": "A"}, "add mark=A"),
        (["cursor"], {"next": "A", "last": True}, None),
    ],
)
def test_one_call_tells_how_to_go_on(ledger, command, server, words, marks, hint):
    server.script(http({"rows": lots([1, 2])} | marks))
    done = command(ledger.__main__.main, "call", *words, "--base-url", server.url)
    assert done.code == 0, done.err
    assert hint in done.err if hint else not done.err


@pytest.mark.parametrize(
    "method, days, longest", [("history", None, 30), ("history", 99, 40), ("archive", 99, 99)]
)
@pytest.mark.parametrize("span", [0, 119, 120])
def test_windows_cover_each_day_once(ledger, server, method, days, longest, span):
    server.script(http({"rows": []}))
    with ledger.Client(base_url=server.url, window_days=days) as client:
        assert list(getattr(client, method)(start=DAY, end=DAY + timedelta(span))) == []
    ends = [[(date.fromisoformat(d) - DAY).days for d in s.query.values()] for s in server.seen]
    assert [day for start, end in ends for day in range(start, end + 1)] == [*range(span + 1)]
    assert ends[0][1] == min(longest - 1, span)


def test_a_failure_names_its_window_and_a_reversed_range_is_refused(ledger, client, server):
    server.script(http({"rows": []}), http({}, 404))
    with pytest.raises(ledger.errors.NotFoundError, match="days 2024-04-06 to 2024-04-09"):
        client.history(start=DAY, end=date(2024, 4, 9))
    with pytest.raises(ledger.errors.InvalidRequestError, match="must not be after"):
        client.history(start=DAY, end=date(2023, 1, 1))


@pytest.mark.parametrize("beside", ["", '"rate": 0.10000000000000000001, '])
@pytest.mark.filterwarnings("ignore:.*not in the spec")
def test_a_huge_reply_is_decoded_in_batches(ledger, server, monkeypatch, beside):
    monkeypatch.setattr(ledger._runtime.wire.replies, "SPLIT_BYTES", 50)
    monkeypatch.setattr(ledger._runtime.wire.huge_replies, "BATCH_ROWS", 4)
    text = f'{{{beside}"rows": {json.dumps(lots(range(10)))}}}'
    server.script(http(text), http(text[:-20]))
    with ledger.Client(base_url=server.url, retries=0) as client:
        rows = client.history(start=DAY, end=DAY)
        pages = list(rows.pages())
        assert [ids(page) for page in pages] == [[0, 1, 2, 3], [4, 5, 6, 7], [8, 9]]
        assert not beside or str(pages[0].reply.extra["rate"]) == "0.10000000000000000001"
        with pytest.raises(ledger.errors.UnreadableReplyError):
            list(rows)

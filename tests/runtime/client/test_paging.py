import json
import time
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tests.support.exchanges import read_exchange
from tests.support.replies import envelope, numbers, positions, profits, spring_page
from tests.support.server import Cut, http

from latam_clearing import byma_position, byma_risk, byma_settlement, crcc, errors
from latam_clearing._runtime.client.paging import windows
from latam_clearing._runtime.wire import huge_replies, replies

DAY = date(2024, 3, 7)


def test_bookmarks_are_followed_with_the_filters_kept(connect, server):
    first, second = positions([1, 2], atEnd=False, bookmark="A+/="), positions([3], bookmark="B")
    server.script(http(first), http(second))
    rows = connect(byma_settlement).collateral_positions(account_id="14")
    assert [row.quantity for row in rows] == [1, 2, 3]
    assert [seen.query for seen in server.seen] == [
        {"accountId": "14"},
        {"accountId": "14", "bookmark": "A+/="},
    ]


@pytest.mark.parametrize("key", ["result", "entries"])
@pytest.mark.parametrize("under_meta", [True, False])
def test_every_wrapper_pages(connect, server, key, under_meta):
    rows = json.loads(read_exchange("byma-risk/account_links").reply)["result"]

    def page(**paging):
        return http({key: rows, **({"meta": paging} if under_meta else paging)})

    server.script(page(atEnd=False, bookmark="A"), page(atEnd=True, bookmark="B"))
    assert len(connect(byma_risk, strict=True).account_links()) == 2


def test_a_bookmark_alone_continues_and_its_absence_ends(connect, server):
    reply = json.loads(read_exchange("byma-position/option_exercises").reply)
    server.script(http(reply | {"meta": {"count": 1, "bookmark": "A"}}), http(reply))
    assert len(connect(byma_position).option_exercises()) == 2


def test_nothing_is_asked_before_it_is_read(server):
    server.script(http(positions([1], atEnd=False, bookmark="A")), http(positions([2])))
    with byma_settlement.Client(base_url=server.url, token="test") as client:
        pages = client.collateral_positions().pages()
        assert server.seen == []
        page = next(pages)
        assert (len(page), page.reply.bookmark, page.raw.status) == (1, "A", 200)
        assert len(server.seen) == 1


@pytest.mark.parametrize(
    "reply, cause",
    [
        (positions([1], atEnd=False, bookmark="A"), "repeated a bookmark"),
        (positions([1], atEnd=False), "no bookmark"),
        (positions([1], atEnd=False, bookmark=""), "no bookmark"),
        (positions([1], atEnd="false"), "no bookmark"),
        ({"atEnd": True}, "no list of rows"),
        ({"atEnd": True, "entries": None}, "no list of rows"),
        ({"atEnd": True, "items": [{}]}, "no list of rows"),
        ([], "no list of rows"),
    ],
)
@pytest.mark.filterwarnings("ignore::latam_clearing.errors.DriftWarning")
def test_a_broken_cursor_is_an_error(connect, server, reply, cause):
    server.script(http(reply))
    with pytest.raises(errors.IncompleteResultError, match=cause):
        connect(byma_settlement).collateral_positions()


def test_an_empty_object_is_not_a_bare_row(connect, server):
    server.script(http({}))
    with pytest.raises(errors.IncompleteResultError):
        connect(byma_risk).asset_details(risk_node_id="29")


@pytest.mark.parametrize("total, granted", [(0, 7), (1, 7), (7, 7), (8, 7), (50, 7), (50, 2000)])
def test_numbered_pages_come_whole_and_in_order_whatever_is_granted(
    connect, server, total, granted
):
    server.respond = lambda seen: spring_page(seen, total, granted)
    assert numbers(connect(crcc).perdidas_ganancias(fecha=DAY)) == list(range(total))
    assert server.seen[0].query["size"] == "2000"
    assert len(server.seen) == max(-(-total // granted), 1)


def test_pages_that_arrive_out_of_order_are_handed_over_in_order(connect, server):
    def respond(seen):
        time.sleep(0.03 * (seen.query["page"] == "1"))
        return spring_page(seen, 10)

    server.respond = respond
    assert numbers(connect(crcc, prefetch=4).perdidas_ganancias(fecha=DAY, size=2)) == [*range(10)]


def test_prefetch_is_bounded(server):
    server.respond = lambda seen: spring_page(seen, 100)
    with crcc.Client(base_url=server.url, token="test", page_size=1, prefetch=3) as client:
        for number, page in enumerate(client.perdidas_ganancias(fecha=DAY).pages()):
            assert page.total == 100
            assert len(server.seen) <= number + 1 + 3


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"totalElements": 7}, "changed during the pull, from 6 rows to 7"),
        ({"totalElements": None}, "has no data.totalElements"),
        ({"content": profits([2])}, "do not add up"),
        ({"content": profits([2, 3, 4])}, "do not add up"),
        ({"content": []}, "do not add up"),
        ({"last": True}, "do not add up"),
        ({"number": 0}, "asked for page 1 and got 0"),
    ],
)
def test_pages_that_do_not_add_up_are_an_error(connect, server, change, cause):
    server.respond = lambda seen: spring_page(
        seen, 6, **change if seen.query["page"] == "1" else {}
    )
    with pytest.raises(errors.IncompleteResultError, match=cause):
        connect(crcc).perdidas_ganancias(fecha=DAY, size=2)


@pytest.mark.parametrize("change", [{"content": []}, {"totalElements": 1}, {"last": True}])
def test_a_first_page_that_does_not_add_up_is_an_error(connect, server, change):
    server.respond = lambda seen: spring_page(seen, 6, **change)
    with pytest.raises(errors.IncompleteResultError):
        connect(crcc).perdidas_ganancias(fecha=DAY, size=2)


def test_a_server_that_ignores_paging_gives_everything_once(connect, server):
    server.script(http(envelope(profits(range(5)))))
    assert numbers(connect(crcc).perdidas_ganancias(fecha=DAY, size=2)) == [*range(5)]
    assert len(server.seen) == 1


def test_a_long_history_is_asked_for_in_windows(connect, server):
    server.script(http(envelope([])))
    client = connect(crcc)
    client.garantias_depositadas_historicos(fecha_inicio=date(2023, 1, 1), fecha_fin=DAY)
    asked = [(seen.query["fechaInicio"], seen.query["fechaFin"]) for seen in server.seen]
    assert (asked[0][0], asked[-1][1]) == ("2023-01-01", "2024-03-07")
    assert len(asked) >= 3
    with pytest.raises(errors.InvalidRequestError, match="must not be after"):
        client.garantias_depositadas_historicos(fecha_inicio=DAY, fecha_fin=date(2023, 1, 1))


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.dates(date(2019, 1, 1), date(2030, 1, 1)), st.integers(0, 900), st.integers(1, 400))
def test_windows_cover_each_day_once_and_stay_under_180_days(first, span, days):
    operation = crcc.Client("test").api.operations["operaciones_historicos"]
    values = {"query:fechaInicio": str(first), "query:fechaFin": str(first + timedelta(span))}
    covered = []
    for window in windows(operation, values, days):
        start, end = (date.fromisoformat(window[key]).toordinal() for key in values)
        assert 0 <= end - start < 179
        covered += range(start, end + 1)
    assert covered == list(range(first.toordinal(), first.toordinal() + span + 1))


def test_a_huge_reply_is_decoded_in_batches(server, monkeypatch):
    monkeypatch.setattr(replies, "SPLIT_BYTES", 100)
    monkeypatch.setattr(huge_replies, "BATCH_ROWS", 4)
    whole = http(envelope(profits(range(10))))
    server.script(whole, http(json.dumps(envelope(profits(range(10))))[:-70]))
    with crcc.Client(base_url=server.url, token="test", retries=0) as client:
        rows = client.perdidas_ganancias_historicos(fecha_inicio=DAY, fecha_fin=DAY)
        assert [numbers(page) for page in rows.pages()] == [[0, 1, 2, 3], [4, 5, 6, 7], [8, 9]]
        with pytest.raises(errors.UnreadableReplyError):
            list(rows)


def closes(**segments):
    return http(envelope([{"segmentoId": k, "cierre": v} for k, v in segments.items()]))


def test_waiting_polls_until_the_segment_closes(connect, server):
    server.script(closes(C2=True), closes(C2=True, CV=False), closes(C2=False, CV=True))
    rows = connect(crcc).wait_for_close(fecha=DAY, segmento_id="CV", interval=0.001)
    assert [(row.segmento_id, row.cierre) for row in rows] == [("CV", True)]
    assert len(server.seen) == 3


@pytest.mark.parametrize("reply, name", [(closes(C2=True, CM=False), "CM"), (closes(), "any row")])
def test_waiting_has_a_time_limit(connect, server, reply, name):
    server.script(reply)
    with pytest.raises(errors.WaitTimedOutError, match=f"waiting for {name}"):
        connect(crcc).wait_for_close(fecha=DAY, time_limit=0.02, interval=0.01)


@pytest.mark.parametrize("fault", [Cut(reset=True), http({}, 503), http('{"data": {"content": [')])
def test_a_page_that_fails_ahead_of_its_turn_is_retried_within_the_budget(connect, server, fault):
    def respond(seen):
        tries = sum(each.query["page"] == "2" for each in server.seen)
        return fault if seen.query["page"] == "2" and tries <= 2 else spring_page(seen, 3)

    server.respond = respond
    assert numbers(connect(crcc, retries=2).perdidas_ganancias(fecha=DAY, size=1)) == [0, 1, 2]
    server.seen.clear()
    with pytest.raises((errors.TransportError, errors.ReplyError)):
        connect(crcc, retries=1).perdidas_ganancias(fecha=DAY, size=1)

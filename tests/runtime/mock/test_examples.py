"""By default the mock serves the manuals' examples."""

import json
from datetime import date
from decimal import Decimal

import pytest
from tests.support.exchanges import all_exchanges

from latam_clearing import _CATALOG
from latam_clearing._runtime.wire.records import pick
from latam_clearing.mock import Mock

BEARER = {"Authorization": "Bearer mock"}


def exact(text):
    return json.loads(text, parse_float=Decimal)


def spelt(value):
    """Tells 1.0 from 1.00 and from "1.0", whatever the order of keys."""
    return json.dumps(value, sort_keys=True, default=repr)


def rows_of(operation, reply):
    lists = [rows for path in operation.rows if isinstance(rows := pick(reply, path), list)]
    return lists[0] if lists else [reply]


def agrees(operation, exchange, row):
    """Whether the manual's own row meets the manual's own request, by plain comparison of text."""
    for name, _, text in (word.partition("=") for word in exchange.arguments):
        chosen = operation.parameter(name).filter
        if chosen and chosen.match in ("equals", "from", "to"):
            found = str(pick(row, chosen.field)).lower()
            tests = {"equals": found == text.lower(), "from": found[:10] >= text}
            if not tests.get(chosen.match, found[:10] <= text):
                return False
    return True


@pytest.fixture(scope="module")
def reads():
    return Mock().http_client()


@pytest.mark.parametrize("exchange", all_exchanges(), ids=lambda each: each.name)
def test_a_manuals_request_gets_its_example_where_the_two_agree(exchange, reads):
    http = reads if exchange.method == "GET" else Mock().http_client()
    operation = _CATALOG.api(exchange.api).operations[exchange.operation]
    headers = BEARER | {"Content-Type": "application/json"}
    got = http.request(exchange.method, exchange.target, headers=headers, content=exchange.body)
    assert got.status_code == 200, got.text
    reply, shown = exact(got.text), exact(exchange.reply)
    if operation.rows:
        wanted = [row for row in rows_of(operation, shown) if agrees(operation, exchange, row)]
        assert spelt(rows_of(operation, reply)) == spelt(wanted)
        first_of_many = pick(shown, "data.content") or shown.get("atEnd") is False
        if wanted != rows_of(operation, shown) or first_of_many:
            return
    assert spelt(reply) == spelt(shown)


def test_the_day_never_filters_examples():
    (row,) = Mock().client("crcc", strict=True).perdidas_ganancias(fecha=date(2024, 3, 7))
    assert (row.contrato_id, row.precio_inicial) == ("00013679", Decimal("38417.573"))


@pytest.mark.parametrize(
    ("filters", "count"),
    [
        ({"account_id": "14"}, 1),
        ({"account_id": "15"}, 0),
        ({"currency_id": "032"}, 1),
        ({"currency_id": "32"}, 1),
        ({"currency_id": "840"}, 0),
    ],
)
def test_filters_select_and_leading_zeros_do_not_count(filters, count):
    client = Mock().client("byma-settlement", strict=True)
    assert len(list(client.collateral_positions(**filters))) == count


@pytest.mark.parametrize("days", [7, 179])
def test_a_history_holds_each_example_row_once(days):
    api, client = _CATALOG.api("crcc"), Mock().client("crcc", strict=True, window_days=days)
    for name in ("perdidas_ganancias_historicos", "precios_historicos", "contratos_historicos"):
        operation = api.operations[name]
        ends = {operation.window.start: date(2024, 1, 1), operation.window.end: date(2024, 12, 31)}
        shown = rows_of(operation, operation.reply.examples[0].value)
        assert len(list(client.rows(name, ends))) == len(shown)


def test_examples_page_for_real():
    whole = list(Mock().client("byma-risk").node_calculations(risk_node_id="29"))
    mock = Mock(max_page_size=3)
    pages = list(mock.client("byma-risk", strict=True).node_calculations(risk_node_id="29").pages())
    assert [len(page) for page in pages] == [3, 3, 1]
    assert [row for page in pages for row in page] == whole


def test_an_id_that_one_example_hands_on_is_answered_under_that_id():
    client = Mock().client("byma-risk", strict=True)
    (link,) = client.account_links(account_id=["12"])
    rows = list(client.historical_calculations(risk_node_id=link.risk_node.risk_node_id))
    assert [row.risk_node_id for row in rows] == ["2", "2"]
    assert list(client.historical_calculations(risk_node_id="3")) == []


@pytest.mark.parametrize(
    ("moment", "count"),
    [("2026-01-15T16:43:33.545-03:00", 2), ("2026-01-15t19:43:33.5449999z", 0)],
)
def test_moments_compare_across_zones_and_spellings(moment, count, reads):
    address = "/clearing-settlement/v1/options/exercise/amount.json/"
    reply = reads.get(address, params={"toTimestamp": moment}, headers=BEARER)
    assert len(reply.json()["entries"]) == count

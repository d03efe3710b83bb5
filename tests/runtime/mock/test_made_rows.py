"""With `rows`, the mock makes repeatable data."""

import json
import tracemalloc
from datetime import date, datetime
from decimal import Decimal

import pytest

from latam_clearing import _CATALOG
from latam_clearing._runtime.wire.records import pick
from latam_clearing.mock import Mock

DAY = date(2024, 3, 7)
LISTS = [
    pytest.param(name, operation, id=operation.id)
    for name in _CATALOG.apis
    for operation in _CATALOG.api(name).operations.values()
    if operation.rows
]


def profits(page_size=None, **options):
    client = Mock(**options).client("crcc", strict=True, page_size=page_size)
    return list(client.perdidas_ganancias(fecha=DAY))


@pytest.fixture(scope="module")
def mock():
    return Mock(rows=120, seed=3, max_page_size=50)


@pytest.mark.parametrize(("api", "operation"), LISTS)
def test_every_list_has_distinct_valid_rows_that_meet_its_filters(api, operation, mock):
    given = {
        p.name: DAY if p.schema.kind == "date" else p.example or p.schema.examples[0]
        for p in operation.parameters
        if p.fixed is None and (p.required or p.filter and p.example)
    }
    rows = list(mock.client(api, strict=True).rows(operation.id, given))
    assert len(rows) == 120 or operation.wait
    # The wait's rows are a two-letter code and a flag, and have no room to differ.
    assert len({repr(row) for row in rows}) == 120 or operation.wait
    for name, value in given.items():
        chosen = operation.parameter(name).filter
        found = {pick(row, chosen.field) for row in rows} if chosen else set()
        if chosen and chosen.match == "equals":
            assert found == {value[0] if isinstance(value, list) else value}
        elif chosen and (chosen.match == "day" or operation.window):
            assert {day.date() if isinstance(day, datetime) else day for day in found} == {DAY}


def test_rows_depend_on_the_seed_and_not_on_the_page_size():
    rows = profits(rows=250, seed=1)
    assert rows == profits(7, rows=250, seed=1) == profits(rows=250, seed=1, max_page_size=101)
    assert rows != profits(rows=250, seed=2)
    assert profits(rows=0) == []


def test_amounts_outgrow_a_float_and_codes_keep_their_zeros():
    for row in profits(rows=200):
        assert Decimal(repr(float(row.efectivo_inicial))) != row.efectivo_inicial
        assert row.contrato_id.startswith("000")


@pytest.mark.parametrize("name", ["operaciones_historicos", "contratos_historicos"])
def test_a_history_is_the_same_however_it_is_split(name):
    window = _CATALOG.api("crcc").operations[name].window
    ends = {window.start: date(2024, 2, 1), window.end: date(2024, 3, 1)}
    mock = Mock(rows=3, max_page_size=7)
    whole, *split = (list(mock.client("crcc", window_days=n).rows(name, ends)) for n in (179, 1, 7))
    assert len({repr(row) for row in whole}) == 90
    assert split == [whole, whole]


def test_a_report_and_its_history_agree_on_a_day():
    client = Mock(rows=20).client("crcc")
    history = client.perdidas_ganancias_historicos(fecha_inicio=DAY, fecha_fin=DAY)
    assert list(history) == profits(rows=20)


def test_several_values_of_a_filter_share_the_rows_and_an_empty_range_has_none():
    client = Mock(rows=10).client("byma-position", strict=True)
    rows = list(client.derivative_positions(account_id=["1", "2"], to_expiration_date=DAY))
    assert {(row.account_id, row.expiration_date) for row in rows} == {("1", DAY), ("2", DAY)}
    ends = {"from_expiration_date": date(2025, 1, 2), "to_expiration_date": date(2025, 1, 1)}
    assert list(client.derivative_positions(**ends)) == []


def test_a_huge_reply_is_streamed():
    target = "/CRCCGatewayB2BServiceExt/intradia/msservice"
    query = {"msTarget": "gestionOperaciones/perdidasGanancias", "fecha": "2024-03-07"}
    request = {"params": query, "headers": {"Authorization": "Bearer mock"}}
    assert (
        len(json.loads(Mock(rows=10_001).http_client().get(target, **request).text)["data"])
        == 10_001
    )
    http = Mock(rows=30_000).http_client()
    tracemalloc.start()
    with http.stream("GET", target, **request) as reply:
        size = sum(map(len, reply.iter_bytes()))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < size / 10

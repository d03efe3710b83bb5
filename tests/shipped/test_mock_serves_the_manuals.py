"""The mock of the shipped specs: the manuals' examples by default, and made rows on request."""

import json
from datetime import date, datetime
from decimal import Decimal

import pytest
from tests.support.exchanges import all_exchanges

from latam_clearing import _CATALOG
from latam_clearing._runtime.auth.settings import token_carrier
from latam_clearing._runtime.mock.paths import flattened, pick_all
from latam_clearing._runtime.mock.samples import Sampler
from latam_clearing._runtime.wire.records import pick
from latam_clearing.mock import Mock

DAY = date(2024, 3, 7)
APIS = [_CATALOG.api(name) for name in _CATALOG.apis]


def each_operation(wanted):
    found = [(api, each) for api in APIS for each in api.operations.values() if wanted(each)]
    names = [operation.id for _, operation in found]
    return pytest.mark.parametrize(("api", "operation"), found, ids=names)


def arguments(api, operation):
    return {
        p.name: DAY if p.schema.kind == "date" else p.example or Sampler(api).value(p.schema)
        for p in operation.parameters
        if p.fixed is None and (p.needed or p.filter and p.example)
    }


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
            found = [str(value).lower() for value in flattened(pick_all(row, chosen.field))]
            day, days = text.replace("-", ""), [value[:10].replace("-", "") for value in found]
            tests = {"equals": text.lower() in found, "from": any(each >= day for each in days)}
            if not tests.get(chosen.match, any(each <= day for each in days)):
                return False
    return True


@pytest.fixture(scope="module")
def reads():
    return Mock(rate_limits=False).http_client()


@pytest.mark.parametrize("exchange", all_exchanges(), ids=lambda each: each.name)
def test_a_manuals_request_gets_its_example_where_the_two_agree(exchange, reads):
    http = reads if exchange.method == "GET" else Mock().http_client()
    api = _CATALOG.api(exchange.api)
    operation = api.operations[exchange.operation]
    carriers = map(token_carrier, api.security.values())
    headers = {name: f"{prefix}mock" for name, prefix in carriers}
    headers["Content-Type"] = "application/json"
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


@pytest.fixture(scope="module")
def made():
    return Mock(rows=12, seed=3, max_page_size=7, rate_limits=False)


@each_operation(lambda each: each.rows and not each.wait)
def test_every_list_has_distinct_valid_made_rows_that_meet_its_filters(api, operation, made):
    given = arguments(api, operation)
    rows = list(made.client(api.name, strict=True).rows(operation.id, given))
    # A row of just the id that was asked for and a code has no room to differ.
    is_narrow = 0 < len(api.resolve(operation.row).fields) <= 2
    assert len(rows) == 12 and (len({repr(row) for row in rows}) == 12 or is_narrow)
    rows = [row if isinstance(row, dict) else row.to_dict() for row in rows]
    for name, value in given.items():
        if not (chosen := operation.parameter(name).filter) or not chosen.field:
            continue
        found = set(flattened(pick_all(rows, chosen.field)))
        if chosen.match == "equals":
            assert set(map(str, found)) == set(map(str, flattened(value)))
        elif chosen.match == "day" or operation.window:
            assert {day.date() if isinstance(day, datetime) else day for day in found} == {DAY}


@each_operation(lambda each: each.history)
def test_a_report_and_its_history_agree_on_a_day(api, operation, made):
    client, history = made.client(api.name), api.operations[operation.history]
    given = {
        name: v
        for name, v in arguments(api, operation).items()
        if v == DAY or history.parameter(name)
    }
    past = {name: value for name, value in given.items() if history.parameter(name)}
    past |= {history.window.start: DAY, history.window.end: DAY}
    assert list(client.rows(history.id, past)) == list(client.rows(operation.id, given))


@each_operation(lambda each: each.availability and each.availability.after)
def test_waiting_ends_for_every_report(api, operation, clearing, listening, tmp_path):
    words = [f"{name}={value}" for name, value in arguments(api, operation).items()]
    where = ["--base-url", listening.url, "--token", "mock", "-o", tmp_path / "rows.csv"]
    done = clearing("export", api.name, operation.id, *words, "--wait", "1", *where)
    assert done.code == 0, done.err


@pytest.fixture(scope="module")
def listening():
    with Mock(rate_limits=False) as mock:
        yield mock


@each_operation(lambda each: each.effects)
def test_every_write_leaves_its_rows(api, operation):
    mock = Mock(rate_limits=False)
    content = operation.body.content
    mock.client(api.name, strict=True).request(operation.id, body=content.examples[0].value)
    for effect in operation.effects:
        assert mock._service._listing(api.name, effect.operation).source.added

"""Every operation against the request and the reply that its manual shows."""

import importlib
import json
from datetime import date, datetime
from decimal import Decimal
from urllib.parse import parse_qsl, urlsplit

import pytest
from tests.support.exchanges import all_exchanges
from tests.support.server import http

from latam_clearing import _CATALOG, Model
from latam_clearing._runtime.cli.arguments import Target, read_arguments
from latam_clearing._runtime.model import NumberedPaging
from latam_clearing._runtime.wire.records import pick

EXCHANGES = all_exchanges()
each_exchange = pytest.mark.parametrize("exchange", EXCHANGES, ids=lambda each: each.name)


def exact(text):
    return json.loads(text, parse_float=Decimal)


def module_of(exchange):
    return importlib.import_module(f"latam_clearing.{_CATALOG.api(exchange.api).python_name}")


def assert_request(seen, exchange, ignore=()):
    wanted = urlsplit(exchange.target)
    assert (seen.method, seen.path) == (exchange.method, wanted.path)
    queries = [urlsplit(seen.target).query, wanted.query]
    sent, shown = (sorted(p for p in parse_qsl(query) if p[0] not in ignore) for query in queries)
    assert sent == shown
    (scheme,) = _CATALOG.api(exchange.api).security.values()
    prefix = scheme.login.prefix if scheme.login else "Bearer "
    assert seen.headers[scheme.parameter] == f"{prefix}test-token"
    assert exact(seen.body or "null") == exact(exchange.body.strip() or "null")


def assert_unchanged(typed, wire):
    """A typed value says what the JSON says, to the last digit."""
    if isinstance(typed, Model):
        assert typed.extra is None
        typed = typed.to_dict()
    if isinstance(wire, dict):
        assert typed.keys() - wire.keys() == set()
        for key, item in wire.items():
            assert_unchanged(typed.get(key), item)
    elif isinstance(wire, list):
        for pair in zip(typed, wire, strict=True):
            assert_unchanged(*pair)
    elif isinstance(typed, Decimal):
        assert typed.as_tuple() == Decimal(wire).as_tuple()
    elif isinstance(typed, datetime | date):
        assert typed == type(typed).fromisoformat(wire)
    else:
        assert not isinstance(typed, float)
        assert typed == wire or str(typed) == str(wire)


def test_every_operation_from_a_manual_has_an_exchange():
    apis = [api for api in map(_CATALOG.api, _CATALOG.apis) if api.manual]
    operations = {(api.name, name) for api in apis for name in api.operations}
    assert operations - {(each.api, each.operation) for each in EXCHANGES} == set()


@each_exchange
def test_the_command_sends_the_request_and_prints_the_reply(exchange, server, clearing):
    server.script(http(exchange.reply))
    options = ["--base-url", server.url, "--token", "test-token", "--strict"]
    done = clearing("call", exchange.api, exchange.operation, *exchange.arguments, *options)
    assert done.code == 0, done.err
    (seen,) = server.seen
    assert_request(seen, exchange)
    assert repr(exact(done.out)) == repr(exact(exchange.reply))
    assert "warning" not in done.err


@each_exchange
def test_one_request_gives_the_typed_example(exchange, server, connect):
    api = _CATALOG.api(exchange.api)
    target = Target(api, api.operations[exchange.operation], exchange.arguments)
    server.script(http(exchange.reply))
    reply = connect(module_of(exchange), strict=True).request(
        exchange.operation, *read_arguments(target)
    )
    assert_request(server.seen[0], exchange)
    assert isinstance(reply.value, Model)
    assert_unchanged(reply.value, exact(exchange.reply))


@pytest.mark.parametrize(
    "exchange", [each for each in EXCHANGES if "." not in each.name], ids=lambda each: each.name
)
def test_the_method_sends_the_request_and_gives_the_rows(exchange, server, connect):
    api = _CATALOG.api(exchange.api)
    operation = api.operations[exchange.operation]
    parameters, body = read_arguments(Target(api, operation, exchange.arguments))
    arguments = {operation.parameter(key).python_name: value for key, value in parameters.items()}
    if body:
        schema = api.resolve(
            api.schemas_at(operation.body.content.schema, operation.body.arguments)[0]
        )
        given = pick(body, operation.body.arguments)
        arguments |= {schema.field(name).python_name: value for name, value in given.items()}
    wire = exact(exchange.reply)
    server.script(http(exchange.reply), http({"atEnd": True, "entries": []}))

    # The manual's whole range in one request, as the manual sends it.
    longest = operation.window and (operation.window.max_days or operation.window.days)
    client = connect(module_of(exchange), strict=True, window_days=longest)
    result = getattr(client, operation.python_name)(**arguments)

    paging = operation.paging
    added = [paging.page, paging.size, *paging.switch] if isinstance(paging, NumberedPaging) else []
    assert_request(server.seen[0], exchange, ignore=added)
    if operation.rows:
        lists = [found for path in operation.rows if isinstance(found := pick(wire, path), list)]
        assert result and all(type(row).__name__ == operation.row.name for row in result)
        assert_unchanged(result, lists[0] if lists else [wire])
    else:
        assert_unchanged(result, pick(wire, operation.result or "."))

import json
from datetime import date
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from tests.support.server import http

SPEC = """
openapi: 3.1.0
info: {title: Shapes, version: "1"}
paths:
  /trades:
    get:
      operationId: trades
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Trade"}}
  /codes:
    get:
      operationId: codes
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: object, properties: {all.codes: {type: array, items: {type: string}}}}
  /loose:
    get:
      operationId: loose
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: array, items: {type: object}}
  /count:
    get:
      operationId: count
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {type: integer}
components:
  schemas:
    Trade:
      type: object
      properties:
        a.b: {type: [integer, "null"]}
        a: {type: object, properties: {b: {type: string}}}
        parent: {$ref: "#/components/schemas/Trade"}
        fees: {type: object, additionalProperties: {type: number}}
        legs: {type: array, items: {type: object, properties: {price: {type: number}}}}
        id: {oneOf: [{type: string}, {type: integer}]}
        secret: {type: string, writeOnly: true}
        asset:
          oneOf: [{$ref: "#/components/schemas/Bond"}, {$ref: "#/components/schemas/Share"}]
          discriminator: {propertyName: kind}
    Bond:
      type: object
      required: [kind]
      properties: {kind: {const: Bond}, due: {type: string, format: date}, size: {type: number}}
    Share:
      type: object
      required: [kind]
      properties: {kind: {const: Share}, size: {type: integer}}
"""


@pytest.fixture(scope="module")
def shapes(build):
    return build(SPEC)


@pytest.fixture
def run(shapes, command, server, tmp_path):
    def run(operation, reply, *options):
        server.script(http(reply))
        words = [operation, "--base-url", server.url, "--out", tmp_path / "a.parquet", *options]
        return command(shapes.__main__.main, "export", *words)

    return run


@pytest.fixture
def table(run, tmp_path):
    def read(*arguments):
        outcome = run(*arguments)
        assert outcome.code == 0, outcome.err
        return pq.read_table(tmp_path / "a.parquet")

    return read


def filled(table):
    return [{k: v for k, v in row.items() if v is not None} for row in table.to_pylist()]


def test_columns_come_from_the_spec(table):
    schema = table("trades", []).schema
    assert dict(zip(schema.names, schema.types, strict=True)) == {
        "a.b": pa.int64(),
        "a.b (2)": pa.string(),
        "parent": pa.string(),
        "fees": pa.string(),
        "legs": pa.string(),
        "id": pa.string(),
        "asset.kind": pa.string(),
        "asset.due": pa.date32(),
        "asset.size": pa.decimal128(38, 0),
    }


def test_lists_maps_and_recursion_are_exact_json(table):
    inner = '{"legs":[{"price":1568483904.52013226318}],"parent":{"id":1}}'
    (row,) = filled(table("trades", f'[{{"parent": {inner}, "fees": {{"x": 0.10}}, "legs": []}}]'))
    assert json.loads(row.pop("parent"), parse_float=str) == json.loads(inner, parse_float=str)
    assert row == {"fees": '{"x":0.10}', "legs": "[]"}


def test_variants_share_columns_even_an_unknown_one(table):
    assets = [
        {"kind": "Bond", "size": 1.5},
        {"kind": "Share", "size": 2},
        {"kind": "Note", "due": "2024-03-07", "rate": 3},
    ]
    assert filled(table("trades", [{"asset": asset} for asset in assets])) == [
        {"asset.kind": "Bond", "asset.size": Decimal("1.5")},
        {"asset.kind": "Share", "asset.size": 2},
        {"asset.kind": "Note", "asset.due": date(2024, 3, 7), "asset.rate": 3},
    ]


def test_what_the_spec_does_not_expect_gets_a_column(table):
    found = table("trades", [{"a": 5, "secret": "s", "new": None, "empty": {}}, None, [1]])
    assert filled(found) == [{"a": "5", "secret": "s", "empty": "{}"}, {}, {"value": "[1]"}]
    assert "new" in found.column_names


def test_a_flood_of_unknown_fields_ends_in_one_column(table):
    found = table("loose", [{f"k{n}": n for n in range(502)}])
    assert (found.num_columns, found["*"][0].as_py()) == (501, '{"k500":500,"k501":501}')


def test_rows_without_any_field_are_still_rows(table):
    assert table("loose", [{}, {}]).to_pydict() == {"value": [None, None]}
    assert table("loose", []).to_pydict() == {"value": []}


def test_exploding_gives_each_item_a_row_and_drops_none(table):
    rows = [{"id": "x", "legs": [{"price": 1}, {"price": 2}]}, {"id": "y", "legs": []}, {"id": "z"}]
    assert filled(table("trades", rows, "--explode", "legs")) == [
        {"id": "x", "legs.price": 1},
        {"id": "x", "legs.price": 2},
        {"id": "y"},
        {"id": "z"},
    ]


def test_a_wrapped_list_is_found(run, table):
    assert table("codes", {"all.codes": ["007"]}).to_pydict() == {"value": ["007"]}
    assert "the list all.codes in one reply" in run("codes", {"all.codes": []}).err


def test_a_missing_list_is_not_an_empty_one(run, tmp_path):
    outcome = run("codes", {})
    assert (outcome.code, list(tmp_path.iterdir())) == (1, [])
    assert "has no list under all.codes" in outcome.err


def test_an_operation_without_a_list_is_refused(run, server):
    assert (run("count", "1").code, server.seen) == (2, [])

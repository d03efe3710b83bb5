import pytest

from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.documents.source import from_text
from clearspec.spec.project import load_project

SPEC = """
openapi: 3.1.0
info: {title: Depot, version: "1"}
x-api: {name: depot}
servers: [{url: "https://depot.example", x-environment: test}]
paths:
  /v1/lots:
    get:
      operationId: lots
      x-manual: {section: Lotes}
      x-rows: [rows]
      x-paging: {style: cursor, parameter: mark, next: [mark, meta.mark], done: [end, meta.end]}
      parameters: [{name: mark, in: query, schema: {type: string}}]
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                title: Page
                type: object
                properties:
                  mark: {type: string} # top
                  end: {type: boolean}
                  meta:
                    title: Meta
                    type: object
                    properties: {mark: {type: string}, end: {type: boolean}}
                  rows: {type: array, items: {$ref: "#/components/schemas/Lot"}}
  /v1/old-lots:
    get:
      operationId: old_lots
      x-manual: {section: Lotes}
      responses:
        "200":
          description: A lot.
          content: {application/json: {schema: {$ref: "#/components/schemas/Lot"}}}
components:
  schemas:
    Lot:
      type: object
      properties:
        holder:
          title: Holder
          type: object
          properties:
            code: {type: string}
            holder: {title: Identity, type: object, properties: {code: {type: string}, tax: {}}}
        asset:
          oneOf: [{$ref: "#/components/schemas/Bond"}, {$ref: "#/components/schemas/Share"}]
          discriminator: {propertyName: kind}
    Bond:
      type: object
      properties: {kind: {const: Bond}, price: {type: number}, coupon: {type: number}}
    Share:
      type: object
      properties: {kind: {const: Share}, price: {type: number}}
"""
MANUAL = """
GET /v1/old-lots

GET /v1/lots

Parámetro Tipo Descripción
mark string La página

Campo Tipo Descripción
mark string La página siguiente
end boolean Si es la última
rows array Los lotes
holder object El titular
code string Su código
tax string Su impuesto
asset object El activo
kind string Siempre Bond
price number El precio
coupon number El cupón

Ejemplo de respuesta
{"mark": "a", "end": true, "rows": [{
"holder": {"holder": {"code": "1", "tax": "2"}},
"asset": {"kind": "Bond", "price": 1, "coupon": 2}}]}
"""


@pytest.fixture
def findings(tmp_path):
    def run(manual=("", ""), spec=("", "")):
        assert manual[0] in MANUAL and spec[0] in SPEC
        (tmp_path / "depot.yaml").write_text(SPEC.replace(*spec), encoding="utf-8")
        api = load_project([tmp_path / "depot.yaml"]).api("depot")
        found = Auditor(api, from_text(MANUAL.replace(*manual)).lines).run().findings
        return [(finding.rule, finding.name) for finding in found]

    return run


def test_shapes_that_the_manual_does_not_print_are_no_finding(findings):
    assert findings() == []


def test_a_paging_field_that_left_the_table_is_told(findings):
    assert findings(("end boolean Si es la última\n", "")) == [("field-not-in-table", "end")]


def test_an_unprinted_variant_does_not_stand_in_for_a_field(findings):
    spec = ("price: {type: number}, coupon", "coupon")
    assert findings(spec=spec) == [("field-not-in-spec", "price")]


def test_two_objects_held_under_one_name_are_told_apart(findings):
    spec = ("{code: {type: string}, tax: {}}", "{tax: {}}")
    assert findings(spec=spec) == [("field-not-in-spec", "code")]


def test_a_lost_address_of_a_shared_section_does_not_make_its_names_new(findings):
    assert findings(("GET /v1/lots\n", "")) == [("endpoint-not-in-manual", "GET /v1/lots")]

"""The mock routes, reads and refuses requests as the spec says."""

import importlib
from decimal import Decimal

import pytest

from latam_clearing.mock import Mock

BEARER = {"Authorization": "Bearer mock"}
TODAY = "/CRCCGatewayB2BServiceExt/intradia/msservice?msTarget="
PROFITS = "gestionOperaciones/perdidasGanancias"
HISTORY = f"/CRCCGatewayB2BServiceExt/historicos/msservice?msTarget={PROFITS}"
INTENTION = "/clearing-position/v1/option-intention.json/"

SPEC = """
openapi: 3.1.0
info: {title: Styles, version: "1"}
servers: [{url: "https://example.com/v1"}]
paths:
  /items/{id}:
    get:
      operationId: item
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses: &done {"204": {description: Done.}}
  /items/mine:
    get: {operationId: mine, security: [{basic: []}, {key: []}], responses: *done}
  /styles/{simple}/{label}/{matrix}/{spread}:
    get:
      operationId: styles
      parameters:
        - name: simple
          in: path
          required: true
          schema: &texts {type: array, items: {type: string}}
        - {name: label, in: path, required: true, style: label, explode: true, schema: *texts}
        - {name: matrix, in: path, required: true, style: matrix, schema: *texts}
        - name: spread
          in: path
          required: true
          style: matrix
          explode: true
          schema: &box {$ref: "#/components/schemas/Box"}
        - {name: repeated, in: query, schema: *texts}
        - {name: joined, in: query, explode: false, schema: *texts}
        - {name: piped, in: query, style: pipeDelimited, explode: false, schema: *texts}
        - {name: spaced, in: query, style: spaceDelimited, explode: false, schema: *texts}
        - {name: deep, in: query, style: deepObject, explode: true, schema: *box}
        - {name: flat, in: query, schema: *box}
        - {name: pairs, in: query, explode: false, schema: *box}
        - {name: json, in: query, content: {application/json: {schema: *box}}}
        - {name: either, in: query, schema: {oneOf: [{type: integer}, {enum: [all]}]}}
        - {name: X-Box, in: header, explode: true, schema: *box}
        - {name: crumb, in: cookie, schema: {type: integer}}
      responses: *done
  /form:
    get:
      operationId: boxes
      responses:
        "200":
          description: A bare list.
          content: {application/json: {schema: {type: array, items: *box}}}
    post:
      operationId: form
      requestBody: {required: true, content: {application/x-www-form-urlencoded: {schema: *box}}}
      responses: *done
  /upload:
    post:
      operationId: upload
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties: {file: {type: string, format: binary}, box: *box, tags: *texts}
      responses:
        "204": {description: Done.}
        "422":
          description: Refused.
          content:
            application/json:
              schema: {type: object, required: [detail], properties: {detail: {type: string}}}
components:
  securitySchemes:
    basic: {type: http, scheme: basic}
    key: {type: apiKey, in: query, name: key}
  schemas:
    Box:
      type: object
      required: [width]
      properties: {width: {type: number, minimum: 0}, open: {type: boolean}}
"""
BOX = {"width": Decimal("1568483904.52013226318"), "open": True}


@pytest.fixture(scope="module")
def http():
    return Mock().http_client()


@pytest.fixture(scope="module")
def theirs(build):
    return importlib.import_module(f"{build(SPEC).__name__}.mock").Mock()


@pytest.mark.parametrize(
    ("target", "status", "code"),
    [
        (f"{TODAY}{PROFITS}", 400, "OPE003"),
        (f"{TODAY}{PROFITS}&fecha=07/03/2024", 400, "OPE004"),
        (f"{TODAY}{PROFITS}&fecha=2024-02-30", 400, "OPE004"),
        (f"{TODAY}{PROFITS}&fecha=2024-03-07&segmentoId=ZZ", 400, "OPE009"),
        (f"{TODAY}{PROFITS}&fecha=2024-03-07&paginado=true&page=0", 400, "CRC523"),
        (f"{TODAY}{PROFITS}&fecha=2024-03-07&paginado=true&size=9&page={2**63}", 400, "HTTP400"),
        (f"{HISTORY}&fechaInicio=x&fechaFin=2024-01-01", 400, "OPE005"),
        (f"{HISTORY}&fechaInicio=2024-01-01", 400, "OPE006"),
        (f"{HISTORY}&fechaInicio=2024-01-02&fechaFin=2024-01-01", 400, "OPE007"),
        (f"{HISTORY}&fechaInicio=2024-01-01&fechaFin=2024-06-28", 400, "OPE008"),
        (f"{HISTORY}&fechaInicio=2024-01-01&fechaFin=2024-06-27", 200, "011-02-CRC001"),
        ("/realms/other/protocol/openid-connect/token", 404, "HTTP404"),
        (f"{TODAY}nothing", 404, "HTTP404"),
        (f"{TODAY}cuentas/crearCuenta", 405, "HTTP405"),
    ],
)
def test_a_mistake_gets_the_manuals_code_in_its_envelope(target, status, code, http):
    reply = http.get(target, headers=BEARER)
    assert (reply.status_code, reply.json()["codeMessage"]) == (status, code)
    assert reply.json()["error"] is (status != 200)


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("currencyId=32&assetExternalRefDataSystemId=1", "exclude each other"),
        ("bookmark=made-up", "cursor"),
        ("accountId=1&accountId=2", "accountId must be"),
    ],
)
def test_a_mistake_without_a_code_is_explained(query, words, http):
    reply = http.get(f"/clearing-settlement/v1/collateral-positions.json/?{query}", headers=BEARER)
    assert reply.status_code == 400 and words in reply.json()["message"]


@pytest.mark.parametrize(
    ("sent", "status"),
    [
        ({"json": {"assetName": "X", "accountId": "1", "exerciseQuantity": 0}}, 400),
        ({"json": {"assetName": "X"}}, 400),
        ({"content": b"{", "headers": {"Content-Type": "application/json"}}, 400),
        ({"content": b"[" * 100_000, "headers": {"Content-Type": "application/json"}}, 400),
        ({"data": {"assetName": "X"}}, 415),
        ({}, 400),
    ],
)
def test_a_bad_body_is_refused_and_leaves_nothing(sent, status):
    mock = Mock()
    sent = sent | {"headers": BEARER | sent.get("headers", {})}
    assert mock.http_client().post(INTENTION, **sent).status_code == status
    assert mock.writes == []


def test_a_posted_intention_shows_in_the_next_get():
    client = Mock().client("byma-position", strict=True)
    client.create_option_intention(asset_name="GFGC1", account_id="62", exercise_quantity=100)
    (row,) = client.option_intentions(account_id="62")
    assert (row.asset.asset_name, row.instructed_amount) == ("GFGC1", 100)


@pytest.mark.parametrize("rows", [None, 5])
def test_each_created_account_is_listed_under_its_own_code(rows):
    client = Mock(rows=rows).client("crcc", strict=True, page_size=2)
    body = client.api.operations["crear_cuenta"].body.content.examples[0].value
    codes = [client.request("crear_cuenta", body=body).value.data.cuenta for _ in range(3)]
    listed = [row.cuenta_posicion_id for row in client.cuentas_posicion(segmento_id="CV")]
    assert len(set(codes)) == 3 and listed[-3:] == codes and len(listed) == (rows or 1) + 3


def test_parameters_come_back_from_every_style(theirs):
    texts = ["a,b", "c/é+;="]
    given = dict.fromkeys(("simple", "label", "matrix", "repeated", "joined"), texts)
    given |= dict.fromkeys(("piped", "spaced"), ["a", "b"]) | {"either": 5, "crumb": 7}
    given |= dict.fromkeys(("spread", "deep", "flat", "pairs", "json", "X-Box"), BOX)
    theirs.client().request("styles", given)
    assert theirs.requests[-1].parameters == given


@pytest.mark.parametrize(
    "query", ["deep[width]=-1", "open=true", "pairs=width", "json={", "either=some"]
)
def test_a_bad_value_is_refused_in_any_style(query, theirs):
    address = "/styles/a/.a/;matrix=a/;width=1"
    assert theirs.http_client().get(address).status_code == 204
    assert theirs.http_client().get(f"{address}?{query}").status_code == 400


def test_form_and_multipart_bodies_are_read_and_checked(theirs):
    upload = {"file": bytes(range(256)) + b"\r\n", "box": BOX, "tags": ["é"]}
    theirs.client().request("form", body=BOX)
    theirs.client().request("upload", body=upload)
    assert [write.body for write in theirs.writes] == [BOX, upload]
    assert theirs.http_client().post("/form", data={"width": "wide"}).status_code == 400
    refused = theirs.http_client().post("/upload", files={"other": b"x"})
    assert (refused.status_code, refused.json()) == (422, {"detail": "body.file is required"})


def test_a_literal_path_beats_a_templated_one_with_or_without_the_servers_prefix(theirs):
    http = theirs.http_client()
    for path, operation in [("/items/mine", "mine"), ("/v1/items/a%2Fb", "item")]:
        http.get(path)
        assert theirs.requests[-1].operation == operation
    assert http.get("/items/a/b").status_code == 404
    refused = http.put("/items/a")
    assert (refused.status_code, refused.headers["Allow"]) == (405, "GET")


def test_basic_auth_or_a_key_is_demanded(theirs):
    http = theirs.http_client()
    assert http.get("/items/mine").status_code == 401
    assert http.get("/items/mine?key=").status_code == 401
    assert http.get("/items/mine?key=k").status_code == 204
    assert http.get("/items/mine", auth=("user", "password")).status_code == 204


def test_a_bare_array_of_objects_takes_made_rows(theirs):
    boxes = type(theirs)(rows=150).client(strict=True).boxes()
    assert len({box.width for box in boxes}) == 150

"""The mock routes and reads requests, and words its replies, as anyone's document says."""

import importlib
from decimal import Decimal

import pytest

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
  /baskets:
    post:
      operationId: basket
      parameters:
        - name: legs
          in: query
          style: deepObject
          explode: true
          schema: &legs
            type: array
            items: {type: object, properties: {boxes: {type: array, items: *box}}}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            encoding: {legs: {style: deepObject, explode: true}, joined: {explode: false}}
            schema: {type: object, properties: {legs: *legs, joined: *texts, "odd[]": *texts}}
          text/plain: {schema: {type: string}}
          application/json;version=2: {schema: *box}
      responses:
        "303":
          description: Made.
          headers: {Location: {required: true, schema: {type: string}, example: /baskets/7}}
  /statement:
    get:
      operationId: statement
      responses:
        "200":
          description: Three ways.
          headers:
            X-Total: {required: true, schema: {type: integer, minimum: 3}}
            Content-Length: {schema: {type: integer}, example: 1}
          content:
            application/json;version=1: {schema: *box, example: {width: 1}}
            application/json;version=2: {schema: *texts, example: [a]}
            text/csv: {schema: {type: string}, example: "id\\na\\n"}
  /latest:
    get: {operationId: latest, responses: {"302": {description: Moved.}}}
  /notes/{token}:
    get:
      operationId: note
      parameters: [{name: token, in: path, required: true, schema: {type: string}}]
      responses: *done
  /notes/{code}:
    get:
      operationId: coded
      parameters:
        - {name: code, in: path, required: true, schema: {type: string, pattern: "^N[0-9]$"}}
      responses: *done
  /notes/{name}:
    get:
      operationId: named
      parameters: [{name: name, in: path, required: true, schema: {type: string}}]
      responses: {"200": {description: Text., content: {text/plain: {schema: {type: string}}}}}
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
def theirs(build):
    return importlib.import_module(f"{build(SPEC).__name__}.mock").Mock()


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
    assert [write.body for write in theirs.writes[-2:]] == [BOX, upload]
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


def test_brackets_are_read_at_any_depth_in_a_query_and_in_a_form(theirs):
    legs = "legs[10][boxes][0][width]=3&legs[2][boxes][0][width]=1&legs[2][boxes][1][width]=2"
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    content = f"{legs}&joined=a,b&odd[]=c"
    theirs.http_client().post(f"/baskets?{legs}", content=content, headers=form)
    read = [{"boxes": [{"width": 1}, {"width": 2}]}, {"boxes": [{"width": 3}]}]
    assert theirs.requests[-1].parameters == {"legs": read}
    assert theirs.requests[-1].body == {"legs": read, "joined": ["a", "b"], "odd[]": ["c"]}
    for wrong in ("legs[0][boxes][0][width]=-1", f"legs{'[0]' * 2000}=1"):
        assert theirs.http_client().post(f"/baskets?{wrong}").status_code == 400


@pytest.mark.parametrize(
    ("media_type", "content", "status"),
    [
        ("text/plain; charset=utf-8", "a", 303),
        ("application/json; version=2", '{"width": 1}', 303),
        ("application/json; version=2", "{}", 400),
        ("application/json; version=3", '{"width": 1}', 415),
        ("image/png", "a", 415),
    ],
)
def test_a_body_is_held_against_its_own_media_type(media_type, content, status, theirs):
    headers = {"Content-Type": media_type}
    reply = theirs.http_client().post("/baskets", content=content, headers=headers)
    assert reply.status_code == status


@pytest.mark.parametrize(
    ("accept", "text"),
    [
        ("*/*", '{"width":1}'),
        ("application/json", '{"width":1}'),
        ("application/json; version=2", '["a"]'),
        ("text/*", "id\na\n"),
        ("application/json;q=0.5, text/csv", "id\na\n"),
        ("*/*, application/json;q=0", "id\na\n"),
        ("application/json;version=3", None),
        ("image/png", None),
    ],
)
def test_accept_picks_the_reply(accept, text, theirs):
    reply = theirs.http_client().get("/statement", headers={"Accept": accept})
    assert (reply.status_code, reply.text if text else None) == (200 if text else 406, text)


def test_declared_headers_and_redirects_are_sent(theirs):
    http = theirs.http_client()
    headers = http.get("/statement").headers
    assert headers["X-Total"] == "3" and headers.get("Content-Length") != "1"
    moved = [http.post("/baskets"), http.get("/latest")]
    assert [(reply.status_code, reply.headers["Location"]) for reply in moved] == [
        (303, "/baskets/7"),
        (302, "http://localhost/"),
    ]


def test_paths_of_one_template_are_told_apart_or_else_the_mock_says_so(theirs, caplog):
    def ask(name, accept):
        reply = theirs.http_client().get(f"/notes/{name}", headers={"Accept": accept})
        return theirs.requests[-1].operation, reply.headers.get("Mock-Could-Also-Be")

    assert ask("N1", "*/*") == ("coded", None)
    assert ask("x", "application/json") == ("note", None)
    assert caplog.messages == []
    assert ask("x", "*/*") == ask("y", "*/*") == ("note", "named")
    assert caplog.messages == ["The mock cannot tell note from named, and answers as the first."]


def test_the_root_lists_what_is_served(new_http):
    apis = new_http("depot").get("/").json()["apis"]
    assert apis["depot"]["operations"]["gains"] == "GET /depot/gains?report=gains"
    assert (apis["depot"]["logins"], apis["desk"]["logins"]) == (["/depot/token"], ["/desk/login"])

import difflib

import pytest
from openapi_spec_validator import validate
from tests.support.documents import VERSIONS, document_of, fits, project_of, reply_of, replying

from clearspec.render.openapi.document import render_openapi

MAIN = {"x-api": {"name": "shop", "failures": [{"when": {"state": "down"}, "message": "why"}]}}


def query(name, *values, required=True):
    schema = {"type": "string"} | ({"enum": list(values)} if values else {})
    return {"name": name, "in": "query", "required": required, "schema": schema}


def report(name, *parameters, about="An amount."):
    amount = {"type": "number", "description": about}
    row = {"title": name.title(), "type": "object", "properties": {name: amount}}
    rows = {"type": "array", "items": row}
    reply = {"type": "object", "required": ["rows"], "properties": {"rows": rows}}
    operation = replying(reply, operationId=name, summary=f"All {name}", parameters=[*parameters])
    return {"x-api": "shop", "paths": {"/reports": {"get": operation | {"x-rows": ["rows"]}}}}


def reports(about="An amount."):
    same = query("version", "2")
    return [
        report("sales", same, query("kind", "s|`1"), query("day"), query("till"), about=about),
        report("stock", same, query("kind", "k"), query("day"), query("shelf", required=False)),
    ]


@pytest.fixture(scope="module", params=VERSIONS)
def document(request, tmp_path_factory):
    return document_of(project_of(tmp_path_factory.mktemp("spec"), MAIN, *reports()), request.param)


@pytest.fixture
def merged(document):
    return document["paths"]["/reports"]["get"]


def test_the_fixed_parameter_that_differs_becomes_an_enum(document, merged):
    validate(document)
    assert merged["x-selector"] == "kind"
    assert document["components"]["schemas"]["GetReportsKind"]["enum"] == ["s|`1", "k"]


def test_a_parameter_is_required_only_if_every_operation_needs_it(merged):
    required = {p["name"]: p.get("required", False) for p in merged["parameters"]}
    assert required == {"version": True, "kind": True, "day": True, "till": False, "shelf": False}


def test_programs_get_a_table_from_value_to_schema(merged):
    stock = merged["x-operations"]["stock"]
    assert (stock["value"], stock["optional"]) == ("k", ["shelf"])
    assert stock["reply"] == {"$ref": "#/components/schemas/StockReply"}
    assert stock["row"] == {"$ref": "#/components/schemas/Stock"}


def test_readers_get_the_table_too_whatever_a_value_holds(merged):
    line = r"| `` s\|`1 `` | `sales` | `version`, `day`, `till` |  | `SalesReply` | `Sales` |"
    assert line in merged["description"].splitlines()


def test_a_reply_may_fit_several_operations_or_be_a_failure(document, merged):
    schema = reply_of(merged)["schema"]
    assert fits(document, schema, {"rows": []})
    assert fits(document, schema, {"state": "down", "why": "Closed."})
    assert not fits(document, schema, {"state": "up"})


def test_a_generated_client_can_see_a_failure_in_any_reply(document):
    schemas = document["components"]["schemas"]
    assert list(schemas["StockReply"]["properties"]) == ["rows", "state", "why"]
    assert schemas["GetReportsReply"]["anyOf"][-1] == {"$ref": "#/components/schemas/Failure"}


def test_operations_with_no_fixed_parameter_merge_too(tmp_path):
    project = project_of(tmp_path, MAIN, report("sales", query("a")), report("stock", query("b")))
    merged = document_of(project, "3.1")["paths"]["/reports"]["get"]
    assert "x-selector" not in merged
    assert [entry["required"] for entry in merged["x-operations"].values()] == [["a"], ["b"]]


def test_one_edited_line_changes_one_line(tmp_path):
    before, after = (
        render_openapi(project_of(tmp_path, MAIN, *reports(about)))["openapi/3.0/shop.json"]
        for about in ("An amount.", "The takings.")
    )
    changes = [d for d in difflib.ndiff(before.split("\n"), after.split("\n")) if d[0] in "+-"]
    assert len(changes) == 2

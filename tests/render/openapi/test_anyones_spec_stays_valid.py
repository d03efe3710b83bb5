import msgspec
import pytest
from openapi_spec_validator import validate
from tests.support.documents import VERSIONS, document_of, project_of, replying

from clearspec.render.openapi.document import render_openapi
from clearspec.spec.project import load_project

SCHEMES = {
    "key in query": {"type": "apiKey", "in": "query", "name": "k"},
    "login": {
        "type": "oauth2",
        "flows": {"implicit": {"authorizationUrl": "https://a.invalid", "scopes": {"read": ""}}},
    },
    "machine": {
        "type": "oauth2",
        "flows": {"clientCredentials": {"tokenUrl": "/token", "scopes": {}}},
    },
}
LIST = {"type": "array", "items": {"type": "string"}}
PARAMETERS = [
    {"name": "id", "in": "path", "required": True, "style": "matrix", "schema": LIST},
    {"name": "id", "in": "query", "explode": False, "schema": LIST},
    {"name": "where", "in": "query", "content": {"application/json": {"schema": LIST}}},
]
ODD = {
    "paths": {
        "/a/{id}": {
            "get": replying({}, operationId="find a", parameters=PARAMETERS),
            "put": {"operationId": "token", "parameters": PARAMETERS[:1]},
        }
    },
    "security": [{"key in query": [], "login": ["read"]}, {"machine": ["undeclared"]}],
    "components": {"securitySchemes": SCHEMES},
}


@pytest.mark.parametrize("version", VERSIONS)
def test_odd_names_and_gaps_give_a_valid_document(tmp_path, version):
    document = document_of(project_of(tmp_path, ODD), version)
    validate(document)
    found = document["paths"]["/a/{id}"]["get"]
    assert (found["operationId"], found["parameters"]) == ("find_a", PARAMETERS)
    assert found["security"] == [{"key_in_query": [], "login": []}, {"machine": ["undeclared"]}]
    assert document["paths"]["/token"]["post"]["operationId"] == "token2"


@pytest.mark.slow
def test_rendering_leaves_the_model_as_it_was():
    project = load_project()
    before = msgspec.json.encode(project.apis)
    assert render_openapi(project) == render_openapi(project)
    assert msgspec.json.encode(project.apis) == before


def test_the_shared_cases_stay_valid(shared):
    specs = [*shared.glob("cases/*/openapi.*"), *shared.glob("third-party/oai-*.yaml")]
    assert specs
    for project in (load_project([spec], package="shop") for spec in specs):
        for version in VERSIONS:
            validate(document_of(project, version))


@pytest.mark.parametrize("version", VERSIONS)
def test_reply_headers_form_encodings_and_other_media_types_are_published(tmp_path, version):
    fields = {"type": "object", "properties": {"legs": LIST}}
    encoding = {"legs": {"style": "form", "explode": False}}
    form = {"application/x-www-form-urlencoded": {"schema": fields, "encoding": encoding}}
    headers = {"X-Next": {"required": True, "schema": {"type": "string"}}}
    content = {"application/json": {"schema": LIST}, "application/v2+json": {"schema": LIST}}
    reply = {"description": "Lots.", "headers": headers, "content": content}
    call = {"operationId": "go", "requestBody": {"content": form}, "responses": {"200": reply}}
    document = document_of(project_of(tmp_path, {"paths": {"/a": {"post": call}}}), version)
    validate(document)
    found = document["paths"]["/a"]["post"]
    assert found["responses"]["200"] == reply
    assert [each["encoding"] for each in found["requestBody"]["content"].values()] == [encoding]

"""`make interop` runs the houses' collections, scripts included, with newman."""

import json
from pathlib import Path

import pytest
from tests.support.documents import project_of, replying

from clearspec.render.postman.collection import render_postman
from latam_clearing.mock import Mock

FOLDER = Path(__file__).parents[3] / "generated" / "postman"


def requests(folder):
    found = {}
    for item in folder["item"]:
        found |= requests(item) if "item" in item else {item["name"]: item["request"]}
    return found


def values(entries):
    return {entry["key"]: entry.get("value") for entry in entries}


def rendered(folder, *documents):
    files = render_postman(project_of(folder, *documents))
    return {name.removeprefix("postman/"): json.loads(text) for name, text in files.items()}


@pytest.mark.parametrize(("house", "reads"), [("byma", 15), ("crcc", 61)])
def test_the_mock_answers_every_read_as_it_stands(house, reads):
    collection = json.loads((FOLDER / f"{house}.postman_collection.json").read_bytes())
    gets = [request for request in requests(collection).values() if request["method"] == "GET"]
    assert len(gets) >= reads
    with Mock().http_client() as http:
        for url in (request["url"]["raw"].removeprefix("{{baseUrl}}") for request in gets):
            assert http.get(url, headers={"Authorization": "Bearer mock"}).status_code == 200, url


@pytest.mark.parametrize("house", ["byma", "crcc"])
def test_a_collection_alone_reaches_no_server_and_sends_no_write(house):
    collection = json.loads((FOLDER / f"{house}.postman_collection.json").read_bytes())
    variables = values(collection["variable"])
    assert (variables["baseUrl"], variables["allowWrites"]) == ("", "false")
    assert variables["tokenUrl"].startswith("{{baseUrl}}/")


def api(name, host, scope):
    flow = {"tokenUrl": "https://login.invalid/token", "scopes": {scope: "A scope."}}
    return {
        "x-api": {"name": name, "credentials": "SHOP"},
        "servers": [{"url": f"https://{host}.invalid", "x-environment": "test"}],
        "security": [{"oauth": [scope]}],
        "paths": {f"/{name}": {"get": replying({}, operationId=name)}},
        "components": {
            "securitySchemes": {"oauth": {"type": "oauth2", "flows": {"clientCredentials": flow}}}
        },
    }


def test_apis_that_share_credentials_share_a_collection_but_not_their_hosts(tmp_path):
    files = rendered(tmp_path, api("sales", "a", "sell"), api("stock", "b", "count"))
    assert list(files) == ["shop.postman_collection.json", "shop-test.postman_environment.json"]
    found = requests(files["shop.postman_collection.json"])
    environment = values(files["shop-test.postman_environment.json"]["values"])
    assert found["stock"]["url"]["raw"] == "{{baseUrl2}}/stock"
    assert environment["baseUrl2"] == "https://b.invalid"
    assert values(found["stock"]["header"]) == {"Authorization": "Bearer {{access_token_count}}"}
    assert values(found["Get a token for count"]["body"]["urlencoded"])["scope"] == "count"


def test_another_token_host_is_reached_only_through_an_environment(tmp_path):
    files = rendered(tmp_path, api("sales", "a", "sell"))
    assert "invalid" not in json.dumps(files["shop.postman_collection.json"])
    environment = values(files["shop-test.postman_environment.json"]["values"])
    assert environment["tokenUrl"] == "https://login.invalid/token"


def test_an_example_cannot_call_up_a_secret(tmp_path):
    bait, text = "{{apiKey}}", {"type": "string"}
    places = ("path", "query", "header")
    parameters = [
        {"name": "a", "in": place, "required": True, "schema": text, "example": bait}
        for place in places
    ]
    form = {"type": "object", "properties": {"a": text}}

    def sending(media_type, schema, example):
        content = {media_type: {"schema": schema, "example": example}}
        return replying({}, parameters=parameters, requestBody={"content": content})

    item = {
        "post": sending("application/json", form, {"a": bait}),
        "put": sending("application/x-www-form-urlencoded", form, {"a": bait}),
        "patch": sending("text/plain", text, bait),
    }
    files = rendered(tmp_path, {"paths": {"/{a}": item}})
    found = requests(files["shop.postman_collection.json"])
    assert bait not in json.dumps(found)
    assert json.loads(found["post_by_a"]["body"]["raw"]) == {"a": bait}

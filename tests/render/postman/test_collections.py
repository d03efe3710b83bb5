"""`make interop` runs the houses' collections, scripts included, with newman."""

import json

from tests.support.documents import project_of, replying, requests, values

from clearspec.render.postman.collection import render_postman


def rendered(folder, *documents):
    files = render_postman(project_of(folder, *documents))
    return {name.removeprefix("postman/"): json.loads(text) for name, text in files.items()}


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

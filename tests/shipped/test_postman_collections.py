"""`make interop` runs these collections, scripts included, with newman."""

import json
import re
from pathlib import Path

import pytest
from tests.support.documents import requests, values

from latam_clearing import _CATALOG
from latam_clearing.mock import Mock

FOLDER = Path(__file__).parents[2] / "generated" / "postman"
APIS = [_CATALOG.api(name) for name in _CATALOG.apis]


def collection_of(api):
    house = api.credentials.lower().replace("_", "-")
    return json.loads((FOLDER / f"{house}.postman_collection.json").read_bytes())


@pytest.mark.parametrize("api", APIS, ids=_CATALOG.apis)
def test_the_mock_answers_every_read_as_it_stands(api):
    found = requests(collection_of(api))
    with Mock().http_client() as http:
        for name in (name for name, o in api.operations.items() if o.method == "GET"):
            url = found[name]["url"]["raw"].removeprefix("{{baseUrl}}")
            sent = values(found[name]["header"]).items()
            headers = {key: re.sub("{{.*}}", "mock", value) for key, value in sent}
            assert http.get(url, headers=headers).status_code == 200, url


@pytest.mark.parametrize("api", APIS, ids=_CATALOG.apis)
def test_a_collection_alone_reaches_no_server_and_sends_no_write(api):
    variables = values(collection_of(api)["variable"])
    assert (variables["baseUrl"], variables["allowWrites"]) == ("", "false")
    assert variables.get("tokenUrl", "{{baseUrl}}/").startswith("{{baseUrl}}/")

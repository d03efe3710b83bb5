"""`make interop` lints these documents whole, which is too slow for here."""

import json
from decimal import Decimal
from pathlib import Path

import pytest
from tests.support.documents import VERSIONS, fits, reply_of

from latam_clearing import _CATALOG

FOLDER = Path(__file__).parents[2] / "generated" / "openapi"
APIS = list(_CATALOG.apis)
REPORTS = "/CRCCGatewayB2BServiceExt/intradia/msservice"


def read(api, version="3.1"):
    return json.loads((FOLDER / version / f"{api}.json").read_bytes(), parse_float=Decimal)


def operations(document):
    return [operation for item in document["paths"].values() for operation in item.values()]


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("api", APIS)
def test_every_example_fits_the_schema_of_its_own_operation(api, version):
    document, checked = read(api, version), 0
    for operation in operations(document):
        media, table = reply_of(operation), operation.get("x-operations", {})
        for name, example in media.get("examples", {}).items():
            owner = max((key for key in table if name.startswith(f"{key}_")), key=len, default=None)
            schema = table[owner]["reply"] if owner else media["schema"]
            assert fits(document, schema, example["value"]), name
            checked += 1
    replies = (operation.reply for operation in _CATALOG.api(api).operations.values())
    assert checked >= sum(len(reply.examples) for reply in replies if reply) > 0


@pytest.mark.parametrize("api", APIS)
def test_every_operation_is_there_with_its_source_and_its_failures(api):
    document = read(api)
    found = {}
    for operation in operations(document):
        found |= operation.get("x-operations", {operation["operationId"]: operation})
        for failure in document.get("x-failures", ()) if operation["security"] else ():
            if "example" in failure:
                assert fits(document, reply_of(operation)["schema"], failure["example"])
    model = _CATALOG.api(api)
    methods = {name: entry for name, entry in found.items() if not entry.get("x-token-call")}
    assert (methods.keys(), len(found)) == (model.operations.keys(), len(methods) + 1)
    for entry in methods.values() if model.manual else ():
        assert entry["x-manual"].keys() >= {"title", "version", "section"}
    assert "not run against the live service" in document["info"]["description"]


def test_an_example_keeps_its_digits():
    examples = reply_of(read("crcc", "3.0")["paths"][REPORTS]["get"])["examples"]
    row = examples["swaps_margen_inicial_total_whole"]["value"]["data"][0]
    assert str(row["npv"]) == "1568483904.52013226318"


def test_what_no_manual_confirms_is_marked():
    document = read("byma-risk")
    token = document["paths"]["/oauth/token/"]["post"]
    marked = [token, *document["servers"], document["components"]["securitySchemes"]["oauth"]]
    assert all("**Unconfirmed.**" in each["description"] for each in marked)


def test_error_codes_stand_under_their_status():
    responses = read("crcc")["paths"][REPORTS]["get"]["responses"]
    assert "`OPE008`" in responses["400"]["description"]
    assert "`AUT001`" in responses["401"]["description"]


@pytest.mark.parametrize("api", APIS)
def test_codes_described_in_two_ways_do_not_make_a_parameter_a_union(api):
    for operation in operations(read(api)):
        for parameter in operation.get("parameters", ()):
            ways = parameter["schema"].get("anyOf", ())
            bare = [
                {k: v for k, v in way.items() if k in ("type", "pattern", "enum")} for way in ways
            ]
            assert all(bare.count(way) == 1 for way in bare), parameter["name"]

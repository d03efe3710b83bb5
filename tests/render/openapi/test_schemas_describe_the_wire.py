from decimal import Decimal

import pytest
from openapi_spec_validator import validate
from tests.support.documents import VERSIONS, document_of, fits, project_of, replying


def ref(name):
    return {"$ref": f"#/components/schemas/{name}"}


def holding(**properties):
    return {"type": "object", "required": list(properties), "properties": properties}


TEXT, NULL = {"type": "string"}, {"type": "null"}
CODE = {"type": ["string", "integer"], "format": "code"}
AMOUNT = {"type": ["number", "string"], "format": "decimal"}
PETS = {"oneOf": [ref("Cat"), ref("Dog")], "discriminator": {"propertyName": "kind"}}
CAT, DOG = {"kind": "cat"}, {"kind": "dog"}

# Each field's schema, the values that it takes, and those that it refuses.
FIELDS = {
    "optional": (TEXT, ["a"], [None, 1]),
    "nullable": ({"type": ["string", "null"]}, ["a", None], [1]),
    "always_null": (NULL, [None], [{}, "", 0]),
    "anything": ({}, [1, "a", {}], []),
    "code": (CODE, [29, "029", "-4"], [None, True, Decimal("1.5")]),
    "closed_code": (CODE | {"enum": ["1", "02"]}, ["1", 1, "02"], [2, "3"]),
    "amount": (AMOUNT, [1, Decimal("1.5"), "0E-8", "-2.50"], ["ten", "", None]),
    "nullable_amount": (AMOUNT | {"type": ["string", "number", "null"]}, [None, "1", 1], ["x"]),
    "count": ({"type": ["integer", "string"], "format": "integer"}, [1, "1"], ["1.5"]),
    "zoneless": (
        TEXT | {"x-date-pattern": ["yyyy-MM-dd HH:mm:ss", "dd.MM.yyyy"]},
        ["2024-03-06 00:00:00", "06.03.2024"],
        ["2024-03-06T00:00:00Z", "06x03x2024", "2024-03-06 00:00:00 "],
    ),
    "norway": (TEXT | {"enum": ["NO", "ON", "010"]}, ["NO", "010"], [False, 8, None]),
    "nullable_enum": ({"type": ["string", "null"], "enum": ["A", None]}, ["A", None], ["B"]),
    "above": ({"type": "number", "minimum": 0, "exclusiveMinimum": 1}, [2], [1]),
    "at_least": ({"type": "number", "minimum": 2, "exclusiveMinimum": 1}, [2], [Decimal("1.5")]),
    "below": ({"type": "integer", "exclusiveMaximum": 0}, [-1], [0]),
    "list": ({"type": "array", "items": CODE, "minItems": 1}, [[1, "a"]], [[], [None]]),
    "map": ({"type": "object", "additionalProperties": AMOUNT}, [{"a": 1}], [{"a": "x"}]),
    "nullable_object": ({"oneOf": [ref("Cat"), NULL]}, [CAT, None], [DOG, {}]),
    "overlapping": ({"oneOf": [ref("A"), ref("B")]}, [{"a": "", "b": ""}, {"a": ""}], [{}]),
    "tagged": (PETS, [CAT, DOG], [{"kind": "cow"}, None]),
    "nullable_tagged": (PETS | {"oneOf": [ref("Cat"), ref("Dog"), NULL]}, [DOG, None], [{}]),
    "flag_or_text": ({"type": ["boolean", "string", "null"]}, [True, "true", None], [1]),
    "closed": (holding(a=TEXT) | {"additionalProperties": False}, [{"a": ""}], [{"a": "", "b": 1}]),
    "recursive": (ref("Row"), [{"recursive": {}}], [{"recursive": 1}]),
    "total": ({"type": "number"}, [1], ["1"]),
    "Total": ({"type": "integer"}, [1], ["1"]),
}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    schemas = {
        "Row": {"type": "object", "properties": {k: field[0] for k, field in FIELDS.items()}},
        "Cat": holding(kind=TEXT | {"const": "cat"}),
        "Dog": holding(kind=TEXT | {"const": "dog"}),
        "A": holding(a=TEXT),
        "B": holding(b=TEXT),
        "DecimalOrText": holding(own=TEXT),
    }
    parameters = [{"name": "id", "in": "query", "schema": CODE, "example": 14}]
    paths = {
        "/rows": {"get": replying(ref("Row"), operationId="rows", parameters=parameters)},
        "/own": {"get": replying(ref("DecimalOrText"), operationId="own")},
    }
    spec = {"x-api": {"name": "shop"}, "paths": paths, "components": {"schemas": schemas}}
    return project_of(tmp_path_factory.mktemp("spec"), spec)


@pytest.fixture(scope="module", params=VERSIONS)
def document(request, project):
    return document_of(project, request.param)


@pytest.fixture
def fields(document):
    return document["components"]["schemas"]["Row"]["properties"]


def test_the_document_is_valid(document):
    validate(document)


@pytest.mark.parametrize("name", FIELDS)
def test_a_field_takes_what_the_wire_has_and_no_more(document, name):
    _, good, bad = FIELDS[name]
    assert [v for v in good + bad if fits(document, ref("Row"), {name: v})] == good


def test_a_zoneless_time_is_no_date_time(fields):
    assert "format" not in fields["zoneless"]


def test_generators_are_kept_from_floats_and_short_integers(fields):
    assert fields["total"] == {"type": "number", "format": "decimal", "x-go-type": "json.Number"}
    assert fields["Total"]["format"] == "int64"


def test_names_that_differ_in_case_alone_stay_apart_in_go(fields):
    assert fields["Total"]["x-go-name"] == "Total2"


def test_scalars_that_a_reader_may_convert_need_not_exclude_each_other(fields):
    assert "anyOf" in fields["flag_or_text"]


def test_a_tagged_union_keeps_its_discriminator(fields):
    assert fields["tagged"]["oneOf"] == [ref("Cat"), ref("Dog")]
    assert fields["tagged"]["discriminator"]["mapping"]["dog"] == ref("Dog")["$ref"]


def test_a_schema_of_the_spec_keeps_its_name(document, fields):
    assert fits(document, ref("DecimalOrText"), {"own": ""})
    assert fields["amount"] == ref("DecimalOrText2")


def test_an_id_in_a_url_is_plain_text(document):
    (parameter,) = document["paths"]["/rows"]["get"]["parameters"]
    assert (parameter["schema"], parameter["example"]) == (TEXT, "14")

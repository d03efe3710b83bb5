"""What published documents do, right or wrong, and how it is read."""

import pytest
from tests.support.specs import SPEC, changed

from clearspec.runtime.model import join_path, split_path

HEAD = "openapi: 3.0.3\ninfo: {title: Depot, version: '1'}\n"
BY_KIND = ", discriminator: {propertyName: kind}"
DONE = "responses: {'204': {description: Done.}}"


def schemas(*lines):
    return HEAD + "paths: {}\ncomponents:\n  schemas:\n" + "".join(f"    {x}\n" for x in lines)


def ref(name):
    return f"{{$ref: '#/components/schemas/{name}'}}"


def test_a_ref_in_place_of_the_properties_is_followed(load):
    named = "Named: {properties: {name: {type: string}}}"
    api, (said,) = load(schemas(named, f"Desk: {{properties: {ref('Named/properties')}}}"))
    assert api.schemas["Desk"].field("name") and "$ref" in said and "warning" in said


@pytest.mark.parametrize("inner", [BY_KIND, ""])
def test_a_tag_leads_through_a_nested_union(load, inner):
    api, _ = load(
        schemas(
            *(f"{n}: {{properties: {{kind: {{enum: [{n.lower()}]}}}}}}" for n in "HBS"),
            f"Trade: {{oneOf: [{ref('B')}, {ref('S')}]{inner}}}",
            f"Event: {{oneOf: [{ref('H')}, {ref('Trade')}]{BY_KIND}}}",
            f"Log: {{properties: {{event: {ref('Event')}}}}}",
        )
    )
    assert api.schemas["Log"].field("event").schema.tags == {"h": 0, "b": 1, "s": 1}


@pytest.mark.parametrize(
    "union", ["oneOf: [{enum: [best]}, {type: integer}]", "type: [string, integer]"]
)
def test_a_default_beside_a_union_need_only_fit_one_variant(load, union):
    assert load(schemas(f"A: {{properties: {{a: {{default: best, {union}}}}}}}"))[1] == []
    assert load(schemas(f"A: {{properties: {{a: {{default: [], {union}}}}}}}"))[1] != []


@pytest.mark.parametrize(
    "written, read", [("/^[0-9]$/", "^[0-9]$"), ("/^a/i", "(?i)^a"), ("/a/", "/a/")]
)
def test_a_pattern_between_slashes_is_read_without_them(load, written, read):
    api, said = load(schemas(f"A: {{properties: {{a: {{type: string, pattern: '{written}'}}}}}}"))
    assert (api.schemas["A"].field("a").schema.pattern, len(said)) == (read, written != read)


def test_two_templates_of_one_address_are_pointed_out(load):
    parameter = "parameters: [{name: %s, in: path, schema: {type: string}}]"
    paths = "".join(f"  /notes/{{{n}}}: {{get: {{{parameter % n}, {DONE}}}}}\n" for n in "ab")
    assert "same address as /notes/{a}" in load(f"{HEAD}paths:\n{paths}")[1][0]


def test_a_doubtful_environment_keeps_its_name_until_it_is_settled(load):
    servers = "servers: [{url: 'https://paper.a.invalid'%s}, {url: 'https://api.a.invalid'%s}]\n"

    def names(*keys):
        api, said = load(HEAD + "paths: {}\n" + servers % keys)
        return [server.environment for server in api.servers], len(said)

    assert names("", "") == (["production", "production_2"], 2)
    assert names(", x-environment: paper", "") == (["paper", "production_2"], 1)
    assert names(", x-environment: paper", ", x-environment: live") == (["paper", "live"], 0)


def test_a_webhook_takes_no_class_name_and_its_faults_stop_nothing(load):
    body = "requestBody: {content: {application/json: {schema: {properties: {%s}}}}}"
    api, said = load(
        f"{HEAD}webhooks:\n  paid: {{post: {{{body % f'''b: {ref('Gone')}'''}, {DONE}}}}}\n"
        f"paths:\n  /a: {{post: {{operationId: paid, {body % 'a: {}'}, {DONE}}}}}\n"
    )
    assert api.schemas["PaidBody"].field("a")
    assert api.resolve(api.webhooks["paid"].body.content.schema).field("b")
    assert any("warning: dangling" in line for line in said)


@pytest.mark.parametrize("written", ["'@odata.next'", r"'@odata\.next'"])
def test_a_key_with_a_dot_can_be_named(load, written):
    text = changed(("next: [mark]", f"next: [{written}]"), ("  mark: {", "  '@odata.next': {"))
    (path,) = load(text)[0].operations["fees"].paging.next
    assert split_path(path) == ["@odata.next"]


@pytest.mark.parametrize("names", [[], ["."], ["a.b", "c"], ["a\\", ".b"], ["\\.", "a"]])
def test_any_names_make_a_path_and_come_back(names):
    assert split_path(join_path(names)) == names


def test_a_shared_definition_that_nothing_uses_is_a_warning(load, tmp_path):
    shared = "window: {days: 1}\nschemas:\n  Amount: {type: number}\n  Spare: {type: string}\n"
    (tmp_path / "common.yaml").write_text(shared, encoding="utf-8")
    text = SPEC.replace("{type: number}", "{$ref: 'common.yaml#/schemas/Amount'}")
    _, said = load(text + "  parameters:\n    idle: {name: a, in: query, schema: {}}\n")
    unused = [line.partition("nothing refers to ")[2].split()[0] for line in said]
    assert unused == ["components/parameters/idle", "window", "schemas/Spare"]

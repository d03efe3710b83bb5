"""An overlay changes a document in memory, and its faults are told at its own lines."""

import pytest

DOCUMENT = """\
openapi: 3.0.3
info: {title: Depot, version: "1"}
paths:
  /lots:
    get:
      operationId: lots
      x-vendor-sort: 3
      tags: [a, b, c]
      parameters:
        - {name: page, in: query, schema: &count {type: integer, minimum: 1}}
        - {name: size, in: query, schema: *count}
      responses:
        "200":
          description: Lots.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Lots"}}
components:
  schemas:
    Lots: {title: Other, type: object, properties: {items: {type: array, items: {type: string}}}}
"""
LOTS = "$.paths['/lots'].get"
PAGED = "{x-rows: [items], x-paging: {style: numbered, page: page, size: size, default-size: 9}}"


def overlay(*actions, version="1.1.0"):
    lines = [f'  - target: "{target}"\n    {action}\n' for target, action in actions]
    return f"overlay: {version}\ninfo: {{title: Mine, version: '1'}}\nactions:\n{''.join(lines)}"


@pytest.mark.parametrize("version", ["1.0.0", "1.1.0"])
def test_paging_is_declared_without_our_house_rules(load, version):
    named = ("$", "update: {x-api: {name: store, credentials: SHOP}}")
    api, said = load(DOCUMENT, overlay((LOTS, f"update: {PAGED}"), named, version=version))
    assert (said, api.name, api.credentials, [*api.schemas]) == ([], "store", "SHOP", ["Lots"])
    paging = api.operations["lots"].paging
    assert (paging.first, paging.default_size, paging.at.line) == (1, 9, 5)


def test_actions_merge_append_replace_copy_and_remove_in_order(load):
    first = overlay(
        (f"{LOTS}.tags", "update: d"),
        (LOTS, "update: {tags: [e], summary: Old}"),
        (f"{LOTS}.tags[?@ == 'a' || @ == 'c']", "remove: true"),
        ("$.components.schemas", "update: {Twin: {}}"),
        ("$.components.schemas.Twin", "copy: $.components.schemas.Lots"),
    )
    more = "update: {name: n, in: query, schema: {$ref: '#/components/schemas/Twin'}}"
    second = overlay((f"{LOTS}.summary", "update: New"), (f"{LOTS}.parameters", more))
    api, said = load(DOCUMENT, first, second)
    lots = api.operations["lots"]
    assert (said, lots.tags, lots.summary) == ([], ["b", "d", "e"], "New")
    assert api.resolve(lots.parameter("n").schema).field("items")


def test_a_yaml_alias_of_the_target_stays_as_it_is(load):
    api, _ = load(DOCUMENT, overlay((f"{LOTS}.parameters[1].schema", "update: {minimum: 5}")))
    assert [p.schema.minimum for p in api.operations["lots"].parameters] == [1, 5]


@pytest.mark.parametrize(
    "target, action, line, message",
    [
        ("$.paths['/lot'].get", "remove: true", 4, "matches nothing"),
        ("$.paths./lots", "remove: true", 4, "RFC 9535"),
        ("$", "remove: true", 5, "cannot be removed"),
        (LOTS, "description: x", 4, "does nothing"),
        (LOTS, "updat: {}", 5, "Did you mean update?"),
        (LOTS, "update: {tags: x}", 5, "another kind"),
        (LOTS, "copy: $.paths..name", 5, "matches 2 nodes"),
        (LOTS, "update: {x-rows: [itms]}", 5, "Did you mean items?"),
        (LOTS, "update: {x-pagin: {}}", 5, "Did you mean x-paging?"),
        (LOTS, "update: {x-writes: maybe}", 5, "x-writes"),
        ("$.paths['/lots']", "update: {x-rows: [items]}", 5, "put it on an operation"),
    ],
)
def test_a_fault_is_an_error_in_the_overlay(load, target, action, line, message):
    api, (said,) = load(DOCUMENT, overlay((target, action)))
    assert api is None and said.startswith(f"overlay0.yaml:{line}:")
    assert "error" in said and message in said


def test_among_several_documents_it_names_its_own(load, tmp_path):
    (tmp_path / "other.yaml").write_text(DOCUMENT.replace("Depot", "Zoo"), encoding="utf-8")
    mine = overlay((LOTS, "update: {summary: Mine}"))
    assert "extends" in load(DOCUMENT, mine)[1][0]
    assert load(DOCUMENT, "extends: ./api.yaml\n" + mine)[0].operations["lots"].summary == "Mine"


@pytest.mark.parametrize("declared", ["", "x-api: {name: depot}\n"])
def test_extensions_also_work_in_the_document_itself(load, declared):
    keys = "x-rows: [items]\n      x-paging: {style: offset, offset: page, first: 0}\n      tags:"
    api, said = load(declared + DOCUMENT.replace("tags:", keys))
    assert (said, api.operations["lots"].paging.first) == ([], 0)


@pytest.mark.parametrize("theirs", ["x-paging: true", "x-result: nowhere"])
def test_a_publishers_own_use_of_our_keys_is_left_alone(load, theirs):
    document = DOCUMENT.replace("tags:", f"x-writes: true\n      {theirs}\n      tags:")
    api, said = load(document, overlay((LOTS, "update: {x-rate-limit: {requests: 2}}")))
    lots = api.operations["lots"]
    assert (lots.writes, lots.result, lots.rate_limit.spacing) == (False, None, 0.5)
    assert "none of them is read" in said[0]


def test_a_fault_that_it_merges_into_the_documents_own_key_is_an_error(load):
    paged = "x-rows: [items]\n      x-paging: {style: numbered, page: page}"
    edit = overlay((LOTS, "update: {x-paging: {page: nope}}"))
    api, said = load(DOCUMENT.replace("x-vendor-sort: 3", paged), edit)
    assert api is None and "'nope' is not a parameter" in str(said)


@pytest.mark.parametrize(
    "theirs",
    [
        "x-token-call: true",
        "x-errata: [{says: a, chose: b, why: c, names: [nope], only-in: spec}]",
        "x-rows: [names]\n      x-wait: {method: later, key: name, until: {name: a}}",
    ],
)
def test_our_keys_take_no_method_from_someone_elses_document(load, theirs):
    later = "  /later: {get: {operationId: later, responses: {'204': {description: Done.}}}}\n"
    names = "names: {type: array, items: {properties: {name: {type: string}}}}, items: {type: array"
    document = DOCUMENT.replace("x-vendor-sort: 3", theirs).replace("items: {type: array", names)
    api, _ = load(document.replace("components:\n", f"{later}components:\n"))
    assert [operation.python_name for operation in api.operations.values()] == ["lots", "later"]

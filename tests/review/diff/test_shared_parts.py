"""What is shared is told once, recursion ends, and layout is no change."""

import random

import pytest
import yaml

from clearspec.review.diff import compare
from clearspec.spec.project import load_project

SPEC = """
openapi: 3.1.0
info: {title: T, version: "1"}
paths:
  /a:
    get:
      operationId: a
      parameters: [{$ref: "#/components/parameters/day"}]
      responses:
        "200":
          description: A.
          content: {application/json: {schema: {$ref: "#/components/schemas/Tree"}}}
  /b:
    get:
      operationId: b
      parameters: [{$ref: "#/components/parameters/day"}]
      responses:
        "200":
          description: B.
          content: {application/json: {schema: {$ref: "#/components/schemas/Leaf"}}}
  /c:
    get: {operationId: c, responses: {"204": {description: C.}}}
components:
  parameters:
    day: {name: day, in: query, required: false, schema: {type: string}}
  schemas:
    Side:
      type: string
      enum: [buy, sell]
    Base: {properties: {id: {type: integer}}}
    Tree:
      allOf: [{$ref: "#/components/schemas/Base"}]
      properties:
        side: {$ref: "#/components/schemas/Side"}
        children: {type: array, items: {$ref: "#/components/schemas/Tree"}}
        leaf: {$ref: "#/components/schemas/Leaf"}
    Leaf:
      allOf: [{$ref: "#/components/schemas/Base"}]
      properties:
        way: {$ref: "#/components/schemas/Side"}
        root: {oneOf: [{$ref: "#/components/schemas/Tree"}, {type: string}]}
"""


@pytest.mark.parametrize(
    ("before", "after", "rule"),
    [
        ("[buy, sell]", "[buy, sell, lend]", "response-enum-value-added"),
        ("id: {type: integer}", "id: {type: string}", "response-type-changed"),
        ("required: false", "required: true", "parameter-became-required"),
        (
            "children: {type: array,",
            "children: {maxItems: 2, type: array,",
            "response-bound-tightened",
        ),
    ],
)
def test_a_shared_change_is_told_once_at_its_line_with_all_it_reaches(edited, before, after, rule):
    [change] = edited(SPEC, before, after)
    assert change.rule == rule
    assert change.at.line == SPEC[: SPEC.index(before)].count("\n") + 1
    assert [reached.id for reached in change.operations] == ["a", "b"]


def test_what_is_removed_has_its_old_line(edited):
    [change] = edited(SPEC, '        way: {$ref: "#/components/schemas/Side"}\n', "")
    assert (change.side, change.subjects) == ("old", ["Leaf.way"])
    assert "way:" in SPEC.splitlines()[change.at.line - 1]


def test_a_long_chain_of_objects_does_not_overflow_the_stack(edited):
    links = "".join(
        f"    L{n}: {{properties: {{next: {{$ref: '#/components/schemas/L{n + 1}'}}}}}}\n"
        for n in range(400)
    )
    spec = SPEC.replace(
        'schema: {$ref: "#/components/schemas/Leaf"}', "schema: {$ref: '#/components/schemas/L0'}"
    )
    [change] = edited(f"{spec}{links}    L400: {{type: boolean}}\n", "boolean", "string")
    assert [reached.id for reached in change.operations] == ["b"]


def test_a_recursive_constraint_is_compared(edited):
    spec = SPEC.replace("    Base: {", "    Base: {not: {$ref: '#/components/schemas/Leaf'}, ")
    assert "response-constraint-changed" in {c.rule for c in edited(spec, "way:", "direction:")}


def shuffled(value, chance):
    if isinstance(value, dict):
        keys = chance.sample(list(value), len(value))
        return {key: shuffled(value[key], chance) for key in keys}
    if isinstance(value, list):
        return [shuffled(item, chance) for item in chance.sample(value, len(value))]
    return value


@pytest.mark.parametrize("seed", range(3))
def test_order_is_no_change(changes, seed):
    other = yaml.safe_dump(shuffled(yaml.safe_load(SPEC), random.Random(seed)), sort_keys=False)
    assert changes(SPEC, other) == []


def test_moving_schemas_to_another_file_is_no_change(tmp_path):
    head, _, schemas = SPEC.partition("  schemas:\n")
    files = {
        "old.yaml": SPEC,
        "new.yaml": head.replace("#/components/schemas", "parts.yaml#"),
        "parts.yaml": schemas.replace("#/components/schemas", "#"),
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    old, new = (load_project([tmp_path / name]) for name in ("old.yaml", "new.yaml"))
    assert compare(old, new) == []

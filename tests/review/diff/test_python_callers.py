import pytest

SPEC = """
openapi: 3.1.0
info: {title: House, version: "1"}
x-api: {name: house}
paths:
  /accounts/{accountId}:
    post:
      operationId: open_account
      parameters:
        - {name: accountId, in: path, required: true, schema: {type: string}}
        - {name: day, in: query, schema: {type: string, format: date}}
        - {name: mode, in: query, required: true, schema: {type: string, enum: [a, b]}}
        - {name: kind, in: query, required: true, schema: {type: string, enum: [x]}}
      requestBody:
        x-arguments: .
        content: {application/json: {schema: {title: Order, properties: {note: {type: string}}}}}
      responses:
        "200":
          description: Opened.
          content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}
components:
  schemas:
    Account:
      required: [holder, opened]
      properties:
        holder: {$ref: "#/components/schemas/Holder"}
        others: {type: array, items: {$ref: "#/components/schemas/Holder"}}
        opened: {type: string}
        net_value: {type: integer}
        netValue: {type: integer}
    Holder: {properties: {name: {type: string}}}
    Spare: {properties: {unused: {type: string}}}
"""
FIRST, SECOND = "        net_value: {type: integer}\n", "        netValue: {type: integer}\n"


@pytest.mark.parametrize(
    ("before", "after", "rule", "message"),
    [
        ("Holder", "Owner", "class-renamed", "is now called Owner"),
        ("Spare", "Reserve", "class-renamed", "is now called Reserve"),
        ("    Spare:", "#", "class-removed", "no longer exists"),
        ("unused", "idle", "attribute-removed", "no longer exists"),
        ("open_account", "create_account", "method-renamed", "is now called create_account"),
        ("accountId", "number", "keyword-renamed", "is now called number"),
    ],
)
def test_a_rename_breaks_python_alone_and_is_told_once(edited, before, after, rule, message):
    [change] = edited(SPEC, before, after)
    assert (change.rule, change.message) == (f"python-{rule}", message)
    assert (change.scope, change.level) == ("python", "warning")


@pytest.mark.parametrize(
    ("before", "after", "rules"),
    [
        (FIRST + SECOND, SECOND + FIRST, {"attribute-renamed"}),
        ("name: house", "name: hall", {"module-renamed"}),
        (
            "opened: {type: string",
            "opened: {format: date, type: string",
            {"attribute-type-changed"},
        ),
        (", format: date", "", {"keyword-type-changed"}),
        ("        x-arguments: .\n", "", {"keyword-removed"}),
        ("enum: [x]", "enum: [x, y]", {"keyword-added"}),
        ("      responses:", "      x-result: holder\n      responses:", {"result-type-changed"}),
        ("open_account", "openAccount", set()),
        ("enum: [a, b]", "enum: [a, b, c]", set()),
        ("[holder, opened]", "[holder, opened, others]", set()),
    ],
)
def test_what_is_safe_on_the_wire_may_break_python(edited, before, after, rules):
    found = edited(SPEC, before, after)
    assert {c.rule for c in found if c.scope == "python"} == {f"python-{r}" for r in rules}
    assert not [change for change in found if change.level == "breaking"]


def test_a_break_on_the_wire_carries_its_python_effect(edited):
    [change] = edited(SPEC, "netValue: {type: integer", "netValue: {type: number")
    assert change.rule == "response-type-widened"
    assert change.python == ["Account.net_value_2: its type went from int | None to Decimal | None"]


def test_a_field_kept_as_deprecated_breaks_nothing(edited):
    kept = "title: {type: string}, name: {deprecated: true, x-replaced-by: title, type"
    found = edited(SPEC, "name: {type", kept)
    assert [(c.level, c.message, c.breaks_python) for c in found] == [
        ("warning", "deprecated; use title", False),
        ("info", "added, optional", False),
    ]


def test_a_removed_operation_is_not_told_again_for_each_class(changes):
    head, _, rest = SPEC.partition("paths:")
    found = changes(SPEC, f"{head}paths: {{}}\n{rest[rest.index('components:'):]}")
    assert [change.rule for change in found] == ["operation-removed"]

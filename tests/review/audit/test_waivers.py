import pytest

ROW = "| precio | Número | El cierre |\n"
ERRATUM = "x-errata: [{{says: A fault., chose: The other., why: It is real., {}}}]"


def waiving(keys, operation="prices"):
    line = f"      operationId: {operation}\n"
    return {line: f"{line}      {ERRATUM.format(keys)}\n"}


def test_a_waiver_excuses_its_name_in_its_operation_only(findings):
    edits = {ROW: f"{ROW}| tasa | Número | x |\n", "| factor1": "| tasa | number | x |\n| factor1"}
    assert findings(edits, spec=waiving("names: [tasa]")) == [
        ("field-not-in-spec", "tasa", "holdings")
    ]


def test_a_waiver_for_an_example_does_not_hide_a_new_row(findings):
    spec = waiving("names: [tasa], only-in: example")
    example = {"## Transferencias": '{"tasa": 1}\n\n## Transferencias'}
    assert findings(example, spec=spec) == []
    assert findings(example | {ROW: f"{ROW}| tasa | Número | x |\n"}, spec=spec) == [
        ("field-not-in-spec", "tasa", "prices")
    ]


def test_a_waiver_that_excuses_nothing_is_stale(audit):
    spec = waiving("names: [precio], only-in: spec")
    assert audit({ROW: ""}, spec=spec).findings == []
    (finding,) = audit(spec=spec).findings
    assert (finding.rule, finding.name, finding.spec.line) == ("stale-waiver", "precio", 33)


def test_a_misprinted_address_stands_for_its_operation(findings):
    spec = waiving("names: [prices], only-in: address")
    edits = {"?report=daily/prices": "?report=prices", ROW: f"{ROW}| tasa | Número | x |\n"}
    assert findings(edits, spec=spec) == [("field-not-in-spec", "tasa", "prices")]


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        (waiving("only-in: table"), "only-in has no names"),
        (waiving("names: [precio], only-in: prose"), "only-in"),
        (waiving("names: [precios], only-in: spec"), "Did you mean precio?"),
        ({"paths:": ERRATUM.format("names: [precio]") + "\npaths:"}, "can only waive addresses"),
    ],
)
def test_lint_refuses_a_waiver_that_cannot_apply(clearspec, spec_with, edits, message):
    outcome = clearspec("lint", spec_with(edits))
    assert outcome.code == 1 and message in outcome.out

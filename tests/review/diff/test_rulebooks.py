import pytest

BOOK = """
rulebook: house
title: House rules
parameters:
  rate:
    section: "1"
    description: The share.
    unit: percent
    values:
      - {value: 3.5}
      - {from: 2027-01-01, value: 4}
tables:
  bands:
    section: "2"
    description: Fees.
    columns:
      name: {type: text}
      fee: {unit: ARS}
    rows:
      - {name: low, fee: 1}
      - {name: high, fee: 2}
rules:
  charge:
    section: "1"
    summary: The charge.
    inputs:
      amount: {unit: ARS, minimum: 0}
      floor: {unit: ARS, default: 10}
    requires:
      - {that: amount > floor, message: too little}
    steps:
      share: amount * rate
      fees: sum(band.fee for band in bands)
    result: {formula: "max(share + fees, floor) * 2", unit: ARS}
    examples:
      - {name: one, inputs: {amount: 1000}, result: 76}
  doubled:
    section: "1"
    summary: Twice that.
    inputs:
      amount: {unit: ARS}
    result: {formula: charge(amount=amount) * 2, unit: ARS}
    examples:
      - {name: one, inputs: {amount: 1000}, result: 152}
"""
LOW, HIGH = "      - {name: low, fee: 1}\n", "      - {name: high, fee: 2}\n"
LATER = "      - {from: 2027-01-01, value: 4}\n"
FLOOR = "      floor: {unit: ARS, default: 10}\n"
REQUIRES = "    requires:\n      - {that: amount > floor, message: too little}\n"


@pytest.mark.parametrize(
    ("before", "after", "rule", "undone"),
    [
        ("value: 3.5", "value: 3.6", "rulebook-value-changed", None),
        (LATER, "", "rulebook-value-removed", "rulebook-value-added"),
        ("2027-01-01", "2027-02-01", "rulebook-value-redated", None),
        ("unit: percent", "unit: fraction", "rulebook-unit-changed", None),
        ("fee: 2", "fee: 3", "rulebook-row-changed", None),
        (HIGH, "", "rulebook-row-removed", "rulebook-row-added"),
        ("fee: 2", "fee: 2, until: 2027-01-01", "rulebook-row-redated", None),
        (LOW + HIGH, HIGH + LOW, "rulebook-rows-reordered", None),
        ("fee: {unit", "fee: {type: integer, unit", "rulebook-type-changed", None),
        ("amount * rate", "amount / rate", "rule-formula-changed", None),
        ("floor) * 2", "floor) * 3", "rule-formula-changed", None),
        ("minimum: 0", "above: 0", "rule-input-narrowed", "rule-input-widened"),
        ("default: 10", "default: 20", "rule-input-default-changed", None),
        (
            FLOOR,
            FLOOR + FLOOR.replace("floor", "cap"),
            "rule-optional-input-added",
            "rule-input-removed",
        ),
        (
            "ARS}\n    result",
            "ARS}\n      cap: {unit: ARS}\n    result",
            "rule-required-input-added",
            "rule-input-removed",
        ),
        (REQUIRES, "", "rule-requirement-removed", "rule-requirement-added"),
        ("amount > floor", "amount >= floor", "rule-requirement-changed", None),
        (BOOK[BOOK.index("  doubled:") :], "", "rule-removed", "rule-added"),
        ("House rules", "House rules\nutc_offset: -3", "rulebook-clock-changed", None),
    ],
)
def test_an_edit_and_its_undoing_are_each_told_once(changes, before, after, rule, undone):
    new = BOOK.replace(before, after)
    assert [change.rule for change in changes(BOOK, new)] == [rule]
    assert [change.rule for change in changes(new, BOOK)] == [undone or rule]


@pytest.mark.parametrize(
    "edits",
    [
        ("value: 3.5", "value: 3.50"),
        ("amount * rate", "( rate*amount )"),
        ("floor) * 2", "floor) * 2.0"),
        ("max(share + fees, floor) * 2", "2 * max(floor, fees + share)"),
        ("amount > floor", "floor < amount"),
        ("band.fee for band in", "row.fee for row in"),
        ("share:", "part:", "share +", "part +"),
        ("      share: amount * rate\n", "", "share +", "amount * rate +"),
    ],
)
def test_another_way_to_write_the_same_is_no_change(edited, edits):
    assert edited(BOOK, *edits) == []


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("amount - rate", "rate - amount"),
        ("amount / rate", "rate / amount"),
        ("amount - rate - 1", "amount - (rate - 1)"),
        ("amount + rate", "amount + rate + rate"),
        ("(amount + 1) * rate", "amount + 1 * rate"),
        (
            "sum(sum(a.fee / b.fee * b.fee for b in bands) for a in bands)",
            "sum(sum(b.fee / a.fee * b.fee for b in bands) for a in bands)",
        ),
    ],
)
def test_formulas_that_look_alike_differ(edited, one, other):
    [change] = edited(BOOK.replace("amount * rate", one), one, other)
    assert change.subjects == ["rule charge, step share"]
    assert change.message == f"was {one}, and is now {other}"


def test_a_value_names_the_rules_it_bears_on_though_their_examples_now_fail(edited):
    [change] = edited(BOOK, "value: 3.5", "value: 3.6")
    assert change.message == "the value went from 3.5 to 3.6"
    assert "3.5" in BOOK.splitlines()[change.at.line - 1]
    assert [reached.id for reached in change.operations] == ["charge", "doubled"]


RECORDS = """
rulebook: house
records:
  Lot:
    description: A lot.
    fields:
      size: {unit: lots, type: integer}
      side: {choices: [buy, sell]}
rules:
  totals:
    section: "1"
    summary: Totals.
    inputs:
      lots: {type: list of Lot}
    results:
      count: {formula: len(lots), unit: lots}
      most: {formula: "max(lot.size for lot in lots)", unit: lots}
    examples:
      - {name: one, inputs: {lots: [{size: 2, side: buy}]}, result: {count: 1, most: 2}}
"""


@pytest.mark.parametrize(
    ("before", "after", "rules"),
    [
        ("[buy, sell]", "[sell, buy]", []),
        ("[buy, sell]", "[buy, lend]", ["rule-input-narrowed"]),
        ("      side: {choices: [buy, sell]}\n", "", ["rule-input-removed"]),
        ("Lot", "Trade", ["python-class-renamed"]),
        ("count", "number", ["rule-result-removed", "rule-result-added"]),
        ("len(lots)", "len(lots) / 2", ["rule-result-widened", "rule-formula-changed"]),
        ("house", "hall", ["python-package-renamed"]),
    ],
)
def test_records_and_results_are_compared_by_their_fields(edited, before, after, rules):
    assert [change.rule for change in edited(RECORDS, before, after)] == rules

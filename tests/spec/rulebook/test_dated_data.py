from datetime import date
from decimal import Decimal

import pytest
from tests.support.rulebooks import load

from clearspec.runtime.risk.dated import in_force
from clearspec.runtime.risk.model import RuleError
from clearspec.runtime.risk.values import Reader

DATA = """\
rulebook: demo
parameters:
  rate:
    section: "1"
    description: A rate.
    unit: percent
    values:
      - {value: 3.5}
      - {from: 2027-01-01, value: 4}
tables:
  moves:
    section: "1"
    description: Moves.
    columns:
      number: {type: integer, unit: ordinal}
      move: {unit: percent}
    rows:
      - {number: 1, move: 33}
      - {number: 2, move: 66}
      - {number: 3, move: 100, until: 2026-12-31}
      - {number: 1, move: 35, from: 2027-01-01}
"""


def test_a_value_changes_on_its_day_and_percentages_are_fractions():
    reader = Reader(load(DATA)[0])
    assert in_force(reader, "rate", date(2026, 12, 31)) == Decimal("0.035")
    assert in_force(reader, "rate", date(2027, 1, 1)) == Decimal("0.04")


def test_a_dated_row_takes_the_place_of_the_one_with_its_key():
    reader = Reader(load(DATA)[0])
    before, after = (in_force(reader, "moves", d) for d in (date(2026, 12, 31), date(2027, 1, 1)))
    assert [(row.number, row.move * 100) for row in before] == [(1, 33), (2, 66), (3, 100)]
    assert [(row.number, row.move * 100) for row in after] == [(1, 35), (2, 66)]


def test_there_is_no_value_before_the_first_date():
    reader = Reader(load(DATA.replace("      - {value: 3.5}\n", ""))[0])
    with pytest.raises(RuleError, match="no value before 2027-01-01"):
        in_force(reader, "rate", date(2026, 1, 1))


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("    unit: percent\n", "", 3, "rate has no unit"),
        ("    unit: percent", "    unit: '%'", 3, "cannot have the unit"),
        ("from: 2027-01-01, value", "value", 9, "does not start after"),
        ("from: 2027-01-01, value", "from: 2027-02-30, value", 9, "not a day of the calendar"),
        ("value: 3.5", "value: '3,5'", 8, "decimal point"),
        ("number: 2, move", "number: 1, move", 19, "does not start after"),
        ("move: 66", "mvoe: 66", 19, "Did you mean move?"),
        ('section: "1"\n    description: A', "section: 3.10\n    description: A", 4, "string"),
        ("  moves:", "  rate:", 11, "also defined at part1.yaml:3"),
        ("  rate:", "  lambda:", 3, "reserved"),
    ],
)
def test_faulty_data_is_reported_at_its_line(old, new, line, message):
    rulebook, errors = load(DATA.replace(old, new))
    assert not rulebook
    assert any(error.at.line == line and message in error.message for error in errors), errors


RULE = """\
rules:
  scaled:
    section: "1"
    summary: A move over the rate.
    inputs: {number: {type: integer, unit: ordinal}}
    result:
      formula: first([row.move for row in moves if row.number == number]) / rate
      unit: ratio
    examples:
      - {name: second, inputs: {number: 2}, result: 18.86, tolerance: 0.01}
      - {name: third, inputs: {number: 3}, result: 28.57, tolerance: 0.01}
"""


def test_a_dated_line_may_change_results_and_refuse_some_examples():
    assert load(DATA + RULE)[1] == []


@pytest.mark.parametrize(
    ("old", "new", "line", "day", "cause"),
    [
        ("2027-01-01, value: 4", "2026-06-01, value: 0", 9, "2026-06-01", "a divisor is zero"),
        ("move: 66", "move: 66, until: 2027-05-31", 19, "2027-06-01", "an empty list"),
    ],
)
def test_a_dated_line_that_stops_a_rule_is_told_before_its_day(old, new, line, day, cause):
    _, [warning] = load(DATA.replace(old, new) + RULE)
    assert warning.at.line == line
    assert warning.message.startswith(f"on {day}, no example of scaled can be worked: {cause}")

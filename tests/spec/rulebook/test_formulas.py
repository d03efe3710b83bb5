import pytest
from tests.support.rulebooks import load, with_formula

from clearspec.spec.rulebook.parser import parse


def errors_of(text):
    return [problem for problem in load(text)[1] if problem.level == "error"]


@pytest.mark.parametrize(
    ("formula", "result"),
    [
        ("0.1 + 0.2", "0.3"),
        ("1 / 4 + n / 2", "1.75"),
        ("10 - 4 - 3 + -2 ** 2", -1),
        ("2 ** 3 ** 2", 512),
        ("1 / 3 * 3", 1),
        ("2 / 3", "0.6666666666666666666666666667"),
        ("trunc(-x) + round_down(-x, 2)", -6),
        ("0 if maybe is None else maybe * 2", 0),
        ("maybe is not None and maybe > 1", False),
        ("sum(r.fee for r in rows if r.fee is not None)", 1),
        ("[a * b for a, b in zip(xs, xs)]", [1, 4, 16]),
        ("double(amount=n) if side in ['buy'] else 0", 6),
        ("add_months(day, 1)", "2026-02-28"),
        ("any(1 / (2 - v) > 0 for v in xs)", True),
        ("x +\n  n", "5.5"),
    ],
)
def test_a_formula_gives_its_value(formula, result):
    assert errors_of(with_formula(formula, result)) == []


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("x +", "cannot be read"),
        ("", "cannot be read"),
        ("3.5%", "cannot be read"),
        ("1,5", "not part of the formula language"),
        ("1e5", "not a plain number"),
        ("0x10", "not a plain number"),
        ("x # and more", "cannot hold the character"),
        ("\uff58", "cannot hold the character"),
        ("0 < x < 5", "not part of the formula language"),
        ("xs[0]", "not part of the formula language"),
        ("lambda: 1", "not part of the formula language"),
        ("f'{x}'", "not part of the formula language"),
        ("open('a')", "no function open"),
        ("x.__class__", "must be a record"),
        ("first(rows).__class__", "Row has no field"),
        ("xss", "xss is not known"),
        ("x + flag", "must be decimal, not boolean"),
        ("maybe + 1", "must be decimal, not decimal, or none"),
        ("maybe + 1 if maybe is None else 0", "must be decimal"),
        ("1 if x else 0", "a condition must be boolean"),
        ("side == 'bye'", "bye is not among buy | sell"),
        ("side in ['buy', 'hold']", "is not among"),
        ("day > 1", "cannot compare"),
        ("x if flag else day", "mix decimal and date"),
        ("add_days(day, x)", "must be integer"),
        ("sqrt(x, x)", "sqrt takes (x)"),
        ("double(x)", "takes its values by name"),
        ("double(amuont=x)", "cannot take amuont"),
        ("[x for x in xs]", "cannot use the name x"),
        ("[fn for fn in xs]", "cannot use the name fn"),
        ("probe(x=1)", "in a circle"),
        ("x" + " + x" * 600, "over the limit of 2,000 characters"),
        ("(" * 900 + "x" + ")" * 900, "nests past the limit"),
        ("-" * 1900 + "x", "nests past the limit"),
        ("x" + "+x" * 900, "nests past the limit"),
        ("9" * 50, "not a plain number"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_faulty_formula_is_refused_at_its_line(formula, message):
    [error] = errors_of(with_formula(formula))
    assert message in error.message
    assert error.at.line == (3 if "circle" in error.message else 6)


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("9 ** 9 ** 9", "exponent is over the limit"),
        ("((9 ** 99) ** 99) ** 99", "over the limit of 1e300"),
        ("x / (n - 3)", "a divisor is zero"),
        ("0 ** -1", "a divisor is zero"),
        ("(-x) ** 0.5", "no defined result"),
        ("ln(0)", "above zero"),
        ("double(amount=-x)", "probe: double: amount must be at least 0"),
        ("len([add_days(day, 99999999)])", "outside the calendar"),
        ("len([add_business_days(day, 99999999, [day])])", "from 0 to 1000"),
        ("sum(a for a, b in zip(xs, [1]))", "shorter"),
        ("x", "result is 2.5, not 0"),
    ],
)
def test_an_example_that_cannot_be_worked_is_an_error(formula, message):
    [error] = errors_of(with_formula(formula))
    assert message in error.message
    assert error.at.line == 18


def test_nested_loops_are_stopped():
    formula = "1"
    for depth in range(18):
        formula = f"sum({formula} for v{depth} in xs)"
    [error] = errors_of(with_formula(formula))
    assert "over the limit of 500,000 operations" in error.message


def test_layout_does_not_change_a_tree():
    assert parse("(a)+b *\n c") == parse("a + (b * c)") != parse("(a + b) * c")

"""Properties of the margin, on seeded random parameters and portfolios."""

from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest
from msgspec.structs import replace
from tests.runtime.risk.margin.portfolios import (
    parameters,
    product,
    random_parameters,
    random_positions,
)

from clearspec.runtime.risk.margin import products
from clearspec.runtime.risk.margin.calculator import MarginCalculator

CENT = Decimal("0.01")


@pytest.fixture(scope="module", params=range(4))
def case(request, reader):
    random = Random(request.param)
    given = random_parameters(random)
    return MarginCalculator(reader, given), random_positions(random, given, 40, 60), random


def dearest_delta(given, name):
    """The most that one delta of a product can be worth in a credit, in pesos."""
    made = given.products[name]
    rate = given.currencies[made.currency].exchange_rate or 1
    return max(month.range + (month.time_charge or 0) for month in made.months) * rate


def test_a_credit_is_at_most_the_range_and_time_charge_of_the_net_delta(case):
    calculator, positions, _ = case
    held = [
        p for account in calculator.margins(positions).values() for p in account.products.values()
    ]
    assert any(p.credit for p in held)
    for p in held:
        cap = abs(p.net_delta) * dearest_delta(calculator.parameters, p.product)
        assert 0 <= p.credit <= min(cap, -p.scenario - p.time) + 3 * CENT


def test_one_contract_lowers_a_margin_by_no_more_than_it_could_gain_or_be_credited(case, reader):
    calculator, positions, random = case
    # Straddles whose deltas nearly cancel lose much and have little delta, the worst for a credit.
    for credit in calculator.parameters.credits:
        given = replace(calculator.parameters, credits=(replace(credit, correlation=None),))
        one = MarginCalculator(reader, given)
        (big, small), (big_ratio, small_ratio) = credit.products, credit.ratio
        month = random.choice(given.products[big].months)
        straddle = [("straddle", option.contract, -5000) for option in month.options]
        delta = one.margins(straddle)["straddle"].products[big].net_delta
        book = [row for row in positions if not row[1].startswith(small)]
        book += [*straddle, ("straddle", month.contract, -int(delta))]
        before = one.margins(book).by_account()
        most = credit.rate * (
            dearest_delta(given, small) + dearest_delta(given, big) * big_ratio / small_ratio
        )
        added = random.choice(given.products[small].months)
        for contract, side in [(c, side) for c in added.contracts() for side in (1, -1)]:
            gain = max(one.margins([("a", contract, side)])["a"].option_value, 0)
            after = one.margins(book + [(name, contract, side) for name in before]).by_account()
            assert max(after[name] - before[name] for name in before) <= gain + most + 2 * CENT


def test_one_more_contract_lowers_a_scenario_loss_by_no_more_than_its_best_result(case):
    calculator, positions, random = case
    before = calculator.margins(positions)
    for contract in random.sample(list(calculator.parameters.contracts()), 5):
        best = max(calculator.margins([("a", contract, 1)])["a"].worst.scenarios)
        after = calculator.margins(positions + [(name, contract, 1) for name in before])
        assert all(
            after[n].scenario - before[n].scenario <= max(best, 0) + 2 * CENT for n in before
        )


def test_order_split_rows_and_other_accounts_change_nothing(case):
    calculator, positions, random = case
    margins = calculator.margins(positions).by_account()
    split = [(a, c, part) for a, c, quantity in positions for part in (quantity - 7, 7)]
    random.shuffle(split)
    assert calculator.margins(split).by_account() == margins
    alone = calculator.margins([row for row in positions if row[0] == "account 3"])
    assert alone.total == margins["account 3"]
    assert max(margins.values()) <= 0


def test_a_closed_book_needs_nothing(case):
    calculator, positions, _ = case
    closed = calculator.margins(positions + [(a, c, -quantity) for a, c, quantity in positions])
    assert closed.total == closed.total_with_time_value == 0


def test_accounts_worked_a_few_at_a_time_have_the_same_margins(case, monkeypatch):
    calculator, positions, _ = case
    whole = dict(calculator.margins(positions))
    monkeypatch.setattr(products, "_CELLS_AT_ONCE", 20)
    assert dict(calculator.margins(positions)) == whole


def test_both_readings_are_those_that_the_parameters_can_choose(case, reader):
    calculator, positions, _ = case
    readings = calculator.margins(positions).readings()
    for choice, field in [(True, "with_time_value"), (False, "without_time_value")]:
        given = replace(calculator.parameters, option_time_value=choice)
        margins = MarginCalculator(reader, given).margins(positions)
        assert margins.readings() == readings and not margins.has_two_readings
        assert all(margins[name].margin == getattr(readings[name], field) for name in readings)


def soy_and_maize(**rest):
    options = [
        {"contract": name, "type": kind, "strike": strike, **rest.pop(name, {})}
        for name, kind, strike in [("C", "call", 332), ("P", "put", 328), ("D", "call", 300)]
    ]
    volatility = {"low": "0.18", "mid": "0.20", "high": "0.22"}
    soy = {"contract": "S", "price": 330, "range": 1400, "volatility": volatility}
    soy |= {"options": options, "option_expiry": "2027-11-19", "expiry": "2027-12-21"}
    made = {
        "soy": product(soy, currency="USD", size=100, option_style="matba_rofex"),
        "maize": product({"contract": "M", "range": 900}, currency="USD", size=100),
    }
    currencies = {"USD": {"interest_rate": "0.04", "exchange_rate": 1450}}
    credits = [{"products": ["soy", "maize"], "rate": "0.4"}]
    return parameters(made, currencies=currencies, credits=credits, **rest)


def test_a_maize_future_earns_only_the_credit_of_a_hedged_books_small_delta(reader):
    held = [("a", "C", -1000), ("a", "P", -1000), ("a", "S", 71), ("a", "M", -1)]
    account = MarginCalculator(reader, soy_and_maize()).margins(held)["a"]
    delta = account.products["soy"].net_delta
    assert account.scenario == -836_849_520 - 900 * 1450
    assert account.credit == Fraction(delta) * (1400 + 900) * 1450 * Fraction("0.4") == 408_204


def test_short_strangles_have_two_readings_and_a_bought_option_needs_nothing_in_one(reader):
    held = [("short", "C", -10), ("short", "P", -10), ("long", "C", 10), ("future", "S", 1)]
    margins = MarginCalculator(reader, soy_and_maize()).margins(held)
    short, long = margins["short"].readings, margins["long"].readings
    assert margins["short"].margin == short.without_time_value == Decimal("-9809795.20")
    assert (short.with_time_value, long.with_time_value) == (Decimal("-74761946.35"), 0)
    assert margins["future"].readings is None and margins.has_two_readings


@pytest.mark.parametrize(("premium", "value"), [(41, 11), (29, 0)])
def test_time_value_is_the_premium_past_the_intrinsic_value(reader, premium, value):
    given = soy_and_maize(D={"premium": premium}, option_time_value=True)
    account = MarginCalculator(reader, given).margins([("a", "D", -2)])["a"]
    assert account.option_value == -2 * value * 100 * 1450


def test_an_option_that_cannot_be_valued_has_no_second_figure(reader):
    given = soy_and_maize(D={"risk_array": [0] * 16, "delta": 0})
    margins = MarginCalculator(reader, given).margins([("a", "D", -1), ("a", "C", 1)])
    assert margins["a"].readings.with_time_value is margins.total_with_time_value is None
    with pytest.raises(ValueError, match="D: its time value needs premium"):
        MarginCalculator(reader, replace(given, option_time_value=True))

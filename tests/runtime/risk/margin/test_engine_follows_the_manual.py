from collections import Counter, defaultdict
from decimal import Decimal, localcontext
from fractions import Fraction
from random import Random

import pytest
from tests.runtime.risk.margin.portfolios import (
    parameters,
    product,
    random_parameters,
    random_positions,
    reader_with,
)
from tests.runtime.risk.margin.step_by_step import account_margin

from clearspec.runtime.risk.margin.book import GroupAmount
from clearspec.runtime.risk.margin.calculator import MarginCalculator
from clearspec.runtime.risk.tables.inputs import MarginInputError


def margin_of(reader, given, **held):
    positions = [("x", contract, quantity) for contract, quantity in held.items()]
    return MarginCalculator(reader, given).margins(positions)["x"]


# The larger sizes overflow 64 bits, first in the credits and then in every step.
@pytest.mark.parametrize("most", [3, 80, 10**6, 10**12 - 1])
@pytest.mark.parametrize("seed", range(3))
def test_random_portfolios_match_a_step_by_step_reading_to_the_cent(reader, seed, most):
    random = Random(f"{seed} {most}")
    given = random_parameters(random)
    positions = random_positions(random, given, 25, most)
    margins = MarginCalculator(reader, given).margins(positions)
    held = defaultdict(Counter)
    for account, contract, quantity in positions:
        held[account][contract] += quantity
    assert list(margins) == list(held)
    for name, account in margins.items():
        margin, products = account_margin(given, held[name])
        assert account.margin == margin == margins.by_account()[name]
        assert sum(Fraction(group.total) for group in account.groups) == account.total
        assert products == {
            p.product: {
                **{
                    c: -Fraction(getattr(p, c))
                    for c in ("scenario", "spread", "time", "additional")
                },
                "credit": p.credit,
                "value": p.option_value,
                "results": list(p.scenarios),
                "worst": p.worst_scenario,
                "delta": p.net_delta,
            }
            for p in account.products.values()
        }


FUTURE = "0 0 3330 3330 -3330 -3330 6670 6670 -6670 -6670 10000 10000 -10000 -10000 7000 -7000"
CALL = "460 -610 2640 1730 -1270 -2340 5210 4540 -2540 -3430 8060 7640 -3380 -3990 3130 -1500"


@pytest.mark.parametrize(
    ("held", "loss", "worst"),
    [({"F": 1}, 10000, 13), ({"C": 1}, 3990, 14), ({"F": 1, "C": -1}, 6620, 13)],
)
def test_textbook_risk_arrays_give_the_textbook_scan_risk(reader, held, loss, worst):
    call = {"contract": "C", "risk_array": CALL.split(), "delta": "0.5"}
    month = {"contract": "F", "risk_array": FUTURE.split(), "options": [call]}
    given = parameters({"P": product(month, option_style="matba_rofex")})
    account = margin_of(reader, given, **held)
    assert (account.margin, account.worst.worst_scenario) == (-loss, worst)


@pytest.mark.parametrize(
    ("correlation", "soy", "margin"),
    [(None, -1, 2700), ("0.7501", -1, 2700), ("0.75", -1, 6000), (None, 1, 6000), (None, -3, 7700)],
)
def test_two_corn_against_one_soybean_earn_the_credit_that_cme_prints(
    reader, correlation, soy, margin
):
    products = {
        "corn": product({"contract": "C", "range": 1750}),
        "soy": product({"contract": "S", "range": 2500}),
    }
    credit = {"products": ["corn", "soy"], "ratio": [2, 1], "rate": "0.55"}
    given = parameters(products, credits=[{**credit, "correlation": correlation}])
    assert margin_of(reader, given, C=2, S=soy).margin == -margin
    notes = MarginCalculator(reader, given).caveats()
    assert any("No credit" in note for note in notes) == (correlation == "0.75")


def test_the_farthest_months_cancel_and_the_nearest_pays_the_time_charge(reader):
    months = [
        {"contract": name, "range": 100, "level": level, "time_charge": time}
        for name, level, time in [("A", 1, 1), ("B", 1, 2), ("C", 2, 4)]
    ]
    spreads = [{"levels": [1, 1], "charge": 10}, {"levels": [1, 2], "charge": 30}]
    given = parameters({"P": product(*months, group="Monedas", spreads=spreads)})
    account = margin_of(reader, given, A=10, B=-6, C=4)
    # C's 4 and 2 of A's cancel B's 6, which leaves 8 in A.
    assert (account.scenario, account.spread, account.time) == (-800, -(2 * 10 + 4 * 30), -8)


@pytest.mark.parametrize(("held", "due"), [(100, 0), (-101, 5), (250, 100 * 5 + 50 * 8)])
def test_each_contract_past_a_limit_pays_that_limits_margin(reader, held, due):
    limits = [{"contracts": 100, "margin": 5}, {"contracts": 200, "margin": 8}]
    given = parameters({"P": product({"contract": "F", "range": 1}, limits=limits)})
    assert margin_of(reader, given, F=held).additional == -due


def test_groups_offset_each_other_and_an_account_is_never_above_zero(example):
    positions = [(name, "RFX20022027", 1) for name in "ab"]
    amounts = [
        GroupAmount("a", "PAF", Decimal(4000)),
        GroupAmount("b", "PAF", Decimal(600000)),
        GroupAmount("c", "Entrega", Decimal("-2.01"), "USD"),
    ]
    margins = example.margins(positions, amounts)
    assert margins.by_account() == {"a": -500000, "b": 0, "c": Decimal("-3016.01")}
    assert [group.total for group in margins["b"].groups] == [-504000, 600000]
    assert margins.total == Decimal("-503016.01")
    assert margins["c"].worst is None


def test_a_circular_changes_the_scenarios_from_its_day():
    last = "      - {number: 16, price_move: -200, volatility: mid, weight: 40}\n"
    given = parameters({"P": product({"contract": "F", "range": 100})})
    for day, margin in [("2027-01-15", -120), ("2027-01-16", -100)]:
        reader = reader_with(last, last + last.replace("40}", f"60, from: {day}}}"))
        assert margin_of(reader, given, F=1).margin == margin


def test_what_if_shows_what_a_trade_adds_or_frees(example):
    held = [("a", "RFX20022027", 3), ("b", "RFX20022027", 9)]
    outcome = example.what_if(held, [("a", "rfx20022027", -1), ("new", "RFX20022027", 2)])
    assert {name: o.change() for name, o in outcome.items()} == {"a": 504000, "new": -1008000}


def test_the_callers_decimal_context_changes_nothing(example):
    held = [("a", "SOJ052027 C 340", 123457), ("a", "MAI042027", -99991)]
    expected = example.what_if(held[:1], held[1:])["a"]
    change = expected.change()
    with localcontext(prec=3):
        outcome = example.what_if(held[:1], held[1:])["a"]
        assert (outcome, outcome.change()) == (expected, change)


@pytest.mark.parametrize("quantity", [1.5, 2.0, Decimal("1.5"), "3", 10**12, -(2**63), 10**30])
def test_a_quantity_that_is_no_int_in_range_is_refused_not_cut(example, quantity):
    with pytest.raises(MarginInputError, match="position 2 .* is not an int"):
        example.margins([("a", "DLR012027", 1), ("a", "DLR012027", quantity)])


def test_no_positions_need_no_margin(example):
    assert example.margins([]).total == 0
    assert str(example.margins([("a", "DLR012027", 0)])["a"].margin) == "0.00"

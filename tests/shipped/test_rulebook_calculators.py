"""The generated module of the shipped rulebook, as a user calls it."""

import decimal
import json
from datetime import date, timedelta
from decimal import Decimal
from random import Random

import msgspec
import numpy
import pytest
from tests.support.rulebooks import ROOT

from latam_clearing import argentina_clearing as rules

VECTORS = json.loads((ROOT / "generated/vectors/argentina-clearing.json").read_bytes())["vectors"]
DELIVERY = {"margin_value": 1600, "tonnage_unit": 30, "kilos": 10000, "kilo_unit": 1000}
Z_99 = 2.3263478740408408


def assert_close(got, stated, tolerance):
    if isinstance(got, msgspec.Struct):
        assert list(stated) == list(got.__struct_fields__)
        assert_close(list(msgspec.structs.astuple(got)), list(stated.values()), tolerance)
    elif isinstance(got, list):
        for item, other in zip(got, stated, strict=True):
            assert_close(item, other, tolerance)
    elif isinstance(got, Decimal):
        assert isinstance(stated, str) and abs(got - Decimal(stated)) <= tolerance
    else:
        assert (got.isoformat() if isinstance(got, date) else got) == stated


# Examples are short, so some have series with days missing.
@pytest.mark.filterwarnings("ignore:.*business days are missing")
@pytest.mark.parametrize("vector", VECTORS, ids=lambda v: f"{v['rule']}-{v['name']}")
def test_each_vector_holds_and_its_explanation_ends_in_the_same_values(vector):
    result = getattr(rules, vector["rule"])(on=vector["on"], **vector["inputs"])
    assert_close(result, vector["result"], Decimal(vector["tolerance"]))
    explanation = rules.explain(vector["rule"], on=vector["on"], **vector["inputs"])
    steps = {line.name: line.value for line in explanation.steps}
    wanted = {"result": result} if "result" in steps else msgspec.structs.asdict(result)
    assert {name: steps[name] for name in wanted} == wanted
    assert f"section {vector['section']}" in str(explanation)


def test_every_digit_is_kept_whatever_the_callers_context():
    with decimal.localcontext(prec=3, rounding=decimal.ROUND_UP):
        limit = rules.daily_operating_limit(
            collateral=Decimal("123456789012345678901234567890.12345"), margin=Decimal("0.00001")
        )
        assert str(rules.delivery_margin(**DELIVERY)) == "16000"
        assert rules.parameters.PAF_RATE.on(date(2026, 1, 31)) == Decimal("0.0015")
        assert decimal.getcontext().prec == 3
    assert str(limit) == "123456789012345678901234567890.12344"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"kilos": 0.1}, "float, which is not exact"),
        ({"kilos": True}, "must be a number"),
        ({"kilos": Decimal("NaN")}, "finite"),
        ({"kilos": Decimal("1e999999")}, "over the limit of 40 digits"),
        ({"kilos": "1.234,5"}, "decimal point"),
        ({"kilos": None}, "kilos must be given"),
        ({"kilo_unit": 0}, "kilo_unit must be above 0"),
        ({"delivered_kilos": 11000}, "more than kilos"),
        ({"operation": "PAF"}, "one of ordinary, paf"),
        ({"kilo": 1}, "Did you mean kilos"),
        ({"on": "31/01/2026"}, "must be a date"),
    ],
)
def test_bad_inputs_are_refused_by_name(change, message):
    with pytest.raises(rules.RuleError, match=f"^delivery_margin: .*{message}"):
        rules.delivery_margin(**DELIVERY | change)


SESSION = {"verified_surplus": 0, "pending_movements": 0, "day_margin": -1}


def series(*values, apart=1):
    start = date(2026, 1, 1)
    return [{"day": start + timedelta(n * apart), "value": v} for n, v in enumerate(values)]


@pytest.mark.parametrize(
    ("rule", "given", "message"),
    [
        ("coverage_ratio", {"drp": -1, "released_margin": 0, "verified_balance": 0}, "no ratio"),
        ("coverage_ratio", {"drp": -1, "released_margin": 0, "verified_balance": -5}, "no ratio"),
        ("intraday_margin_call", SESSION | {"category": "D", "loa1": 1}, "needs loa1, loa2"),
        ("concentration_limit", {"deposits": [{"asset": "A", "value": 0}]}, "nothing is deposited"),
        ("spread_charge", {"spreads": series(1, 0, 1)}, "spreads must be above zero"),
        ("collateral_volatilities", {"prices": series(1, 2, 1, apart=40), "decay": "0.9"}, "three"),
    ],
)
def test_inputs_that_have_no_answer_are_refused_in_the_rules_own_words(rule, given, message):
    with pytest.raises(rules.RuleError, match=f"^{rule}: .*{message}"):
        getattr(rules, rule)(**given)


def test_a_row_given_twice_is_refused():
    row = rules.ClientCollateral(client="A", margin=Decimal(1), collateral=Decimal(0))
    with pytest.raises(rules.RuleError, match="items 1 and 2 have the same client"):
        rules.segregation(clients=[row, row], member_surplus=0)


def test_a_stressed_position_without_a_margin_is_not_dropped():
    position = {"account": "B", "units": 1, "price": 1, "shock": -1}
    with pytest.raises(rules.RuleError, match="'B' has rows in one list and none in the other"):
        rules.stress_test(positions=[position], margins=[{"account": "A", "margin": 1}])


def test_the_parts_of_a_waterfall_always_add_up_to_the_loss():
    random = Random(3)
    inputs = rules.RULEBOOK.model.rules["default_waterfall"].inputs
    names = [quantity.name for quantity in inputs if quantity.unit == "ARS"]

    def cents(most):
        return Decimal(random.choice([0, random.randrange(most), random.randrange(most)])) / 100

    for _ in range(200):
        given = {name: cents(10**11) for name in names} | {"loss": cents(8 * 10**11)}
        survivors = [
            {"member": f"M{n}", "amount": cents(10**11)} for n in range(random.randrange(8))
        ]
        origin = random.choice(["own", "client"])
        result = rules.default_waterfall(origin=origin, survivors=survivors, **given)
        given["survivors"] = sum(survivor["amount"] for survivor in survivors)
        given["client_collateral"] *= origin == "client"
        left = given["loss"]
        for step in result.steps:
            assert step.used == min(left, given[step.resource])
            left -= step.used
        assert left == result.uncovered
        assert sum(share.amount for share in result.survivor_losses) == result.steps[7].used


@pytest.fixture(scope="module")
def history():
    """Four years of weekday prices up to 31 March 2026, shuffled, and their returns since a day."""
    random, price, prices = Random(4), 1000.0, {}
    for day in (date(2022, 4, 1) + timedelta(n) for n in range(1461)):
        if day.weekday() < 5:
            price = prices[day] = round(price * (1 + random.gauss(0, 0.02)), 2)

    def returns(since):
        series = numpy.array([value for day, value in prices.items() if day >= since])
        return series[1:] / series[:-1] - 1

    rows = [{"day": day, "value": str(value)} for day, value in prices.items()]
    return random.sample(rows, len(rows)), returns


def ewma(returns, decay):
    weights = (1 - decay) * decay ** numpy.arange(len(returns))[::-1]
    weights[0] = decay ** (len(returns) - 1)
    return (weights @ returns**2) ** 0.5


def test_value_at_risk_over_three_years_matches_numpy(history):
    rows, returns_since = history
    returns = returns_since(date(2023, 3, 31))
    volatilities = [numpy.mean(returns[-30:] ** 2) ** 0.5, ewma(returns, 0.94), returns.std(ddof=1)]
    historical = max(numpy.quantile(returns, 0.99), -numpy.quantile(returns, 0.01))
    both = [historical, Z_99 * max(volatilities)]
    result = rules.value_at_risk(prices=rows, window=30, decay=Decimal("0.94"))
    got = [float(value) for value in msgspec.structs.astuple(result)]
    assert got == pytest.approx([*volatilities, *both, max(both)], rel=1e-10)


def test_the_eligibility_windows_match_numpy(history):
    rows, returns_since = history
    year = returns_since(date(2025, 3, 31))
    averages = [numpy.mean(year[-days:] ** 2) ** 0.5 for days in (22, 44)]
    deviations = [returns_since(day).std(ddof=1) for day in (date(2026, 2, 28), date(2025, 9, 30))]
    result = rules.collateral_volatilities(prices=rows, decay=Decimal("0.97"))
    got = [float(value) for value in msgspec.structs.astuple(result)]
    assert got == pytest.approx([len(year), *averages, ewma(year, 0.97), *deviations], rel=1e-10)

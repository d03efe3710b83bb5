import math
from datetime import timedelta
from itertools import product

import pytest
import QuantLib as ql
from tests.runtime.risk.margin.step_by_step import SCENARIOS

from clearspec.runtime.risk.margin.valuation import black76


def test_values_and_deltas_match_over_a_grid():
    grid = product((True, False), (50, 95, 100, 130, 400), (0.02, 0.3, 2), (1, 30, 900), (0, 0.9))
    for is_call, strike, volatility, days, rate in grid:
        years = days / 365
        payoff = ql.PlainVanillaPayoff(ql.Option.Call if is_call else ql.Option.Put, strike)
        black = ql.BlackCalculator(payoff, 100, volatility * years**0.5, math.exp(-rate * years))
        expected = pytest.approx((black.value(), black.deltaForward()), abs=1e-10)
        assert black76(is_call, 100, strike, volatility, years, rate) == expected


def quantlib_value(option, month, day, price, volatility, rate):
    """Priced from dates, so that the day count and the step to the next day are checked too."""
    today, count = ql.Date.from_date(day), ql.Actual365Fixed()
    kind = ql.Option.Call if option.type == "call" else ql.Option.Put
    instrument = ql.VanillaOption(
        ql.PlainVanillaPayoff(kind, float(option.strike)),
        ql.EuropeanExercise(ql.Date.from_date(month.option_expiry)),
    )
    sigma = float(getattr(month.volatility, volatility))
    process = ql.BlackProcess(
        ql.QuoteHandle(ql.SimpleQuote(price)),
        ql.YieldTermStructureHandle(ql.FlatForward(today, rate, count)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), sigma, count)),
    )
    ql.Settings.instance().evaluationDate = today
    instrument.setPricingEngine(ql.AnalyticEuropeanEngine(process))
    return instrument.NPV(), instrument.delta()


@pytest.mark.parametrize("which", [0, 1])
def test_an_options_sixteen_results_match_to_the_cent(example, which):
    month, today = example.parameters.products["DLR"].months[1], example.parameters.date
    option, tomorrow = month.options[which], today + timedelta(1)
    base, _ = quantlib_value(option, month, today, 1550, "mid", 0.3)
    expected = [
        (quantlib_value(option, month, tomorrow, 1550 + 93 * float(m), v, 0.3)[0] - base) * 1000 * w
        for m, v, w in SCENARIOS
    ]
    result = example.margins([("a", option.contract, 1)])["a"].products["DLR"]
    assert list(map(float, result.scenarios)) == pytest.approx(expected, abs=0.0051)
    _, delta = quantlib_value(option, month, tomorrow, 1550, "mid", 0.3)
    assert float(result.net_delta) == pytest.approx(delta, abs=5.1e-7)


@pytest.mark.parametrize(
    ("is_call", "future", "years", "expected"),
    [(True, 110, 0, (10, 1)), (False, 110, 0, (0, 0)), (False, -5, 1, (105, -1))],
)
def test_at_expiry_or_below_zero_an_option_is_worth_its_exercise(is_call, future, years, expected):
    assert black76(is_call, future, 100, 0.2, years, 0) == expected

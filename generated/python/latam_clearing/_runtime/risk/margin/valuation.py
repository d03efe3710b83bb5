"""What one bought contract gains in each scenario. The only module that uses floats."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from .exact import round_half_up
from .method import Method, Volatility
from .parameters import Month, Option, Parameters, Product


@dataclass(frozen=True)
class ContractRisk:
    """Amounts are in the product's currency, and the delta in its full-size futures."""

    contract: str
    profits: tuple[Fraction, ...]
    delta: Fraction
    option_value: Fraction = Fraction(0)


def black76(
    is_call: bool, future: float, strike: float, volatility: float, years: float, rate: float
) -> tuple[float, float]:
    """The value and the delta of a European option on a future."""
    side = 1.0 if is_call else -1.0
    discount = math.exp(-rate * years)
    deviation = volatility * math.sqrt(years)
    if deviation == 0 or future <= 0:
        gain = side * (future - strike)
        exercised = 0.5 if gain == 0 else float(gain > 0)
        return discount * max(gain, 0.0), discount * side * exercised
    d1 = math.log(future / strike) / deviation + deviation / 2
    n1, n2 = _normal(side * d1), _normal(side * (d1 - deviation))
    return discount * side * (future * n1 - strike * n2), discount * side * n1


def _normal(x: float) -> float:
    return math.erfc(-x / math.sqrt(2)) / 2


def month_risks(
    month: Month, product: Product, parameters: Parameters, method: Method
) -> Iterator[ContractRisk]:
    """The month's future, its minis and its options, from parameters already checked."""
    if month.risk_array is not None:
        profits = tuple(map(Fraction, month.risk_array))
    else:
        profits = tuple(
            _given(month.range) * Fraction(scenario.price_move) * Fraction(scenario.weight)
            for scenario in method.scenarios
        )
    yield ContractRisk(month.contract, profits, Fraction(1))
    for mini in month.minis:
        part = Fraction(mini.size) / Fraction(product.size)
        yield ContractRisk(mini.contract, tuple(profit * part for profit in profits), part)
    for option in month.options:
        size = Fraction(option.size or product.size)
        if option.risk_array is not None:
            gains, delta = tuple(map(Fraction, option.risk_array)), _given(option.delta)
        else:
            gains, delta = _revalue(option, month, product, parameters, method)
        counted = method.counts_option_value[product.option_style or ""]
        value = _given(option.premium) * size if counted else Fraction(0)
        yield ContractRisk(option.contract, gains, delta * size / Fraction(product.size), value)


def _revalue(
    option: Option, month: Month, product: Product, parameters: Parameters, method: Method
) -> tuple[tuple[Fraction, ...], Fraction]:
    """Each scenario's value at the horizon less today's value, and the delta at the horizon."""
    expiry = option.expiry or month.option_expiry
    volatilities = option.volatility or month.volatility
    assert expiry and volatilities
    price, strike = float(_given(month.price)), float(_given(option.strike))
    price_range = float(_given(month.range) / Fraction(product.size))
    rate = float(_given(parameters.currency(product.currency).interest_rate))

    def value(move: Decimal, volatility: Volatility, days_on: int) -> tuple[float, float]:
        years = max((expiry - parameters.date).days - days_on, 0) / method.days_per_year
        future = price + float(move) * price_range
        sigma = float(getattr(volatilities, volatility))
        return black76(option.type == "call", future, strike, sigma, years, rate)

    today, _ = value(Decimal(0), method.base_volatility, 0)
    _, delta = value(Decimal(0), method.base_volatility, method.horizon_days)
    size, steps = float(option.size or product.size), 10**method.option_decimals
    profits = []
    for scenario in method.scenarios:
        then, _ = value(scenario.price_move, scenario.volatility, method.horizon_days)
        profit = (then - today) * size * float(scenario.weight)
        profits.append(Fraction(round_half_up(Fraction(profit) * steps), steps))
    return tuple(profits), Fraction(delta)


def _given(value: Decimal | None) -> Fraction:
    assert value is not None
    return Fraction(value)

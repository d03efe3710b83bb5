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
    has_two_readings: bool = False
    """Whether it is an option whose time value may count."""
    time_value: Fraction | None = Fraction(0)
    """None if the parameters do not give enough to tell."""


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


def scan_range(month: Month, product: Product) -> Fraction:
    """What one future can lose: its range or, if it has none, the worst of its risk array."""
    stated = month.range if month.risk_array else product.range_of(month)
    return (
        max(map(abs, map(Fraction, month.risk_array or ()))) if stated is None else Fraction(stated)
    )


def month_risks(
    month: Month, product: Product, parameters: Parameters, method: Method
) -> Iterator[ContractRisk]:
    """The month's future, its minis and its options, from parameters already checked."""
    if month.risk_array is not None:
        profits = tuple(map(Fraction, month.risk_array))
    else:
        profits = tuple(
            scan_range(month, product) * Fraction(scenario.price_move) * Fraction(scenario.weight)
            for scenario in method.scenarios
        )
    yield ContractRisk(month.contract, profits, Fraction(1))
    for mini in month.minis:
        part = Fraction(mini.size) / Fraction(product.size)
        yield ContractRisk(mini.contract, tuple(profit * part for profit in profits), part)
    for option in month.options:
        size = Fraction(option.size or product.size)
        premium = None if option.premium is None else Fraction(option.premium)
        if option.risk_array is not None:
            gains, delta = tuple(map(Fraction, option.risk_array)), _given(option.delta)
        else:
            gains, delta, modelled = _revalue(option, month, product, parameters, method)
            premium = modelled if premium is None else premium
        counted = method.counts_option_value[product.option_style or ""]
        value = _given(option.premium) * size if counted else Fraction(0)
        is_open = not counted and product.option_style in method.time_value_styles
        time_value = _time_value(option, month, premium, size, method) if is_open else Fraction(0)
        delta *= size / Fraction(product.size)
        yield ContractRisk(option.contract, gains, delta, value, is_open, time_value)


def _time_value(
    option: Option, month: Month, premium: Fraction | None, size: Fraction, method: Method
) -> Fraction | None:
    if premium is None or option.type is None or option.strike is None or month.price is None:
        return None
    gain = (Fraction(month.price) - Fraction(option.strike)) * (1 if option.type == "call" else -1)
    # Discounting can leave a European option's value below what its exercise would give.
    return _rounded(max(premium - max(gain, Fraction(0)), Fraction(0)) * size, method)


def _rounded(amount: Fraction, method: Method) -> Fraction:
    steps: int = 10**method.option_decimals
    return Fraction(round_half_up(amount * steps), steps)


def _revalue(
    option: Option, month: Month, product: Product, parameters: Parameters, method: Method
) -> tuple[tuple[Fraction, ...], Fraction, Fraction]:
    """Each scenario's result and the delta, both at the horizon, and one unit's value today."""
    expiry = option.expiry or month.option_expiry
    volatilities = option.volatility or month.volatility
    assert expiry and volatilities
    price, strike = float(_given(month.price)), float(_given(option.strike))
    price_range = float(_given(product.range_of(month)) / Fraction(product.size))
    rate = float(_given(parameters.currency(product.currency).interest_rate))

    def value(move: Decimal, volatility: Volatility, days_on: int) -> tuple[float, float]:
        years = max((expiry - parameters.date).days - days_on, 0) / method.days_per_year
        future = price + float(move) * price_range
        sigma = float(getattr(volatilities, volatility))
        return black76(option.type == "call", future, strike, sigma, years, rate)

    today, _ = value(Decimal(0), method.base_volatility, 0)
    _, delta = value(Decimal(0), method.base_volatility, method.horizon_days)
    size = float(option.size or product.size)
    profits = []
    for scenario in method.scenarios:
        then, _ = value(scenario.price_move, scenario.volatility, method.horizon_days)
        profit = (then - today) * size * float(scenario.weight)
        profits.append(_rounded(Fraction(profit), method))
    return tuple(profits), Fraction(delta), Fraction(today)


def _given(value: Decimal | None) -> Fraction:
    assert value is not None
    return Fraction(value)

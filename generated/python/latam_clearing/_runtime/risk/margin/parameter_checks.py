"""Refuses parameters that are missing, impossible, or at odds with the rulebook."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from decimal import Decimal
from itertools import combinations, pairwise

from ...text import did_you_mean
from ..tables.inputs import Problems, contract_key, quoted
from .method import Component, Method
from .parameters import Credit, Limit, Month, Option, Parameters, Product, Volatilities

MAX_MONTHS = 120
MAX_DECIMALS = 20
_LARGEST = 10**15
# A yearly 500% is past any market, so a larger figure is a percentage typed as a fraction.
_LARGEST_YEARLY = 5


def check_parameters(parameters: Parameters, method: Method, origin: str) -> None:
    """Raise MarginInputError with every fault found, each under its product and contract."""
    problems = Problems()
    for place, fault in _faults(parameters, method):
        problems.add(f"{origin}: {place}", fault)
    problems.raise_any()


def _faults(parameters: Parameters, method: Method) -> Iterator[tuple[str, str]]:
    for code, currency in parameters.currencies.items():
        faults = [
            *_amount("exchange_rate", currency.exchange_rate, positive=True),
            *_number("interest_rate", currency.interest_rate, least=-1, most=_LARGEST_YEARLY),
        ]
        if not faults and code == method.currency and currency.exchange_rate not in (None, 1):
            faults.append("is the margin currency, so it takes no exchange_rate")
        yield from ((f"currency {code}", fault) for fault in faults)
    if parameters.option_time_value and not method.time_value_styles:
        yield "option_time_value", "the rulebook has no option style for which it is open"
    for name, product in parameters.products.items():
        place = f"product {name}"
        yield from ((place, fault) for fault in _product(product, parameters, method))
        for month in product.months:
            for fault in _month(month, product, parameters, method):
                yield f"{place} > {month.contract}", fault
            for option in month.options:
                for fault in _option(option, month, product, parameters, method):
                    yield f"{place} > {option.contract}", fault
    for key, times in Counter(map(contract_key, parameters.contracts())).items():
        if not key:
            yield "products", "a contract has no name"
        elif times > 1:
            yield f"contract {key.upper()}", f"is listed {times} times"
    for number, credit in enumerate(parameters.credits, 1):
        yield from ((f"credit {number}", fault) for fault in _credit(credit, parameters, method))


def number_fault(value: Decimal) -> str | None:
    """Why a number is past what the engine takes, if it is."""
    exponent = value.as_tuple().exponent
    if isinstance(exponent, int) and exponent >= -MAX_DECIMALS and value.copy_abs() < _LARGEST:
        return None
    return f"must be a number below 10^15 with at most {MAX_DECIMALS} decimals"


def _number(
    key: str,
    value: Decimal | int | None,
    *,
    needed: bool = False,
    positive: bool = False,
    least: int = 0,
    most: int = _LARGEST,
) -> Iterator[str]:
    if value is None:
        if needed:
            yield f"{key} is missing"
    elif isinstance(value, float):
        yield f"{key} is a float; give a Decimal"
    elif fault := number_fault(Decimal(value)):
        yield f"{key} {fault}"
    elif positive and value <= 0:
        yield f"{key} is {value}, and must be above 0"
    elif value < least:
        yield f"{key} is {value}, and must not be below {least}"
    elif value > most:
        yield f"{key} is {value}, and must not be above {most}. Write 55% as 0.55."


def _amount(key: str, value: Decimal | None, **bounds: bool) -> Iterator[str]:
    """Ninety thousand typed as 90.000 is valid TOML, and a thousand times too small."""
    faults = list(_number(key, value, **bounds))
    if not faults and re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", str(value)):
        whole = str(value).replace(".", "")
        faults.append(
            f"{key} is {value}, whose point may separate thousands. Write {whole} or {value}0."
        )
    yield from faults


def _one_of(key: str, value: str, choices: Collection[str]) -> Iterator[str]:
    if value not in choices:
        hint = did_you_mean(value, choices) or f"It is one of: {', '.join(choices)}."
        yield f"{key} {quoted(value)} is unknown. {hint}"


def _product(product: Product, parameters: Parameters, method: Method) -> Iterator[str]:
    scanned = [name for name, parts in method.groups.items() if Component.SCENARIO in parts]
    yield from _one_of("group", product.group, scanned)
    yield from _amount("size", product.size, positive=True)
    rates = parameters.currency(product.currency)
    if product.currency != method.currency and rates.exchange_rate is None:
        yield f"currencies.{product.currency}.exchange_rate is missing"
    options = [option for month in product.months for option in month.options]
    if product.option_style is not None:
        yield from _one_of("option_style", product.option_style, method.counts_option_value)
    elif options:
        yield f"option_style is missing. It is one of: {', '.join(method.counts_option_value)}."
    if rates.interest_rate is None and any(option.risk_array is None for option in options):
        yield f"currencies.{product.currency}.interest_rate is missing, and its options need it"
    if not product.months:
        yield "has no months. List them here, or give them with --prices."
        return
    if len(product.months) > MAX_MONTHS:
        yield f"has {len(product.months)} months, and takes from 1 to {MAX_MONTHS}"
        return
    for expiry, times in Counter(month.expiry for month in product.months).items():
        if times > 1:
            yield f"{times} months expire on {expiry}; list a future of another size under minis"
    if Component.SPREAD in method.groups.get(product.group, ()):
        yield from _spreads(product)


def _spreads(product: Product) -> Iterator[str]:
    given = Counter((min(spread.levels), max(spread.levels)) for spread in product.spreads)
    months_in = Counter(month.level for month in product.months)
    needed = [(level, level) for level, count in months_in.items() if count > 1]
    for pair in [*needed, *combinations(sorted(months_in), 2)]:
        if pair not in given:
            yield f"spreads has no charge for levels {list(pair)}"
    for pair, times in given.items():
        if times > 1:
            yield f"spreads has {times} charges for levels {list(pair)}"
    for spread in product.spreads:
        yield from _amount(f"the charge for levels {list(spread.levels)}", spread.charge)


def _month(month: Month, product: Product, parameters: Parameters, method: Method) -> Iterator[str]:
    if month.expiry < parameters.date:
        yield f"expired on {month.expiry}, before the file's date"
    valued = any(option.risk_array is None for option in month.options)
    yield from _amount("price", month.price, needed=valued, positive=True)
    yield from _amount("range", product.range_of(month), needed=valued or month.risk_array is None)
    yield from _risk_array(month.risk_array, method)
    yield from _volatilities(month.volatility)
    yield from _number("open_interest", month.open_interest)
    for mini in month.minis:
        yield from _number(f"the size of {mini.contract}", mini.size, positive=True)
    if product.group in method.groups:
        timed = Component.TIME in method.groups[product.group]
        yield from _amount("time_charge", month.time_charge, needed=timed)
        if month.time_charge is not None and not timed:
            yield f"has a time_charge, which the group {product.group} does not pay"
    yield from _limits(product.limits_of(month), month)


def _limits(limits: tuple[Limit, ...], month: Month) -> Iterator[str]:
    faults: list[str] = []
    for limit in limits:
        faults += _amount("a limit's margin", limit.margin)
        faults += _amount("a limit's contracts", limit.contracts)
        faults += _number("share_of_open_interest", limit.share_of_open_interest, most=1)
        if (limit.contracts is None) == (limit.share_of_open_interest is None):
            faults.append("a limit takes either contracts or share_of_open_interest")
        elif limit.contracts is None and month.open_interest is None:
            faults.append("open_interest is missing, and a limit is a share of it")
    if not faults and any(a.deltas(month) >= b.deltas(month) for a, b in pairwise(limits)):
        faults.append("each limit must be above the one before it")
    yield from faults


def _option(
    option: Option, month: Month, product: Product, parameters: Parameters, method: Method
) -> Iterator[str]:
    counted = method.counts_option_value.get(product.option_style or "", False)
    yield from _amount("premium", option.premium, needed=counted)
    yield from _amount("size", option.size, positive=True)
    if option.risk_array is not None:
        yield from _risk_array(option.risk_array, method)
        yield from _number("delta", option.delta, needed=True, least=-1, most=1)
        yield from _amount("strike", option.strike, positive=True)
        timed = parameters.option_time_value and product.option_style in method.time_value_styles
        if timed and None in (option.premium, option.type, option.strike, month.price):
            yield "its time value needs premium, type and strike, and its month's price"
        return
    if option.delta is not None:
        yield "delta goes with a risk_array; without one it is computed"
    if option.type is None:
        yield "type is missing. It is call or put."
    yield from _amount("strike", option.strike, needed=True, positive=True)
    yield from _volatilities(option.volatility)
    if option.volatility is None and month.volatility is None:
        yield "volatility is missing, here and on its month"
    expiry = option.expiry or month.option_expiry
    if expiry is None:
        yield "expiry is missing, and its month has no option_expiry"
    elif not parameters.date <= expiry <= month.expiry:
        yield f"expires on {expiry}, which is not between the file's date and its future's expiry"


def _volatilities(given: Volatilities | None) -> Iterator[str]:
    if given is None:
        return
    faults = [
        fault
        for value in (given.low, given.mid, given.high)
        for fault in _number("a volatility", value, most=_LARGEST_YEARLY)
    ]
    if not faults and not given.low <= given.mid <= given.high:
        faults.append("the volatilities must rise from low to mid to high")
    yield from faults[:1]


def _risk_array(values: tuple[Decimal, ...] | None, method: Method) -> Iterator[str]:
    if values is None:
        return
    if len(values) != len(method.scenarios):
        yield f"risk_array has {len(values)} values for {len(method.scenarios)} scenarios"
    for value in values:
        yield from _number("a value of risk_array", value, least=-_LARGEST)


def _credit(credit: Credit, parameters: Parameters, method: Method) -> Iterator[str]:
    for name in credit.products:
        yield from _one_of("product", name, parameters.products)
        group = parameters.products[name].group if name in parameters.products else ""
        if group in method.groups and Component.CREDIT not in method.groups[group]:
            yield f"the group {group} of {name} earns no credits"
    if credit.products[0] == credit.products[1]:
        yield "names one product twice"
    yield from _number("rate", credit.rate, most=1)
    yield from _number("correlation", credit.correlation, least=-1, most=1)
    for deltas in credit.ratio:
        yield from _number("ratio", deltas, positive=True)

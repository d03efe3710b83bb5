"""Points out parameters that can be computed with, and can hardly be right."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from ..tables.inputs import some
from .method import Method
from .parameters import Month, Option, Parameters, Product
from .valuation import scan_range

# These bounds are wide of any market's figures, and near enough to catch a slip of a hundred.
_LEAST_RANGE = Fraction(1, 200)
_LEAST_CHARGE = Fraction(1, 100)
_LEAST_VOLATILITY = Decimal("0.01")
_LEAST_EXCHANGE_RATE = Decimal("0.01")
_MOST_INTEREST = 2
_FAR = 10

_TURNED = "A risk array holds a bought contract's profits; turn the signs of one that holds losses"


def doubts(parameters: Parameters, method: Method) -> list[str]:
    """For checked parameters, a sentence for each kind of doubt, with the first few places."""
    places: dict[str, list[str]] = {}
    for place, doubt in _doubts(parameters, method):
        places.setdefault(doubt, []).append(place)
    return [f"Check {some(names)}: {doubt}." for doubt, names in places.items()]


def _doubts(parameters: Parameters, method: Method) -> Iterator[tuple[str, str]]:
    for code, currency in parameters.currencies.items():
        rate = currency.exchange_rate
        if rate and code != method.currency and (rate == 1 or rate < _LEAST_EXCHANGE_RATE):
            yield code, f"the exchange rate is {rate}, and is the price of one in {method.currency}"
        if (currency.interest_rate or 0) > _MOST_INTEREST:
            yield code, f"the interest rate is above {_MOST_INTEREST:.0%}. Write 4% as 0.04"
    for name, product in parameters.products.items():
        ranges = [scan_range(month, product) for month in product.months]
        for spread in product.spreads:
            if Fraction(spread.charge) < min(ranges) * _LEAST_CHARGE:
                yield name, "a spread charge is under 1% of the range. It is for a whole contract"
        highest = max(month.price or 0 for month in product.months)
        for month in product.months:
            if month.price and month.price * _FAR < highest:
                yield month.contract, "the price is under a tenth of another month's"
            yield from ((month.contract, d) for d in _month(month, product, max(ranges), method))
            for option in month.options:
                yield from ((option.contract, d) for d in _option(option, month, method))


def _month(month: Month, product: Product, widest: Fraction, method: Method) -> Iterator[str]:
    scanned = scan_range(month, product)
    worth = Fraction(month.price or 0) * Fraction(product.size)
    if not scanned:
        yield "the range is zero, so a future needs no margin"
    elif scanned < worth * _LEAST_RANGE:
        yield (
            f"the range is under {float(_LEAST_RANGE):.1%} of the contract's value. "
            "It is for a whole contract: the range of one unit times the size"
        )
    elif scanned > worth > 0:
        yield "the range is more than the contract's value, which is the price times the size"
    elif scanned * _FAR < widest:
        yield "the range is under a tenth of another month's"
    if Fraction(month.time_charge or 0) > scanned > 0:
        yield "the time charge is more than the range"
    if month.risk_array and _slope(month.risk_array, method) < 0:
        yield f"a bought future loses as the price rises. {_TURNED}"
    if month.volatility and month.volatility.mid < _LEAST_VOLATILITY:
        yield "the volatility is under 1%. Write 20% as 0.20"


def _option(option: Option, month: Month, method: Method) -> Iterator[str]:
    delta = option.delta or 0
    if option.risk_array and _slope(option.risk_array, method) * Fraction(delta) < 0:
        yield f"the risk array runs against the delta. {_TURNED}"
    if option.type and delta and (delta > 0) != (option.type == "call"):
        yield "a call's delta is positive, and a put's negative"
    if option.volatility and option.volatility.mid < _LEAST_VOLATILITY:
        yield "the volatility is under 1%. Write 20% as 0.20"
    if option.premium == 0:
        yield "the premium is zero, as lists show for a series without trades, so it has no value"
    if option.strike and month.price:
        if max(option.strike, month.price) > min(option.strike, month.price) * _FAR:
            yield "the strike and the future's price are over ten times apart"
        if (option.premium or 0) > max(option.strike, month.price):
            yield "the premium is above the price and the strike. It is for one unit"


def _slope(profits: Sequence[Decimal], method: Method) -> Fraction:
    """Positive if the contract gains as the price rises."""
    pairs = zip(profits, method.scenarios, strict=True)
    return sum((Fraction(gain) * Fraction(s.price_move) for gain, s in pairs), Fraction(0))

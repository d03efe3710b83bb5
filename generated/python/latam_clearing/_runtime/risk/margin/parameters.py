"""The risk parameters that a clearing house publishes, in the shape of the parameter file."""

import datetime
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Literal

import msgspec

FORMAT = 1


class _Table(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A misspelt key is refused: ignored, it would lower a margin unseen."""


class Currency(_Table, frozen=True, kw_only=True):
    """``exchange_rate`` is the price of one unit in the margin currency."""

    exchange_rate: Decimal | None = None
    interest_rate: Decimal | None = None


class Volatilities(_Table, frozen=True, kw_only=True):
    """Yearly, as fractions."""

    low: Decimal
    mid: Decimal
    high: Decimal


class Option(_Table, frozen=True, kw_only=True):
    """An option on a month's future: the terms to value it, or a ready risk array and delta."""

    contract: str
    type: Literal["call", "put"] | None = None
    strike: Decimal | None = None
    expiry: datetime.date | None = None
    volatility: Volatilities | None = None
    premium: Decimal | None = None
    size: Decimal | None = None
    risk_array: tuple[Decimal, ...] | None = None
    delta: Decimal | None = None


class Mini(_Table, frozen=True, kw_only=True):
    """A future of another size on the same underlying and month."""

    contract: str
    size: Decimal


class Limit(_Table, frozen=True, kw_only=True):
    """Each delta past the limit, up to the next one, pays ``margin``."""

    margin: Decimal
    contracts: Decimal | None = None
    share_of_open_interest: Decimal | None = None

    def deltas(self, month: "Month") -> Fraction:
        if self.share_of_open_interest is None:
            return Fraction(self.contracts or 0)
        return Fraction(self.share_of_open_interest) * (month.open_interest or 0)


class Month(_Table, frozen=True, kw_only=True):
    """One expiry of a product. Amounts are for one contract, in the product's currency."""

    contract: str
    expiry: datetime.date
    price: Decimal | None = None
    range: Decimal | None = None
    risk_array: tuple[Decimal, ...] | None = None
    level: int = 1
    time_charge: Decimal | None = None
    open_interest: int | None = None
    limits: tuple[Limit, ...] | None = None
    option_expiry: datetime.date | None = None
    volatility: Volatilities | None = None
    minis: tuple[Mini, ...] = ()
    options: tuple[Option, ...] = ()

    def contracts(self) -> Iterator[str]:
        yield self.contract
        yield from (mini.contract for mini in self.minis)
        yield from (option.contract for option in self.options)


class Spread(_Table, frozen=True, kw_only=True):
    """The charge for one bought delta against one sold, within a level or between two."""

    levels: tuple[int, int]
    charge: Decimal


class Product(_Table, frozen=True, kw_only=True):
    """The contracts on one underlying. ``spreads`` are in order of priority."""

    group: str
    currency: str
    size: Decimal
    months: tuple[Month, ...] = ()
    range: Decimal | None = None
    option_style: str | None = None
    spreads: tuple[Spread, ...] = ()
    limits: tuple[Limit, ...] = ()

    def range_of(self, month: Month) -> Decimal | None:
        return self.range if month.range is None else month.range

    def limits_of(self, month: Month) -> tuple[Limit, ...]:
        return self.limits if month.limits is None else month.limits


class Credit(_Table, frozen=True, kw_only=True):
    """Opposite positions in two products, ``ratio`` deltas of each, earn ``rate`` back."""

    products: tuple[str, str]
    rate: Decimal
    ratio: tuple[int, int] = (1, 1)
    correlation: Decimal | None = None


class Parameters(_Table, frozen=True, kw_only=True):
    """One day's parameters. ``credits`` are in order of priority."""

    date: datetime.date
    products: dict[str, Product]
    format: int = FORMAT
    source: str = ""
    illustrative: bool = False
    option_time_value: bool | None = None
    """Whether it counts, in the styles for which the rulebook leaves that open."""
    currencies: dict[str, Currency] = {}
    credits: tuple[Credit, ...] = ()

    def currency(self, code: str) -> Currency:
        return self.currencies.get(code, Currency())

    def contracts(self) -> Iterator[str]:
        for product in self.products.values():
            for month in product.months:
                yield from month.contracts()

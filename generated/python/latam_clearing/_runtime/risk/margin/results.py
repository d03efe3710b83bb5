"""Margins as Decimals in the margin currency: negative if required, positive if in favour."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

import numpy as np

from .exact import EXACT, Integers, add_at, as_decimal, round_half_up, with_room
from .method import Component, Method
from .products import UNVALUED, ProductColumns


@dataclass(frozen=True)
class Components:
    """The parts of a margin, signed so that they add up to ``total``."""

    scenario: Decimal
    spread: Decimal
    time: Decimal
    credit: Decimal
    additional: Decimal
    option_value: Decimal
    given: Decimal
    total: Decimal


@dataclass(frozen=True)
class ProductMargin(Components):
    """The contracts on one underlying. ``worst_scenario`` counts from 1."""

    product: str
    net_delta: Decimal
    worst_scenario: int
    _profits: tuple[int, ...] = field(repr=False)
    _profit_unit: Fraction = field(repr=False)
    _decimals: int = field(repr=False)

    @cached_property
    def scenarios(self) -> tuple[Decimal, ...]:
        """The result in each scenario."""
        units = (round_half_up(profit * self._profit_unit) for profit in self._profits)
        return tuple(as_decimal(amount, self._decimals) for amount in units)


@dataclass(frozen=True)
class GroupMargin(Components):
    """A scenario group, whose total may be positive."""

    group: str
    products: tuple[ProductMargin, ...]


@dataclass(frozen=True)
class Readings:
    """A margin each way, where the rulebook does not settle whether options' time value counts."""

    without_time_value: Decimal
    with_time_value: Decimal | None
    """None if an option has a ready risk array, and lacks what would give its time value."""


@dataclass(frozen=True)
class AccountMargin(Components):
    """A netting account. ``margin`` is its total, or zero if that is positive."""

    account: str
    margin: Decimal
    groups: tuple[GroupMargin, ...]
    readings: Readings | None = None
    """Given if it holds options whose time value may count."""

    @property
    def products(self) -> dict[str, ProductMargin]:
        return {product.product: product for group in self.groups for product in group.products}

    @property
    def worst(self) -> ProductMargin | None:
        """Each product has its own worst scenario. This is the one that loses most in it."""
        return min(self.products.values(), key=lambda product: product.scenario, default=None)


class Margins(Mapping[str, AccountMargin]):
    """Every account's margin, by name. All are computed; each becomes Decimals when it is read."""

    def __init__(
        self,
        method: Method,
        numbers: dict[str, int],
        products: Sequence[ProductColumns],
        given: Mapping[int, Mapping[str, int]],
        totals: Mapping[Component, Integers],
        counts_time_value: bool | None = None,
    ) -> None:
        self._counts_time_value = counts_time_value
        self._method, self._numbers = method, numbers
        self._products = sorted(products, key=lambda product: product.name)
        self._given, self._totals = given, totals
        parts = [with_room(column, len(totals)) for column in totals.values()]
        self._sums: Integers = np.sum(parts, axis=0)
        self._margins: Integers = np.minimum(self._sums, 0)
        self._zero = as_decimal(0, method.money_decimals)
        self._zeros = {part.value: self._zero for part in Component}

    def __len__(self) -> int:
        return len(self._numbers)

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __contains__(self, account: object) -> bool:
        return account in self._numbers

    def __getitem__(self, account: str) -> AccountMargin:
        number = self._numbers[account]
        sums: dict[str, Counter[Component]] = {}
        held: dict[str, list[ProductMargin]] = {}
        starts, holdings = self._holdings
        for which, column in holdings[starts[number] : starts[number + 1]].tolist():
            product = self._products[which]
            units = {part: amounts.item(column) for part, amounts in product.amounts.items()}
            sums.setdefault(product.group, Counter()).update(units)
            held.setdefault(product.group, []).append(self._product(product, column, units))
        for group, amount in self._given.get(number, {}).items():
            sums.setdefault(group, Counter())[Component.GIVEN] = amount
        groups = tuple(
            GroupMargin(**self._parts(sums[name]), group=name, products=tuple(held.get(name, ())))
            for name in self._method.groups
            if name in sums
        )
        return AccountMargin(
            **self._parts({part: column.item(number) for part, column in self._totals.items()}),
            account=account,
            margin=self._money(self._margins.item(number)),
            groups=groups,
            readings=self._readings(number),
        )

    def or_nothing(self, account: str) -> AccountMargin:
        """The account's margin, or all zeros if it holds nothing."""
        if account in self:
            return self[account]
        return AccountMargin(
            **self._parts({}), account=account, margin=self._zero, groups=(), readings=None
        )

    @property
    def total(self) -> Decimal:
        """The sum of the accounts' margins. One account's surplus does not cover another."""
        return self._money(sum(self._margins.tolist()))

    def by_account(self) -> dict[str, Decimal]:
        """Each account's margin alone, which is much quicker than reading its detail."""
        return dict(zip(self._numbers, map(self._money, self._margins.tolist()), strict=True))

    def readings(self) -> dict[str, Readings]:
        """For each account that holds options whose time value may count."""
        found = ((name, self._readings(number)) for name, number in self._numbers.items())
        return {name: readings for name, readings in found if readings}

    @cached_property
    def has_two_readings(self) -> bool:
        """Whether some account holds such options, and the parameters have not chosen."""
        return self._counts_time_value is None and bool(self._time_values[0].any())

    @property
    def total_with_time_value(self) -> Decimal | None:
        """None if some account's is not known."""
        options, _, counted = self._time_values
        return None if (options == UNVALUED).any() else self._money(sum(counted.tolist()))

    def components_in_use(self) -> list[Component]:
        """Those that are not zero for every account."""
        in_products = {
            part for p in self._products for part, amounts in p.amounts.items() if amounts.any()
        }
        in_use = {Component.SCENARIO, *in_products, *([Component.GIVEN] if self._given else [])}
        return [part for part in Component if part in in_use]

    def _readings(self, number: int) -> Readings | None:
        options, without, counted = (column.item(number) for column in self._time_values)
        if not options:
            return None
        return Readings(self._money(without), None if options == UNVALUED else self._money(counted))

    @cached_property
    def _time_values(self) -> tuple[Integers, Integers, Integers]:
        """What is known of each account's options, and its margin without and with time value."""
        options = np.zeros(len(self), np.int8)
        values: Integers = np.zeros(len(self), np.int64)
        for product in self._products:
            options[product.holders] = np.maximum(options[product.holders], product.options)
            values = add_at(values, product.holders, product.time_value)
        if self._counts_time_value:
            return options, np.minimum(self._sums - values, 0), self._margins
        return options, self._margins, np.minimum(self._sums + values, 0)

    @cached_property
    def _holdings(self) -> tuple[list[int], Integers]:
        """Pairs of product and column, sorted by account, and where each account's pairs start."""
        blocks = [np.empty((3, 0), np.intp)]
        for which, product in enumerate(self._products):
            count = len(product.holders)
            blocks.append(np.stack([product.holders, np.full(count, which), np.arange(count)]))
        table = np.concatenate(blocks, axis=1)
        table = table[:, table[0].argsort(kind="stable")]
        return np.searchsorted(table[0], np.arange(len(self) + 1)).tolist(), table[1:].T

    def _product(
        self, product: ProductColumns, column: int, units: Mapping[Component, int]
    ) -> ProductMargin:
        return ProductMargin(
            **self._parts(units),
            product=product.name,
            net_delta=as_decimal(product.net_delta.item(column), self._method.delta_decimals),
            worst_scenario=product.worst.item(column) + 1,
            _profits=tuple(product.profits[:, column].tolist()),
            _profit_unit=product.profit_unit,
            _decimals=self._method.money_decimals,
        )

    def _parts(self, units: Mapping[Component, int]) -> dict[str, Decimal]:
        parts = self._zeros.copy()
        for part, amount in units.items():
            parts[part] = self._money(amount)
        parts["total"] = self._money(sum(units.values()))
        return parts

    def _money(self, units: int) -> Decimal:
        return as_decimal(units, self._method.money_decimals) if units else self._zero


@dataclass(frozen=True)
class WhatIf:
    """An account without some trades and with them."""

    before: AccountMargin
    after: AccountMargin

    def change(self, part: str = "margin") -> Decimal:
        """Of the margin or of a component. Negative if the trades call for more."""
        return EXACT.subtract(getattr(self.after, part), getattr(self.before, part))

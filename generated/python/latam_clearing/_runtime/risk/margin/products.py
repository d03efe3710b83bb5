"""One product's margin, before credits, for all the accounts that hold it at once."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from . import charges
from .exact import (
    Indexes,
    Integers,
    in_common_unit,
    integers,
    largest,
    priced,
    round_half_up,
    scaled,
    with_room,
)
from .method import Component, Method
from .parameters import Parameters, Product
from .valuation import ContractRisk, month_risks

NO_OPTIONS, VALUED, UNVALUED = range(3)
"""What a holder's options allow to be said of their time value. The highest prevails."""

# Deltas by month are worked for some holders at a time, so that memory does not grow with both.
_CELLS_AT_ONCE = 2**21

Rows = Indexes | slice
ALL = slice(None)


@dataclass(frozen=True)
class ProductColumns:
    """A column for each holder. Amounts are signed, in the smallest unit of the margin currency."""

    name: str
    group: str
    holders: Indexes
    profits: Integers
    profit_unit: Fraction
    worst: Indexes
    net_delta: Integers
    amounts: dict[Component, Integers]
    range_of_delta: Integers
    """What the net delta would lose as futures. It is zero unless the product can earn a credit."""
    time_value: Integers
    options: Integers
    """``NO_OPTIONS``, ``VALUED`` or ``UNVALUED``."""


class ProductModel:
    """A product's contracts as whole numbers, in the order of ``Parameters.contracts``."""

    def __init__(self, name: str, parameters: Parameters, method: Method) -> None:
        self._name, self._method = name, method
        self._product: Product = parameters.products[name]
        self._months = sorted(self._product.months, key=lambda month: month.expiry)
        self._to_money = money_factor(self._product.currency, parameters, method)
        self._one_delta: int = 10**method.delta_decimals
        risks: list[ContractRisk] = []
        month_of: list[int] = []
        for month in self._product.months:
            risks += month_risks(month, self._product, parameters, method)
            month_of += [self._months.index(month)] * (len(risks) - len(month_of))
        self._month_of = np.array(month_of, np.intp)
        profits, self._profit_unit = in_common_unit([p for risk in risks for p in risk.profits])
        self._profits = integers(profits).reshape(len(risks), -1).T.copy()
        values, self._value_unit = in_common_unit([risk.option_value for risk in risks])
        self._values = integers(values)
        self._deltas = integers([round_half_up(risk.delta * self._one_delta) for risk in risks])
        values, self._time_unit = in_common_unit([r.time_value or Fraction(0) for r in risks])
        self._time_values = integers(values)
        self._options = np.array([_option_state(risk) for risk in risks], np.int8)
        self._counts_time_value = parameters.option_time_value
        self._earns_credits = any(name in credit.products for credit in parameters.credits)

    def margin(self, accounts: Indexes, contracts: Indexes, quantities: Integers) -> ProductColumns:
        """``accounts``, ``contracts`` and ``quantities`` have one entry a position."""
        rows_of = np.bincount(accounts)
        holders = np.flatnonzero(rows_of)
        column = (np.cumsum(rows_of > 0) - 1)[accounts]
        # No account holds more contracts than this, so no sum of an account's rows can pass it.
        most = max(int(rows_of.max()) * largest(quantities), 1)

        def total(per_contract: Integers, where: Indexes, size: int, rows: Rows = ALL) -> Integers:
            sums = np.zeros(size, with_room(per_contract, most).dtype)
            if per_contract.any():
                terms = per_contract.astype(sums.dtype)[contracts[rows]] * quantities[rows]
                np.add.at(sums, where, terms)
            return sums

        count = len(holders)
        profits = np.stack([total(scenario, column, count) for scenario in self._profits])
        worst = profits.argmin(axis=0)
        profit_unit = self._profit_unit * self._to_money
        loss = np.minimum(profits[worst, np.arange(count)], 0)

        parts = []
        for rows, first, width in _blocks(column, count, _CELLS_AT_ONCE // len(self._months)):
            cells = self._month_of[contracts[rows]] * width + column[rows] - first
            deltas = total(self._deltas, cells, len(self._months) * width, rows)
            parts.append(self._from_deltas(deltas.reshape(-1, width)))
        net_delta, range_of_delta, *charged = map(np.concatenate, zip(*parts, strict=True))
        amounts = {Component.SCENARIO: scaled(loss, profit_unit)}
        amounts |= dict(zip(self._charged(), charged, strict=True))

        time_value = scaled(
            total(self._time_values, column, count), self._time_unit * self._to_money
        )
        if self._values.any():
            value = total(self._values, column, count)
            amounts[Component.OPTION_VALUE] = scaled(value, self._value_unit * self._to_money)
        elif self._counts_time_value:
            amounts[Component.OPTION_VALUE] = time_value
        options, held = np.zeros(count, np.int8), self._options[contracts] * (quantities != 0)
        for state in (VALUED, UNVALUED):
            options[column[held == state]] = state
        return ProductColumns(
            self._name,
            self._product.group,
            holders,
            profits,
            profit_unit,
            worst,
            net_delta,
            amounts,
            range_of_delta,
            time_value,
            options,
        )

    def _charged(self) -> list[Component]:
        paid = self._method.groups[self._product.group]
        return [c for c in (Component.SPREAD, Component.TIME, Component.ADDITIONAL) if c in paid]

    def _from_deltas(self, deltas: Integers) -> list[Integers]:
        """The net delta, its range, and each of the charges."""
        months, product = self._months, self._product
        kept = charges.uncompensated(deltas, farthest_first=self._method.cancel_farthest_first)
        lots_of = {
            Component.SPREAD: charges.spread_lots(deltas - kept, months, product.spreads),
            Component.TIME: charges.time_lots(kept, months),
            Component.ADDITIONAL: charges.excess_lots(deltas, months, product, self._one_delta),
        }
        to_money = self._to_money / self._one_delta

        def cost(lots: charges.Lots) -> Integers:
            return priced([(count, price * to_money) for count, price in lots], deltas.shape[1])

        ranges = charges.range_lots(kept, months, product) if self._earns_credits else []
        return [deltas.sum(axis=0), cost(ranges), *(-cost(lots_of[c]) for c in self._charged())]


def _option_state(risk: ContractRisk) -> int:
    if not risk.has_two_readings:
        return NO_OPTIONS
    return UNVALUED if risk.time_value is None else VALUED


def _blocks(column: Indexes, count: int, width: int) -> Iterator[tuple[Rows, int, int]]:
    """The positions of up to ``width`` holders, the first of them, and how many they are."""
    if count <= width:
        yield ALL, 0, count
        return
    order = column.argsort()
    firsts = range(0, count, width)
    for first, rows in zip(
        firsts, np.split(order, np.searchsorted(column[order], firsts[1:])), strict=True
    ):
        yield rows, first, min(width, count - first)


def money_factor(currency: str, parameters: Parameters, method: Method) -> Fraction:
    """How many of the margin currency's smallest units one unit of ``currency`` is worth."""
    units: int = 10**method.money_decimals
    return Fraction(parameters.currency(currency).exchange_rate or 1) * units

"""One product's margin, before credits, for all the accounts that hold it at once."""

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

    def margin(self, accounts: Indexes, contracts: Indexes, quantities: Integers) -> ProductColumns:
        """``accounts``, ``contracts`` and ``quantities`` have one entry a position."""
        rows_of = np.bincount(accounts)
        holders = np.flatnonzero(rows_of)
        column = (np.cumsum(rows_of > 0) - 1)[accounts]
        # No account holds more contracts than this, so no sum of an account's rows can pass it.
        most = max(int(rows_of.max()) * largest(quantities), 1)

        def total(per_contract: Integers, where: Indexes, size: int) -> Integers:
            terms = with_room(per_contract, most)[contracts] * quantities
            sums = np.zeros(size, terms.dtype)
            np.add.at(sums, where, terms)
            return sums

        count = len(holders)
        profits = np.stack([total(scenario, column, count) for scenario in self._profits])
        cells = self._month_of[contracts] * count + column
        deltas = total(self._deltas, cells, len(self._months) * count).reshape(-1, count)
        worst = profits.argmin(axis=0)
        profit_unit = self._profit_unit * self._to_money
        loss = np.minimum(profits[worst, np.arange(count)], 0)
        amounts = {Component.SCENARIO: scaled(loss, profit_unit), **self._charges(deltas)}
        if self._values.any():
            value = total(self._values, column, count)
            amounts[Component.OPTION_VALUE] = scaled(value, self._value_unit * self._to_money)
        group, net_delta = self._product.group, deltas.sum(axis=0)
        return ProductColumns(
            self._name, group, holders, profits, profit_unit, worst, net_delta, amounts
        )

    def _charges(self, deltas: Integers) -> dict[Component, Integers]:
        months, product = self._months, self._product
        kept = charges.uncompensated(deltas, farthest_first=self._method.cancel_farthest_first)
        lots_of = {
            Component.SPREAD: charges.spread_lots(deltas - kept, months, product.spreads),
            Component.TIME: charges.time_lots(kept, months),
            Component.ADDITIONAL: charges.excess_lots(deltas, months, product, self._one_delta),
        }
        to_money = self._to_money / self._one_delta
        return {
            component: -priced([(n, price * to_money) for n, price in lots], deltas.shape[1])
            for component, lots in lots_of.items()
            if lots and component in self._method.groups[product.group]
        }


def money_factor(currency: str, parameters: Parameters, method: Method) -> Fraction:
    """How many of the margin currency's smallest units one unit of ``currency`` is worth."""
    units: int = 10**method.money_decimals
    return Fraction(parameters.currency(currency).exchange_rate or 1) * units

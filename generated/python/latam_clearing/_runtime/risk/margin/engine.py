"""The sequence of the calculation: products, credits between them, then each account's total."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction

import numpy as np

from ..tables.inputs import MarginInputError, Problems, quoted
from .book import Book, Contracts, GroupAmount
from .credits import earned_credits, passes_gate
from .exact import Integers, add_at, integers, round_half_up
from .method import Component, Method
from .parameter_checks import check_parameters, number_fault
from .parameters import Parameters
from .products import ProductColumns, ProductModel, money_factor
from .results import Margins

# Every contract of a product that is held gets valued, which takes most of a run's time.
MAX_CONTRACTS = 120_000


class Engine:
    """A rulebook's method with one day's parameters. Contracts are valued once, on first use."""

    def __init__(self, method: Method, parameters: Parameters, origin: str = "parameters") -> None:
        check_parameters(parameters, method, origin)
        self.method, self.parameters = method, parameters
        self.contracts = Contracts(parameters)
        self._models: dict[str, ProductModel] = {}

    def margins(self, book: Book, amounts: Iterable[GroupAmount] = ()) -> Margins:
        products = {product.name: product for product in self._products(book)}
        granted = [credit for credit in self.parameters.credits if passes_gate(credit, self.method)]
        for name, earned in earned_credits(products, granted).items():
            products[name].amounts[Component.CREDIT] = earned

        numbers = dict(book.numbers)
        given = self._given(amounts, numbers)
        totals: dict[Component, Integers] = {
            component: np.zeros(len(numbers), np.int64) for component in Component
        }
        for product in products.values():
            for component, column in product.amounts.items():
                totals[component] = add_at(totals[component], product.holders, column)
        totals[Component.GIVEN] = add_at(
            totals[Component.GIVEN],
            np.array(list(given), np.intp),
            integers([sum(groups.values()) for groups in given.values()]),
        )
        choice = self.parameters.option_time_value
        return Margins(self.method, numbers, list(products.values()), given, totals, choice)

    def amount_fault(self, given: GroupAmount) -> str | None:
        """Why an amount cannot join the totals, if it cannot."""
        groups = [name for name, parts in self.method.groups.items() if Component.GIVEN in parts]
        if given.group not in groups:
            return f"the group {quoted(given.group)} is not one of: {', '.join(groups)}"
        return self.money_fault(given.amount, given.currency or self.method.currency)

    def money_fault(self, amount: Decimal, currency: str) -> str | None:
        """Why an amount cannot be put in the margin currency, if it cannot."""
        rate = self.parameters.currency(currency).exchange_rate
        if currency != self.method.currency and rate is None:
            return f"the parameter file has no exchange_rate for {quoted(currency)}"
        if not isinstance(amount, Decimal | int):
            return "the amount must be a Decimal"
        fault = number_fault(Decimal(amount))
        return fault and f"the amount {fault}"

    def _products(self, book: Book) -> Iterator[ProductColumns]:
        for name, numbers in self._held_products(book).items():
            rows = np.flatnonzero(
                (book.contracts >= numbers.start) & (book.contracts < numbers.stop)
            )
            if name not in self._models:
                self._models[name] = ProductModel(name, self.parameters, self.method)
            yield self._models[name].margin(
                book.accounts[rows], book.contracts[rows] - numbers.start, book.quantities[rows]
            )

    def _held_products(self, book: Book) -> dict[str, range]:
        """Each with the numbers of all its contracts."""
        positions = np.bincount(book.contracts)
        held, first = {}, 0
        for name, product in self.parameters.products.items():
            after = first + sum(len(list(month.contracts())) for month in product.months)
            if positions[first:after].any():
                held[name] = range(first, after)
            first = after
        if (listed := sum(map(len, held.values()))) > MAX_CONTRACTS:
            raise MarginInputError(
                f"the products that are held list {listed:,} contracts, past the limit of "
                f"{MAX_CONTRACTS:,}. Leave out the option series that nobody holds."
            )
        return held

    def _given(
        self, amounts: Iterable[GroupAmount], numbers: dict[str, int]
    ) -> dict[int, dict[str, int]]:
        """Amounts by account number and group. An account without positions joins ``numbers``."""
        problems = Problems()
        given: dict[int, dict[str, int]] = {}
        for number, row in enumerate(amounts, 1):
            if fault := self.amount_fault(row):
                problems.add(f"amount {number} (account {quoted(row.account)})", fault)
                continue
            currency = row.currency or self.method.currency
            units = Fraction(row.amount) * money_factor(currency, self.parameters, self.method)
            groups = given.setdefault(numbers.setdefault(row.account, len(numbers)), {})
            groups[row.group] = groups.get(row.group, 0) + round_half_up(units)
        problems.raise_any()
        return given

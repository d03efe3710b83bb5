"""Positions matched to their contracts, in columns."""

import datetime
from array import array
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...text import did_you_mean
from ..tables.inputs import Problems, contract_key, quoted
from .exact import Indexes, Integers
from .parameters import Parameters

MAX_QUANTITY = 10**12


class Position(NamedTuple):
    """Contracts held by a netting account: positive if bought, negative if sold."""

    account: str
    contract: str
    quantity: int


Held = tuple[str, str, int]
"""A ``Position``, or a plain tuple in its order."""


class GroupAmount(NamedTuple):
    """The margin of a group that has no scenarios: negative if owed, positive if in favour."""

    account: str
    group: str
    amount: Decimal
    currency: str | None = None


class Contracts:
    """Finds a contract's number, whatever its case and spacing."""

    def __init__(self, parameters: Parameters) -> None:
        self.names = list(parameters.contracts())
        self._numbers = {contract_key(name): number for number, name in enumerate(self.names)}
        self._parameters = parameters

    def find(self, name: str) -> int | None:
        return self._numbers.get(contract_key(name))

    def currency(self, name: str) -> str:
        return self._terms[contract_key(name)][0]

    def expiries(self, name: str) -> Collection[datetime.date | None]:
        """Those of the contract's month and its options, or none for an unknown contract."""
        return self._terms.get(contract_key(name), ("", ()))[1]

    @cached_property
    def _terms(self) -> dict[str, tuple[str, Collection[datetime.date | None]]]:
        terms: dict[str, tuple[str, Collection[datetime.date | None]]] = {}
        for product in self._parameters.products.values():
            for month in product.months:
                days = {month.expiry, month.option_expiry, *(o.expiry for o in month.options)}
                keys = map(contract_key, month.contracts())
                terms |= dict.fromkeys(keys, (product.currency, days - {None}))
        return terms

    def unknown(self, name: str) -> str:
        hint = did_you_mean(name, self.names)
        return f"the contract {quoted(name)} is not in the parameter file or the prices. {hint}"


@dataclass(frozen=True)
class Book:
    """One entry a position. Accounts are numbered in order of first appearance."""

    numbers: dict[str, int]
    accounts: Indexes
    contracts: Indexes
    quantities: Integers

    @classmethod
    def of(cls, positions: Iterable[Held], contracts: Contracts) -> "Book":
        rows = list(positions)
        numbers: dict[str, int] = {}
        accounts = [numbers.setdefault(row[0], len(numbers)) for row in rows]
        names = [row[1] for row in rows]
        found = {name: contracts.find(name) for name in set(names)}
        try:
            # Unlike numpy, array refuses a fraction instead of cutting it.
            quantities = np.array(array("q", [row[2] for row in rows]), np.int64)
            usable = bool(((quantities > -MAX_QUANTITY) & (quantities < MAX_QUANTITY)).all())
        except (TypeError, OverflowError):
            usable = False
        if not usable or None in found.values():
            _refuse(rows, contracts)
        held = np.fromiter(map(found.__getitem__, names), np.intp, len(rows))
        return cls(numbers, np.array(accounts, np.intp), held, quantities)


def _refuse(rows: list[Held], contracts: Contracts) -> None:
    problems = Problems()
    for number, (account, contract, quantity) in enumerate(rows, 1):
        place = f"position {number} (account {quoted(account)})"
        if contracts.find(contract) is None:
            problems.add(place, contracts.unknown(contract))
        if not isinstance(quantity, int | np.integer) or abs(int(quantity)) >= MAX_QUANTITY:
            problems.add(place, f"the quantity {quoted(quantity)} is not an int below 10^12")
    problems.raise_any()

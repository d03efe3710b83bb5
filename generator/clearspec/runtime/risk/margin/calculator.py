"""The margin engine as users call it."""

import os
from collections.abc import Iterable

from ...errors import UsageError
from ..values import Reader
from .book import Book, GroupAmount, Held, Position
from .credits import passes_gate
from .engine import Engine
from .inputs import FilePath, quoted, tidy
from .method import Method
from .numbers import DecimalMark
from .parameter_file import read_parameters
from .parameters import Parameters
from .position_file import read_amounts, read_positions, read_quantity
from .results import Margins, WhatIf


class MarginCalculator:
    """Margins under one day's parameters, and under the rulebook as it stood on that day.

    Raises MarginInputError for a file, a position or a parameter that cannot be used.
    """

    def __init__(self, reader: Reader, parameters: Parameters | FilePath) -> None:
        origin = "parameters"
        if not isinstance(parameters, Parameters):
            origin, parameters = os.fspath(parameters), read_parameters(parameters)
        self.parameters: Parameters = parameters
        self.method = Method.on(parameters.date, reader)
        self._engine = Engine(self.method, parameters, origin)

    def read_positions(
        self, path: FilePath, *, decimal_mark: DecimalMark | None = None, sheet: str | None = None
    ) -> list[Position]:
        """The rows of a CSV or xlsx file."""
        return read_positions(path, self._engine.contracts, decimal_mark, sheet)

    def read_other_groups(
        self, path: FilePath, *, decimal_mark: DecimalMark | None = None, sheet: str | None = None
    ) -> list[GroupAmount]:
        """The amounts of the groups that have no scenarios, from a CSV or xlsx file."""
        return read_amounts(path, self._engine, decimal_mark, sheet)

    def read_trade(
        self, account: str, text: str, decimal_mark: DecimalMark | None = None
    ) -> Position:
        """A trade typed as ``CONTRACT=QUANTITY``. Raises UsageError for any other text."""
        contract, _, quantity = text.rpartition("=")
        try:
            if not contract:
                raise ValueError("write it as CONTRACT=QUANTITY")
            if self._engine.contracts.find(contract) is None:
                raise ValueError(self._engine.contracts.unknown(contract))
            return Position(account, contract, read_quantity(tidy(quantity), decimal_mark))
        except ValueError as error:
            raise UsageError(f"the trade {quoted(text)}: {error}") from None

    def margins(
        self, positions: Iterable[Held], other_groups: Iterable[GroupAmount] = ()
    ) -> Margins:
        """Every account's margin. Rows of one account and contract add up."""
        return self._engine.margins(Book.of(positions, self._engine.contracts), other_groups)

    def what_if(
        self,
        positions: Iterable[Held],
        trades: Iterable[Held],
        other_groups: Iterable[GroupAmount] = (),
    ) -> dict[str, WhatIf]:
        """Each account that the trades touch, before and after them."""
        added = list(trades)
        accounts = dict.fromkeys(trade[0] for trade in added)
        held = [position for position in positions if position[0] in accounts]
        amounts = [amount for amount in other_groups if amount.account in accounts]
        before, after = self.margins(held, amounts), self.margins([*added, *held], amounts)
        return {name: WhatIf(before.or_nothing(name), after[name]) for name in accounts}

    def caveats(self) -> list[str]:
        """What a reader of the results must be told."""
        notes = ["These are estimates, not reconciled with the clearing house's own figures."]
        if self.parameters.illustrative:
            notes.append("The parameters are illustrative: they are not the clearing house's.")
        notes += [
            f"No credit is given between {tidy(' and '.join(credit.products))}: their correlation "
            f"of {credit.correlation} is not above {self.method.correlation_gate}."
            for credit in self.parameters.credits
            if not passes_gate(credit, self.method)
        ]
        return notes

"""The margin engine as users call it."""

import datetime
import os
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal

from msgspec.structs import replace

from ...errors import UsageError
from ..tables.days import keep_one_day
from ..tables.inputs import FilePath, MarginInputError, quoted, tidy
from ..tables.numbers import DecimalMark
from ..tables.sheets import read_table
from ..tables.table import Choices, Table
from ..tables.vocabulary import Vocabulary
from ..values import Reader
from .amount_file import Deliveries, amounts_layout, read_amounts
from .book import Book, GroupAmount, Held, Position
from .credits import passes_gate
from .engine import Engine
from .house_file import Sign, house_layout, read_house_margins
from .method import Method
from .parameter_doubts import doubts
from .parameter_file import read_parameters
from .parameters import Parameters
from .position_file import holds_expiries, positions_layout, read_positions, read_quantity
from .price_file import prices_layout, with_prices
from .results import Margins, WhatIf

Columns = Mapping[str, str] | None


class MarginCalculator:
    """Margins under one day's parameters, and under the rulebook as it stood on that day.

    Whatever reads a table takes ``decimal_mark``, ``sheet``, ``columns`` (a heading to the column
    that it is, or to ``"ignore"``) and ``day`` (whose rows to read). Here they are for ``prices``.

    Raises MarginInputError for a file, a position or a parameter that cannot be used.
    """

    def __init__(
        self,
        reader: Reader,
        parameters: Parameters | FilePath,
        *,
        prices: FilePath | None = None,
        decimal_mark: DecimalMark | None = None,
        sheet: str | None = None,
        columns: Columns = None,
        day: datetime.date | None = None,
    ) -> None:
        self._reader = reader
        self._readings: dict[str, list[str]] = {}
        origin = "parameters" if isinstance(parameters, Parameters) else os.fspath(parameters)
        if prices is not None:
            origin += f" with {os.fspath(prices)}"
            choices = Choices(decimal_mark, sheet, columns or {}, day)
            parameters = self._with_prices(parameters, prices, choices)
        elif day is not None:
            raise UsageError("day goes with prices; without them, the parameters give the day")
        elif not isinstance(parameters, Parameters):
            parameters = read_parameters(parameters)
        self.parameters: Parameters = parameters
        self.method = Method.on(parameters.date, reader)
        self._engine = Engine(self.method, parameters, origin)
        self._vocabulary = Vocabulary(reader, [self.method.currency, *parameters.currencies])

    def _with_prices(
        self, given: Parameters | FilePath, path: FilePath, choices: Choices
    ) -> Parameters:
        table = read_table(path, prices_layout(Vocabulary(self._reader)), choices)
        if not table.rows:
            raise MarginInputError(f"{table.origin}: has no prices")
        day = keep_one_day(table, choices.day, may_guess=False) or choices.day
        if not isinstance(given, Parameters):
            given = read_parameters(given, day)
        if day is None:
            table.note(
                f"no column gives the day, so the parameters' {given.date} holds. See --day."
            )
        given = replace(given, date=day or given.date)
        parameters = with_prices(given, table, Vocabulary(self._reader, given.currencies))
        self._readings[table.layout.prefix] = table.reading()
        return parameters

    def read_positions(
        self,
        path: FilePath,
        *,
        decimal_mark: DecimalMark | None = None,
        sheet: str | None = None,
        columns: Columns = None,
        day: datetime.date | None = None,
    ) -> list[Position]:
        """The rows of a table of account, contract and quantity."""
        choices, contracts = (
            Choices(decimal_mark, sheet, columns or {}, day),
            self._engine.contracts,
        )
        table = read_table(path, positions_layout(self._vocabulary), choices)
        of = keep_one_day(table, day, is_harmless=lambda at: holds_expiries(table, at, contracts))
        positions = read_positions(table, contracts, self._vocabulary)
        self._record(table, of)
        return positions

    def read_other_groups(
        self,
        path: FilePath,
        *,
        decimal_mark: DecimalMark | None = None,
        sheet: str | None = None,
        columns: Columns = None,
        day: datetime.date | None = None,
    ) -> list[GroupAmount]:
        """The amounts of the groups that have no scenarios, from a table of them."""
        choices = Choices(decimal_mark, sheet, columns or {}, day)
        table = read_table(path, amounts_layout(self._vocabulary), choices)
        of = keep_one_day(table, day)
        amounts = read_amounts(table, self._engine, self._vocabulary)
        self._record(table, of)
        return amounts

    def read_deliveries(
        self,
        path: FilePath,
        *,
        decimal_mark: DecimalMark | None = None,
        sheet: str | None = None,
        columns: Columns = None,
        day: datetime.date | None = None,
    ) -> list[GroupAmount]:
        """Each account's amount in the delivery group, from a table of contracts in delivery."""
        deliveries = Deliveries(self._reader, self._engine, self._vocabulary)
        table = read_table(
            path, deliveries.layout(), Choices(decimal_mark, sheet, columns or {}, day)
        )
        of = keep_one_day(table, day, may_guess=False)
        amounts = deliveries.amounts(table)
        self._record(table, of)
        return amounts

    def read_house_margins(
        self,
        path: FilePath,
        *,
        purposes: Collection[str] = (),
        sign: Sign | None = None,
        decimal_mark: DecimalMark | None = None,
        sheet: str | None = None,
        columns: Columns = None,
        day: datetime.date | None = None,
    ) -> dict[str, Decimal]:
        """The clearing house's own margins, for ``compare``. ``sign`` is a required amount's."""
        choices = Choices(decimal_mark, sheet, columns or {}, day)
        table = read_table(path, house_layout(self._vocabulary), choices)
        of = keep_one_day(table, day or self.parameters.date)
        margins = read_house_margins(table, self._engine, self._vocabulary, purposes, sign)
        if of is None and day is None:
            table.note(
                f"no column gives the day, so the margins are taken as {self.parameters.date}'s."
            )
        self._record(table, of)
        return margins

    def _record(self, table: Table, day: datetime.date | None) -> None:
        if day is None and table.choices.day:
            table.note(f"no column gives the day, so no row is left out for {table.choices.day}.")
        if day not in (None, self.parameters.date):
            table.note(f"the rows are of {day}, and the parameters of {self.parameters.date}.")
        self._readings[table.layout.prefix] = table.reading()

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
        """What a reader of the results must be told, with how the last files were read."""
        notes = ["These are estimates, not reconciled with the clearing house's own figures."]
        if self.parameters.illustrative:
            notes.append("The parameters are illustrative: they are not the clearing house's.")
        notes += [
            f"No credit is given between {tidy(' and '.join(credit.products))}: their correlation "
            f"of {credit.correlation} is not above {self.method.correlation_gate}."
            for credit in self.parameters.credits
            if not passes_gate(credit, self.method)
        ]
        notes += doubts(self.parameters, self.method)
        return notes + [note for reading in self._readings.values() for note in reading]

"""The amounts of the groups that have no scenarios: as given, or from contracts in delivery."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ...errors import UsageError
from ..evaluator import Evaluator
from ..model import Quantity, Rule, RuleError
from ..tables import unread
from ..tables.inputs import Problems, quoted
from ..tables.numbers import named_number
from ..tables.rule_rows import layout_of, rows_of
from ..tables.table import Layout, Table
from ..tables.vocabulary import Vocabulary, plain
from ..values import Reader
from .book import GroupAmount
from .engine import Engine
from .exact import EXACT
from .parameter_checks import MAX_DECIMALS

MAX_DELIVERIES = 20_000


def amounts_layout(vocabulary: Vocabulary) -> Layout:
    general = {
        "account": "",
        "group": "grupo, group, grupo de escenario, scenario group",
        "amount": "importe, amount, monto, margen, margin",
        "currency": "",
        "day": "",
    }
    return Layout(
        {column: vocabulary.headings(column, names) for column, names in general.items()},
        lambda has: has >= {"account", "group", "amount"},
        "columns headed account, group and amount (or cuenta, grupo and importe)",
        "other-groups:",
        [*vocabulary.headings("other"), *vocabulary.headings("expiry")],
    )


def read_amounts(table: Table, engine: Engine, vocabulary: Vocabulary) -> list[GroupAmount]:
    groups = {plain(name): name for name in engine.method.groups}
    problems = Problems()
    table.check_title("group", lambda cell: plain(cell) in groups, problems)
    unread.check_signs(table)
    unread.check_accounts(table)
    currency_of = unread.currency_reader(table, vocabulary, engine.method.currency)
    mark = table.decimal_mark("amount")
    amounts = []
    for number, cells in table.rows:
        try:
            group = table.name(cells, "group")
            given = GroupAmount(
                table.name(cells, "account"),
                groups.get(plain(group), group),
                named_number("amount", table.cell(cells, "amount"), mark),
                currency_of(cells),
            )
            if fault := engine.amount_fault(given):
                raise ValueError(fault)
            amounts.append(given)
        except ValueError as error:
            problems.add(table.place(number), str(error))
    problems.raise_any()
    # Some rules give a charge as a positive amount, and copied as it is that lowers the margin.
    if favourable := sorted({row.group for row in amounts if row.amount > 0}):
        table.note(f"positive amounts of {', '.join(favourable)} lower the margin.")
    return amounts


class Deliveries:
    """Works a rulebook's delivery rule, whose one input is a list of contracts with an account."""

    def __init__(self, reader: Reader, engine: Engine, vocabulary: Vocabulary) -> None:
        if not engine.method.delivery_rule:
            raise UsageError(f"the rulebook {reader.rulebook.name} has no margin_delivery_rule")
        self._reader, self._engine, self._vocabulary = reader, engine, vocabulary
        self._rule: Rule = reader.rulebook.rules[engine.method.delivery_rule]
        self._fields: list[Quantity] = reader.rulebook.records[
            self._rule.inputs[0].type.record
        ].fields
        self._evaluator = Evaluator(reader, engine.parameters.date)

    def layout(self) -> Layout:
        layout = layout_of(self._fields, self._vocabulary, "deliveries:")
        # A contract's own date is no reason to leave it out, so only the user names the day.
        headings = {**layout.headings, "day": []}
        harmless = [*layout.harmless, *self._vocabulary.headings("expiry")]
        return replace(layout, headings=headings, harmless=harmless, most_rows=MAX_DELIVERIES)

    def amounts(self, table: Table) -> list[GroupAmount]:
        unread.check_accounts(table)
        rows = rows_of(table, self._fields, self._reader, self._vocabulary)
        by_account: dict[str, dict[int, dict[str, Any]]] = {}
        for (number, _), row in zip(table.rows, rows, strict=True):
            by_account.setdefault(row["account"], {})[number] = row
        problems = Problems()
        amounts = []
        for account, held in by_account.items():
            try:
                amounts += self._worked(list(held.values()))
            except RuleError as error:
                faulty = (number for number, row in held.items() if self._fails(row))
                place = next(map(table.place, faulty), f"{table.origin}, account {quoted(account)}")
                problems.add(place, str(error).rpartition(": ")[2])
        for fault in dict.fromkeys(filter(None, map(self._engine.amount_fault, amounts))):
            problems.add(table.origin, fault)
        problems.raise_any()
        for warning in self._evaluator.warnings:
            table.note(f"{warning}.")
        return amounts

    def _worked(self, rows: Sequence[dict[str, Any]]) -> list[GroupAmount]:
        results = self._evaluator.work(self._rule, {self._rule.inputs[0].name: rows})["result"]
        return [GroupAmount(r.account, r.group, _kept(r.amount), r.currency) for r in results]

    def _fails(self, row: dict[str, Any]) -> bool:
        try:
            self._worked([row])
        except RuleError:
            return True
        return False


def _kept(amount: Decimal) -> Decimal:
    """A rule's quotient may not end."""
    return amount.quantize(Decimal(1).scaleb(-MAX_DECIMALS), context=EXACT).normalize(EXACT)

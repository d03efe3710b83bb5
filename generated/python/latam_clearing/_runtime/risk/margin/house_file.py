"""Reads the clearing house's own margins: its report as it is exported, or a table of accounts."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from ..tables import unread
from ..tables.inputs import MarginInputError, Problems, quoted, some
from ..tables.numbers import named_number
from ..tables.sheets import LIST
from ..tables.table import Cell, Layout, Table
from ..tables.vocabulary import Vocabulary, listed, plain
from .engine import Engine
from .exact import as_decimal, round_half_up
from .products import money_factor

Sign = Literal["negative", "positive"]

_TOTALS = listed("total, totales, total general, grand total, all accounts")
# A CSV export puts an apostrophe before text that a spreadsheet would take for a formula.
_GUARD = re.compile(r"^'(?=[' ]*[-=+@])")


class _Amount(NamedTuple):
    account: str
    amount: Decimal
    currency: str


def house_layout(vocabulary: Vocabulary) -> Layout:
    general = {
        "account": "",
        "amount": "margen, margin, margen requerido, required margin, requerimiento, requirement,"
        "importe, amount, monto",
        "currency": "",
        "purpose": "finalidad, purpose",
        "day": "",
        LIST: "",
    }
    return Layout(
        {column: vocabulary.headings(column, names) for column, names in general.items()},
        lambda has: has >= {"account", "amount"} or LIST in has,
        "columns headed account and margin (or cuenta and margen)",
        "against:",
        vocabulary.headings("other"),
    )


def read_house_margins(
    table: Table,
    engine: Engine,
    vocabulary: Vocabulary,
    purposes: Collection[str],
    sign: Sign | None,
) -> dict[str, Decimal]:
    """Each account's margin as ours are given: in the margin currency, negative or zero."""
    if "purpose" in table.columns:
        _keep_purposes(table, purposes, engine.method.other_purposes)
    elif purposes:
        raise MarginInputError(f"{table.origin}: no column gives a purpose to choose by")
    if not table.rows:
        raise MarginInputError(f"{table.origin}: has no margins")
    amounts = _amounts(table, engine, vocabulary)
    turn = _turn(table, amounts, sign)
    currencies = {row.currency for row in amounts}
    factors = {c: turn * money_factor(c, engine.parameters, engine.method) for c in currencies}
    sums: dict[str, Fraction] = {}
    for account, amount, currency in amounts:
        sums[account] = sums.get(account, 0) + Fraction(amount) * factors[currency]
    if foreign := sorted(currencies - {engine.method.currency}):
        table.note(f"amounts in {', '.join(foreign)} are converted at the parameters' rate.")
    if added := [name for name, rows in Counter(a.account for a in amounts).items() if rows > 1]:
        table.note(f"the rows of one account are added up, as for {some(added, 3)}.")
    decimals = engine.method.money_decimals
    return {name: as_decimal(min(round_half_up(n), 0), decimals) for name, n in sums.items()}


def _keep_purposes(table: Table, chosen: Collection[str], others: Collection[str]) -> None:
    at = table.columns["purpose"]
    # An export keeps a row for a list that is empty.
    table.keep(lambda cells: cells[at] != "" or table.cell(cells, "amount") != "")
    found = {plain(name): name for name in dict.fromkeys(str(row[at]) for _, row in table.rows)}
    held = (
        f"{table.origin}: the column {quoted(table.header[at])} holds {some([*found.values()], 20)}"
    )
    kept = set(map(plain, chosen)) or found.keys() - set(map(plain, others))
    if absent := [name for name in chosen if plain(name) not in found]:
        raise MarginInputError(f"{held}, and not {some(absent)}")
    if found and not chosen and len(kept) != 1:
        known = "several may be" if kept else "none is"
        raise MarginInputError(
            f"{held}, of which {known} the margin that is estimated here. "
            "Name each one to compare with --purpose."
        )
    if left_out := [name for key, name in found.items() if key not in kept]:
        table.note(f"the rows for {some(left_out, 20)} are left out.")
    if kept:
        table.note(f"the margin compared is that for {some([found[key] for key in sorted(kept)])}.")
    table.keep(lambda cells: plain(str(cells[at])) in kept)


def _amounts(table: Table, engine: Engine, vocabulary: Vocabulary) -> list[_Amount]:
    unread.check_signs(table)
    unread.check_accounts(table)
    currency_of = unread.currency_reader(table, vocabulary, engine.method.currency)
    mark = table.decimal_mark("amount")
    problems = Problems()
    table.check_title("amount", _is_number, problems, cells=2)
    first_of: dict[Sequence[Cell], int] = {}
    amounts = []
    for number, cells in table.rows:
        try:
            account = _GUARD.sub("", table.name(cells, "account"))
            if plain(account) in _TOTALS:
                raise ValueError("is a total, not an account. Remove it.")
            amount = named_number("amount", table.cell(cells, "amount"), mark)
            currency = currency_of(cells)
            if fault := engine.money_fault(amount, currency):
                raise ValueError(fault)
            if amount and cells in first_of:
                raise ValueError(f"repeats row {first_of[cells]}, and would be counted twice")
            first_of[cells] = number
            amounts.append(_Amount(account, amount, currency))
        except ValueError as error:
            problems.add(table.place(number), str(error))
    problems.raise_any()
    return amounts


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-+(]?[0-9][0-9., ]*[-)]?", text))


def _turn(table: Table, amounts: Sequence[_Amount], sign: Sign | None) -> int:
    """What makes a required amount negative."""
    if sign is not None:
        return 1 if sign == "negative" else -1
    positive = [row.account for row in amounts if row.amount > 0]
    if not positive:
        return 1
    # An account's whole margin is never in its favour, but a part of it can be.
    are_whole = "purpose" not in table.columns and len({a.account for a in amounts}) == len(amounts)
    if are_whole and all(row.amount >= 0 for row in amounts):
        table.note("no amount is negative, so positive ones are read as required.")
        return -1
    raise MarginInputError(
        f"{table.origin}: has positive amounts, as for {some(positive, 3)}, which may be required "
        "or in favour. Say which sign is required, with --against-sign negative or positive."
    )

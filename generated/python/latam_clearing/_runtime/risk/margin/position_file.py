"""Reads positions from the tables that people keep."""

from collections.abc import Callable, Sequence
from functools import cache

from ..tables import unread
from ..tables.days import day_in
from ..tables.inputs import Problems, quoted
from ..tables.numbers import DecimalMark, named_number
from ..tables.table import Cell, Layout, Table
from ..tables.vocabulary import Vocabulary, side_of
from .book import MAX_QUANTITY, Contracts, Position


def positions_layout(vocabulary: Vocabulary) -> Layout:
    general = {
        "account": "",
        "contract": "",
        "quantity": "cantidad neta, net quantity, posicion neta, net position, cantidad, quantity,"
        "qty, cant, neto, net, contratos, contracts",
        "bought": "comprado, comprados, compra, compras, cantidad comprada, bought, long",
        "sold": "vendido, vendidos, venta, ventas, cantidad vendida, sold, short",
        "side": "",
        "day": "",
    }
    return Layout(
        {column: vocabulary.headings(column, names) for column, names in general.items()},
        lambda has: has >= {"account", "contract"}
        and ("quantity" in has or has >= {"bought", "sold"}),
        "columns headed account, contract and quantity (or cuenta, contrato and cantidad)",
        harmless=[
            *vocabulary.headings("other"),
            *vocabulary.headings("expiry"),
            *vocabulary.headings("product", "producto, product, subyacente, underlying"),
        ],
    )


def holds_expiries(table: Table, at: int, contracts: Contracts) -> bool:
    """Whether a column of dates only repeats when each row's contract expires."""
    pairs = {(str(table.cell(cells, "contract")), cells[at]) for _, cells in table.rows}
    return all(cell == "" or day_in(cell) in contracts.expiries(name) for name, cell in pairs)


def read_positions(table: Table, contracts: Contracts, vocabulary: Vocabulary) -> list[Position]:
    """Every row becomes a position or a problem."""
    problems = Problems()
    table.check_title("contract", lambda cell: contracts.find(cell) is not None, problems)
    quantity_of = _quantity_reader(table)
    find = cache(contracts.find)
    positions = []
    for number, cells in table.rows:
        try:
            account, name = table.name(cells, "account"), table.name(cells, "contract")
            contract = find(name)
            if contract is None:
                raise ValueError(contracts.unknown(name))
            positions.append(Position(account, contracts.names[contract], quantity_of(cells)))
        except ValueError as error:
            problems.add(table.place(number), str(error))
    problems.raise_any()
    if _finds_a_side(table, positions):
        return read_positions(table, contracts, vocabulary)
    unread.check_accounts(table)
    _check_currencies(table, positions, contracts, vocabulary)
    return positions


def read_quantity(cell: Cell, mark: DecimalMark | None) -> int:
    value = named_number("quantity", cell, mark)
    if not value.is_finite() or value.copy_abs() >= MAX_QUANTITY or value != int(value):
        raise ValueError(f"the quantity {quoted(cell)} is not a whole number below 10^12")
    return int(value)


def _quantity_reader(table: Table) -> Callable[[Sequence[Cell]], int]:
    at, mark = table.columns, table.decimal_mark("quantity", "bought", "sold")
    side_in = cache(side_of)

    @cache
    def count(cell: Cell) -> int:
        return read_quantity(cell, mark)

    def signed(cells: Sequence[Cell]) -> int:
        quantity = count(cells[at["quantity"]])
        if "side" not in at or quantity == 0:
            return quantity
        word = str(cells[at["side"]])
        side = side_in(word)
        if side is None:
            raise ValueError(f"the side {quoted(word)} is not buy, sell, compra or venta")
        if side > 0 > quantity:
            raise ValueError(f"the side is {quoted(word)} but the quantity is negative")
        return side * abs(quantity)

    def netted(cells: Sequence[Cell]) -> int:
        pair = cells[at["bought"]], cells[at["sold"]]
        if pair == ("", ""):
            raise ValueError("has neither a bought nor a sold quantity")
        # Accounting formats show zero as a dash.
        bought, sold = (0 if cell in ("", "-") else count(cell) for cell in pair)
        if bought < 0:
            raise ValueError("the bought quantity is negative")
        return bought - abs(sold)

    def agreed(cells: Sequence[Cell]) -> int:
        if signed(cells) != netted(cells):
            raise ValueError("the quantity is not the bought less the sold; keep one or the other")
        return signed(cells)

    if "bought" in at and "sold" in at:
        return agreed if "quantity" in at else netted
    if "sold" in at and table.values(at["sold"]):
        raise table.doubt(at["sold"], "seems to hold sold contracts, but none holds those bought")
    at.pop("bought", None)
    at.pop("sold", None)
    return signed


def _finds_a_side(table: Table, positions: Sequence[Position]) -> bool:
    """Takes a column for the side if that is beyond doubt, and refuses one that only may be."""
    unsigned = table.columns.keys().isdisjoint(("side", "bought")) and all(
        position.quantity >= 0 for position in positions
    )
    for at in unread.side_columns(table):
        if unread.sides_agree(table, at, (position.quantity for position in positions)):
            continue
        if unsigned and unread.surely_sides(table.values(at)):
            table.columns["side"] = at
            return True
        raise table.doubt(at, "seems to say which rows are sold", "side")
    for at in table.unread() if unsigned else ():
        if len(values := table.values(at)) == 2 and not _follows_a_name(table, at):
            table.note(
                f"every position is read as bought. If {quoted(values[0])} and {quoted(values[1])} "
                f"in the column {quoted(table.header[at])} are sides, write them as buy and sell."
            )
    return False


def _follows_a_name(table: Table, at: int) -> bool:
    """Whether a column only describes the account or the contract, as a name or a price does."""
    for name in (table.columns["account"], table.columns["contract"]):
        pairs = {(cells[name], cells[at]) for _, cells in table.rows}
        if len(pairs) == len(dict(pairs)) < len(table.rows):
            return True
    return False


def _check_currencies(
    table: Table, positions: Sequence[Position], contracts: Contracts, vocabulary: Vocabulary
) -> None:
    """A quantity has no currency, but such a column can show that a product's is wrong."""
    for at in unread.currency_columns(table, vocabulary):
        rows = zip(table.rows, positions, strict=True)
        for text, contract in dict.fromkeys((str(row[at]), p.contract) for (_, row), p in rows):
            currency = contracts.currency(contract)
            if text and vocabulary.currency(text) != currency:
                table.note(
                    f"the column {quoted(table.header[at])} says {quoted(text)} for {contract}, "
                    f"whose parameters are in {currency}. The parameters are followed."
                )
                break

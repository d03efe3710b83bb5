"""Reads positions, and the amounts of other groups, from the tables that people keep."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache

from .book import MAX_QUANTITY, Contracts, GroupAmount, Position
from .engine import Engine
from .inputs import FilePath, Problems, quoted
from .numbers import DecimalMark, read_number, shown_mark
from .sheets import Cell, Layout, Table, plain, read_table


def _headings(names: str) -> list[str]:
    return [plain(name) for name in names.split(",")]


# Risk is measured by netting account, so that heading wins over any other account's.
_ACCOUNT = _headings(
    "cuenta de neteo, cta neteo, neteo, netting account, cuenta, account, cta, nro de cuenta,"
    "numero de cuenta, no de cuenta, n de cuenta, account id, account number, comitente,"
    "cuenta comitente, cuenta de registro"
)
POSITIONS = Layout(
    {
        "account": _ACCOUNT,
        "contract": _headings(
            "contrato, contract, simbolo, symbol, instrumento, instrument, especie, ticker"
        ),
        "quantity": _headings(
            "cantidad neta, net quantity, posicion neta, net position, cantidad, quantity, qty,"
            "cant, neto, net, contratos, contracts"
        ),
        "bought": _headings(
            "comprado, comprados, compra, compras, cantidad comprada, bought, long"
        ),
        "sold": _headings("vendido, vendidos, venta, ventas, cantidad vendida, sold, short"),
        "side": _headings("lado, side, compra venta, c v, buy sell, b s, sentido"),
    },
    lambda has: has >= {"account", "contract"} and ("quantity" in has or has >= {"bought", "sold"}),
    "columns headed account, contract and quantity (or cuenta, contrato and cantidad)",
)
AMOUNTS = Layout(
    {
        "account": _ACCOUNT,
        "group": _headings("grupo, group, grupo de escenario, scenario group"),
        "amount": _headings("importe, amount, monto, margen, margin"),
        "currency": _headings("moneda, currency, divisa"),
    },
    lambda has: has >= {"account", "group", "amount"},
    "columns headed account, group and amount (or cuenta, grupo and importe)",
)
_SIDES = {
    **dict.fromkeys(_headings("c, b, compra, comprado, comprador, buy, bought, long"), 1),
    **dict.fromkeys(_headings("v, s, venta, vendido, vendedor, sell, sold, short"), -1),
}


def read_positions(
    path: FilePath, contracts: Contracts, mark: DecimalMark | None, sheet: str | None
) -> list[Position]:
    """Every row becomes a position or a problem."""
    table = read_table(path, POSITIONS, sheet)
    problems = Problems()
    _check_nothing_is_missed(table, contracts, problems)
    quantity_of = _quantity_reader(table, mark or _mark_of(table, "quantity", "bought", "sold"))
    find = cache(contracts.find)
    positions = []
    for number, cells in table.rows:
        try:
            account, name = _name(table, cells, "account"), _name(table, cells, "contract")
            contract = find(name)
            if contract is None:
                raise ValueError(contracts.unknown(name))
            positions.append(Position(account, contracts.names[contract], quantity_of(cells)))
        except ValueError as error:
            problems.add(table.place(number), str(error))
    problems.raise_any()
    return positions


def read_amounts(
    path: FilePath, engine: Engine, mark: DecimalMark | None, sheet: str | None
) -> list[GroupAmount]:
    table = read_table(path, AMOUNTS, sheet)
    mark = mark or _mark_of(table, "amount")
    groups = {plain(name): name for name in engine.method.groups}
    problems = Problems()
    _check_title(table, "group", lambda cell: plain(cell) in groups, problems)
    amounts = []
    for number, cells in table.rows:
        try:
            group = _name(table, cells, "group")
            given = GroupAmount(
                _name(table, cells, "account"),
                groups.get(plain(group), group),
                _number("amount", cells[table.columns["amount"]], mark),
                _name(table, cells, "currency").upper() if "currency" in table.columns else None,
            )
            if fault := engine.amount_fault(given):
                raise ValueError(fault)
            amounts.append(given)
        except ValueError as error:
            problems.add(table.place(number), str(error))
    problems.raise_any()
    return amounts


def read_quantity(cell: Cell, mark: DecimalMark | None) -> int:
    value = _number("quantity", cell, mark)
    if not value.is_finite() or value.copy_abs() >= MAX_QUANTITY or value != int(value):
        raise ValueError(f"the quantity {quoted(cell)} is not a whole number below 10^12")
    return int(value)


def _number(what: str, cell: Cell, mark: DecimalMark | None) -> Decimal:
    try:
        return read_number(cell, mark)
    except ValueError as error:
        raise ValueError(f"the {what} {error}") from None


def _name(table: Table, cells: Sequence[Cell], column: str) -> str:
    name = str(cells[table.columns[column]])
    if not name:
        raise ValueError(
            f"has no {column}. Fill it in, or remove the row if it is a total or note."
        )
    return name


def _mark_of(table: Table, *numeric: str) -> DecimalMark | None:
    read = [table.columns[column] for column in numeric if column in table.columns]
    others = [at for at in range(len(table.header)) if at not in table.columns.values()]

    def texts(columns: list[int]) -> set[str]:
        cells = (row[at] for at in columns for _, row in table.rows)
        return {cell for cell in cells if isinstance(cell, str)}

    return shown_mark(texts(read), texts(others))


def _quantity_reader(table: Table, mark: DecimalMark | None) -> Callable[[Sequence[Cell]], int]:
    at = table.columns

    @cache
    def count(cell: Cell) -> int:
        return read_quantity(cell, mark)

    def signed(cells: Sequence[Cell]) -> int:
        quantity = count(cells[at["quantity"]])
        if "side" not in at or quantity == 0:
            return quantity
        word = str(cells[at["side"]])
        side = _SIDES.get(plain(word))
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
    return signed


def _check_nothing_is_missed(table: Table, contracts: Contracts, problems: Problems) -> None:
    """Refuse a file whose title or unread columns would change the answer."""
    _check_title(table, "contract", lambda cell: contracts.find(cell) is not None, problems)
    if "side" in table.columns or "quantity" not in table.columns:
        return
    for at, heading in enumerate(table.header):
        if at not in table.columns.values():
            words = {cells[at] for _, cells in table.rows} - {""}
            sides = {_SIDES.get(plain(str(word))) for word in words}
            if -1 in sides and None not in sides:
                problems.add(
                    table.origin,
                    f"the column {quoted(heading)} seems to say which rows are sold. "
                    "Head it side or lado if so, and remove it if not.",
                )


def _check_title(
    table: Table, column: str, is_data: Callable[[str], bool], problems: Problems
) -> None:
    at = table.columns[column]
    for number, cells in table.above:
        filled = sum(cell != "" for cell in cells)
        if filled > 2 and at < len(cells) and is_data(str(cells[at])):
            problems.add(table.place(number), "is a row of data above the header. Move it below.")

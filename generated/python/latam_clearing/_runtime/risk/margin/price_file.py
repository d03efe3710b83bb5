"""Lays a day's table of prices, months and option series over the parameters that seldom change."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from ..dated import hundredth
from ..tables import unread
from ..tables.days import read_day
from ..tables.inputs import MarginInputError, Problems, contract_key, quoted, some
from ..tables.numbers import named_number
from ..tables.table import Cell, Layout, Table
from ..tables.vocabulary import Vocabulary, listed, plain
from .parameter_checks import number_fault
from .parameters import Mini, Month, Option, Parameters, Volatilities

MAX_PRICES = 100_000

Values = dict[str, Any]
"""The cells of a row that are filled, by column."""

_NUMBERS = {
    "price": "precio de ajuste, ajuste, settlement price, settlement, precio, price",
    "premium": "prima, premium",
    "strike": "precio de ejercicio, ejercicio, strike, strike price",
    "volatility_low": "volatility low, vol low, volatilidad minima, vol minima, vol min",
    "volatility_mid": "volatility mid, vol mid, volatilidad media, vol media, vol med,"
    "volatilidad, volatility, vol",
    "volatility_high": "volatility high, vol high, volatilidad maxima, vol maxima, vol max",
    "range": "rango, range, rango de variacion",
    "level": "nivel, level",
    "time_charge": "cargo temporal, cargo intertemporal, time charge",
    "open_interest": "interes abierto, open interest",
    "size": "tamano, size, tamano del contrato, contract size",
}
_OTHERS = {
    "contract": "",
    "product": "producto, product",
    "underlying": "subyacente, underlying, futuro, future",
    "type": "tipo, type, call put, put call",
    "expiry": "",
    "option_expiry": "vencimiento de opciones, vto opciones, option expiry",
    "currency": "",
    "day": "",
}
_VOLATILITIES = ("volatility_low", "volatility_mid", "volatility_high")
_TYPES = {
    **dict.fromkeys(listed("call, c"), "call"),
    **dict.fromkeys(listed("put, p"), "put"),
    **dict.fromkeys(listed("opcion, option, opt"), "option"),
    **dict.fromkeys(listed("futuro, future, fut, f, mini"), ""),
}
_OF_A_MONTH = ("expiry", "price", "range", "level", "time_charge", "open_interest", "option_expiry")
_DAILY = ("price", "premium", "volatility", "risk_array", "open_interest")
_SERIES = re.compile(r"(.+?) (?:([0-9][0-9.,]*) ?([CP])|([CP]) ?([0-9][0-9.,]*))", re.IGNORECASE)
_LIKE_AN_OPTION = re.compile(r"(?<![a-z])(c|p|call|put)(?![a-z])", re.IGNORECASE)
_STRIKE_AHEAD = re.compile(r"(?=[ _/-]?(?:c|p|call|put)[ _/-]?[0-9]|[ _/-][0-9.,]+[ _/-]?[cp])")


def prices_layout(vocabulary: Vocabulary) -> Layout:
    return Layout(
        {c: vocabulary.headings(c, names) for c, names in (_OTHERS | _NUMBERS).items()},
        lambda has: "contract" in has and not has.isdisjoint(_NUMBERS),
        "columns headed contract and price (or contrato and precio)",
        "prices:",
        vocabulary.headings("other"),
        MAX_PRICES,
    )


def with_prices(parameters: Parameters, table: Table, vocabulary: Vocabulary) -> Parameters:
    """The table's values win. Whether the whole is complete is checked later."""
    cells_of, listing = _Cells(table, vocabulary), _Listing(parameters, vocabulary)
    problems = Problems()
    table.check_title("contract", listing.knows, problems, cells=2)
    rows: dict[str, tuple[int, Values]] = {}
    for number, cells in table.rows:
        try:
            values = cells_of.read(cells)
            first, _ = rows.setdefault(contract_key(values["contract"]), (number, values))
            if first != number:
                raise ValueError(f"{quoted(values['contract'])} is also in row {first}")
        except ValueError as error:
            problems.add(table.place(number), str(error))
    for number, values in sorted(rows.values(), key=lambda row: listing.turn_of(row[1])):
        try:
            listing.add(values)
        except ValueError as error:
            problems.add(table.place(number), str(error))
    problems.raise_any()
    if len(listing.skipped) == len(rows):
        raise MarginInputError(
            f"{table.origin}: no row names a contract or a product of the parameter file"
        )
    for note in listing.notes():
        table.note(note)
    return listing.parameters()


class _Cells:
    """Reads a row's cells, each by its column."""

    def __init__(self, table: Table, vocabulary: Vocabulary) -> None:
        self._table = table
        self._mark = table.decimal_mark(*_NUMBERS)
        found = unread.currency_columns(table, vocabulary)
        if "currency" not in table.columns and found:
            table.columns["currency"] = found[0]

    def read(self, cells: Sequence[Cell]) -> Values:
        values: Values = {"contract": self._table.name(cells, "contract")}
        for column, at in self._table.columns.items():
            if cells[at] not in ("", "-") and column != "day":
                values[column] = self._value(column, cells[at])
        volatilities = [values.pop(column) for column in _VOLATILITIES if column in values]
        if len(volatilities) == len(_VOLATILITIES):
            low, mid, high = volatilities
            values["volatility"] = Volatilities(low=low, mid=mid, high=high)
        elif volatilities:
            raise ValueError(f"the scenarios need all of {', '.join(_VOLATILITIES)}")
        # Some lists give a future a strike of zero.
        values = {c: value for c, value in values.items() if value or c not in ("strike", "type")}
        if series := _SERIES.fullmatch(values["contract"]):
            self._add_terms(values, series)
        return values

    def _add_terms(self, values: Values, series: re.Match[str]) -> None:
        """Those that an option's name gives, as in ``FUTURE 340 C``."""
        values["named_future"] = series[1]
        if values.get("type") == "option":
            del values["type"]
        kind = _TYPES[(series[3] or series[4]).lower()]
        if values.setdefault("type", kind) != kind:
            raise ValueError(f"the type is {values['type']}, but the name says {kind}")
        if "strike" not in values:
            values["named_strike"] = self._value("strike", series[2] or series[5])

    def _value(self, column: str, cell: Cell) -> Any:
        if column.endswith("expiry"):
            return read_day(column, cell)
        if column == "type":
            if plain(str(cell)) not in _TYPES:
                raise ValueError(f"the type {quoted(cell)} is not call, put or future")
            return _TYPES[plain(str(cell))]
        if column not in _NUMBERS:
            return str(cell)
        is_percent = column in _VOLATILITIES and str(cell).endswith("%")
        number = named_number(column, str(cell)[:-1].strip() if is_percent else cell, self._mark)
        if fault := number_fault(number):
            raise ValueError(f"the {column} {fault}")
        if column in _VOLATILITIES:
            # Under such a heading a workbook holds 21 or, formatted as a percentage, 0.21.
            headed = "%" in self._table.header[self._table.columns[column]] and number > 2
            return hundredth(number) if is_percent or headed else number
        if column in ("level", "open_interest"):
            if number != int(number):
                raise ValueError(f"the {column} {quoted(cell)} is not a whole number")
            return int(number)
        # The mark is settled, so three decimals must not be doubted as a parameter file's are.
        return Decimal(f"{number}0") if number.as_tuple().exponent == -3 else number


class _Listing:
    """The parameter file's contracts, as the table's rows change them and add to them."""

    def __init__(self, parameters: Parameters, vocabulary: Vocabulary) -> None:
        self._given, self._vocabulary = parameters, vocabulary
        self._products = {contract_key(name): name for name in parameters.products}
        self._months: dict[str, tuple[str, Month]] = {}
        """Each month, with its product's name."""
        self._others: dict[str, tuple[str, Mini | Option]] = {}
        """Each mini and option, with its month's key."""
        for name, product in parameters.products.items():
            for month in product.months:
                key = contract_key(month.contract)
                self._months[key] = name, month
                others: list[Mini | Option] = [*month.minis, *month.options]
                self._others |= {contract_key(other.contract): (key, other) for other in others}
        if len(self._months | self._others) < len(list(parameters.contracts())):
            raise MarginInputError("the parameter file lists a contract twice")
        self._rates: dict[str, Decimal] = {}
        self._read: dict[str, Values] = {}
        self.skipped: list[str] = []

    def knows(self, contract: str) -> bool:
        return contract_key(contract) in self._months or contract_key(contract) in self._others

    def turn_of(self, values: Values) -> tuple[bool, bool]:
        """Minis and options need their month, wherever its row stands. So do those that may be."""
        names_a_strike = bool(_STRIKE_AHEAD.search(contract_key(values["contract"])[:100]))
        underlying = contract_key(values.get("underlying", ""))
        may_follow = names_a_strike or bool(underlying and underlying not in self._products)
        return self.follows_a_month(values), may_follow

    def follows_a_month(self, values: Values) -> bool:
        key, product = contract_key(values["contract"]), self._product_of(values)
        if self.knows(key):
            return key in self._others
        size = self._given.products[product].size if product else None
        return "type" in values or "strike" in values or values.get("size", size) != size

    def add(self, values: Values) -> None:
        name, key = values["contract"], contract_key(values["contract"])
        code = self._vocabulary.currency(name)
        product = self._product_of(values)
        if code and not product:
            if "price" not in values or code in self._rates:
                raise ValueError(f"{code} needs one row, with its exchange rate as the price")
            self._rates[code] = values["price"]
        elif not product:
            self.skipped.append(name)
        else:
            currency, said = self._given.products[product].currency, values.get("currency")
            if said and (self._vocabulary.currency(said) or said.upper()) != currency:
                raise ValueError(
                    f"is in {quoted(said)}, but {product}'s parameters are in {currency}"
                )
            add = self._add_other if self.follows_a_month(values) else self._add_month
            add(key, product, values)

    def _month_of(self, values: Values) -> str | None:
        key = contract_key(values["contract"])
        if key in self._others:
            return self._others[key][0]
        names = (key, values.get("underlying", ""), values.get("named_future", ""))
        return next((k for k in map(contract_key, names) if k in self._months), None)

    def _product_of(self, values: Values) -> str | None:
        if month := self._month_of(values):
            return self._months[month][0]
        keys = (contract_key(values.get(column, "")) for column in ("product", "underlying"))
        return next((self._products[key] for key in keys if key in self._products), None)

    def _add_month(self, key: str, name: str, values: Values) -> None:
        product = self._given.products[name]
        changes = {c: values[c] for c in (*_OF_A_MONTH, "volatility") if c in values}
        if values.get("size", product.size) != product.size:
            raise ValueError(f"has the size {values['size']}, but {name}'s is {product.size}")
        if key in self._months:
            month = replace(self._months[key][1], **changes)
        elif future := self._future_named_in(values):
            raise ValueError(
                f"would be read as a month, but seems to be on the future {quoted(future)}. "
                "Give an option its type, strike and underlying, and a mini its size"
            )
        elif "expiry" not in values:
            raise ValueError("needs an expiry, since the parameter file does not list this month")
        elif "level" not in values and any(s.levels != (1, 1) for s in product.spreads):
            raise ValueError(f"needs a level, since {name} has several")
        else:
            month = Month(contract=values["contract"], **changes)
        self._months[key], self._read[key] = (name, month), changes

    def _future_named_in(self, values: Values) -> str | None:
        """Another month that is the row's underlying, or that its name adds a strike to."""
        key = contract_key(values["contract"])
        starts = [key[: found.start()] for found in _STRIKE_AHEAD.finditer(key[:100])]
        names = (contract_key(values.get("underlying", "")), *starts)
        months = (name for name in names if name in self._months and name not in self._products)
        return next((self._months[name][1].contract for name in months), None)

    def _add_other(self, key: str, product: str, values: Values) -> None:
        month, known = self._month_of(values), self._others.get(key, (None, None))[1]
        is_option = isinstance(known, Option) or "type" in values or "strike" in values
        if month is None and not is_option:
            place = product, values.get("expiry")
            month = next((k for k, (p, m) in self._months.items() if (p, m.expiry) == place), None)
        if month is None:
            raise ValueError("needs its future's name, in a column headed underlying")
        self._read[key] = changes = _option_terms(values) if is_option else {}
        if "size" in values:
            changes["size"] = values["size"]
        if isinstance(known, Mini) and is_option:
            raise ValueError("has an option's terms, but the parameter file lists it as a future")
        if known is not None:
            self._others[key] = month, replace(known, **changes)
        elif is_option:
            terms: Values = {"strike": values.get("named_strike")} | changes
            self._others[key] = month, Option(contract=values["contract"], **terms)
        else:
            self._others[key] = month, Mini(contract=values["contract"], **changes)

    def parameters(self) -> Parameters:
        """Without what has expired, and without the products that have nothing left."""
        given = self._given
        others: dict[str, list[Mini | Option]] = {key: [] for key in self._months}
        for key, other in self._others.values():
            if self._is_live(other, self._months[key][1]):
                others[key].append(other)
        months: dict[str, list[Month]] = {name: [] for name in given.products}
        for key, (name, month) in self._months.items():
            minis = tuple(other for other in others[key] if isinstance(other, Mini))
            options = tuple(other for other in others[key] if isinstance(other, Option))
            if self._is_live(month, month):
                months[name].append(replace(month, minis=minis, options=options))
        products = {
            name: replace(product, months=tuple(months[name]))
            for name, product in given.products.items()
            if months[name]
        }
        gone = given.products.keys() - products.keys()
        rates = {c: replace(given.currency(c), exchange_rate=r) for c, r in self._rates.items()}
        return replace(
            given,
            products=products,
            currencies=given.currencies | rates,
            credits=tuple(credit for credit in given.credits if gone.isdisjoint(credit.products)),
        )

    def _is_live(self, contract: Month | Mini | Option, month: Month) -> bool:
        own = (contract.expiry or month.option_expiry) if isinstance(contract, Option) else None
        return min(own or month.expiry, month.expiry) >= self._given.date

    def notes(self) -> Iterator[str]:
        if self.skipped:
            yield f"no product of the parameter file is named for {some(self.skipped)}: left out."
        names = (month.contract for key, (_, month) in self._months.items() if key in self._read)
        if doubtful := [name for name in names if _LIKE_AN_OPTION.search(name)]:
            yield f"{some(doubtful)}: read as futures. An option needs its type and strike."
        listed: list[tuple[str, Month | Mini | Option, Month]] = [
            *((key, month, month) for key, (_, month) in self._months.items()),
            *((key, other, self._months[at][1]) for key, (at, other) in self._others.items()),
        ]
        for value in _DAILY:
            if stale := [
                contract.contract
                for key, contract, month in listed
                if getattr(contract, value, None) is not None
                and value not in self._read.get(key, ())
                and self._is_live(contract, month)
            ]:
                yield f"no {value} for {some(stale)}, so the parameter file's holds."
        for code, currency in self._given.currencies.items():
            if currency.exchange_rate not in (None, 1) and code not in self._rates:
                yield f"no row for {code}, so the parameter file's exchange rate holds."


def _option_terms(values: Values) -> Values:
    terms: Values = {c: values[c] for c in ("type", "strike", "volatility") if c in values}
    if terms.get("type") == "option":
        del terms["type"]
    for term, columns in [
        ("premium", ("premium", "price")),
        ("expiry", ("option_expiry", "expiry")),
    ]:
        if given := [values[column] for column in columns if column in values]:
            terms[term] = given[0]
    return terms

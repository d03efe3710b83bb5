"""The words that users' tables hold: those of any trading desk, and a rulebook's own."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import Any

from ..dated import in_force
from ..values import Reader


@lru_cache(2**12)
def plain(text: str) -> str:
    """A heading's or a keyword's letters, digits and ``$``, without case, accents or "de"."""
    return "".join(words_in(text))


def words_in(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text[:100]).encode("ascii", "ignore").decode().lower()
    # Alone, the sign would be read as the local currency.
    letters = letters.replace("us $", "us$")
    return [word for word in re.findall("[a-z0-9$]+", letters) if word != "de"]


def listed(names: str) -> list[str]:
    return [plain(name) for name in names.split(",")]


_HEADINGS = {
    "netting_account": listed(
        "codigo de cuenta de neteo, cod cuenta de neteo, cod cta neteo, codigo de neteo, cod neteo,"
        "nro de cuenta de neteo, cuenta de neteo, cta neteo, neteo, netting account"
    ),
    "account": listed(
        "cuenta, account, cta, nro de cuenta, numero de cuenta, no de cuenta, n de cuenta,"
        "account id, account number, comitente, cuenta comitente, cuenta de registro"
    ),
    "contract": listed(
        "contrato, contract, simbolo, symbol, instrumento, instrument, especie, ticker"
    ),
    "side": listed("lado, side, compra venta, c v, buy sell, b s, sentido"),
    "currency": listed("moneda, currency, divisa"),
    "day": listed("fecha, date, dia, day, rueda, fecha de rueda, business date"),
    "expiry": listed(
        "vencimiento, expiry, fecha de vencimiento, vto, fecha vto, venc, expiration, maturity,"
        "expiry date, expiration date, maturity date"
    ),
}
SIDE_WORDS = {
    **dict.fromkeys(
        listed(
            "compra, compras, comprado, comprada, comprados, compradas, comprador, compradora,"
            "cpra, largo, larga, buy, buyer, bought, long"
        ),
        1,
    ),
    **dict.fromkeys(
        listed(
            "venta, ventas, vendido, vendida, vendidos, vendidas, vendedor, vendedora, corto,"
            "corta, vta, lanzador, lanzado, lanzada, sell, seller, sold, short"
        ),
        -1,
    ),
}
_SIDE_MARKS = {
    **dict.fromkeys(("c", "b", "l", "+", "1", "+1"), 1),
    **dict.fromkeys(("v", "s", "-", "-1"), -1),
}
_CURRENCY_WORDS = listed(
    "ars, brl, chf, clp, cnh, cny, cop, eur, gbp, jpy, mxn, pen, usd, uyu, $, us$, u$s, peso,"
    "pesos, dolar, dolares, dollar, dollars, euro, euros, yuan, yuanes, reales"
)


def side_of(text: str) -> int | None:
    """1 if it says bought, and -1 if sold."""
    return SIDE_WORDS.get(plain(text)) or _SIDE_MARKS.get(text.lower().rstrip("."))


class Vocabulary:
    """A rulebook may add its house's headings, names of currencies, and words for choices."""

    def __init__(self, reader: Reader, currencies: Iterable[str] = ()) -> None:
        def rows(table: str) -> list[Any]:
            return in_force(reader, table) if table in reader.rulebook.tables else []

        self._headings = {r.column: [*map(plain, r.headings)] for r in rows("margin_headings")}
        self._currencies = {plain(code): code for code in currencies}
        for row in rows("margin_currency_names"):
            self._currencies |= dict.fromkeys(map(plain, (row.code, *row.names)), row.code)
        self._choices = {plain(w): row.choice for row in rows("margin_words") for w in row.words}

    def headings(self, column: str, general: str = "") -> list[str]:
        """Best first. Risk is measured by netting account, so that wins over any other account."""
        first = self.headings("netting_account") if column == "account" else []
        usual = [*_HEADINGS.get(column, []), *(listed(general) if general else [])]
        return [*first, *self._headings.get(column, []), *usual]

    def currency(self, text: str) -> str | None:
        """The code of a currency that is known by that name."""
        return self._currencies.get(plain(text))

    def mentions_currency(self, text: str) -> bool:
        words = (plain(text), *words_in(text))
        return any(word in self._currencies or word in _CURRENCY_WORDS for word in words)

    def choice(self, text: str, choices: Collection[str]) -> str:
        """The choice that the text stands for, or else the text."""
        by_letters = {plain(choice): choice for choice in choices}
        side = {1: "buy", -1: "sell"}.get(side_of(text) or 0)
        meanings = (text, self._choices.get(plain(text)), self.currency(text), side)
        known = (meaning for meaning in meanings if meaning in choices)
        return next(known, None) or by_letters.get(plain(text) or "?", text)

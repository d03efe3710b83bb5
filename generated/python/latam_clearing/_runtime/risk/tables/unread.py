"""Judges the columns that no heading explains, by what they hold."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache

from .inputs import MarginInputError, quoted, some
from .table import Cell, Table
from .vocabulary import SIDE_WORDS, Vocabulary, listed, plain, side_of, words_in

_SAMPLE = 200
_PAIRS = [{"c", "v"}, {"b", "s"}, {"l", "s"}, {"+", "-"}]
_SIGNS = listed("debe, haber, deudor, deudora, acreedor, acreedora, debito, credito, debit, credit")
_NETTING = ("neteo", "netting")
_ACCOUNTS = ("cuenta", "cta", "account", "acct", "comitente", "client")


def _mostly(values: Sequence[str], fits: Callable[[str], object]) -> bool:
    sample = values[:_SAMPLE]
    return 2 * sum(map(bool, map(fits, sample))) >= len(sample) > 0


def side_mentioned(text: str) -> int | None:
    return side_of(text) or next((SIDE_WORDS[w] for w in words_in(text) if w in SIDE_WORDS), None)


def side_columns(table: Table) -> Iterator[int]:
    """Those that seem to say that some rows are sold."""
    for at in table.unread():
        values = table.values(at)
        # A dash stands for an empty cell, and one initial among others for anything.
        marks = all(map(side_of, values)) and values != ["-"]
        words = _mostly(values, lambda text: SIDE_WORDS.keys() & words_in(text))
        if (marks or words or _has_both_marks(values)) and -1 in map(side_mentioned, values):
            yield at


def _has_both_marks(values: Sequence[str]) -> bool:
    """A third value may stand for a flat position, or be a slip."""
    marks = {text.lower().rstrip(".") for text in values[:_SAMPLE]}
    return len(marks) <= 3 and any(pair <= marks for pair in (*_PAIRS, {"1", "-1"}))


def sides_agree(table: Table, at: int, quantities: Iterable[int | Decimal]) -> bool:
    """Whether the quantities' signs already say what a column of sides does."""
    side_in = cache(side_mentioned)
    rows = zip(table.rows, quantities, strict=True)
    return all((side_in(str(cells[at])) or 0) * quantity >= 0 for (_, cells), quantity in rows)


def surely_sides(values: Sequence[str]) -> bool:
    return {text.lower() for text in values} in _PAIRS or all(
        plain(t) in SIDE_WORDS for t in values
    )


def currency_columns(table: Table, vocabulary: Vocabulary) -> list[int]:
    def is_currency(text: str) -> bool:
        # A name that merely holds one, as a fund's may, is longer.
        short = len(words_in(text)) <= 3 and not any(map(str.isdigit, text))
        return short and vocabulary.mentions_currency(text)

    return [at for at in table.unread() if _mostly(table.values(at), is_currency)]


def currency_reader(
    table: Table, vocabulary: Vocabulary, usual: str
) -> Callable[[Sequence[Cell]], str]:
    """The currency of a row's amount: by a column, by the amount's heading, or the usual one."""
    heading = table.header[table.columns["amount"]]
    named = {vocabulary.currency(w) for w in words_in(heading) if vocabulary.mentions_currency(w)}
    stated = named.pop() if len(named) == 1 else None
    others = currency_columns(table, vocabulary)
    if "currency" not in table.columns and not stated:
        if len(others) == 1 and all(map(vocabulary.currency, table.values(others[0]))):
            table.columns["currency"] = others.pop()
        elif not others:
            _check_nothing_names_a_currency(table, vocabulary, usual)

    def currency_of(cells: Sequence[Cell]) -> str:
        if "currency" not in table.columns:
            return stated or usual
        name = table.name(cells, "currency")
        return vocabulary.currency(name) or name.upper()

    for at in others:
        said = ((vocabulary.currency(str(cells[at])), cells) for _, cells in table.rows)
        if any(code != _or_nothing(currency_of, cells) for code, cells in said):
            raise table.doubt(at, "seems to hold the amounts' currencies", "currency")
    return currency_of


def _or_nothing(read: Callable[[Sequence[Cell]], str], cells: Sequence[Cell]) -> str | None:
    try:
        return read(cells)
    except ValueError:
        return None  # Reported with its row, when the rows are read.


def _check_nothing_names_a_currency(table: Table, vocabulary: Vocabulary, usual: str) -> None:
    titles = [str(cell) for _, cells in table.above for cell in cells]
    for text in [table.header[table.columns["amount"]], *titles]:
        for word in words_in(text):
            if vocabulary.mentions_currency(word) and vocabulary.currency(word) != usual:
                raise MarginInputError(
                    f"{table.origin}: {quoted(text)} names a currency, and the amounts would be "
                    f"read as {usual}. Add a column headed currency."
                )
    table.note(f"no column gives a currency, so the amounts are in {usual}.")


def check_signs(table: Table) -> None:
    """An amount's sign must be its own."""
    for at in table.unread():
        values = table.values(at)
        initials = {text.lower() for text in values} in ({"d", "h"}, {"d", "c"}, {"+", "-"})
        if initials or _mostly(values, lambda text: plain(text) in _SIGNS):
            raise table.doubt(at, "seems to give the amounts' signs, and only their own are read")


def check_accounts(table: Table) -> None:
    """Rows offset each other within an account, so another way to group them matters."""
    used = table.columns["account"]
    by_netting = _heads(table.header[used], _NETTING)
    for at in table.unread():
        is_netting = _heads(table.header[at], _NETTING)
        if not is_netting and (by_netting or not _heads(table.header[at], _ACCOUNTS)):
            continue
        pairs = {(cells[used], cells[at]) for _, cells in table.rows}
        splits = len(pairs) > len({account for account, _ in pairs})
        joins = len(pairs) > len({other for _, other in pairs}) and table.values(at)
        # Beside a netting account's code, its name may be shared by several.
        if is_netting and (splits or (joins and not by_netting)):
            seems = f"groups the rows otherwise than {quoted(table.header[used])}"
            raise table.doubt(at, f"{seems}, and may be the netting account", "account")
        if splits:
            table.note(
                f"rows with different values of {quoted(table.header[at])} "
                f"({some(table.values(at), 3)}) are netted as one account. If they are apart, "
                f"give {table.option(at, 'account')}."
            )


def _heads(heading: str, words: Sequence[str]) -> bool:
    last = plain(heading.rpartition(".")[2] if " " not in heading else heading)
    return any(word in last for word in words)

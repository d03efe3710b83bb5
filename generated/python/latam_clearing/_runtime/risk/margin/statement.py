"""Margins as rows of text, which the terminal and the HTML report both show."""

import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from ...text import printable
from .inputs import tidy
from .method import Component
from .results import AccountMargin, Components, Margins, WhatIf

LABELS = {
    Component.SCENARIO: "Scenario",
    Component.SPREAD: "Spread",
    Component.TIME: "Time",
    Component.CREDIT: "Credit",
    Component.ADDITIONAL: "Additional",
    Component.OPTION_VALUE: "Option value",
    Component.GIVEN: "Given",
}
_INDENTS = {"heading": "", "account": "", "group": "  ", "product": "    ", "plain": ""}


class Line(NamedTuple):
    """A row whose first cell is a name, and whose others are figures."""

    kind: Literal["heading", "account", "group", "product", "plain"]
    cells: Sequence[str]


def money(amount: Decimal) -> str:
    return f"{amount:,f}"


def one_line(name: str) -> str:
    return printable(tidy(name))


def heading(parts: Sequence[Component]) -> Line:
    return Line("heading", ["Account", *(LABELS[part] for part in parts), "Margin", "Worst"])


def account_line(account: AccountMargin, parts: Sequence[Component]) -> Line:
    product = account.worst
    worst = f"{product.worst_scenario} ({one_line(product.product)})" if product else ""
    return Line("account", _cells(account.account, account, parts, account.margin, worst))


def detail_lines(account: AccountMargin, parts: Sequence[Component]) -> Iterator[Line]:
    yield account_line(account, parts)
    for group in account.groups:
        yield Line("group", _cells(group.group, group, parts, group.total, ""))
        for product in group.products:
            worst = str(product.worst_scenario)
            yield Line("product", _cells(product.product, product, parts, product.total, worst))


def all_lines(margins: Margins) -> list[Line]:
    parts = margins.components_in_use()
    details = (line for account in margins.values() for line in detail_lines(account, parts))
    return [heading(parts), *details, total_line(margins.total, parts)]


def total_line(total: Decimal, parts: Sequence[Component]) -> Line:
    return Line("account", ["All accounts", *[""] * len(parts), money(total), ""])


def what_if_lines(what_if: WhatIf) -> Iterator[Line]:
    yield Line("heading", [one_line(what_if.after.account), "Before", "After", "Change"])
    for field, label in [*LABELS.items(), ("margin", "Margin")]:
        before, after = getattr(what_if.before, field), getattr(what_if.after, field)
        if before or after or field == "margin":
            figures = map(money, (before, after, what_if.change(field)))
            yield Line("account" if field == "margin" else "plain", [label, *figures])


def aligned(lines: Sequence[Line]) -> Iterator[str]:
    """Columns as wide as they need to be: a figure is never wrapped or cut to fit a terminal."""
    rows = [[_INDENTS[line.kind] + line.cells[0], *line.cells[1:]] for line in lines]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
        figures = (gap + cell for gap, cell in zip(gaps[1:], row[1:], strict=True))
        yield "  ".join([row[0] + gaps[0], *figures]).rstrip()


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return len(text) + sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)


def _cells(
    name: str, amounts: Components, parts: Sequence[Component], total: Decimal, worst: str
) -> list[str]:
    return [one_line(name), *(money(getattr(amounts, part)) for part in parts), money(total), worst]

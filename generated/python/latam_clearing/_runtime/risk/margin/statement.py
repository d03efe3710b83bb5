"""Margins as rows of text, which the terminal and the HTML report both show."""

import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import reduce
from typing import Literal, NamedTuple

from ...text import printable
from ..tables.inputs import tidy
from .comparison import Comparison, Difference
from .exact import EXACT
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
WITH_TIME_VALUE = "With time value"
_INDENTS = {"heading": "", "account": "", "group": "  ", "product": "    ", "plain": ""}

Kind = Literal["heading", "account", "group", "product", "plain"]


class Line(NamedTuple):
    """A row whose first cell is a name, and whose others are figures."""

    kind: Kind
    cells: Sequence[str]


def money(amount: Decimal) -> str:
    return f"{amount:,f}"


def one_line(name: str) -> str:
    return printable(tidy(name))


class Statement:
    """The rows of a table of margins, with the columns that these margins need."""

    def __init__(self, margins: Margins) -> None:
        self._margins = margins
        self._parts = margins.components_in_use()

    def heading(self) -> Line:
        labels = [LABELS[part] for part in self._parts]
        return self._line("heading", ["Account", *labels, "Margin"], WITH_TIME_VALUE, "Worst")

    def account(self, account: AccountMargin) -> Line:
        product = account.worst
        worst = f"{product.worst_scenario} ({one_line(product.product)})" if product else ""
        cells = self._cells(account.account, account, account.margin)
        other = _known(account.readings.with_time_value) if account.readings else ""
        return self._line("account", cells, other, worst)

    def details(self, account: AccountMargin) -> Iterator[Line]:
        yield self.account(account)
        for group in account.groups:
            yield self._line("group", self._cells(group.group, group, group.total), "", "")
            for product in group.products:
                cells = self._cells(product.product, product, product.total)
                yield self._line("product", cells, "", str(product.worst_scenario))

    def total(self) -> Line:
        cells = ["All accounts", *[""] * len(self._parts), money(self._margins.total)]
        return self._line("account", cells, _known(self._margins.total_with_time_value), "")

    def lines(self) -> list[Line]:
        details = (line for account in self._margins.values() for line in self.details(account))
        return [self.heading(), *details, self.total()]

    def notes(self) -> Iterator[str]:
        if self._margins.has_two_readings:
            yield (
                "The manual does not settle whether options' time value counts. Margin leaves it "
                f"out, and '{WITH_TIME_VALUE}' is the other reading. To choose, set "
                "option_time_value in the parameter file; --against shows which is nearer."
            )
        if self._margins.has_two_readings and self._margins.total_with_time_value is None:
            yield (
                "An option with a risk_array has a known time value only with its premium, type "
                "and strike, and its month's price."
            )

    def _cells(self, name: str, amounts: Components, total: Decimal) -> list[str]:
        return [one_line(name), *(money(getattr(amounts, p)) for p in self._parts), money(total)]

    def _line(self, kind: Kind, cells: list[str], other_reading: str, worst: str) -> Line:
        return Line(kind, [*cells, *[other_reading] * self._margins.has_two_readings, worst])


def what_if_lines(what_if: WhatIf, *, two_readings: bool) -> Iterator[Line]:
    yield Line("heading", [one_line(what_if.after.account), "Before", "After", "Change"])
    for field, label in [*LABELS.items(), ("margin", "Margin")]:
        before, after = getattr(what_if.before, field), getattr(what_if.after, field)
        if before or after or field == "margin":
            figures = map(money, (before, after, what_if.change(field)))
            yield Line("account" if field == "margin" else "plain", [label, *figures])
    if two_readings and what_if.after.readings:
        sides = what_if.before, what_if.after
        before, after = (s.readings.with_time_value if s.readings else s.margin for s in sides)
        change = None if before is None or after is None else EXACT.subtract(after, before)
        yield Line("plain", [WITH_TIME_VALUE, *map(_known, (before, after, change))])


def comparison_tables(comparison: Comparison) -> Iterator[list[Line]]:
    """The accounts on both sides, and then those on each side only."""
    if comparison.differences:
        yield list(_difference_lines(comparison.differences))
    for title, side, amounts in [
        ("Only at the house", "House", comparison.only_at_the_house),
        ("Only in the estimate", "Estimate", comparison.only_estimated),
    ]:
        if amounts:
            lines = (Line("plain", [one_line(name), money(n)]) for name, n in amounts.items())
            yield [Line("heading", [title, side]), *lines]


def _difference_lines(differences: Sequence[Difference]) -> Iterator[Line]:
    has_options = any(row.readings for row in differences)
    more = ["Without time value", WITH_TIME_VALUE, "Nearer"] * has_options
    yield Line("heading", ["Account", "Estimate", "House", "Difference", "% of house", *more])
    for row in differences:
        cells = [one_line(row.account), *_compared(row.estimate, row.house)]
        if row.readings:
            cells += map(_known, (row.readings.without_time_value, row.readings.with_time_value))
            cells.append({True: "with", False: "without", None: ""}[row.nearer_with_time_value])
        yield Line("plain", cells if row.readings else cells + [""] * len(more))
    estimate = reduce(EXACT.add, (row.estimate for row in differences))
    house = reduce(EXACT.add, (row.house for row in differences))
    yield Line("account", ["On both sides", *_compared(estimate, house), *[""] * len(more)])


def _compared(estimate: Decimal, house: Decimal) -> list[str]:
    difference = EXACT.subtract(house, estimate)
    share = f"{float(difference) / abs(float(house)):z.2%}" if house else ""
    return [money(estimate), money(house), money(difference), share]


def comparison_summary(comparison: Comparison) -> Iterator[str]:
    amounts = [row.amount for row in comparison.differences]
    more, less = sum(amount < 0 for amount in amounts), sum(amount > 0 for amount in amounts)
    if amounts:
        yield (
            f"Of the accounts on both sides, the house requires more of {more:,} (a negative "
            f"difference), less of {less:,}, and the same of {len(amounts) - more - less:,}."
        )
    else:
        yield (
            "No account is on both sides. If one file has names and the other codes, "
            'give --column "against:HEADING=account".'
        )
    nearer = Counter(row.nearer_with_time_value for row in comparison.differences)
    if nearer[True] or nearer[False]:
        yield (
            f"Of those with options, the reading with time value is nearer for {nearer[True]:,}, "
            f"and the one without it for {nearer[False]:,}."
        )


def _known(amount: Decimal | None) -> str:
    return "unknown" if amount is None else money(amount)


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

"""Margins as typed columns and rows, for the export formats."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import Any, Literal

from ...export.cells import Column, ColumnKind
from .calculator import MarginCalculator
from .method import Component
from .results import AccountMargin, Components, Margins

Level = Literal["account", "group", "product"]

_BATCH = 5000


def columns_of(level: Level, calculator: MarginCalculator) -> list[Column]:
    """One level a file, so that a column can be summed without counting anything twice."""
    amounts: dict[str, ColumnKind] = dict.fromkeys([*map(str, Component), "total"], "decimal")
    numbers = range(1, len(calculator.method.scenarios) + 1)
    own: dict[Level, dict[str, ColumnKind]] = {
        "account": {
            **amounts,
            "margin": "decimal",
            "worst_product": "string",
            "worst_scenario": "integer",
            "margin_with_time_value": "decimal",
        },
        "group": {"group": "string", **amounts},
        "product": {
            "group": "string",
            "product": "string",
            **amounts,
            "net_delta": "decimal",
            "worst_scenario": "integer",
            **{f"scenario_{number}": "decimal" for number in numbers},
        },
    }
    first: dict[str, ColumnKind] = {"date": "date", "currency": "string", "account": "string"}
    return [Column(name, kind) for name, kind in (first | own[level]).items()]


def batches_of(
    level: Level, calculator: MarginCalculator, margins: Margins
) -> Iterator[list[list[Any]]]:
    first = [calculator.parameters.date, calculator.method.currency]
    rows = ([*first, name, *row] for name in margins for row in _rows(level, margins[name]))
    while batch := list(islice(rows, _BATCH)):
        yield batch


def _rows(level: Level, account: AccountMargin) -> list[list[Any]]:
    if level == "account":
        worst = account.worst
        where = [worst.product, worst.worst_scenario] if worst else [None, None]
        counted = account.readings.with_time_value if account.readings else None
        return [[*_amounts(account), account.margin, *where, counted]]
    if level == "group":
        return [[group.group, *_amounts(group)] for group in account.groups]
    return [
        [group.group, p.product, *_amounts(p), p.net_delta, p.worst_scenario, *p.scenarios]
        for group in account.groups
        for p in group.products
    ]


def _amounts(parts: Components) -> list[Decimal]:
    return [*(getattr(parts, component) for component in Component), parts.total]

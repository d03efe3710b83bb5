"""Parameters and tables as they stand on a given day."""

from __future__ import annotations

import datetime
from decimal import Decimal
from typing import Any, Generic, TypeVar

from .model import PERCENT, Quantity, RuleError
from .values import Reader

T = TypeVar("T")


class InForce(Generic[T]):
    """A parameter or a table of a generated rulebook."""

    def __init__(self, reader: Reader, name: str) -> None:
        self._reader = reader
        self.name = name

    def on(self, day: datetime.date | None = None) -> T:
        """Its value on that day, by default today. Percentages come as fractions."""
        value: T = in_force(self._reader, self.name, day)
        return value

    def __repr__(self) -> str:
        return f"<{self.name}, today {self.on()!r}>"


def in_force(reader: Reader, name: str, day: datetime.date | None = None) -> Any:
    """A parameter's value, or a table's rows as records, with percentages as fractions."""
    day = day or reader.rulebook.today()
    if name in reader.rulebook.tables:
        return _rows(reader, name, day)
    parameter = reader.rulebook.parameters[name]
    started = [dated for dated in parameter.values if (dated.start or day) <= day]
    if not started:
        raise RuleError(f"{name} has no value before {parameter.values[0].start}")
    return _scaled(parameter, reader.value(parameter, started[-1].value, name))


def _rows(reader: Reader, name: str, day: datetime.date) -> list[Any]:
    table = reader.rulebook.tables[name]
    columns = reader.rulebook.records[table.record].fields
    started = [(reader.fields(columns, r.value), r) for r in table.rows if (r.start or day) <= day]
    latest = {cells[columns[0].name]: (cells, row.until) for cells, row in started}
    held = [cells for cells, until in latest.values() if day <= (until or day)]
    record = reader.record_class(table.record)
    return [record(**{c.name: _scaled(c, row[c.name]) for c in columns}) for row in held]


def _scaled(quantity: Quantity, value: Any) -> Any:
    if quantity.unit != PERCENT or value is None:
        return value
    return [hundredth(item) for item in value] if quantity.type.many else hundredth(value)


def hundredth(number: Decimal) -> Decimal:
    """Exact, whatever the caller's decimal context."""
    sign, digits, exponent = number.as_tuple()
    return Decimal((sign, digits, int(exponent) - 2))

"""Values held against their declared type, whether they come from a spec, a file or a caller."""

from __future__ import annotations

import datetime
import operator
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import cached_property
from typing import Any

import msgspec

from ..text import did_you_mean
from .model import Quantity, Rulebook, RuleError

MAX_DIGITS = 40
"""The most digits that a number may have, and the furthest that one may be from the point."""

_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
BOUNDS: dict[str, tuple[Callable[[Any, Any], bool], str]] = {
    "minimum": (operator.ge, "at least"),
    "maximum": (operator.le, "at most"),
    "above": (operator.gt, "above"),
    "below": (operator.lt, "below"),
}


class Reader:
    """Turns loose values into exact, typed ones. Reading its own output changes nothing."""

    def __init__(self, rulebook: Rulebook, limited: bool = True) -> None:
        self.rulebook = rulebook
        self.limited = limited
        self.classes: dict[str, type[msgspec.Struct]] = {}

    @cached_property
    def unlimited(self) -> Reader:
        """The reader for what one rule passes to another, which can have any number of digits."""
        reader = Reader(self.rulebook, limited=False)
        reader.classes = self.classes
        return reader

    def record_class(self, name: str) -> type[msgspec.Struct]:
        """The generated class if there is one, else a plain one with the same fields."""
        if name not in self.classes:
            fields = [field.name for field in self.rulebook.records[name].fields]
            self.classes[name] = msgspec.defstruct(name, fields, frozen=True, kw_only=True)
        return self.classes[name]

    def fields(
        self, declared: list[Quantity], given: Mapping[str, Any], prefix: str = ""
    ) -> dict[str, Any]:
        """Every declared value, with defaults filled in."""
        names = [quantity.name for quantity in declared]
        for name in given:
            if name not in names:
                hint = did_you_mean(str(name), names) or f"The names are {', '.join(names)}."
                raise RuleError(f"{prefix}{str(name)[:80]} is not known. {hint}")
        missing = [q.name for q in declared if q.required and given.get(q.name) is None]
        if missing:
            raise RuleError(f"{prefix}{', '.join(missing)} must be given")
        return {q.name: self.value(q, given.get(q.name), prefix + q.name) for q in declared}

    def value(self, quantity: Quantity, given: Any, label: str) -> Any:
        given = quantity.default if given is None else given
        if given is None and quantity.type.optional:
            return None
        if not quantity.type.many:
            return self._item(quantity, given, label)
        if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
            raise RuleError(f"{label} must be a list, not {_quoted(given)}")
        items = [self._item(quantity, x, f"{label} item {n}") for n, x in enumerate(given, 1)]
        if len(items) < quantity.min_items:
            raise RuleError(f"{label} needs {quantity.min_items} or more items, not {len(items)}")
        _check_unique(items, quantity.unique, label)
        return items

    def _item(self, quantity: Quantity, given: Any, label: str) -> Any:
        kind, choices = quantity.type.kind, quantity.type.choices
        if kind == "record":
            return self._record(quantity.type.record, given, label)
        if kind in ("decimal", "integer"):
            number = read_number(given, label) if self.limited else Decimal(given)
            return _bounded(quantity, number, label)
        if kind == "date":
            return read_date(given, label)
        if kind == "boolean":
            if not isinstance(given, bool):
                raise RuleError(f"{label} must be true or false, not {_quoted(given)}")
            return given
        text = str(given) if type(given) is int else given
        if not isinstance(text, str) or (choices and text not in choices):
            wanted = f"one of {', '.join(choices)}" if choices else "text"
            raise RuleError(f"{label} must be {wanted}, not {_quoted(given)}")
        return text

    def _record(self, name: str, given: Any, label: str) -> msgspec.Struct:
        declared = self.rulebook.records[name].fields
        if isinstance(given, msgspec.Struct):
            given = msgspec.structs.asdict(given)
        if not isinstance(given, Mapping):
            names = ", ".join(field.name for field in declared)
            raise RuleError(f"{label} must have the fields {names}, not be {_quoted(given)}")
        return self.record_class(name)(**self.fields(declared, given, f"{label}: "))


def read_number(given: Any, label: str) -> Decimal:
    if isinstance(given, float):
        raise RuleError(f"{label} is a float, which is not exact; pass Decimal('{given}')")
    if isinstance(given, str) and _NUMBER.fullmatch(given.strip()):
        given = Decimal(given)
    if isinstance(given, str) and re.fullmatch(r"[-+0-9.,% ]+", given):
        raise RuleError(
            f"{label} is {_quoted(given)}; write numbers with a decimal point and no "
            "thousands separator, as in 1234.56"
        )
    if isinstance(given, bool) or not isinstance(given, Decimal | int):
        raise RuleError(f"{label} must be a number, not {_quoted(given)}")
    number = Decimal(given)
    if not number.is_finite():
        raise RuleError(f"{label} must be a finite number, not {number}")
    _, digits, exponent = number.as_tuple()
    if max(len(digits), -int(exponent), number.adjusted() + 1) > MAX_DIGITS:
        raise RuleError(f"{label} is over the limit of {MAX_DIGITS} digits")
    return number


def read_date(given: Any, label: str) -> datetime.date:
    if isinstance(given, datetime.datetime):
        return given.date()
    if isinstance(given, datetime.date):
        return given
    if not (isinstance(given, str) and _ISO_DATE.fullmatch(given)):
        raise RuleError(f"{label} must be a date such as 2026-01-31, not {_quoted(given)}")
    try:
        return datetime.date.fromisoformat(given)
    except ValueError:
        raise RuleError(f"{label} is {given}, which is not a day of the calendar") from None


def _bounded(quantity: Quantity, number: Decimal, label: str) -> Decimal | int:
    for name, (holds, words) in BOUNDS.items():
        bound = getattr(quantity, name)
        if bound is not None and not holds(number, bound):
            raise RuleError(f"{label} must be {words} {bound:f}, not {number:f}")
    if quantity.type.kind == "decimal":
        return number
    if number != int(number):
        raise RuleError(f"{label} must be a whole number, not {number:f}")
    return int(number)


def _check_unique(rows: list[Any], fields: list[str], label: str) -> None:
    if not fields:
        return
    seen: dict[tuple[Any, ...], int] = {}
    for number, row in enumerate(rows, 1):
        first = seen.setdefault(tuple(getattr(row, name) for name in fields), number)
        if first != number:
            same = " and ".join(fields)
            raise RuleError(f"{label} items {first} and {number} have the same {same}")


def _quoted(given: Any) -> str:
    return repr(given[:80]) if isinstance(given, str) else str(given)[:80]

"""Numbers as people write them, with a point or a comma for the decimals."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from .inputs import quoted

DecimalMark = Literal[",", "."]

_SIGNED = re.compile(r"\((.*)\)|[-\u2212\u2013] ?(.*)|(.*?) ?-")
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    ",": re.compile(r"([0-9]+|[1-9][0-9]{0,2}(?:[. '][0-9]{3})+)(?:,([0-9]+))?"),
    ".": re.compile(r"([0-9]+|[1-9][0-9]{0,2}(?:[, '][0-9]{3})+)(?:\.([0-9]+))?"),
}
_SCIENTIFIC = re.compile(r"[-+]?[0-9][0-9.,]*[eE][-+]?[0-9]+")
_LONGEST = 50


def _readings(text: str) -> dict[DecimalMark, Decimal]:
    if len(text) > _LONGEST:
        return {}
    negative = _SIGNED.fullmatch(text)
    digits = "".join(negative.groups("")) if negative else text.removeprefix("+")
    readings: dict[DecimalMark, Decimal] = {}
    for mark, form in _FORMS.items():
        if found := form.fullmatch(digits):
            whole = re.sub("[^0-9]", "", found[1])
            readings[mark] = Decimal(f"{'-' if negative else ''}{whole}.{found[2] or ''}")
    return readings


def shown_mark(numbers: Iterable[str], other_cells: Iterable[str]) -> DecimalMark | None:
    """The decimal mark, if the file shows one and only one.

    Other columns may hold codes such as 1.5, so they count only with both marks, as in 1.234,56.
    """
    telling = {text for text in numbers if "," in text or "." in text}
    telling.update(text for text in other_cells if "," in text and "." in text)
    marks = {mark for found in map(_readings, telling) if len(found) == 1 for mark in found}
    return marks.pop() if len(marks) == 1 else None


def named_number(what: str, cell: str | Decimal, mark: DecimalMark | None) -> Decimal:
    """Like ``read_number``, with the value's name in the error."""
    try:
        return read_number(cell, mark)
    except ValueError as error:
        raise ValueError(f"the {what} {error}") from None


def read_number(cell: str | Decimal, mark: DecimalMark | None) -> Decimal:
    """Raises ValueError for what is not a number, or could be two different ones."""
    if isinstance(cell, Decimal):
        return cell
    readings = _readings(cell)
    if not readings and _SCIENTIFIC.fullmatch(cell):
        raise ValueError(
            f"{quoted(cell)} is in scientific notation, which hides digits. "
            "Format the column as a number and save it again."
        )
    if not readings:
        raise ValueError(f"{quoted(cell)} is not a number" if cell else "is empty")
    if mark is not None:
        if mark not in readings:
            raise ValueError(f"{quoted(cell)} is not a number with {mark!r} as the decimal mark")
        return readings[mark]
    values = sorted(set(readings.values()), key=Decimal.copy_abs)
    if len(values) > 1:
        raise ValueError(
            f"{quoted(cell)} is ambiguous: it could be {values[1]} or a number with three "
            'decimals. Write it without the thousands separator, or give --decimal-mark "," or ".".'
        )
    return values[0]

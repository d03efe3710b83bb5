"""The decimal arithmetic that rules run under, whatever the caller's own context."""

import decimal
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

import msgspec

from .model import RuleError

_TRAPS = [decimal.InvalidOperation, decimal.DivisionByZero, decimal.Overflow]
# 100 digits keep the product of two inputs exact, and Emax stops runaway growth at once.
_WORKING = decimal.Context(100, decimal.ROUND_HALF_EVEN, Emin=-300, Emax=300, traps=_TRAPS)
_ENDLESS = decimal.Context(28, decimal.ROUND_HALF_EVEN, Emin=-999, Emax=999, traps=_TRAPS)
_EXACT_DIGITS = 80


@contextmanager
def exactly(rule: str) -> Iterator[None]:
    """Compute under the working context, and put any failure into words."""
    try:
        with decimal.localcontext(_WORKING):
            yield
    except (ArithmeticError, ValueError, RecursionError) as error:
        raise RuleError(f"{rule}: {_cause(error)}") from None


def _cause(error: Exception) -> str:
    if isinstance(error, ZeroDivisionError):
        return "a divisor is zero"
    if isinstance(error, decimal.Overflow):
        return f"a number is over the limit of 1e{_WORKING.Emax}"
    if isinstance(error, decimal.InvalidOperation):
        return "an operation has no defined result, as 0 / 0 has none"
    if isinstance(error, OverflowError):
        return "a date is outside the calendar"
    if isinstance(error, RecursionError):
        return "its formulas and the rules that they call nest too deeply"
    return str(error)


def tidy(value: Any) -> Any:
    """A result without spare zeros. A number that does not end, as 1/3, keeps 28 digits."""
    if isinstance(value, list | tuple):
        return [tidy(item) for item in value]
    if isinstance(value, msgspec.Struct):
        fields = msgspec.structs.asdict(value)
        return type(value)(**{name: tidy(item) for name, item in fields.items()})
    if not isinstance(value, Decimal):
        return value
    number = value.normalize(_WORKING)
    if not number or number.adjusted() < -_EXACT_DIGITS:
        # All that is left when two endless numbers cancel is their rounding.
        return Decimal(0)
    if len(number.as_tuple().digits) > _EXACT_DIGITS:
        number = number.normalize(_ENDLESS)
    return Decimal(f"{number:f}")

"""What a generated rulebook module is built on."""

from __future__ import annotations

import datetime
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from importlib.resources import files
from typing import Any, ParamSpec, TypeVar

import msgspec

from .evaluator import Evaluator
from .explanation import Explanation, explanation_of
from .model import Rulebook, RuleWarning
from .precision import exactly, tidy
from .values import Reader, read_date

P = ParamSpec("P")
T = TypeVar("T")
RecordClass = TypeVar("RecordClass", bound=type[msgspec.Struct])

# A rule that another calls takes and gives numbers at full working precision.
_nested: ContextVar[bool] = ContextVar("nested", default=False)


class Calculator:
    """A rulebook's model, with the functions that were generated from it."""

    def __init__(self, model: Rulebook) -> None:
        self.model = model
        self.reader = Reader(model)
        self.functions: dict[str, Callable[..., Any]] = {}

    @classmethod
    def of_package(cls, package: str | None) -> Calculator:
        data = files(package or "").joinpath("rulebook.json").read_bytes()
        return cls(msgspec.json.decode(data, type=Rulebook))

    def record(self, record: RecordClass) -> RecordClass:
        """Make this class the one that rows are read into."""
        self.reader.classes[record.__name__] = record
        return record

    def rule(self, function: Callable[P, T]) -> Callable[P, T]:
        """Check a rule's inputs against its spec, and run it with exact arithmetic."""
        rule = self.model.rules[function.__name__]
        body: Callable[..., T] = function

        @wraps(function)
        def checked(*args: P.args, **given: P.kwargs) -> T:
            nested = _nested.get()
            token = _nested.set(True)
            try:
                with exactly(rule.name):
                    day = self._day(given.pop("on", None))
                    reader = self.reader.unlimited if nested else self.reader
                    result = body(*args, **reader.fields(rule.inputs, given), on=day)
            finally:
                _nested.reset(token)
            return result if nested else tidy(result)

        self.functions[rule.name] = checked
        return checked

    def warn(self, rule: str, message: str) -> None:
        """Called by a rule whose inputs are not as it expects."""
        warnings.warn(f"{rule}: {message}", RuleWarning, stacklevel=4)

    def explain(self, rule: str, /, on: datetime.date | None = None, **given: Any) -> Explanation:
        """The rule's formulas with these values in them; ``str()`` gives it as text."""
        day = self._day(on)
        values = Evaluator(self.reader, day).work(self.model.rules[rule], given)
        return explanation_of(self.model, self.model.rules[rule], values, day)

    def _day(self, on: object) -> datetime.date:
        return self.model.today() if on is None else read_date(on, "on")

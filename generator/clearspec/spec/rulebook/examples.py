"""Each rule's examples, worked and held against the results that they state."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import msgspec

from clearspec.runtime.risk.evaluator import Evaluator
from clearspec.runtime.risk.explanation import shown
from clearspec.runtime.risk.model import BEGINNING, Example, Quantity, Rule, RuleError
from clearspec.runtime.risk.precision import tidy
from clearspec.runtime.risk.values import Reader
from clearspec.spec.rulebook.declarations import Declarations

MAX_OPERATIONS = 500_000


def check_examples(declared: Declarations) -> None:
    # One budget for them all, or many examples could each stay just under it.
    evaluator = Evaluator(declared.reader, BEGINNING, MAX_OPERATIONS)
    for rule in declared.rulebook.rules.values():
        for example in rule.examples:
            try:
                _check(rule, example, evaluator)
            except RuleError as error:
                declared.problems.slip(example.at, str(error), "correct the example or the rule")
            if evaluator.spent > MAX_OPERATIONS:
                return


def expected_result(rule: Rule, example: Example, reader: Reader) -> Any:
    return reader.value(Quantity(name="result", type=rule.returns), example.result, "result")


def _check(rule: Rule, example: Example, evaluator: Evaluator) -> None:
    if example.printed is not None and not rule.errata:
        raise RuleError(f"the manual prints another result, and {rule.name} has no erratum")
    evaluator.day = example.on
    values = evaluator.work(rule, example.inputs)
    expected = expected_result(rule, example, evaluator.reader)
    found = list(differences(tidy(values["result"]), expected, example.tolerance))
    if found:
        raise RuleError(f"example '{example.name}' of {rule.name}: {'; '.join(found[:5])}")


def differences(got: Any, stated: Any, tolerance: Decimal, label: str = "result") -> Iterator[str]:
    if isinstance(got, msgspec.Struct) and isinstance(stated, msgspec.Struct):
        for name, value in msgspec.structs.asdict(got).items():
            yield from differences(value, getattr(stated, name), tolerance, f"{label}.{name}")
    elif isinstance(got, list) and isinstance(stated, list) and len(got) == len(stated):
        for number, (value, other) in enumerate(zip(got, stated, strict=True), 1):
            yield from differences(value, other, tolerance, f"{label} item {number}")
    else:
        numbers = isinstance(got, Decimal) and isinstance(stated, Decimal)
        if got != stated and not (numbers and abs(got - stated) <= tolerance):
            yield f"{label} is {shown(got)[:200]}, not {shown(stated)[:200]}"

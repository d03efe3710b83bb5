"""A rulebook's examples as JSON, to test an implementation in any language."""

import json
from contextlib import suppress
from decimal import Decimal
from typing import Any

import msgspec

from clearspec.runtime.risk.dated import in_force
from clearspec.runtime.risk.explanation import shown
from clearspec.runtime.risk.model import Example, Rule, Rulebook, RuleError
from clearspec.runtime.risk.values import Reader
from clearspec.spec.rulebook.examples import expected_result

_ABOUT = (
    "Decimals are strings, whole numbers are numbers and dates are ISO. Defaults are filled in. "
    "`parameters` holds the values that apply on the vector's day, with percentages as fractions. "
    "Each decimal of a result may differ from the one stated by `tolerance`."
)


def render_vectors(rulebook: Rulebook) -> str:
    reader = Reader(rulebook)
    vectors = [
        _vector(r, example, reader) for r in rulebook.rules.values() for example in r.examples
    ]
    head = json.dumps({"rulebook": rulebook.name, "about": _ABOUT}).removesuffix("}")
    lines = ",\n".join(json.dumps(_neutral(vector)) for vector in vectors)
    return f'{head}, "vectors": [\n{lines}\n]}}\n'


def _vector(rule: Rule, example: Example, reader: Reader) -> dict[str, Any]:
    names = [name for callee in reader.rulebook.callees(rule) for name in callee.reads]
    return {
        "rule": rule.name,
        "section": rule.section,
        "name": example.name,
        "from_manual": example.from_manual,
        "on": example.on,
        "inputs": reader.fields(rule.inputs, example.inputs),
        "parameters": _in_force(names, example, reader),
        "result": expected_result(rule, example, reader),
        "tolerance": example.tolerance,
        **({} if example.printed is None else {"printed": shown(example.printed)}),
    }


def _in_force(names: list[str], example: Example, reader: Reader) -> dict[str, Any]:
    values = {}
    for name in names:
        # A rule in a branch that the example does not take may have no value yet.
        with suppress(RuleError):
            values[name] = in_force(reader, name, example.on)
    return values


def _neutral(value: Any) -> Any:
    """JSON's own types, and no exponents."""
    if isinstance(value, msgspec.Struct):
        value = msgspec.structs.asdict(value)
    if isinstance(value, dict):
        return {key: _neutral(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_neutral(item) for item in value]
    return f"{value:f}" if isinstance(value, Decimal) else msgspec.to_builtins(value)

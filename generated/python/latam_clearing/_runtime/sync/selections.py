"""The arguments beside the days. A repeated one makes several selections, each a pull."""

from itertools import product
from typing import Any

from ..errors import UsageError
from ..model import Operation, Parameter
from ..text import did_you_mean
from ..wire.encoding import Encoder
from ..wire.exactjson import as_text
from .job import Job

Selection = dict[str, Any]
"""A value for each argument, by wire name and in wire form."""


def check_names(job: Job, operations: list[Operation]) -> None:
    for name, values in job.arguments.items():
        if not any(_parameter(operation, name) for operation in operations):
            known = {p.name for o in operations for p in o.parameters if p.fixed is None}
            raise UsageError(f"no operation to load takes {name!r}. {did_you_mean(name, known)}")
        if not values or None in values:
            raise UsageError(f"{name} has no value")


def selections_for(job: Job, operation: Operation) -> list[Selection]:
    """Every combination of the values that the operation takes."""
    choices: dict[str, list[Any]] = {}
    lists = []
    for name, values in job.arguments.items():
        if parameter := _parameter(operation, name):
            known = choices.setdefault(parameter.key if ":" in name else parameter.name, [])
            for value in values:
                if (wire := _wire_form(job, parameter, value)) not in known:
                    known.append(wire)
            if parameter.schema.kind == "array":
                lists.append(known)
    for parameter in operation.parameters:
        # What the client fills in selects rows too, so the record must say it.
        is_given = choices.keys() & {parameter.name, parameter.key}
        if parameter.client_default is not None and parameter.required and not is_given:
            choices[parameter.name] = [parameter.client_default]
    for known in lists:  # One request takes them all, and rows that match two must come once.
        known[:] = [[item for items in known for item in items]]
    return [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]


def _parameter(operation: Operation, name: str) -> Parameter | None:
    by_python_name = (p for p in operation.parameters if p.python_name == name)
    return operation.parameter(name) or next(by_python_name, None)


def _wire_form(job: Job, parameter: Parameter, given: Any) -> Any:
    value, encoder = job.read_value(parameter, given), Encoder(job.api)
    if parameter.schema.kind == "array" and not isinstance(value, list):
        value = [value]
    wire = encoder.encode(value, parameter.schema)
    return value if encoder.faults else wire  # Whether to refuse it is the client's to say.


def combine(
    operation: Operation, stored: list[Selection], asked: list[Selection]
) -> list[Selection] | None:
    """What loads a day so that it has all that it had and all that is asked for, each row once.

    None where the selections may overlap.
    """
    every = stored + [selection for selection in asked if selection not in stored]
    widest = [s for s in every if not any(_narrows(operation, s, other) for other in every)]
    one_kind = all(selection.keys() == widest[0].keys() for selection in widest)
    lists = [[v for v in selection.values() if isinstance(v, list)] for selection in widest]
    return widest if one_kind and all(each == lists[0] for each in lists) else None


def _narrows(operation: Operation, selection: Selection, other: Selection) -> bool:
    """Whether it is the other with further filters."""
    further = [operation.parameter(name) for name in selection.keys() - other.keys()]
    same = all(selection.get(name) == value for name, value in other.items())
    return same and bool(further) and all(p and _only_filters(p) for p in further)


def _only_filters(parameter: Parameter) -> bool:
    """Whether leaving it out gives the rows of all its values."""
    has_default = parameter.client_default is not None or parameter.schema.default is not None
    return bool(parameter.filter) and not has_default


def name_selections(selections: list[Selection]) -> str:
    texts = (" ".join(f"{name}={as_text(v)}" for name, v in each.items()) for each in selections)
    return ", ".join(texts) or "no arguments"

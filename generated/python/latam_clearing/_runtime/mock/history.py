"""A report and its history form as one operation, so that both give a day the same made rows."""

from msgspec.structs import replace

from ..model import Api, Filter, Operation, Parameter
from ..wire.requests import Values


def names_day(operation: Operation, parameter: Parameter) -> bool:
    window = operation.window
    if window and any(operation.parameter(end) is parameter for end in (window.start, window.end)):
        return True
    return parameter.filter is not None and parameter.filter.match == "day"


class Twins:
    def __init__(self, api: Api, operation: Operation) -> None:
        reports = (each for each in api.operations.values() if each.history == operation.id)
        report = next(reports, operation)
        history = api.operations.get(report.history or "")
        self.joint = operation
        """The report, with the history's range and whatever else only the history takes."""
        self._keys: dict[str, str] = {}
        if not history or _row_name(report) != _row_name(history):
            return
        known = _with_day(report)
        twins = {p.key: _twin(p, known) for p in history.parameters if not names_day(history, p)}
        rest = [p for p in history.parameters if not twins.get(p.key)]
        self.joint = replace(report, parameters=[*known, *rest], window=history.window)
        if operation is not report:
            self._keys = {key: twin.key for key, twin in twins.items() if twin}

    def joint_values(self, values: Values) -> Values:
        return {self._keys.get(key, key): value for key, value in values.items()}


def _row_name(operation: Operation) -> str | None:
    return operation.row.name if operation.row else None


def _with_day(report: Operation) -> list[Parameter]:
    """Where its rows do not tell their day, a report's one date parameter still names it."""
    dates = [p for p in report.parameters if p.schema.kind in ("date", "datetime")]
    if len(dates) != 1:
        return report.parameters
    day = Filter(field=dates[0].filter.field if dates[0].filter else "", match="day")
    return [replace(p, filter=day) if p is dates[0] else p for p in report.parameters]


def _twin(parameter: Parameter, others: list[Parameter]) -> Parameter | None:
    alike = [other for other in others if parameter.filter and other.filter == parameter.filter]
    return next(iter(alike or [other for other in others if other.name == parameter.name]), None)

"""Which rows a request finds: examples or made ones, and those that writes have left."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from functools import cache, cached_property, lru_cache
from typing import Any

from ..model import Api, Operation, Wait
from ..wire.dates import parse_date
from ..wire.exactjson import as_text, dumps, loads
from ..wire.records import pick
from ..wire.requests import Values, window_of
from .effects import id_fields
from .feeds import fed_codes
from .filters import Condition, as_field_value, code_of, conditions_of
from .history import Twins, names_day
from .made_rows import MadeRows
from .options import MockSettings
from .pages import paging_names
from .parameters import ANY
from .paths import in_wire_form, place
from .samples import SOME_MOMENT
from .wrappers import find_wrapper, sample_rows

_RECENT = timedelta(days=31)


@dataclass
class Selection:
    """The rows that a request's filters leave: made ones, day by day, and then stored ones."""

    stored: list[Any]
    made: MadeRows | None = None
    days: list[date | None] = field(default_factory=list)

    @property
    def total(self) -> int:
        return (self.made.count if self.made else 0) * len(self.days) + len(self.stored)

    def rows(self, start: int, stop: int) -> Iterator[bytes]:
        for day in self.days:
            if self.made:
                if start < self.made.count and stop > 0:
                    yield from self.made.rows(day, max(start, 0), min(stop, self.made.count))
                start, stop = start - self.made.count, stop - self.made.count
        yield from map(dumps, self.stored[max(start, 0) : max(stop, 0)])


def query_of(operation: Operation, values: Values, days: bool = True) -> str:
    """The parameters that decide what the rows are, as text."""
    paging = paging_names(operation)
    kept = {
        p.key: values[p.key]
        for p in operation.parameters
        if p.key in values and p.fixed is None and not paging & {p.name, p.key}
        if days or not names_day(operation, p)
    }
    return dumps(kept).decode()


class RowSource:
    def __init__(self, api: Api, operation: Operation, settings: MockSettings) -> None:
        self._api, self._operation, self._settings = api, operation, settings
        self._schema = operation.row or ANY
        self._twins = Twins(api, operation)
        self._ids = id_fields(api, operation)
        self._made = lru_cache(maxsize=16)(self._make)
        self._fed = cache(self._fed_codes)
        self.added: list[Any] = []
        """The rows that writes have left."""

    @cached_property
    def model_rows(self) -> list[Any]:
        """What made and added rows are modelled on."""
        joint = self._twins.joint
        return find_wrapper(self._api, joint, False).rows or sample_rows(self._api, joint)

    def select(self, values: Values, examples: list[Any]) -> Selection:
        conditions = conditions_of(self._api, self._operation, values)
        added = _meeting(conditions, self.added)
        if added and any(c.match == "equals" and c.field in self._ids for c in conditions):
            return Selection(added)  # No other row has the id of one that was just written.
        if (wait := self._operation.wait) and not self._is_the_example(values):
            return Selection(_meeting(conditions, self._finished(wait)) + added)
        window = window_of(self._operation, values)
        if self._settings.rows is None:
            return Selection(self._examples(examples, conditions, window) + added)
        joint, values = self._twins.joint, self._twins.joint_values(values)
        days: list[date | None]
        if window:
            days = [window[0] + timedelta(n) for n in range((window[1] - window[0]).days + 1)]
        else:
            asked = conditions_of(self._api, joint, values)
            days = [_day_of(c.wanted[0]) for c in asked if names_day(joint, c.parameter)][:1]
        own = paging_names(self._operation)
        values = {key: value for key, value in values.items() if key.partition(":")[2] not in own}
        return Selection(added, self._made(query_of(joint, values, days=False)), days or [None])

    def _make(self, query: str) -> MadeRows:
        api, joint = self._api, self._twins.joint
        any_day = {p.key: "" for p in joint.parameters if names_day(joint, p)}
        return MadeRows(
            api,
            joint,
            self.model_rows,
            conditions_of(api, joint, loads(query)),
            [each for each in conditions_of(api, joint, any_day) if each.field],
            f"{self._settings.seed}:{self._schema.name}:{query}",
            self._settings.rows or 0,
        )

    def _is_the_example(self, values: Values) -> bool:
        shown = [p for p in self._operation.parameters if p.example is not None and p.fixed is None]
        same = all(as_text(values.get(p.key)) == as_text(p.example) for p in shown)
        return bool(shown) and same and self._settings.rows is None

    def _finished(self, wait: Wait) -> list[Any]:
        """A row for each key that the spec knows, in the state that is waited for."""
        api, schema = self._api, self._schema
        rows = {code_of(pick(row, wait.key)): row for row in self.model_rows}
        for key in api.schemas_at(schema, wait.key):
            for code in (*(key.enum or ()), *key.meanings, *key.examples):
                if code is not None and (wire := in_wire_form(api, code, schema, wait.key)):
                    row = place(api, self.model_rows[0], schema, wait.key, wire)
                    rows.setdefault(code_of(wire), row)
        for path, value in wait.until.items():
            rows = {code: place(api, row, schema, path, value) for code, row in rows.items()}
        return list(rows.values())

    def _examples(
        self, rows: list[Any], conditions: list[Condition], window: tuple[date, date] | None
    ) -> list[Any]:
        if window and not any(names_day(self._operation, c.parameter) for c in conditions):
            # Rows with no day of their own get one, or every window would repeat them.
            rows = rows if window[0] <= self._example_day() <= window[1] else []
        for condition in conditions:
            rows = self._redated(self._relabelled(rows, condition), condition)
        return _meeting(conditions, rows)

    def _example_day(self) -> date:
        window = self._operation.window
        start = self._operation.parameter(window.start) if window else None
        if start and start.example:
            return parse_date(start.example, start.schema.date_patterns)
        return SOME_MOMENT.date()

    def _redated(self, rows: list[Any], condition: Condition) -> list[Any]:
        """A daily job may check its rows' day. Older days keep the manual's, digit for digit."""
        day = _day_of(condition.wanted[0]) if condition.match == "day" and condition.field else None
        if not day or day < date.today() - _RECENT:
            return rows
        value = as_field_value(day, condition.schema)
        wire = in_wire_form(self._api, value, self._schema, condition.field)
        return [
            place(self._api, r, self._schema, condition.field, wire) if wire else r for r in rows
        ]

    def _relabelled(self, rows: list[Any], condition: Condition) -> list[Any]:
        """An id that another example hands on gets these rows, under that id."""
        if condition.match != "equals" or any(map(condition.holds, rows)):
            return rows
        for value in condition.wanted:
            if code_of(value) in self._fed(condition.parameter.key):
                wire = in_wire_form(self._api, value, self._schema, condition.field)
                return [place(self._api, row, self._schema, condition.field, wire) for row in rows]
        return rows

    def _fed_codes(self, key: str) -> set[str]:
        api, parameter = self._api, self._operation.parameter(key)
        assert parameter
        return fed_codes(api, self._operation, parameter)


def _meeting(conditions: list[Condition], rows: list[Any]) -> list[Any]:
    return [row for row in rows if all(condition.holds(row) for condition in conditions)]


def _day_of(value: Any) -> date | None:
    if isinstance(value, datetime):
        return value.date()
    return value if isinstance(value, date) else None

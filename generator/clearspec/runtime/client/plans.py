"""Which requests make a whole result, and whether their replies add up to one."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from ..errors import IncompleteResultError
from ..model import Api, Operation
from ..wire.dates import format_moment
from ..wire.page_values import key_of, schema_of
from ..wire.records import WHOLE_NUMBER
from ..wire.replies import Reply
from ..wire.requests import Values, find_parameter, window_of
from .settings import Settings

CHECK_FIRST = "check `first` in the spec's x-paging"


class ChangedError(IncompleteResultError):
    """The pages are not of one state of the data. Another pull may find it at rest."""


@dataclass(frozen=True)
class Query:
    """What is asked for, whatever its pages: a call's arguments, for one window of its days."""

    api: Api
    operation: Operation
    settings: Settings
    values: Values
    size: int | None
    """The page size that the caller asks for."""

    def value(self, name: str, value: Any) -> Values:
        """One of paging's values under its key, in the JSON type that the spec gives it."""
        wire = schema_of(self.api, self.operation, name).wire[:1]
        if wire == ["string"] and type(value) is int:
            value = str(value)
        elif wire == ["integer"] and isinstance(value, str) and WHOLE_NUMBER.fullmatch(value):
            value = int(value)
        return {key_of(self.operation, name): value}

    def sized(self, name: str | None, size: int | None) -> Values:
        return self.values | self.value(name, size) if name and size else self.values


class Plan:
    """One request. Subclasses ask for more as replies are accepted, which is done in order."""

    paged = False
    ahead = 0
    """How many requests may be under way while a page is being read."""
    total: int | None = None
    in_doubt = False
    """The rows so far cannot be handed over before the pull has ended and has been confirmed."""
    unproven: Reply | None = None
    """A page that repeats the one before, and does not say that it is another."""

    def __init__(self, query: Query, first: Values) -> None:
        self.query = query
        self._ready = deque([first])

    def next_request(self) -> Values | None:
        """A request that can be sent now."""
        return self._ready.popleft() if self._ready else None

    def accept(self, reply: Reply, repeats: bool) -> None:
        """Raises IncompleteResultError if the reply does not continue the result.

        ``repeats`` says that its rows are those of the page before.
        """

    def second_reading(self) -> Plan | None:
        """After the last page: a plan that must give the same rows, if they need confirming."""
        return None

    def check_against(self, first: Plan) -> None:
        """After a second reading that gave the same rows: raise unless that proves them."""

    def _incomplete(
        self, text: str, reply: Reply, kind: type[IncompleteResultError] = IncompleteResultError
    ) -> IncompleteResultError:
        return kind(f"{self.query.operation.id}: {text}", reply.raw)


def windows(operation: Operation, values: Values, days: int | None) -> list[Values]:
    """The values again for each part of a history range, in order, with no gap or overlap."""
    window, asked = operation.window, window_of(operation, values)
    if not window or not asked:
        return [values]
    first, last = asked
    ends = [find_parameter(operation, name) for name in (window.start, window.end)]
    step, span = days or window.days, (last - first).days
    step = min(step, window.max_days or step)
    return [
        values
        | {
            end.key: format_moment(first + timedelta(offset), end.schema.date_patterns)
            for end, offset in zip(ends, (start, min(start + step - 1, span)), strict=True)
        }
        for start in range(0, span + 1, step)
    ]

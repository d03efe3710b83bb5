"""Whether the house says that a day's data is final."""

import threading
from collections.abc import Mapping
from datetime import date
from typing import Any

from ..client.base import SyncClient
from ..client.retrying import may_pass
from ..client.waiting import judge
from ..errors import ClearingError
from ..model import Api, Operation
from ..wire.exactjson import as_text
from .selections import Selection


def close_of(api: Api, report: Operation) -> Operation | None:
    """The operation that tells when the report is final."""
    close = api.operations.get(report.availability and report.availability.after or "")
    return close if close and close.wait else None


def question_for(
    close: Operation, arguments: Mapping[str, Any], day: date | None
) -> tuple[dict[str, Any], list[str]]:
    """The close's parameters, and the keys that must have closed, for a report's arguments."""
    assert close.wait
    dates = [p for p in close.parameters if p.schema.kind == "date" and p.fixed is None]
    parameters: dict[str, Any] = {p.key: day for p in dates if day and (p.needed or not dates[1:])}
    parameters |= {p.key: arguments[p.name] for p in close.parameters if p.name in arguments}
    key = arguments.get(close.wait.key, [])
    return parameters, [as_text(value) for value in (key if isinstance(key, list) else [key])]


class Closes:
    """Asks each question once in a run, since many reports wait for one close."""

    def __init__(self, client: SyncClient) -> None:
        self._client = client
        self._answers: dict[str, list[Any]] = {}
        self._lock = threading.Lock()

    def has_closed(self, close: Operation, day: date, selection: Selection) -> bool:
        _, lacking = self._ask(close, day, selection)
        return not lacking

    def runs_late(self, close: Operation, day: date, selection: Selection) -> bool:
        """Whether a past day may still be open. A close need not know of past days."""
        try:
            rows, lacking = self._ask(close, day, selection)
        except ClearingError as error:
            return may_pass(error)
        return bool(rows and lacking)

    def _ask(self, close: Operation, day: date, selection: Selection) -> tuple[list[Any], str]:
        """The rows that concern the selection, and what they lack."""
        assert close.wait
        parameters, keys = question_for(close, selection, day)
        question = repr((close.id, parameters))
        with self._lock:
            if question not in self._answers:
                # Not client.wait: with no time to wait, it would have none for retries either.
                self._answers[question] = list(self._client.rows(close.id, parameters))
        rows, lacking, _ = judge(close.wait, self._answers[question], keys)
        return rows, lacking

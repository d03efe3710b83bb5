"""Whether the house says that a day's data is final."""

import threading
from datetime import date

from ..client.base import SyncClient
from ..client.waiting import judge
from ..model import Api, Operation
from ..wire.exactjson import as_text
from .selections import Selection


def close_of(api: Api, report: Operation) -> Operation | None:
    """The operation that tells when the report is final."""
    close = api.operations.get(report.availability and report.availability.after or "")
    return close if close and close.wait else None


class Closes:
    """Asks each question once in a run, since many reports wait for one close."""

    def __init__(self, client: SyncClient) -> None:
        self._client = client
        self._answers: dict[str, bool] = {}
        self._lock = threading.Lock()

    def has_closed(self, close: Operation, day: date, selection: Selection) -> bool:
        assert close.wait
        parameters = {name: value for name, value in selection.items() if close.parameter(name)}
        dates = [p for p in close.parameters if p.schema.kind == "date"]
        parameters |= {p.key: day for p in dates if p.needed or len(dates) == 1}
        key = selection.get(close.wait.key, [])
        keys = [as_text(value) for value in (key if isinstance(key, list) else [key])]
        question = repr((close.id, parameters, keys))
        with self._lock:
            if question not in self._answers:
                # Not client.wait: with no time to wait, it would have none for retries either.
                rows = list(self._client.rows(close.id, parameters))
                _, lacking, _ = judge(close.wait, rows, keys)
                self._answers[question] = not lacking
            return self._answers[question]

"""Whether the house says that a day's data is final."""

import threading
from datetime import date

from ..client.base import SyncClient
from ..errors import ClearingError, WaitTimedOutError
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
                try:
                    self._client.wait(close.id, parameters, keys, 0)
                    self._answers[question] = True
                except WaitTimedOutError as error:
                    if isinstance(error.__cause__, ClearingError):  # No answer is not a no.
                        raise error.__cause__ from None
                    self._answers[question] = False
            return self._answers[question]

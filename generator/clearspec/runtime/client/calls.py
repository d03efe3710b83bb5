"""A call whose arguments have been checked: what the sync and the async client share."""

import copy
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from .. import errors
from ..model import Api, Operation
from ..text import printable
from ..wire.flows import Flow, Sleep
from ..wire.raw_reply import RawReply
from ..wire.records import pick, warn, warn_deprecated
from ..wire.replies import Reply, ReplyReader
from ..wire.requests import Request, Values, build_request, check_parameters
from ..wire.tolerant_decoding import MAX_NOTES
from .exchange import Exchange, Sent
from .paging import Plan, make_plan, more_pages, windows

Row = TypeVar("Row")


@dataclass(frozen=True)
class Page(Generic[Row]):
    """The rows of one reply. A huge reply is handed over as several pages."""

    rows: list[Row] = field(repr=False)
    reply: Any = field(repr=False)
    """The reply's own model, with whatever stands around the rows."""
    raw: RawReply
    total: int | None = None
    """The rows in all pages together, where the server says."""

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


class DriftLog:
    """Tells each difference from the spec once for a client, or raises when it is strict."""

    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._told: dict[str, set[str]] = {}
        self._lock = threading.Lock()

    def report(self, operation: Operation, reply: Reply) -> None:
        if not reply.drift:
            return
        notes = [printable(self._exchange.secrets.mask(note)) for note in reply.drift]
        if self._exchange.settings.strict:
            done = "the write was accepted, but " * operation.writes
            text = f"{operation.id}: {done}the reply differs from the spec: {'; '.join(notes)}"
            raise errors.DriftError(text, reply.raw)
        with self._lock:
            told = self._told.setdefault(operation.id, set())
            new = [note for note in notes if note not in told][: MAX_NOTES - len(told)]
            told.update(new)
        for note in new:
            text = f"{operation.id}: the reply differs from the spec at {note}"
            warn(text, errors.DriftWarning)


class Call:
    def __init__(
        self,
        exchange: Exchange,
        drift: DriftLog,
        operation: Operation,
        parameters: Mapping[str, Any],
        body: Any = None,
    ) -> None:
        if operation.deprecated:
            warn_deprecated(operation.id, operation.replaced_by)
        self.api, self.operation = exchange.api, operation
        self._exchange, self._drift, self._body = exchange, drift, body
        self.values = check_parameters(self.api, operation, parameters)
        self.request = build_request(self.api, operation, self.values, body)

    def read_by(self, reader: Callable[[Api, Mapping[str, Any], Operation], ReplyReader]) -> "Call":
        """The same call, on the same token, with another way to read its replies."""
        other = copy.copy(self)
        other._exchange = copy.copy(self._exchange)
        other._exchange.reader = reader(self.api, self._exchange.reader.classes, self.operation)
        return other

    def once(self) -> Flow[Reply]:
        """The one request that the arguments describe."""
        reply = yield from self._exchange.fetch(self.operation, self.request)
        self._drift.report(self.operation, reply)
        return reply

    def result(self) -> Flow[Any]:
        reply = yield from self.once()
        return pick(reply.value, self.operation.result or ".")

    def more_pages(self, reply: Reply) -> str | None:
        return more_pages(self.operation, self.values, reply)

    def plans(self) -> list[Plan]:
        settings = self._exchange.settings
        parts = windows(self.operation, self.values, settings.window_days)
        return [make_plan(self.operation, values, settings) for values in parts]

    def send(self, values: Values) -> Flow[Sent]:
        """Get a page's bytes ahead of time. Its rows are made in their turn."""
        return self._exchange.send(self.operation, self._request(values))

    def fetch(
        self, values: Values, sent: Sent | None = None, deadline: float | None = None
    ) -> Flow[Reply]:
        request = self._request(values)
        return self._exchange.fetch(
            self.operation, request, split=True, deadline=deadline, sent=sent
        )

    def _request(self, values: Values) -> Request:
        return build_request(self.api, self.operation, values, self._body)

    def pages(self, reply: Reply, total: int | None) -> Iterator[Page[Any]]:
        for rows in self._exchange.reader.row_batches(self.operation, reply):
            self._drift.report(self.operation, reply)
            yield Page(rows, reply.value, reply.raw, total)

    def wait(
        self, keys: str | Sequence[str] | None, time_limit: float, interval: float | None
    ) -> Flow[list[Any]]:
        """Poll until the rows with these keys, or all rows, hold the spec's ``until`` values."""
        wait = self.operation.wait
        if wait is None:
            raise errors.UsageError(f"{self.operation.id} is not something to wait for")
        wanted = [keys] if isinstance(keys, str) else list(keys or ())
        deadline = time.monotonic() + time_limit
        while True:
            reply = yield from self.fetch(self.values, deadline=deadline)
            rows = [row for page in self.pages(reply, None) for row in page]
            rows = [row for row in rows if not wanted or pick(row, wait.key) in wanted]
            keyed = [(str(pick(row, wait.key)), row) for row in rows]
            pending = set(wanted) - {key for key, _ in keyed}
            pending |= {
                k for k, row in keyed if any(pick(row, p) != v for p, v in wait.until.items())
            }
            if rows and not pending:
                return rows
            left = deadline - time.monotonic()
            if left <= 0:
                names = ", ".join(sorted(pending)) or "any row"
                text = f"{self.operation.id}: still waiting for {names} after {time_limit:g} s"
                raise errors.WaitTimedOutError(printable(text))
            yield Sleep(min(interval or wait.interval, left))

"""A call whose arguments have been checked: what the sync and the async client share."""

import copy
import threading
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from .. import errors
from ..model import Api, Operation
from ..text import printable
from ..wire.flows import Flow
from ..wire.page_values import BODY, key_of, managed
from ..wire.raw_reply import RawReply
from ..wire.records import pick, warn, warn_deprecated
from ..wire.replies import Reply, ReplyReader
from ..wire.requests import (
    Request,
    Values,
    Verbatim,
    build_request,
    check_parameters,
    find_parameter,
)
from ..wire.tolerant_decoding import MAX_NOTES
from .exchange import Exchange, Sent
from .paging import make_plan, more_pages
from .plans import Plan, Query, windows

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
        accept: str | None = None,
    ) -> None:
        if operation.deprecated:
            warn_deprecated(operation.id, operation.replaced_by)
        self.api, self.operation = exchange.api, operation
        self._exchange, self._drift, self._body, self._accept = exchange, drift, body, accept
        self._settings = exchange.settings
        self.values = check_parameters(
            self.api, operation, parameters, self._settings.check_requests
        )
        self._given = {
            find_parameter(operation, name).key for name, v in parameters.items() if v is not None
        }
        self.request = self._request(self.values)

    def read_by(self, reader: Callable[[Api, Mapping[str, Any], Operation], ReplyReader]) -> "Call":
        """The same call, on the same token, with another way to read its replies."""
        other = copy.copy(self)
        other._exchange = copy.copy(self._exchange)
        other._exchange.reader = reader(self.api, self._exchange.reader.classes, self.operation)
        return other

    def skimming(self) -> "Call":
        """The same call, with the rows of its replies left undecoded. ``read`` decodes them."""
        return self.read_by(lambda *_: self._exchange.reader.skimming())

    def once(self) -> Flow[Reply]:
        """The one request that the arguments describe."""
        reply = yield from self._exchange.fetch(self.operation, self.request)
        self._drift.report(self.operation, reply)
        return reply

    def result(self) -> Flow[Any]:
        reply = yield from self.once()
        is_redirect = reply.raw.status // 100 == 3
        return reply.value if is_redirect else pick(reply.value, self.operation.result or ".")

    def more_pages(self, reply: Reply) -> str | None:
        """How to get the page after the reply of ``once``, if there is one."""
        in_body = {key: self._callers(key) for key in managed(self.operation)}
        values = self.values | {key: value for key, value in in_body.items() if value is not None}
        return more_pages(self._query(values), reply)

    def plans(self) -> list[Plan]:
        """One for each window of days. Raises InvalidRequestError for what cannot be paged."""
        for key, opening in managed(self.operation).items():
            value = self._callers(key)
            # A model for the body may have to hold some value there.
            if value is not None and not (key.startswith(BODY) and str(value) == str(opening)):
                text = f"leave out {key.partition(':')[2]}; every page is read"
                raise errors.InvalidRequestError(f"{self.operation.id}: {text}")
        parts = windows(self.operation, self.values, self._settings.window_days)
        return [make_plan(self._query(values)) for values in parts]

    def _query(self, values: Values) -> Query:
        paging, size = self.operation.paging, None
        if paging and paging.size:
            key = key_of(self.operation, paging.size)
            size = self._callers(key) or self._settings.page_size or values.get(key)
        return Query(self.api, self.operation, self._settings, values, size and int(size))

    def _callers(self, key: str) -> Any:
        """What the caller gave for one of paging's values."""
        if not key.startswith(BODY):
            return self.values.get(key) if key in self._given else None
        body = self._body.value if isinstance(self._body, Verbatim) else self._body
        return pick(body, key.removeprefix(BODY))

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
        check = self._settings.check_requests
        return build_request(self.api, self.operation, values, self._body, check, self._accept)

    def read(self, raw: RawReply) -> Reply:
        try:
            return self._exchange.reader.read(self.operation, raw, split=True)
        except errors.ClearingError as error:
            self._exchange.secrets.mask_error(error)
            raise

    def pages(self, reply: Reply, total: int | None) -> Iterator[Page[Any]]:
        for rows in self._exchange.reader.row_batches(self.operation, reply):
            self._drift.report(self.operation, reply)
            yield Page(rows, reply.value, reply.raw, total)

"""Which requests make a whole result, and whether their replies add up to one."""

from collections import deque
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from ..errors import IncompleteResultError, InvalidRequestError
from ..model import CursorPaging, NumberedPaging, Operation
from ..wire.dates import format_moment
from ..wire.records import pick, pick_first
from ..wire.replies import Reply
from ..wire.requests import Values, find_parameter, window_of
from .settings import Settings


class Plan:
    """One request. Subclasses ask for more as replies are accepted, which is done in order."""

    ahead = 0
    """How many requests may be under way while a page is being read."""
    total: int | None = None

    def __init__(self, operation: Operation, values: Values) -> None:
        self.operation = operation
        self._ready = deque([values])

    def next_request(self) -> Values | None:
        """A request that can be sent now."""
        return self._ready.popleft() if self._ready else None

    def accept(self, reply: Reply) -> None:
        """Raises IncompleteResultError if the reply does not continue the result."""

    def _key(self, name: str) -> str:
        return find_parameter(self.operation, name).key

    def _incomplete(self, text: str, reply: Reply) -> IncompleteResultError:
        return IncompleteResultError(f"{self.operation.id}: {text}", reply.raw)


class CursorPlan(Plan):
    def __init__(
        self, operation: Operation, values: Values, paging: CursorPaging, settings: Settings
    ) -> None:
        self.operation, self._paging = operation, paging
        if paging.size and settings.page_size:
            values = {self._key(paging.size): settings.page_size} | values
        super().__init__(operation, values)
        self._values = values
        self._seen = {str(values.get(self._key(paging.parameter), ""))}

    def accept(self, reply: Reply) -> None:
        name, done = self._paging.parameter, _flag(pick_first(reply.value, self._paging.done))
        cursor = next_cursor(self._paging, reply.value)
        if cursor is None:
            if done is False:
                raise self._incomplete(f"more rows remain, but the reply has no {name}", reply)
            return
        if cursor in self._seen:
            raise self._incomplete(f"the server repeated a {name}, so paging cannot end", reply)
        self._seen.add(cursor)
        self._ready.append(self._values | {self._key(name): cursor})


class NumberedPlan(Plan):
    def __init__(
        self, operation: Operation, values: Values, paging: NumberedPaging, settings: Settings
    ) -> None:
        self.operation, self._paging, self.ahead = operation, paging, settings.prefetch
        for name in (paging.page, *paging.switch):
            if self._key(name) in values:
                raise InvalidRequestError(f"{operation.id}: leave out {name}; every page is read")
        self._values = values | {self._key(name): on for name, on in paging.switch.items()}
        self._size = values.get(self._key(paging.size)) or settings.page_size or paging.default_size
        super().__init__(operation, self._request(0))
        self._later: Iterator[int] = iter(())
        self._number = self._read = 0

    def _request(self, number: int) -> Values:
        paging = self._paging
        return self._values | {self._key(paging.page): number, self._key(paging.size): self._size}

    def next_request(self) -> Values | None:
        number = next(self._later, None)
        return super().next_request() if number is None else self._request(number)

    def accept(self, reply: Reply) -> None:
        paging, count = self._paging, reply.row_count
        total = _count(pick(reply.value, paging.total))
        if self._number == 0:
            if total is None and not _is_wrapped(paging, reply.value):
                self.total = count  # The server sent everything as a plain list.
                return
            self.total = total
            if total and 0 < count < total:
                # Later pages are numbered in the size granted, which may be less than asked.
                self._size = count
                self._later = iter(range(1, -(-total // count)))
        if total is None:
            raise self._incomplete(f"page {self._number} has no {paging.total}", reply)
        if total != self.total:
            text = f"the data changed during the pull, from {self.total} rows to {total}"
            raise self._incomplete(f"{text}; pull it again", reply)
        self._check_page(reply, total)
        self._number += 1

    def _check_page(self, reply: Reply, total: int) -> None:
        paging, count = self._paging, reply.row_count
        number = _count(pick(reply.value, paging.number)) if paging.number else None
        if number not in (None, self._number):
            raise self._incomplete(f"asked for page {self._number} and got {number}", reply)
        whole_at_once = self._number == 0 and count == total
        expected = min(int(self._size), total - self._read)
        self._read += count
        last = _flag(pick(reply.value, paging.last)) if paging.last else None
        if count != expected and not whole_at_once or last not in (None, self._read == total):
            text = f"the rows do not add up: {self._read} of {total} after page {self._number}"
            raise self._incomplete(text, reply)


def _is_wrapped(paging: NumberedPaging, value: Any) -> bool:
    return not isinstance(pick(value, paging.total.rpartition(".")[0] or "."), list)


def _flag(value: Any) -> bool | None:
    """None when absent. Whatever is not plainly true must not end a result."""
    return None if value in (None, "") else value is True or str(value).lower() == "true"


def _count(value: Any) -> int | None:
    text = str(value)
    return int(text) if text.isascii() and text.isdigit() and len(text) < 20 else None


def next_cursor(paging: CursorPaging, value: Any) -> str | None:
    """The cursor to go on with, unless the reply says that it is the last."""
    if _flag(pick_first(value, paging.done)):
        return None
    found = (pick(value, path) for path in paging.next)
    return next((str(cursor) for cursor in found if cursor not in (None, "")), None)


def more_pages(operation: Operation, values: Values, reply: Reply) -> str | None:
    """How to get the page after a single reply, if there is one."""
    paging = operation.paging
    if isinstance(paging, CursorPaging):
        if cursor := next_cursor(paging, reply.value):
            return f"{paging.parameter}={cursor}"
        unfinished = _flag(pick_first(reply.value, paging.done)) is False
        return f"a {paging.parameter}, which the reply lacks" if unfinished else None
    if paging and paging.last and _flag(pick(reply.value, paging.last)) is False:
        return f"{paging.page}={int(values.get(find_parameter(operation, paging.page).key, 0)) + 1}"
    return None


def windows(operation: Operation, values: Values, days: int | None) -> list[Values]:
    """The values again for each part of a history range, in order, with no gap or overlap."""
    window, asked = operation.window, window_of(operation, values)
    if not window or not asked:
        return [values]
    first, last = asked
    ends = [find_parameter(operation, name) for name in (window.start, window.end)]
    step, span = min(days or window.days, window.max_days), (last - first).days
    return [
        values
        | {
            end.key: format_moment(first + timedelta(offset), end.schema.date_patterns)
            for end, offset in zip(ends, (start, min(start + step - 1, span)), strict=True)
        }
        for start in range(0, span + 1, step)
    ]


def make_plan(operation: Operation, values: Values, settings: Settings) -> Plan:
    if isinstance(operation.paging, CursorPaging):
        return CursorPlan(operation, values, operation.paging, settings)
    if operation.paging:
        return NumberedPlan(operation, values, operation.paging, settings)
    return Plan(operation, values)

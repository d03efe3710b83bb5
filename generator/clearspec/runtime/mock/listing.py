"""The reply of a list operation: which rows there are, and which of them make this page."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from functools import cache, lru_cache
from itertools import islice
from typing import Any

from msgspec import Raw
from msgspec.structs import replace

from ..model import Api, CursorPaging, NumberedPaging, Operation, Parameter
from ..wire.dates import parse_date
from ..wire.exactjson import dumps, loads
from ..wire.records import pick
from ..wire.requests import Values, window_of
from .feeds import fed_codes
from .filters import Condition, code_of, conditions_of
from .made_rows import MadeRows
from .messages import Answer, RefusalError
from .options import MockSettings
from .parameters import ANY, value_of
from .paths import in_wire_form, put
from .replies import plain_answer, success_of
from .samples import SOME_MOMENT, Sampler
from .variation import SLOT
from .wrappers import (
    Wrapper,
    cursor_page,
    find_wrapper,
    is_whole,
    make_cursor,
    numbered_page,
    read_cursor,
)

CURSOR_PAGE_SIZE = 100
# A page repeats its number, size and offset, which other languages read into 64 bits.
_LARGEST_FIGURE = 2**31 - 1
_STREAMED_FROM = 10_000
_CHUNK_ROWS = 500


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


def as_list(operation: Operation) -> Operation:
    """In a document without ``x-rows``, a reply that is an unbounded array of objects is a list."""
    schema = operation.reply.schema if operation.reply else ANY
    if operation.rows or operation.writes or schema.kind != "array" or not schema.items:
        return operation
    if schema.items.kind != "ref" or schema.min_items or schema.max_items is not None:
        return operation
    return replace(operation, rows=["."], row=schema.items)


class Listing:
    def __init__(self, api: Api, operation: Operation, settings: MockSettings) -> None:
        self._api, self._operation, self._settings = api, operation, settings
        self._schema = operation.row or ANY
        self._wrapper = cache(lambda paged: find_wrapper(api, operation, paged))
        self._made = lru_cache(maxsize=16)(self._make)
        self._fed = cache(self._fed_codes)
        self.added: list[Any] = []
        """The rows that writes have left."""
        paging, window = operation.paging, operation.window
        if isinstance(paging, NumberedPaging):
            self._paging_names = {paging.page, paging.size, *paging.switch}
        else:
            self._paging_names = {paging.parameter, paging.size or ""} if paging else set()
        self._window_names = {window.start, window.end} if window else set()

    def model_rows(self) -> list[Any]:
        """What made and added rows are modelled on."""
        return self._wrapper(False).rows or [Sampler(self._api).value(self._schema)]

    def answer(self, values: Values) -> Answer:
        paging = self._operation.paging
        if isinstance(paging, NumberedPaging):
            switch = paging.switch.items()
            if all(value_of(self._operation, values, name) == on for name, on in switch):
                return self._numbered(values, paging)
        wrapper = self._wrapper(False)
        found = self._select(values, wrapper)
        if isinstance(paging, CursorPaging):
            return self._by_cursor(values, paging, wrapper, found)
        value = wrapper.value
        if paging and pick(value, paging.total) is not None:
            value = numbered_page(value, paging, 0, found.total or 1, found.total)
        elif not found.made and found.stored == wrapper.rows and is_whole(wrapper, None):
            return self._plain(wrapper.shown)
        return self._with_rows(value, wrapper.path, found, 0, found.total)

    def _granted(self, asked: Any) -> int:
        if int(asked) < 1:
            raise RefusalError(400, "the page size must be at least 1")
        return min(int(asked), self._settings.max_page_size or _LARGEST_FIGURE)

    def _numbered(self, values: Values, paging: NumberedPaging) -> Answer:
        asked = value_of(self._operation, values, paging.size)
        if asked is None and any(code.when == "missing-page-size" for code in self._api.codes):
            raise RefusalError(400, f"{paging.size} is required", when="missing-page-size")
        size = self._granted(paging.default_size if asked is None else asked)
        number = int(value_of(self._operation, values, paging.page) or 0)
        if not 0 <= number <= _LARGEST_FIGURE:
            raise RefusalError(400, f"{paging.page} must be from 0 to {_LARGEST_FIGURE}")
        wrapper = self._wrapper(True)
        found = self._select(values, wrapper)
        value = numbered_page(wrapper.value, paging, number, size, found.total)
        return self._with_rows(value, wrapper.path, found, number * size, (number + 1) * size)

    def _by_cursor(
        self, values: Values, paging: CursorPaging, wrapper: Wrapper, found: Selection
    ) -> Answer:
        asked = value_of(self._operation, values, paging.size)
        size = self._granted(CURSOR_PAGE_SIZE if asked is None else asked)
        cursor, query = value_of(self._operation, values, paging.parameter), self._query(values)
        if not cursor:
            start = 0
        elif any(cursor == pick(wrapper.value, path) for path in paging.next):
            start = found.total  # The example's own cursor stands after the last row.
        else:
            start = min(read_cursor(str(cursor), query), found.total)
        stop = min(start + size, found.total)
        untouched = not cursor and not found.made and found.stored == wrapper.rows
        if untouched and stop == found.total and is_whole(wrapper, paging):
            return self._plain(wrapper.shown)
        following = make_cursor(stop, query) if stop < found.total else None
        value = cursor_page(wrapper.value, paging, stop - start, following)
        return self._with_rows(value, wrapper.path, found, start, stop)

    def _plain(self, value: Any) -> Answer:
        return plain_answer(*success_of(self._operation), value)

    def _with_rows(self, value: Any, path: str, found: Selection, start: int, stop: int) -> Answer:
        count = min(stop, found.total) - start
        rows = found.rows(start, stop)
        if path == "." and not isinstance(value, list):
            if count < 1:
                raise RefusalError(404, "no row meets the filters")
            return self._plain(Raw(next(rows)))
        if count < _STREAMED_FROM:
            return self._plain(put(value, path, Raw(b"[" + b",".join(rows) + b"]")))
        answer = self._plain(put(value, path, Raw(b"[" + SLOT + b"]")))
        head, tail = b"".join(answer.chunks).split(SLOT)
        first = next(rows)
        answer.content, answer.size = _stream(head + first, rows, tail), count * len(first)
        return answer

    def _query(self, values: Values, days: bool = True) -> str:
        """The parameters that decide what the rows are, as text."""
        kept = {
            p.key: values[p.key]
            for p in self._operation.parameters
            if p.key in values and p.fixed is None and p.name not in self._paging_names
            if days or not self._names_day(p)
        }
        return dumps(kept).decode()

    def _names_day(self, parameter: Parameter) -> bool:
        is_day = parameter.filter is not None and parameter.filter.match == "day"
        return is_day or parameter.name in self._window_names

    def _select(self, values: Values, wrapper: Wrapper) -> Selection:
        conditions = conditions_of(self._api, self._operation, values)
        added = [row for row in self.added if all(c.holds(row) for c in conditions)]
        window = window_of(self._operation, values)
        if self._settings.rows is None:
            return Selection(self._examples(wrapper.rows, conditions, window) + added)
        dated = [c for c in conditions if self._names_day(c.parameter)]
        days: list[date | None] = [next((_day_of(c.wanted[0]) for c in dated), None)]
        if window:
            days = [window[0] + timedelta(n) for n in range((window[1] - window[0]).days + 1)]
        return Selection(added, self._made(self._query(values, days=False)), days)

    def _make(self, query: str) -> MadeRows:
        api, operation, settings = self._api, self._operation, self._settings
        any_day = {p.key: "" for p in operation.parameters if self._names_day(p)}
        return MadeRows(
            api,
            operation,
            self.model_rows(),
            conditions_of(api, operation, loads(query)),
            conditions_of(api, operation, any_day),
            # Not by operation: a report and its history then agree on a day's rows.
            f"{settings.seed}:{self._schema.name}:{query}",
            settings.rows or 0,
        )

    def _examples(
        self, rows: list[Any], conditions: list[Condition], window: tuple[date, date] | None
    ) -> list[Any]:
        if window and not any(c.parameter.name in self._window_names for c in conditions):
            # Rows with no day of their own get one, or every window would repeat them.
            rows = rows if window[0] <= self._example_day() <= window[1] else []
        for condition in conditions:
            rows = self._relabelled(rows, condition)
        return [row for row in rows if all(condition.holds(row) for condition in conditions)]

    def _example_day(self) -> date:
        window = self._operation.window
        start = self._operation.parameter(window.start) if window else None
        if start and start.example:
            return parse_date(start.example, start.schema.date_patterns)
        return SOME_MOMENT.date()

    def _relabelled(self, rows: list[Any], condition: Condition) -> list[Any]:
        """An id that another example hands on gets these rows, under that id."""
        if condition.match != "equals" or any(map(condition.holds, rows)):
            return rows
        for value in condition.wanted:
            if code_of(value) in self._fed(condition.parameter.key):
                wire = in_wire_form(self._api, value, self._schema, condition.field)
                return [put(row, condition.field, wire) for row in rows]
        return rows

    def _fed_codes(self, key: str) -> set[str]:
        api, parameter = self._api, self._operation.parameter(key)
        assert parameter
        return fed_codes(
            api, self._operation, parameter, lambda source: find_wrapper(api, source, False).rows
        )


def _day_of(value: Any) -> date | None:
    if isinstance(value, datetime):
        return value.date()
    return value if isinstance(value, date) else None


def _stream(head: bytes, rows: Iterator[bytes], tail: bytes) -> Iterator[bytes]:
    yield head
    while chunk := list(islice(rows, _CHUNK_ROWS)):
        yield b",".join([b"", *chunk])
    yield tail

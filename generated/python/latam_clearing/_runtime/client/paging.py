"""A plan for each way of paging."""

from __future__ import annotations

from collections.abc import Iterator
from urllib.parse import urldefrag, urljoin

from ..errors import ConfigurationError, IncompleteResultError, InvalidRequestError
from ..model import CursorPaging, LinkPaging, NumberedPaging, OffsetPaging, Paging, PositionPaging
from ..text import printable
from ..wire.addresses import origin
from ..wire.bounds import broken_bounds
from ..wire.page_values import key_of, managed, place_name, schema_of
from ..wire.replies import Reply
from ..wire.requests import ADDRESS, Values, target_of
from .page_marks import count_at, is_last, is_plain_list, more_remain, next_mark
from .plans import CHECK_FIRST, ChangedError, Plan, Query

MOST_REPEATS = 10
"""How often in a row a page may repeat the one before, where no total bounds the pull."""


def make_plan(query: Query) -> Plan:
    paging = query.operation.paging
    if paging is None:
        return Plan(query, query.values)
    if not query.settings.paged:
        return UnpagedPlan(query, paging)
    if isinstance(paging, CursorPaging | LinkPaging):
        return ChainPlan(query, paging)
    return PositionPlan(query, paging, query.size or paging.default_size)


def more_pages(query: Query, reply: Reply) -> str | None:
    """How to get the page after a single reply, if there is one."""
    operation, paging = query.operation, query.operation.paging
    if isinstance(paging, NumberedPaging | OffsetPaging):
        name = place_name(paging)
        place, count = int(query.values.get(key_of(operation, name), paging.first)), reply.row_count
        numbered = isinstance(paging, NumberedPaging)
        before = (place - paging.first) * (max(query.size or 0, count) if numbered else 1)
        more = count and more_remain(operation, reply, before + count)
        return f"{name}={place + (1 if numbered else count)}" if more else None
    if paging is None or not more_remain(operation, reply, 0):
        return None
    if isinstance(paging, LinkPaging):
        return "the parameters of its next link"
    cursor = next_mark(paging, reply)
    name = paging.parameter
    return f"{name}={cursor}" if cursor else f"a {name}, which the reply lacks"


class UnpagedPlan(Plan):
    """All rows in one request, which must not say that more remain."""

    def __init__(self, query: Query, paging: Paging) -> None:
        self._paging = paging
        switched = isinstance(paging, PositionPaging) and paging.switch
        if isinstance(paging, PositionPaging) and not (switched or paging.total or paging.last):
            text = "one reply cannot show that it has all rows, so they must be read in pages"
            raise InvalidRequestError(f"{query.operation.id}: {text}")
        values = query.sized(paging.size, query.size)
        if switched:
            off = {*managed(query.operation), key_of(query.operation, paging.size or "")}
            values = {key: value for key, value in values.items() if key not in off}
        super().__init__(query, values)

    def accept(self, reply: Reply, repeats: bool) -> None:
        paging, count = self._paging, reply.row_count
        whole = not more_remain(self.query.operation, reply, count)
        if isinstance(paging, PositionPaging):
            total = count_at(reply, paging.total)
            said = total is not None or is_last(paging, reply) or is_plain_list(paging, reply)
            whole = whole and total in (None, count) and bool(said or paging.switch)
        if not whole:
            text = f"one request gave {count:,} rows, which may not be all"
            raise self._incomplete(f"{text}; read it in pages, or ask for a larger page", reply)
        self.total = count


class _PagedPlan(Plan):
    paged = True
    _repeats = 0

    def _count_repeat(self, reply: Reply, repeats: bool) -> None:
        self._repeats = self._repeats + 1 if repeats else 0
        self.in_doubt |= repeats
        if self._repeats > MOST_REPEATS and self.total is None:
            raise self._incomplete("the server sends the same page again and again", reply)


class ChainPlan(_PagedPlan):
    """Each page names the next, by a cursor or by a link.

    A server that ignores them never names an end, so reaching one proves a repeated page.
    """

    def __init__(self, query: Query, paging: CursorPaging | LinkPaging) -> None:
        self._paging, self._values = paging, query.sized(paging.size, query.size)
        super().__init__(query, self._values)
        if isinstance(paging, CursorPaging):
            self._name = paging.parameter
            self._mark = str(self._values.get(key_of(query.operation, self._name), ""))
        else:
            self._name = "link"
            self._mark = query.settings.base_url + target_of(query.operation, self._values)
        self._seen = {self._mark}

    def accept(self, reply: Reply, repeats: bool) -> None:
        paging, name = self._paging, self._name
        self._count_repeat(reply, repeats)
        mark = next_mark(paging, reply)
        if mark is None:
            if is_last(paging, reply) is False:
                raise self._incomplete(f"more rows remain, but the reply has no {name}", reply)
            return
        is_link = isinstance(paging, LinkPaging)
        self._mark = mark = self._address(mark, reply) if is_link else mark
        if mark in self._seen:
            raise self._incomplete(f"the server repeated a {name}, so paging cannot end", reply)
        self._seen.add(mark)
        step = {ADDRESS: mark} if is_link else self.query.value(name, mark)
        self._ready.append(self._values | step)

    def _address(self, link: str, reply: Reply) -> str:
        try:
            address = urldefrag(urljoin(self._mark, link)).url
            scheme, host, port = leads_to = origin(address)
        except (ValueError, ConfigurationError):
            raise self._incomplete("the next link is not a plain web address", reply) from None
        if leads_to != origin(self.query.settings.base_url):
            text = f"the next link leads to another server, {scheme}://{host}:{port}"
            raise self._incomplete(printable(f"{text}, and is not followed"), reply)
        return scheme + address[len(scheme) :]


class PositionPlan(_PagedPlan):
    """Pages by number or by offset. ``docs/paging.md`` says what a second reading proves."""

    def __init__(self, query: Query, paging: NumberedPaging | OffsetPaging, size: int | None):
        self.query, self._paging, self._size = query, paging, size
        self._numbered = isinstance(paging, NumberedPaging)
        self.ahead = query.settings.prefetch
        super().__init__(query, self._request(0))
        self._later: Iterator[int] = iter(())
        self._pages = self._read = 0
        self._granted = 0
        """The rows of the first page."""

    def _request(self, place: int) -> Values:
        query, paging = self.query, self._paging
        values = query.sized(paging.size, self._size)
        for name, value in {**paging.switch, place_name(paging): paging.first + place}.items():
            values = values | query.value(name, value)
        return values

    def next_request(self) -> Values | None:
        number = next(self._later, None)
        return super().next_request() if number is None else self._request(number)

    def accept(self, reply: Reply, repeats: bool) -> None:
        paging, count = self._paging, reply.row_count
        total = count_at(reply, paging.total)
        if self._pages == 0:
            self.total, self._granted = total, count
            if total is None and is_plain_list(paging, reply):
                self.total = self._read = count
                return
        if not self._names_itself(reply) and repeats:
            self.unproven = reply
        self._count_repeat(reply, repeats)
        self._read += count
        goes_on = self._towards_total(reply, total) if paging.total else self._towards_empty(reply)
        self._pages += 1
        self.in_doubt |= goes_on and not paging.stable
        if goes_on and not (self._numbered and total):
            self._ready.append(self._request(self._pages if self._numbered else self._read))

    def _names_itself(self, reply: Reply) -> bool:
        paging = self._paging
        number = count_at(reply, paging.number) if isinstance(paging, NumberedPaging) else None
        asked = paging.first + self._pages
        # Past the end, some servers answer with no rows under another number.
        if number not in (None, asked) and reply.row_count:
            raise self._incomplete(f"asked for page {asked} and got {number}", reply)
        return number is not None

    def _towards_total(self, reply: Reply, total: int | None) -> bool:
        paging, count = self._paging, reply.row_count
        page = f"page {paging.first + self._pages if self._numbered else self._pages + 1}"
        if total is None:
            raise self._incomplete(f"{page} has no {paging.total}", reply)
        if total != self.total:
            text = f"the data changed during the pull, from {self.total} rows to {total}"
            raise self._incomplete(text, reply, ChangedError)
        goes_on = self._read < total
        least = (self._numbered and self._granted or 1) if goes_on else 0
        most = self._granted if self._numbered else total
        if not least <= count <= most or self._read > total or is_last(paging, reply) is goes_on:
            # A server counts its rows and reads them at two moments, so this too may pass.
            text = f"the rows do not add up: {self._read} of {total} after {page}"
            raise self._incomplete(text, reply, ChangedError)
        if goes_on and self._numbered and self._pages == 0:
            # Later pages are numbered in the size granted, which may be less than asked.
            self._size, self._later = count, iter(range(1, -(-total // count)))
        return goes_on

    def _towards_empty(self, reply: Reply) -> bool:
        last, count = is_last(self._paging, reply), reply.row_count
        if last is False and not count:
            raise self._incomplete("more rows remain, but the page is empty", reply)
        # A server that grants less than asked may still count its pages in the size asked.
        self.in_doubt |= bool(
            self._numbered and count and self._pages and self._granted < (self._size or 0)
        )
        return bool(count) and not last

    def second_reading(self) -> Plan | None:
        if not self.in_doubt:
            return None
        has_seams = self._read > self._granted
        return PositionPlan(
            self.query, self._paging, self._other_size() if has_seams else self._size
        )

    def _other_size(self) -> int | None:
        """A size that the spec allows and that puts the pages' ends at other rows."""
        query, name, granted = self.query, self._paging.size, self._granted
        if name is None:
            return None
        schema = schema_of(query.api, query.operation, name)
        step = int(schema.multiple_of or 1) or 1
        sizes = [granted - step, granted + step]
        if schema.enum:
            listed = [int(size) for size in schema.enum if str(size).isdigit()]
            sizes = sorted(listed, key=lambda size: (size > granted, abs(size - granted)))
        fitting = (s for s in sizes if s > 0 and s != granted and not broken_bounds(s, schema))
        return next(fitting, self._size)

    def check_against(self, first: Plan) -> None:
        assert isinstance(first, PositionPlan)
        if first.unproven and first._granted == self._granted:
            text = "a page repeats the one before, and nothing shows that its rows are new"
            raise IncompleteResultError(
                f"{self.query.operation.id}: {text}; {CHECK_FIRST}", first.unproven.raw
            )

"""Which rows a request's page holds, and how its reply leads to the next, in each paging style."""

from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote

from ..model import (
    Api,
    CursorPaging,
    LinkPaging,
    NumberedPaging,
    OffsetPaging,
    Operation,
    PositionPaging,
    join_path,
    split_path,
)
from ..wire.exactjson import as_text
from ..wire.page_values import schema_of
from ..wire.records import pick, pick_first
from .cursors import Cursors
from .messages import Question, Received, RefusalError, first_field
from .parameters import ANY
from .paths import in_wire_form, place, put, without
from .wrappers import Wrapper

LINK_PARAMETER = "mock-cursor"

_PAGE_SIZE = 100
# A page repeats its number, size and offset, which other languages read into 64 bits.
_LARGEST_FIGURE = 2**31 - 1


@dataclass
class Page:
    value: Any
    """The reply, still without its rows."""
    start: int
    stop: int
    headers: dict[str, str] = field(default_factory=dict)
    as_shown: bool = False
    """The example's own figures are right for it, if it has the example's rows."""


def paging_names(operation: Operation) -> set[str]:
    """What a request sends to say which page it wants."""
    paging = operation.paging
    names = (getattr(paging, key, None) for key in ("parameter", "page", "offset", "size"))
    return {*filter(None, names), *getattr(paging, "switch", ())}


class Pager:
    def __init__(self, api: Api, operation: Operation, max_size: int | None) -> None:
        self._api, self._operation, self._max_size = api, operation, max_size
        self._reply = operation.reply.schema if operation.reply else ANY
        schemas = []
        if isinstance(paging := operation.paging, CursorPaging):
            schemas.append(schema_of(api, operation, paging.parameter))
            schemas += [s for path in paging.next for s in api.schemas_at(self._reply, path)[:1]]
        self._cursors = Cursors(api, schemas)

    def is_on(self, question: Question) -> bool:
        paging = self._operation.paging
        switch = paging.switch if isinstance(paging, PositionPaging) else {}
        return bool(paging) and all(self._sent(question, n) == on for n, on in switch.items())

    def page(self, question: Question, wrapper: Wrapper, total: int, query: str) -> Page:
        """``query`` is what decides the rows: a cursor is good for that alone."""
        paging = self._operation.paging
        if isinstance(paging, CursorPaging):
            return self._by_cursor(question, paging, wrapper.value, total, query)
        if isinstance(paging, LinkPaging):
            return self._by_link(question, paging, wrapper.value, total, query)
        if paging and self.is_on(question):
            return self._by_position(question, paging, wrapper, total)
        if paging and paging.total and pick(wrapper.value, paging.total) is not None:
            return Page(self._with_figures(paging, wrapper, 0, total or 1, total), 0, total)
        return Page(wrapper.value, 0, total, as_shown=True)

    def _sent(self, question: Question, name: str) -> Any:
        parameter = self._operation.parameter(name)
        return question.values.get(parameter.key) if parameter else pick(question.body, name)

    def _whole_number(self, question: Question, name: str, least: int) -> int | None:
        text = self._sent(question, name)
        if text is None:
            return None
        if not as_text(text).isdecimal() or int(text) < least:
            raise RefusalError(400, f"{name} must be a whole number from {least} up")
        return int(text)

    def _size(self, question: Question, name: str | None, usual: int | None = None) -> int:
        asked = self._whole_number(question, name, 1) if name else None
        if name and not asked:
            mistake = "missing-page-size"
            if usual and any(code.when == mistake for code in self._api.codes):
                raise RefusalError(400, f"{name} is required", when=mistake)
            default = as_text(schema_of(self._api, self._operation, name).default)
            asked = int(default) if default.isdecimal() else None
        return min(asked or usual or _PAGE_SIZE, self._max_size or _LARGEST_FIGURE)

    def _by_position(
        self,
        question: Question,
        paging: NumberedPaging | OffsetPaging,
        wrapper: Wrapper,
        total: int,
    ) -> Page:
        size = self._size(question, paging.size, paging.default_size)
        name = paging.page if isinstance(paging, NumberedPaging) else paging.offset
        step = size if isinstance(paging, NumberedPaging) else 1
        position = self._whole_number(question, name, paging.first) or paging.first
        if position > _LARGEST_FIGURE:
            raise RefusalError(400, f"{name} must be at most {_LARGEST_FIGURE}")
        start = (position - paging.first) * step
        return Page(self._with_figures(paging, wrapper, start, size, total), start, start + size)

    def _with_figures(
        self, paging: PositionPaging, wrapper: Wrapper, start: int, size: int, total: int
    ) -> Any:
        count, numbered = max(min(size, total - start), 0), isinstance(paging, NumberedPaging)
        figures = {
            "number": start // size + paging.first * numbered,
            "size": size,
            "offset": start + paging.first * (not numbered),
            "pages": -(-total // size),
            "count": count,
            "first": start == 0,
            "last": start + size >= total,
            "empty": count == 0,
            "total": total,
        }
        value = wrapper.value
        for name, paths in paging.mock.items():
            for path in paths:
                # Each manual's page has its own choice of these.
                if wrapper.shown is None or pick(value, path) is not None:
                    value = self._put(value, path, figures[name])
        for name in ("total", "last", "number"):
            if path := getattr(paging, name, ""):
                value = self._put(value, path, figures[name])
        return value

    def _by_cursor(
        self, question: Question, paging: CursorPaging, shown: Any, total: int, query: str
    ) -> Page:
        cursor = self._sent(question, paging.parameter)
        if not cursor or cursor == schema_of(self._api, self._operation, paging.parameter).default:
            start = 0
        elif self._cursors.is_token and any(cursor == pick(shown, path) for path in paging.next):
            start = total  # The example's own cursor stands after the last row.
        else:
            start = min(self._cursors.read(cursor, query), total)
        page = Page(shown, start, min(start + self._size(question, paging.size), total))
        last = page.stop == total
        for path in paging.count:
            if pick(shown, path) is not None:
                page.value = self._put(page.value, path, page.stop - start)
        for paths, flag in ((paging.done, last), (paging.more, not last)):
            for path in _used(shown, paths):
                page.value = self._put(page.value, path, flag)
        following = None if last else self._cursors.make(page.stop, query)
        # Beside a flag that says so, a last page may keep the example's cursor.
        if following or not (paging.done or paging.more):
            page.value = self._with_next(page.value, paging.next, following)
        if following and paging.next_header:
            page.headers[paging.next_header] = as_text(following)
        flags = as_text(pick_first(shown, paging.done)), as_text(pick_first(shown, paging.more))
        unfinished = flags[0].lower() == "false" or flags[1].lower() == "true"
        page.as_shown = last and not cursor and not unfinished and self._cursors.is_token
        return page

    def _by_link(
        self, question: Question, paging: LinkPaging, shown: Any, total: int, query: str
    ) -> Page:
        cursor = first_field(question.query, LINK_PARAMETER)
        start = min(self._cursors.read(cursor, query), total) if cursor else 0
        stop = min(start + self._size(question, paging.size), total)
        link = _link(question.request, self._cursors.make(stop, query)) if stop < total else None
        headers = {"Link": f'<{link}>; rel="next"'} if link and not paging.next else {}
        return Page(self._with_next(shown, paging.next, link), start, stop, headers)

    def _with_next(self, value: Any, paths: list[str], following: Any) -> Any:
        """On the last page it is null where it may be, or else absent, or else empty."""
        for path in _used(value, paths):
            if following:
                value = place(self._api, value, self._reply, path, following)
            elif pick(value, path) is not None:
                *parents, name = split_path(path)
                owners = self._api.schemas_at(self._reply, join_path(parents))
                own = next(filter(None, (self._api.resolve(o).field(name) for o in owners)), None)
                if own and (own.schema.nullable or own.required):
                    value = put(value, path, None if own.schema.nullable else "")
                else:
                    value = without(value, path)
        return value

    def _put(self, value: Any, path: str, figure: int) -> Any:
        """In the JSON type that the example has there, or else the schema."""
        if (shown := pick(value, path)) is not None:
            return put(value, path, as_text(figure) if isinstance(shown, str) else figure)
        wire = in_wire_form(self._api, figure, self._reply, path)
        return place(self._api, value, self._reply, path, figure if wire is None else wire)


def _used(value: Any, paths: list[str]) -> list[str]:
    return [path for path in paths if pick(value, path) is not None] or paths[:1]


def _link(request: Received, cursor: str) -> str:
    """The request's own address, with the cursor in place of any earlier one."""
    pairs = request.target.partition("?")[2].split("&")
    kept = [pair for pair in pairs if pair and not pair.startswith(f"{LINK_PARAMETER}=")]
    query = "&".join([*kept, f"{LINK_PARAMETER}={quote(cursor, safe='')}"])
    return request.origin + quote(f"{request.path}?{query}", safe="/?:@!$&'()*+,;=%[]|")

"""The reply of a list operation: the rows of one page, in their wrapper."""

from collections.abc import Iterator
from functools import cache
from itertools import islice

from msgspec import Raw
from msgspec.structs import replace

from ..model import Api, Content, Operation
from .messages import Answer, Question, RefusalError
from .options import MockSettings
from .pages import Page, Pager
from .parameters import ANY
from .paths import put
from .replies import plain_answer
from .selection import RowSource, Selection, query_of
from .variation import SLOT
from .wrappers import find_wrapper

_STREAMED_FROM = 10_000
_CHUNK_ROWS = 500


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
        self._operation = operation
        self._wrapper = cache(lambda paged: find_wrapper(api, operation, paged))
        self._pager = Pager(api, operation, settings.max_page_size)
        self.source = RowSource(api, operation, settings)

    def answer(self, question: Question, status: int, content: Content) -> Answer:
        wrapper = self._wrapper(self._pager.is_on(question))
        found = self.source.select(question.values, wrapper.rows)
        query = query_of(self._operation, question.values)
        page = self._pager.page(question, wrapper, found.total, query)
        untouched = not found.made and found.stored == wrapper.rows
        if page.as_shown and untouched and wrapper.shown is not None:
            return plain_answer(status, content, wrapper.shown)
        answer = _with_rows(status, content, page, wrapper.path, found)
        answer.headers = page.headers
        return answer


def _with_rows(status: int, content: Content, page: Page, path: str, found: Selection) -> Answer:
    def around(rows: bytes) -> Answer:
        return plain_answer(status, content, put(page.value, path, Raw(rows)))

    count, rows = min(page.stop, found.total) - page.start, found.rows(page.start, page.stop)
    if path == "." and not isinstance(page.value, list):
        if count < 1:
            raise RefusalError(404, "no row meets the filters")
        return around(next(rows))
    if count < _STREAMED_FROM:
        return around(b"[" + b",".join(rows) + b"]")
    answer = around(b"[" + SLOT + b"]")
    head, tail = b"".join(answer.chunks).split(SLOT)
    first = next(rows)
    answer.content, answer.size = _stream(head + first, rows, tail), count * len(first)
    return answer


def _stream(head: bytes, rows: Iterator[bytes], tail: bytes) -> Iterator[bytes]:
    yield head
    while chunk := list(islice(rows, _CHUNK_ROWS)):
        yield b",".join([b"", *chunk])
    yield tail

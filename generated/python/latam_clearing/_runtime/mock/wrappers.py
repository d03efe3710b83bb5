"""What stands around a list's rows, and the figures that place a page in the whole."""

import base64
import binascii
import zlib
from dataclasses import dataclass
from typing import Any

from ..model import Api, CursorPaging, NumberedPaging, Operation
from ..wire.records import pick, pick_first
from .messages import RefusalError
from .parameters import ANY
from .paths import put
from .replies import as_success, sound_examples
from .samples import Sampler

_SAMPLE_ROWS = 2


@dataclass
class Wrapper:
    value: Any
    """A whole reply, as the example has it."""
    path: str
    rows: list[Any]
    shown: Any = None
    """The example itself, which differs from ``value`` where it is a bare row."""


def find_wrapper(api: Api, operation: Operation, paged: bool) -> Wrapper:
    """From the example of that form, or else from the schema, with another example's rows."""
    content, paging = operation.reply, operation.paging
    examples = sound_examples(api, content) if content else []
    is_array = content is not None and content.schema.kind == "array"
    paths = [path for path in operation.rows if path != "." or is_array]
    found = [(e, p) for e in examples for p in paths if isinstance(pick(e, p), list)]
    found.sort(key=lambda pair: not pick(*pair))
    if isinstance(paging, NumberedPaging):
        page = paging.total.rpartition(".")[0]
        paths = [p for p in paths if (p != page and p.startswith(page)) == paged] or paths
    for example, path in found:
        if path in paths:
            return Wrapper(example, path, pick(example, path), example)
    sampler = Sampler(api)
    bare = examples[0] if examples and not found and "." in operation.rows else None
    if found or bare:
        rows = pick(*found[0]) if found else [bare]
    else:
        rows = [sampler.value(operation.row or ANY, number) for number in range(_SAMPLE_ROWS)]
    for path in paths if content else ():
        if content and (value := sampler.around(content.schema, path)) is not None:
            return Wrapper(as_success(api, value), path, rows, bare)
    return Wrapper(rows[0], ".", rows[:1], rows[0])


def numbered_page(value: Any, paging: NumberedPaging, number: int, size: int, total: int) -> Any:
    count = max(min(size, total - number * size), 0)
    figures = {
        "number": number,
        "size": size,
        "offset": number * size,
        "pages": -(-total // size),
        "count": count,
        "first": number == 0,
        "last": (number + 1) * size >= total,
        "empty": count == 0,
        "total": total,
    }
    for name, paths in paging.mock.items():
        for path in paths:
            # Each manual's page has its own choice of these.
            if pick(value, path) is not None and name in figures:
                value = _put_figure(value, path, figures[name])
    for name, place in (("total", paging.total), ("last", paging.last), ("number", paging.number)):
        value = _put_figure(value, place, figures[name]) if place else value
    return value


def cursor_page(value: Any, paging: CursorPaging, count: int, cursor: str | None) -> Any:
    for path in paging.count:
        if pick(value, path) is not None:
            value = _put_figure(value, path, count)
    for path in _used(value, paging.done):
        value = _put_figure(value, path, cursor is None)
    for path in _used(value, paging.next):
        # Beside a flag that says so, a last page may keep the example's cursor.
        if cursor or pick(value, path) is not None and not paging.done:
            value = put(value, path, cursor or "")
    return value


def is_whole(wrapper: Wrapper, paging: CursorPaging | None) -> bool:
    """Whether the example can stand as a complete result."""
    unfinished = paging and str(pick_first(wrapper.shown, paging.done)).lower() == "false"
    return wrapper.shown is not None and not unfinished


def _used(value: Any, paths: list[str]) -> list[str]:
    return [path for path in paths if pick(value, path) is not None] or paths[:1]


def _put_figure(value: Any, path: str, figure: int) -> Any:
    """In the JSON type that the example has there."""
    return put(value, path, str(figure).lower() if isinstance(pick(value, path), str) else figure)


def make_cursor(offset: int, query: str) -> str:
    """Its first bytes come out as ``+`` and ``/``, so a client that does not escape it fails."""
    mark = zlib.crc32(f"{offset}:{query}".encode("utf-8", "replace"))
    return base64.b64encode(b"\xfb\xff" + offset.to_bytes(8) + mark.to_bytes(4)).decode()


def read_cursor(cursor: str, query: str) -> int:
    try:
        offset = int.from_bytes(base64.b64decode(cursor.encode("utf-8", "replace"))[2:10])
    except binascii.Error:
        offset = 0
    if make_cursor(offset, query) != cursor:
        raise RefusalError(400, "the cursor is not one that the mock gave for this query")
    return offset

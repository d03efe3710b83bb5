"""How an operation hands out its rows in pages and in ranges of days, in words."""

from collections.abc import Iterator

from clearspec.render.reference.markdown import code, pairs, paths, words
from clearspec.runtime.model import (
    CursorPaging,
    LinkPaging,
    NumberedPaging,
    OffsetPaging,
    Operation,
    Window,
)
from clearspec.runtime.text import counted


def paging_text(operation: Operation, command: str) -> Iterator[str]:
    paging = operation.paging
    if isinstance(paging, CursorPaging):
        yield words(_by_cursor(operation, paging), _size(operation, paging.size))
    elif isinstance(paging, LinkPaging):
        yield words(_by_link(paging), _size(operation, paging.size))
    elif paging:
        yield _by_position(operation, paging)
    if operation.window:
        yield _range(operation.window)
    if paging or operation.window:
        yield (
            f"The Python method and `{command} export` give every row. "
            f"`{command} call` and curl send one request."
        )


def _sent(operation: Operation, name: str) -> str:
    return code(name) if operation.parameter(name) else f"{paths(name)} in the body"


def _size(operation: Operation, name: str | None) -> str:
    return f"{_sent(operation, name)} sets the size of a page." if name else ""


def _by_cursor(operation: Operation, paging: CursorPaging) -> str:
    cursor = paths(*paging.next) or f"header {code(paging.next_header)}"
    ends = [
        "there is none",
        *(f"{paths(path)} is true" for path in paging.done),
        *(f"{paths(path)} is false" for path in paging.more),
    ]
    name = _sent(operation, paging.parameter)
    return f"Send each reply's {cursor} back as {name}, until {' or '.join(ends)}."


def _by_link(paging: LinkPaging) -> str:
    place = paths(*paging.next) or "`Link` header, under `next`"
    return (
        f"The next page's address is in each reply's {place}, until there is none. "
        "The client follows it only within the same origin."
    )


def _by_position(operation: Operation, paging: NumberedPaging | OffsetPaging) -> str:
    if isinstance(paging, NumberedPaging):
        position = f"{_sent(operation, paging.page)} counts pages from {paging.first}."
    else:
        position = f"{_sent(operation, paging.offset)} counts rows from {paging.first}."
    size = paging.default_size
    return words(
        f"Paging is on with {pairs(paging.switch)}." if paging.switch else "",
        position,
        _size(operation, paging.size),
        f"The client asks for {counted(size, 'row')} at a time." if size else "",
        f"{paths(paging.total)} counts the rows of all pages." if paging.total else "",
        f"{paths(paging.last)} is true on the last page." if paging.last else "",
        "There is no total, so only an empty page shows the end."
        * (not (paging.total or paging.last)),
        "The server keeps rows in their places during a pull." * paging.stable,
    )


def _range(window: Window) -> str:
    ends = f"from {code(window.start)} to {code(window.end)}, both included"
    return words(
        (
            f"One request covers at most {counted(window.max_days, 'day')} {ends}."
            if window.max_days
            else f"A request covers the days {ends}; the server's limit is not known."
        ),
        f"The client takes any range, and asks for it in parts of {counted(window.days, 'day')}.",
    )

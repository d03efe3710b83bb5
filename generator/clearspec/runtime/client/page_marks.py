"""What a reply says of its place in the whole: cursors, links, totals and flags."""

import re

from ..model import (
    CursorPaging,
    LinkPaging,
    Operation,
    Paging,
    PositionPaging,
    join_path,
    split_path,
)
from ..wire.exactjson import as_text
from ..wire.records import pick
from ..wire.replies import Reply

_LINK = re.compile(r'<([^<>]*)>((?:"[^"]*"|[^,<"])*)')
_ATTRIBUTE = re.compile(r';\s*([\w*-]+)\s*=\s*(?:"([^"]*)"|([^\s;]*))')


def is_last(paging: Paging, reply: Reply) -> bool | None:
    """None when the reply does not say. Only a flag that is plainly so ends a result."""
    if isinstance(paging, CursorPaging):
        said = [_flag(reply, paging.done, "true"), _flag(reply, paging.more, "false")]
        return False if False in said else True if True in said else None
    if isinstance(paging, PositionPaging) and paging.last:
        return _flag(reply, [paging.last], "true")
    return None


def _flag(reply: Reply, paths: list[str], wanted: str) -> bool | None:
    text = _text(reply, paths)
    return None if text is None else text.lower() == wanted


def _text(reply: Reply, paths: list[str]) -> str | None:
    found = (pick(reply.value, path) for path in paths)
    return next((as_text(value) for value in found if value not in (None, "")), None)


def count_at(reply: Reply, path: str | None) -> int | None:
    whole = re.fullmatch(r"([0-9]{1,19})(\.0*)?", _text(reply, [path] if path else []) or "")
    return int(whole[1]) if whole else None


def next_mark(paging: CursorPaging | LinkPaging, reply: Reply) -> str | None:
    """The cursor or the link to go on with, unless the reply says that it is the last."""
    if is_last(paging, reply):
        return None
    if paging.next:
        return _text(reply, paging.next)
    if isinstance(paging, CursorPaging):
        return reply.raw.headers.get(str(paging.next_header).lower(), "").strip() or None
    for address, attributes in _LINK.findall(reply.raw.headers.get("link", "")):
        for name, quoted, bare in _ATTRIBUTE.findall(attributes):
            if name.lower() == "rel" and "next" in (quoted or bare).lower().split():
                return str(address).strip()
    return None


def is_plain_list(paging: PositionPaging, reply: Reply) -> bool:
    """Whether a list stands where the page should: the server has sent all rows at once."""
    path = paging.total or paging.last
    return path is not None and isinstance(
        pick(reply.value, join_path(split_path(path)[:-1])), list
    )


def more_remain(operation: Operation, reply: Reply, read: int) -> bool:
    """Whether a reply says that rows follow it, ``read`` rows having come up to its end."""
    paging = operation.paging
    if paging is None:
        return False
    if isinstance(paging, PositionPaging):
        total = count_at(reply, paging.total)
        last = is_last(paging, reply)
        return last is False or last is None and total is not None and read < total
    return next_mark(paging, reply) is not None or is_last(paging, reply) is False

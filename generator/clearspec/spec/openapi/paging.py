"""``x-paging``, read and held against the operation that it stands on."""

from clearspec.runtime.model import (
    Api,
    CursorPaging,
    LinkPaging,
    NumberedPaging,
    OffsetPaging,
    Operation,
    Paging,
    PositionPaging,
    Schema,
)
from clearspec.runtime.wire import page_values
from clearspec.spec.openapi.extensions import Extensions, as_node
from clearspec.spec.openapi.paths import Paths, schema_of
from clearspec.spec.source.located_tree import Mapping

_STYLES: dict[str, type[Paging]] = {
    "cursor": CursorPaging,
    "link": LinkPaging,
    "numbered": NumberedPaging,
    "offset": OffsetPaging,
}
# Some publishers give every count the type number.
_COUNT = ("integer", "decimal")


def read_paging(node: Mapping, extensions: Extensions) -> Paging | None:
    written = extensions.get(node, "x-paging")
    return written and as_node(written, _STYLES[written["style"]], node.where("x-paging"))


def check_paging(api: Api, operation: Operation, paths: Paths) -> None:
    """Also settles the spelling of its paths, and the first page's number."""
    paging = operation.paging
    if paging is None:
        return

    def sent(name: str, *kinds: str) -> str:
        return paths.sent(operation, name, "x-paging", paging.at, *kinds)

    def read(path: str, *kinds: str) -> str:
        return paths.check(schema_of(operation.reply), path, "x-paging", paging.at, *kinds)

    paging.size = paging.size and sent(paging.size, *_COUNT)
    if isinstance(paging, LinkPaging):
        paging.next = [read(path, "string") for path in paging.next]
    if isinstance(paging, CursorPaging):
        paging.parameter = sent(paging.parameter, "string", "integer")
        paging.next = [read(path, "string", "integer") for path in paging.next]
        paging.done = [read(path, "boolean") for path in paging.done]
        paging.more = [read(path, "boolean") for path in paging.more]
        paging.count = [read(path) for path in paging.count]
    if isinstance(paging, NumberedPaging):
        paging.page = sent(paging.page, *_COUNT)
        paging.number = paging.number and read(paging.number, *_COUNT)
        _settle_first(paging, page_values.schema_of(api, operation, paging.page))
    if isinstance(paging, OffsetPaging):
        paging.offset = sent(paging.offset, *_COUNT)
        _settle_first(paging, page_values.schema_of(api, operation, paging.offset))
    if isinstance(paging, PositionPaging):
        paging.switch = {sent(name): value for name, value in paging.switch.items()}
        paging.total = paging.total and read(paging.total, *_COUNT)
        paging.last = paging.last and read(paging.last, "boolean")
        paging.mock = {name: list(map(read, group)) for name, group in paging.mock.items()}


def _settle_first(paging: PositionPaging, schema: Schema) -> None:
    if "first" in (paging.key_at or ()):
        return
    if schema.minimum is not None:
        paging.first = max(int(schema.minimum), 0)
    elif schema.exclusive_minimum is not None:
        paging.first = max(int(schema.exclusive_minimum) + 1, 0)

"""Reading replies for an export, with the rows' amounts left as the digits that came.

Making a Decimal of each amount, only to spell it again, is a third of the time of an export. So
rows are decoded into a subclass of their model in which a required amount is a ``Raw``, and are
handed on as columns. Rows in which one is no number are read as the client always reads them.
"""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

import msgspec
from msgspec import Raw

from ..model import Api, Operation, Schema, split_path
from ..wire.decoding import annotation_of
from ..wire.exactjson import dumps
from ..wire.replies import Reply, ReplyReader
from ..wire.tolerant_decoding import is_expected
from .cells import Cells, PlainAmounts, Texts
from .flattening import Transposed, transpose

FEWEST_ROWS = 100
"""Smaller pages are handed on as rows, so that they can be gathered into batches."""

_amounts = msgspec.json.Decoder(list[Decimal])
_QUOTED = rb'"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?"'
_ALL_QUOTED = re.compile(rb"\[%b(?:,%b)*\]" % (_QUOTED, _QUOTED))


class VerbatimReader(ReplyReader):
    def __init__(self, api: Api, classes: Mapping[str, Any], operation: Operation) -> None:
        row = api.resolve(operation.row or Schema(kind="any"))
        self._usual = ReplyReader(api, classes)
        sure = [f for f in row.fields if is_expected(f) and not f.schema.nullable]
        self._kinds = {field.python_name: field.schema.kind for field in sure}
        amounts = {name: Raw for name, kind in self._kinds.items() if kind == "decimal"}
        fast, self._row_class = dict(classes), None
        if amounts and "." not in operation.rows and _is_flat(row):
            fast[str(row.name)] = self._row_class = _retyped(fast[str(row.name)], amounts)
            _retype_wrappers(api, operation, fast)
        super().__init__(api, classes, fast)

    def row_batches(self, operation: Operation, reply: Reply) -> Iterator[Any]:
        """Each is a list of rows, or a ``Transposed``."""
        for rows in super().row_batches(operation, reply):
            if self._row_class not in set(map(type, rows)):
                yield rows
            elif len(rows) >= FEWEST_ROWS and (columns := self._columns(rows)):
                yield columns
            else:
                again = Reply(
                    reply.raw,
                    drift=reply.drift,
                    held=[Raw(msgspec.json.encode(row)) for row in rows],
                )
                yield from self._usual.row_batches(operation, again)

    def _columns(self, rows: list[Any]) -> Transposed | None:
        if not (alike := transpose(rows)):
            return None
        for index, name in enumerate(alike.model.__struct_fields__[1:]):
            if self._kinds.get(name) == "string":
                alike.members[index] = Texts(alike.members[index])
            elif self._kinds.get(name) == "decimal":
                if not (amounts := _amounts_in(alike.members[index])):
                    return None
                alike.members[index] = amounts
        return alike


def _amounts_in(cells: Cells) -> Cells | None:
    array = dumps(cells)  # Several times as fast as bytes.join.
    if array.translate(None, b"0123456789.,-") == b"[]":
        return PlainAmounts(array[1:-1], len(cells))
    if b'"' in array:
        # msgspec would take "NaN" or " 1_0" for an amount. Those are for the usual reader to note.
        plain = _ALL_QUOTED.fullmatch(array)
        return PlainAmounts(array[1:-1].replace(b'"', b""), len(cells)) if plain else None
    try:
        return _amounts.decode(array)
    except (ValueError, msgspec.DecodeError, ArithmeticError):
        return None


def _is_flat(row: Schema) -> bool:
    """Such a row is sure to be encoded again as it came."""
    return not any(f.schema.kind in ("ref", "array", "map", "union", "any") for f in row.fields)


def _retype_wrappers(api: Api, operation: Operation, classes: dict[str, Any]) -> None:
    """Make the objects around the rows hold the new row class, innermost first."""
    paths = [split_path(path) for path in operation.rows]
    steps = [(path[:depth], name) for path in paths for depth, name in enumerate(path)]
    for outer, name in sorted(steps, key=lambda step: -len(step[0])):
        for content in filter(None, (response.content for response in operation.successes)):
            for wrapper in map(api.resolve, api.schemas_at(content.schema, ".".join(outer) or ".")):
                if field := wrapper.field(name):
                    changed = {field.python_name: annotation_of(field.schema, classes)}
                    classes[str(wrapper.name)] = _retyped(classes[str(wrapper.name)], changed)


def _retyped(model: Any, annotations: Mapping[str, Any]) -> Any:
    fields = [
        (f.name, annotations[f.name], msgspec.field(default=f.default, name=f.encode_name))
        for f in msgspec.structs.fields(model)
        if f.name in annotations
    ]
    return msgspec.defstruct(model.__name__, fields, bases=(model,), kw_only=True)

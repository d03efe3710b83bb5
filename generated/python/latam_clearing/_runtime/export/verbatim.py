"""Reading replies for an export, with the rows' amounts left as the digits that came.

Making a Decimal of each amount, only to spell it again, is a third of the time of an export. So
rows are decoded into a subclass of their model in which a required amount is a ``Raw``. Only plain
numbers are handed on that way. Anything else is read as the client always reads it.
"""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from operator import attrgetter
from typing import Any

import msgspec
from msgspec import Raw

from ..decoding import annotation_of
from ..exactjson import dumps
from ..model import Api, Operation, Schema, split_path
from ..replies import Reply, ReplyReader
from ..tolerant import is_expected
from .cells import joined_amounts

_amounts = msgspec.json.Decoder(list[Decimal])


class VerbatimReader(ReplyReader):
    def __init__(self, api: Api, classes: Mapping[str, Any], operation: Operation) -> None:
        row = api.resolve(operation.row or Schema(kind="any"))
        self._usual = ReplyReader(api, classes)
        self._amounts = _plain_amounts(row) if "." not in operation.rows else []
        fast = dict(classes)
        self._row_class = None
        if self._amounts:
            name = str(row.name)
            fast[name] = self._row_class = _retyped(fast[name], dict.fromkeys(self._amounts, Raw))
            _retype_wrappers(api, operation, fast)
        super().__init__(api, classes, fast)

    def row_batches(self, operation: Operation, reply: Reply) -> Iterator[list[Any]]:
        for rows in super().row_batches(operation, reply):
            if not rows or type(rows[0]) is not self._row_class or self._settle(rows):
                yield rows
                continue
            held = [Raw(dumps(row)) for row in rows]
            again = Reply(reply.raw, drift=reply.drift, held=held)
            yield from self._usual.row_batches(operation, again)

    def _settle(self, rows: list[Any]) -> bool:
        """Leave only plain numbers raw. False when an amount is no number at all."""
        others = {}
        for name in self._amounts:
            cells = list(map(attrgetter(name), rows))
            if not joined_amounts(cells):
                try:
                    others[name] = _amounts.decode(dumps(cells))
                except (ValueError, msgspec.DecodeError, ArithmeticError):
                    return False
        for name, amounts in others.items():
            for row, amount in zip(rows, amounts, strict=True):
                setattr(row, name, amount)
        return True


def _plain_amounts(row: Schema) -> list[str]:
    """Of a row that holds only scalars, which are sure to be encoded again as they came."""
    if any(f.schema.kind in ("ref", "array", "map", "union", "any") for f in row.fields):
        return []
    return [
        field.python_name
        for field in row.fields
        if field.schema.kind == "decimal" and is_expected(field) and not field.schema.nullable
    ]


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

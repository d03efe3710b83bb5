"""A column's type, from the schemas that the spec allows in its place and from nothing else."""

import re
from typing import cast, get_args

from ..model import Api, Schema
from ..wire.exactjson import dumps
from .cells import PRECISION, USUAL_SCALE, Column, ColumnKind

_FINER_THAN_MICROSECONDS = r"[-0-9]{10}[Tt ][0-9:]{8}\.[0-9]{7}"


def kind_of(schemas: list[Schema]) -> ColumnKind:
    kinds = {schema.kind for schema in schemas} or {"any"}
    if kinds == {"integer", "decimal"}:
        return "decimal"
    kind = kinds.pop()
    return cast(ColumnKind, kind) if not kinds and kind in get_args(ColumnKind) else "string"


def column_for(api: Api, name: str, schemas: list[Schema], description: str) -> Column:
    kind = kind_of(schemas)
    zoned = kind == "datetime" and not any(schema.date_patterns for schema in schemas)
    return Column(
        name,
        kind,
        zoned=zoned,
        nanoseconds=zoned and _shows_nanoseconds(api, name.rpartition(".")[2], schemas),
        scale=_scale_of(schemas) if kind == "decimal" else USUAL_SCALE,
        description=description,
    )


def _scale_of(schemas: list[Schema]) -> int:
    """The decimals of ``multipleOf``. Without it the usual ones, or what the limits leave."""
    amounts = [schema for schema in schemas if schema.kind == "decimal"]
    if all(steps := [schema.multiple_of for schema in amounts]):
        decimals = (f"{step:f}".partition(".")[2].rstrip("0") for step in steps)
        return min(max(map(len, decimals)), PRECISION)
    limits = (
        limit
        for s in amounts
        for limit in (s.minimum, s.maximum, s.exclusive_minimum, s.exclusive_maximum)
    )
    # A limit past any decimal's reach is that of a float, and says nothing about the amounts.
    rooms = (PRECISION - 1 - limit.adjusted() for limit in limits if limit)
    return min([USUAL_SCALE, *(room for room in rooms if room >= 0)])


def _shows_nanoseconds(api: Api, field: str, schemas: list[Schema]) -> bool:
    """Spark reads them only when told to, so a column has them only if an example does.

    That is the field's own, or one of any reply or object that has a field of this name.
    """
    own = [{field: example} for schema in schemas for example in schema.examples]
    replies = [operation.reply.examples for operation in api.operations.values() if operation.reply]
    objects = [schema.examples for schema in api.schemas.values()]
    shown = f'{re.escape(dumps(field).decode())}:"{_FINER_THAN_MICROSECONDS}'
    return bool(re.search(shown, dumps([own, replies, objects]).decode()))

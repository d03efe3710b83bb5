"""What msgspec lets through, and the tolerant decoder must read instead.

It takes ``"NaN"`` and ``"Infinity"`` for amounts, and knows nothing of a field's old name. The
values are looked at a column at a time, which keeps the loops out of Python code.
"""

from collections.abc import Iterable
from decimal import Decimal
from functools import partial
from itertools import chain
from operator import attrgetter
from typing import Any

from msgspec import UNSET
from msgspec.structs import astuple

from ..model import Api, Schema
from .records import Model
from .renames import successors

_PYTHON_TYPES: dict[str, type] = {"ref": Model, "array": list, "map": dict}


def passes(api: Api, values: Iterable[Any], schema: Schema) -> bool:
    """Whether msgspec's values, all of one schema, can stand as they are."""
    if schema.kind == "decimal":
        try:
            return all(map(Decimal.is_finite, filter(None, values)))
        except TypeError:
            return True  # An export's amounts, which it has left undecoded and checks itself.
    if schema.kind == "union":
        values = list(values)
        return all(passes(api, values, variant) for variant in schema.variants)
    if schema.kind not in _PYTHON_TYPES:
        return True
    own = list(filter(partial(type.__instancecheck__, _PYTHON_TYPES[schema.kind]), values))
    if schema.items:
        items = own if schema.kind == "array" else map(dict.values, own)
        return passes(api, chain.from_iterable(items), schema.items)
    return not own or _records_pass(api, own, api.resolve(schema))


def _records_pass(api: Api, records: list[Any], schema: Schema) -> bool:
    renamed = successors(schema)
    for field in schema.fields:
        values: Iterable[Any] = map(attrgetter(field.python_name), records)
        if field.deprecated:  # Reading it by name would warn.
            index = records[0].__struct_fields__.index(field.python_name)
            values = [astuple(record)[index] for record in records]
        if field.name in renamed and any(v is not None and v is not UNSET for v in values):
            return False
        if not passes(api, values, field.schema):
            return False
    return True

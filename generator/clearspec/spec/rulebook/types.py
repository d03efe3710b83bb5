"""How the types of the formula language meet, and the signatures of its functions."""

import datetime
from decimal import Decimal
from functools import cache
from typing import Any, get_args, get_type_hints

from msgspec.structs import replace

from clearspec.runtime.risk import functions
from clearspec.runtime.risk.model import Type

DECIMAL, INTEGER, BOOLEAN = Type("decimal"), Type("integer"), Type("boolean")
DATE, TEXT, NONE = Type("date"), Type("text"), Type("none")
ITEM = Type("record", record="item")
"""In a signature: any type, the same wherever it stands."""

_ANNOTATED = {Decimal: DECIMAL, int: INTEGER, bool: BOOLEAN, datetime.date: DATE, str: TEXT}


def list_of(item: Type) -> Type:
    return replace(item, many=True)


def item_of(items: Type) -> Type:
    return replace(items, many=False)


def present(value: Type) -> Type:
    return replace(value, optional=False)


def joined(one: Type, other: Type) -> Type | None:
    """The narrowest type that holds the values of both, if there is one."""
    if NONE in (one, other):
        return NONE if one == other else replace(other if one == NONE else one, optional=True)
    optional = one.optional or other.optional
    # An integer that may be absent cannot be widened.
    if INTEGER in (one, other) and DECIMAL in (present(one), present(other)):
        return replace(DECIMAL, optional=optional)
    if (one.kind, one.many, one.record) != (other.kind, other.many, other.record):
        return None
    choices = dict.fromkeys(one.choices + other.choices) if one.choices and other.choices else ()
    return replace(one, optional=optional, choices=tuple(choices))


def fits(value: Type, wanted: Type) -> bool:
    return joined(wanted, value) == wanted


@cache
def signature(name: str) -> tuple[dict[str, Type], Type]:
    """A library function's arguments and result, from its annotations."""
    hints = {key: _type(hint) for key, hint in get_type_hints(getattr(functions, name)).items()}
    result = hints.pop("return")
    return hints, result


def _type(hint: Any) -> Type:
    return list_of(_type(get_args(hint)[0])) if get_args(hint) else _ANNOTATED.get(hint, ITEM)

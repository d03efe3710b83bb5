"""Joins examples that were printed apart, along the links that ``x-feeds`` declares."""

from collections.abc import Callable
from typing import Any

from ..model import Api, Operation, Parameter
from ..wire.records import pick
from .filters import code_of


def fed_codes(
    api: Api,
    operation: Operation,
    parameter: Parameter,
    rows_of: Callable[[Operation], list[Any]],
    seen: frozenset[tuple[str, str]] = frozenset(),
) -> set[str]:
    """The values that the example rows of other operations hand on to this parameter."""
    if (operation.id, parameter.key) in seen:
        return set()
    seen |= {(operation.id, parameter.key)}
    codes = set()
    for source in api.operations.values():
        for feed in source.feeds:
            if feed.operation != operation.id or operation.parameter(feed.parameter) != parameter:
                continue
            codes |= {code_of(pick(row, feed.field)) for row in rows_of(source)}
            # The source's rows carry in turn whatever was handed on to it.
            for earlier in source.parameters:
                if earlier.filter and earlier.filter.field == feed.field:
                    codes |= fed_codes(api, source, earlier, rows_of, seen)
    return codes

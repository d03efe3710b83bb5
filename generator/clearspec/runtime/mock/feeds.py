"""Joins examples that were printed apart, along the links that ``x-feeds`` declares."""

from ..model import Api, Operation, Parameter
from .filters import code_of
from .paths import pick_all
from .wrappers import find_wrapper


def fed_codes(
    api: Api,
    operation: Operation,
    parameter: Parameter,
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
            rows = find_wrapper(api, source, False).rows if source.rows else []
            codes |= set(map(code_of, pick_all(rows, feed.field)))
            # The source's rows carry in turn whatever was handed on to it.
            for earlier in source.parameters:
                if earlier.filter and earlier.filter.field == feed.field:
                    codes |= fed_codes(api, source, earlier, seen)
    return codes

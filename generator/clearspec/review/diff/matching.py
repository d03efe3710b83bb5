"""Which old thing is which new one."""

import re
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from clearspec.runtime.model import Api, Operation, Parameter
from clearspec.runtime.wire.exactjson import as_text

T = TypeVar("T")
Pairs = list[tuple[T | None, T | None]]

_HOLE = re.compile(r"\{([^{}]*)\}")


def pair_up(olds: Iterable[T], news: Iterable[T], *keys: Callable[[T], Hashable]) -> Pairs[T]:
    """By each key in turn, where just one on each side has it. The rest are paired with None.

    A key of None matches nothing.
    """
    left = [list(olds), list(news)]
    pairs: Pairs[T] = []
    for key in keys:
        groups: dict[Hashable, tuple[list[T], list[T]]] = {}
        for side, items in enumerate(left):
            for item in items:
                groups.setdefault(key(item), ([], []))[side].append(item)
        groups.pop(None, None)
        found = [(old[0], new[0]) for old, new in groups.values() if len(old) == len(new) == 1]
        for side, items in enumerate(left):
            taken = {id(pair[side]) for pair in found}
            left[side] = [item for item in items if id(item) not in taken]
        pairs += found
    return [*pairs, *((old, None) for old in left[0]), *((None, new) for new in left[1])]


def either(old: T | None, new: T | None) -> T:
    """The new one of a pair, if it has one."""
    found = old if new is None else new
    assert found is not None
    return found


def path_shape(operation: Operation) -> str:
    return _HOLE.sub("{}", operation.path)


def _request(operation: Operation) -> Hashable:
    query = (p for p in operation.parameters if p.place == "query" and p.fixed is not None)
    fixed = frozenset((p.name, as_text(p.fixed)) for p in query)
    return operation.method, path_shape(operation), fixed


def pair_apis(olds: list[Api], news: list[Api]) -> Pairs[Api]:
    """By name; a renamed one by the requests that it kept. Two lone ones are always a pair."""
    if len(olds) == len(news) == 1:
        return [(olds[0], news[0])]
    named = {api.name for api in olds} & {api.name for api in news}
    requests = {id(api): set(map(_request, api.operations.values())) for api in (*olds, *news)}

    def most_alike(api: Api) -> Hashable:
        shared = [
            (len(requests[id(api)] & requests[id(new)]), new is api, new.name)
            for new in news
            if new.name not in named
        ]
        count, _, name = max(shared, default=(0, False, ""))
        return name if count else None

    return pair_up(olds, news, lambda api: api.name, most_alike)


def pair_operations(old: Api, new: Api) -> Pairs[Operation]:
    sides = [[*api.operations.values(), *filter(None, [api.token_call])] for api in (old, new)]
    addresses = [[(o.method, path_shape(o)) for o in side] for side in sides]

    def own_address(operation: Operation) -> Hashable:
        # Reports that share an address are told apart by their fixed parameters alone.
        address = (operation.method, path_shape(operation))
        return address if all(side.count(address) == 1 for side in addresses) else None

    keys = (lambda o: (o.id, _request(o)), _request, lambda o: o.id, own_address)
    return pair_up(sides[0], sides[1], *keys)


def pair_parameters(old: Operation, new: Operation) -> Pairs[Parameter]:
    """A path parameter is known by its position, and a header's name has no case."""
    positions = {
        id(parameter): _HOLE.findall(operation.path).index(parameter.name)
        for operation in (old, new)
        for parameter in operation.parameters
        if parameter.place == "path"
    }
    same_path = path_shape(old) == path_shape(new)
    return pair_up(
        old.parameters,
        new.parameters,
        lambda p: positions.get(id(p)) if same_path else None,
        lambda p: p.key,
        lambda p: p.key.lower() if p.place == "header" else None,
        lambda p: p.name,
        lambda p: positions.get(id(p)),
    )

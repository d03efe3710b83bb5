"""Parsed YAML that remembers where each key and item stands."""

from collections.abc import Iterable
from typing import Any

from clearspec.runtime.model import Location


class Mapping(dict[str, Any]):
    """Keys are always text, as written: ``200`` and ``on`` included."""

    __slots__ = ("at", "key_at")

    def __init__(self, at: Location) -> None:
        super().__init__()
        self.at = at
        self.key_at: dict[str, Location] = {}

    def put(self, key: str, value: Any, at: Location) -> None:
        self[key] = value
        self.key_at[key] = at

    def where(self, key: str) -> Location:
        return self.key_at.get(key, self.at)

    def without(self, *keys: str) -> "Mapping":
        return merged(self.at, [self], leave=keys)


class Sequence(list[Any]):
    __slots__ = ("at", "item_at", "spelling")

    def __init__(self, at: Location) -> None:
        super().__init__()
        self.at = at
        self.item_at: list[Location] = []
        # How unquoted items were written, so that the code 010 can be told from the number 10.
        self.spelling: dict[int, str] = {}

    def add(self, value: Any, at: Location) -> None:
        self.append(value)
        self.item_at.append(at)


def merged(at: Location, layers: Iterable[Mapping], leave: Iterable[str] = ()) -> Mapping:
    """One mapping with the keys of all layers; later ones win."""
    result = Mapping(at)
    for layer in layers:
        result.update(layer)
        result.key_at.update(layer.key_at)
    for key in leave:
        result.pop(key, None)
    return result


def plain(value: Any) -> Any:
    """The same data as ordinary dicts and lists."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [plain(item) for item in value]
    return value


def locate(root: Mapping | Sequence, path: Iterable[str | int]) -> Location:
    """Where the deepest existing step of a path stands."""
    at: Location = root.at
    node: Any = root
    for step in path:
        if isinstance(node, Mapping) and step in node:
            at, node = node.where(str(step)), node[str(step)]
        elif isinstance(node, Sequence) and isinstance(step, int) and step < len(node):
            at, node = node.item_at[step], node[step]
        else:
            break
    return at

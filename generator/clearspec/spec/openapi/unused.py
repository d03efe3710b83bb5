"""Shared definitions that nothing refers to, so that editing them would do nothing."""

from collections.abc import Iterator

from clearspec.spec.problems import Problems
from clearspec.spec.source.located_tree import Mapping

Pointer = tuple[str, ...]

_GROUPS = ("schemas", "parameters", "responses", "examples", "requestBodies", "headers", "$defs")


def check_unused(tree: Mapping, reached: set[Pointer], problems: Problems) -> None:
    """``reached`` holds the pointers into this file. A document's own schemas become classes."""
    on_the_way = {pointer[:length] for pointer in reached for length in range(len(pointer) + 1)}
    for parent, pointer in _definitions(tree, ()):
        if "openapi" in tree and (pointer[0] != "components" or pointer[1:2] == ("schemas",)):
            continue
        is_within = any(pointer[:length] in reached for length in range(len(pointer)))
        if pointer not in on_the_way and not is_within:
            message = f"nothing refers to {'/'.join(pointer)}"
            problems.warning(parent.where(pointer[-1]), message, "use it by $ref, or remove it")


def _definitions(node: Mapping, above: Pointer) -> Iterator[tuple[Mapping, Pointer]]:
    for key, item in node.items():
        if not isinstance(item, Mapping):
            continue
        if key == "components" and not above:
            yield from _definitions(item, (key,))
        elif key in _GROUPS:
            yield from ((item, (*above, key, name)) for name in item)
        elif not above:
            yield node, (key,)

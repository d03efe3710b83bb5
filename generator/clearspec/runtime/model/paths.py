r"""A *path* is dotted wire names, such as ``meta.bookmark``; ``.`` is the value itself.

A dot or a backslash within a name has a backslash before it: ``@odata\.nextLink``.
"""

import re
from collections.abc import Iterable

_NAME = re.compile(r"(?:^|\.)((?:\\[.\\]|[^.])*)")


def split_path(path: str) -> list[str]:
    if "\\" not in path:
        return [] if path == "." else path.split(".")
    return [re.sub(r"\\([.\\])", r"\1", name) for name in _NAME.findall(path)]


def join_path(names: Iterable[str]) -> str:
    return ".".join(re.sub(r"([.\\])", r"\\\1", name) for name in names) or "."

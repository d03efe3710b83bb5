"""Prose.

Words, examples and citations, which no program acts on.
"""

from typing import Any

from clearspec.review.diff.changes import INFO
from clearspec.review.diff.checks import Checks, Said
from clearspec.runtime.model import Node

PROSE = Checks[Node]("prose")

_PARTS = (
    *("title", "version", "summary", "description", "text", "meaning", "tags", "unconfirmed"),
    *("example", "examples", "errata", "assumptions", "source", "message"),
    *("manual", "section", "sections", "page", "since", "meanings", "labels"),
    *("manual_title", "legacy_files", "sources", "undocumented"),
)


def _bare(value: Any, ordered: bool = True) -> Any:
    if isinstance(value, Node):
        names = (name for name in value.__struct_fields__ if name not in ("at", "key_at"))
        return [_bare(getattr(value, name)) for name in names]
    if isinstance(value, dict):
        return sorted((key, _bare(item)) for key, item in value.items())
    if isinstance(value, list):
        items = [_bare(item) for item in value]
        return items if ordered else sorted(items, key=repr)
    return " ".join(value.split()) if isinstance(value, str) else value


@PROSE.on("changed", "prose-changed", INFO)
def prose_changed(old: Node, new: Node) -> Said:
    """A description, an example, a tag, an erratum, a version or a citation differs."""
    parts = ((name, getattr(old, name, None), getattr(new, name, None)) for name in _PARTS)
    names = [name for name, a, b in parts if a != b and _bare(a, False) != _bare(b, False)]
    return names and f"{', '.join(names)} changed"

"""The lists in the reply of an operation whose spec does not say where its rows are."""

from collections import deque
from dataclasses import dataclass
from typing import Any

from ..errors import IncompleteResultError, UsageError
from ..model import Api, Operation, Schema, join_path, split_path
from ..text import did_you_mean
from ..wire.records import pick
from ..wire.replies import Reply

_MOST_WRAPPERS = 4


@dataclass(frozen=True)
class ListInReply:
    path: tuple[str, ...]
    row: Schema

    @property
    def name(self) -> str:
        return ".".join(self.path) or "."

    def rows(self, operation: Operation, reply: Reply) -> list[Any]:
        value = pick(reply.value, join_path(self.path))
        if not isinstance(value, list):
            where = f"has no list under {self.name}" if self.path else "is not a list"
            raise IncompleteResultError(f"{operation.id}: the reply {where}", reply.raw)
        return value


def choose_list(api: Api, operation: Operation, wanted: str | None) -> ListInReply:
    """By its path or the end of it. Unasked, the outermost list, with objects before scalars."""
    found = _lists_in(api, operation)
    if not found:
        raise UsageError(f"{operation.id} returns no list, so it has no rows to export")
    names = [candidate.name for candidate in found]
    if wanted is not None:
        matches = [c for c in found if c.name == wanted]
        matches = matches or [c for c in found if c.name.endswith(f".{wanted}")]
    else:
        matches = [c for c in found if c.row.kind in ("ref", "union", "map", "any")] or found
        matches = [c for c in matches if len(c.path) == len(matches[0].path)]
    if len(matches) == 1:
        return matches[0]
    if wanted is not None and not matches:
        hint = did_you_mean(wanted, names) or f"It has {', '.join(names)}."
        raise UsageError(f"{operation.id} has no list {wanted!r}. {hint}")
    raise UsageError(
        f"{operation.id} returns several lists; give --list with one of {', '.join(names)}"
    )


def _lists_in(api: Api, operation: Operation) -> list[ListInReply]:
    """Outermost first."""
    if not operation.reply or operation.reply.encoding != "json":
        return []
    start = tuple(split_path(operation.result or "."))
    schemas = api.schemas_at(operation.reply.schema, operation.result or ".")
    pending = deque((start, schema, frozenset[str | None]()) for schema in schemas)
    items: dict[tuple[str, ...], list[Schema]] = {}
    while pending:
        path, schema, outer = pending.popleft()
        if schema.kind == "array" and schema.items:
            items.setdefault(path, []).append(schema.items)
        elif schema.kind == "ref" and schema.name not in outer and len(outer) < _MOST_WRAPPERS:
            for field in api.resolve(schema).fields:
                for inner in api.schemas_at(field.schema, "."):
                    pending.append(((*path, field.name), inner, outer | {schema.name}))
    return [
        ListInReply(path, rows[0] if len(rows) == 1 else Schema(kind="union", variants=rows))
        for path, rows in items.items()
    ]

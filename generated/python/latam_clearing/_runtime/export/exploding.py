"""A row for each item of the lists that the user names, and of every list on the way to them."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import Any

from ..errors import UsageError
from ..model import Api, Schema, join_path, split_path
from ..text import did_you_mean
from .cells import fields_of

Explode = str | Sequence[str] | None
Path = tuple[str, ...]

ROW_ITSELF = "value"
"""The column of a row that is no object."""

_MOST_SEARCHED = 500


class Exploder:
    def __init__(self, api: Api, row: Schema, explode: Explode) -> None:
        self._api, self._row = api, row
        self._onward: dict[Path, list[str]] = {}
        """Each place on the way to a named list, with the fields by which the ways go on."""
        self._unmet: set[Path] = set()
        """Lists that the spec cannot vouch for, and that no row has had yet."""
        self._multiplied: dict[str, None] = {}
        self._has_rows = False
        for name in [explode] if isinstance(explode, str) else explode or ():
            self._add(name)

    @property
    def notes(self) -> list[str]:
        unmet = sorted(self._unmet) if self._has_rows else []
        return [f"no row has a list {'.'.join(path)!r} to explode" for path in unmet] + [
            f"{names} have several items in one row, so each item is repeated beside every item "
            "of the other; a sum would count it more than once"
            for names in self._multiplied
        ]

    def passes(self, path: Path) -> bool:
        """Whether a list at this place gives way to its items."""
        return path in self._onward

    def explode(self, rows: Sequence[Any]) -> Sequence[Any]:
        self._has_rows = True
        return [part for row in rows for part in self._parts(row, ())] if self._onward else rows

    def _parts(self, value: Any, path: Path) -> list[Any]:
        """Never none, so that an empty list loses no row."""
        if isinstance(value, list):
            self._unmet.discard(path)
            return [part for item in value for part in self._parts(item, path)] or [None]
        if not self._onward[path] or not (fields := fields_of(value)):
            return [value]
        names = [name for name in self._onward[path] if name in fields]
        parts = {name: self._parts(fields[name], (*path, name)) for name in names}
        if len(several := [name for name in names if len(parts[name]) > 1]) > 1:
            self._multiplied[" and ".join(".".join((*path, name)) for name in several)] = None
        return [fields | dict(zip(names, each, strict=True)) for each in product(*parts.values())]

    def _add(self, name: str) -> None:
        start = self._api.schemas_at(self._row, ".")
        is_row = name == ROW_ITSELF and _has_list(start)
        path = () if is_row else self._find(start, ".".join(split_path(name)))
        if path is None:
            lists = list(self._lists(start))
            hint = did_you_mean(name, lists) or f"They have {', '.join(lists[:20]) or 'none'}."
            raise UsageError(f"the rows have no list {name!r}. {hint}")
        if not _has_list(self._api.schemas_at(self._row, join_path(path), in_lists=True)):
            self._unmet.add(path)
        self._onward.setdefault(path, [])
        for depth, step in enumerate(path):
            if step not in self._onward.setdefault(path[:depth], []):
                self._onward[path[:depth]].append(step)

    def _find(self, schemas: list[Schema], text: str) -> Path | None:
        """The spec tells which dots part names. Where it leaves an object open, all do."""
        fields = self._fields(schemas)
        if any(schema.kind in ("array", "any") for schema in fields.get(text, ())):
            return (text,)
        for name, inner in fields.items():
            if text.startswith(f"{name}.") and (rest := self._find(inner, text[len(name) + 1 :])):
                return (name, *rest)
        path = tuple(text.split("."))
        is_open = any(map(_is_open, self._inside(schemas)))
        return path if is_open and all(path) and path[0] not in fields else None

    def _inside(self, schemas: list[Schema]) -> list[Schema]:
        return [self._api.resolve(s) for schema in schemas for s in self._api.items_of(schema)]

    def _fields(self, schemas: list[Schema]) -> dict[str, list[Schema]]:
        fields: dict[str, list[Schema]] = {}
        for field in (field for schema in self._inside(schemas) for field in schema.fields):
            fields.setdefault(field.name, []).extend(self._api.schemas_at(field.schema, "."))
        return fields

    def _lists(self, start: list[Schema]) -> Iterator[str]:
        """The names of the nearest lists. A row that holds its own type has no end of them."""

        def places() -> Iterator[tuple[Path, list[Schema]]]:
            pending: deque[tuple[Path, list[Schema]]] = deque([((), start)])
            while pending:
                path, schemas = pending.popleft()
                yield path, schemas
                pending += [((*path, name), inner) for name, inner in self._fields(schemas).items()]

        for path, schemas in islice(places(), _MOST_SEARCHED):
            if _has_list(schemas):
                yield ".".join(path) or ROW_ITSELF


def _has_list(schemas: list[Schema]) -> bool:
    return any(schema.kind == "array" for schema in schemas)


def _is_open(schema: Schema) -> bool:
    is_object = schema.kind == "object" and not schema.closed
    return schema.kind in ("any", "map") or is_object and bool(schema.items or not schema.fields)

"""Rows to columns: those that the spec gives, and further ones for whatever else comes."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, cast, get_args

import msgspec

from ..errors import UsageError
from ..model import Api, Schema
from ..text import did_you_mean
from ..wire.records import Model, layout_of, present_fields
from ..wire.tolerant_decoding import read_scalar
from .cells import Cells, Column, ColumnKind, types_in

# Past these an object stays in one cell, as JSON. Objects that share parts multiply quickly.
MAX_DEPTH = 8
MAX_SPEC_COLUMNS = 1000
# Past this, further unknown fields share one cell. They may be a map with a key for each row.
MAX_FURTHER_PLACES = 500

ROW_ITSELF = "value"
THE_REST = "*"


@dataclass
class Transposed:
    """Objects of one class with nothing unknown in them, as the cells of each field."""

    model: type[Model]
    members: list[Cells]
    count: int

    def __len__(self) -> int:
        return self.count


def transpose(values: Cells) -> Transposed | None:
    types = set(map(type, values))
    if len(types) != 1 or not issubclass(model := types.pop(), Model):
        return None
    # Not zip: a tuple for each row, all alive at once, would wake the collector.
    flat = list(chain.from_iterable(map(msgspec.structs.astuple, values)))
    width = len(model.__struct_fields__)
    if any(flat[::width]):
        return None
    return Transposed(model, [flat[index::width] for index in range(1, width)], len(values))


@dataclass
class _Place:
    """A row, a field, or a field's field."""

    path: tuple[str, ...]
    schemas: list[Schema]
    """Each type that the spec allows here. None does for a field that it does not know."""
    opens: bool = False
    """Whether an object here is spread over columns."""
    within: dict[str, _Place] = field(default_factory=dict)
    column: int | None = None
    rest: _Place | None = None

    @property
    def name(self) -> str:
        return ".".join(self.path) if self.path else ROW_ITSELF


class Flattener:
    """``columns`` starts with the spec's, and grows at its end as batches need it."""

    def __init__(self, api: Api, row: Schema, explode: str | None = None) -> None:
        self.columns: list[Column] = []
        self._api = api
        self._names: set[str] = set()
        self._room = MAX_FURTHER_PLACES
        self._root = _Place((), api.schemas_at(row, "."))
        self._exploded: tuple[str, ...] | None = None
        lists = self._lay_out(explode)
        if explode is not None and self._exploded is None:
            hint = did_you_mean(explode, lists) or f"They have {', '.join(lists) or 'none'}."
            raise UsageError(f"the rows have no list {explode!r}. {hint}")
        self._declare(self._root)

    def flatten(self, rows: Sequence[Any] | Transposed) -> list[Cells]:
        """The cells of each column."""
        found: dict[int, Cells] = {}
        if isinstance(rows, Transposed):
            self._spread_members(self._root, rows, found)
        elif rows:
            if self._exploded is not None:
                rows = [part for row in rows for part in _explode(row, self._exploded)]
            self._spread(self._root, rows, found)
            self.ensure_column()
        empty = (None,) * len(rows)
        return [found.get(index, empty) for index in range(len(self.columns))]

    def ensure_column(self) -> None:
        """A table needs one, even where neither the spec nor the rows have any field."""
        if not self.columns:
            self._column_of(self._root)

    def _lay_out(self, explode: str | None) -> list[str]:
        """Make the spec's places, nearest first, and give the names of the lists among them."""
        pending, lists, count = deque([(self._root, frozenset[str | None]())]), [], 0
        while pending:
            place, outer = pending.popleft()
            if items := [s.items for s in place.schemas if s.kind == "array" and s.items]:
                lists.append(place.name)
                if place.name == explode and self._exploded is None:
                    self._exploded = place.path
                    place.schemas = [s for item in items for s in self._api.schemas_at(item, ".")]
            objects = [self._api.resolve(s) for s in place.schemas if s.kind in ("ref", "object")]
            names = {schema.name for schema in objects}
            if place.path == self._exploded:
                outer = frozenset()
            fits = count < MAX_SPEC_COLUMNS and len(place.path) < MAX_DEPTH
            place.opens = not place.path or bool(objects) and fits and not names & outer
            for member in (f for o in objects if place.opens for f in o.fields if not f.write_only):
                if member.name not in place.within:
                    place.within[member.name] = _Place((*place.path, member.name), [])
                    pending.append((place.within[member.name], outer | names))
                    count += 1
                place.within[member.name].schemas += self._api.schemas_at(member.schema, ".")
        return lists

    def _declare(self, place: _Place) -> None:
        spread = ("ref", "object") if place.path else ("ref", "object", "map", "any")
        if place.path and not place.within:
            place.opens = False
        if not place.opens or any(schema.kind not in spread for schema in place.schemas):
            self._column_of(place)
        for inner in place.within.values():
            self._declare(inner)

    def _column_of(self, place: _Place) -> int:
        if place.column is None:
            name, number = place.name, 1
            while name in self._names:
                number += 1
                name = f"{place.name} ({number})"
            self._names.add(name)
            place.column = len(self.columns)
            zoned = not any(schema.date_patterns for schema in place.schemas)
            self.columns.append(Column(name, _kind_of(place.schemas), zoned))
        return place.column

    def _spread(self, place: _Place, values: Cells, found: dict[int, Cells]) -> None:
        if not place.opens:
            found[self._column_of(place)] = values
        elif alike := transpose(values):
            self._spread_members(place, alike, found)
        else:
            self._spread_mixed(place, values, found)

    def _spread_members(self, place: _Place, alike: Transposed, found: dict[int, Cells]) -> None:
        for (name, absent), cells in zip(layout_of(alike.model), alike.members, strict=True):
            if absent is msgspec.UNSET:
                cells = [None if cell is msgspec.UNSET else cell for cell in cells]
            if name not in place.within and types_in(cells):
                place.within[name] = _Place((*place.path, name), [])
            if name in place.within:
                self._spread(place.within[name], cells, found)

    def _spread_mixed(self, place: _Place, values: Cells, found: dict[int, Cells]) -> None:
        objects = [_fields_of(value) for value in values]
        # An unknown field that is null or {} has no inner field to show that it came.
        unknown = bool(place.path) and not place.schemas
        others = [
            value if fields is None or unknown and not fields else None
            for value, fields in zip(values, objects, strict=True)
        ]
        if types_in(others) or unknown and not place.within and not any(objects):
            found[self._column_of(place)] = others
        names = dict.fromkeys(name for fields in objects if fields for name in fields)
        untyped = any(type(value) is dict for value in values)
        for name in names:
            if inner := place.within.get(name) or self._admit(place, name):
                cells = [fields.get(name) if fields else None for fields in objects]
                self._spread(inner, _typed(cells, inner) if untyped else cells, found)
        if not names.keys() <= place.within.keys():
            place.rest = place.rest or _Place((*place.path, THE_REST), [])
            found[self._column_of(place.rest)] = [
                {k: v for k, v in (fields or {}).items() if k not in place.within} or None
                for fields in objects
            ]

    def _admit(self, place: _Place, name: str) -> _Place | None:
        if not self._room:
            return None
        self._room -= 1
        place.within[name] = _Place((*place.path, name), [], len(place.path) + 1 < MAX_DEPTH)
        return place.within[name]


def _kind_of(schemas: list[Schema]) -> ColumnKind:
    kinds = {schema.kind for schema in schemas} or {"any"}
    if kinds == {"integer", "decimal"}:
        return "decimal"
    kind = kinds.pop()
    return cast(ColumnKind, kind) if not kinds and kind in get_args(ColumnKind) else "string"


def _fields_of(value: Any) -> dict[str, Any] | None:
    if isinstance(value, Model):
        return present_fields(value)
    return value if isinstance(value, dict) else None


def _typed(cells: Cells, place: _Place) -> Cells:
    """A union's unknown variant is plain JSON, in which dates and some amounts are still text."""
    if _kind_of(place.schemas) not in ("date", "datetime", "decimal"):
        return cells
    typed = list(cells)
    for index, cell in enumerate(cells):
        if type(cell) is str:
            with suppress(ValueError):
                typed[index] = read_scalar(cell, place.schemas[0])
    return typed


def _explode(value: Any, path: tuple[str, ...]) -> Iterator[Any]:
    """The value again for each item of the list at the path, or once where there is no item."""
    if not path:
        yield from (value or [None]) if isinstance(value, list) else [value]
    elif (fields := _fields_of(value)) and path[0] in fields:
        yield from (fields | {path[0]: part} for part in _explode(fields[path[0]], path[1:]))
    else:
        yield value

"""Rows to columns: those that the spec gives, and further ones for whatever else comes."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any, cast

import msgspec

from ..model import Api, Schema
from ..wire.records import Model, layout_of
from ..wire.renames import successors
from ..wire.tolerant_decoding import read_scalar
from .cells import Cells, Column, fields_of, text_of, types_in
from .column_types import column_for, kind_of
from .exploding import ROW_ITSELF, Explode, Exploder

# Past these an object stays in one cell, as JSON. Objects that share parts multiply quickly.
MAX_DEPTH = 8
MAX_SPEC_COLUMNS = 1000
# Past this, further unknown fields share one cell. They may be a map with a key for each row.
MAX_FURTHER_PLACES = 500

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
    required: bool = False
    description: str = ""
    within: dict[str, _Place] = field(default_factory=dict)
    renamed: dict[str, str] = field(default_factory=dict)
    """Its deprecated fields, each with the one that replaces it."""
    column: int | None = None
    twin: _Place | None = None
    """The place whose column it shares, as their names differ only in case."""
    spare: int | None = None
    """The column for its values in rows where the twin has another."""
    rest: _Place | None = None

    @property
    def name(self) -> str:
        return ".".join(self.path) if self.path else ROW_ITSELF


class Flattener:
    """``columns`` starts with the spec's, and grows at its end as batches need it."""

    def __init__(self, api: Api, row: Schema | None, explode: Explode = None) -> None:
        row = row or Schema(kind="any")
        self.columns: list[Column] = []
        self._api = api
        self._exploder = Exploder(api, row, explode)
        self._names: set[str] = set()
        self._first_spellings: dict[tuple[str, ...], _Place] = {}
        self._clashes: list[str] = []
        self._room = MAX_FURTHER_PLACES
        self._root = _Place((), api.schemas_at(row, "."))
        self._lay_out()
        self._declare(self._root)

    @property
    def notes(self) -> list[str]:
        """What a reader of the rows so far should be warned of."""
        return self._exploder.notes + self._clashes

    def flatten(self, rows: Sequence[Any] | Transposed) -> list[Cells]:
        """The cells of each column."""
        found: dict[int, Cells] = {}
        if isinstance(rows, Transposed):
            self._spread_members(self._root, rows, found)
        elif rows:
            rows = self._exploder.explode(rows)
            self._spread(self._root, rows, found)
            self.ensure_column()
        empty = (None,) * len(rows)
        return [found.get(index, empty) for index in range(len(self.columns))]

    def ensure_column(self) -> None:
        """A table needs one, even where neither the spec nor the rows have any field."""
        if not self.columns:
            self._column_of(self._root)

    def _lay_out(self) -> None:
        """Make the spec's places, nearest first."""
        pending, count = deque([(self._root, frozenset[str | None]())]), 0
        while pending:
            place, outer = pending.popleft()
            if exploded := self._exploder.passes(place.path):
                place.schemas = [s for schema in place.schemas for s in self._api.items_of(schema)]
                outer = frozenset()
            objects = [self._api.resolve(s) for s in place.schemas if s.kind in ("ref", "object")]
            names = {schema.name for schema in objects}
            fits = exploded or count < MAX_SPEC_COLUMNS and len(place.path) < MAX_DEPTH
            place.opens = not place.path or bool(objects) and fits and not names & outer
            place.renamed = {old: new.name for o in objects for old, new in successors(o).items()}
            for member in (f for o in objects if place.opens for f in o.fields if not f.write_only):
                if member.name not in place.within:
                    place.within[member.name] = _Place(
                        (*place.path, member.name),
                        [],
                        required=member.needed and len(objects) == 1,
                        description=member.description,
                    )
                    pending.append((place.within[member.name], outer | names))
                    count += 1
                place.within[member.name].schemas += self._api.schemas_at(member.schema, ".")

    def _declare(self, place: _Place) -> None:
        spread = ("ref", "object") if place.path else ("ref", "object", "map", "any")
        if place.path and not place.within:
            place.opens = False
        if not place.opens or any(schema.kind not in spread for schema in place.schemas):
            self._column_of(place, declared=True)
        for inner in place.within.values():
            self._declare(inner)

    def _column_of(self, place: _Place, declared: bool = False) -> int:
        if place.column is None:
            first = self._first_spellings.setdefault(tuple(map(str.casefold, place.path)), place)
            if first is not place and _may_be_one(first, place):
                place.twin, place.column = first, first.column
            elif declared:
                column = column_for(self._api, place.name, place.schemas, place.description)
                place.column = self._add(column)
            else:
                place.column = self._add(Column(place.name, "any", further=True))
        return cast(int, place.column)

    def _add(self, column: Column) -> int:
        """Under a name that is its own even for a database, which ignores case."""
        name, number = column.name, 1
        while name.casefold() in self._names:
            number += 1
            name = f"{column.name} ({number})"
        self._names.add(name.casefold())
        self.columns.append(replace(column, name=name))
        return len(self.columns) - 1

    def _fill(self, place: _Place, cells: Cells, found: dict[int, Cells]) -> None:
        index = self._column_of(place)
        if place.twin and not place.schemas:
            cells = _typed(cells, place.twin)
        if index not in found:
            found[index] = cells
        elif cells is not found[index] and types_in(cells):
            pairs = zip(found[index], cells, strict=True)
            others = [second if _differ(first, second) else None for first, second in pairs]
            found[index] = _either(found[index], cells)
            if types_in(others):
                found[self._spare_of(place)] = others

    def _spare_of(self, place: _Place) -> int:
        if place.spare is None:
            place.spare = self._add(Column(place.name, "any", further=True))
            shared, spare = self.columns[self._column_of(place)], self.columns[place.spare]
            self._clashes.append(
                f"{shared.name} and {place.name} share a column, and some rows have a different "
                f"value for each; the second is kept as {spare.name!r}"
            )
        return place.spare

    def _spread(self, place: _Place, values: Cells, found: dict[int, Cells]) -> None:
        if not place.opens:
            self._fill(place, values, found)
        elif alike := transpose(values):
            self._spread_members(place, alike, found)
        else:
            self._spread_mixed(place, values, found)

    def _spread_members(self, place: _Place, alike: Transposed, found: dict[int, Cells]) -> None:
        members = {}
        for (name, absent), cells in zip(layout_of(alike.model), alike.members, strict=True):
            if absent is msgspec.UNSET:
                cells = [None if cell is msgspec.UNSET else cell for cell in cells]
            if name not in place.within and types_in(cells):
                place.within[name] = _Place((*place.path, name), [])
            members[name] = cells
        self._spread_within(place, members, found)

    def _spread_within(
        self, place: _Place, members: dict[str, Cells], found: dict[int, Cells]
    ) -> None:
        for old, new in place.renamed.items():
            if new in members and _are_alike(place.within.get(old), place.within.get(new)):
                members[old] = _either(members.get(old, ()), members[new])
        # In the spec's order, so that of two spellings the same one always comes first.
        for name, inner in place.within.items():
            if name in members:
                self._spread(inner, members[name], found)

    def _spread_mixed(self, place: _Place, values: Cells, found: dict[int, Cells]) -> None:
        objects = [fields_of(value) for value in values]
        # An unknown field that is null or {} has no inner field to show that it came.
        unknown = bool(place.path) and not place.schemas
        others = [
            value if fields is None or unknown and not fields else None
            for value, fields in zip(values, objects, strict=True)
        ]
        if types_in(others) or unknown and not place.within and not any(objects):
            self._fill(place, others, found)
        names = dict.fromkeys(name for fields in objects if fields for name in fields)
        untyped = any(type(value) is dict for value in values)
        members = {}
        for name in names:
            if inner := place.within.get(name) or self._admit(place, name):
                cells = [fields.get(name) if fields else None for fields in objects]
                members[name] = _typed(cells, inner) if untyped else cells
        self._spread_within(place, members, found)
        if not names.keys() <= place.within.keys():
            place.rest = place.rest or _Place((*place.path, THE_REST), [])
            rest = [
                {k: v for k, v in (fields or {}).items() if k not in place.within} or None
                for fields in objects
            ]
            self._fill(place.rest, rest, found)

    def _admit(self, place: _Place, name: str) -> _Place | None:
        if not self._room:
            return None
        self._room -= 1
        place.within[name] = _Place((*place.path, name), [], len(place.path) + 1 < MAX_DEPTH)
        return place.within[name]


def _may_be_one(first: _Place, second: _Place) -> bool:
    """Two spellings are two fields where the spec gives them two types, or requires both."""
    both_required = first.required and second.required
    return not second.schemas or _are_alike(first, second) and not both_required


def _are_alike(first: _Place | None, second: _Place | None) -> bool:
    return bool(first and second and kind_of(first.schemas) == kind_of(second.schemas))


def _either(first: Cells, second: Cells) -> Cells:
    if not types_in(first):
        return second
    return [b if a is None else a for a, b in zip(first, second, strict=True)]


def _differ(first: Any, second: Any) -> bool:
    return first is not None and second is not None and text_of(first) != text_of(second)


def _typed(cells: Cells, place: _Place) -> Cells:
    """What the decoder did not know is plain JSON, where dates and some amounts are still text."""
    if kind_of(place.schemas) not in ("date", "datetime", "decimal"):
        return cells
    typed = list(cells)
    for index, cell in enumerate(cells):
        if type(cell) is str:
            with suppress(ValueError):
                typed[index] = read_scalar(cell, place.schemas[0])
    return typed

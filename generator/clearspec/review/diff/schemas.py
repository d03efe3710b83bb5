"""Walks two schemas side by side. Each pair of objects is visited once for each direction."""

from collections import deque
from dataclasses import dataclass, replace

from clearspec.review.diff.findings import Findings, Place, Reach
from clearspec.review.diff.matching import either, pair_up
from clearspec.review.diff.overlap import new_overlap
from clearspec.review.diff.rules.limits import LIMITS
from clearspec.review.diff.rules.members import FIELDS, HIDDEN_FIELDS
from clearspec.review.diff.rules.values import (
    NULLS,
    OBJECTS,
    OVERLAPS,
    TYPES,
    UNIONS,
    VALUES,
    VARIANTS,
    is_closed,
)
from clearspec.review.diff.variants import accepted, is_anything, pair_variants, types_of
from clearspec.runtime.model import Api, Field, Schema

_ANYTHING = Schema(kind="any")


@dataclass
class ObjectPair:
    old: Schema
    new: Schema
    place: Place


class SchemaWalk:
    def __init__(self, old: Api, new: Api, findings: Findings) -> None:
        self.objects: dict[tuple[int, int, str, bool], ObjectPair] = {}
        self._old, self._new, self._findings = old, new, findings
        self._pending: deque[ObjectPair] = deque()

    def compare(self, old: Schema, new: Schema, place: Place) -> None:
        # A queue, since a chain of objects can be longer than Python's stack.
        self._value(old, new, place)
        while self._pending:
            self._object(self._pending.popleft())

    def _value(self, old: Schema, new: Schema, place: Place) -> None:
        before, after = types_of(old, place.textual), types_of(new, place.textual)
        self._findings.check(TYPES, before, after, place)
        if is_anything(old) == is_anything(new):
            self._findings.check(NULLS, old, new, place)
            if before.accepts & after.accepts:
                self._shape(old, new, place)

    def _shape(self, old: Schema, new: Schema, place: Place) -> None:
        if "union" in (old.kind, new.kind):
            self._union(old, new, place)
        elif {old.kind, new.kind} <= {"ref", "map"}:
            self._enqueue(self._old.resolve(old), self._new.resolve(new), place)
        elif (old.kind == "array") != (new.kind == "array"):
            # A single value that became a list of them, or the reverse, where both are text.
            self._shape(_item(old), _item(new), place)
        else:
            self._findings.compare(VALUES, old, new, place)
            self._findings.check(LIMITS, old, new, place)
            if old.items and new.items:
                self._value(old.items, new.items, replace(place, subject=f"{place.subject}[]"))

    def _union(self, old: Schema, new: Schema, place: Place) -> None:
        self._findings.check(UNIONS, old, new, place)
        place = replace(place, near=new.at or place.near)
        if place.direction == "request":
            self._findings.check(OVERLAPS, None, new_overlap(self._old, old, self._new, new), place)
        for before, after in pair_variants(self._old, old, self._new, new):
            self._findings.check(VARIANTS, before, after, place)
            if before and after and accepted(before.schema) & accepted(after.schema):
                self._shape(before.schema, after.schema, place)
            elif before and after:
                self._value(before.schema, after.schema, place)

    def _enqueue(self, old: Schema, new: Schema, place: Place) -> None:
        key = (id(old), id(new), place.direction, place.textual)
        if key not in self.objects:
            own = replace(place, reach=Reach(), near=new.at or place.near)
            if new.name or old.name:
                own = replace(own, subject=str(new.name or old.name), anchor=None)
            self.objects[key] = ObjectPair(old, new, own)
            self._pending.append(self.objects[key])
        self.objects[key].place.reach.holders.append(place.reach)

    def _object(self, pair: ObjectPair) -> None:
        old, new, place = pair.old, pair.new, pair.place
        self._findings.compare(OBJECTS, old, new, place)
        self._findings.check(LIMITS, old, new, place)
        if (old.items or new.items) and not (is_closed(old) or is_closed(new)):
            further = replace(place, subject=f"{place.subject}.*")
            self._value(old.items or _ANYTHING, new.items or _ANYTHING, further)
        for before, after in pair_up(old.fields, new.fields, lambda field: field.name):
            name = either(before, after).name
            self._field(before, after, place.of(before, after, f"{place.subject}.{name}"))

    def _field(self, old: Field | None, new: Field | None, place: Place) -> None:
        before, after = _travelling(old, place), _travelling(new, place)
        if before and new and not after:
            self._findings.check(HIDDEN_FIELDS, old, new, place)
            return
        self._findings.compare(FIELDS, before, after, place)
        if before and after:
            self._value(before.schema, after.schema, place)


def _item(schema: Schema) -> Schema:
    return schema.items if schema.kind == "array" and schema.items else schema


def _travelling(field: Field | None, place: Place) -> Field | None:
    hidden = field and (field.read_only if place.direction == "request" else field.write_only)
    return None if hidden else field

"""Repeatable rows, made as they are asked for.

A hundred variations of the example are serialised once, with slots for a serial number. A row is
then one ``join``, and depends only on the seed, the request's filters, its day and its place.
"""

import zlib
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from functools import lru_cache
from random import Random
from typing import Any

from ..model import Api, Operation, Schema
from ..wire.dates import format_moment
from ..wire.exactjson import dumps
from .filters import Condition, as_field_value
from .parameters import ANY
from .paths import in_wire_form, pick_all, place, put
from .samples import SOME_MOMENT
from .variation import SERIAL_DIGITS, SLOT, Variation, is_free, leaves, serial_slot

_VARIATIONS = 101
_SERIALS = 10**SERIAL_DIGITS
_SERIAL = b"%%0%dd" % SERIAL_DIGITS
_SPAN_OF_DAYS = 2_000_000


class MadeRows:
    """The rows of one operation under one set of filters, for any day."""

    def __init__(
        self,
        api: Api,
        operation: Operation,
        examples: list[Any],
        conditions: list[Condition],
        dated: list[Condition],
        seed: str,
        count: int,
    ) -> None:
        """``dated`` names the fields that carry a row's day."""
        self._api, self._examples, self._dated, self._seed = api, examples, dated, seed
        self._schema = operation.row or ANY
        self._feeds = {feed.field for feed in operation.feeds}
        self._filtered = {p.filter.field for p in operation.parameters if p.filter}
        self._stamps = self._stamps_for(conditions)
        self.count = count if all(self._stamps.values()) else 0
        self._first_serial = zlib.crc32(seed.encode("utf-8", "replace")) % 10**6
        self._variation = lru_cache(maxsize=None)(self._vary)
        self._template = lru_cache(maxsize=4 * _VARIATIONS)(self._serialise)

    def rows(self, day: date | None, start: int, stop: int) -> Iterator[bytes]:
        before = day.toordinal() * self.count if day else 0
        first, count = before + start, stop - start
        templates = [
            self._template((first + step) % _VARIATIONS, day)
            for step in range(min(count, _VARIATIONS))
        ]
        first += self._first_serial
        for step in range(count):
            spell, parts = templates[step % _VARIATIONS]
            yield spell((first + step) % _SERIALS).join(parts)

    def _stamps_for(self, conditions: list[Condition]) -> dict[str, list[Any]]:
        """The values that each filtered field takes in turn. None is left if no row can pass."""
        stamps = {}
        for field in dict.fromkeys(condition.field for condition in conditions):
            own = [condition for condition in conditions if condition.field == field]
            asked = [
                in_wire_form(self._api, as_field_value(value, each.schema), self._schema, field)
                for each in own
                for value in ([1] if each.match == "positive" else each.wanted)
            ]
            shown = pick_all(self._examples, field)
            for values in [asked] if any(c.match == "equals" for c in own) else [shown, asked]:
                stamps[field] = [
                    value
                    for value in values
                    if value is not None and all(c.holds(put({}, field, value)) for c in own)
                ]
                if stamps[field]:
                    break
        return stamps

    def _vary(self, number: int) -> tuple[Callable[[int], bytes], Any]:
        """A variation, and how it spells a serial number."""
        example = self._examples[number % len(self._examples)]
        variation = Variation(self._api, Random(f"{self._seed}:{number}"), len(self._examples) > 1)
        row = variation.of(example, self._schema)
        for field, values in self._stamps.items():
            row = place(self._api, row, self._schema, field, values[number % len(values)])
        found = [leaf for leaf in leaves(self._api, example, self._schema) if _can_count(leaf[2])]
        found = [leaf for leaf in found if leaf[0] not in self._stamps]
        numbered = [leaf for leaf in found if leaf[2].kind not in ("date", "datetime")]
        own = [leaf for leaf in numbered if leaf[0] not in self._filtered]
        codes = [leaf for leaf in own if leaf[2].kind == "string" and str(leaf[1]).isdigit()]
        # Other operations are asked by these, so each row has its own.
        keys = [leaf for leaf in numbered if leaf[0] in self._feeds] or codes[-1:]
        keys += [leaf for leaf in own if _is_id(leaf[0], leaf[2])]
        if not keys and SLOT not in dumps(row):
            undated = [leaf for leaf in found if all(leaf[0] != c.field for c in self._dated)]
            # Of a row's texts, the longest is the most likely to name it.
            keys = sorted(own or numbered or undated, key=lambda leaf: -len(str(leaf[1])))[:1]
        for field, value, schema in keys:
            row = put(row, field, serial_slot(value, schema))
            if schema.kind in ("date", "datetime"):
                return _day_speller(schema), row
        return _SERIAL.__mod__, row

    def _serialise(
        self, number: int, day: date | None
    ) -> tuple[Callable[[int], bytes], list[bytes]]:
        spell, row = self._variation(number)
        for condition in self._dated if day else ():
            value = as_field_value(day, condition.schema)
            if wire := in_wire_form(self._api, value, self._schema, condition.field):
                row = place(self._api, row, self._schema, condition.field, wire)
        return spell, dumps(row).split(SLOT)


def _can_count(schema: Schema) -> bool:
    if schema.kind in ("date", "datetime"):
        return schema.enum is None
    return schema.kind in ("string", "integer") and is_free(schema) or _is_uuid(schema)


def _is_uuid(schema: Schema) -> bool:
    return schema.format == "uuid" and schema.enum is None and schema.pattern is None


def _is_id(path: str, schema: Schema) -> bool:
    return path.lower() == "id" or "." not in path and _is_uuid(schema)


def _day_speller(schema: Schema) -> Callable[[int], bytes]:
    def spell(serial: int) -> bytes:
        day = as_field_value(SOME_MOMENT.date() + timedelta(serial % _SPAN_OF_DAYS), schema)
        return dumps(format_moment(day, schema.date_patterns))[1:-1]

    return spell

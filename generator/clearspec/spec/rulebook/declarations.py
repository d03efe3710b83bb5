"""What a rulebook declares beside its rules: quantities, records, parameters and tables."""

import datetime
import keyword
import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from clearspec.runtime.model import Erratum, Location
from clearspec.runtime.risk.model import (
    BEGINNING,
    PERCENT,
    Dated,
    Parameter,
    Quantity,
    Record,
    Rulebook,
    RuleError,
    Table,
    Type,
)
from clearspec.runtime.risk.values import Reader, read_date
from clearspec.runtime.text import did_you_mean
from clearspec.spec.problems import Problems
from clearspec.spec.source.located_tree import Mapping, plain

# What generated code refers to, and so cannot be the name of anything in it.
RESERVED = frozenset(
    {"abs", "all", "any", "bool", "int", "len", "max", "min", "str", "sum"}
    | {"annotations", "datetime", "fn", "on", "parameters", "records", "rulebook", "rules", "zip"}
    | {"Decimal", "InForce", "Literal", "RuleError", "Sequence", "Struct", *keyword.kwlist}
)
_ROW_KEYS = ("from", "until", "source")
_LIKE_PERCENT = re.compile(r"%|pct|per ?cent\w*|por ?cent\w*", re.IGNORECASE)


def class_name(name: str) -> str:
    return "".join(word.capitalize() for word in name.split("_"))


def notes_of(node: Mapping) -> dict[str, Any]:
    return {
        "assumptions": list(node.get("assumptions", [])),
        "errata": [Erratum(at=erratum.at, **erratum) for erratum in node.get("errata", [])],
    }


class Declarations:
    """Adds to a rulebook, from trees that conform to the JSON Schema."""

    def __init__(self, rulebook: Rulebook, problems: Problems) -> None:
        self.rulebook = rulebook
        self.problems = problems
        self.reader = Reader(rulebook)

    @contextmanager
    def reporting(self, at: Location | None, hint: str) -> Iterator[None]:
        try:
            yield
        except RuleError as error:
            self.problems.error(at, str(error), hint)

    def check_name(self, name: str, at: Location | None) -> None:
        # The schema's patterns let a final line break through.
        if name in RESERVED or not name.isidentifier():
            self.problems.error(at, f"the name {name!r} is reserved", "choose another")

    def check_unit(self, quantity: Quantity, is_data: bool = False) -> None:
        name, unit, at = quantity.name, quantity.unit, quantity.at
        if not unit and quantity.type.kind in ("decimal", "integer"):
            self.problems.error(at, f"{name} has no unit", "add one, such as unit: days")
        elif unit == PERCENT and is_data and quantity.type.kind != "decimal":
            self.problems.error(at, f"{name} is a percentage", "make its type decimal")
        elif _LIKE_PERCENT.fullmatch(unit) and not (is_data and unit == PERCENT):
            hint = "parameters and columns take 'percent' (3.5); all else takes 'fraction' (0.035)"
            self.problems.error(at, f"{name} cannot have the unit '{unit}'", hint)

    def quantities(self, nodes: Mapping, is_data: bool = False) -> list[Quantity]:
        found = [Quantity(**self._typed(name, nodes)) for name in nodes]
        for quantity in found:
            self.check_unit(quantity, is_data)
            self._check_unique(quantity)
            if quantity.default is not None:
                with self.reporting(quantity.at, "correct the default"):
                    self.reader.value(quantity, quantity.default, quantity.name)
        return found

    def add_record(self, record: Record) -> Type:
        self.check_name(record.name, record.at)
        first = self.rulebook.records.setdefault(record.name, record)
        if first is not record:
            message = f"the class name {record.name} is also taken at {first.at}"
            self.problems.error(record.at, message, "rename one")
        return Type("record", record=record.name)

    def record(self, name: str, node: Mapping, at: Location) -> None:
        fields = self._row_fields(node["fields"])
        self.add_record(Record(at=at, name=name, description=node["description"], fields=fields))

    def parameter(self, name: str, nodes: Mapping) -> None:
        node = nodes[name]
        values = [self._dated(item, plain(item["value"])) for item in node["values"]]
        parameter = Parameter(
            **self._typed(name, nodes), **notes_of(node), section=node["section"], values=values
        )
        self.check_unit(parameter, is_data=True)
        for dated in values:
            with self.reporting(dated.at, "correct the value"):
                self.reader.value(parameter, dated.value, name)
        self._check_order(values)
        self.rulebook.parameters[name] = parameter

    def table(self, name: str, node: Mapping, at: Location) -> None:
        self.check_name(name, at)
        columns = self._row_fields(node["columns"], is_data=True)
        for column in columns:
            if column.name in _ROW_KEYS:
                self.problems.error(column.at, f"{column.name} dates a row", "rename the column")
        key = columns[0]
        if key.type.many or key.type.kind == "record" or not key.required:
            self.problems.error(key.at, "the first column is the key", "make it a required scalar")
            return
        rows = [self._dated(row, plain(row.without(*_ROW_KEYS))) for row in node["rows"]]
        by_key: dict[Any, list[Dated]] = {}
        for row in rows:
            with self.reporting(row.at, f"correct this row of {name}"):
                cells = self.reader.fields(columns, row.value)
                by_key.setdefault(cells[key.name], []).append(row)
        for versions in by_key.values():
            self._check_order(versions)
        described = {"at": at, "description": node["description"]}
        record = self.add_record(Record(name=f"{class_name(name)}Row", fields=columns, **described))
        self.rulebook.tables[name] = Table(
            name=name,
            section=node["section"],
            record=record.record,
            rows=rows,
            **described,
            **notes_of(node),
        )

    def day(self, node: Mapping, key: str) -> datetime.date | None:
        if key in node:
            with self.reporting(node.where(key), "correct the date"):
                return read_date(node[key], key)
        return None

    def _row_fields(self, nodes: Mapping, is_data: bool = False) -> list[Quantity]:
        fields = self.quantities(nodes, is_data)
        for field in fields:
            # A table's column may list values; a record is one line of a CSV file.
            if field.type.kind == "record" or (field.type.many and not is_data):
                self.problems.error(field.at, f"{field.name} nests in a row", "use a plain type")
        return fields

    def _typed(self, name: str, nodes: Mapping) -> dict[str, Any]:
        node, at = nodes[name], nodes.where(name)
        self.check_name(name, at)
        bounds = ("minimum", "maximum", "above", "below")
        return {
            "at": at,
            "name": name,
            "type": self._type(node),
            "default": plain(node.get("default")),
            "unique": list(node.get("unique", [])),
            **{key: node[key] for key in ("unit", "description", "min_items") if key in node},
            **{key: Decimal(node[key]) for key in bounds if key in node},
        }

    def _type(self, node: Mapping) -> Type:
        choices = tuple(node.get("choices", ()))
        written = node.get("type", "text" if choices else "decimal").strip()
        item = written.removeprefix("list of ")
        many, optional, at = item != written, node.get("optional", False), node.where("type")
        if choices and item != "text":
            self.problems.error(at, "only text has choices", "remove the type or the choices")
        if optional and node.get("default") is not None:
            self.problems.error(at, "a value with a default is never absent", "remove optional")
        if many and item == "integer":
            self.problems.error(at, "lists hold decimals, not integers", "use list of decimal")
        if item.islower():
            return Type(item, many, optional, choices)
        if item not in self.rulebook.records:
            hint = did_you_mean(item, self.rulebook.records) or "declare it first, under records"
            self.problems.error(at, f"there is no record {item}", hint)
            return Type("text", many, optional)
        return Type("record", many, optional, record=item)

    def _check_unique(self, quantity: Quantity) -> None:
        record = self.rulebook.records.get(quantity.type.record) if quantity.type.many else None
        fields = record.fields if record else []
        scalars = [f.name for f in fields if not f.type.many and f.type.kind != "record"]
        if not set(quantity.unique) <= set(scalars):
            hint = "it names scalar fields of a list of records"
            self.problems.error(quantity.at, f"unique does not fit {quantity.name}", hint)
            quantity.unique = []

    def _dated(self, node: Mapping, value: Any) -> Dated:
        start, until = self.day(node, "from"), self.day(node, "until")
        if start and not BEGINNING < start <= (until or start):
            hint = f"from is after {BEGINNING}, and not after until"
            self.problems.error(node.at, "these dates are out of order", hint)
        source = node.get("source", "")
        return Dated(at=node.at, value=value, start=start, until=until, source=source)

    def _check_order(self, versions: list[Dated]) -> None:
        for earlier, later in zip(versions, versions[1:], strict=False):
            if (later.start or BEGINNING) <= (earlier.start or BEGINNING):
                message = f"this does not start after the one it replaces, at {earlier.at}"
                self.problems.error(later.at, message, "give it a later from: date")

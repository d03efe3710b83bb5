"""How replies differ from their schema, each difference once however often it shows."""

from dataclasses import dataclass, field
from typing import Any, Literal

from clearspec.runtime.model import Api, Location, Schema
from clearspec.runtime.wire.bounds import broken_bounds
from clearspec.runtime.wire.encoding import read_wire
from clearspec.runtime.wire.exactjson import as_text, type_of
from clearspec.runtime.wire.renames import successors, with_new_names
from clearspec.runtime.wire.tolerant_decoding import (
    is_expected,
    json_types,
    nearest_variants,
    untagged_variants,
)

Kind = Literal["unknown", "missing", "type", "code", "spelling", "variant", "bound", "open"]


@dataclass(frozen=True)
class Site:
    """Where a schema is used: the value of a property's key, or a key of a mapping."""

    name: str
    at: Location | None
    key: str | None = None


@dataclass
class Difference:
    kind: Kind
    site: Site
    schema: Schema
    detail: str
    """The field, code, tag or keyword that it is about."""
    values: list[Any] = field(default_factory=list)
    """What came. Only types and spellings are ever taken from these."""

    def __str__(self) -> str:
        place, types = self.site.name, " or ".join(sorted({type_of(v) for v in self.values}))
        expected = " or ".join(dict.fromkeys(json_types(self.schema)))
        return {
            "unknown": f"{place}.{self.detail}: not in the spec ({types})",
            "missing": f"{place}.{self.detail}: required, but absent",
            "type": f"{place}: {types}, where the spec has {self.schema.format or expected}",
            "code": f"{place}: new code {self.detail}",
            "spelling": f"{place}: a date in a spelling that the spec lacks",
            "variant": f"{place}: new {self.schema.tag} {self.detail}",
            "bound": f"{place}: breaks the {self.detail} of the spec",
            "open": f"{place}: rows that the spec leaves open",
        }[self.kind]


class Comparison:
    def __init__(self, api: Api, row: Schema | None = None) -> None:
        """A ``row`` without fields, as where no source shows a reply, is to be filled in."""
        self._api = api
        inner = row.items if row and row.kind == "map" else row
        self._open_row = row if inner and inner.kind == "any" else None
        self._found: dict[tuple[Kind, str, str], Difference] = {}
        # Ties in a recursive value would take exponential time. Holding a value keeps its id.
        self._chosen: dict[tuple[int, int], tuple[Schema, Any]] = {}

    @property
    def differences(self) -> list[Difference]:
        return list(self._found.values())

    def _note(self, kind: Kind, site: Site, schema: Schema, value: Any, detail: str = "") -> None:
        fresh = Difference(kind, site, schema, detail)
        self._found.setdefault((kind, site.name, detail), fresh).values.append(value)

    def compare(self, value: Any, schema: Schema, site: Site) -> None:
        if schema == self._open_row and site.key == "items" and isinstance(value, dict) and value:
            self._note("open", site, schema, value)
            return
        if schema.kind == "any" and not schema.wire or value is None and schema.nullable:
            return
        came = type_of(value)
        if came not in json_types(schema) or schema.kind == "any":
            self._note("type", site, schema, value)
        elif schema.kind == "union":
            self._union(value, schema, site)
        elif schema.kind == "ref":
            self._object(value, self._api.resolve(schema))
        elif schema.items:
            key = "items" if schema.kind == "array" else "additionalProperties"
            for item in value if isinstance(value, list) else value.values():
                self.compare(item, schema.items, Site(f"{site.name}[]", schema.at, key))
            self._bounds(value, schema, site)
        else:
            self._scalar(value, schema, site)

    def _object(self, value: dict[str, Any], schema: Schema) -> None:
        own = Site(str(schema.name), schema.at)
        present = with_new_names(value, successors(schema))
        for member in schema.fields:
            if member.name in value:
                site = Site(f"{schema.name}.{member.name}", member.at)
                self.compare(value[member.name], member.schema, site)
            elif is_expected(member) and member.name not in present:
                self._note("missing", own, schema, None, member.name)
        known = {member.name for member in schema.fields}
        for key in (key for key in value if key not in known):
            if schema.items:
                site = Site(f"{schema.name}.*", schema.at, "additionalProperties")
                self.compare(value[key], schema.items, site)
            else:
                self._note("unknown", own, schema, value[key], key)

    def _union(self, value: Any, schema: Schema, site: Site) -> None:
        if schema.tag and isinstance(value, dict) and schema.tag in value:
            tag = as_text(value[schema.tag])
            if tag in schema.tags:
                self.compare(value, schema.variants[schema.tags[tag]], site)
                return
            if not (indices := untagged_variants(schema)):
                self._note("variant", site, schema, value, tag)
                return
        else:
            indices = nearest_variants(self._api, schema, value)
        variants, key = [schema.variants[index] for index in indices], (id(schema), id(value))
        if len(variants) > 1 and key not in self._chosen:
            self._chosen[key] = min(variants, key=lambda v: self._count(value, v)), value
        self.compare(value, self._chosen[key][0] if len(variants) > 1 else variants[0], site)

    def _count(self, value: Any, schema: Schema) -> int:
        trial = Comparison(self._api)
        trial._chosen = self._chosen
        trial.compare(value, schema, Site("", None))
        return sum(len(difference.values) for difference in trial.differences)

    def _scalar(self, value: Any, schema: Schema, site: Site) -> None:
        try:
            typed = read_wire(value, schema)
        except ValueError:
            kind: Kind = "spelling" if schema.kind in ("date", "datetime") else "type"
            self._note(kind, site, schema, value)
            return
        if schema.enum is not None and value not in schema.enum and typed not in schema.enum:
            self._note("code", site, schema, value, as_text(value))
        self._bounds(typed, schema, site)

    def _bounds(self, typed: Any, schema: Schema, site: Site) -> None:
        for keyword in broken_bounds(typed, schema):
            self._note("bound", site, schema, None, keyword)

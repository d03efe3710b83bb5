"""The paths and names that extensions give, held against the schemas that they lead into."""

from collections.abc import Iterable

from clearspec.runtime.model import Api, Content, Location, Operation, Schema, join_path, split_path
from clearspec.runtime.text import did_you_mean
from clearspec.spec.openapi.extensions import Extensions

_NOTHING = Schema(kind="any")


def schema_of(content: Content | None) -> Schema | None:
    return content.schema if content else None


class Paths:
    def __init__(self, api: Api, extensions: Extensions) -> None:
        self._api = api
        self._fault = extensions.fault

    def name(self, name: str, known: Iterable[str], what: str, at: Location | None) -> bool:
        known = list(known)
        if name not in known:
            hint = did_you_mean(name, known) or f"there are {', '.join(known[:20]) or 'none'}"
            self._fault(at, f"'{name}' is not {what}", hint)
        return name in known

    def check(
        self,
        root: Schema | None,
        path: str,
        what: str,
        at: Location | None,
        *kinds: str,
        in_lists: bool = False,
    ) -> str:
        """The path, with any dot within a name escaped. It must lead to one of ``kinds``."""
        api, root, steps = self._api, root or _NOTHING, split_path(path)
        taken: list[str] = []
        while steps:
            parents = api.schemas_at(root, join_path(taken), in_lists=in_lists)
            parents = [s for p in parents for s in api.items_of(p)] if in_lists else parents
            names = list(dict.fromkeys(f.name for p in parents for f in api.resolve(p).fields))
            width = next((n for n in range(1, len(steps) + 1) if ".".join(steps[:n]) in names), 0)
            if not width:
                hint = did_you_mean(".".join(steps), names) or did_you_mean(steps[0], names)
                hint = hint or _what_is_there(join_path(taken), parents, names)
                self._fault(at, f"{what} points at no field: '{path}'", hint)
                return path
            taken, steps = [*taken, ".".join(steps[:width])], steps[width:]
        found = api.schemas_at(root, join_path(taken), in_lists=in_lists)
        if kinds and not any(schema.kind in kinds for schema in found):
            hint = f"it must be of type {' or '.join(kinds).replace('ref', 'object')}"
            self._fault(at, f"{what} points at the wrong type: '{path}'", hint)
        return join_path(taken)

    def parameter(self, operation: Operation, name: str, at: Location | None, *kinds: str) -> None:
        known = {parameter.name: parameter.schema.kind for parameter in operation.parameters}
        there = self.name(name, known, f"a parameter of {operation.id}", at)
        if there and kinds and known[name] not in kinds:
            hint = f"it must be of type {' or '.join(kinds)}"
            self._fault(at, f"the parameter '{name}' has the wrong type", hint)

    def sent(
        self, operation: Operation, name: str, what: str, at: Location | None, *kinds: str
    ) -> str:
        """A parameter's name, or else a path in the request's body."""
        if operation.body and not operation.parameter(name):
            return self.check(operation.body.content.schema, name, what, at, *kinds)
        self.parameter(operation, name, at, *kinds)
        return name


def _what_is_there(path: str, parents: list[Schema], names: list[str]) -> str:
    place = "the top" if path == "." else f"'{path}'"
    if names:
        return f"the fields there are {', '.join(names[:20])}"
    if any(parent.kind == "array" for parent in parents):
        return f"{place} is a list, and this path cannot go through one"
    return f"the schema has no named fields at {place}; describe the field there"

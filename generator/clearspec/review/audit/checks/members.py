"""The parameters and fields that an operation has in the specs, in the form the audit needs."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from clearspec.review.audit.spelling import Names
from clearspec.review.audit.wording import Side
from clearspec.runtime.model import (
    Api,
    CursorPaging,
    Erratum,
    Field,
    Member,
    Operation,
    Paging,
    Parameter,
    Schema,
    split_path,
)


@dataclass
class Slot:
    """A parameter, or a field of one object, however many paths lead to that object."""

    member: Member
    side: Side
    owner: str
    """The object's name; empty for a parameter."""
    path: tuple[str, ...]
    holders: set[str] = field(default_factory=set)
    """The names of the fields that hold its object."""
    holds: set[str] = field(default_factory=set)
    """The names of the objects that are its value."""
    expected: bool = True
    """False for what a manual need not print, such as the fields of an error."""
    in_wrapper: bool = False
    """It stands around the rows or the result, not in them."""
    variant: str | None = None
    """The tag of the union's variant that it is in."""

    @property
    def name(self) -> str:
        return self.member.name

    @property
    def key(self) -> tuple[str, str, str]:
        return self.side, self.owner, self.name


class Members:
    def __init__(self, api: Api, operation: Operation) -> None:
        self._api, self.operation = api, operation
        self._slots: dict[tuple[str, str, str], Slot] = {}
        self._walked: set[tuple[str, str, str]] = set()
        self.free_form: set[str] = set()
        """Fields whose keys are data, so that any name may stand in them."""
        self.errata: list[Erratum] = []
        """Those of the objects that it reaches."""
        rows = self._objects(operation.row) if operation.row else ()
        self._rows = {part.name for part, _ in rows}
        for parameter in operation.parameters:
            slot = Slot(parameter, "request", "", (parameter.name,))
            # An address that matches has the path's parameters, if only as values.
            slot.expected = not parameter.deprecated and parameter.place != "path"
            self._slots[slot.key] = slot
            self._walk(parameter.schema, replace(slot, expected=False))
        if operation.body:
            self._walk(operation.body.content.schema, _top("request"))
        wrapped = bool(operation.rows or operation.result)
        for response in [*operation.successes, *operation.responses]:
            if response.content:
                is_success = any(response is success for success in operation.successes)
                top = replace(_top("reply"), expected=is_success, in_wrapper=wrapped)
                self._walk(response.content.schema, top)
        self.slots = list(self._slots.values())
        self.holders = {holder for slot in self.slots if slot.expected for holder in slot.holders}
        self.free_form -= self.holders
        self.names = Names(slot.name for slot in self.slots)

    def _walk(self, start: Schema, top: Slot) -> None:
        # Breadth first and without recursion: the shortest path names a field, at any depth.
        queue = [(start, top)]
        for schema, outer in queue:
            holder = outer.path[-1] if outer.path else ""
            for part, tag in self._objects(schema):
                owner = part.name or ""
                self._slots.get(outer.key, outer).holds.add(owner)
                if outer.expected and (part.kind != "object" or part.items):
                    self.free_form.add(holder)
                if part.kind != "object" or (outer.side, owner, holder) in self._walked:
                    continue
                self._walked.add((outer.side, owner, holder))
                self.errata += part.errata
                is_inner = owner in self._rows or ".".join(outer.path) == self.operation.result
                for member in part.fields:
                    slot = Slot(member, outer.side, owner, (*outer.path, member.name))
                    slot.expected = outer.expected and _is_expected(member, outer.side)
                    slot.in_wrapper = outer.in_wrapper and not is_inner
                    slot.variant = tag or outer.variant
                    self._slots.setdefault(slot.key, slot).holders.add(holder)
                    queue.append((member.schema, slot))

    def _objects(self, start: Schema) -> Iterator[tuple[Schema, str | None]]:
        """What a schema holds that has keys, through arrays and unions, each with its tag."""
        queue: list[tuple[Schema, str | None]] = [(start, None)]
        seen = set()
        for schema, tag in queue:
            schema = self._api.resolve(schema)
            if id(schema) in seen:
                continue
            seen.add(id(schema))
            if schema.kind in ("object", "map", "any"):
                yield schema, tag
            tags = {index: value for value, index in schema.tags.items()}
            queue += [(variant, tags.get(i, tag)) for i, variant in enumerate(schema.variants)]
            queue += [(schema.items, tag)] if schema.items else []

    def choices(self) -> list[list[list[str]]]:
        """Groups of paths of which the spec expects a reply to have just one."""
        operation, paging = self.operation, self.operation.paging
        groups = [operation.rows]
        if isinstance(paging, CursorPaging):
            groups += [paging.next, paging.done]
        return [[split_path(path) for path in group] for group in groups if len(group) > 1]


def _top(side: Side) -> Slot:
    """Stands for a whole body."""
    return Slot(Field(name="", python_name="", schema=Schema(kind="any")), side, "", ())


def _is_expected(member: Field, side: Side) -> bool:
    return not member.deprecated and not (
        member.read_only if side == "request" else member.write_only
    )


def fixed_query(operation: Operation) -> dict[str, str]:
    """The query parameters that are part of the operation's address."""
    fixed: Iterator[Parameter] = (p for p in operation.parameters if p.fixed is not None)
    values = {p.name: p.fixed for p in fixed if p.place == "query"}
    return {name: str(v).lower() if isinstance(v, bool) else str(v) for name, v in values.items()}


def paging_inputs(paging: Paging | None) -> set[str]:
    """The names of what the client sends to get a page."""
    names = (getattr(paging, key, None) for key in ("parameter", "page", "offset", "size"))
    return {*filter(None, names), *getattr(paging, "switch", ())}


def operations_of(api: Api) -> list[Operation]:
    return [*api.operations.values(), *filter(None, [api.token_call])]

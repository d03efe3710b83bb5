"""Where a change to some operations can be written without changing any other operation."""

from contextlib import suppress

from clearspec.review.audit.checks.members import Members, Slot
from clearspec.review.audit.checks.values import codes_of, scalar_of
from clearspec.review.patch import Patch, Place
from clearspec.runtime.model import Api, Member, Parameter
from clearspec.spec.names import pascal


class SharedError(LookupError):
    def __init__(self, others: set[str]) -> None:
        named = ", ".join(sorted(others)[:3]) + " and others" * (len(others) > 3)
        super().__init__(f"its definition also serves {named}, where the manual keeps it")


class Sites:
    """``changed`` is always the ids of all the operations in which the manual makes the change."""

    def __init__(self, patch: Patch, api: Api, members: dict[str, Members]) -> None:
        self._patch, self._api, self._members = patch, api, members
        self._slots = [(name, slot) for name, each in members.items() for slot in each.slots]

    def operation(self, name: str) -> Place:
        return self._patch.operation(self._members[name].operation)

    def others(self, member: Member, changed: set[str]) -> set[str]:
        return {name for name, slot in self._slots if slot.member.at == member.at} - changed

    def definition(self, member: Member) -> Place:
        """A parameter's mapping, or a field's schema."""
        if isinstance(member, Parameter):
            return [*self._patch.chain(self._patch.mapping(member.at))][-1]
        return self._patch.key(member.at)

    def own(self, name: str, member: Member, changed: set[str]) -> Place:
        """The definition; an operation gets its own copy of a parameter that others share."""
        if not (others := self.others(member, changed)):
            return self.definition(member)
        if isinstance(member, Parameter):
            listed = self.operation(name).child("parameters")
            for item in map(listed.child, range(len(listed.value or ()))):
                *_, last = self._patch.chain(item)
                if (last.value.get("name"), last.value.get("in")) == (member.name, member.place):
                    self._patch.write_out(item)
                    return item
        raise SharedError(others)

    def own_schema(self, name: str, member: Member, changed: set[str]) -> Place:
        """The schema of the member's scalar values, with any shared one written out."""
        place = self.own(name, member, changed)
        place = place.child("schema") if isinstance(member, Parameter) else place
        self._patch.write_out(place)
        while "items" in place.value:
            self._patch.write_out(place := place.child("items"))
        return place

    def code_list(self, name: str, member: Member, changed: set[tuple[str, str]]) -> Place:
        """``changed`` has each operation with the member's name, since members share a list."""
        codes, listing = codes_of(scalar_of(member.schema)), self._listing(member)
        alike = [(n, s) for n, s in self._slots if codes_of(scalar_of(s.member.schema)) == codes]
        users = {(n, s.name) for n, s in alike if listing and self._listing(s.member) == listing}
        if listing and users <= changed:
            return listing
        return self.own_schema(name, member, {each for each, _ in changed})

    def _listing(self, member: Member) -> Place | None:
        place = self.definition(member)
        pending = [place.child("schema") if isinstance(member, Parameter) else place]
        for layer in (layer for each in pending for layer in self._patch.chain(each)):
            if layer.value.keys() & {"enum", "const", "x-meanings", "examples"}:
                return layer
            pending += [layer.child("items")] * ("items" in layer.value)
        return None

    def layers(self, slot: Slot) -> list[Place]:
        """The mappings that make up a field's object."""
        return self._patch.layers(self._patch.mapping(self._api.schemas[slot.owner].at))

    def own_layers(self, slot: Slot, changed: set[str]) -> list[Place]:
        """Those of them that make up no object of another operation."""
        foreign = {s.owner: s for name, s in self._slots if s.owner and name not in changed}
        if slot.owner in foreign:
            return []
        fields = {field.at for field in self._api.schemas[slot.owner].fields}
        shared: set[Place] = set()
        for other in foreign.values():
            if fields.intersection(field.at for field in self._api.schemas[other.owner].fields):
                with suppress(LookupError):
                    shared.update(self.layers(other))
        return [layer for layer in self.layers(slot) if layer not in shared]

    def own_properties(self, name: str, slot: Slot, changed: set[str]) -> Place:
        """The `properties` through which a field's object can gain a field or a keyword.

        A shared object is extended where the operation uses it, and so becomes a class of its own.
        """
        if layers := self.own_layers(slot, changed):
            listing = [layer for layer in layers if "properties" in layer.value]
            beside = [layer for layer in listing if slot.name in layer.value["properties"]]
            layer = (beside or listing or layers[:1])[-1]
        else:
            holders = (s for s in self._members[name].slots if slot.owner in s.holds)
            holder = next(
                (s for s in holders if s.side == slot.side and s.owner != slot.owner), None
            )
            if holder is None or holder.member.schema.kind == "union":
                raise SharedError(self.others(slot.member, changed))
            outer = self.own_properties(name, holder, changed)
            layer = outer.entered(holder.name, *["items"] * (holder.member.schema.kind == "array"))
            layer.set("title", pascal(holder.owner) + slot.owner)
        return layer.entered("properties")

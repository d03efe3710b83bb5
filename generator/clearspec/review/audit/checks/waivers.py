"""The names that errata excuse, and which of them no longer excuse anything."""

from collections.abc import Iterable
from dataclasses import dataclass

from clearspec.review.audit.checks.members import Members
from clearspec.review.audit.spelling import reads_as
from clearspec.runtime.model import Api, Erratum


@dataclass
class Waiver:
    name: str
    erratum: Erratum
    operations: list[str]
    """Empty for an erratum of the whole manual, which can only excuse addresses."""
    used: bool = False

    def covers(self, part: str) -> bool:
        return self.erratum.only_in in (None, part)


class Waivers:
    def __init__(self, api: Api, members: Iterable[Members]) -> None:
        self.all = [Waiver(name, erratum, []) for erratum in api.errata for name in erratum.names]
        shared: dict[tuple[int, str], Waiver] = {}
        for each in members:
            operation = each.operation
            self.all += [Waiver(n, e, [operation.id]) for e in operation.errata for n in e.names]
            for erratum in each.errata:
                for name in erratum.names:
                    waiver = shared.setdefault((id(erratum), name), Waiver(name, erratum, []))
                    waiver.operations.append(operation.id)
        self.all += shared.values()

    def excuse(self, operations: Iterable[str], part: str, *spellings: str) -> bool:
        """Whether an erratum of these operations has the name; if so it counts as used."""
        scope, found = set(operations), False
        for waiver in self.all:
            applies = scope.intersection(waiver.operations) and waiver.covers(part)
            if applies and any(reads_as(spelling, waiver.name) for spelling in spellings):
                waiver.used = found = True
        return found

"""The audit itself: reads a manual, divides it, and holds each part against the specs."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from clearspec.review.audit.checks.endpoints import Endpoints, placeholder
from clearspec.review.audit.checks.general import (
    check_error_codes,
    check_hosts,
    check_version,
    error_rows,
)
from clearspec.review.audit.checks.members import Members, fixed_query, operations_of
from clearspec.review.audit.checks.section_check import Elsewhere, SectionCheck
from clearspec.review.audit.checks.sections import Section, divide, share_a_section
from clearspec.review.audit.checks.waivers import Waivers
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.findings import Audit, Finding, Rule, Subject
from clearspec.review.audit.reading.mentions import Address, Mention
from clearspec.review.audit.reading.reader import read_manual
from clearspec.review.audit.reading.statements import read_statement
from clearspec.review.audit.spelling import Names, reads_as, repaired
from clearspec.review.audit.wording import STANDARD_HEADERS
from clearspec.runtime.model import Api, Operation

_NAMES_SHOWN = 40


class Auditor:
    def __init__(self, api: Api, lines: list[Line]) -> None:
        self.api = api
        self.members = {each.id: Members(api, each) for each in operations_of(api)}
        self._waivers = Waivers(api, self.members.values())
        self.endpoints = Endpoints(api, self._waivers)
        specified = [slot.name for each in self.members.values() for slot in each.slots]
        self._specified = Names(specified)
        known = [*specified, *(waiver.name for waiver in self._waivers.all)]
        self.reading = read_manual(lines, known, self.endpoints)
        self._lines = self.reading.lines
        self.contents = divide(self.reading, self.endpoints, self.members)
        self.found = {o.id for section in self.contents.sections for o in section.operations}
        self.is_excerpt = len(self.found) * 2 < len(self.members)
        self._opened = {id(section.address): section for section in self.contents.sections}

    def run(self) -> Audit:
        audit = Audit(self.api.name, self.api.manual, names=len(self.reading.mentions))
        elsewhere = self._elsewhere()
        for section in (section for section in self.contents.sections if section.operations):
            members = [self.members[operation.id] for operation in section.operations]
            around = replace(elsewhere, of_lost_kin=self._names_of_lost_kin(section))
            check = SectionCheck(section, members, self._lines, around, self._waivers)
            check.run(list(self._parameters_in_addresses(section)), audit)
            audit.sections += 1
        audit.findings += [*self._new_in_general(elsewhere), *self._new_endpoints()]
        errors = error_rows(self._lines)
        text = None if self.is_excerpt else " ".join(line.text for line in self._lines)
        audit.findings += check_error_codes(self.api, errors, text)
        audit.findings += check_hosts(self.api, self._lines, self.contents)
        audit.findings += check_version(self.api, self._lines)
        audit.findings.sort(key=place_of)
        audit.findings += self._missing_endpoints()
        audit.findings += self._stale_waivers()
        audit.waived = sum(waiver.used for waiver in self._waivers.all)
        audit.not_compared = ["sentences", "limits", "times", "the values in examples"]
        if self.api.codes and not errors:
            audit.not_compared.append("error codes (no list of them was found)")
        elif self.api.codes and self.is_excerpt:
            audit.not_compared.append("error codes that it lacks, since it lacks most operations")
        return audit

    def spelt(self, printed: str) -> str:
        """A name without a scan's damage: as any operation has it, or else as it likely is."""
        return self._specified.find(printed) or repaired(printed)

    def _elsewhere(self) -> Elsewhere:
        def specified(mentions: list[Mention]) -> Names:
            return Names(filter(None, map(self._specified.find, {m.name for m in mentions})))

        mentions = self.reading.mentions
        missing = [each for name, each in self.members.items() if name not in self.found]
        replies = [mention for mention in mentions if mention.side != "request"]
        rows = [mention for mention in mentions if mention.span]
        counts = Counter((mention.name, mention.part) for mention in replies)
        shown = [m for m in replies if counts[m.name, "example"] >= 5 * counts[m.name, "table"]]
        return Elsewhere(
            general=specified(self.contents.general),
            boilerplate=specified(shown),
            anywhere=specified(mentions),
            codes={(repaired(m.name), c) for m in rows for c in read_statement(m).codes},
            all_specified=self._specified,
            unjudged={slot.owner for each in missing for slot in each.slots},
            credentials={scheme.parameter.lower() for scheme in self.api.security.values()},
        )

    def _names_of_lost_kin(self, section: Section) -> Names:
        """If one of a section's addresses is lost, that is the finding, and not each name."""
        lost = (each for name, each in self.members.items() if name not in self.found)
        kin = (each for each in lost if share_a_section(each.operation, section.operations[0]))
        return Names(slot.name for each in kin for slot in each.slots)

    def _parameters_in_addresses(self, section: Section) -> Iterator[Mention]:
        own = {operation.id for operation in section.operations}
        for anchor in self.contents.anchors:
            if own.intersection(operation.id for operation in anchor.operations):
                address = anchor.address
                for name in [*filter(None, map(placeholder, address.segments)), *address.query]:
                    yield Mention(name, "address", address.index, "request")

    def _new_in_general(self, elsewhere: Elsewhere) -> Iterator[Finding]:
        told = set(STANDARD_HEADERS | elsewhere.credentials)
        for mention in self.contents.general if self.found else ():
            if mention.name in self._specified or mention.name.lower() in told:
                continue
            told.add(mention.name.lower())
            if not self._waivers.excuse(self.members, mention.part, mention.name):
                name, asked = repaired(mention.name), mention.side == "request"
                rule: Rule = "parameter-not-in-spec" if asked else "field-not-in-spec"
                message = f"a {mention.part} of a general chapter has {name}; no operation has it"
                yield Finding(rule, name, message, None, self._lines[mention.index], self.api.at)

    def _new_endpoints(self) -> Iterator[Finding]:
        unknown = [anchor.address for anchor in self.contents.anchors if not anchor.operations]
        unknown = [address for address in unknown if not self.endpoints.is_token_url(address)]
        groups: dict[object, list[list[Address]]] = {}
        for address in sorted(unknown, key=lambda address: -len(address.segments)):
            path, selection = self.endpoints.identity(address)
            alike = groups.setdefault((path[-1:], selection), [])
            same = next((g for g in alike[:50] if self._is_same(address, g)), None)
            if same is None:
                alike.append(same := [])
            same.append(address)
        missing = {_shown(o): o for o in operations_of(self.api) if o.id not in self.found}
        for number, group in enumerate(group for alike in groups.values() for group in alike):
            yield self._new_endpoint(group, missing if number < 50 else {})

    def _is_same(self, address: Address, group: list[Address]) -> bool:
        methods = {other.method for other in [*group[:20], address]} - {None}
        short, long = (self.endpoints.identity(a)[0] for a in (address, group[0]))
        pairs = zip(reversed(short), reversed(long), strict=False)
        return len(methods) < 2 and all(reads_as(a, b) or reads_as(b, a) for a, b in pairs)

    def _new_endpoint(self, group: list[Address], missing: dict[str, Operation]) -> Finding:
        fullest = min(group, key=lambda a: (-len(a.segments), a.in_command))
        method = next((address.method for address in group if address.method), None)
        name = _address(method, "/" + "/".join(fullest.segments), self.endpoints.selection(fullest))
        sections = [self._opened[id(a)] for a in group if id(a) in self._opened]
        if not sections and (selection := self.endpoints.selection(fullest)):
            # A report and its history share a section, which only one of them opens.
            opened = (each for each in self.contents.sections if each.address)
            sections = [
                s for s in opened if s.address and self.endpoints.selection(s.address) == selection
            ]
        names = list(dict.fromkeys(repaired(m.name) for s in sections for m in s.mentions))
        hint, subject = "", Subject(addresses=group)
        rivals = [
            shown
            for shown, other in missing.items()
            if method in (None, other.method) and self._could_describe(names, other)
        ]
        if near := get_close_matches(name[:300], rivals, n=1, cutoff=0.85):
            subject.successor = missing[near[0]].id
            hint = f"Is it the new address of {subject.successor}?"
        elif names:
            more = f" and {len(names) - _NAMES_SHOWN} more" * (len(names) > _NAMES_SHOWN)
            hint = f"Its section names {', '.join(names[:_NAMES_SHOWN])}{more}."
        index = sections[0].start if sections else min(address.index for address in group)
        message = f"the manual has the endpoint {name}; the spec lacks it"
        line = self._lines[index]
        return Finding("endpoint-not-in-spec", name, message, None, line, None, hint, subject)

    def _could_describe(self, names: list[str], operation: Operation) -> bool:
        """Reports' addresses differ in a word, so a new address also needs the old fields."""
        own = {s.name for s in self.members[operation.id].slots if s.expected and not s.in_wrapper}
        return not names or len(own.intersection(names)) >= 0.85 * len(own)

    def _missing_endpoints(self) -> Iterator[Finding]:
        mentioned = {o.id: a.address for a in self.contents.anchors[::-1] for o in a.operations}
        for operation in operations_of(self.api):
            if operation.id in self.found or operation.deprecated:
                continue
            if self._waivers.excuse([operation.id], "spec", operation.id, operation.path):
                continue
            name, address = _shown(operation), mentioned.get(operation.id)
            lack = "mentions it, but has no section on it" if address else "lacks it"
            message = f"the spec has the endpoint {name}; the manual {lack}"
            line = self._lines[address.index] if address else None
            yield Finding("endpoint-not-in-manual", name, message, operation.id, line, operation.at)

    def _stale_waivers(self) -> Iterator[Finding]:
        for waiver in self._waivers.all:
            # Without its section, the missing endpoint is the finding.
            judged = self.found.intersection(waiver.operations or self.found)
            if judged and not waiver.used:
                message = f"an erratum waives {waiver.name}, which no longer differs"
                hint = "Take it out of the erratum's names."
                operation = next(iter(waiver.operations), None)
                at = waiver.erratum.at
                yield Finding("stale-waiver", waiver.name, message, operation, None, at, hint)


def _address(method: str | None, path: str, fixed: dict[str, str]) -> str:
    query = "&".join(f"{name}={value}" for name, value in fixed.items())
    return f"{method or ''} {path}{'?' * bool(query)}{query}".lstrip()


def _shown(operation: Operation) -> str:
    return _address(operation.method, operation.path, fixed_query(operation))


def place_of(finding: Finding) -> tuple[int, int]:
    return (finding.line.page or 0, finding.line.number or 0) if finding.line else (0, 0)

"""What an audit reports."""

from dataclasses import dataclass, field
from typing import Literal

from clearspec.review.audit.checks.members import Slot
from clearspec.review.audit.checks.sections import Section
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.reading.mentions import Address, Mention
from clearspec.runtime.model import Location, Manual

Rule = Literal[
    "endpoint-not-in-spec",
    "endpoint-not-in-manual",
    "parameter-not-in-spec",
    "parameter-not-in-manual",
    "parameter-not-in-table",
    "field-not-in-spec",
    "field-not-in-manual",
    "field-not-in-table",
    "fixed-value-differs",
    "type-differs",
    "required-differs",
    "code-not-in-spec",
    "code-not-in-manual",
    "code-meaning-differs",
    "date-format-differs",
    "host-differs",
    "error-code-not-in-spec",
    "error-code-not-in-manual",
    "error-code-differs",
    "version-differs",
    "stale-waiver",
    # Only between two editions.
    "section-changed",
    "row-changed",
    "example-changed",
    "wording-changed",
]
Status = Literal["open", "reflected", "acknowledged"]


@dataclass
class Subject:
    """What a finding is about, for the patch that mends it."""

    section: Section | None = None
    slot: Slot | None = None
    """The spec's member; for one that the spec lacks, its neighbour in the manual."""
    mention: Mention | None = None
    successor: str | None = None
    """The new name of a member that is gone; the operation that a new address may be of."""
    addresses: list[Address] = field(default_factory=list)
    """The printings of a new endpoint."""
    values: dict[str, str] = field(default_factory=dict)
    """Codes with their words, or an error's or a version's particulars."""


@dataclass(eq=False)
class Finding:
    rule: Rule
    name: str
    message: str
    operation: str | None = None
    line: Line | None = None
    """Where the manual has it; for what the manual lacks, where the section starts."""
    spec: Location | None = None
    hint: str = ""
    subject: Subject = field(default_factory=Subject)
    old: str | None = None
    """The old edition's words: empty if it had none, and None if the editions agree here."""
    new: str | None = None
    in_old: bool = False
    """Its line is the old edition's, since the new one has nothing there."""
    status: Status = "open"
    id: str = ""
    """What acknowledges it."""
    repeats: list["Finding"] = field(default_factory=list)
    """The same change in other places."""

    @property
    def places(self) -> list["Finding"]:
        return [self, *self.repeats]

    def is_in(self, span: range) -> bool:
        """Whether it is a new endpoint that these lines print."""
        return any(address.index in span for address in self.subject.addresses)


@dataclass
class Audit:
    api: str
    manual: Manual | None
    """As the specs cite it."""
    findings: list[Finding] = field(default_factory=list)
    sections: int = 0
    names: int = 0
    waived: int = 0
    not_compared: list[str] = field(default_factory=list)

    @property
    def open(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.status == "open"]

"""What an audit reports."""

from dataclasses import dataclass, field
from typing import Literal

from clearspec.review.audit.source import Line
from clearspec.runtime.model import Location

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
    "stale-waiver",
]


@dataclass
class Finding:
    rule: Rule
    name: str
    message: str
    operation: str | None = None
    line: Line | None = None
    """Where the manual has it; for what the manual lacks, where the section starts."""
    spec: Location | None = None
    hint: str = ""


@dataclass
class Audit:
    api: str
    findings: list[Finding] = field(default_factory=list)
    sections: int = 0
    names: int = 0
    waived: int = 0

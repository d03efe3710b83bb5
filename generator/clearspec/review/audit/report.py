"""An audit as text for people, or as JSON."""

import json
from typing import Any

from clearspec.review.audit.findings import Audit, Finding

_LONGEST_QUOTE = 160


def as_text(finding: Finding, manual: str) -> str:
    line = finding.line
    where = str(finding.spec or manual)
    if line:
        where = manual + (f":{line.number}" if line.number else "")
        where += f" (page {line.page})" if line.page else ""
    operation = f"{finding.operation}: " if finding.operation else ""
    rows = [f"{where}: {operation}{finding.message} [{finding.rule}]"]
    rows += [f"    {finding.hint}"] if finding.hint else []
    rows += [f"    spec: {finding.spec}"] if finding.spec and line else []
    # A name can hold an escaped line end, and must not start a line of its own.
    return "\n".join(row.replace("\n", "\\n") for row in rows)


def summary(audit: Audit) -> str:
    count = len(audit.findings)
    return (
        f"{count or 'no'} finding{'s' * (count != 1)} in {audit.api} "
        f"(sections: {audit.sections}, names read: {audit.names}, waived: {audit.waived})"
    )


def as_json(audit: Audit, manual: str) -> str:
    document = {
        "api": audit.api,
        "manual": manual,
        "findings": [_record(finding) for finding in audit.findings],
        "sections": audit.sections,
        "names": audit.names,
        "waived": audit.waived,
    }
    return json.dumps(document, indent=2)


def _record(finding: Finding) -> dict[str, Any]:
    line, spec = finding.line, finding.spec
    return {
        "rule": finding.rule,
        "name": finding.name,
        "operation": finding.operation,
        "message": finding.message,
        "hint": finding.hint or None,
        "page": line and line.page,
        "line": line and line.number,
        "text": line and " ".join(line.text.split())[:_LONGEST_QUOTE],
        "spec": spec and {"file": spec.file, "line": spec.line},
    }

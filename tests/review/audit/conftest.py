from pathlib import Path

import pytest

from clearspec.review.audit.compare import audit_manual
from clearspec.review.audit.source import from_text
from clearspec.spec.project import load_project

HERE = Path(__file__).parent


def edited(text, edits):
    for old, new in edits.items():
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.fixture(scope="session")
def spec_path():
    return HERE / "depot.yaml"


@pytest.fixture(scope="session")
def manual():
    return (HERE / "depot.md").read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def depot(spec_path):
    return load_project([spec_path]).api("depot")


@pytest.fixture
def spec_with(spec_path, tmp_path):
    """`spec_with({old: new})` writes an edited copy of the spec."""

    def write(edits):
        path = tmp_path / "depot.yaml"
        path.write_text(edited(spec_path.read_text(encoding="utf-8"), edits), encoding="utf-8")
        return path

    return write


@pytest.fixture
def audit(depot, manual, spec_with):
    """`audit({old: new}, spec={old: new})` audits edited copies of the manual and the spec."""

    def run(edits=None, spec=None):
        api = load_project([spec_with(spec)]).api("depot") if spec else depot
        return audit_manual(api, from_text(edited(manual, edits or {})).lines)

    return run


@pytest.fixture
def findings(audit):
    """As `audit`, with each finding as (rule, name, operation)."""
    return lambda *edits, **spec: [
        (finding.rule, finding.name, finding.operation)
        for finding in audit(*edits, **spec).findings
    ]

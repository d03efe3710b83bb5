import json
import shutil
import subprocess
from pathlib import Path

import pytest

from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.documents.source import from_text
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
        return Auditor(api, from_text(edited(manual, edits or {})).lines).run()

    return run


@pytest.fixture
def findings(audit):
    """As `audit`, with each finding as (rule, name, operation)."""
    return lambda *edits, **spec: [
        (finding.rule, finding.name, finding.operation)
        for finding in audit(*edits, **spec).findings
    ]


@pytest.fixture(scope="session")
def fees_text():
    return (HERE / "fees.md").read_text(encoding="utf-8")


class Desk:
    """A checkout of the fees specs, with old.md and a new edition beside it."""

    def __init__(self, clearspec, text):
        self.clearspec, self.text = clearspec, text
        Path("old.md").write_text(text, encoding="utf-8")

    def edition(self, edits):
        Path("new.md").write_text(edited(self.text, edits), encoding="utf-8")
        return self

    def audit(self, *options, since=True):
        return self.clearspec("audit", "fees", "new.md", *["--since", "old.md"] * since, *options)

    def findings(self, since=True):
        return json.loads(self.audit("--format", "json", since=since).out)["findings"]

    def patch(self, since=True):
        """Applies the patch and writes its placeholders. Gives the patch."""
        text = self.audit("--patch", since=since).out
        subprocess.run(["git", "apply"], input=text.encode(), check=True)
        assert ("TODO(audit)" in text) == (self.clearspec("lint").code == 1)
        for path in Path("specs").rglob("*.yaml"):
            path.write_bytes(path.read_bytes().replace(b"TODO(audit) ", b""))
        return text

    def api(self):
        return load_project([Path("specs")]).api("fees")

    def row(self, operation):
        api = self.api()
        return api.resolve(api.operations[operation].row)


@pytest.fixture
def desk(clearspec, fees_text, tmp_path, monkeypatch):
    shutil.copytree(HERE / "fees", tmp_path / "specs")
    monkeypatch.chdir(tmp_path)
    return Desk(clearspec, fees_text)

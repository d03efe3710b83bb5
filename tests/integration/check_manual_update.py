"""Two PDFs of a BYMA manual lead, by the documented commands, to a release. In a scratch copy.

The copy's tests of the shipped specs and of the interface run every time. With WHOLE_SUITE=1, all
that `make test` runs does.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from clearspec.spec.project import load_project

ROOT = Path(__file__).parents[2]


@pytest.fixture
def copy(shared, tmp_path):
    """`copy(*words, code=0)` runs a command there. `copy.folder` is its root."""
    folder = tmp_path / "checkout"
    listed = subprocess.check_output(["git", "ls-files", "-zco", "--exclude-standard"], cwd=ROOT)
    for name in filter(None, listed.decode().split("\0")):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    (tmp_path / "shared").symlink_to(shared)
    paths = os.pathsep.join(str(folder / each) for each in ("generator", "generated/python"))

    def run(*words, code=0):
        command = words if words[0] == "git" else (sys.executable, "-m", *words)
        environment = os.environ | {"PYTHONPATH": paths}
        done = subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == code, done.stdout[-6000:] + done.stderr[-2000:]
        return done.stdout

    run("git", "init", "--quiet")
    run("git", "add", ".")
    run("git", "-c", "user.name=a", "-c", "user.email=a", "commit", "--quiet", "-m", "Manual 1.0")
    run.folder = folder
    return run


def assert_the_eight_changes(api):
    operations = api.operations

    def fields(schema):
        return {field.name: field for field in api.resolve(schema).fields}

    (cancel,) = (each for each in operations.values() if each.method == "DELETE")
    assert list(fields(cancel.body.content.schema)) == ["assetName", "accountId"]
    assert fields(cancel.reply.schema)["cancelledQuantity"].schema.kind == "decimal"
    exercise, intention = (
        fields(operations[f"option_{n}"].row) for n in ("exercises", "intentions")
    )
    assert "underlyingAssetName" in fields(exercise["asset"].schema)
    assert "underlyingAssetName" not in fields(intention["asset"].schema)
    assert fields(operations["create_option_intention"].body.content.schema)[
        "clientRequestId"
    ].required
    for name, required in (("option_exercises", True), ("option_intentions", False)):
        assert "EUROPEAN" in operations[name].parameter("exerciseStyle").schema.examples
        assert operations[name].parameter("accountId").required is required
    assert intention["priceTag"].deprecated
    positions = operations["derivative_positions"]
    assert positions.parameter("isNightSession").replaced_by == "includeNightSession"
    assert "string" in fields(positions.row)["positionQuantity"].schema.wire


def test_from_the_new_pdf_to_a_release(copy, shared):
    specs, pdfs = copy.folder / "specs", shared / "manuals" / "next"
    if load_project([specs / "byma"]).api("byma-position").manual.version != "1.0":
        pytest.skip("the specs no longer follow the edition that the PDFs start from")
    audit = ("clearspec", "audit", "byma-position", pdfs / "byma-position-next.pdf")
    audit += ("--since", pdfs / "byma-position.pdf")

    (copy.folder.parent / "edition.patch").write_text(copy(*audit, "--patch", code=1), "utf-8")
    copy("git", "apply", "../edition.patch")
    assert "placeholder" in copy("clearspec", "lint", code=1)
    for path in specs.rglob("*.yaml"):
        text = path.read_text(encoding="utf-8")
        path.write_text(re.sub(r'"TODO\(audit\)[^"]*"', "What a person wrote.", text), "utf-8")

    findings = json.loads(copy(*audit, "--format", "json"))["findings"]
    assert sorted(each["status"] for each in findings) == ["acknowledged"] * 2 + ["reflected"] * 8
    assert_the_eight_changes(load_project([specs / "byma"]).api("byma-position"))

    notes = copy("clearspec", "release", "HEAD")
    assert all(name in notes for name in ("clientRequestId", "priceTag", "delete_option_intention"))
    assert copy("git", "diff", "--name-only", "specs/package.yaml")
    some = ("tests/interface", "tests/shipped/test_manuals.py", "-k", "interface or byma-position")
    copy("pytest", "--quiet", "--tb=short", *(() if os.environ.get("WHOLE_SUITE") else some))

"""A made-up next edition of CRCC's manual, applied to a scratch copy as a maintainer would.

Each edit must change little in generated/, and `make test` must then pass with no other edit.
It runs the whole suite, so it is not a part of it: `pytest tests/maintenance/check_next_manual.py`.
"""

import re
import shutil
from pathlib import Path

import pytest
from tests.maintenance.scratch_copy import ScratchCopy

from latam_clearing import _CATALOG

NEW_REPORT = Path(__file__).parent / "next_manual"
# The report that most tests and pages use, so the likeliest to have been copied into them.
REPORT = "specs/crcc/reports/perdidas_ganancias.yaml"

CRCC = _CATALOG.api("crcc")
VERSION = f"{int(CRCC.manual.version.partition('.')[0]) + 1}.0"
LIMIT = CRCC.operations["perdidas_ganancias_historicos"].window.max_days // 2


def edit(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, path.read_text(encoding="utf-8"), flags=re.M)
    assert count == 1, f"{pattern} must match once in {path}"
    path.write_text(text, encoding="utf-8", newline="\n")


def change_version(root):
    edit(root / "specs/crcc/api.yaml", r'&version ".*"', f'&version "{VERSION}"')


def shorten_limit(root):
    edit(root / "specs/crcc/common.yaml", r"&limit \d+", f"&limit {LIMIT}")


def add_field(root):
    field = "comision: {type: number, description: The fee on the position.}"
    edit(root / REPORT, r"^( +)variationMargin: \{.*\n", rf"\g<0>\1{field}\n")


def deprecate_field(root):
    edit(root / REPORT, r"^ +efectivoInicial: \{", r"\g<0>deprecated: true, ")


def add_report(root):
    folders = {".yaml": "specs/crcc/reports", ".txt": "tests/manuals/crcc"}
    for path in NEW_REPORT.iterdir():
        shutil.copy(path, root / folders[path.suffix])


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    """With no ../shared beside it, since the manual there is the old edition."""
    return ScratchCopy(tmp_path_factory.mktemp("next_manual") / "clearspec")


@pytest.fixture(scope="module")
def changes(scratch):
    """Makes the edits one after another, and gives what each did to generated/."""
    found = {}
    for apply in (change_version, shorten_limit, add_field, deprecate_field, add_report):
        apply(scratch.root)
        found[apply] = each = scratch.generate()
        added, removed = sum(c.added for c in each), sum(c.removed for c in each)
        print(f"{apply.__name__}: {len(each)} files, {added} lines added, {removed} removed")
        assert each, f"{apply.__name__} changed nothing"
    return found


def test_a_new_version_changes_few_files(changes):
    paths = [change.path for change in changes[change_version]]
    assert len(paths) <= 12, " ".join(paths)


def test_a_new_report_removes_next_to_no_lines(changes):
    removed = {change.path: change.removed for change in changes[add_report] if change.removed}
    assert sum(removed.values()) <= 20, removed


def test_a_new_field_is_a_few_lines(changes):
    lines = {change.path: change.added + change.removed for change in changes[add_field]}
    assert len(lines) <= 6 and sum(lines.values()) <= 27, lines


def test_the_copy_runs_its_own_generator_and_package(scratch, changes):
    script = """if True:
        import clearspec, latam_clearing
        api = latam_clearing._CATALOG.api("crcc")
        print(clearspec.__file__, latam_clearing.__file__, api.manual.version, sep="\\n")
        print({o.window.max_days for o in api.operations.values() if o.window})
    """
    *files, version, limits = scratch.run(scratch.python, "-c", script).splitlines()
    assert [Path(file).is_relative_to(scratch.root) for file in files] == [True, True]
    assert (version, limits) == (VERSION, str({LIMIT}))


def test_make_test_passes_with_no_other_edit(scratch, changes):
    scratch.run("make", "test")

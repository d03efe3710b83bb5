"""A manual's next edition, as `diff` shows it and as `release` ships it."""

import json
import shutil

import pytest
from tests.support.specs import changed

from clearspec.review.diff.changes import Change
from clearspec.review.release import next_version, set_version
from clearspec.runtime.model import Location

CODES = ", ".join(f"C{number}" for number in range(3000))
OLD = changed(
    ("{name: fees}", "{name: fees, manual: {title: Tarifas, version: '1.0'}}"),
    ("x-rows:", "x-manual: {section: Fees, page: 12}\n      x-rows:"),
    ("enum: [ON, NO]", "enum: [ON, NO], x-meanings: {ON: Overnight, NO: None}"),
    (
        "        amount: {type: number}\n",
        f"        amount: {{type: number}}\n        code: {{enum: [{CODES}]}}\n"
        "        a: {}\n        b: {}\n",
    ),
)
ADDED = """\
  /rates:
    get:
      operationId: rates
      x-manual: {section: Rates, page: 30}
      parameters: [{name: day, in: query, required: true, schema: {type: string}}]
      responses:
        "200":
          description: A fee.
          content: {application/json: {schema: {$ref: "#/components/schemas/Fee"}}}
components:
"""
NEW = (
    OLD.replace("'1.0'", "'1.1'")
    .replace("ON: Overnight, NO: None", "ON: None, NO: Overnight")
    .replace(f"{{enum: [{CODES}]}}", "{type: string}")
    .replace("        a: {}\n        b: {}\n", "")
    .replace("components:\n", ADDED)
)


@pytest.fixture
def editions(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in (("old", OLD), ("specs", NEW)):
        (tmp_path / name).mkdir()
        (tmp_path / name / "api.yaml").write_text(text, encoding="utf-8")
        (tmp_path / name / "package.yaml").write_text("package: fees\nversion: 1.4.2\n")
    return tmp_path


def test_diff_shows_versions_pages_meanings_and_fields_in_short_lines(clearspec, editions):
    lines = clearspec("diff", "old", "specs").out.splitlines()
    assert lines[0] == "fees: Tarifas, from version 1.0 to 1.1"
    for part in (
        'ON went from "Overnight" to "None", NO went from "None" to "Overnight"',
        "in fees: fees (p. 12)",
        "takes day*",
        "gives amount, code, tenor",
        "warning: Fee.a, Fee.b: removed",
        "C11, and 2988 more",
    ):
        assert any(part in line for line in lines), part
    assert max(map(len, lines)) < 200
    whole = json.loads(clearspec("diff", "old", "specs", "--format", "json").out)
    assert any("C2999" in change["message"] for change in whole["changes"])


def test_a_release_raises_the_version_once(clearspec, editions):
    first = clearspec("release", "old")
    assert (first.code, first.out.splitlines()[0]) == (0, "# fees 2.0.0")
    breaks, _, rest = first.out.partition("## Check these")
    assert "`Fee.a, Fee.b`: removed" in breaks and "Overnight" in rest and "yaml" not in first.out
    assert (editions / "specs/package.yaml").read_text() == 'package: fees\nversion: "2.0.0"\n'
    assert '"2.0.0"' in (editions / "generated/python/pyproject.toml").read_text()
    second = clearspec("release", "old")
    assert (second.out, "up to date" in second.err) == (first.out, True)


def test_a_difference_that_no_rule_reads_is_still_released(clearspec, editions):
    shutil.copy("old/api.yaml", "specs/api.yaml")
    assert "the version stays 1.4.2" in clearspec("release", "old").err
    (editions / "specs/package.yaml").write_text(
        'package: fees\nversion: "1.4.2"\ndescription: A.\n'
    )
    assert [clearspec("release", "old").out.split("\n")[0] for _ in "12"] == ["# fees 1.4.3"] * 2


def test_specs_that_lint_refuses_are_not_released(clearspec, editions):
    (editions / "specs/api.yaml").write_text(NEW.replace("A fee.", "TODO(audit)"), "utf-8")
    assert clearspec("release", "old").code == 1
    assert "1.4.2" in (editions / "specs/package.yaml").read_text()
    assert not (editions / "generated").exists()


def test_an_overlay_is_laid_over_both_sides(clearspec, editions):
    shutil.copy("old/api.yaml", "specs/api.yaml")
    action = "{target: $..operationId, update: charges}"
    (editions / "mine.yaml").write_text(f"overlay: 1.1.0\nactions: [{action}]\n")
    assert clearspec("diff", "old", "specs", "--overlay", "mine.yaml").out == "No changes.\n"
    (editions / "specs/api.yaml").write_text(OLD.replace("        a: {}\n", ""), "utf-8")
    assert "in fees: charges" in clearspec("diff", "old", "specs", "--overlay", "mine.yaml").out


@pytest.mark.parametrize(
    "released, current, level, scope, wanted",
    [
        ("1.4.2", "1.4.2", "warning", "python", "2.0.0"),
        ("1.4.2", "1.4.2", "warning", "wire", "1.5.0"),
        ("1.4.2", "1.4.3", "info", "wire", "1.5.0"),
        ("1.4", "1.4", "info", "prose", "1.4.1"),
        ("1.4.2rc1", "3.0.0", "breaking", "wire", "3.0.0"),
        ("0.1.3", "0.1.3", "breaking", "wire", "0.2.0"),
        ("0.1.3", "0.1.3", "info", "wire", "0.1.4"),
    ],
)
def test_the_version_follows_the_verdict(released, current, level, scope, wanted):
    change = Change("rule", level, scope, "", Location("a", 1), "new", None)
    assert next_version(released, current, [change]) == wanted


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_manifest_stays_as_it_was_saved(tmp_path, encoding):
    (path := tmp_path / "package.yaml").write_bytes("# Año\r\npackage: a\r\n".encode(encoding))
    set_version(path, "0.2.0")
    assert path.read_bytes().decode(encoding) == '# Año\r\npackage: a\r\nversion: "0.2.0"\r\n'

"""A bad spec gets all its errors at once, each with its file, its line and a hint."""

import re

import pytest
from tests.support.specs import SPEC, changed, line_of

from clearspec.spec.problems import SpecError
from clearspec.spec.project import load_project

# What to replace, with what, text on the line that is blamed, and what is said.
FAULTS = {
    "syntax": ("operationId: fees", "operationId: a: b", "a: b", "syntax"),
    "duplicate key": (
        "      required: [amount]",
        "      type: array",
        "type: array\n",
        "duplicate",
    ),
    "dangling ref": ('schemas/Fee"', 'schemas/Fe"', 'schemas/Fe"', "Did you mean Fee?"),
    "missing file": ('"#/components/schemas/Fee"', "gone.yaml", "gone.yaml", "no file 'gone.yaml'"),
    "unknown key": ("x-paging:", "x-pagin:", "x-pagin:", "Did you mean x-paging?"),
    "misplaced key": (
        "operationId: fees",
        "operationId: f\n      x-since: '2'",
        "x-since",
        "put it",
    ),
    "key inside ours": ("done:", "dnoe:", "dnoe", "Did you mean done?"),
    "paging field": ("next: [mark]", "next: [marc]", "marc", "points at no field: 'marc'"),
    "paging type": ("done: [end]", "done: [mark]", "done:", "wrong type"),
    "paging parameter": ("parameter: mark", "parameter: bm", "x-paging", "not a parameter"),
    "rows": ("x-rows: [rows]", "x-rows: [mark]", "x-rows", "wrong type"),
    "filter": ("x-filter: tenor", "x-filter: tenr", "tenr", "Did you mean tenor?"),
    "example value": ("tenor: ON\n", "tenor: TN\n", "tenor: TN", "rows[0].tenor must be one of"),
    "example field": ("- amount:", "- amuont:", "amuont", "Did you mean amount?"),
    "keyword": ("required: [amount]", "requird: [amount]", "requird", "Did you mean required?"),
    "type": ("{type: number}", "{type: nubmer}", "nubmer", "Did you mean number?"),
    "required": ("required: [amount]", "required: [amount, fee]", "amount, fee", "not a property"),
    "unquoted code": ("[ON, NO]", "[ON, 032]", "032", "quote a code"),
    "structure": ("description: Fees.", "descripton: Fees.", '"200"', "not valid OpenAPI"),
    "path": ("/fees/{account}", "/fees/{acount}", "operationId", "{acount} is no parameter"),
    "method": ("    get:", "    gte:", "gte", "Did you mean get?"),
    "version": ("openapi: 3.1.0", "openapi: 4.0.0", "openapi", "not 3.0 or 3.1"),
    "swagger": ("openapi: 3.1.0", "swagger: '2.0'", "swagger", "npx swagger2openapi"),
    "placeholder": ("description: Fees.", "description: TODO(audit) x", "TODO", "placeholder"),
    "zone": ("{name: fees}", "{name: fees, timezone: America/Bogata}", "x-api", "America/Bogota"),
    "two cursors": ("next: [mark]", "next: [mark], next-header: N", "x-paging", "either next"),
    "path through a list": ("next: [mark]", "next: [rows.tenor]", "x-paging", "'rows' is a list"),
    "path into text": ("next: [mark]", "next: [mark.x]", "x-paging", "no named fields at 'mark'"),
    "a list that writes": ("x-rows:", "x-writes: true\n      x-rows:", "x-rows", "x-writes: false"),
    "history": ("x-rows:", "x-history: fees\n      x-rows:", "x-history", "with x-window"),
    "example's name": (
        "x-rows:",
        "x-parameter-examples: {tenr: a}\n      x-rows:",
        "tenr",
        "tenor?",
    ),
    "client default": ("x-filter: tenor", "x-client-default: 1", "x-client-default", "its schema"),
    "failure": (
        "{name: fees}",
        "{name: fees, failures: [{message: m}]}",
        "x-api",
        "when or unless",
    ),
    "api": ("{name: fees}", "other", "x-api", "there is no API 'other'"),
}


def errors_of(tmp_path, text):
    (tmp_path / "api.yaml").write_text(text, encoding="utf-8")
    with pytest.raises(SpecError) as caught:
        load_project([tmp_path])
    return caught.value.problems.errors


@pytest.mark.parametrize("old, new, blamed, said", FAULTS.values(), ids=FAULTS)
def test_a_fault_is_located_and_explained(tmp_path, old, new, blamed, said):
    text = changed((old, new))
    errors = errors_of(tmp_path, text)
    assert line_of(text, blamed) in [error.at.line for error in errors if said in str(error)]
    assert all(error.hint and error.at.file.endswith("api.yaml") for error in errors)


def test_all_errors_come_at_once_and_nothing_is_written(tmp_path, clearspec):
    names = ["duplicate key", "key inside ours", "filter", "example value", "path"]
    (tmp_path / "api.yaml").write_text(changed(*(FAULTS[n][:2] for n in names)), encoding="utf-8")
    (tmp_path / "other.yaml").write_text("a: [", encoding="utf-8")
    linted = clearspec("lint", tmp_path)
    generated = clearspec("generate", tmp_path, "--out", tmp_path / "out")
    assert (linted.code, generated.code, (tmp_path / "out").exists()) == (1, 1, False)
    for said in (linted.out, generated.err):
        assert [name for name in names if FAULTS[name][3] not in said] == []
        assert re.search(r"other\.yaml:\d+:\d+: error: syntax", said)


def test_a_dangling_ref_is_found_where_nothing_uses_it(tmp_path):
    text = SPEC + '  responses:\n    Unused: {$ref: "#/nowhere"}\n'
    assert "dangling" in errors_of(tmp_path, text)[0].message


def test_a_file_that_nothing_uses_is_mentioned(tmp_path):
    (tmp_path / "api.yaml").write_text(SPEC, encoding="utf-8")
    (tmp_path / "stray.yaml").write_text("a: 1", encoding="utf-8")
    (warning,) = load_project([tmp_path]).problems.warnings
    assert warning.at.file.endswith("stray.yaml")


def test_a_harmless_fault_in_someone_elses_document_is_a_warning(tmp_path):
    faults = [FAULTS[name][:2] for name in ("example value", "type", "required", "path")]
    text = changed(("x-api: {name: fees}\n", ""), ("[ON, NO]", "[ON, 010]"), *faults)
    (tmp_path / "api.yaml").write_text(text, encoding="utf-8")
    project = load_project([tmp_path])
    said = "\n".join(map(str, project.problems.warnings))
    for part in ("breaks its schema", "unknown type", "not a property"):
        assert part in said
    assert project.apis[0].schemas["Fee"].field("tenor").schema.enum == ["ON", "010"]


def test_one_report_can_be_linted_alone(clearspec, tmp_path):
    (tmp_path / "api.yaml").write_text(SPEC, encoding="utf-8")
    report = "openapi: 3.1.0\ninfo: {title: More, version: '1'}\nx-api: fees\npaths: {}\n"
    (tmp_path / "report.yaml").write_text(report, encoding="utf-8")
    assert clearspec("lint", tmp_path / "report.yaml").code == 0


def test_a_path_that_is_not_there_is_a_wrong_invocation(clearspec):
    assert clearspec("lint", "nowhere").code == 2
    assert clearspec("generate", "specs", "--package", "json").code == 2

import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
API = """\
openapi: 3.1.0
info: {title: House, version: "1"}
x-api: {name: house}
paths:
  /rows:
    get:
      operationId: rows
      summary: Rows.
      responses:
        "200":
          description: Rows.
          content:
            application/json: {schema: {$ref: "../common.yaml#/Row"}, example: {amount: 1}}
"""
COMMON = """\
Row:
  required: [amount]
  properties:
    name: {type: string}
    amount: {type: number}
"""
AMOUNT = "    amount: {type: number}\n"


def git(*words):
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    subprocess.run(["git", *identity, "-c", "commit.gpgsign=false", *words], check=True)


def edit(file, before, after):
    path = Path("specs", file)
    path.write_text(path.read_text(encoding="utf-8").replace(before, after), encoding="utf-8")


@pytest.fixture(autouse=True)
def checkout(tmp_path, monkeypatch):
    """A repository whose first commit has no specs."""
    if not shutil.which("git"):
        pytest.skip("there is no git")
    for name in ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"):
        monkeypatch.delenv(name, raising=False)
    (tmp_path / "specs" / "house").mkdir(parents=True)
    monkeypatch.chdir(tmp_path)
    git("init", "--quiet", "--initial-branch", "main")
    git("commit", "--quiet", "--allow-empty", "--message", "Start")
    files = {"house/api.yaml": API, "common.yaml": COMMON, "package.yaml": "package: houses\n"}
    for name, text in files.items():
        Path("specs", name).write_text(text, encoding="utf-8")
    git("add", "specs")
    git("commit", "--quiet", "--message", "Specify")


@pytest.fixture
def found(clearspec):
    return lambda *words: json.loads(clearspec("diff", *words, "--format", "json").out)["changes"]


def test_the_same_specs_have_no_changes(clearspec):
    outcome = clearspec("diff", "main", "specs")
    assert (outcome.code, outcome.out, outcome.err) == (0, "No changes.\n", "")


@pytest.mark.parametrize(
    "sides",
    [
        "main specs",
        "main .",
        "HEAD:specs specs",
        "HEAD:./specs/house specs/house",
        "main specs/house/api.yaml",
    ],
)
def test_a_revision_s_lines_have_the_user_s_paths(clearspec, sides):
    edit("common.yaml", AMOUNT, "")
    outcome = clearspec("diff", *sides.split())
    assert outcome.code == 1
    assert "breaking: Row.amount: removed [response-required-field-removed]" in outcome.out
    assert re.search(r"  at specs/common.yaml:5 in (main|HEAD)\n  in house: rows\n", outcome.out)
    assert "'amount' is required but not a property" in outcome.err


def test_two_revisions_are_compared_from_a_subfolder(found, monkeypatch):
    edit("common.yaml", "number", "string")
    git("commit", "--quiet", "--all", "--message", "Edit")
    monkeypatch.chdir("specs/house")
    [change] = found("HEAD~1", "HEAD")
    assert (change["file"], change["line"], change["side"]) == ("../common.yaml", 5, "new")


def test_a_revision_without_specs_is_empty(clearspec, found):
    assert [change["rule"] for change in found("HEAD~1", "specs")] == ["api-added"]
    assert clearspec("diff", "HEAD", "HEAD~1").code == 1


@pytest.mark.parametrize("name", ["nowhere", "main:spces", "", ":specs", "^main", "HEAD~1..HEAD"])
def test_a_side_that_is_nothing_is_a_wrong_invocation(clearspec, name):
    outcome = clearspec("diff", name, "specs")
    assert (outcome.code, outcome.out) == (2, "")


def test_a_revision_is_never_an_option_of_git(clearspec):
    outcome = clearspec("diff", "--", "--output=written", "specs")
    assert outcome.code == 2
    assert "neither a file, a folder nor a git revision" in outcome.err
    assert not Path("written").exists()


def test_a_side_that_does_not_load_is_told_with_its_errors(clearspec):
    edit("house/api.yaml", "#/Row", "#/Rwo")
    git("commit", "--quiet", "--all", "--message", "Break")
    outcome = clearspec("diff", "HEAD~1", "HEAD")
    assert (outcome.code, outcome.out) == (1, "")
    assert outcome.err.startswith("HEAD does not load:\nspecs/house/api.yaml:13:")


def test_two_files_are_compared_whatever_their_titles(found):
    plain = API.replace("x-api: {name: house}\n", "").replace('$ref: "../common.yaml#/Row"', "")
    Path("a.yaml").write_text(plain, encoding="utf-8")
    Path("b.yaml").write_text(plain.replace("House", "Hall").replace("/rows", "/all"), "utf-8")
    rules = [change["rule"] for change in found("a.yaml", "b.yaml")]
    assert rules == ["operation-path-changed", "python-module-renamed"]


@pytest.mark.parametrize(
    ("file", "before", "after"),
    [("house/api.yaml", "Id: rows", "Id: lines"), ("package.yaml", "houses", "halls")],
)
def test_python_breaks_set_the_status_only_when_asked(clearspec, file, before, after):
    edit(file, before, after)
    codes = {
        choice: clearspec("diff", "main", "specs", "--fail-on", choice).code
        for choice in ("breaking", "python", "warning", "never")
    }
    assert codes == {"breaking": 0, "python": 1, "warning": 1, "never": 0}


def test_prose_is_counted_and_listed_on_request(clearspec, found):
    edit("house/api.yaml", "summary: Rows.", "summary: All rows.")
    assert clearspec("diff", "main", "specs").out.startswith("No changes in meaning. Prose")
    assert found("main", "specs") == []
    assert [change["message"] for change in found("main", "specs", "--prose")] == [
        "summary changed"
    ]


HOSTILE = "a`b\n::error::x %0A <img> [l](u) @all \x1b[2J\x9b"


@pytest.fixture
def hostile(clearspec):
    name = json.dumps(HOSTILE)
    edit("common.yaml", "name: {type: string}", f"{name}: {{}}\n    name: {{enum: [{name}]}}")

    def run(output):
        out = clearspec("diff", "main", "specs", "--format", output).out
        assert not {"\x1b", "\x9b"} & set(out)
        return out

    return run


def test_json_gives_text_back_as_it_was(hostile):
    assert json.loads(hostile("json"))["changes"][0]["subjects"] == [f"Row.{HOSTILE}"]


def test_text_cannot_start_a_line(hostile):
    assert not re.search(r"^\s*::", hostile("text") + hostile("markdown"), re.MULTILINE)


def test_markdown_holds_no_markup_from_the_spec(hostile):
    from markdown_it import MarkdownIt

    html = MarkdownIt().render(hostile("markdown"))
    assert "<img" not in html and "<a" not in html
    assert html.count("[l](u)") == 2
    assert "@all" not in re.sub("<code>.*?</code>", "", html)


def test_an_annotation_is_one_line(hostile):
    first, _, summary = hostile("github").splitlines()
    place = "file=specs/common.yaml,line=4,title=response-optional-field-added"
    assert first.startswith(f"::notice {place}::Row.a`b%0A::error::x %250A")
    assert summary == "0 breaking, 0 warnings, 2 info."


def test_the_workflow_s_commands_tell_a_break_and_fail_on_it(clearspec):
    workflow = yaml.safe_load((ROOT / ".github/workflows/spec-diff.yml").read_bytes())
    runs = [step.get("run", "") for step in workflow["jobs"]["diff"]["steps"]]
    commands = [shlex.split(run.partition(">>")[0]) for run in runs if run.startswith("clearspec")]
    edit("common.yaml", AMOUNT, "")
    git("commit", "--quiet", "--all", "--message", "Remove")
    summary, annotations = (clearspec(*words[1:]) for words in commands)
    assert (summary.code, annotations.code) == (0, 1)
    assert "### Breaking (1)" in summary.out
    assert annotations.out.startswith("::error file=specs/common.yaml,line=2,")

import pytest

from clearspec.spec.problems import SpecError
from clearspec.spec.project import load_project

SPEC = """
openapi: 3.1.0
info: {title: T, version: "1"}
x-api: {name: t, manual: {title: M, version: "14.0"}}
paths:
  /rows:
    get:
      operationId: rows
      x-manual: {section: "1"}
      x-rows: [data]
      parameters:
        - {name: code, in: query, schema: {type: string, enum: ["032"]}, x-filter: code}
      responses:
        "200":
          description: Rows.
          content:
            application/json:
              example: {data: [{code: a}]}
              schema:
                properties:
                  data:
                    type: array
                    items: {required: [code], properties: {code: {type: string}}}
"""


def written(tmp_path, before, after):
    assert before in SPEC
    (tmp_path / "api.yaml").write_text(SPEC.replace(before, after), encoding="utf-8")
    return [tmp_path]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("{code: a}", "{code: 1}"),
        ("required: [code]", "required: [gone]"),
        ("x-filter: code", "x-filter: gone"),
        ('["032"]', "[032]"),
        ('"14.0"', "14.0"),
        ('version: "1"', "version: 1"),
    ],
)
def test_a_slip_is_an_error_unless_excused(tmp_path, before, after):
    paths = written(tmp_path, before, after)
    with pytest.raises(SpecError):
        load_project(paths)
    project = load_project(paths, lenient=True)
    assert project.problems.excused
    assert project.api("t").manual.version == "14.0"
    assert project.api("t").operations["rows"].parameter("code").schema.enum == ["032"]


def test_a_dangling_ref_is_never_excused(tmp_path):
    with pytest.raises(SpecError, match="dangling"):
        load_project(written(tmp_path, "{type: string}}}", "{$ref: '#/no'}}}"), lenient=True)

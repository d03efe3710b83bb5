from clearspec.review.diff import compare
from clearspec.spec.project import load_project

MAIN = "openapi: 3.1.0\ninfo: {title: T, version: '1'}\nx-api: {name: %s}\npaths: {}\n"
REPORT = """
openapi: 3.1.0
info: {title: T, version: "1"}
x-api: %s
paths:
  /reports:
    get:
      operationId: %s
      parameters: [{name: report, in: query, required: true, schema: {const: %s}}]
      responses: {"204": {description: Done.}}
"""


def told(tmp_path, old, new):
    """Each side is its reports, as `API OPERATION FIXED_VALUE`."""
    projects = []
    for side, reports in (("old", old), ("new", new)):
        (tmp_path / side).mkdir()
        for api, operation, value in map(str.split, reports):
            (tmp_path / side / f"{api}.yaml").write_text(MAIN % api, encoding="utf-8")
            text = REPORT % (api, operation, value)
            (tmp_path / side / f"{api}-{operation}.yaml").write_text(text, encoding="utf-8")
        projects.append(load_project([tmp_path / side]))
    return sorted((change.rule, change.operations[0].id) for change in compare(*projects))


def test_reports_at_one_address_are_known_by_their_fixed_parameter(tmp_path):
    found = told(tmp_path, ["h one x", "h two y"], ["h two x", "h one y"])
    assert found == [("python-method-renamed", "one"), ("python-method-renamed", "two")]


def test_another_fixed_value_under_the_same_id_breaks_the_wire(tmp_path):
    found = told(tmp_path, ["h one x", "h two y"], ["h one z", "h two y"])
    assert found == [("fixed-parameter-changed", "one")]


def test_a_new_report_is_not_taken_for_one_that_went(tmp_path):
    found = told(tmp_path, ["h one x", "h two y"], ["h three z", "h two y"])
    assert found == [("operation-added", "three"), ("operation-removed", "one")]


def test_a_renamed_api_is_known_by_its_requests(tmp_path):
    found = told(tmp_path, ["aa one x", "bb two y"], ["cc one x", "dd three z"])
    assert found == [
        ("api-added", "three"),
        ("api-removed", "two"),
        ("python-module-renamed", "one"),
    ]

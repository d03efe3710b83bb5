"""What must hold of every spec in this repository, beyond what lint asks of any spec."""

import re
from collections import Counter, defaultdict
from pathlib import Path

import pytest
from jsonschema_path import SchemaPath
from openapi_spec_validator import OpenAPIV31SpecValidator

from clearspec.spec.project import load_project

SPECS = Path(__file__).parents[2] / "specs"


@pytest.fixture(scope="module")
def project():
    return load_project([SPECS])


@pytest.fixture(scope="module")
def operations(project):
    return [(api, operation) for api in project.apis for operation in api.operations.values()]


def filtered_field(operation, match):
    (field,) = [
        p.filter.field for p in operation.parameters if p.filter and p.filter.match == match
    ]
    return field


def test_they_have_no_warning(project):
    assert project.problems.warnings == []


def test_nothing_is_undescribed(project, operations):
    members = [parameter for _, operation in operations for parameter in operation.parameters]
    members += [f for api in project.apis for schema in api.schemas.values() for f in schema.fields]
    assert [str(member.at) for member in members if not member.description] == []
    assert [operation.id for _, operation in operations if not operation.summary] == []


def test_an_operation_from_a_manual_has_its_title_an_example_and_typed_fields(operations):
    for api, operation in operations:
        if api.manual:
            assert operation.manual_title and operation.reply.examples, operation.id
            assert api.resolve(operation.row or operation.reply.schema).fields, operation.id


@pytest.mark.slow
def test_each_document_is_valid_openapi_for_another_reader():
    paths = [
        p for p in sorted(SPECS.rglob("*.yaml")) if re.search(b"^openapi:", p.read_bytes(), re.M)
    ]
    assert paths
    for path in paths:
        document = SchemaPath.from_file_path(str(path))
        assert [e.message for e in OpenAPIV31SpecValidator(document).iter_errors()] == [], path


def test_no_parameter_is_pasted_from_file_to_file(operations):
    files = defaultdict(set)
    for api, operation in operations:
        for p in operation.parameters:
            # One without these says little that could drift apart.
            if p.filter and p.codes:
                key = (api.name, p.name, p.required, p.description, p.filter.field, p.filter.match)
                files[key].add(p.at.file)
    assert {key: found for key, found in files.items() if len(found) > 1} == {}


def test_names_that_differ_only_in_case_are_one_field(project):
    for schema in (schema for api in project.apis for schema in api.schemas.values()):
        names = Counter(field.name.lower() for field in schema.fields if not field.replaced_by)
        assert [name for name, count in names.items() if count > 1] == [], schema.name


def test_a_history_gives_its_reports_rows_by_the_same_day_to_the_same_readers(operations):
    for api, report in operations:
        if report.history:
            history = api.operations[report.history]
            assert history.row.name == report.row.name
            day = filtered_field(report, "day")
            assert filtered_field(history, "from") == filtered_field(history, "to") == day
            if report.availability:
                assert history.availability.audience == report.availability.audience
                assert history.availability.products == report.availability.products


def test_a_report_with_a_ranged_twin_names_it_as_its_history(operations):
    ranged = {(api.name, operation.row.name) for api, operation in operations if operation.window}
    for api, report in operations:
        by_day = any(p.filter and p.filter.match == "day" for p in report.parameters)
        if report.row and by_day and (api.name, report.row.name) in ranged:
            assert report.history, report.id


def test_what_is_final_only_after_a_close_says_which_parameter_is_its_day(operations):
    for _, operation in operations:
        if operation.availability and operation.availability.after:
            assert any(p.filter and p.filter.match == "day" for p in operation.parameters)


def test_the_generator_names_no_house(project):
    names = {word for api in project.apis for word in (api.name, api.credentials)} | {"msTarget"}
    named = re.compile(rf"(?i)(?<![a-z])({'|'.join(map(re.escape, names))})(?![a-z])".encode())
    sources = (p for p in (SPECS.parent / "generator").rglob("*") if p.is_file())
    assert [p for p in sources if p.suffix != ".pyc" and named.search(p.read_bytes())] == []

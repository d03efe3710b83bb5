"""What must hold of the specs in this repository, beyond what lint asks of any spec."""

import re
from pathlib import Path

import pytest
from jsonschema_path import SchemaPath
from openapi_spec_validator import OpenAPIV31SpecValidator

from clearspec.spec.project import load_project

SPECS = Path(__file__).parents[2] / "specs"


@pytest.fixture(scope="module")
def project():
    return load_project([SPECS])


def test_they_have_no_warning_and_leave_nothing_undescribed_or_untyped(project):
    assert project.problems.warnings == []
    for api in project.apis:
        members = [p for operation in api.operations.values() for p in operation.parameters]
        members += [field for schema in api.schemas.values() for field in schema.fields]
        assert [str(member.at) for member in members if not member.description] == []
        for operation in api.operations.values():
            assert operation.summary and operation.section and operation.reply.examples
            assert api.resolve(operation.row or operation.reply.schema).fields


def test_each_document_is_valid_openapi_for_another_reader():
    paths = [
        p for p in sorted(SPECS.rglob("*.yaml")) if re.search(b"^openapi:", p.read_bytes(), re.M)
    ]
    assert len(paths) > 40
    for path in paths:
        document = SchemaPath.from_file_path(str(path))
        assert [e.message for e in OpenAPIV31SpecValidator(document).iter_errors()] == [], path


def test_the_generator_names_no_house():
    sources = (SPECS.parent / "generator").rglob("*")
    texts = {p: p.read_bytes() for p in sources if p.is_file() and p.suffix != ".pyc"}
    assert [p for p, text in texts.items() if re.search(b"(?i)byma|crcc|mstarget", text)] == []

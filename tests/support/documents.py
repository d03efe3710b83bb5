"""Rendered OpenAPI documents, as other tools read them."""

import json
from decimal import Decimal

import yaml
from openapi_schema_validator import OAS30Validator, OAS31Validator

from clearspec.render.openapi.document import render_openapi
from clearspec.spec.project import load_project

VERSIONS = ("3.1", "3.0")


def project_of(folder, *documents):
    for number, document in enumerate(documents):
        whole = {"openapi": "3.1.0", "info": {"title": "Shop", "version": "1"}, "paths": {}}
        text = yaml.safe_dump(whole | document, sort_keys=False)
        (folder / f"{number}.yaml").write_text(text, encoding="utf-8")
    return load_project([folder])


def document_of(project, version, api="shop"):
    text = render_openapi(project)[f"openapi/{version}/{api}.json"]
    return json.loads(text, parse_float=Decimal)


def replying(schema, **operation):
    content = {"application/json": {"schema": schema}}
    return {"responses": {"200": {"description": "Fine.", "content": content}}} | operation


def reply_of(operation):
    return operation["responses"]["200"]["content"]["application/json"]


def fits(document, schema, value):
    validator = OAS31Validator if document["openapi"].startswith("3.1") else OAS30Validator
    rooted = {"allOf": [schema], "components": document.get("components", {})}
    return validator(rooted).is_valid(value)


def requests(folder):
    """A Postman folder's requests by name, at any depth."""
    found = {}
    for item in folder["item"]:
        found |= requests(item) if "item" in item else {item["name"]: item["request"]}
    return found


def values(entries):
    return {entry["key"]: entry.get("value") for entry in entries}

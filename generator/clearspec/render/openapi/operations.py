"""Operations with their parameters, bodies and responses."""

import re
from typing import Any

from msgspec.structs import replace

from clearspec.render.openapi.extensions import Json, operation_extensions, present
from clearspec.render.openapi.merging import Route, own_reply, selected_by
from clearspec.render.openapi.names import unused_name
from clearspec.render.openapi.prose import (
    code,
    describe_member,
    describe_operation,
    describe_value,
    paragraphs,
)
from clearspec.render.openapi.schemas import Schemas
from clearspec.render.openapi.security import Security
from clearspec.runtime.model import (
    Api,
    Body,
    Content,
    Field,
    Operation,
    Parameter,
    Response,
    Schema,
)
from clearspec.runtime.wire.exactjson import as_text
from clearspec.runtime.wire.media import offered
from clearspec.runtime.wire.tolerant_decoding import read_scalar

_URL_SAFE = re.compile(r"[A-Za-z0-9._~:/-]+")


class Operations:
    def __init__(self, api: Api, schemas: Schemas, security: Security) -> None:
        self._api = api
        self._schemas = schemas
        self._security = security
        self._ids = {name.lower() for name in api.operations}

    def write(self, route: Route) -> Json:
        operation = route.operation
        written = present(
            {
                "operationId": self._identify(operation),
                "summary": operation.summary or operation.id,
                "description": describe_operation(self._api, operation),
                "tags": list(dict.fromkeys(operation.tags)),
                "deprecated": operation.deprecated or None,
            }
        )
        written["security"] = self._security.requirements(operation)
        written |= operation_extensions(self._api, operation)
        if len(route.members) > 1:
            written["x-operations"] = {m.id: self._member(m, route.selector) for m in route.members}
        responses = operation.responses or [Response(status="default")]
        return written | present(
            {
                "x-selector": route.selector and route.selector.name,
                "parameters": [self._parameter(parameter) for parameter in operation.parameters],
                "requestBody": self._body(operation),
                "responses": {
                    response.status: self._response(response)
                    for response in sorted(responses, key=lambda response: response.status)
                },
            }
        )

    def _identify(self, operation: Operation) -> str:
        if _URL_SAFE.fullmatch(operation.id):
            return operation.id
        return unused_name(operation.python_name, self._ids)

    def _member(self, member: Operation, selector: Parameter | None) -> Json:
        """One line of the table of a merged operation."""
        free = [p for p in member.parameters if not selector or p.key != selector.key]
        value, reply = selected_by(member, selector), own_reply(member)
        if reply and reply.kind == "ref" and reply.name:
            how = f", with {code(f'{selector.name}={as_text(value)}')}" if selector else ""
            self._schemas.notes[reply.name] = paragraphs(
                self._schemas.notes.get(reply.name),
                f"The reply of {code(member.id)}{how}. {member.summary}",
                describe_operation(self._api, member),
            )
        entry = {
            "value": value,
            "summary": member.summary,
            "description": member.description,
            "tags": member.tags,
            "deprecated": member.deprecated or None,
            "required": [parameter.name for parameter in free if parameter.required],
            "optional": [parameter.name for parameter in free if not parameter.required],
            "body": member.body and self._schemas.write(member.body.content.schema, ""),
            "reply": reply and self._schemas.write(reply, ""),
            "row": member.row and self._schemas.write(member.row, ""),
        }
        return present(entry) | operation_extensions(self._api, member)

    def _parameter(self, parameter: Parameter) -> Json:
        is_json = parameter.style == "json"
        schema = parameter.schema if is_json else _as_in_url(parameter.schema)
        text = describe_member(parameter)
        written = present(
            {
                "name": parameter.name,
                "in": parameter.place,
                "description": text if schema.name else describe_value(schema, text),
                "required": parameter.required or None,
                "deprecated": parameter.deprecated or None,
                "x-since": parameter.since,
                "x-replaced-by": parameter.replaced_by,
                "x-codes": parameter.codes,
                "x-client-default": parameter.client_default,
                "x-unconfirmed": parameter.unconfirmed,
            }
        )
        typed = {"schema": self._schemas.write(schema, "")}
        typed["schema"].pop("description", None)
        if parameter.example is not None:
            example = parameter.example
            typed["example"] = example if is_json else _value_in_url(example, parameter.schema)
        if is_json:
            return written | {"content": {"application/json": typed}}
        if parameter.style != ("form" if parameter.place in ("query", "cookie") else "simple"):
            written["style"] = parameter.style
        if parameter.explode != (parameter.style == "form"):
            written["explode"] = parameter.explode
        return written | typed

    def _body(self, operation: Operation) -> Json:
        if (body := operation.body) is None:
            return {}
        content = self._contents(body)
        return present(
            {"description": body.description, "required": body.required or None, "content": content}
        )

    def _response(self, response: Response) -> Json:
        headers = {header.name: self._header(header) for header in response.headers}
        description = response.description or f"Status {response.status}."
        return present(
            {"description": description, "headers": headers, "content": self._contents(response)}
        )

    def _header(self, header: Field) -> Json:
        said = {"description": describe_member(header), "required": header.required or None}
        return present(said) | {"schema": self._schemas.write(_as_in_url(header.schema), "")}

    def _contents(self, message: Body | Response) -> Json:
        return {content.media_type: self._content(content) for content in offered(message)}

    def _content(self, content: Content) -> Json:
        examples = {
            example.name: present({"summary": example.summary}) | {"value": example.value}
            for example in content.examples
        }
        said = present({"encoding": content.field_encodings, "examples": examples})
        return {"schema": self._schemas.write(content.schema)} | said


def _comes_both_ways(schema: Schema) -> bool:
    return "string" in schema.wire and len(schema.wire) > 1


def _as_in_url(schema: Schema) -> Schema:
    """A URL does not tell ``29`` from ``"29"``, so there such a value has one type."""
    if schema.kind == "array" and schema.items:
        schema = replace(schema, items=_as_in_url(schema.items), **_values_in_url(schema))
    if not _comes_both_ways(schema):
        return schema
    wire = {"decimal": "number", "integer": "integer"}.get(schema.kind, "string")
    enum = schema.enum and [_value_in_url(value, schema) for value in schema.enum]
    return replace(schema, wire=[wire], format=None, enum=enum, **_values_in_url(schema))


def _values_in_url(schema: Schema) -> Json:
    examples = [_value_in_url(example, schema) for example in schema.examples]
    return {"examples": examples, "default": _value_in_url(schema.default, schema)}


def _value_in_url(value: Any, schema: Schema) -> Any:
    if isinstance(value, list) and schema.items:
        return [_value_in_url(item, schema.items) for item in value]
    if value is None or not _comes_both_ways(schema):
        return value
    return read_scalar(value, schema) if schema.kind in ("decimal", "integer") else as_text(value)

"""Holds every example against its schema. One that breaks it is reported and left out."""

from typing import Any

from clearspec.runtime.model import Api, Content, Location, Operation, Schema
from clearspec.runtime.wire.encoding import Encoder
from clearspec.spec.openapi.extensions import Extensions
from clearspec.spec.source.located_tree import Mapping, Sequence, locate, plain


class Examples:
    def __init__(self, api: Api, extensions: Extensions) -> None:
        self._api = api
        self._extensions = extensions

    def check(self) -> None:
        for operation in filter(None, [*self._api.operations.values(), self._api.token_call]):
            self._check_operation(operation)
        for schema in self._api.schemas.values():
            for field in schema.fields:
                self._check_schema(field.schema, field.name)

    def _check_operation(self, operation: Operation) -> None:
        for parameter in operation.parameters:
            self._check_schema(parameter.schema, parameter.name)
            value, what = parameter.example, f"the example of {parameter.name}"
            sound = value is None or self._fits(value, parameter.schema, what, parameter.at)
            parameter.example = plain(value) if sound else None
        if operation.body:
            self._check_content(operation.body.content, reply=False)
        for response in operation.responses:
            if response.content:
                self._check_content(response.content, reply=True)

    def _check_content(self, content: Content, reply: bool) -> None:
        self._check_schema(content.schema, "the body")
        content.examples = [
            example
            for example in content.examples
            if self._fits(example.value, content.schema, "the example", example.at, reply)
        ]
        for example in content.examples:
            example.value = plain(example.value)

    def _check_schema(self, root: Schema, name: str) -> None:
        for schema in root.parts():
            what = f"an example of {name}"
            schema.examples = [v for v in schema.examples if self._fits(v, schema, what, schema.at)]
            what = f"the default of {name}"
            if schema.default is not None and not self._fits(
                schema.default, schema, what, schema.at
            ):
                schema.default = None

    def _fits(
        self, value: Any, schema: Schema, what: str, at: Location | None, reply: bool = False
    ) -> bool:
        encoder = Encoder(self._api, verbatim=True, reply=reply, fill=False)
        encoder.encode(value, schema)
        # One warning is enough for an example that is someone else's to mend.
        for fault in encoder.faults if self._extensions.ours else encoder.faults[:1]:
            located = fault.path and isinstance(value, Mapping | Sequence)
            where = locate(value, fault.path) if located else at
            hint = "correct it, or widen the schema" if self._extensions.ours else "it is not used"
            self._extensions.complain(where, f"{what} breaks its schema: {fault}", hint)
        return not encoder.faults

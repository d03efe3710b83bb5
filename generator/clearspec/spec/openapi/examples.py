"""Holds every example against its schema. One that breaks it is reported and left out."""

from collections.abc import Iterable
from typing import Any

from msgspec.structs import replace

from clearspec.runtime.model import Api, Content, Location, Operation, Parameter, Schema
from clearspec.runtime.wire.encoding import Encoder, Fault
from clearspec.spec.openapi.extensions import Extensions
from clearspec.spec.source.located_tree import Mapping, Sequence, locate, plain


class Examples:
    def __init__(self, api: Api, extensions: Extensions) -> None:
        self._api = api
        self._extensions = extensions

    def check(self, calls: Iterable[Operation], objects: Iterable[Schema]) -> None:
        for call in calls:
            self._check_operation(call)
        for field in (field for schema in objects for field in schema.fields):
            self._check_schema(field.schema, field.name)

    def _check_operation(self, operation: Operation) -> None:
        for parameter in operation.parameters:
            self._check_parameter(parameter)
        for message in filter(None, (operation.body, *operation.responses)):
            reply = message is not operation.body
            if message.content:
                self._check_content(message.content, reply)
            for other in message.others:
                sound = (
                    e for e in other.examples if not self._faults(e.value, other.schema, reply)
                )
                other.examples = [replace(example, value=plain(example.value)) for example in sound]
        for schema in (h.schema for response in operation.responses for h in response.headers):
            schema.examples = [v for v in schema.examples if not self._faults(v, schema, True)]

    def _check_parameter(self, parameter: Parameter) -> None:
        self._check_schema(parameter.schema, parameter.name)
        written = parameter.key_at or {}
        value, what = parameter.example, f"the example of {parameter.name}"
        at = written.get("example", parameter.at)
        sound = value is None or self._fits(value, parameter.schema, what, at)
        parameter.example = plain(value) if sound else None
        if parameter.client_default is not None:
            for fault in self._faults(parameter.client_default, parameter.schema):
                message = f"x-client-default breaks its schema: {fault}"
                self._extensions.fault(written["x-client-default"], message, "correct it")

    def _check_content(self, content: Content, reply: bool) -> None:
        self._check_schema(content.schema, "the body")
        content.examples = [
            example
            for example in content.examples
            if self._fits(example.value, content.schema, "the example", example.at, reply)
        ]
        for example in content.examples:
            example.value = plain(example.value)

    def _check_schema(self, schema: Schema, name: str, union: Schema | None = None) -> None:
        """What is written beside a union is on each variant, and need only fit one of them."""

        def keep(value: Any, what: str) -> bool:
            if union and not self._faults(value, union):
                return not self._faults(value, schema)
            return self._fits(value, schema, f"{what} of {name}", schema.at)

        schema.examples = [value for value in schema.examples if keep(value, "an example")]
        if schema.default is not None and not keep(schema.default, "the default"):
            schema.default = None
        if schema.items:
            self._check_schema(schema.items, name)
        for variant in schema.variants:
            self._check_schema(variant, name, union or schema)

    def _faults(self, value: Any, schema: Schema, reply: bool = False) -> list[Fault]:
        encoder = Encoder(self._api, verbatim=True, reply=reply, fill=False)
        encoder.encode(value, schema)
        return encoder.faults

    def _fits(
        self, value: Any, schema: Schema, what: str, at: Location | None, reply: bool = False
    ) -> bool:
        faults = self._faults(value, schema, reply)
        # One warning is enough for an example that is someone else's to mend.
        for fault in faults if self._extensions.ours else faults[:1]:
            located = fault.path and isinstance(value, Mapping | Sequence)
            where = locate(value, fault.path) if located else at
            hint = "correct it, or widen the schema" if self._extensions.ours else "it is not used"
            self._extensions.complain(where, f"{what} breaks its schema: {fault}", hint)
        return not faults

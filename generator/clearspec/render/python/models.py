"""An API's objects as msgspec Structs, by datamodel-code-generator.

It is handed flat schemas made from the model: Python names, no composition, and absent or null
already decided. Given the documents themselves, it writes unions that msgspec cannot decode.
"""

import json
import warnings
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from clearspec.render.cache import Cache
from clearspec.render.python.annotations import result_type
from clearspec.render.python.prose import describe_member
from clearspec.render.source import docstring, literal, wrap
from clearspec.render.templating import render_template
from clearspec.runtime.model import Api, Field, Schema
from clearspec.runtime.wire.decoding import literal_values, scalar_type
from clearspec.runtime.wire.records import struct_name
from clearspec.runtime.wire.screening import objects_in
from clearspec.runtime.wire.tolerant_decoding import is_expected
from clearspec.runtime.wire.webhooks import calls_from_server

_TEMPLATES = Path(__file__).parent / "templates" / "models"
# Classes go to the library in batches, which keeps its time linear and lets the cache keep most.
_BATCH = 40


def render_models(api: Api, package: str, cache: Cache) -> str:
    sent = _sent_objects(api)
    imports: set[str] = set()
    classes = []
    objects = list(api.schemas.values())
    for start in range(0, len(objects), _BATCH):
        batch = _Batch(objects[start : start + _BATCH], sent, package)
        source = cache.get(batch.fingerprint, partial(_generate, batch))
        head, _, body = source.partition("\nclass ")
        imports |= {line for line in head.splitlines() if line.startswith(("from ", "import "))}
        classes.append(f"class {body}")
    own = (line for line in imports if not line.startswith((f"from {_SELF} ", "from __future__ ")))
    return render_template(
        __package__,
        "models.py.j2",
        api=api,
        package=package,
        imports=sorted(own),
        classes=classes,
        aliases=_aliases(api),
        deprecated=list(_deprecated(api)),
    )


_SELF = "these_models"
"""Classes refer to each other as if imported from here, so a batch needs no other batch."""


class _Batch:
    def __init__(self, objects: list[Schema], sent: set[str], package: str) -> None:
        self.records = f"{package}._runtime.wire.records"
        self.definitions: dict[str, Any] = {}
        self.details: dict[str, Any] = {}
        for schema in objects:
            self._add(schema, schema.name in sent)
        self.fingerprint = json.dumps([self.records, self.definitions, self.details]).encode()

    def _add(self, schema: Schema, is_sent: bool) -> None:
        properties, tails = {}, []
        for field in schema.fields:
            types, default = self._types(field.schema), None
            if not is_expected(field) or field.read_only:
                # Only a request must tell an absent field from a null one.
                unset = is_sent and (field.schema.nullable or field.schema.kind == "any")
                types.append(_custom("msgspec.UnsetType") if unset else {"type": "null"})
                default = "msgspec.UNSET" if unset else "None"
            properties[field.python_name] = _any_of(types)
            note = docstring(wrap(describe_member(field), 4), 4)
            tails.append(_assignment(field, default) + f"\n    {note}" * bool(note))
        name = f"Class{len(self.definitions):03}"
        self.definitions[name] = {
            "type": "object",
            "properties": properties,
            "required": list(properties),
        }
        self.details[name] = {
            "name": schema.name,
            "names": list(properties),
            "about": docstring(wrap(schema.description, 4), 4),
            "tails": tails,
            # A row of scalars is in no cycle, and is quicker to make unseen by the collector.
            "options": ", gc=False" * all(field.schema.wire for field in schema.fields),
        }

    def _types(self, schema: Schema) -> list[dict[str, Any]]:
        types: list[dict[str, Any]]
        if schema.kind == "ref":
            types = [_custom(f"{_SELF}.{schema.name}")]
        elif schema.kind == "union":
            types = [each for variant in schema.variants for each in self._types(variant)]
        elif schema.items:
            key = "items" if schema.kind == "array" else "additionalProperties"
            kind = "array" if schema.kind == "array" else "object"
            types = [{"type": kind, key: _any_of(self._types(schema.items))}]
        elif values := literal_values(schema):
            types = [{"type": schema.kind, "enum": values}]
        else:
            python_type = scalar_type(schema)
            module = python_type.__module__.replace("clearspec.runtime.wire.records", self.records)
            plain = module == "builtins"
            types = [
                {"type": schema.kind} if plain else _custom(f"{module}.{python_type.__name__}")
            ]
        return types + [{"type": "null"}] * schema.nullable


def _custom(path: str) -> dict[str, Any]:
    return {"type": "string", "customTypePath": path}


def _any_of(types: list[dict[str, Any]]) -> dict[str, Any]:
    unique = [each for index, each in enumerate(types) if each not in types[:index]]
    return unique[0] if len(unique) == 1 else {"anyOf": unique}


def _assignment(field: Field, default: str | None) -> str:
    if field.name == field.python_name:
        return f" = {default}" if default else ""
    name = literal(struct_name(field.name))
    return f" = msgspec.field(name={name}{f', default={default}' * bool(default)})"


def _generate(batch: _Batch) -> str:
    # It takes a second to import, which a run that finds everything in the cache is spared.
    import datamodel_code_generator as library

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        source = library.generate(
            json.dumps({"$defs": batch.definitions}),
            input_file_type=library.InputFileType.JsonSchema,
            output_model_type=library.DataModelType.MsgspecStruct,
            target_python_version=library.PythonVersion.PY_311,
            base_class=f"{batch.records}.Model",
            custom_template_dir=_TEMPLATES,
            extra_template_data=defaultdict(dict, {k: dict(v) for k, v in batch.details.items()}),
            enum_field_as_literal=library.LiteralType.All,
            disable_timestamp=True,
            skip_root_model=True,
            keep_model_order=True,
            formatters=[],
        )
    return str(source)


def _sent_objects(api: Api) -> set[str]:
    """The objects that a request can hold."""
    operations = api.operations.values()
    roots = [operation.body.content.schema for operation in operations if operation.body]
    roots += [parameter.schema for operation in operations for parameter in operation.parameters]
    return set(objects_in(api, *roots))


def _aliases(api: Api) -> dict[str, str]:
    """Each named union."""
    roots = [field.schema for schema in api.schemas.values() for field in schema.fields]
    for operation in [*api.operations.values(), *calls_from_server(api).values()]:
        messages = filter(None, [operation.body, *operation.responses])
        roots += [message.content.schema for message in messages if message.content]
    named = {s.name: s for root in roots for s in root.parts() if s.kind == "union" and s.name}
    return {name: result_type(named[name], "").removesuffix(" | None") for name in sorted(named)}


def _deprecated(api: Api) -> Iterator[tuple[str, str, str | None]]:
    for name, schema in api.schemas.items():
        for field in (field for field in schema.fields if field.deprecated):
            successor = schema.field(field.replaced_by or "")
            yield name, field.python_name, successor.python_name if successor else None

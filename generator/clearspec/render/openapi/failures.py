"""Errors as replies: those that come with status 200, and the statuses that codes have."""

from collections.abc import Iterator

from msgspec.structs import replace

from clearspec.render.openapi.names import unused_name
from clearspec.render.openapi.prose import code, describe_failure
from clearspec.runtime.model import Api, Failure, Field, Operation, Response, Schema, split_path
from clearspec.runtime.wire.encoding import Encoder
from clearspec.runtime.wire.exactjson import type_of


def with_failures(api: Api) -> Api:
    """The API with reply schemas that admit its failures and show their fields.

    A generated client drops the fields that its schema lacks, and would read a failure as a
    page without rows.
    """
    api = replace(api, schemas=dict(api.schemas))
    taken = {name.lower() for name in api.schemas}
    for failure in api.failures:
        name = unused_name("OutOfService" if failure.out_of_service else "Failure", taken)
        api.schemas[name] = _schema(failure, name)
        api.operations = {
            key: replace(o, responses=[_admitting(api, o, r, failure, name) for r in o.responses])
            for key, o in api.operations.items()
        }
    api.operations = {key: _with_statuses(api, o) for key, o in api.operations.items()}
    return api


def _schema(failure: Failure, name: str) -> Schema:
    fields: dict[str, Field] = {}

    def add(path: str, schema: Schema, description: str, required: bool = False) -> None:
        first, *deeper = split_path(path) or [path]
        schema = Schema(kind="any") if deeper else schema
        field = Field(name=first, python_name=first, schema=schema, description=description)
        fields.setdefault(first, replace(field, required=required))

    for path, value in failure.when.items():
        kind = "boolean" if isinstance(value, bool) else "string"
        marker = Schema(kind=kind, wire=[type_of(value)], enum=[value])  # type: ignore[arg-type]
        add(path, marker, f"{code(value)} means that the request failed.", required=True)
    for path, value in failure.unless.items():
        add(path, Schema(kind="any"), f"Anything but {code(value)} means that the request failed.")
    if failure.detail:
        add(failure.detail, Schema(kind="any"), "More about the failure.")
    if failure.code:
        add(failure.code, Schema(kind="any"), "The failure's code.")
    add(failure.message, Schema(kind="string", wire=["string"]), "Why the request failed.")
    return Schema(
        kind="object", name=name, description=describe_failure(failure), fields=[*fields.values()]
    )


def _admitting(
    api: Api, operation: Operation, response: Response, failure: Failure, name: str
) -> Response:
    content = response.content
    if content is None or content.encoding != "json" or not response.status.startswith("2"):
        return response
    row = operation.row.name if operation.row else None
    for wrapper in (w for w in _objects(api, content.schema) if w.name not in (row, name)):
        lacking = [f for f in api.schemas[name].fields if not wrapper.field(f.name)]
        optional = [
            replace(f, required=False, schema=replace(f.schema, enum=None)) for f in lacking
        ]
        api.schemas[str(wrapper.name)] = replace(wrapper, fields=wrapper.fields + optional)
    encoder = Encoder(api, verbatim=True, fill=False)
    encoder.encode(
        failure.example or failure.when or dict.fromkeys(failure.unless, "?"), content.schema
    )
    if not encoder.faults:
        return response
    either = Schema(kind="union", variants=[content.schema, Schema(kind="ref", name=name)])
    return replace(response, content=replace(content, schema=either))


def _objects(api: Api, schema: Schema) -> Iterator[Schema]:
    return (api.resolve(s) for s in api.schemas_at(schema, ".") if s.kind == "ref")


def _with_statuses(api: Api, operation: Operation) -> Operation:
    declared = {response.status: response for response in operation.responses}
    fallback = declared.get("default") or Response(status="default")
    for status in sorted({error.status for error in api.codes if error.status >= 400}):
        lines = [f"- {code(e.code)}: {e.meaning}" for e in api.codes if e.status == status]
        description = "\n".join(["The request failed, with one of these codes:", "", *lines])
        declared.setdefault(
            str(status), replace(fallback, status=str(status), description=description)
        )
    return replace(operation, responses=list(declared.values()))

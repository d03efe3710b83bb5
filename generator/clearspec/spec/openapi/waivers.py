"""Checks the names that errata waive for the audit, as far as that needs no manual."""

from clearspec.runtime.model import Api, Operation
from clearspec.runtime.text import did_you_mean
from clearspec.spec.problems import Problems


def check_waivers(api: Api, problems: Problems) -> None:
    operations = [*api.operations.values(), *filter(None, [api.token_call])]
    errata = [*api.errata, *(erratum for operation in operations for erratum in operation.errata)]
    errata += [erratum for schema in api.schemas.values() for erratum in schema.errata]
    for erratum in (erratum for erratum in errata if erratum.only_in and not erratum.names):
        problems.error(erratum.at, "only-in has no names to apply to", "add names")
    fields = {field.name for schema in api.schemas.values() for field in schema.fields}
    members = fields | {p.name for operation in operations for p in operation.parameters}
    for erratum in api.errata:
        if erratum.only_in not in (None, "address") or members.intersection(erratum.names):
            message = "an erratum of the whole manual can only waive addresses"
            problems.error(erratum.at, message, "put the names on their operation")
    for operation in operations:
        for erratum in (erratum for erratum in operation.errata if erratum.only_in == "spec"):
            known = _names_in(api, operation)
            for name in erratum.names:
                member = name.partition("=")[0].rpartition(":")[2].rpartition(".")[2]
                if name not in known and member not in known:
                    hint = did_you_mean(name, known) or "take it out of names"
                    message = f"'{name}' is waived as only in the spec, but {operation.id} lacks it"
                    problems.error(erratum.at, message, hint)


def _names_in(api: Api, operation: Operation) -> set[str]:
    names = {operation.id, operation.path, *(p.name for p in operation.parameters)}
    contents = [
        operation.body and operation.body.content,
        *(r.content for r in operation.responses),
    ]
    queue, seen = [content.schema for content in contents if content], set()
    for schema in queue:
        schema = api.resolve(schema)
        if id(schema) not in seen:
            seen.add(id(schema))
            names.update(field.name for field in schema.fields)
            queue += [field.schema for field in schema.fields]
            queue += [*schema.variants, *filter(None, [schema.items])]
    return names

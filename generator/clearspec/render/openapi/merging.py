"""Operations that share a method and a path, as the one operation that OpenAPI allows there."""

from collections.abc import Iterable
from dataclasses import dataclass

from msgspec.structs import replace

from clearspec.render.openapi.names import unused_name
from clearspec.render.openapi.prose import code, codes, paragraphs, table
from clearspec.runtime.model import Api, Body, Content, Operation, Parameter, Response, Schema
from clearspec.runtime.wire.exactjson import as_text
from clearspec.spec.names import pascal, snake


@dataclass
class Route:
    operation: Operation
    """The spec's own operation, or one that stands for all the members."""
    members: list[Operation]
    selector: Parameter | None = None
    """The fixed parameter that tells the members apart."""


def routes(api: Api) -> list[Route]:
    groups: dict[tuple[str, str], list[Operation]] = {}
    operations = list(filter(None, [api.token_call, *api.operations.values()]))
    for operation in operations:
        groups.setdefault((operation.path, operation.method), []).append(operation)
    ids = {operation.id.lower() for operation in operations}
    names = {name.lower() for name in api.schemas}
    return [
        _merge(api, members, ids, names) if len(members) > 1 else Route(members[0], members)
        for members in groups.values()
    ]


def own_reply(operation: Operation) -> Schema | None:
    """The schema of a success, without the failures that may come in its place."""
    schema = operation.reply.schema if operation.reply else None
    # Only the unions that admit a failure have no place in the spec.
    while schema and schema.kind == "union" and schema.at is None and not schema.name:
        schema = schema.variants[0]
    return schema


def selected_by(operation: Operation, selector: Parameter | None) -> object:
    parameter = selector and operation.parameter(selector.key)
    return parameter.fixed if parameter else None


def _merge(api: Api, members: list[Operation], ids: set[str], names: set[str]) -> Route:
    first = members[0]
    # From the address alone, so that adding a member renames nothing in a generated client.
    stem = " ".join([part for part in first.path.split("/") if part and "{" not in part][-2:])
    name = unused_name(snake(f"{first.method} {stem}"), ids)
    hint = pascal(name)
    selector = _selector(members)
    parameters = _parameters(members)
    if selector:
        parameters[selector.key] = _choice(
            selector, members, unused_name(hint + pascal(selector.name), names)
        )
    how = f"that {code(selector.name)} selects" if selector else "that the parameters select"
    operation = Operation(
        id=name,
        python_name=name,
        method=first.method,
        path=first.path,
        summary=f"Any of the operations at {stem.replace(' ', '/') or '/'}",
        description=paragraphs(
            f"This address serves the operation {how}. Send only that operation's parameters, and "
            "read the reply as its schema, whose description tells the rest. `x-operations` holds "
            "this table for programs.",
            _table(members, selector),
        ),
        tags=[tag for tag in first.tags if all(tag in member.tags for member in members)],
        parameters=list(parameters.values()),
        body=_body(members, unused_name(f"{hint}Body", names)),
        responses=_responses(members, hint, names),
        deprecated=all(member.deprecated for member in members),
    )
    for choice in (choice for member in members for choice in member.security or [{}]):
        if choice not in operation.security and any(member.security for member in members):
            operation.security.append(choice)
    return Route(operation, members, selector)


def _selector(members: list[Operation]) -> Parameter | None:
    """Of the parameters that every member fixes, the one with the most values."""

    def values(parameter: Parameter) -> int:
        found = [selected_by(member, parameter) for member in members]
        return 0 if None in found else len(set(map(as_text, found)))

    best = max(members[0].parameters, key=values, default=None)
    return best if best and values(best) > 1 else None


def _choice(selector: Parameter, members: list[Operation], name: str) -> Parameter:
    summaries: dict[object, list[str]] = {}
    for member in members:
        summaries.setdefault(selected_by(member, selector), []).append(member.summary or member.id)
    schema = Schema(
        kind=selector.schema.kind,
        wire=selector.schema.wire,
        name=name,
        enum=list(summaries),
        meanings={as_text(value): "; or: ".join(texts) for value, texts in summaries.items()},
    )
    return replace(selector, schema=schema, description="Selects the operation.", example=None)


def _parameters(members: list[Operation]) -> dict[str, Parameter]:
    uses: dict[str, dict[str, Parameter]] = {}
    for member in members:
        for parameter in member.parameters:
            uses.setdefault(parameter.key, {})[member.id] = parameter
    return {key: _parameter(found, len(members)) for key, found in uses.items()}


def _parameter(uses: dict[str, Parameter], members: int) -> Parameter:
    every = list(uses.values())
    users: dict[str, list[str]] = {}
    for name, parameter in uses.items():
        users.setdefault(parameter.description, []).append(name)
    usual = max(users, key=lambda text: len(users[text]))
    others = [f"- In {codes(ids)}: {text}" for text, ids in users.items() if text and text != usual]
    return replace(
        every[0],
        schema=_any_of(parameter.schema for parameter in every),
        required=len(every) == members and all(parameter.required for parameter in every),
        deprecated=all(parameter.deprecated for parameter in every),
        description=paragraphs(usual, "\n".join(others)),
        example=next((p.example for p in every if p.example is not None), None),
        codes={},
        since=None,
        replaced_by=None,
        client_default=None,
    )


def _any_of(schemas: Iterable[Schema], name: str | None = None) -> Schema:
    distinct: dict[str, Schema] = {}
    for schema in schemas:
        is_open = schema.kind == "union" and not schema.name and not schema.nullable
        for variant in schema.variants if is_open and not schema.tag else [schema]:
            kept = distinct.setdefault(key := _shape(variant), variant)
            words = {n: getattr(variant, n) | getattr(kept, n) for n in ("meanings", "labels")}
            distinct[key] = replace(kept, **words)
    # Some generated clients take the first variant that they can read, so failures come last.
    variants = sorted(distinct.values(), key=lambda variant: variant.at is None)
    return variants[0] if len(variants) == 1 else Schema(kind="union", name=name, variants=variants)


def _shape(schema: Schema) -> str:
    """What a schema allows, apart from where and how it is described."""
    parts = [_shape(part) for part in filter(None, [schema.items, *schema.variants])]
    bare = replace(schema, description="", examples=[], meanings={}, labels={})
    return repr((replace(bare, at=None, key_at=None, items=None, variants=[]), parts))


def _content(contents: dict[str, Content], name: str) -> tuple[Content, list[Content]]:
    """One content for the members that use the first's media type, and the other types."""
    first = next(iter(contents.values()))
    alike = {key: each for key, each in contents.items() if each.media_type == first.media_type}
    examples = [
        replace(
            example, name=f"{key}_{example.name}", summary=f"{key}: {example.summary}".strip(": ")
        )
        for key, content in alike.items()
        for example in content.examples
    ]
    schema = _any_of((content.schema for content in alike.values()), name)
    others = {each.media_type: each for key, each in contents.items() if key not in alike}
    return replace(first, schema=schema, examples=examples), list(others.values())


def _body(members: list[Operation], name: str) -> Body | None:
    bodies = {member.id: member.body for member in members if member.body}
    if not bodies:
        return None
    content, others = _content({key: body.content for key, body in bodies.items()}, name)
    required = len(bodies) == len(members) and all(body.required for body in bodies.values())
    return Body(content=content, required=required, others=others)


def _responses(members: list[Operation], hint: str, names: set[str]) -> list[Response]:
    by_status: dict[str, dict[str, Response]] = {}
    for member in members:
        for response in member.responses:
            by_status.setdefault(response.status, {})[member.id] = response
    merged = []
    for status, responses in by_status.items():
        texts = {response.description for response in responses.values()}
        text = texts.pop() if len(texts) == 1 else "The reply of the selected operation."
        response = Response(status=status, description=text)
        if contents := {key: r.content for key, r in responses.items() if r.content}:
            name = unused_name(f"{hint}{'' if status == '200' else status.title()}Reply", names)
            response.content, response.others = _content(contents, name)
        merged.append(response)
    return merged


def _table(members: list[Operation], selector: Parameter | None) -> str:
    def line(member: Operation) -> list[str]:
        free = [p for p in member.parameters if not selector or p.key != selector.key]
        reply = own_reply(member)
        return [
            *([code(selected_by(member, selector))] if selector else []),
            code(member.id),
            codes(parameter.name for parameter in free if parameter.required),
            codes(parameter.name for parameter in free if not parameter.required),
            code(reply.name) if reply and reply.name else "",
            code(member.row.name) if member.row and member.row.name else "",
        ]

    heading = ["Operation", "Required", "Optional", "Reply", "Row"]
    return table([code(selector.name), *heading] if selector else heading, map(line, members))

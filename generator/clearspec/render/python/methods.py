"""Each operation as the method that the client template writes out."""

from dataclasses import dataclass, field

from clearspec.render.python.annotations import argument_type, either, result_type
from clearspec.render.python.prose import describe_member, describe_method
from clearspec.render.source import literal, wrap
from clearspec.runtime.model import Api, Member, NumberedPaging, Operation, Wait, split_path
from clearspec.spec.names import PARAMETER_RESERVED, Namespace, snake


@dataclass
class Method:
    name: str
    kind: str
    """``rows``, ``result`` or ``wait``: which of the runtime's calls it makes."""
    result: str
    doc: str = ""
    signature: list[str] = field(default_factory=list)
    call: list[str] = field(default_factory=list)


def methods_of(api: Api) -> list[Method]:
    methods = []
    for operation in api.operations.values():
        methods.append(_method(api, operation))
        if operation.wait:
            methods.append(_wait_method(api, operation, operation.wait))
    return methods


class _Arguments:
    def __init__(self, operation: Operation) -> None:
        self.signature: list[str] = []
        self.described: list[tuple[str, str]] = []
        self.names = Namespace(PARAMETER_RESERVED)
        paging = operation.paging
        managed = (paging.page, *paging.switch) if isinstance(paging, NumberedPaging) else ()
        wire_names = [parameter.name for parameter in operation.parameters]
        self.parameters = _dict(
            {
                p.key if wire_names.count(p.name) > 1 else p.name: self.add(p)
                for p in operation.parameters
                if p.fixed is None and p.name not in managed
            }
        )

    def add(self, member: Member) -> str:
        name = self.names.take(member.python_name)
        self.declare(name, argument_type(member.schema), member.needed, describe_member(member))
        return name

    def declare(self, name: str, annotation: str, needed: bool, description: str) -> None:
        if not needed:
            optional = annotation == "Any" or annotation.endswith(" | None")
            annotation = f"{annotation}{'' if optional else ' | None'} = None"
        self.signature.append(f"{name}: {annotation}")
        self.described.append((name, description))


def _dict(expressions: dict[str, str]) -> str:
    return "{" + ", ".join(f"{literal(key)}: {text}" for key, text in expressions.items()) + "}"


def _method(api: Api, operation: Operation) -> Method:
    arguments = _Arguments(operation)
    call = [literal(operation.id), arguments.parameters]
    if (body := operation.body) and body.arguments:
        fields = api.resolve(api.schemas_at(body.content.schema, body.arguments)[0]).fields
        given = [f for f in fields if f.fixed is None and not f.read_only]
        expression = _dict({member.name: arguments.add(member) for member in given})
        for name in reversed(split_path(body.arguments)):
            expression = _dict({name: expression})
        call.append(expression)
    elif body:
        annotation = argument_type(body.content.schema)
        arguments.declare("body", annotation, body.required, body.description)
        call.append("body")
    return Method(
        name=operation.python_name,
        kind="rows" if operation.row else "result",
        result=result_type(operation.row) if operation.row else _result(api, operation),
        doc=describe_method(api, operation, arguments.described),
        signature=arguments.signature,
        call=call,
    )


def _result(api: Api, operation: Operation) -> str:
    types = []
    for response in operation.successes:
        if response.content is None or response.status == "204" or operation.method == "HEAD":
            types.append("None")
        elif operation.result:
            found = api.schemas_at(response.content.schema, operation.result)
            types += [result_type(schema).removesuffix(" | None") for schema in found]
        else:
            annotation = result_type(response.content.schema)
            types += [
                annotation.removesuffix(" | None"),
                *["None"] * annotation.endswith(" | None"),
            ]
    unchanged = any(response.status == "304" for response in operation.responses)
    return either(*types, *["None"] * (unchanged or not types))


def _wait_method(api: Api, operation: Operation, wait: Wait) -> Method:
    assert operation.row
    arguments = _Arguments(operation)
    key = arguments.names.take(snake(wait.key))
    arguments.declare(key, "str | Sequence[str]", False, "")
    about = wait.description or f"Wait for {operation.id}."
    text = (
        f"{about}\n\n"
        f"Asks {operation.id} every `interval` seconds until the rows named by `{key}`, or else "
        "all rows, are ready, and returns them. After `time_limit` seconds it raises "
        "WaitTimedOutError."
    )
    timing = ["time_limit: float = 3600", f"interval: float = {wait.interval}"]
    return Method(
        name=wait.method,
        kind="wait",
        result=f"list[{result_type(operation.row)}]",
        doc=wrap(text, 8),
        signature=[*arguments.signature, *timing],
        call=[literal(operation.id), arguments.parameters, key, "time_limit", "interval"],
    )

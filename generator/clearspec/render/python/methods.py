"""Each operation as the method that the client template writes out."""

from dataclasses import dataclass, field

from clearspec.render.python.annotations import argument_parts, argument_type, either, result_type
from clearspec.render.python.prose import describe_member, describe_method
from clearspec.render.source import literal, wrap
from clearspec.runtime.model import Api, Body, Member, Operation, Wait, join_path, split_path
from clearspec.runtime.wire.media import offered, reply_types, with_media
from clearspec.runtime.wire.page_values import BODY, first_page, managed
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
    overloads: list[tuple[list[str], str]] = field(default_factory=list)
    """A signature and a result for each choice of ``accept``. ``result`` is the default one."""

    @property
    def returns(self) -> str:
        return "Any" if self.overloads else self.result


def methods_of(api: Api) -> list[Method]:
    methods = []
    for operation in api.operations.values():
        methods.append(_method(api, operation))
        if operation.wait:
            methods.append(_wait_method(api, operation, operation.wait))
    return methods


def has_keyword(operation: Operation, member: Member, key: str) -> bool:
    """Whether a method takes a parameter or a body's field, which the client does not fill in."""
    return member.fixed is None and key not in managed(operation)


class _Arguments:
    def __init__(self, operation: Operation) -> None:
        self.signature: list[str] = []
        self.described: list[tuple[str, str]] = []
        self.names = Namespace(PARAMETER_RESERVED)
        self._operation = operation
        wire_names = [parameter.name for parameter in operation.parameters]
        self.parameters = _dict(
            {
                p.key if wire_names.count(p.name) > 1 else p.name: self.add(p, p.key)
                for p in operation.parameters
                if has_keyword(operation, p, p.key)
            }
        )

    def add(self, member: Member, key: str) -> str:
        name = self.names.take(member.python_name)
        needed = member.needed and key not in first_page(self._operation)
        self.declare(name, argument_type(member.schema), needed, describe_member(member))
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
        call.append(_body_of_keywords(api, operation, body, arguments))
    elif body:
        call += _whole_body(operation, body, arguments)
    overloads = []
    if len(types := reply_types(operation)) > 1:
        name, shared = arguments.names.take("accept"), list(arguments.signature)
        about = f"The reply's media type, which decides its model. By default {types[0]}."
        arguments.declare(name, _media_annotation(types), False, about)
        call.append(f"accept={name}")
        overloads = [
            ([*shared, f"{name}: {annotation}"], result)
            for annotation, result in _results_by_type(api, operation, types)
        ]
    return Method(
        name=operation.python_name,
        kind="rows" if operation.row else "result",
        result=result_type(operation.row) if operation.row else _result(api, operation),
        doc=describe_method(api, operation, arguments.described),
        signature=arguments.signature,
        call=call,
        overloads=overloads,
    )


def _body_of_keywords(api: Api, operation: Operation, body: Body, arguments: _Arguments) -> str:
    path, given = str(body.arguments), {}
    for member in api.resolve(api.schemas_at(body.content.schema, path)[0]).fields:
        key = BODY + join_path([*split_path(path), member.name])
        if has_keyword(operation, member, key) and not member.read_only:
            given[member.name] = arguments.add(member, key)
    expression = _dict(given)
    for name in reversed(split_path(path)):
        expression = _dict({name: expression})
    return expression


def _whole_body(operation: Operation, body: Body, arguments: _Arguments) -> list[str]:
    contents = offered(body)[: 1 if operation.row else None]
    annotation = either(*(part for c in contents for part in argument_parts(c.schema)))
    is_filled_in = any(key.startswith(BODY) for key in managed(operation))
    arguments.declare("body", annotation, body.required and not is_filled_in, body.description)
    if len(contents) == 1:
        return ["body"]
    name, types = arguments.names.take("content_type"), [c.media_type for c in contents]
    about = f"The media type to send. By default that of the body's model, or else {types[0]}."
    arguments.declare(name, _media_annotation(types), False, about)
    return ["body", f"content_type={name}"]


def _media_annotation(types: list[str]) -> str:
    return "str" if any("*" in name for name in types) else f"Literal{literal(types)}"


def _results_by_type(api: Api, operation: Operation, types: list[str]) -> list[tuple[str, str]]:
    """Each annotation of ``accept`` with its result; none where all give the same."""
    groups: dict[str, list[str]] = {}
    for name in types:
        groups.setdefault(_result(api, with_media(operation, None, name)), []).append(name)
    if len(groups) == 1:
        return []
    found = [(f"Literal{literal(names)}", result) for result, names in groups.items()]
    found[0] = (f"{found[0][0]} | None = None", _result(api, operation))
    return found + [("str", "Any")] * any("*" in name for name in types)


def _result(api: Api, operation: Operation) -> str:
    types = []
    for response in operation.successes:
        if response in operation.redirects:
            continue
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
    types += ["str"] * bool(operation.redirects)  # Its Location.
    unchanged = any(response.status == "304" for response in operation.responses)
    return either(*types, *["None"] * (unchanged or not types))


def _wait_method(api: Api, operation: Operation, wait: Wait) -> Method:
    assert operation.row
    arguments = _Arguments(operation)
    key = arguments.names.take(snake(wait.key))
    arguments.declare(key, "str | Sequence[str]", False, "")
    about = wait.description or f"Wait for {operation.id}."
    ignored = f" but {', '.join(wait.ignore)}" * bool(wait.ignore)
    text = (
        f"{about}\n\n"
        f"Asks {operation.id} every `interval` seconds until the rows named by `{key}`, or else "
        f"all rows{ignored}, are ready, and returns them. It polls through outages. After "
        "`time_limit` seconds it raises WaitTimedOutError."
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

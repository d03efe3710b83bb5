"""The request that an operation's examples all send."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from clearspec.runtime.mock.access import FIXED_TOKEN
from clearspec.runtime.mock.filters import Condition, as_field_value, conditions_of, python_value
from clearspec.runtime.mock.pages import paging_names
from clearspec.runtime.mock.paths import flattened, pick_all, place, without
from clearspec.runtime.mock.samples import Sampler
from clearspec.runtime.mock.wrappers import find_wrapper
from clearspec.runtime.model import Api, Content, Operation, Parameter, Schema
from clearspec.runtime.wire.encoding import Encoder
from clearspec.runtime.wire.page_values import BODY, first_page
from clearspec.runtime.wire.records import Upload, pick
from clearspec.runtime.wire.requests import HEADER_TEXT
from clearspec.runtime.wire.styles import header_value, path_segment

FILE = Upload(b"", "example.bin")
"""Stands for a file of the reader's own."""


@dataclass
class ExampleRequest:
    """Values in their wire form."""

    parameters: list[tuple[Parameter, Any]] = field(default_factory=list)
    body: Any = None
    placeholders: list[str] = field(default_factory=list)
    """What the spec requires and gives no example of."""


def example_request(api: Api, operation: Operation) -> ExampleRequest:
    request, sampler = ExampleRequest(), Sampler(api, request=True, brief=True, file=FILE)
    # An example reads from the start, and the client turns the pages.
    unwanted = paging_names(operation) - {getattr(operation.paging, "size", None)}
    credentials, values = _credentials(api, operation), {}
    for parameter in operation.parameters:
        # Also what the client would fill in, since curl must send it.
        filled = parameter.required and parameter.client_default is not None
        needed = parameter.needed or filled or parameter.name in credentials
        if not needed and (parameter.deprecated or unwanted & {parameter.name, parameter.key}):
            continue
        shown = _shown(operation, parameter, needed)
        if parameter.name in credentials:
            shown = iter([FIXED_TOKEN, *shown])
        value = next((v for v in shown if _can_send(api, parameter, v)), None)
        if value is None and needed:
            value = sampler.value(parameter.schema)
            value = value if _fits_place(parameter, value) else "example"
            request.placeholders.append(parameter.name)
        if value is not None:
            values[parameter.key] = _as_sent(api, value, parameter.schema)
            unwanted.update(*(group for group in operation.exclusive if parameter.name in group))
    _aim_at_example_rows(api, operation, values)
    request.parameters = [(p, values[p.key]) for p in operation.parameters if p.key in values]
    if operation.body:
        content = operation.body.content
        body = _example_body(api, content)
        if body is None:
            body = sampler.value(content.schema)
            request.placeholders += ["body"] * (not credentials)
        for path in credentials:
            if not operation.parameter(path):
                body = place(api, body, content.schema, path, FIXED_TOKEN)
        body = _from_the_start(api, operation, content, body)
        request.body = _as_sent(api, body, content.schema)
    return request


def _credentials(api: Api, operation: Operation) -> list[str]:
    """Where a login takes them."""
    logins = (scheme.login for scheme in api.security.values() if operation is api.token_call)
    return [name for login in logins if login for name in login.credentials]


def _shown(operation: Operation, parameter: Parameter, needed: bool) -> Iterator[Any]:
    """What the spec gives for it, best first."""
    yield from (parameter.fixed, first_page(operation).get(parameter.key) if needed else None)
    yield from (parameter.example, parameter.client_default, *parameter.schema.examples * needed)
    if needed and (window := operation.window) and parameter.name in (window.start, window.end):
        # A made day could be before the other end's example, or too far from it.
        yield from (p.example for p in operation.parameters if p.name in (window.start, window.end))


def _example_body(api: Api, content: Content) -> Any:
    if content.encoding == "binary":
        return FILE
    examples = [] if content.encoding == "multipart" else content.examples
    return next((e.value for e in examples if _is_valid(api, e.value, content.schema)), None)


def _from_the_start(api: Api, operation: Operation, content: Content, body: Any) -> Any:
    """Without the place in a list that an example may name, unless one is required."""
    for path in sorted(paging_names(operation) - {getattr(operation.paging, "size", None)}):
        if not operation.parameter(path) and pick(body, path) is not None:
            if _is_valid(api, without(body, path), content.schema):
                body = without(body, path)
            elif (first := first_page(operation).get(BODY + path)) is not None:
                body = place(api, body, content.schema, path, first)
    return body


def _aim_at_example_rows(api: Api, operation: Operation, values: dict[str, Any]) -> None:
    """A manual may show the reply to another request than its own, which would find no rows."""
    if not conditions_of(api, operation, values):
        return
    # The client asks for pages and the other two do not, and each form has its own example.
    paged, whole = (find_wrapper(api, operation, form).rows for form in (True, False))
    for condition in _missed(conditions_of(api, operation, values), paged):
        parameter, schema = condition.parameter, condition.parameter.schema
        for shown in flattened(pick_all(paged[0], condition.field))[:1]:
            found = as_field_value(python_value(shown, condition.schema), schema)
            found = [found] if schema.kind == "array" else found
            if _can_send(api, parameter, value := _as_sent(api, found, schema)):
                values[parameter.key] = value
    for rows in (paged, whole):
        for condition in _missed(conditions_of(api, operation, values), rows):
            if not condition.parameter.required:
                del values[condition.parameter.key]


def _missed(conditions: list[Condition], rows: list[Any]) -> list[Condition]:
    """Those that keep the first row out, unless some row meets them all."""
    if not rows or any(all(each.holds(row) for each in conditions) for row in rows):
        return []
    ends = [each for each in conditions if each.match in ("from", "to")]
    # Both ends of a range move together, or it could grow past the server's limit.
    moved = [] if all(each.holds(rows[0]) for each in ends) else ends
    return [each for each in conditions if each in moved or not each.holds(rows[0])]


def _can_send(api: Api, parameter: Parameter, value: Any) -> bool:
    is_valid = value is not None and _is_valid(api, value, parameter.schema)
    return is_valid and _fits_place(parameter, value)


def _fits_place(parameter: Parameter, value: Any) -> bool:
    if parameter.place == "header":
        return bool(HEADER_TEXT.fullmatch(header_value(parameter, value)))
    return parameter.place != "path" or bool(path_segment(parameter, value).strip("."))


def _is_valid(api: Api, value: Any, schema: Schema) -> bool:
    encoder = Encoder(api)
    encoder.encode(value, schema)
    return not encoder.faults


def _as_sent(api: Api, value: Any, schema: Schema) -> Any:
    """What the client makes of a value, so that curl sends the same."""
    encoder = Encoder(api)
    sent = encoder.encode(value, schema)
    return value if encoder.faults else sent

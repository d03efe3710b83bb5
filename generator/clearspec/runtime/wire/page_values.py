"""Where paging's values travel: in a parameter, or at a path of the body."""

from typing import Any

from ..model import Api, NumberedPaging, OffsetPaging, Operation, Schema, split_path

BODY = "body:"
"""Starts the key of a value that goes into the body, as ``query:`` does a parameter's."""


def key_of(operation: Operation, name: str) -> str:
    parameter = operation.parameter(name)
    return parameter.key if parameter else BODY + name


def schema_of(api: Api, operation: Operation, name: str) -> Schema:
    if parameter := operation.parameter(name):
        return parameter.schema
    found = api.schemas_at(operation.body.content.schema, name) if operation.body else []
    return found[0] if found else Schema(kind="any")


def place_name(paging: NumberedPaging | OffsetPaging) -> str:
    return paging.page if isinstance(paging, NumberedPaging) else paging.offset


def managed(operation: Operation) -> dict[str, Any]:
    """By key, the values that are the client's alone in a pull, as its first request has them."""
    paging = operation.paging
    if not isinstance(paging, NumberedPaging | OffsetPaging):
        return {}
    opening = {**paging.switch, place_name(paging): paging.first}
    return {key_of(operation, name): value for name, value in opening.items()}


def first_page(operation: Operation) -> dict[str, Any]:
    """Those and the page size: what a request has where they are required and not given."""
    paging = operation.paging
    if isinstance(paging, NumberedPaging | OffsetPaging) and paging.size and paging.default_size:
        return managed(operation) | {key_of(operation, paging.size): paging.default_size}
    return managed(operation)


def put(body: Any, path: str, value: Any) -> None:
    """Set a value in a body's wire form, adding the objects on the way."""
    *outer, last = split_path(path)
    for name in outer:
        if not isinstance(body.get(name), dict):
            body[name] = {}
        body = body[name]
    body[last] = value

"""A request's body, read by its media type and held against the spec."""

from email.parser import BytesParser
from email.utils import collapse_rfc2231_value
from typing import Any

from ..model import Api, Content, Operation
from ..wire.exactjson import loads
from ..wire.media import offered
from .media_types import content_sent
from .messages import Received, RefusalError, split_fields
from .parameters import faults_of, read_form, typed


def read_body(api: Api, operation: Operation, request: Received) -> Any:
    body = operation.body
    if not body or not request.content and not body.required:
        return None
    if not request.content and body.content.encoding == "json":
        raise RefusalError(400, "a body is required")
    content = content_sent(body, request.headers.get("content-type", ""))
    if content is None:
        names = " or ".join(each.media_type for each in offered(body))
        raise RefusalError(415, f"the body must be {names}")
    if content.encoding == "binary":
        return request.content
    if content.encoding == "text":
        return request.content.decode("utf-8", "replace")
    value = _parse(api, content, request)
    if faults := faults_of(api, value, content.schema, "body"):
        raise RefusalError(400, "; ".join(map(str, faults[:10])))
    return value


def _parse(api: Api, content: Content, request: Received) -> Any:
    if content.encoding == "form":
        return read_form(api, content, split_fields(request.content.decode("utf-8", "replace")))
    if content.encoding == "multipart":
        return typed(api, _parts(request), content.schema)
    try:
        return loads(request.content)
    except ValueError as error:
        raise RefusalError(400, f"the body is not JSON: {error}") from None


def _parts(request: Received) -> dict[str, Any]:
    head = f"Content-Type: {request.headers['content-type']}\r\n\r\n".encode()
    message = BytesParser().parsebytes(head + request.content)
    boundary = message.get_boundary()
    if not boundary or f"--{boundary}--".encode() not in request.content:
        raise RefusalError(400, "the multipart body has no closing boundary")
    parts: dict[str, list[Any]] = {}
    for part in list(message.walk())[1:]:
        name = collapse_rfc2231_value(part.get_param("name", "", "content-disposition"))
        parts.setdefault(name, []).append(part.get_payload(decode=True))
    return {name: found[0] if len(found) == 1 else found for name, found in parts.items()}

"""The choice among the media types that an operation takes and gives."""

from fnmatch import fnmatchcase
from typing import Any, TypeVar

from msgspec.structs import replace

from ..errors import InvalidRequestError
from ..model import Body, Content, Operation, Response
from .records import Model

_Message = TypeVar("_Message", Body, Response)


def offered(message: Body | Response) -> list[Content]:
    """A message's media types, the default first."""
    return [message.content, *message.others] if message.content else []


def reply_types(operation: Operation) -> list[str]:
    """What ``accept`` can be. A spec describes the rows of a list in the default alone."""
    found = [content.media_type for reply in operation.successes for content in offered(reply)]
    return list(dict.fromkeys(found[:1] if operation.rows else found))


def with_media(
    operation: Operation, content_type: str | None, accept: str | None, body: Any = None
) -> Operation:
    """The operation as it is with these media types. A model as ``body`` implies its own."""
    contents = offered(operation.body) if operation.body else []
    if content_type is None and isinstance(body, Model):
        name = type(body).__name__
        own = (c for c in contents if any(part.name == name for part in c.schema.parts()))
        content_type = next((content.media_type for content in own), None)
    if content_type is not None:
        _check(operation, "takes", content_type, [content.media_type for content in contents])
        assert operation.body
        operation = replace(operation, body=_choose(operation.body, content_type))
    if accept is not None:
        _check(operation, "gives", accept, reply_types(operation))
        responses = [_choose(response, accept) for response in operation.responses]
        changed = replace(operation, responses=responses)
        # x-result is a path in the default's schema.
        is_default = operation.reply and _fits(accept, operation.reply.media_type)
        operation = changed if is_default else replace(changed, result=None)
    return operation


def _check(operation: Operation, verb: str, wanted: str, choices: list[str]) -> None:
    if not wanted.isascii() or not wanted.isprintable():
        raise InvalidRequestError(f"{operation.id}: a media type is one line of ASCII text")
    if not any(_fits(wanted, choice) for choice in choices):
        names = " or ".join(choices) or "no media type"
        raise InvalidRequestError(f"{operation.id} {verb} {names}, not {wanted}")


def _choose(message: _Message, wanted: str) -> _Message:
    fitting = [content for content in offered(message) if _fits(wanted, content.media_type)]
    if not fitting:
        return message
    chosen = min(fitting, key=lambda content: content.media_type.count("*"))
    others = [content for content in offered(message) if content is not chosen]
    if "*" in chosen.media_type:
        chosen = replace(chosen, media_type=wanted)
    result = replace(message, content=chosen, others=others)
    if isinstance(result, Body) and others and others[0] is message.content:
        result.arguments = None  # Likewise a path in the default's schema.
    return result


def _fits(wanted: str, declared: str) -> bool:
    return fnmatchcase(*(text.lower().replace(" ", "") for text in (wanted, declared)))

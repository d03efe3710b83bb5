"""The reply of an operation that is not a list: its example, or else one made from its schema."""

from typing import Any

from ..model import Api, Content, Operation, Response
from ..wire.exactjson import as_text, dumps
from ..wire.failures import declared_failure
from ..wire.requests import HEADER_TEXT
from .messages import JSON, Answer
from .paths import put
from .samples import Sampler

_STAND_INS = {"json": JSON, "text": "text/plain"}


def success_of(operation: Operation) -> tuple[int, Content | None]:
    responses = operation.successes or [r for r in operation.responses if r.status < "4"]
    chosen = next((r for r in responses if r.content), next(iter(responses), Response(status="")))
    status = int(chosen.status) if chosen.status.isdigit() else 200
    return status, None if status in (204, 205, 304) else chosen.content


def sound_examples(api: Api, content: Content) -> list[Any]:
    """A success can have an example of an error inside a 200, which is left out."""
    return [each.value for each in content.examples if not declared_failure(api, each.value)]


def reply_value(api: Api, content: Content) -> Any:
    examples = sound_examples(api, content)
    return examples[0] if examples else as_success(api, Sampler(api).value(content.schema))


def as_success(api: Api, value: Any) -> Any:
    """A made reply may hold, by chance, what marks a failure."""
    failure = declared_failure(api, value)
    for path, mark in failure.when.items() if failure else ():
        value = put(value, path, not mark if isinstance(mark, bool) else type(mark)(0))
    return value


def plain_answer(status: int, content: Content | None, value: Any) -> Answer:
    if content is None:
        return Answer(status, media_type=None)
    media_type = content.media_type
    if "*" in media_type or not HEADER_TEXT.fullmatch(media_type):
        media_type = _STAND_INS.get(content.encoding, "application/octet-stream")
    data = dumps(value) if content.encoding == "json" else as_text(value).encode()
    return Answer(status, data, media_type)

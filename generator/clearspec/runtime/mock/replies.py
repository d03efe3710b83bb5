"""A declared reply: its status, media type and headers, and its example or else a made value."""

from typing import Any

from ..model import REDIRECTS, Api, Content, CursorPaging, Operation, Response
from ..wire.exactjson import as_text, dumps
from ..wire.failures import declared_failure
from ..wire.media import offered
from ..wire.records import pick
from ..wire.requests import HEADER_TEXT
from .media_types import content_wanted
from .messages import HEADER_NAME, JSON, Answer, RefusalError
from .paths import flattened, place, put
from .samples import Sampler

_STAND_INS = {"json": JSON, "text": "text/plain"}
_BODILESS = ("204", "205", "304")
# These describe the very bytes that are sent, so no example will do for them.
_FRAMING = ("content-type", "content-length", "content-encoding", "transfer-encoding", "connection")


def choose_success(operation: Operation, accept: str = "") -> tuple[Response, Content | None]:
    responses = operation.successes or [r for r in operation.responses if r.status < "4"]
    choices = [(r, c) for r in responses if r.status not in _BODILESS for c in offered(r)]
    if not choices:
        return next(iter(responses), Response(status="200")), None
    wanted = content_wanted((content for _, content in choices), accept)
    for response, content in choices:
        if content is wanted:
            return response, content
    if empty := [response for response in responses if not response.content]:
        return empty[0], None
    names = dict.fromkeys(content.media_type for _, content in choices)
    raise RefusalError(406, f"the reply comes only as {' or '.join(names)}")


def status_of(response: Response) -> int:
    if response.status.isdigit():
        return int(response.status)
    return 302 if response.status in REDIRECTS else 200


def success_of(operation: Operation) -> tuple[int, Content | None]:
    response, content = choose_success(operation)
    return status_of(response), content


def reply_headers(
    api: Api, operation: Operation, response: Response, origin: str
) -> dict[str, str]:
    """Those that are required or have an example. A made Location leads to the mock's index."""
    paging = operation.paging
    # The pages set these themselves: an example would announce a page that is not there.
    turning = ["link"] if paging else []
    if isinstance(paging, CursorPaging) and paging.next_header:
        turning.append(paging.next_header.lower())
    headers = {"Location": f"{origin}/"} if response.status in REDIRECTS else {}
    for header in response.headers:
        name, schema = header.name.lower(), header.schema
        if name in _FRAMING or not (header.required or schema.examples):
            continue
        if name in turning:
            headers |= {header.name: ""} if header.required else {}
        elif name == "location" and not schema.examples:
            headers["Location"] = f"{origin}/"
        else:
            value = schema.examples[0] if schema.examples else Sampler(api).value(schema)
            items = list(value.items()) if isinstance(value, dict) else [[value]]
            text = ",".join(as_text(part) for item in items for part in flattened(list(item)))
            if HEADER_TEXT.fullmatch(text) and HEADER_NAME.fullmatch(name):
                headers["Location" if name == "location" else header.name] = text
    return headers


def sound_examples(api: Api, content: Content) -> list[Any]:
    """A success can have an example of an error inside a 200, which is left out."""
    return [each.value for each in content.examples if not declared_failure(api, each.value)]


def reply_value(api: Api, content: Content) -> Any:
    examples = sound_examples(api, content)
    return examples[0] if examples else made_reply(api, content)


def made_reply(api: Api, content: Content, number: int = 0) -> Any:
    return as_success(api, content, Sampler(api).value(content.schema, number))


def as_success(api: Api, content: Content, value: Any) -> Any:
    """A made reply lacks what marks a success, and may hold by chance what marks a failure."""
    if not isinstance(value, dict):
        return value
    failure = declared_failure(api, value)
    for path, mark in failure.when.items() if failure else ():
        value = put(value, path, not mark if isinstance(mark, bool) else type(mark)(0))
    for path, mark in (pair for each in api.failures for pair in each.unless.items()):
        if pick(value, path) != mark:
            value = place(api, value, content.schema, path, mark)
    return value


def plain_answer(status: int, content: Content | None, value: Any) -> Answer:
    if content is None:
        return Answer(status, media_type=None)
    media_type = content.media_type
    if "*" in media_type or not HEADER_TEXT.fullmatch(media_type):
        media_type = _STAND_INS.get(content.encoding, "application/octet-stream")
    data = dumps(value) if content.encoding == "json" else as_text(value).encode()
    return Answer(status, data, media_type)

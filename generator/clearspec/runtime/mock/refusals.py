"""A refusal in the words and the envelope that the API's own server would use."""

from typing import Any

from ..model import Api, Content, Failure, Operation
from ..wire.encoding import Encoder
from ..wire.exactjson import as_text, dumps
from ..wire.records import pick
from .messages import Answer, RefusalError
from .parameters import faults_of
from .paths import put, without
from .replies import plain_answer
from .samples import Sampler

# Where a declared error body commonly has room for the reason.
_MESSAGES = (".", "message", "detail", "description", "error.message", "error.detail")


def refuse(refusal: RefusalError, api: Api | None, operation: Operation | None) -> Answer:
    """Without an operation, and with a code, it is a token request that is refused."""
    status, code, message = refusal.status, refusal.code, refusal.reason
    for known in api.codes if api else ():
        if known.code == refusal.code or refusal.when and known.when == refusal.when:
            status, code, message = known.status, known.code, known.message or known.meaning
    if operation and status == 400 and not operation.response(400) and operation.response(422):
        status = 422
    failure = next((f for f in api.failures if not f.out_of_service), None) if api else None
    if failure:
        value = _envelope(failure, status, code, message)
    elif code and not operation:
        value = {"error": code, "error_description": message}
    else:
        value = {"code": code or f"HTTP{status}", "message": message}
    answer = Answer(status, dumps(value))
    declared = operation.response(status) if operation else None
    if api and declared and (content := declared.content):
        in_envelope = failure and (declared.status == "default" or _names_all(api, content, value))
        if not in_envelope:
            answer = plain_answer(status, content, _declared_body(api, content, message))
    answer.headers = refusal.headers
    return answer


def failure_reply(failure: Failure, status: int = 500) -> Any:
    """Its example, or else the least that marks it."""
    value = failure.example or put({}, failure.message, "The request failed (a fault of the mock).")
    for path, mark in failure.when.items():
        value = put(value, path, mark)
    for path, mark in failure.unless.items():
        if pick(value, path) in (None, mark):
            value = put(value, path, _other_than(mark, status))
    return value


def _other_than(mark: Any, status: int) -> Any:
    if isinstance(mark, bool):
        return not mark
    other = type(mark)(status) if as_text(mark).isdigit() else "ERROR"
    return None if other == mark else other


def _envelope(failure: Failure, status: int, code: str | None, message: str) -> Any:
    value = put(failure_reply(failure, status), failure.message, message)
    if failure.detail:
        value = without(value, failure.detail)  # The example's is about another mistake.
    if failure.code and (code or failure.code not in failure.unless):
        value = put(value, failure.code, code or f"HTTP{status}")
    return value


def _names_all(api: Api, content: Content, value: Any) -> bool:
    """Whether a declared body is the envelope, and not another shape that it happens to pass."""
    encoder = Encoder(api, verbatim=True, reply=True)
    encoder.encode(value, content.schema)
    is_open = api.resolve(content.schema).kind in ("any", "map")
    return not encoder.faults and not (is_open and content.examples)


def _declared_body(api: Api, content: Content, message: str) -> Any:
    value = content.examples[0].value if content.examples else Sampler(api).value(content.schema)
    for path in _MESSAGES:
        told = put(value, path, message)
        if isinstance(pick(value, path), str) and not faults_of(api, told, content.schema):
            value = told
    return value

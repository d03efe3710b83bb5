"""A refusal in the words and the envelope that the API's own server would use."""

from typing import Any

from ..model import Api, Failure, Operation
from ..wire.exactjson import dumps
from ..wire.records import pick
from .messages import Answer, RefusalError
from .parameters import faults_of
from .paths import put
from .replies import plain_answer, reply_value


def refuse(refusal: RefusalError, api: Api | None, operation: Operation | None) -> Answer:
    """Without an operation, and with a code, it is a token request that is refused."""
    status, code, message = refusal.status, refusal.code, refusal.reason
    for known in api.codes if api else ():
        if known.code == refusal.code or refusal.when and known.when == refusal.when:
            status, code, message = known.status, known.code, known.message or known.meaning
    if operation and status == 400 and not operation.response(400) and operation.response(422):
        status = 422
    failure = next((f for f in api.failures if not f.out_of_service), None) if api else None
    declared = operation.response(status) if operation else None
    if failure:
        value = put(failure_reply(failure), failure.message, message)
        if failure.code:
            value = put(value, failure.code, code or f"HTTP{status}")
    elif api and declared and declared.content:
        value = reply_value(api, declared.content)
        for path in ("message", "detail", "description", "error.message", "error.detail"):
            told = put(value, path, message)
            if pick(value, path) is not None and not faults_of(api, told, declared.content.schema):
                value = told
        answer = plain_answer(status, declared.content, value)
        answer.headers = refusal.headers
        return answer
    elif code and not operation:
        value = {"error": code, "error_description": message}
    else:
        value = {"code": code or f"HTTP{status}", "message": message}
    return Answer(status, dumps(value), headers=refusal.headers)


def failure_reply(failure: Failure) -> Any:
    value = failure.example or put({}, failure.message, "The service is not available.")
    for path, wanted in failure.when.items():
        value = put(value, path, wanted)
    return value

"""Replies that are errors, by their status or by what they say."""

import re
from decimal import Decimal
from typing import Any

from .. import errors
from ..model import Api, ErrorCode, Failure, Operation
from ..text import printable
from .exactjson import as_text
from .raw_reply import RawReply
from .records import Model, pick, pick_first

REDIRECT_STATUSES = (301, 302, 303, 307, 308)

_BY_STATUS: dict[int, type[errors.ApiError]] = {
    400: errors.BadRequestError,
    401: errors.AuthenticationError,
    403: errors.PermissionDeniedError,
    404: errors.NotFoundError,
    422: errors.BadRequestError,
    429: errors.RateLimitError,
}
# Where servers commonly put these, for a reply that no failure of the spec describes.
_MESSAGES = ["message", "error_description", "detail", "description", "error.message", "title"]
_CODES = ["code", "error.code", "error"]
_LONGEST = 500


def is_declared_redirect(operation: Operation, raw: RawReply) -> bool:
    """Whether a redirect is the operation's result, and no error."""
    if raw.status not in REDIRECT_STATUSES or "location" not in raw.headers or operation.rows:
        return False
    if operation.writes and raw.status not in (302, 303) and not only_redirects(operation):
        return False  # These say that the write belongs elsewhere, not that it was done.
    return any(response.status in (str(raw.status), "3XX") for response in operation.redirects)


def only_redirects(operation: Operation) -> bool:
    return operation.successes == operation.redirects


def declared_failure(api: Api, value: Any) -> Failure | None:
    """A failure that the reply matches goes before one that it merely does not rule out."""
    for failure in api.failures:
        if failure.when and not _differing(failure.when, value):
            return failure
    if isinstance(value, dict | Model):
        return next((each for each in api.failures if _differing(each.unless, value)), None)
    return None


def states_failure(api: Api, value: Any) -> bool:
    """Whether a reply says that it failed, and does not just lack the marks of success."""
    return any(
        (
            not _differing(failure.when, value)
            if failure.when
            else any(found is not None for found in _differing(failure.unless, value).values())
        )
        for failure in api.failures
    )


def _differing(marks: dict[str, Any], value: Any) -> dict[str, Any]:
    """What stands at each path that does not hold its mark."""
    found = {path: pick(value, path) for path in marks}
    return {path: each for path, each in found.items() if not _holds(each, marks[path])}


def _holds(found: Any, wanted: Any) -> bool:
    if isinstance(found, str | int | Decimal):
        # "true" counts as true: a failure that changes its spelling must not read as a success.
        return as_text(found).lower() == as_text(wanted).lower()
    return bool(found == wanted)


def api_error(api: Api, what: str, raw: RawReply) -> errors.ApiError:
    """The typed error for a reply, with the server's own code and message."""
    value = json_or_none(raw)
    failure = declared_failure(api, value)
    code = pick_first(value, [failure.code] if failure and failure.code else _CODES)
    code = str(code)[:_LONGEST] if isinstance(code, str | int) else None
    message = server_message(api, value) or excerpt(raw)
    known = _known_code(api, code)
    status = raw.status
    if status < 300:
        status = known.status if known else _status_inside(failure, value) or status
    kind = _BY_STATUS.get(status, errors.ServerError if status >= 500 else errors.ApiError)
    if failure and failure.out_of_service and states_failure(api, value):
        kind = errors.OutOfServiceError
    parts = [f"HTTP {raw.status}", code, message[:_LONGEST]]
    text = f"{what}: {': '.join(filter(None, parts))}" + (f" ({known.meaning})" if known else "")
    error = kind(printable(text), raw, code, message)
    error.passing = bool(known and known.passing)
    return error


def server_message(api: Api, value: Any) -> str | None:
    failure = declared_failure(api, value)
    message = pick_first(value, [failure.message, *_MESSAGES] if failure else _MESSAGES)
    detail = pick(value, failure.detail) if failure and failure.detail else None
    texts = [as_text(each) for each in (message, detail) if each is not None]
    return ": ".join(dict.fromkeys(filter(None, texts))) or None


def _known_code(api: Api, code: str | None) -> ErrorCode | None:
    """A server may put more before a code, such as the number of the service that gave it."""
    fitting = (known for known in api.codes if code and code.endswith(known.code))
    return max(fitting, key=lambda known: len(known.code), default=None)


def _status_inside(failure: Failure | None, value: Any) -> int | None:
    """A field that must hold 200 is taken to hold an HTTP status."""
    for path, wanted in failure.unless.items() if failure else ():
        if str(wanted) == "200" and re.fullmatch("[45][0-9]{2}", found := str(pick(value, path))):
            return int(found)
    return None


def json_or_none(raw: RawReply) -> Any:
    try:
        return raw.json()
    except ValueError:
        return None


def excerpt(raw: RawReply) -> str:
    """The start of a body as one line, without any markup."""
    text = bytes(raw.content[:4000]).decode("utf-8", "replace")
    return " ".join(re.sub(r"<[^<>]*>", " ", text).split())[:_LONGEST]

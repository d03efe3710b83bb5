"""Replies that are errors, by their status or by what they say."""

import re
from typing import Any

from .. import errors
from ..model import Api, Failure
from ..text import printable
from .exactjson import as_text
from .raw_reply import RawReply
from .records import pick, pick_first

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


def declared_failure(api: Api, value: Any) -> Failure | None:
    for failure in api.failures:
        if all(_holds(pick(value, path), wanted) for path, wanted in failure.when.items()):
            return failure
    return None


def _holds(found: Any, wanted: Any) -> bool:
    # "true" counts as true: a failure that changes its spelling must not read as a success.
    return isinstance(found, str | int) and as_text(found).lower() == as_text(wanted).lower()


def api_error(api: Api, what: str, raw: RawReply) -> errors.ApiError:
    """The typed error for a reply, with the server's own code and message."""
    try:
        value = raw.json()
    except ValueError:
        value = None
    failure = declared_failure(api, value)
    code = pick_first(value, [failure.code] if failure and failure.code else _CODES)
    code = str(code)[:_LONGEST] if isinstance(code, str | int) else None
    message = pick_first(value, [failure.message, *_MESSAGES] if failure else _MESSAGES)
    message = excerpt(raw) if message is None else as_text(message)
    known = next((c for c in api.codes if code and code.endswith(c.code)), None)
    status = known.status if known and raw.status < 300 else raw.status
    kind = _BY_STATUS.get(status, errors.ServerError if status >= 500 else errors.ApiError)
    if failure and failure.out_of_service:
        kind = errors.OutOfServiceError
    parts = [f"HTTP {raw.status}", code, message[:_LONGEST]]
    text = f"{what}: {': '.join(filter(None, parts))}" + (f" ({known.meaning})" if known else "")
    return kind(printable(text), raw, code, message)


def excerpt(raw: RawReply) -> str:
    """The start of a body as one line, without any markup."""
    text = bytes(raw.content[:4000]).decode("utf-8", "replace")
    return " ".join(re.sub(r"<[^<>]*>", " ", text).split())[:_LONGEST]

"""Every error and warning that a generated package raises."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .wire.raw_reply import RawReply


class ClearingError(Exception):
    """The base of all errors here."""

    exhausted = False
    """It has had its retries already, as when the token server stays down."""


class UsageError(ClearingError, ValueError):
    """The caller asked for something that cannot be done. Nothing was sent."""


class ConfigurationError(UsageError):
    """The environment, the credentials, a certificate or an extra is missing or wrong."""


class InvalidRequestError(UsageError):
    """The arguments break the spec."""


class TransportError(ClearingError):
    """No whole reply came back."""


class TimedOutError(TransportError, TimeoutError):
    """The server did not answer in time."""


class CertificateError(TransportError):
    """The server's certificate could not be verified."""


class ReplyError(ClearingError):
    """A reply came but cannot be handed over."""

    def __init__(self, text: str, raw: RawReply | None = None) -> None:
        super().__init__(text)
        self.raw = raw


class UnreadableReplyError(ReplyError):
    """The reply is cut, or is not what the operation returns, such as an HTML error page."""


class ReplyTooLargeError(ReplyError):
    """The reply is past the client's ``max_reply_bytes``."""


class IncompleteResultError(ReplyError):
    """The pages do not add up to a whole result. Discard the rows read so far."""


class DriftError(ReplyError):
    """The reply differs from the spec, and the client is strict."""


class ApiError(ReplyError):
    """The server reported an error, by its status or inside the reply."""

    passing = False
    """The spec says that its code goes away by itself."""

    def __init__(
        self,
        text: str,
        raw: RawReply | None = None,
        code: str | None = None,
        message: str = "",
    ) -> None:
        super().__init__(text, raw)
        self.status = raw.status if raw else None
        self.code = code
        self.message = message


class BadRequestError(ApiError):
    """Status 400 or 422."""


class AuthenticationError(ApiError):
    """Status 401, or a login was refused."""


class PermissionDeniedError(ApiError):
    """Status 403."""


class NotFoundError(ApiError):
    """Status 404."""


class RateLimitError(ApiError):
    """Status 429."""


class ServerError(ApiError):
    """Status 500 and above."""


class OutOfServiceError(ApiError):
    """The service says that it is closed."""


class OutcomeUnknownError(ApiError):
    """A write may have been carried out. Look it up before you send it again."""


class WaitTimedOutError(ClearingError, TimeoutError):
    """What was waited for did not happen within the time limit."""


class ExportError(ClearingError):
    """The rows cannot be written exactly, or at all. No file was changed."""


class DriftWarning(UserWarning):
    """A reply differs from the spec. No value was lost."""


class ExportWarning(UserWarning):
    """An export holds something in another form than its column's, such as a number as text."""

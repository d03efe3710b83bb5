"""When a failed read is tried again, and how long to wait first."""

import random
import time
from collections.abc import Callable
from contextvars import ContextVar
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import TypeVar

from .. import errors
from ..auth.secrets import Secrets
from ..wire.flows import Flow, NotConnectedError, Sleep, log
from ..wire.raw_reply import RawReply
from .settings import Settings

T = TypeVar("T")

RETRIES = 8
LONGEST_BACKOFF = 5
LONGEST_RETRY_AFTER = 300
PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
# A server that has never answered is more likely a wrong address than a passing fault.
COLD_RETRIES = 2

impatient: ContextVar[bool] = ContextVar("impatient", default=False)
"""Set by a caller that meets a time-out by asking for less, and so wants no retry of it."""

_jitter = random.SystemRandom()


class Retrier:
    def __init__(self, settings: Settings, secrets: Secrets) -> None:
        self._secrets = secrets
        self._settings = settings
        self.has_answered = False

    def run(
        self, attempt: Callable[[], Flow[T]], *, write: bool = False, deadline: float | None = None
    ) -> Flow[T]:
        """A write is only tried again when no connection was made."""
        failures = 0
        while True:
            try:
                return (yield from attempt())
            except errors.ClearingError as error:
                wait = self._wait(error, failures, write)
                if wait is None or deadline is not None and time.monotonic() + wait > deadline:
                    raise
                log.info(
                    "retry %d in %.1f s: %s", failures + 1, wait, self._secrets.mask(str(error))
                )
            failures += 1
            yield Sleep(wait)

    def _wait(self, error: errors.ClearingError, failures: int, write: bool) -> float | None:
        if failures >= self._most(error) or error.exhausted or not may_pass(error):
            return None
        if write and not isinstance(error, NotConnectedError):
            return None
        ceiling: float = min(self._settings.backoff * 2 ** min(failures, 30), LONGEST_BACKOFF)
        asked = retry_after(error.raw) if isinstance(error, errors.ReplyError) else 0
        if asked > LONGEST_RETRY_AFTER:
            return None
        return asked + _jitter.uniform(ceiling / 2, ceiling)

    def _most(self, error: errors.ClearingError) -> int:
        is_slow = isinstance(error, errors.TimedOutError) or getattr(error, "status", None) == 504
        if is_slow and impatient.get():
            return 0
        if self._settings.retries is not None:
            return self._settings.retries
        silent = isinstance(error, NotConnectedError | errors.TimedOutError)
        return COLD_RETRIES if silent and not self.has_answered else RETRIES


def may_pass(error: errors.ClearingError) -> bool:
    """Whether the same request may soon succeed."""
    if isinstance(error, errors.CertificateError | errors.OutOfServiceError):
        return False
    if isinstance(error, errors.ApiError):
        too_fast = isinstance(error, errors.RateLimitError)
        return error.passing or too_fast or error.status in PASSING_STATUSES
    return isinstance(error, errors.TransportError | errors.UnreadableReplyError)


def retry_after(raw: RawReply | None) -> float:
    """The seconds that a reply asks for, as a number or as a date."""
    text = raw.headers.get("retry-after", "").strip() if raw else ""
    if text.isascii() and text.replace(".", "", 1).isdigit():
        return float(text)
    until = _http_date(text)
    if not raw or not until:
        return 0
    # By the server's own clock where it gives one, since ours may be off.
    now = _http_date(raw.headers.get("date", "")) or datetime.now(UTC)
    return max((until - now).total_seconds(), 0)


def _http_date(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)

"""When a failed read is tried again, and how long to wait first."""

import logging
import random
import time
from collections.abc import Callable
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import TypeVar

from .. import errors
from ..auth.secrets import Secrets
from ..wire.flows import Flow, NotConnectedError, Sleep
from ..wire.raw_reply import RawReply
from .settings import Settings

T = TypeVar("T")

LONGEST_BACKOFF = 5
LONGEST_RETRY_AFTER = 300
PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
# A server that has never answered is more likely a wrong address than a passing fault.
COLD_RETRIES = 2

log = logging.getLogger(__name__.partition(".")[0])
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
        if failures >= self._settings.retries or not _may_pass(error):
            return None
        if write and not isinstance(error, NotConnectedError):
            return None
        silent = isinstance(error, NotConnectedError | errors.TimedOutError)
        if silent and not self.has_answered and failures >= COLD_RETRIES:
            return None
        ceiling: float = min(self._settings.backoff * 2 ** min(failures, 30), LONGEST_BACKOFF)
        asked = retry_after(error.raw) if isinstance(error, errors.ReplyError) else 0
        if asked > LONGEST_RETRY_AFTER:
            return None
        return asked + _jitter.uniform(ceiling / 2, ceiling)


def _may_pass(error: errors.ClearingError) -> bool:
    if isinstance(error, errors.CertificateError | errors.OutOfServiceError) or error.exhausted:
        return False
    if isinstance(error, errors.ApiError):
        return error.status in PASSING_STATUSES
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

"""What to do when a pull fails: ask for fewer days, go on to the next, or stop asking."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from .. import errors
from ..wire.flows import NotConnectedError

_MOST_REFUSED_LOGINS = 3
"""More could lock the account."""
_MOST_IN_A_ROW = 12


def is_too_much(error: errors.ClearingError) -> bool:
    """Whether the window was more than the server, or the client, can take at once."""
    too_slow = isinstance(error, errors.TimedOutError) or _status(error) in (408, 413, 504)
    return too_slow or isinstance(error, errors.ReplyTooLargeError)


def may_be_one_day(error: errors.ClearingError) -> bool:
    """Whether some of the days might load without the others."""
    if _is_general(error) or _status(error) in (403, 429):
        return False
    return isinstance(error, errors.TransportError | errors.ReplyError)


def _is_general(error: errors.ClearingError) -> bool:
    """It would meet any request."""
    kinds = (errors.AuthenticationError, errors.CertificateError, errors.OutOfServiceError)
    return isinstance(error, (NotConnectedError, *kinds)) or error.exhausted


def _status(error: errors.ClearingError) -> int | None:
    return error.status if isinstance(error, errors.ApiError) else None


class Patience:
    """Runs out when a service is plainly down, so that years of days do not each wait for it.

    A table has its own, within the run's.
    """

    def __init__(self, of_run: "Patience | None" = None) -> None:
        self._of_run = of_run
        self._lock = threading.Lock()
        self._failures = self._unstored = 0
        self._reason: str | None = None

    @property
    def reason_to_stop(self) -> str | None:
        return self._reason or (self._of_run.reason_to_stop if self._of_run else None)

    def stop(self, reason: str) -> None:
        self._reason = self._reason or reason

    def succeeded(self) -> None:
        self._failures = 0
        if self._of_run:
            self._of_run.succeeded()

    @contextmanager
    def storing(self) -> Iterator[None]:
        """With the disk full or the database gone, more days are not worth asking for."""
        try:
            yield
            self._unstored = 0
        except errors.ExportError:
            self._unstored += 1
            if self._unstored >= _MOST_IN_A_ROW:
                self.stop(f"not asked for, after {self._unstored} days that could not be stored")
            raise

    def failed(self, error: errors.ClearingError) -> None:
        if self._of_run and _is_general(error):
            return self._of_run.failed(error)
        down = isinstance(error, errors.TransportError) or _status(error) in (429, 502, 503, 504)
        if down or _is_general(error):
            refused = isinstance(error, errors.AuthenticationError)
            with self._lock:
                self._failures += 1
                if self._failures >= (_MOST_REFUSED_LOGINS if refused else _MOST_IN_A_ROW):
                    self.stop(f"not asked for, after {self._failures} failures in a row")

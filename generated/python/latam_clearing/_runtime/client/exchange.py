"""One request from start to reply: credentials, redirects, retries, and writes sent once."""

import logging
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar
from urllib.parse import urljoin

from .. import errors
from ..auth.credentials import Authenticator, Credentials
from ..auth.secrets import Secrets
from ..model import Api, Operation
from ..wire import failures
from ..wire.addresses import origin
from ..wire.flows import Flow, NotConnectedError, Send, log
from ..wire.raw_reply import RawReply
from ..wire.replies import Reply, ReplyReader
from ..wire.requests import Request
from .pacing import Pacer, Turn
from .retrying import Retrier
from .settings import Settings

T = TypeVar("T")

_MOST_REDIRECTS = 5


@dataclass(frozen=True, repr=False)
class Sent:
    """What came of sending a request once, not yet read."""

    credentials: Credentials
    outcome: RawReply | errors.ClearingError


class Exchange:
    def __init__(self, api: Api, classes: Mapping[str, Any], settings: Settings) -> None:
        self.api = api
        self.settings = settings
        self.reader = ReplyReader(api, classes)
        self.secrets = Secrets()
        self.may_have_written = False
        """The latest write has left and was not refused. It tells a command how to end."""
        self._retrier = Retrier(settings, self.secrets)
        self._pacer = Pacer(api, settings.paced)
        self._auth = Authenticator(api, settings, self, self.secrets)

    def fetch(
        self,
        operation: Operation,
        request: Request,
        *,
        split: bool = False,
        deadline: float | None = None,
        sent: Sent | None = None,
    ) -> Flow[Reply]:
        """``deadline`` is a moment on ``time.monotonic`` past which nothing is waited for.

        ``sent`` is the first attempt, where ``send`` has made it ahead of time.
        """
        early = [sent] if sent else []
        with self.secrets.masking():
            return (
                yield from self._retrier.run(
                    lambda: self._attempt(operation, request, split, deadline, early),
                    write=operation.writes,
                    deadline=deadline,
                )
            )

    def send(
        self, operation: Operation, request: Request, deadline: float | None = None
    ) -> Flow[Sent]:
        with self.secrets.masking():
            credentials = yield from self._auth.credentials(operation, deadline)
            turn = yield from self._pacer.turn(operation)
            if turn.waited:  # The token may have run out meanwhile.
                credentials = yield from self._auth.credentials(operation, deadline)
        step = credentials.attach(request, self.settings)
        try:
            return Sent(credentials, (yield from self._follow(operation, step, turn, deadline)))
        except errors.ClearingError as error:
            return Sent(credentials, error)

    def retry(self, attempt: Callable[[], Flow[T]], deadline: float | None) -> Flow[T]:
        return self._retrier.run(attempt, deadline=deadline)

    def log_in(self, step: Send) -> Flow[RawReply]:
        # OAuth's token server is no part of the API, so the API's limit does not count it.
        own = any(scheme.login for scheme in self.api.security.values())
        turn = yield from self._pacer.turn(self.api.token_call, whole_api=own)
        return (yield from self._send("login", step, turn, step.url.partition("?")[0]))

    def _attempt(
        self,
        operation: Operation,
        request: Request,
        split: bool,
        deadline: float | None,
        early: list[Sent],
    ) -> Flow[Reply]:
        renewed = False
        while True:
            sent = early.pop() if early else (yield from self.send(operation, request, deadline))
            try:
                if isinstance(sent.outcome, errors.ClearingError):
                    raise sent.outcome
                reply = self.reader.read(operation, sent.outcome, split=split)
                sent.credentials.worked()
                return reply
            except errors.ClearingError as error:
                if operation.writes:
                    self.may_have_written = not _was_refused(self.api, error)
                    if self.may_have_written:
                        unknown = _outcome_unknown(operation, error)
                        break
                if not (yield from self._auth.recover(sent.credentials, error, renewed=renewed)):
                    raise
                if operation.writes:  # Not even a refused write is sent again.
                    error.args = (f"{error}. It was not carried out; the next call logs in anew",)
                    raise
                renewed = True
        raise unknown

    def _follow(
        self, operation: Operation, step: Send, turn: Turn, deadline: float | None
    ) -> Flow[RawReply]:
        if deadline is not None:
            step = replace(step, timeout=min(step.timeout, max(deadline - time.monotonic(), 1)))
        self.may_have_written |= operation.writes
        raw = yield from self._send(operation.id, step, turn, step.url)
        for _ in range(_MOST_REDIRECTS):
            if not (onward := _redirected(operation, step, raw)):
                break
            step, turn = onward, (yield from self._pacer.turn(operation))
            raw = yield from self._send(operation.id, step, turn, step.url)
        return raw

    def _send(self, what: str, step: Send, turn: Turn, shown_url: str) -> Flow[RawReply]:
        started, outcome = time.monotonic(), "no reply"
        try:
            raw = yield from turn.send(step)
            self._retrier.has_answered = True
            outcome = f"HTTP {raw.status}, {raw.size} bytes"
            return raw
        finally:
            if log.isEnabledFor(logging.DEBUG):
                url, seconds = self.secrets.mask(shown_url), time.monotonic() - started
                log.debug("%s: %s %s: %s, %.2f s", what, step.method, url, outcome, seconds)


def _redirected(operation: Operation, step: Send, raw: RawReply) -> Send | None:
    """Only a read is led on, and only within its origin."""
    if raw.status not in failures.REDIRECT_STATUSES or "location" not in raw.headers:
        return None
    is_result = failures.only_redirects(operation) and failures.is_declared_redirect(operation, raw)
    if operation.writes or is_result:
        return None
    try:
        target = urljoin(step.url, raw.headers["location"])
        if origin(target) != origin(step.url):
            return None
    except ValueError:
        return None
    if raw.status == 303 and step.method != "HEAD":
        headers = {name: text for name, text in step.headers.items() if name != "Content-Type"}
        return Send("GET", target, step.timeout, headers)
    return replace(step, url=target)


def _was_refused(api: Api, error: errors.ClearingError) -> bool:
    """Whether a failed write surely did not happen."""
    never_taken = NotConnectedError | errors.CertificateError | errors.OutOfServiceError
    if isinstance(error, never_taken | errors.UsageError):
        return True
    # A server's own fault leaves it open, also one that comes inside a 200.
    if not isinstance(error, errors.ApiError) or isinstance(error, errors.ServerError):
        return False
    if error.raw and error.raw.status // 100 == 2:
        return failures.states_failure(api, failures.json_or_none(error.raw))
    return error.status is not None and error.status // 100 == 4 and error.status != 408


def _outcome_unknown(operation: Operation, error: errors.ClearingError) -> errors.ApiError:
    cause = str(error).removeprefix(f"{operation.id}: ")
    text = (
        f"{operation.id}: outcome unknown. The request may have been carried out and was not "
        f"sent again; look it up before you repeat it. Cause: {cause}"
    )
    if isinstance(error, errors.ApiError):
        return errors.OutcomeUnknownError(text, error.raw, error.code, error.message)
    return errors.OutcomeUnknownError(text, getattr(error, "raw", None))

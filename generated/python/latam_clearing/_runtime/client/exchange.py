"""One request from start to reply: credentials, redirects, retries, and writes sent once."""

import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urljoin

from .. import errors
from ..auth.credentials import Authenticator, Credentials
from ..auth.secrets import Secrets
from ..model import Api, Operation
from ..wire.addresses import origin
from ..wire.flows import Flow, NotConnectedError, Send
from ..wire.raw_reply import RawReply
from ..wire.replies import Reply, ReplyReader
from ..wire.requests import Request
from .retrying import Retrier, log
from .settings import Settings

_REDIRECTS = (301, 302, 303, 307, 308)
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
        self._retrier = Retrier(settings, self.secrets)
        self._auth = Authenticator(api, settings, self._retrier, self.secrets)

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
        try:
            return (
                yield from self._retrier.run(
                    lambda: self._attempt(operation, request, split, deadline, early),
                    write=operation.writes,
                    deadline=deadline,
                )
            )
        except errors.ClearingError as error:
            self.secrets.mask_error(error)
            raise

    def send(
        self, operation: Operation, request: Request, deadline: float | None = None
    ) -> Flow[Sent]:
        try:
            credentials = yield from self._auth.credentials(operation)
        except errors.ClearingError as error:
            self.secrets.mask_error(error)
            raise
        try:
            return Sent(
                credentials, (yield from self._send(operation, request, credentials, deadline))
            )
        except errors.ClearingError as error:
            return Sent(credentials, error)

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
            credentials = sent.credentials
            try:
                if isinstance(sent.outcome, errors.ClearingError):
                    raise sent.outcome
                return self.reader.read(operation, sent.outcome, split=split)
            except (errors.AuthenticationError, errors.PermissionDeniedError) as error:
                if credentials.lacking:
                    error.args = (f"{error}. It needs credentials: {credentials.lacking}",)
                if isinstance(error, errors.PermissionDeniedError):
                    raise
                if credentials.token:
                    credentials.token.expire()
                # Not even a refused write is sent again; the next call has a new token.
                if renewed or operation.writes or not credentials.token:
                    raise
                renewed = True
            except (errors.TransportError, errors.ReplyError) as error:
                log.debug("%s failed: %s", operation.id, self.secrets.mask(str(error)))
                if not operation.writes or _was_refused(error):
                    raise
                unknown = _outcome_unknown(operation, error)
                break
        raise unknown

    def _send(
        self, operation: Operation, request: Request, given: Credentials, deadline: float | None
    ) -> Flow[RawReply]:
        url = self.settings.base_url + request.target
        if given.query:
            url += ("&" if "?" in url else "?") + "&".join(given.query)
        headers = _merged(self.settings.headers, request, given)
        timeout = self.settings.timeout
        if deadline is not None:
            timeout = min(timeout, max(deadline - time.monotonic(), 1))
        for _ in range(_MOST_REDIRECTS + 1):
            raw: RawReply = yield Send(request.method, url, timeout, headers, request.content)
            self._retrier.has_answered = True
            log.debug("%s: HTTP %d, %d bytes", operation.id, raw.status, len(raw.content))
            target = None if operation.writes else _same_origin_redirect(url, raw)
            if target is None:
                break
            url = target
        return raw


def _merged(own: Mapping[str, str], request: Request, given: Credentials) -> dict[str, str]:
    """Each header once, whatever its case, and the cookies of all in one."""
    pairs = [*request.headers.items(), *own.items(), *given.headers.items()]
    by_name = {name.lower(): (name, text) for name, text in pairs}
    if cookies := [text for name, text in pairs if name.lower() == "cookie"] + given.cookies:
        by_name["cookie"] = ("Cookie", "; ".join(cookies))
    return dict(by_name.values())


def _was_refused(error: errors.ClearingError) -> bool:
    """Whether a failed write surely did not happen."""
    if isinstance(error, NotConnectedError | errors.CertificateError | errors.OutOfServiceError):
        return True
    if isinstance(error, errors.ServerError):
        return False  # Also one that comes inside a 200.
    status = error.status if isinstance(error, errors.ApiError) else None
    return status is not None and status // 100 in (2, 4) and status != 408


def _same_origin_redirect(url: str, raw: RawReply) -> str | None:
    if raw.status not in _REDIRECTS or "location" not in raw.headers:
        return None
    try:
        target = urljoin(url, raw.headers["location"])
        return target if origin(target) == origin(url) else None
    except ValueError:
        return None


def _outcome_unknown(operation: Operation, error: errors.ClearingError) -> errors.ApiError:
    cause = str(error).removeprefix(f"{operation.id}: ")
    text = (
        f"{operation.id}: outcome unknown. The request may have been carried out and was not "
        f"sent again; look it up before you repeat it. Cause: {cause}"
    )
    if isinstance(error, errors.ApiError):
        return errors.OutcomeUnknownError(text, error.raw, error.code, error.message)
    return errors.OutcomeUnknownError(text, getattr(error, "raw", None))

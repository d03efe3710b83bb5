"""OAuth 2.0 tokens: cached, renewed before they expire, and fetched once for all who wait."""

import time
from dataclasses import dataclass, field
from urllib.parse import urlencode

from .. import errors
from ..model import Api, SecurityScheme
from ..wire.failures import api_error, declared_failure
from ..wire.flows import Alone, Flow, Retries, Send
from ..wire.raw_reply import RawReply
from ..wire.records import pick
from ..wire.requests import HEADER_TEXT
from .secrets import Secrets
from .settings import AccessSettings

# A token is renewed when this share of its life is left, and at most this many seconds early.
_SPARE_SHARE = 0.2
_SPARE_SECONDS = 60


@dataclass
class Token:
    text: str = field(repr=False)
    renew_at: float
    renew_by: float
    """The same moment by the wall clock, which also runs while the machine sleeps."""

    @property
    def fresh(self) -> bool:
        return time.monotonic() < self.renew_at and time.time() < self.renew_by

    def expire(self) -> None:
        self.renew_at = float("-inf")


class Tokens:
    def __init__(
        self, api: Api, settings: AccessSettings, retrier: Retries, secrets: Secrets
    ) -> None:
        self._api = api
        self._settings = settings
        self._retrier = retrier
        self._secrets = secrets
        self._latest: dict[tuple[str, str], Token | errors.ClearingError] = {}

    def get(self, scheme: SecurityScheme, scopes: list[str]) -> Flow[Token]:
        scope = " ".join(scopes) if self._settings.scope is None else self._settings.scope
        seen = self._latest.get((scheme.name, scope))
        if isinstance(seen, Token) and seen.fresh:
            return seen
        token: Token = yield Alone(self._renew(scheme, scope, seen))
        return token

    def _renew(self, scheme: SecurityScheme, scope: str, seen: object) -> Flow[Token]:
        key = (scheme.name, scope)
        # Whoever waited shares the outcome, a failure too: many wrong passwords lock an account.
        if self._latest.get(key) is seen:
            try:
                self._latest[key] = yield from self._retrier.run(lambda: self._ask(scheme, scope))
            except errors.ClearingError as error:
                error.exhausted = True
                self._latest[key] = error
        outcome = self._latest[key]
        if isinstance(outcome, errors.ClearingError):
            raise outcome
        return outcome

    def _ask(self, scheme: SecurityScheme, scope: str) -> Flow[Token]:
        settings = self._settings
        form = {
            "grant_type": scheme.grant,
            "client_id": settings.client_id or scheme.client_id,
            "client_secret": settings.client_secret,
            "scope": scope,
        }
        if scheme.grant == "password":
            form |= {"username": settings.username, "password": settings.password}
        content = urlencode({name: value for name, value in form.items() if value}).encode()
        headers = {
            "Content-Type": "application/x-www-form-urlencoded",
            "Accept": "application/json",
        }
        started = time.monotonic(), time.time()
        url = settings.token_address(scheme)
        raw: RawReply = yield Send("POST", url, settings.timeout, headers, content)
        self._retrier.has_answered = True
        text, seconds = self._read(raw, scheme)
        self._secrets.keep(text, passing=True)
        life = seconds - min(seconds * _SPARE_SHARE, _SPARE_SECONDS)
        return Token(text, started[0] + life, started[1] + life)

    def _read(self, raw: RawReply, scheme: SecurityScheme) -> tuple[str, float]:
        try:
            value = raw.json()
        except ValueError:
            value = None
        if raw.status // 100 != 2 or declared_failure(self._api, value):
            error = api_error(self._api, "token request", raw)
            if isinstance(error, errors.BadRequestError | errors.PermissionDeniedError):
                raise errors.AuthenticationError(str(error), raw, error.code, error.message)
            raise error
        text = pick(value, "access_token")
        if not isinstance(text, str) or not text or not HEADER_TEXT.fullmatch(text):
            # Neither quoted nor attached: a cut reply may hold most of a token.
            raise errors.UnreadableReplyError("token request: the reply has no access_token")
        try:
            return text, float(pick(value, "expires_in"))
        except (TypeError, ValueError, OverflowError):
            return text, scheme.token_seconds

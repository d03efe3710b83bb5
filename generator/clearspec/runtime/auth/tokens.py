"""Tokens: cached, renewed before they expire, and fetched once for all who wait."""

import json
import math
import time
from collections.abc import Callable
from functools import partial

from .. import errors
from ..model import Api, SecurityScheme
from ..wire.addresses import origin
from ..wire.flows import Alone, Courier, Flow, NotConnectedError, Send, Sleep, log
from ..wire.records import warn
from .ledger import Keeper, Ledger, Refusal, Token
from .logins import read_token
from .secrets import Secrets
from .settings import AccessSettings

# A token is renewed when this share of its life is left, and at most this many seconds early.
_SPARE_SHARE = 0.2
_SPARE_SECONDS = 60
# Refused credentials are held back this long, and twice as long after each further refusal.
_FIRST_HOLD = 60
_LONGEST_HOLD = 900


class Tokens:
    """Those of one security scheme."""

    def __init__(
        self,
        api: Api,
        scheme: SecurityScheme,
        settings: AccessSettings,
        courier: Courier,
        secrets: Secrets,
        request: Callable[[str], Send],
    ) -> None:
        """``request`` makes the login for a scope."""
        self._api, self._scheme, self._settings = api, scheme, settings
        self._courier, self._secrets, self._request = courier, secrets, request
        self._latest: dict[str, Token | errors.ClearingError] = {}
        limit = api.token_call.rate_limit if api.token_call and settings.paced else None
        self._spacing = limit.spacing if limit else 0
        self.has_worked = False
        """The API has taken a token from here, so it travels as it should."""
        self._keeper = self._file_keeper() if settings.share_token else Keeper()

    def get(self, scopes: list[str], deadline: float | None) -> Flow[Token]:
        scope = " ".join(scopes) if self._settings.scope is None else self._settings.scope
        scope = "" if self._scheme.login else scope
        seen = self._latest.get(scope)
        if isinstance(seen, Token) and seen.fresh:
            return seen
        token: Token = yield Alone(self._renew(scope, seen, deadline))
        return token

    def is_worth_replacing(self, token: Token) -> bool:
        """Of a token that was turned down. Not if it is new, none has worked, and a login waits.

        It then more likely travels in the wrong way. It is kept, for the run that mends that.
        """
        return self.has_worked or not 0 <= time.time() - token.granted_at < self._spacing

    def discard(self, token: Token) -> Flow[None]:
        """The server no longer takes it, so no thread or process is to use it again."""

        def strike(ledger: Ledger, _: str) -> Flow[None]:
            yield from ()  # A flow with no step.
            ledger.tokens = {k: t for k, t in ledger.tokens.items() if t.text != token.text}

        def once() -> Flow[None]:
            if token.fresh:
                token.renew_by = 0
                yield from self._keeper.update(strike)

        yield Alone(once())

    def _renew(self, scope: str, seen: object, deadline: float | None) -> Flow[Token]:
        # Whoever waited shares the outcome, a failure too.
        if self._latest.get(scope) is seen:
            attempt = partial(self._keeper.update, partial(self._find_or_ask, scope))
            try:
                self._latest[scope] = yield from self._courier.retry(attempt, deadline)
            except errors.ClearingError as error:
                error.exhausted = True
                self._latest[scope] = error
        outcome = self._latest[scope]
        if isinstance(outcome, errors.ClearingError):
            raise outcome
        return outcome

    def _find_or_ask(self, scope: str, ledger: Ledger, key: str) -> Flow[Token]:
        entry = f"{key} {origin(self._settings.base_url)} {scope}"
        if (token := ledger.tokens.get(entry)) and token.fresh:
            self._secrets.keep(token.text, passing=True)
            return token
        if (refusal := ledger.refusals.get(key)) and refusal.seconds_left:
            raise _refused_before(refusal)
        try:
            token = ledger.tokens[entry] = yield from self._ask(scope, ledger)
        except errors.AuthenticationError as error:
            if not error.passing and error.code != "invalid_scope":
                ledger.refusals[key] = self._refusal(error, refusal)
            raise
        ledger.refusals.pop(key, None)
        return token

    def _ask(self, scope: str, ledger: Ledger) -> Flow[Token]:
        request, before = self._request(scope), ledger.asked_at
        # The courier knows its own client's logins, and the ledger also those of other processes.
        if 0 < (wait := before + self._spacing - time.time()) <= self._spacing:
            log.warning(
                "waiting %.0f s to log in: the server allows one login in %g s", wait, self._spacing
            )
            yield Sleep(wait)
        started = time.time()
        try:
            raw = yield from self._courier.log_in(request)
        except (NotConnectedError, errors.CertificateError):
            raise
        except errors.ClearingError:
            ledger.asked_at = time.time()
            raise
        ledger.asked_at = time.time()
        text, seconds = read_token(self._api, self._scheme, raw, self._secrets)
        spare = min(seconds * _SPARE_SHARE, _SPARE_SECONDS)
        return Token(text, started + seconds - spare, ledger.asked_at)

    def _refusal(self, error: errors.AuthenticationError, before: Refusal | None) -> Refusal:
        if advice := self._advice(error):
            error.args = (f"{error}. {advice}",)
        self._secrets.mask_error(error)
        seconds = min(2 * before.seconds, _LONGEST_HOLD) if before else _FIRST_HOLD
        return Refusal(time.time(), seconds, str(error), error.status, error.code, error.message)

    def _advice(self, error: errors.ApiError) -> str:
        settings = self._settings
        own = {server.token_url for server in self._api.servers}
        if self._scheme.grant and len(own) > 1 and not (settings.server or settings.token_url):
            return "Each environment has its own token address: beside a gateway, name one (--env)"
        if error.code == "invalid_client" and not settings.client_auth:
            other = "body" if self._scheme.client_auth == "basic" else "basic"
            return f"If the secret is right, try client_auth={other!r} (--client-auth {other})"
        return ""

    def _file_keeper(self) -> Keeper:
        try:
            from .sharing import FileKeeper  # Only those who share pay for SQLite.
        except ImportError as error:  # Python can be built without it.
            warn(f"the token is not shared between processes: {error}", RuntimeWarning)
            return Keeper()
        settings, scheme = self._settings, self._scheme
        server = settings.base_url if scheme.login else settings.token_address(scheme)
        client = settings.credential("client_id", scheme)
        key, way = (
            settings.credential("api_key", scheme),
            settings.client_auth or scheme.client_auth,
        )
        given = [scheme.grant, way, client, settings.client_secret, settings.password, key]
        return FileKeeper(
            json.dumps([server, settings.username or client]),
            json.dumps([*given, *sorted(settings.headers.items())]),
            settings.timeout + self._spacing,
        )


def _refused_before(refusal: Refusal) -> errors.AuthenticationError:
    text = (
        f"{refusal.text}. That was the last answer to these credentials. So as not to lock the "
        f"account, they are not sent for {math.ceil(refusal.seconds_left)} s more; "
        "corrected ones are sent at once"
    )
    error = errors.AuthenticationError(text, None, refusal.code, refusal.message)
    error.status = refusal.status
    return error

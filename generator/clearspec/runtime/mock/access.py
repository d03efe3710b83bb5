"""Issues tokens, and checks the credentials of every call."""

import base64
import secrets
import time
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from urllib.parse import urlsplit

from ..model import Api, Operation, SecurityScheme
from ..wire.exactjson import dumps
from .messages import Answer, Fields, Received, RefusalError, first_field, split_fields
from .options import MockSettings

FIXED_TOKEN = "mock"

_NEEDED = {
    "client_credentials": ("client_id", "client_secret"),
    "password": ("username", "password"),
}
_CHALLENGE = {"WWW-Authenticate": "Bearer"}


@dataclass
class Issuer:
    """A token URL. Several APIs can share one."""

    api: Api
    scheme: SecurityScheme
    audience: set[str] = field(default_factory=set)


@dataclass
class IssuedToken:
    text: str
    holder: str
    """The user, or else the client id."""
    scopes: list[str] | None
    """None when none was asked for, which grants them all."""
    audience: set[str]
    expires_at: float
    """By ``time.monotonic``."""


def token_paths(api: Api, scheme: SecurityScheme) -> list[str]:
    urls = [scheme.token_url, *(server.token_url for server in api.servers)]
    return ["/" + urlsplit(url).path.lstrip("/") for url in urls if url and scheme.kind == "oauth2"]


def expired_token() -> RefusalError:
    return RefusalError(401, "the token is wrong or expired", when="bad-token", headers=_CHALLENGE)


class Gate:
    def __init__(self, apis: Iterable[Api], settings: MockSettings) -> None:
        self._seconds = settings.token_seconds
        self._live: dict[str, IssuedToken] = {}
        self.issued: deque[IssuedToken] = deque(maxlen=settings.remember)
        self.issuers: dict[str, Issuer] = {}
        for api in apis:
            for scheme in api.security.values():
                for path in token_paths(api, scheme):
                    self.issuers.setdefault(path, Issuer(api, scheme)).audience.add(api.name)

    def issue(self, issuer: Issuer, request: Received) -> Answer:
        form = _token_form(issuer, request)
        now, seconds = time.monotonic(), self._seconds or issuer.scheme.token_seconds
        while self._live and (oldest := next(iter(self._live.values()))).expires_at <= now:
            del self._live[oldest.text]
        token = IssuedToken(
            f"mock-{secrets.token_hex(16)}",
            form.get("username") or form["client_id"],
            form.get("scope", "").split() or None,
            issuer.audience,
            now + seconds,
        )
        self._live[token.text] = token
        self.issued.append(token)
        described = issuer.api.token_call and issuer.api.token_call.reply
        shown = described.examples[0].value if described and described.examples else {}
        reply = {"token_type": "Bearer", "scope": " ".join(issuer.scheme.scopes)} | shown
        reply |= {"scope": " ".join(token.scopes)} if token.scopes else {}
        lifetime = int(seconds) if seconds == int(seconds) else Decimal(str(seconds))
        reply |= {"access_token": token.text, "expires_in": lifetime}
        return Answer(200, dumps(reply), headers={"Cache-Control": "no-store"})

    def expire_all(self) -> None:
        self._live.clear()

    def was_issued(self, request: Received) -> bool:
        """Whether the request carries a token that its client got here, and so can renew."""
        return _authorization(request, "bearer") in self._live

    def admit(self, api: Api, operation: Operation, request: Received, query: Fields) -> None:
        refusals = []
        for alternative in operation.security:
            try:
                for name, scopes in alternative.items():
                    self._check(api, api.security[name], scopes, request, query)
                return
            except RefusalError as refusal:
                refusals.append(refusal)
        if refusals:
            # The alternative that the caller tried says more than one that it did not.
            raise min(refusals, key=lambda refusal: refusal.when == "missing-token")

    def _check(
        self, api: Api, scheme: SecurityScheme, scopes: list[str], request: Received, query: Fields
    ) -> None:
        if scheme.kind == "api_key":
            if not _key(scheme, request, query):
                raise RefusalError(401, f"{scheme.parameter} is required", when="missing-token")
        elif scheme.kind == "basic":
            if not _basic(request)[0]:
                headers = {"WWW-Authenticate": 'Basic realm="mock"'}
                raise RefusalError(401, "a user is required", when="missing-token", headers=headers)
        elif not (text := _authorization(request, "bearer")):
            raise RefusalError(401, "a token is required", when="missing-token", headers=_CHALLENGE)
        elif scheme.grant and text != FIXED_TOKEN:
            # Without a grant, tokens come from elsewhere and any will do.
            token = self._live.get(text)
            if not token or token.expires_at <= time.monotonic() or api.name not in token.audience:
                raise expired_token()
            if lacking := [scope for scope in scopes if scope not in (token.scopes or scopes)]:
                raise RefusalError(403, f"the token lacks the scope {' '.join(lacking)}")


def _token_form(issuer: Issuer, request: Received) -> dict[str, str]:
    """Refusals carry OAuth 2.0's error words as their code."""
    if request.method != "POST":
        raise RefusalError(405, "This address takes POST.", headers={"Allow": "POST"})
    if "x-www-form-urlencoded" not in request.headers.get("content-type", "").lower():
        raise RefusalError(400, "the body must be form-encoded", code="invalid_request")
    fields = split_fields(request.content.decode("utf-8", "replace"))
    form = dict(zip(_NEEDED["client_credentials"], _basic(request), strict=True))
    form |= {name: first_field(fields, name) for name in fields}
    # The model keeps one grant of a scheme, so only a described token call rules the other out.
    grants = [issuer.scheme.grant] if issuer.api.token_call and issuer.scheme.grant else [*_NEEDED]
    if form.get("grant_type") not in grants:
        reason = f"grant_type must be {' or '.join(grants)}"
        raise RefusalError(400, reason, code="unsupported_grant_type")
    for name in _NEEDED[form["grant_type"]]:
        if not form.get(name):
            status, code = (401, "invalid_client") if "client" in name else (400, "invalid_grant")
            raise RefusalError(status, f"{name} is required", when=f"missing-{name}", code=code)
    return form


def _authorization(request: Received, kind: str) -> str:
    word, _, rest = request.headers.get("authorization", "").partition(" ")
    return rest.strip() if word.lower() == kind else ""


def _basic(request: Received) -> tuple[str, str]:
    try:
        pair = base64.b64decode(_authorization(request, "basic")).decode("utf-8", "replace")
    except ValueError:
        pair = ""
    return pair.partition(":")[::2]


def _key(scheme: SecurityScheme, request: Received, query: Fields) -> str:
    if scheme.place == "header":
        return request.headers.get(scheme.parameter.lower(), "")
    return first_field(query if scheme.place == "query" else request.cookies, scheme.parameter)

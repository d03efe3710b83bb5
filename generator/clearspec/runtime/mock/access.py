"""Issues tokens, and checks the credentials of every call."""

import base64
import secrets
import time
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from urllib.parse import unquote_plus, urlsplit

from ..auth.settings import token_carrier
from ..client.settings import Options
from ..model import Api, Operation, SecurityScheme
from ..wire.exactjson import as_text, dumps
from ..wire.records import pick
from .bodies import read_body
from .messages import Answer, Fields, Received, RefusalError, first_field, split_fields
from .options import MockSettings
from .parameters import read_parameters
from .paths import in_wire_form, put
from .replies import plain_answer, reply_value, success_of
from .routing import fixed_query

FIXED_TOKEN = "mock"

_NEEDED = {
    "client_credentials": ("client_id", "client_secret"),
    "password": ("username", "password"),
}
_CHALLENGE = {"WWW-Authenticate": "Bearer"}


@dataclass
class Issuer:
    """An address that gives tokens. Several APIs can share one."""

    api: Api
    scheme: SecurityScheme
    audience: set[str] = field(default_factory=set)

    def takes(self, request: Received) -> bool:
        """A login may share its path with other operations."""
        call = self.api.token_call
        if not call or not self.scheme.login:
            return True
        query = split_fields(request.target.partition("?")[2])
        is_selected = all(first_field(query, n) == text for n, text in fixed_query(call).items())
        return request.method == call.method and is_selected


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
    if scheme.login and api.token_call:
        prefixes = ["", *(urlsplit(server.url).path.rstrip("/") for server in api.servers)]
        return [prefix + api.token_call.path.partition("?")[0] for prefix in prefixes]
    urls = [scheme.token_url, *(server.token_url for server in api.servers)]
    return ["/" + urlsplit(url).path.lstrip("/") for url in urls if url and scheme.kind == "oauth2"]


def made_up_credentials(api: Api) -> Options:
    """All are given, so that nothing in the environment is used."""
    options = Options(
        client_id="mock-client",
        client_secret="mock-secret",
        username="mock-user",
        password="mock-password",
        api_key="mock-key",
        share_token=False,
    )
    for scheme in api.security.values():
        if scheme.grant:
            options["token_url"] = next(iter(token_paths(api, scheme)), None)
            options["client_auth"] = scheme.client_auth
        elif scheme.kind in ("oauth2", "bearer"):
            options["token"] = FIXED_TOKEN
    if len(carriers := _carriers(api)) == 1:
        options["token_header"], options["token_prefix"] = carriers.pop()
    return options


def expired_token() -> RefusalError:
    return RefusalError(401, "the token is wrong or expired", when="bad-token", headers=_CHALLENGE)


class Gate:
    def __init__(self, apis: Iterable[Api], settings: MockSettings) -> None:
        self._seconds = settings.token_seconds
        self._live: dict[str, IssuedToken] = {}
        self.issued: deque[IssuedToken] = deque(maxlen=settings.remember)
        self.issuers: dict[str, Issuer] = {}
        self._carriers: set[tuple[str, str]] = set()
        for api in apis:
            self._carriers |= _carriers(api)
            for scheme in api.security.values():
                for path in token_paths(api, scheme):
                    self.issuers.setdefault(path, Issuer(api, scheme)).audience.add(api.name)

    def issuer_of(self, request: Received) -> Issuer | None:
        issuer = self.issuers.get(request.path)
        return issuer if issuer and issuer.takes(request) else None

    def issue(self, issuer: Issuer, request: Received) -> Answer:
        read, answer = (
            (_login_fields, _login_answer) if issuer.scheme.login else (_token_form, _oauth_answer)
        )
        form = read(issuer, request)
        now, seconds = time.monotonic(), self._seconds or issuer.scheme.token_seconds
        while self._live and (oldest := next(iter(self._live.values()))).expires_at <= now:
            del self._live[oldest.text]
        token = IssuedToken(
            f"mock-{secrets.token_hex(16)}",
            form.get("username") or form.get("client_id", ""),
            form.get("scope", "").split() or None,
            issuer.audience,
            now + seconds,
        )
        self._live[token.text] = token
        self.issued.append(token)
        return answer(
            issuer, token, int(seconds) if seconds == int(seconds) else Decimal(str(seconds))
        )

    def expire_all(self) -> None:
        self._live.clear()

    def was_issued(self, request: Received) -> bool:
        """Whether the request carries a token that its client got here, and so can renew."""
        return any(_token(request, *carrier) in self._live for carrier in self._carriers)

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
        elif not (text := _token(request, *token_carrier(scheme))):
            raise RefusalError(401, "a token is required", when="missing-token", headers=_CHALLENGE)
        elif (scheme.grant or scheme.login) and text != FIXED_TOKEN:
            # Without a login, tokens come from elsewhere and any will do.
            token = self._live.get(text)
            if not token or token.expires_at <= time.monotonic() or api.name not in token.audience:
                raise expired_token()
            if lacking := [scope for scope in scopes if scope not in (token.scopes or scopes)]:
                raise RefusalError(403, f"the token lacks the scope {' '.join(lacking)}")


def _login_fields(issuer: Issuer, request: Received) -> dict[str, str]:
    """The credentials of a login that is not OAuth's, by the client's names for them."""
    api, call, login = issuer.api, issuer.api.token_call, issuer.scheme.login
    assert call and login
    values = read_parameters(api, call, request, split_fields(request.target.partition("?")[2]), {})
    request.parameters.clear()  # They would show the password.
    body, fields = read_body(api, call, request), {}
    for name, option in login.credentials.items():
        parameter = call.parameter(name)
        found = values.get(parameter.key) if parameter else pick(body, name)
        if found in (None, ""):
            raise RefusalError(401, f"{name} is required", when=f"missing-{option}")
        fields[str(option)] = as_text(found)
    return fields


def _login_answer(issuer: Issuer, token: IssuedToken, seconds: int | Decimal) -> Answer:
    api, call, login = issuer.api, issuer.api.token_call, issuer.scheme.login
    assert call and login
    status, content = success_of(call)
    reply = reply_value(api, content) if content else None
    if content and login.expires_in:
        spelt = in_wire_form(api, seconds, content.schema, login.expires_in)
        reply = put(reply, login.expires_in, seconds if spelt is None else spelt)
    if login.token:
        reply = put(reply, login.token, token.text)
    answer = plain_answer(status, content, reply)
    if login.token_header:
        answer.headers = answer.headers | {login.token_header: token.text}
    return answer


def _oauth_answer(issuer: Issuer, token: IssuedToken, seconds: int | Decimal) -> Answer:
    described = issuer.api.token_call and issuer.api.token_call.reply
    shown = described.examples[0].value if described and described.examples else {}
    reply = {"token_type": "Bearer", "scope": " ".join(issuer.scheme.scopes)} | shown
    reply |= {"scope": " ".join(token.scopes)} if token.scopes else {}
    reply |= {"access_token": token.text, "expires_in": seconds}
    return Answer(200, dumps(reply), headers={"Cache-Control": "no-store"})


def _token_form(issuer: Issuer, request: Received) -> dict[str, str]:
    """Refusals carry OAuth 2.0's error words as their code."""
    if request.method != "POST":
        raise RefusalError(405, "This address takes POST.", headers={"Allow": "POST"})
    if "x-www-form-urlencoded" not in request.headers.get("content-type", "").lower():
        raise RefusalError(400, "the body must be form-encoded", code="invalid_request")
    fields = split_fields(request.content.decode("utf-8", "replace"))
    form = dict(zip(_NEEDED["client_credentials"], map(unquote_plus, _basic(request)), strict=True))
    if issuer.scheme.client_auth == "basic" and "client_secret" in fields:
        raise RefusalError(401, "the client's secret must go by HTTP Basic", code="invalid_client")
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


def _carriers(api: Api) -> set[tuple[str, str]]:
    return {token_carrier(s) for s in api.security.values() if s.kind not in ("api_key", "basic")}


def _token(request: Received, header: str, prefix: str) -> str:
    text = request.headers.get(header.lower(), "")
    return text[len(prefix) :].strip() if text.lower().startswith(prefix.lower()) else ""


def _basic(request: Received) -> tuple[str, str]:
    try:
        pair = base64.b64decode(_token(request, "Authorization", "Basic "))
    except ValueError:
        pair = b""
    return pair.decode("utf-8", "replace").partition(":")[::2]


def _key(scheme: SecurityScheme, request: Received, query: Fields) -> str:
    if scheme.place == "header":
        return request.headers.get(scheme.parameter.lower(), "")
    return first_field(query if scheme.place == "query" else request.cookies, scheme.parameter)

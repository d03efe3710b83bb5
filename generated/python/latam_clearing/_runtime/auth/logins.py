"""The request that asks for a token, by OAuth 2.0 or by the spec's own operation, and its reply."""

import base64
import math
from contextlib import suppress
from typing import Any
from urllib.parse import quote_plus, unquote_plus, urlencode

from .. import errors
from ..model import Api, Login, SecurityScheme
from ..text import printable
from ..wire.failures import api_error, json_or_none, server_message, states_failure
from ..wire.flows import Send
from ..wire.page_values import put
from ..wire.raw_reply import RawReply
from ..wire.records import pick
from ..wire.requests import HEADER_TEXT, Request, build_request, check_parameters
from .secrets import Secrets
from .settings import AccessSettings

_OAUTH_REPLY = Login(operation="", credentials={}, token="access_token", expires_in="expires_in")
_REFUSING_STATUSES = (400, 401, 403, 422)


def basic_header(user: str | None, password: str | None, secrets: Secrets) -> str:
    secrets.keep(encoded := base64.b64encode(f"{user}:{password}".encode()).decode())
    return f"Basic {encoded}"


def oauth_request(
    scheme: SecurityScheme, scope: str, settings: AccessSettings, secrets: Secrets
) -> Send:
    headers = {"Content-Type": "application/x-www-form-urlencoded", "Accept": "application/json"}
    client, secret = settings.credential("client_id", scheme), settings.client_secret
    form: dict[str, str | None] = {"grant_type": scheme.grant}
    if client and secret and (settings.client_auth or scheme.client_auth) == "basic":
        # RFC 6749, 2.3.1: each is form-encoded first.
        headers["Authorization"] = basic_header(quote_plus(client), quote_plus(secret), secrets)
    else:
        form |= {"client_id": client, "client_secret": secret}
    form["scope"] = scope
    if scheme.grant == "password":
        form |= {"username": settings.username, "password": settings.password}
    content = urlencode({name: value for name, value in form.items() if value}).encode()
    return Send("POST", settings.token_address(scheme), settings.timeout, headers, content)


def login_request(
    api: Api, scheme: SecurityScheme, settings: AccessSettings, secrets: Secrets
) -> Request:
    call, login = api.token_call, scheme.login
    assert call and login
    given: dict[str, Any] = {}
    body: dict[str, Any] = {}
    for name, option in login.credentials.items():
        if call.parameter(name):
            given[name] = settings.credential(option, scheme)
        else:
            put(body, name, settings.credential(option, scheme))
    has_body = body or call.body and call.body.required
    try:
        values = check_parameters(api, call, given)
        request = build_request(api, call, values, body if has_body else None)
    except errors.InvalidRequestError as error:
        raise errors.ConfigurationError(f"the credentials do not fit the login. {error}") from None
    # With its name, so that even a password too short to be masked alone leaves no log.
    for part in request.target.partition("?")[2].split("&"):
        setting = login.credentials.get(unquote_plus(part.partition("=")[0]))
        if setting in ("password", "client_secret", "api_key"):
            secrets.keep(part)
    return request


def read_token(
    api: Api, scheme: SecurityScheme, raw: RawReply, secrets: Secrets
) -> tuple[str, float]:
    """The token and its life in seconds. A refusal is an AuthenticationError."""
    login, what = scheme.login or _OAUTH_REPLY, "login" if scheme.login else "token request"
    value = json_or_none(raw)
    text = _token_in(login, raw, value)
    secrets.keep(text, passing=True)
    if raw.status // 100 != 2 or states_failure(api, value):
        raise _as_refusal(api_error(api, what, raw))
    if text:
        return text, _lifetime(login, value, scheme.token_seconds)
    # The reply is neither quoted nor attached: it may hold a token, or most of one.
    lack = f"{what}: the reply has no {login.token or login.token_header}"
    if value is None and (login.token or raw.content.strip()):
        raise errors.UnreadableReplyError(lack)
    # A whole reply without a token may be a refusal in a form that the spec does not know.
    message = server_message(api, value) or ""
    raise errors.AuthenticationError(printable(f"{lack}. {message}".strip()), message=message)


def _token_in(login: Login, raw: RawReply, value: Any) -> str | None:
    if login.token_header:
        found = raw.headers.get(login.token_header.lower(), "").removeprefix(login.prefix)
    elif login.token == "." and raw.media_type == "text/plain" and not isinstance(value, str):
        found = raw.text.strip()
    else:
        found = pick(value, login.token or ".")
    return found if isinstance(found, str) and HEADER_TEXT.fullmatch(found) else None


def _lifetime(login: Login, value: Any, usual: float) -> float:
    with suppress(TypeError, ValueError, OverflowError):
        if login.expires_in and math.isfinite(seconds := float(pick(value, login.expires_in))):
            return seconds
    return usual


def _as_refusal(error: errors.ApiError) -> errors.ApiError:
    status = error.status or 0
    if error.passing or isinstance(error, errors.OutOfServiceError | errors.RateLimitError):
        return error
    if status in _REFUSING_STATUSES or status // 100 == 2:
        return errors.AuthenticationError(str(error), error.raw, error.code, error.message)
    return error

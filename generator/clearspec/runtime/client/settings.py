"""A client's options, completed from the environment and checked."""

import os
import re
import ssl
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, Literal, TypedDict
from urllib.parse import urljoin

from ..auth.settings import AccessSettings
from ..auth.variables import key_variables, variable
from ..errors import ConfigurationError
from ..model import Api, Server
from ..text import decode_text, did_you_mean
from ..wire.addresses import is_loopback, origin
from ..wire.requests import HEADER_TEXT

FROM_ENVIRONMENT = (
    "token",
    "client_id",
    "client_secret",
    "username",
    "password",
    "api_key",
    "scope",
    "token_url",
    "client_auth",
    "token_header",
    "token_prefix",
    "ca_bundle",
)
LONGEST_TIMEOUT = 1_000_000
"""Seconds. Sockets on Windows take little more."""

_YES, _NO = ("1", "true", "yes", "on"), ("0", "false", "no", "off")
_HEADER_NAME = re.compile(r"[\w!#$%&'*+.^`|~-]+", re.ASCII)


class Options(TypedDict, total=False):
    """The keyword arguments of every client. None means the default."""

    base_url: str | None
    """A server to call in place of a named environment or, beside one, a gateway to it."""
    token: str | None
    """A token of your own, which skips the login."""
    client_id: str | None
    client_secret: str | None
    username: str | None
    password: str | None
    api_key: str | Mapping[str, str] | None
    """One key, or a key for each security scheme by its name."""
    scope: str | None
    """OAuth scopes to ask for in place of the spec's, separated by spaces."""
    token_url: str | None
    client_auth: Literal["body", "basic"] | None
    """How OAuth's client id and secret travel, in place of the spec's way."""
    token_header: str | None
    """The header that carries the token, in place of the spec's."""
    token_prefix: str | None
    """The word before the token, in place of the spec's. Empty for none."""
    share_token: bool | None
    """Share the token with your other processes, through a file that only you can read."""
    paced: bool | None
    """False sends without regard to the spec's rate limits."""
    ca_bundle: str | os.PathLike[str] | None
    """Certificates to trust in place of the system's: PEM or DER, a CA's or the server's own."""
    proxy: str | None
    headers: Mapping[str, str] | None
    timeout: float | None
    """Seconds to wait for a connection, and for each part of a reply."""
    retries: int | None
    """How often a failed read is tried again. A write never is."""
    backoff: float | None
    """Seconds before the first retry. Later waits double."""
    page_size: int | None
    paged: bool | None
    """False asks for all rows in one request, where the server can give them so."""
    prefetch: int | None
    """How many numbered pages are fetched ahead of the one being read."""
    window_days: int | None
    """How many days of history to ask for at a time."""
    strict: bool | None
    """Raise DriftError, where the default is to warn."""
    check_requests: bool | None
    """False sends values that break the spec's limits and patterns."""
    allow_http: bool | None
    """Send credentials over plain HTTP to a host that is not loopback."""
    max_reply_bytes: int | None


@dataclass(repr=False)
class Settings(AccessSettings):
    ca_bundle: str | os.PathLike[str] | None = None
    retries: int | None = None
    backoff: float = 0.1
    page_size: int | None = None
    paged: bool = True
    prefetch: int = 2
    window_days: int | None = None
    strict: bool = False
    check_requests: bool = True
    max_reply_bytes: int = 4 * 2**30


def make_settings(api: Api, environment: str | None, options: Options) -> Settings:
    known = [f.name for f in fields(Settings) if f.name != "server"]
    for name in options.keys() - set(known):
        raise ConfigurationError(f"there is no option {name!r}. {did_you_mean(name, known)}")
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    ambient = _from_environment(api)
    logins = [scheme.login.credentials.values() for scheme in api.security.values() if scheme.login]
    if given.keys() & {"client_secret", "password"}.union(*logins) - {"username", "client_id"}:
        ambient.pop("token", None)  # It may be another user's.
    url, server = _address(api, environment, given.pop("base_url", None))
    given = ambient | given
    settings = Settings(url, server, **given)
    for name, value in given.items():
        if name != "ca_bundle" and isinstance(value, str) and re.search("[\ud800-\udfff]", value):
            raise ConfigurationError(f"{name} is not valid text; check how it is encoded")
    if settings.timeout > LONGEST_TIMEOUT:
        raise ConfigurationError(f"timeout must be at most {LONGEST_TIMEOUT:,} seconds")
    for name in ("timeout", "page_size", "window_days", "max_reply_bytes"):
        if name in given and not given[name] > 0:
            raise ConfigurationError(f"{name} must be above zero")
    for name in ("retries", "backoff", "prefetch"):
        if name in given and not given[name] >= 0:
            raise ConfigurationError(f"{name} must not be negative")
    for name, text in settings.headers.items():
        if not HEADER_TEXT.fullmatch(name + text):
            raise ConfigurationError(f"the header {name!r} must be one line of ASCII text")
    if settings.token_header and not _HEADER_NAME.fullmatch(settings.token_header):
        raise ConfigurationError("token_header must be a header's name, such as Authorization")
    if settings.client_auth not in (None, "body", "basic"):
        raise ConfigurationError("client_auth must be body or basic")
    if settings.token_url:
        origin(urljoin(url, settings.token_url))
    return settings


def sharing_wanted(api: Api) -> bool | None:
    """What the environment says of sharing tokens, if anything."""
    name = variable(api, "share_token")
    word = os.environ.get(name, "").strip().lower()
    if word and word not in _YES + _NO:
        raise ConfigurationError(f"{name} must be 1 or 0")
    return word in _YES if word else None


def _from_environment(api: Api) -> dict[str, Any]:
    found: dict[str, Any] = {"share_token": bool(sharing_wanted(api))}
    for name in FROM_ENVIRONMENT:
        text = os.environ.get(variable(api, name))
        if text or text == "" and name in ("password", "token_prefix"):
            found[name] = text
    keys = {scheme: key for scheme, name in key_variables(api).items() if (key := os.getenv(name))}
    if keys:
        found["api_key"] = dict.fromkeys(api.security, found.get("api_key", "")) | keys
    return found


def _address(api: Api, environment: str | None, url: str | None) -> tuple[str, Server | None]:
    servers = {server.environment: server for server in api.servers}
    names = " or ".join(servers) or "none in the spec"
    if environment is not None and environment not in servers:
        raise ConfigurationError(f"there is no environment {environment!r}; choose {names}")
    named = servers.get(environment or "")
    if url is None:
        if named is None:
            raise ConfigurationError(f"give either an environment ({names}) or a base URL")
        return named.url.rstrip("/"), named
    url = url.strip().rstrip("/")
    wanted = origin(url)
    if "?" in url or "#" in url:
        raise ConfigurationError("a base URL ends with its path: it has no ? or #")
    same = [server for server in api.servers if origin(server.url) == wanted]
    there = [server for server in same if server.url.rstrip("/") == url] or same
    if named and there and named not in there:
        raise ConfigurationError(f"that base URL is {there[0].environment}'s, not {environment}'s")
    # One host may serve both environments. In doubt it is production, where writes are asked.
    live = [server for server in there if server.environment.startswith("production")]
    return url, named or next(iter(live or there), None)


def trust(settings: Settings) -> ssl.SSLContext | bool:
    """What httpx2 verifies servers with."""
    ca_bundle, context = settings.ca_bundle, ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if ca_bundle is None:
        # Loading the system's certificates is slow, and a mock over plain HTTP needs none.
        elsewhere = settings.server or settings.token_url or settings.proxy
        is_mock = settings.base_url.startswith("http:") and is_loopback(settings.base_url)
        return context if is_mock and not elsewhere else True
    # A certificate saved from a browser is the server's own, and not its issuer's.
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
    try:
        data = Path(ca_bundle).read_bytes()
        is_der = data.startswith((b"\x30\x81", b"\x30\x82"))
        pem = "" if is_der else decode_text(data).encode("ascii", "ignore").decode()
        context.load_verify_locations(cadata=pem or data)
    except (ssl.SSLError, ValueError):
        raise ConfigurationError(f"{ca_bundle} holds no PEM or DER certificate") from None
    except OSError as error:
        raise ConfigurationError(f"cannot read {ca_bundle}: {error.strerror}") from None
    return context

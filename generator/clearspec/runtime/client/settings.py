"""A client's options, completed from the environment and checked."""

import os
import re
import ssl
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, TypedDict
from urllib.parse import urljoin

from ..auth.settings import AccessSettings, key_variable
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
    "ca_bundle",
)
LONGEST_TIMEOUT = 1_000_000
"""Seconds. Sockets on Windows take little more."""


class Options(TypedDict, total=False):
    """The keyword arguments of every client. None means the default."""

    base_url: str | None
    """A server to call in place of a named environment."""
    token: str | None
    """A bearer token, which skips OAuth."""
    client_id: str | None
    client_secret: str | None
    username: str | None
    password: str | None
    api_key: str | Mapping[str, str] | None
    """One key, or a key for each security scheme by its name."""
    scope: str | None
    """OAuth scopes to ask for in place of the spec's, separated by spaces."""
    token_url: str | None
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
    retries: int = 8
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
    if given.keys() & {"client_secret", "password"}:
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
    if settings.token_url:
        origin(urljoin(url, settings.token_url))
    return settings


def _from_environment(api: Api) -> dict[str, Any]:
    def read(name: str) -> str | None:
        return os.environ.get(f"{api.credentials}_{name.upper()}")

    found: dict[str, Any] = {name: text for name in FROM_ENVIRONMENT if (text := read(name))}
    if read("password") == "":
        found["password"] = ""
    keyed = [scheme for scheme in api.security.values() if scheme.kind == "api_key"]
    keys = {scheme.name: read(key_variable(scheme)) for scheme in keyed}
    if any(keys.values()):
        found["api_key"] = {name: key or found.get("api_key", "") for name, key in keys.items()}
    return found


def _address(api: Api, environment: str | None, url: str | None) -> tuple[str, Server | None]:
    servers = {server.environment: server for server in api.servers}
    names = " or ".join(servers) or "none in the spec"
    if (environment is None) == (url is None):
        raise ConfigurationError(f"give either an environment ({names}) or a base URL")
    if url is not None:
        url = url.strip().rstrip("/")
        wanted = origin(url)
        if "?" in url or "#" in url:
            raise ConfigurationError("a base URL ends with its path: it has no ? or #")
        same = [server for server in api.servers if origin(server.url) == wanted]
        # One host may serve both environments. In doubt it is production, where writes are asked.
        exact = [server for server in same if server.url.rstrip("/") == url]
        live = [server for server in same if server.environment.startswith("production")]
        return url, next(iter(exact or live or same), None)
    if environment not in servers:
        raise ConfigurationError(f"there is no environment {environment!r}; choose {names}")
    return servers[environment].url.rstrip("/"), servers[environment]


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

"""The credentials that go with a request, by the operation's security schemes."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import quote, urlsplit

from .errors import ConfigurationError
from .model import Api, Operation, SecurityScheme
from .requests import HEADER_TEXT
from .retrying import Retrier
from .secrets import Secrets
from .settings import Settings, is_loopback
from .steps import Flow
from .tokens import Token, Tokens


@dataclass(repr=False)
class Credentials:
    headers: dict[str, str] = field(default_factory=dict)
    query: list[str] = field(default_factory=list)
    cookies: list[str] = field(default_factory=list)
    token: Token | None = None
    """The one that the client got by itself, and so can renew."""


class Authenticator:
    def __init__(self, api: Api, settings: Settings, retrier: Retrier, secrets: Secrets) -> None:
        self._api = api
        self._settings = settings
        self._secrets = secrets
        self._tokens = Tokens(api, settings, retrier, secrets)
        keys = settings.api_key
        for secret in keys.values() if isinstance(keys, Mapping) else [keys]:
            secrets.keep(secret)
        for secret in (settings.token, settings.client_secret, settings.password):
            secrets.keep(secret)

    def credentials(self, operation: Operation) -> Flow[Credentials]:
        result = Credentials()
        for name, scopes in self._choose(operation).items():
            scheme = self._api.security[name]
            if scheme.kind == "api_key":
                self._add_key(scheme, result)
            elif scheme.kind == "basic":
                pair = f"{self._settings.username}:{self._settings.password}"
                self._secrets.keep(encoded := base64.b64encode(pair.encode()).decode())
                result.headers["Authorization"] = f"Basic {encoded}"
            elif not self._settings.token:
                self._check_channel(self._settings.base_url)
                self._check_channel(self._settings.token_address(scheme))
                result.token = yield from self._tokens.get(scheme, scopes)
                result.headers["Authorization"] = f"Bearer {result.token.text}"
        if self._settings.token:
            result.headers.setdefault("Authorization", f"Bearer {self._settings.token.strip()}")
        if not all(HEADER_TEXT.fullmatch(text) for text in result.headers.values()):
            raise ConfigurationError("a token or a key must be one line of ASCII text")
        own_header = any(name.lower() == "authorization" for name in self._settings.headers)
        if result.headers or result.query or result.cookies or own_header:
            self._check_channel(self._settings.base_url)
        return result

    def _choose(self, operation: Operation) -> dict[str, list[str]]:
        """The first alternative that the settings can meet; the anonymous one comes last."""
        wanted = []
        for alternative in sorted(operation.security, key=lambda schemes: not schemes):
            lacking = [n for name in alternative for n in self._lacking(self._api.security[name])]
            if not lacking:
                return alternative
            wanted.append(" and ".join(f"{self._api.credentials}_{n.upper()}" for n in lacking))
        if not wanted or any(name.lower() == "authorization" for name in self._settings.headers):
            return {}
        choices = ", or ".join(dict.fromkeys(wanted))
        raise ConfigurationError(
            f"{operation.id} needs credentials: set {choices}, or give a token"
        )

    def _lacking(self, scheme: SecurityScheme) -> list[str]:
        if scheme.kind == "api_key":
            return [] if self._key(scheme) else ["api_key"]
        if scheme.kind != "basic" and self._settings.token:
            return []
        if scheme.kind == "basic" or scheme.grant == "password":
            needed = ["username", "password"]
        else:
            needed = ["client_id", "client_secret"] if scheme.grant else ["token"]
        has = {"client_id": scheme.client_id}
        return [name for name in needed if not (getattr(self._settings, name) or has.get(name))]

    def _key(self, scheme: SecurityScheme) -> str | None:
        keys = self._settings.api_key
        # The one credential of many APIs is a key, so a token given in its place counts as it.
        alone = all(other.kind == "api_key" for other in self._api.security.values())
        key = keys.get(scheme.name) if isinstance(keys, Mapping) else keys
        return key or (self._settings.token if alone else None)

    def _add_key(self, scheme: SecurityScheme, result: Credentials) -> None:
        key = str(self._key(scheme))
        if scheme.place == "header":
            result.headers[scheme.parameter] = key
        else:
            parts = result.query if scheme.place == "query" else result.cookies
            parts.append(f"{quote(scheme.parameter, safe='')}={quote(key, safe='')}")

    def _check_channel(self, url: str) -> None:
        parts = urlsplit(url)
        direct = is_loopback(url) and not (
            self._settings.proxy and not is_loopback(_without_user(self._settings.proxy))
        )
        if parts.scheme == "http" and not direct and not self._settings.allow_http:
            raise ConfigurationError(
                f"credentials would travel unencrypted to {parts.netloc}; use https, "
                "or insist with allow_http=True (--allow-http)"
            )


def _without_user(proxy: str) -> str:
    return f"http://{urlsplit(proxy).netloc.rpartition('@')[2]}"

"""The credentials that go with a request, by the operation's security schemes."""

import base64
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import quote, unquote, urlsplit

from ..errors import ConfigurationError
from ..model import Api, Operation, SecurityScheme
from ..wire.addresses import is_loopback
from ..wire.flows import Flow, Retries
from ..wire.requests import HEADER_TEXT
from .secrets import Secrets
from .settings import AccessSettings, key_variable
from .tokens import Token, Tokens

_SECRET_HEADER = re.compile("auth|cookie|key|pass|secret|session|signature|token", re.I)


@dataclass(repr=False)
class Credentials:
    headers: dict[str, str] = field(default_factory=dict)
    query: list[str] = field(default_factory=list)
    cookies: list[str] = field(default_factory=list)
    token: Token | None = None
    """The one that the client got by itself, and so can renew."""
    lacking: str = ""
    """What to set, where the operation asks for credentials and goes without them."""


class Authenticator:
    def __init__(
        self, api: Api, settings: AccessSettings, retrier: Retries, secrets: Secrets
    ) -> None:
        self._api = api
        self._settings = settings
        self._secrets = secrets
        self._tokens = Tokens(api, settings, retrier, secrets)
        for secret in _given_secrets(settings):
            secrets.keep(secret and secret.strip())

    def credentials(self, operation: Operation) -> Flow[Credentials]:
        result = Credentials()
        chosen, result.lacking = self._choose(operation)
        for name, scopes in chosen.items():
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
        is_key = any(self._key(self._api.security[name]) == self._settings.token for name in chosen)
        if self._settings.token and not is_key:
            result.headers.setdefault("Authorization", f"Bearer {self._settings.token.strip()}")
        if not all(HEADER_TEXT.fullmatch(text) for text in result.headers.values()):
            raise ConfigurationError("a token or a key must be one line of ASCII text")
        own_header = any(name.lower() == "authorization" for name in self._settings.headers)
        if result.headers or result.query or result.cookies or own_header:
            self._check_channel(self._settings.base_url)
        return result

    def _choose(self, operation: Operation) -> tuple[dict[str, list[str]], str]:
        """The first alternative that the settings can meet, the anonymous one last.

        Else none, with what is lacking: a gateway or the user's own HTTP client may supply it.
        """
        wanted = []
        for alternative in sorted(operation.security, key=lambda schemes: not schemes):
            lacking = [n for name in alternative for n in self._lacking(self._api.security[name])]
            if not lacking:
                return alternative, ""
            wanted.append(" and ".join(f"{self._api.credentials}_{n.upper()}" for n in lacking))
        if not wanted or any(name.lower() == "authorization" for name in self._settings.headers):
            return {}, ""
        advice = f"set {', or '.join(dict.fromkeys(wanted))}"
        schemes = [self._api.security[name] for choice in operation.security for name in choice]
        if any(scheme.grant for scheme in schemes):
            advice += ", or give a token"
        elif not any(map(self._is_begun, schemes)):
            return {}, advice
        raise ConfigurationError(f"{operation.id} needs credentials: {advice}")

    def _is_begun(self, scheme: SecurityScheme) -> bool:
        """Whether the user has given some of what it takes, and so means to use it."""
        if scheme.kind == "basic":
            return bool(self._settings.username or self._settings.password)
        return not self._lacking(scheme)

    def _lacking(self, scheme: SecurityScheme) -> list[str]:
        if scheme.kind == "api_key":
            several = isinstance(self._settings.api_key, Mapping)
            return [] if self._key(scheme) else [key_variable(scheme) if several else "api_key"]
        if scheme.kind == "basic" and self._settings.username and self._settings.password == "":
            return []  # Some services take a key as the user, and no password.
        if scheme.kind != "basic" and self._settings.token:
            return []
        if scheme.kind == "basic" or scheme.grant == "password":
            needed = ["username", "password"]
        else:
            needed = ["client_id", "client_secret"] if scheme.grant else ["token"]
        has = {"client_id": scheme.client_id}
        return [name for name in needed if not (getattr(self._settings, name) or has.get(name))]

    def _key(self, scheme: SecurityScheme) -> str | None:
        if scheme.kind != "api_key":
            return None
        keys = self._settings.api_key
        # Where an API takes no token, one that is given in place of its key counts as the key.
        alone = all(other.kind in ("api_key", "basic") for other in self._api.security.values())
        key = keys.get(scheme.name) if isinstance(keys, Mapping) else keys
        return key or (self._settings.token if alone else None)

    def _add_key(self, scheme: SecurityScheme, result: Credentials) -> None:
        key = str(self._key(scheme)).strip()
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


def _given_secrets(settings: AccessSettings) -> list[str | None]:
    keys = settings.api_key
    found = [*keys.values()] if isinstance(keys, Mapping) else [keys]
    found += [settings.token, settings.client_secret, settings.password]
    for name, text in settings.headers.items():
        if _SECRET_HEADER.search(name):
            found += [text, text.rpartition(" ")[2]]
    if match := re.search("//[^:/]*:(.*)@", str(settings.proxy)):
        found += [match[1], unquote(match[1])]
    return found


def _without_user(proxy: str) -> str:
    return f"http://{urlsplit(proxy).netloc.rpartition('@')[2]}"

"""The credentials that go with a request, by the operation's security schemes."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from urllib.parse import quote, unquote, urlsplit

from .. import errors
from ..model import Api, Operation, SecurityScheme
from ..wire.addresses import is_loopback
from ..wire.flows import Courier, Flow, Send
from ..wire.requests import HEADER_TEXT, Request
from .ledger import Token
from .logins import basic_header, login_request, oauth_request
from .secrets import Secrets
from .settings import AccessSettings
from .tokens import Tokens
from .variables import credential_variables, key_variables

_SECRET_HEADER = re.compile("auth|cookie|key|pass|secret|session|signature|token", re.I)


@dataclass(repr=False)
class Credentials:
    headers: dict[str, str] = field(default_factory=dict)
    query: list[str] = field(default_factory=list)
    cookies: list[str] = field(default_factory=list)
    issued: tuple[Tokens, Token] | None = None
    """A token that the client got by itself, and so can renew, with its source."""
    advice: str = ""
    """What to tell the user if the server turns these down."""

    def worked(self) -> None:
        if self.issued:
            self.issued[0].has_worked = True

    def attach(self, request: Request, settings: AccessSettings) -> Send:
        is_link = request.target.startswith(("http://", "https://"))
        url = request.target if is_link else settings.base_url + request.target
        # A link to the next page often repeats the key.
        if query := [pair for pair in self.query if pair not in url.partition("?")[2].split("&")]:
            url += ("&" if "?" in url else "?") + "&".join(query)
        # Each header once, whatever its case, and the cookies of all in one.
        pairs = [*request.headers.items(), *settings.headers.items(), *self.headers.items()]
        by_name = {name.lower(): (name, text) for name, text in pairs}
        if cookies := [text for name, text in pairs if name.lower() == "cookie"] + self.cookies:
            by_name["cookie"] = ("Cookie", "; ".join(cookies))
        return Send(request.method, url, settings.timeout, dict(by_name.values()), request.content)


class Authenticator:
    def __init__(
        self, api: Api, settings: AccessSettings, courier: Courier, secrets: Secrets
    ) -> None:
        self._api, self._settings, self._secrets = api, settings, secrets
        self._tokens = {
            name: Tokens(api, scheme, settings, courier, secrets, partial(self._login, scheme))
            for name, scheme in api.security.items()
            if (scheme.grant or scheme.login) and not settings.token
        }
        self._login_scheme = next((s for s in api.security.values() if s.login), None)
        carriers = {"authorization", settings.carrier(self._login_scheme)[0].lower()}
        own = [text for name, text in settings.headers.items() if name.lower() in carriers]
        self._has_own_header = bool(own)
        for secret in [*_given_secrets(settings), *own]:
            secrets.keep(secret and secret.strip())

    def credentials(self, operation: Operation, deadline: float | None) -> Flow[Credentials]:
        chosen, advice = self._choose(operation)
        schemes = [self._api.security[name] for name in chosen]
        result = self._standing(schemes)
        result.advice = advice or self._one_key_twice(schemes)
        bearers = [scheme for scheme in schemes if scheme.kind not in ("api_key", "basic")]
        if (given := self._settings.token) and given not in map(self._key, schemes):
            header, prefix = self._settings.carrier(next(iter(bearers), self._login_scheme))
            result.headers.setdefault(header, prefix + given.strip())
        for scheme in [] if given else bearers:
            self._check_channel(self._settings.base_url)
            source = self._tokens[scheme.name]
            token = yield from source.get(chosen[scheme.name], deadline)
            header, prefix = self._settings.carrier(scheme)
            result.headers[header], result.issued = prefix + token.text, (source, token)
        self._check(result)
        return result

    def recover(
        self, credentials: Credentials, error: errors.ClearingError, *, renewed: bool
    ) -> Flow[bool]:
        """Whether a new token may mend the error. The old one is then discarded."""
        turned_down = errors.AuthenticationError | errors.PermissionDeniedError
        if not isinstance(error, turned_down) or error.passing:
            return False
        if credentials.advice:
            error.args = (f"{error}. {credentials.advice}",)
        if isinstance(error, errors.PermissionDeniedError) or not credentials.issued:
            return False
        source, token = credentials.issued
        if renewed or not source.is_worth_replacing(token):
            if self._login_scheme:
                hint = "The token was new: check token_header and token_prefix (--token-prefix)"
                error.args = (f"{error}. {hint}",)
            return False
        yield from source.discard(token)
        return True

    def _login(self, scheme: SecurityScheme, scope: str) -> Send:
        if scheme.login and (call := self._api.token_call):
            request = login_request(self._api, scheme, self._settings, self._secrets)
            # A login may itself ask for a key, or for HTTP Basic.
            schemes = [self._api.security[name] for choice in call.security for name in choice]
            self._check(given := self._standing(s for s in schemes if not self._lacking(s)))
            return given.attach(request, self._settings)
        self._check_channel(self._settings.token_address(scheme))
        return oauth_request(scheme, scope, self._settings, self._secrets)

    def _standing(self, schemes: Iterable[SecurityScheme]) -> Credentials:
        """Those that need no login."""
        result, settings = Credentials(), self._settings
        for scheme in schemes:
            key = (self._key(scheme) or "").strip()
            if scheme.kind == "basic":
                header = basic_header(settings.username, settings.password, self._secrets)
                result.headers["Authorization"] = header
            elif scheme.kind == "api_key" and scheme.place == "header":
                result.headers[scheme.parameter] = key
            elif scheme.kind == "api_key":
                parts = result.query if scheme.place == "query" else result.cookies
                parts.append(f"{quote(scheme.parameter, safe='')}={quote(key, safe='')}")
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
            wanted.append(" and ".join(dict.fromkeys(lacking)))
        if not wanted or self._has_own_header:
            return {}, ""
        advice = f"set {', or '.join(dict.fromkeys(wanted))}"
        schemes = [self._api.security[name] for choice in operation.security for name in choice]
        if any(scheme.grant or scheme.login for scheme in schemes):
            advice += "" if self._settings.token else ", or give a token"
        elif not any(map(self._is_begun, schemes)):
            return {}, f"It needs credentials: {advice}"
        raise errors.ConfigurationError(f"{operation.id} needs credentials: {advice}")

    def _one_key_twice(self, schemes: list[SecurityScheme]) -> str:
        keyed = [scheme for scheme in schemes if scheme.kind == "api_key"]
        if len(set(map(self._key, keyed))) == len(keyed):
            return ""
        names = " and ".join(key_variables(self._api)[scheme.name] for scheme in keyed)
        return f"One value was sent for several keys: set {names}"

    def _is_begun(self, scheme: SecurityScheme) -> bool:
        """Whether the user has given some of what it takes, and so means to use it."""
        if scheme.kind == "basic":
            return bool(self._settings.username or self._settings.password)
        return not self._lacking(scheme)

    def _lacking(self, scheme: SecurityScheme) -> list[str]:
        """The variables that are still to be set."""
        settings = self._settings
        if scheme.kind == "basic":
            # Some services take a key as the user, and no password.
            is_met = bool(settings.username) and settings.password == ""
        else:
            is_met = bool(self._key(scheme) if scheme.kind == "api_key" else settings.token)
        needed = {} if is_met else credential_variables(self._api, scheme)
        return [name for option, name in needed.items() if not settings.credential(option, scheme)]

    def _key(self, scheme: SecurityScheme) -> str | None:
        if scheme.kind != "api_key":
            return None
        # Where an API takes no token, one that is given in place of its key counts as the key.
        alone = all(other.kind in ("api_key", "basic") for other in self._api.security.values())
        key = self._settings.credential("api_key", scheme)
        return key or (self._settings.token if alone else None)

    def _check(self, credentials: Credentials) -> None:
        if not all(HEADER_TEXT.fullmatch(text) for text in credentials.headers.values()):
            raise errors.ConfigurationError("a token or a key must be one line of ASCII text")
        if credentials.headers or credentials.query or credentials.cookies or self._has_own_header:
            self._check_channel(self._settings.base_url)

    def _check_channel(self, url: str) -> None:
        parts = urlsplit(url)
        direct = is_loopback(url) and not (
            self._settings.proxy and not is_loopback(_without_user(self._settings.proxy))
        )
        if parts.scheme == "http" and not direct and not self._settings.allow_http:
            raise errors.ConfigurationError(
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

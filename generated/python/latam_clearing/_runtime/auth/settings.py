"""The part of a client's settings that says who calls, and where credentials may go."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urljoin, urlsplit

from ..model import SecurityScheme, Server
from ..wire.addresses import origin


@dataclass(repr=False)
class AccessSettings:
    base_url: str
    server: Server | None
    """The spec's server at ``base_url`` or behind it, if that is known."""
    token: str | None = None
    client_id: str | None = None
    client_secret: str | None = None
    username: str | None = None
    password: str | None = None
    api_key: str | Mapping[str, str] | None = None
    scope: str | None = None
    token_url: str | None = None
    client_auth: str | None = None
    token_header: str | None = None
    token_prefix: str | None = None
    share_token: bool = False
    paced: bool = True
    proxy: str | None = None
    headers: Mapping[str, str] = field(default_factory=dict)
    timeout: float = 120
    allow_http: bool = False

    def credential(self, option: str, scheme: SecurityScheme) -> str | None:
        value: str | Mapping[str, str] | None = getattr(self, option)
        value = value.get(scheme.name) if isinstance(value, Mapping) else value
        return value or (scheme.client_id if option == "client_id" else value)

    def carrier(self, scheme: SecurityScheme | None) -> tuple[str, str]:
        """The header that a token travels in, and what stands before the token."""
        header, prefix = token_carrier(scheme)
        if self.token_prefix is not None:
            prefix = self.token_prefix.strip()
            prefix += " " * prefix[-1:].isalnum()
        return self.token_header or header, prefix

    def token_address(self, scheme: SecurityScheme) -> str:
        if self.token_url:
            return urljoin(self.base_url, self.token_url)
        address = scheme.token_url or ""
        if server := self.server:
            address, root = server.token_url or address, server.url.rstrip("/")
            if origin(root) == origin(self.base_url):
                return urljoin(self.base_url, address)
            if (address := urljoin(root, address)).startswith(f"{root}/"):
                return self.base_url + address.removeprefix(root)
        # Credentials meant for a mock or a gateway must not go to the spec's own host.
        return urljoin(self.base_url, urlsplit(address).path)


def token_carrier(scheme: SecurityScheme | None) -> tuple[str, str]:
    """As ``AccessSettings.carrier``, by the spec alone."""
    if scheme and scheme.login:
        return scheme.parameter, scheme.login.prefix
    return "Authorization", "Bearer "

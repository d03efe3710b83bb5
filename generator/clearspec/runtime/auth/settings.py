"""The part of a client's settings that says who calls, and where credentials may go."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urljoin, urlsplit

from ..model import SecurityScheme, Server


@dataclass(repr=False)
class AccessSettings:
    base_url: str
    server: Server | None
    """The spec's server at ``base_url``, if there is one."""
    token: str | None = None
    client_id: str | None = None
    client_secret: str | None = None
    username: str | None = None
    password: str | None = None
    api_key: str | Mapping[str, str] | None = None
    scope: str | None = None
    token_url: str | None = None
    proxy: str | None = None
    headers: Mapping[str, str] = field(default_factory=dict)
    timeout: float = 120
    allow_http: bool = False

    def token_address(self, scheme: SecurityScheme) -> str:
        if self.token_url:
            return urljoin(self.base_url, self.token_url)
        if self.server:
            return urljoin(self.base_url, self.server.token_url or scheme.token_url)
        # Credentials meant for a mock or a gateway must not go to the spec's own host.
        return urljoin(self.base_url, urlsplit(scheme.token_url or "").path)


def key_variable(scheme: SecurityScheme) -> str:
    """The end of the variable's name that holds one of several API keys."""
    return f"API_KEY_{re.sub('[^A-Z0-9]', '_', scheme.name.upper())}"

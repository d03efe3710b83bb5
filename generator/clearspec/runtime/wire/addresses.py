"""Which server an address leads to."""

import ipaddress
from urllib.parse import urlsplit

from ..errors import ConfigurationError


def origin(url: str) -> tuple[str, str, int]:
    """Scheme, host and port. Raises ConfigurationError for anything but a plain web address."""
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname and "@" not in parts.netloc:
            parts.hostname.encode("idna")  # An empty or overlong label would fail in the resolver.
            default = 443 if parts.scheme == "https" else 80
            return parts.scheme, parts.hostname.rstrip("."), parts.port or default
    except ValueError:
        pass
    # The address is not repeated: it may hold a password.
    raise ConfigurationError("an address must be http(s)://HOST[:PORT], with no user or password")


def is_loopback(url: str) -> bool:
    host = origin(url)[1]
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"

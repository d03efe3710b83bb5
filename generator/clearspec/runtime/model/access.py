"""Where an API is, and how one gets in."""

from typing import Literal

from .messages import Place
from .provenance import Node

Credential = Literal["username", "password", "client_id", "client_secret", "api_key"]


class Server(Node, kw_only=True):
    environment: str
    url: str
    description: str = ""
    token_url: str | None = None
    unconfirmed: str | None = None


class Login(Node, kw_only=True):
    """How ``Api.token_call`` gets a token where it is not OAuth's."""

    operation: str
    credentials: dict[str, Credential]
    """Each parameter, or else path in the body, with the client's setting that fills it."""
    token: str | None = None
    """The token's path in the reply, unless it is in ``token_header``."""
    token_header: str | None = None
    expires_in: str | None = None
    """The path of its lifetime in seconds. Without one, ``token_seconds`` holds."""
    prefix: str = ""
    """What stands before the token when it is sent, with any space."""


class SecurityScheme(Node, kw_only=True):
    name: str
    kind: Literal["oauth2", "bearer", "basic", "api_key", "login"]
    description: str = ""
    grant: Literal["client_credentials", "password"] | None = None
    """How the client gets a token by itself. Without one, the user brings the token."""
    token_url: str | None = None
    scopes: dict[str, str] = {}
    client_id: str | None = None
    client_auth: Literal["body", "basic"] = "body"
    """How OAuth's client id and secret travel."""
    login: Login | None = None
    token_seconds: int = 3600
    place: Place = "header"
    parameter: str = "Authorization"
    protocol: dict[str, str] = {}
    """The type, the HTTP scheme and each flow's addresses, as the spec has them."""
    unconfirmed: str | None = None

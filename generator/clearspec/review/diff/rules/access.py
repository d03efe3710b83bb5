"""Servers and security."""

import re
from collections.abc import Hashable

from clearspec.review.diff.changes import BREAKING, INFO, WARNING
from clearspec.review.diff.checks import Checks, Said, SaidByKey, differing, listed, missing, went
from clearspec.runtime.model import Operation, SecurityScheme, Server

SERVERS = Checks[Server]()
SCHEMES = Checks[SecurityScheme]()
SECURITY = Checks[Operation]()


def server_address(server: Server) -> str:
    return server.url.rstrip("/")


def server_identity(server: Server) -> Hashable:
    return server.environment, server_address(server)


@SERVERS.on("added", "server-added", INFO)
def server_added(new: Server) -> Said:
    """A server is new."""
    return f"added: {new.url}"


@SERVERS.on("removed", "server-removed", BREAKING)
def server_removed(old: Server) -> Said:
    """A server is gone."""
    return f"removed: {old.url}"


@SERVERS.on("changed", "server-url-changed", BREAKING, keys="url")
def server_url_changed(old: Server, new: Server) -> Said:
    """An environment has another address."""
    return went("address", server_address(old), server_address(new))


@SERVERS.on("changed", "server-environment-changed", BREAKING, keys="x-environment")
def server_environment_changed(old: Server, new: Server) -> Said:
    """An address goes from test to production, or the reverse."""
    # Servers of one kind are numbered in their order, which does not count.
    before, after = (re.sub(r"_[0-9]+$", "", server.environment) for server in (old, new))
    return went(f"the environment of {new.url}", before, after)


@SERVERS.on("changed", "server-token-url-changed", BREAKING, keys="x-token-url")
def server_token_url_changed(old: Server, new: Server) -> Said:
    """An environment's tokens come from another address."""
    return went("token address", old.token_url, new.token_url)


def scheme_identity(scheme: SecurityScheme) -> str:
    if scheme.login:
        return f"a login whose token is in the header {scheme.parameter.lower()}"
    if scheme.kind == "api_key":
        name = scheme.parameter.lower() if scheme.place == "header" else scheme.parameter
        return f"a key in the {scheme.place} {name}"
    return scheme.protocol.get("scheme") or scheme.protocol.get("type", scheme.kind)


@SCHEMES.on("added", "security-scheme-added", INFO)
def scheme_added(new: SecurityScheme) -> Said:
    """A scheme is new."""
    return f"added: {scheme_identity(new)}"


@SCHEMES.on("removed", "security-scheme-removed", INFO)
def scheme_removed(old: SecurityScheme) -> Said:
    """A scheme is gone. Operations that needed it are told under `security-tightened`."""
    return "removed"


@SCHEMES.on("changed", "security-scheme-changed", BREAKING)
def scheme_changed(old: SecurityScheme, new: SecurityScheme) -> SaidByKey:
    """Credentials go in another way, a login differs, or a flow is gone or moved."""
    if message := went("", scheme_identity(old), scheme_identity(new)):
        yield "type", message
        return
    for key, value in old.protocol.items():
        if message := went(key, value, new.protocol.get(key)):
            yield "flows" if "." in key else key, message
    if message := went("client id", old.client_id, new.client_id):
        yield "x-client-id", message
    if message := went("client-auth", old.client_auth, new.client_auth):
        yield "x-client-auth", message
    if old.login and new.login:
        names = ("credentials", "token", "token_header", "expires_in", "prefix")
        yield from (("x-login", said) for _, said in differing(old.login, new.login, *names))


@SCHEMES.on("changed", "security-scheme-extended", INFO, keys="flows")
def scheme_extended(old: SecurityScheme, new: SecurityScheme) -> Said:
    """A scheme gains a flow or a scope."""
    added = [*missing(new.protocol, old.protocol), *missing(new.scopes, old.scopes)]
    return old.kind == new.kind and added and f"gained {listed(added)}"


@SCHEMES.on("changed", "security-scope-removed", WARNING, keys="flows")
def scope_removed(old: SecurityScheme, new: SecurityScheme) -> Said:
    """A scheme no longer grants a scope."""
    removed = missing(old.scopes, new.scopes)
    return old.kind == new.kind and removed and f"no longer grants {listed(removed)}"


@SCHEMES.on("changed", "token-lifetime-changed", WARNING, keys="x-token-seconds")
def token_lifetime_changed(old: SecurityScheme, new: SecurityScheme) -> Said:
    """Tokens last for another time."""
    return went("a token's seconds", old.token_seconds, new.token_seconds)


def _admits(operation: Operation, other: Operation) -> bool:
    """Whether whoever can call ``other`` can call ``operation``."""
    return all(
        any(
            all(name in held and set(scopes) <= set(held[name]) for name, scopes in way.items())
            for way in operation.security or [{}]
        )
        for held in other.security or [{}]
    )


def _demands(operation: Operation) -> str:
    ways = (
        " and ".join(n + f" ({listed(sorted(way[n]))})" * bool(way[n]) for n in sorted(way))
        for way in operation.security or [{}]
    )
    return " or ".join(sorted(way or "no credentials" for way in ways))


@SECURITY.on("changed", "security-tightened", BREAKING, keys="security")
def security_tightened(old: Operation, new: Operation) -> Said:
    """Credentials or scopes that sufficed no longer do."""
    return not _admits(new, old) and went("", _demands(old), _demands(new))


@SECURITY.on("changed", "security-loosened", INFO, keys="security")
def security_loosened(old: Operation, new: Operation) -> Said:
    """All that sufficed still does, and the demands differ."""
    return _admits(new, old) and went("", _demands(old), _demands(new))

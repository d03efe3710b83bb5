"""APIs, operations, webhooks and callbacks."""

from clearspec.review.diff.changes import BREAKING, INFO, WARNING
from clearspec.review.diff.checks import Checks, Said, listed, missing, went
from clearspec.review.diff.matching import path_shape
from clearspec.review.diff.rules.members import deprecated, restored
from clearspec.runtime.model import Api, Node, Operation

APIS = Checks[Api]()
OPERATIONS = Checks[Operation]()
WEBHOOKS = Checks[Operation]()
"""Callbacks too."""


@APIS.on("added", "api-added", INFO)
@WEBHOOKS.on("added", "webhook-added", INFO)
def added(new: Node) -> Said:
    """It is new."""
    return "added"


@APIS.on("removed", "api-removed", BREAKING)
@WEBHOOKS.on("removed", "webhook-removed", BREAKING)
def removed(old: Node) -> Said:
    """It is gone."""
    return "removed"


@APIS.on("changed", "base-path-changed", BREAKING, keys="servers")
def base_path_changed(old: Api, new: Api) -> Said:
    """A server that is only a path, such as `/v1`, is gone."""
    olds, news = ([url.rstrip("/") for url in api.relative_servers] for api in (old, new))
    gone = [url for url in missing(olds, news or [""]) if url]
    return gone and f"is no longer served under {listed(gone)}"


@APIS.on("changed", "timezone-changed", WARNING, keys="x-api")
def timezone_changed(old: Api, new: Api) -> Said:
    """The house's days are counted in another zone."""
    return old.timezone and went("its zone", old.timezone, new.timezone)


@APIS.on("changed", "timezone-added", INFO, keys="x-api")
def timezone_added(old: Api, new: Api) -> Said:
    """The zone of the house's days is stated where it was not."""
    return not old.timezone and new.timezone and f"counts its days in {new.timezone}"


@WEBHOOKS.on("changed", "callback-address-changed", BREAKING)
def callback_address_changed(old: Operation, new: Operation) -> Said:
    """A callback takes its address from another place in the request."""
    return went("address", old.path, new.path)


@OPERATIONS.on("changed", "operation-now-writes", BREAKING, keys="x-writes")
def now_writes(old: Operation, new: Operation) -> Said:
    """It now writes, and older clients would send it again after a fault."""
    return old.method == new.method and new.writes and not old.writes and "now writes"


@OPERATIONS.on("changed", "operation-now-reads", WARNING, keys="x-writes")
def now_reads(old: Operation, new: Operation) -> Said:
    """It now counts as a read, so it is retried and no longer confirmed."""
    return old.method == new.method and old.writes and not new.writes and "now only reads"


def _request(operation: Operation) -> str:
    fixed = [p for p in operation.parameters if p.place == "query" and p.fixed is not None]
    query = "&".join(f"{parameter.name}={listed([parameter.fixed])}" for parameter in fixed)
    return f"{operation.method} {operation.path}{'?' * bool(query)}{query}"


@OPERATIONS.on("added", "operation-added", INFO)
def operation_added(new: Operation) -> Said:
    """An operation is new."""
    return f"added: {_request(new)}"


@OPERATIONS.on("removed", "operation-removed", BREAKING)
def operation_removed(old: Operation) -> Said:
    """An operation is gone, whether or not it was deprecated."""
    return f"removed: {_request(old)}"


@OPERATIONS.on("changed", "operation-method-changed", BREAKING)
@WEBHOOKS.on("changed", "webhook-method-changed", BREAKING)
def method_changed(old: Operation, new: Operation) -> Said:
    """Its HTTP method differs."""
    return went("method", old.method, new.method)


@OPERATIONS.on("changed", "operation-path-changed", BREAKING)
def path_changed(old: Operation, new: Operation) -> Said:
    """Its path differs in more than the names of its parameters."""
    return path_shape(old) != path_shape(new) and went("path", old.path, new.path)


@OPERATIONS.on("changed", "operation-server-changed", BREAKING, keys="servers")
def server_changed(old: Operation, new: Operation) -> Said:
    """It leaves a server of its own, or the API's."""
    left = missing(old.servers, new.servers) or new.servers and not old.servers
    return left and went("servers", old.servers or "the API's", new.servers or "the API's")


OPERATIONS.on("changed", "operation-deprecated", WARNING, keys="deprecated")(deprecated)
WEBHOOKS.on("changed", "webhook-deprecated", WARNING, keys="deprecated")(deprecated)
WEBHOOKS.on("changed", "webhook-restored", INFO)(restored)
OPERATIONS.on("changed", "operation-restored", INFO)(restored)

"""What a flow can ask for.

Retries, tokens and waiting are written once, as generators that yield these steps and do no I/O.
The sync and the async driver in ``client/drivers.py`` carry them out.
"""

import logging
from collections.abc import Callable, Generator
from dataclasses import dataclass, field
from typing import Any, Protocol, TypeAlias, TypeVar

from ..errors import TransportError
from .raw_reply import RawReply

T = TypeVar("T")

log = logging.getLogger(__name__.partition(".")[0])
"""The package's logger: requests at DEBUG, retries at INFO."""


@dataclass(frozen=True, repr=False)
class Send:
    """Answered with a RawReply, or with a TransportError raised at the yield."""

    method: str
    url: str
    timeout: float
    headers: dict[str, str] = field(default_factory=dict)
    content: bytes | None = None


@dataclass(frozen=True)
class Sleep:
    seconds: float


@dataclass(frozen=True)
class Alone:
    """Run a flow while no other thread or task runs one this way. Answered with its result."""

    flow: "Flow[Any]"


Flow: TypeAlias = Generator[Send | Sleep | Alone, Any, T]


class Courier(Protocol):
    """What a login needs of the client: its retries and its pace."""

    def retry(self, attempt: Callable[[], Flow[T]], deadline: float | None) -> Flow[T]: ...

    def log_in(self, step: Send) -> Flow[RawReply]: ...


class NotConnectedError(TransportError):
    """No connection was made, so the server cannot have seen the request."""

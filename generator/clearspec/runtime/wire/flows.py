"""What a flow can ask for.

Retries, tokens and waiting are written once, as generators that yield these steps and do no I/O.
The sync and the async driver in ``client/drivers.py`` carry them out.
"""

from collections.abc import Callable, Generator
from dataclasses import dataclass, field
from typing import Any, Protocol, TypeAlias, TypeVar

from ..errors import TransportError

T = TypeVar("T")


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


class Retries(Protocol):
    """What runs a flow again after a passing fault."""

    has_answered: bool

    def run(self, attempt: Callable[[], Flow[T]]) -> Flow[T]: ...


class NotConnectedError(TransportError):
    """No connection was made, so the server cannot have seen the request."""

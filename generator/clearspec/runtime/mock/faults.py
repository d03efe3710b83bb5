"""Which requests fail on purpose, and how."""

import time
from collections import OrderedDict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from email.utils import formatdate
from hashlib import blake2b
from random import Random

from .messages import Answer, Received, RefusalError
from .options import MockSettings

_REQUESTS_TRACKED = 50_000
_SHARED_SECONDS = 10
_PAGE = b"""<!DOCTYPE html>
<html><head><title>Bad Gateway</title></head>
<body><h1>Bad Gateway</h1><p>No server could take the request.</p></body></html>
"""


@dataclass(slots=True)
class History:
    """Of all the requests that are the same but for their token."""

    sender: Hashable
    count: int = 0
    shared: bool = False
    """It has come from more than one connection, thread or task."""
    expired_at: float | None = None

    def succeeded(self) -> None:
        # With several senders, the one that succeeded may not be the one that was refused.
        if self.expired_at is not None and (
            not self.shared or time.monotonic() - self.expired_at > _SHARED_SECONDS
        ):
            self.expired_at = None


@dataclass
class Draw:
    kind: str | None
    random: Random
    history: History


class Faults:
    def __init__(self, settings: MockSettings) -> None:
        self._settings = settings
        self._histories: OrderedDict[bytes, History] = OrderedDict()

    def draw(self, request: Received, possible: Mapping[str, bool]) -> Draw:
        """By the seed, the request and how often it has come, so that order plays no part."""
        text = f"{self._settings.seed} {request.method} {request.target} "
        key = blake2b(text.encode("utf-8", "replace") + request.content, digest_size=12).digest()
        history = self._histories.setdefault(key, History(request.sender))
        self._histories.move_to_end(key)
        if len(self._histories) > _REQUESTS_TRACKED:
            self._histories.popitem(last=False)
        history.count += 1
        history.shared |= history.sender != request.sender
        random = Random(key + history.count.to_bytes(8))
        left = random.random()
        for kind, rate in self._settings.faults.items():
            if (left := left - rate) >= 0:
                continue
            if not possible.get(kind, True) or kind == "expired" and history.expired_at is not None:
                break
            if kind == "expired":
                history.expired_at = time.monotonic()
            return Draw(kind, random, history)
        return Draw(None, random, history)


def too_many_requests(random: Random, longest: int) -> RefusalError:
    seconds, now = random.randint(0, longest), time.time()
    wait = random.choice([str(seconds), formatdate(now + seconds, usegmt=True)])
    return RefusalError(
        429, "too many requests (a fault of the mock)", headers={"Retry-After": wait}
    )


def server_error(kind: str, random: Random) -> RefusalError:
    status = random.choice([500, 502, 503, 504]) if kind == "5xx" else int(kind)
    return RefusalError(status, "the server failed (a fault of the mock)")


def web_page(random: Random) -> Answer:
    return Answer(random.choice([200, 502]), _PAGE, "text/html")

"""Keeps a client's requests, from all its threads and tasks, within the spec's rate limits.

A server counts from when a request reaches it, which can be long after it was sent: the first one
must also connect. So the next one is spaced from the reply, by which time it surely had arrived.
"""

import threading
import time
from collections.abc import Hashable
from dataclasses import dataclass

from ..model import Api, Operation, RateLimit
from ..wire.flows import Flow, NotConnectedError, Send, Sleep
from ..wire.raw_reply import RawReply

# A request without a reply is taken to have arrived after this many seconds.
_LONGEST_TRIP = 1.0
# For clocks that are coarse or run apart.
_SPARE_SECONDS = 0.02
_SPARE_SHARE = 0.05


@dataclass
class _Schedule:
    spacing: float
    free_at: float = float("-inf")
    awaited: "Turn | None" = None
    """The latest request, while its reply can still move ``free_at``."""

    def wait(self, now: float) -> float:
        left = self.free_at - now
        return min(left, self.spacing / 10) if self.awaited else left


class Turn:
    """The right to send one request now."""

    def __init__(self, schedules: list[_Schedule], lock: threading.Lock, waited: bool) -> None:
        self.waited = waited
        self._schedules, self._lock = schedules, lock
        now = time.monotonic()
        for schedule in schedules:
            schedule.free_at = now + schedule.spacing + min(schedule.spacing / 2, _LONGEST_TRIP)
            schedule.awaited = self

    def send(self, step: Send) -> Flow[RawReply]:
        latest, arrived = time.monotonic() + _LONGEST_TRIP, True
        try:
            raw: RawReply = yield step
            return raw
        except NotConnectedError:
            arrived = False
            raise
        finally:
            with self._lock:
                moment = min(time.monotonic(), latest)
                for schedule in self._schedules:
                    if schedule.awaited is self:
                        schedule.free_at = moment + schedule.spacing * arrived
                        schedule.awaited = None


class Pacer:
    def __init__(self, api: Api, enabled: bool) -> None:
        self._api, self._enabled = api, enabled
        self._schedules: dict[Hashable, _Schedule] = {}
        self._lock = threading.Lock()

    def turn(self, operation: Operation | None, *, whole_api: bool = True) -> Flow[Turn]:
        """Wait until the operation's own limit and the API's both allow a request."""
        schedules = []
        if self._enabled and whole_api and self._api.rate_limit:
            schedules.append(self._schedule(None, self._api.rate_limit))
        if self._enabled and operation and operation.rate_limit:
            schedules.append(self._schedule(_address(operation), operation.rate_limit))
        waited = False
        while True:
            # Nothing is booked ahead: a sleeper that woke late would crowd the one after it.
            with self._lock:
                wait = max((each.wait(time.monotonic()) for each in schedules), default=0)
                if wait <= 0:
                    return Turn(schedules, self._lock, waited)
            waited = True
            yield Sleep(wait)

    def _schedule(self, address: Hashable, limit: RateLimit) -> _Schedule:
        spacing = limit.spacing + min(limit.spacing * _SPARE_SHARE, _SPARE_SECONDS)
        return self._schedules.setdefault((address, spacing), _Schedule(spacing))


def _address(operation: Operation) -> Hashable:
    """Servers often count by address, so a GET and a POST there with one limit share it."""
    return operation.path, *(str(p.fixed) for p in operation.parameters if p.fixed is not None)

"""Refuses the requests that come faster than the spec allows."""

import math
import time
from collections.abc import Hashable

from ..model import Api, Operation, RateLimit
from .messages import Received, RefusalError

# Requests that were sent evenly do not arrive evenly.
_EARLY_SHARE = 0.5
_EARLY_SECONDS = 0.5
_TURNS_KEPT = 1000


class RateLimits:
    """Each limit gives out evenly spaced turns. One taken early does not bring the next forward."""

    def __init__(self) -> None:
        self._next_turn: dict[Hashable, float] = {}

    def count_call(self, api: Api, operation: Operation) -> None:
        limits = {(api.name,): api.rate_limit, (api.name, operation.id): operation.rate_limit}
        self._take_turns(operation, {key: limit for key, limit in limits.items() if limit})

    def count_login(self, api: Api, request: Received) -> None:
        """Each set of credentials has turns of its own."""
        if not (operation := api.token_call) or not operation.rate_limit:
            return
        names = ["authorization", "cookie", *(p.name.lower() for p in operation.parameters)]
        caller = api.name, request.target, request.content, *map(request.headers.get, names)
        self._take_turns(operation, {caller: operation.rate_limit})

    def _take_turns(self, operation: Operation, limits: dict[Hashable, RateLimit]) -> None:
        now = time.monotonic()
        for key, limit in limits.items():
            wait = self._next_turn.get(key, now) - now
            if wait > min(limit.spacing * _EARLY_SHARE, _EARLY_SECONDS):
                raise _too_fast(operation, limit, wait)
        if len(self._next_turn) > _TURNS_KEPT:
            self._next_turn = {key: turn for key, turn in self._next_turn.items() if turn > now}
        for key, limit in limits.items():
            self._next_turn[key] = max(self._next_turn.get(key, now), now) + limit.spacing


def _too_fast(operation: Operation, limit: RateLimit, wait: float) -> RefusalError:
    """It tells how long to wait only where the spec says that the server does."""
    declared = operation.response(429)
    tells = declared and any(header.name.lower() == "retry-after" for header in declared.headers)
    reason = f"too many requests: at most {limit.requests} in {limit.seconds} s, evenly spaced"
    return RefusalError(429, reason, headers={"Retry-After": str(math.ceil(wait))} if tells else {})

"""What a mock can be told, checked."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypedDict

from ..errors import ConfigurationError
from ..text import did_you_mean

FAULT_KINDS = (
    *("429", "5xx", "500", "502", "503", "504", "slow", "cut", "reset", "html", "expired", "oos"),
    *("token-server-down", "failure"),
)
_ALIASES = {
    **dict.fromkeys(("rate-limit", "too-many-requests"), "429"),
    **dict.fromkeys(("expired-token", "token-expired", "expire", "401"), "expired"),
    **dict.fromkeys(("delay", "stall"), "slow"),
    **dict.fromkeys(("truncate", "truncated"), "cut"),
    "server-error": "5xx",
    "out-of-service": "oos",
}


class MockOptions(TypedDict, total=False):
    """The keyword arguments of a mock. None means the default."""

    rows: int | None
    """Made rows for each list, and for each day of a history, in place of the examples."""
    seed: int | None
    """Decides the made rows and which requests meet a fault."""
    faults: Mapping[str, float] | None
    """Each kind of fault with the share of requests that it hits."""
    max_page_size: int | None
    """The most rows granted in a page, whatever is asked for."""
    token_seconds: float | None
    """A token's lifetime, in place of the spec's."""
    slow_seconds: float | None
    """How long the fault `slow` holds a reply back."""
    retry_after: int | None
    """The longest wait that the fault `429` asks for, in seconds."""
    remember: int | None
    """How many of the latest requests, writes and tokens are kept for inspection."""
    rate_limits: bool | None
    """False answers requests however fast they come."""


@dataclass
class MockSettings:
    rows: int | None = None
    seed: int = 0
    faults: Mapping[str, float] = field(default_factory=dict)
    max_page_size: int | None = None
    token_seconds: float | None = None
    slow_seconds: float = 0.5
    retry_after: int = 1
    remember: int = 100_000
    rate_limits: bool = True


def make_mock_settings(options: MockOptions) -> MockSettings:
    known = [each.name for each in fields(MockSettings)]
    for name in options.keys() - set(known):
        raise ConfigurationError(f"a mock has no option {name!r}. {did_you_mean(name, known)}")
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    for name in ("rows", "slow_seconds", "retry_after", "remember"):
        if not 0 <= given.get(name, 0) <= 10**9:
            raise ConfigurationError(f"{name} must be from 0 to 1,000,000,000")
    for name in ("max_page_size", "token_seconds"):
        if not 0 < given.get(name, 1) < math.inf:
            raise ConfigurationError(f"{name} must be above zero")
    given["faults"] = check_faults(given.get("faults", {}))
    return MockSettings(**given)


def check_faults(faults: Mapping[str, float]) -> dict[str, float]:
    """The rates under the kinds' own names, in an order that does not depend on the caller's."""
    rates: dict[str, float] = {}
    for name, rate in faults.items():
        word = str(name).strip().lower().replace("_", "-")
        kind = _ALIASES.get(word, word)
        if kind not in FAULT_KINDS:
            raise ConfigurationError(
                f"there is no fault {name!r}; the kinds are {', '.join(FAULT_KINDS)}"
            )
        if not 0 <= rate <= 1:
            raise ConfigurationError(f"the rate of {name} must be from 0 to 1, not {rate:g}")
        rates[kind] = rates.get(kind, 0) + rate
    if round(sum(rates.values()), 9) > 1:
        raise ConfigurationError("a request meets one fault at most: the rates add up to over 1")
    return dict(sorted(rates.items()))

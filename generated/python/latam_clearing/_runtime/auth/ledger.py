"""What is remembered of one user's logins at one server."""

import os
import time
from collections.abc import Callable
from typing import TypeVar

import msgspec

from ..wire.flows import Flow

T = TypeVar("T")


class Token(msgspec.Struct):
    text: str
    renew_by: float
    """By the wall clock, which processes share and which runs while the machine sleeps."""
    granted_at: float = 0

    def __repr__(self) -> str:
        return "<Token>"

    @property
    def fresh(self) -> bool:
        return time.time() < self.renew_by


class Refusal(msgspec.Struct):
    """The server turned these credentials down. Sending them again could lock the account."""

    at: float
    seconds: float
    """How long they are held back."""
    text: str
    status: int | None
    code: str | None
    message: str

    @property
    def seconds_left(self) -> float:
        age = time.time() - self.at
        return self.seconds - age if 0 <= age < self.seconds else 0


class Ledger(msgspec.Struct):
    salt: bytes = msgspec.field(default_factory=lambda: os.urandom(16))
    asked_at: float = 0
    """When a login last reached the server."""
    tokens: dict[str, Token] = {}
    refusals: dict[str, Refusal] = {}


Work = Callable[[Ledger, str], Flow[T]]
"""Is given the ledger, and the key that stands for the credentials in it."""


class Keeper:
    """Keeps a ledger for one client."""

    def __init__(self) -> None:
        self._ledger = Ledger()

    def update(self, work: Work[T]) -> Flow[T]:
        return work(self._ledger, "")

"""What a run is asked to load, and where to."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from ..model import Api, Parameter


def _as_given(parameter: Parameter, value: Any) -> Any:
    return value


@dataclass(frozen=True)
class Job:
    api: Api
    to: str | os.PathLike[str] = field(repr=False)
    """A folder, or a PostgreSQL address, which may hold a password."""
    operations: Sequence[str] = ()
    """With none, every read that can be loaded."""
    arguments: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    """Each name with its values, for the operations that take it."""
    start: date | None = None
    until: date | None = None
    refresh: bool = False
    forget_gaps: bool = False
    allow_empty: bool = False
    allow_retype: bool = False
    skip_other_days: bool = False
    window_days: int | None = None
    parallel: int = 4
    read_value: Callable[[Parameter, Any], Any] = _as_given
    """Types a value. One name can have another type in each operation."""

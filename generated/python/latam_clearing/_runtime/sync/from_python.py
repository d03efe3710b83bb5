"""The job as a call from Python. Each package's ``sync`` module holds these, bound to its APIs."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Unpack

from ..catalog import Catalog
from ..client.settings import Options
from ..errors import UsageError
from .job import Job
from .report import SyncError, SyncReport, SyncStatus
from .running import Sync


@dataclass(frozen=True, repr=False)
class Calls:
    catalog: Catalog

    def sync(
        self,
        api: str,
        *operations: str,
        to: str | os.PathLike[str],
        start: date | str | None = None,
        until: date | str | None = None,
        arguments: Mapping[str, Any] | None = None,
        environment: str | None = None,
        refresh: bool = False,
        forget_gaps: bool = False,
        allow_empty: bool = False,
        allow_retype: bool = False,
        skip_other_days: bool = False,
        parallel: int = Job.parallel,
        dry_run: bool = False,
        **options: Unpack[Options],
    ) -> SyncReport:
        """Load the days that a folder or a PostgreSQL database lacks, both ends included.

        A list in ``arguments`` loads each of its values. ``options`` are a client's. If any day
        fails, SyncError is raised once the others are loaded.
        """
        job = Job(
            self.catalog.api(api),
            to,
            operations,
            _as_lists(arguments),
            _as_day("start", start),
            _as_day("until", until),
            refresh=refresh,
            forget_gaps=forget_gaps,
            allow_empty=allow_empty,
            allow_retype=allow_retype,
            skip_other_days=skip_other_days,
            window_days=options.get("window_days"),
            parallel=parallel,
        )
        checked = Sync(job)
        if dry_run:
            return checked.plan()
        with self.catalog.module(api).Client(environment, **options) as client:
            checked.check_requests(client)
            report = checked.run(client)
        if report.problems:
            raise SyncError(report)
        return report

    def status(
        self,
        api: str,
        *operations: str,
        to: str | os.PathLike[str],
        start: date | str | None = None,
        until: date | str | None = None,
        arguments: Mapping[str, Any] | None = None,
    ) -> SyncStatus:
        """The days that each table has and lacks. No house is called."""
        days = _as_day("start", start), _as_day("until", until)
        job = Job(self.catalog.api(api), to, operations, _as_lists(arguments), *days)
        return Sync(job).status()


def _as_lists(arguments: Mapping[str, Any] | None) -> dict[str, list[Any]]:
    return {
        name: list(value) if isinstance(value, list | tuple | set) else [value]
        for name, value in (arguments or {}).items()
    }


def _as_day(name: str, value: date | str | None) -> date | None:
    if isinstance(value, datetime):
        raise UsageError(f"{name} must be a date: the day of a time depends on its zone")
    try:
        return date.fromisoformat(value) if isinstance(value, str) else value
    except ValueError:
        raise UsageError(f"{name} must be a date such as 2026-01-31, not {value!r}") from None

"""The ``sync`` command."""

import logging
import sys
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..catalog import Catalog
from ..errors import ClearingError, UsageError
from .arguments import take_api
from .connection import PULL_PANEL, PullConnection, option, telling, with_options
from .terminal import ending_on_termination, tell

if TYPE_CHECKING:
    from ..sync.report import SyncReport
    from ..sync.running import Sync
    from .sync_settings import Settings

_EPILOG = (
    "A day is ISO (2026-01-31), day first (31/01/2026), today or yesterday, in the house's zone. "
    "Repeat name=value to load each value."
)
_CHANGES, _OUTPUT = "Changing stored days", "Output"

Words = Annotated[
    list[str] | None,
    typer.Argument(metavar="[API] [OPERATION ...] [name=value ...]", show_default=False),
]
To = Annotated[str | None, option("--to DEST", "A folder, or a postgresql:// address.", None)]
From = Annotated[
    str | None, option("--from DAY", "The first day. Without it, go on from the last run.", None)
]
Until = Annotated[str | None, option("--until DAY", "The last day; today by default.", None)]
ForgetGaps = Annotated[
    bool, option("--forget-gaps", "Give up the days that earlier runs left missing.", None)
]
Config = Annotated[Path | None, option("--config FILE", "Run the jobs of a TOML file.", None)]
Refresh = Annotated[bool, option("--refresh", "Ask again for days that are final.", _CHANGES)]
AllowEmpty = Annotated[bool, option("--allow-empty", "Let an empty reply replace rows.", _CHANGES)]
AllowRetype = Annotated[
    bool, option("--allow-retype", "Convert a column whose type the spec changed.", _CHANGES)
]
SkipOtherDays = Annotated[
    bool,
    option("--skip-other-days", "Leave out rows of days that were not asked for.", PULL_PANEL),
]
Parallel = Annotated[
    int | None, option("--parallel TABLES", "How many to load at once; 4 by default.", PULL_PANEL)
]
DryRun = Annotated[bool, option("--dry-run", "Show the plan, and call no house.", _OUTPUT)]
Status = Annotated[bool, option("--status", "Show what is stored and the gaps.", _OUTPUT)]
Json = Annotated[bool, option("--json", "Give the result as JSON.", _OUTPUT)]


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command(epilog=_EPILOG)
    @with_options
    def sync(
        connection: PullConnection,
        words: Words = None,
        to: To = None,
        start: From = None,
        until: Until = None,
        config: Config = None,
        refresh: Refresh = False,
        forget_gaps: ForgetGaps = False,
        allow_empty: AllowEmpty = False,
        allow_retype: AllowRetype = False,
        skip_other_days: SkipOtherDays = False,
        parallel: Parallel = None,
        dry_run: DryRun = False,
        status: Status = False,
        as_json: Json = False,
    ) -> None:
        """Load each day of an API's reports into a folder of Parquet or into PostgreSQL."""
        from ..sync.running import Sync
        from . import sync_output
        from .sync_settings import Settings, make_job, read_config

        if dry_run and status:
            raise UsageError("give either --dry-run or --status")
        if config and words:
            raise UsageError("with --config, the file names the APIs and their operations")
        settings = Settings(
            to=to,
            start=start,
            until=until,
            refresh=refresh,
            forget_gaps=forget_gaps,
            allow_empty=allow_empty,
            allow_retype=allow_retype,
            skip_other_days=skip_other_days,
            parallel=parallel,
        )
        if config:
            asked = read_config(config, settings, connection)
        else:
            asked = [(_with_words(catalog, settings, words or []), connection)]
        jobs = [(Sync(make_job(catalog, *each)), each[1]) for each in asked]
        if status:
            states = [job.status() for job, _ in jobs]
            return sync_output.show(states, sync_output.show_status, as_json)
        if dry_run:
            reports, table = [job.plan() for job, _ in jobs], sync_output.show_plan
        else:
            reports, table = _run(catalog, jobs, connection.verbose), sync_output.show_report
        problems = [line for report in reports for line in report.problems]
        sync_output.show(reports, table, as_json, ok=not problems)
        sys.stdout.flush()  # In one log file, the errors come last.
        for line in problems:
            tell(f"error: {line}")
        raise typer.Exit(1 if problems else 0)


def _with_words(catalog: Catalog, settings: "Settings", words: list[str]) -> "Settings":
    if any("://" in word.partition("=")[0] for word in words):  # Unquoted: it may hold a password.
        raise UsageError("put --to before the address")
    api, rest = take_api(catalog, words)
    operations, arguments = [], dict[str, list[str]]()
    for word in rest:
        name, equals, text = word.partition("=")
        if equals and "?" not in name:  # An operation can be named as `GET /path?name=value`.
            arguments.setdefault(name, []).append(text)
        else:
            operations.append(word)
    return replace(settings, api=api.name, operations=operations, arguments=arguments)


def _run(
    catalog: Catalog, jobs: list[tuple["Sync", PullConnection]], verbose: bool
) -> list["SyncReport"]:
    from ..sync.report import SyncReport
    from .sync_output import watching

    reports = []
    with ending_on_termination(), ExitStack() as stack:
        # A mistake in the last job is told now, and not hours later.
        clients = [stack.enter_context(how.open(catalog, job.job.api)) for job, how in jobs]
        for (job, _), client in zip(jobs, clients, strict=True):
            job.check_requests(client)
        if not verbose:
            stack.enter_context(telling(logging.WARNING if sys.stderr.isatty() else logging.INFO))
        for (job, _), client in zip(jobs, clients, strict=True):
            try:
                with watching(job.job.api.name) as watcher:
                    reports.append(job.run(client, watcher))
            except ClearingError as error:
                if isinstance(error, UsageError) and len(jobs) == 1:
                    raise
                reports.append(SyncReport(job.job.api.name, job.destination.name, error=str(error)))
    return reports

"""The ``export`` command."""

from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..catalog import Catalog
from ..client.base import SyncClient
from ..errors import UsageError
from ..model import Api, Operation, join_path
from ..text import counted
from .arguments import find_target, read_arguments
from .connection import PULL_PANEL, Help, PullConnection, Words, with_options
from .describing import show_help
from .terminal import ending_on_termination, tell
from .values import DATES_HELP

if TYPE_CHECKING:
    from ..export.lists import ListInReply
    from .progress import Progress

_FILE = "File"

Out = Annotated[
    Path | None,
    typer.Option(
        "--out",
        "-o",
        metavar="FILE",
        help="The file to write: .csv, .jsonl, .parquet or .xlsx. Required.",
        rich_help_panel=_FILE,
    ),
]
SpanishExcel = Annotated[
    bool,
    typer.Option(
        "--spanish-excel",
        help="CSV for Excel in Spanish: semicolons, decimal commas and a byte-order mark.",
        rich_help_panel=_FILE,
    ),
]
ListName = Annotated[
    str | None,
    typer.Option(
        "--list",
        metavar="NAME",
        help="Which list to export, where the reply has several.",
        rich_help_panel=_FILE,
    ),
]
Explode = Annotated[
    list[str] | None,
    typer.Option(
        metavar="A.B.C",
        help="Write a row for each item of this list, and of those on the way. Can be repeated.",
        rich_help_panel=_FILE,
    ),
]
AllowEmpty = Annotated[
    bool,
    typer.Option(
        "--allow-empty",
        help="Replace an existing file even when there are no rows.",
        rich_help_panel=_FILE,
    ),
]
Body = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="A file with the request's whole body, or - for stdin."),
]
Wait = Annotated[
    float | None,
    typer.Option(
        min=0,
        metavar="SECONDS",
        help="First wait up to this long for the data to be final.",
        rich_help_panel=PULL_PANEL,
    ),
]
WaitFor = Annotated[
    list[str] | None,
    typer.Option(
        metavar="KEY",
        help="What --wait waits for, such as a segment's code. Can be repeated.",
        rich_help_panel=PULL_PANEL,
    ),
]


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command(add_help_option=False, epilog=DATES_HELP)
    @with_options
    def export(
        context: typer.Context,
        connection: PullConnection,
        words: Words = None,
        body: Body = None,
        out: Out = None,
        spanish_excel: SpanishExcel = False,
        list_name: ListName = None,
        explode: Explode = None,
        allow_empty: AllowEmpty = False,
        wait: Wait = None,
        wait_for: WaitFor = None,
        help: Help = False,
    ) -> None:
        """Write every row of a list operation to a file, with every digit."""
        if help:
            return show_help(context, catalog, words or [])
        from ..export.lists import choose_list
        from ..export.paging_overlay import is_transcribed, leaves_paging_open
        from ..export.results import file_export
        from .progress import showing_progress

        target = find_target(catalog, words or [])
        api, operation = target.api, target.operation
        if operation.writes:
            hint = ". If it changes nothing, give it `x-writes: false` in its spec or an overlay"
            assumed = operation.declared_writes is None and not is_transcribed(api)
            raise UsageError(f"{operation.id} is a write, and an export only reads{hint * assumed}")
        if operation.rows and list_name not in (None, *operation.rows):
            raise UsageError(f"{operation.id} has one list; --explode opens a list inside its rows")
        chosen = None if operation.rows else choose_list(api, operation, list_name)
        row = chosen.row if chosen else operation.row
        parameters, content = read_arguments(target, body)
        if out is None:
            raise UsageError("give --out FILE, ending in .csv, .jsonl, .parquet or .xlsx")
        if wait_for and wait is None:
            raise UsageError("--wait-for needs --wait SECONDS, the longest time to wait")
        with (
            ending_on_termination(),
            connection.open(catalog, api) as client,
            file_export(api, row, out, explode, spanish_excel, allow_empty) as file,
            showing_progress() as progress,
        ):
            # Wrong arguments are told now, and not after the wait.
            call = client.prepare(operation.id, parameters, content)
            call.plans()
            if wait is not None:
                _wait(client, operation, parameters, wait_for, wait, progress)
            progress.begin("reading")
            file.on_rows = progress.add_written
            file.on_finishing = lambda: progress.begin("finishing")
            if chosen:
                file.add(chosen.rows(operation, client.send(call)))
                count = file.finish()
            else:
                rows = client.rows(operation.id, parameters, content)
                rows.on_progress = progress.show
                count = rows.pour(file)
        tell(f"wrote {counted(count, 'row')} to {out}")
        if leaves_paging_open(api, operation):
            _tell_of_paging(api, operation, chosen)


def _tell_of_paging(api: Api, operation: Operation, chosen: "ListInReply | None") -> None:
    from ..export.paging_overlay import looks_paged, propose_overlay

    rows = [join_path(chosen.path)] if chosen else operation.rows
    overlay, paged = propose_overlay(api, operation, rows), looks_paged(api, operation)
    if chosen or paged:
        source = f"the list {chosen.name} in " if chosen and chosen.path else ""
        tell(f"they come from {source}one reply: the spec declares no paging to follow")
    if paged:
        tell(f"warning: {operation.id} looks paged, so these may be only its first rows.")
    if overlay:
        tell(
            "To read every page, check these lines against the API's own documentation, save them "
            "as paging.yaml, and generate again with `--overlay paging.yaml`:\n"
        )
        tell(overlay)
    elif paged:
        tell("To read every page, give it x-rows and x-paging in an overlay, and generate again.")


def _wait(
    client: SyncClient,
    operation: Operation,
    parameters: dict[str, Any],
    chosen_keys: list[str] | None,
    seconds: float,
    progress: "Progress",
) -> None:
    from ..sync.closing import close_of, question_for

    if not (close := close_of(client.api, operation)):
        raise UsageError(f"the spec of {operation.id} names nothing to wait for; leave out --wait")
    given = {
        p.name: parameters[p.key]
        for p in operation.parameters
        if p.key in parameters and p.fixed is None
    }
    if chosen_keys and close.wait:
        given.pop(close.wait.key, None)  # It would hide the rows that are waited for.
    days = [value for value in given.values() if type(value) is date]
    shared, keys = question_for(close, given, days[0] if len(days) == 1 else None)
    progress.begin(f"waiting for {close.id}")
    client.wait(close.id, shared, chosen_keys or keys, seconds)

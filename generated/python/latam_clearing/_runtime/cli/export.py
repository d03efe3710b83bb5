"""The ``export`` command."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..catalog import Catalog
from ..client.base import SyncClient
from ..errors import UsageError
from ..model import Operation
from . import connection
from .arguments import find_target, read_arguments
from .describing import show_help
from .terminal import tell
from .values import DATES_HELP

if TYPE_CHECKING:
    from .progress import Progress

_FILE = "File"
_PULL = "Pull"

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
    str | None,
    typer.Option(
        metavar="COLUMN",
        help="Write a row for each item of this list inside the rows.",
        rich_help_panel=_FILE,
    ),
]
PageSize = Annotated[
    int | None, typer.Option(min=1, help="Rows to ask for at a time.", rich_help_panel=_PULL)
]
WindowDays = Annotated[
    int | None,
    typer.Option(min=1, help="Days of history to ask for at a time.", rich_help_panel=_PULL),
]
Wait = Annotated[
    float | None,
    typer.Option(
        min=0,
        metavar="SECONDS",
        help="First wait up to this long for the data to be final.",
        rich_help_panel=_PULL,
    ),
]


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command(add_help_option=False, epilog=DATES_HELP)
    def export(
        context: typer.Context,
        words: connection.Words = None,
        out: Out = None,
        spanish_excel: SpanishExcel = False,
        list_name: ListName = None,
        explode: Explode = None,
        page_size: PageSize = None,
        window_days: WindowDays = None,
        wait: Wait = None,
        strict: connection.Strict = False,
        env: connection.Environment = None,
        base_url: connection.BaseUrl = None,
        token: connection.Token = None,
        ca_bundle: connection.CaBundle = None,
        proxy: connection.Proxy = None,
        timeout: connection.Timeout = None,
        retries: connection.Retries = None,
        allow_http: connection.AllowHttp = False,
        help: connection.Help = False,
    ) -> None:
        """Write every row of a list operation to a file, with every digit."""
        if help:
            return show_help(context, catalog, words or [])
        from ..export.lists import choose_list
        from ..export.results import file_export
        from .progress import showing_progress

        target = find_target(catalog, words or [])
        api, operation = target.api, target.operation
        if operation.writes:
            raise UsageError(f"{operation.id} is a write, and an export only reads")
        if operation.rows and list_name not in (None, *operation.rows):
            raise UsageError(f"{operation.id} has one list; --explode opens a list inside its rows")
        chosen = None if operation.rows else choose_list(api, operation, list_name)
        parameters, body = read_arguments(target)
        if out is None:
            raise UsageError("give --out FILE, ending in .csv, .jsonl, .parquet or .xlsx")
        with (
            _ending_on_termination(),
            connection.connect(
                catalog,
                api,
                env,
                base_url=base_url,
                token=token,
                ca_bundle=ca_bundle,
                proxy=proxy,
                timeout=timeout,
                retries=retries,
                allow_http=allow_http,
                strict=strict,
                page_size=page_size,
                window_days=window_days,
            ) as client,
            file_export(
                api, chosen.row if chosen else operation.row, out, explode, spanish_excel
            ) as file,
            showing_progress() as progress,
        ):
            # Wrong arguments are told now, and not after the wait.
            call = client.prepare(operation.id, parameters, body)
            call.plans()
            if wait is not None:
                _wait(client, operation, parameters, wait, progress)
            progress.begin("reading")
            file.on_rows, file.on_finishing = progress.advance, lambda: progress.begin("writing")
            if chosen:
                file.add(chosen.rows(operation, client.send(call)))
                count = file.finish()
            else:
                count = client.rows(operation.id, parameters, body).pour(file)
        tell(f"wrote {count:,} row{'s' * (count != 1)} to {out}")
        if chosen and not operation.result:
            source = f"the list {chosen.name} in " * bool(chosen.path)
            tell(f"they come from {source}one reply: the spec declares no paging to follow")


def _wait(
    client: SyncClient,
    operation: Operation,
    parameters: dict[str, Any],
    seconds: float,
    progress: "Progress",
) -> None:
    after = operation.availability and operation.availability.after
    awaited = client.api.operations.get(after or "")
    if not awaited or not awaited.wait:
        raise UsageError(f"the spec of {operation.id} names nothing to wait for; leave out --wait")
    given = {
        p.name: parameters[p.key]
        for p in operation.parameters
        if p.key in parameters and p.fixed is None
    }
    days = [value for value in given.values() if type(value) is date]
    shared = {}
    for parameter in awaited.parameters:
        if parameter.name in given:
            shared[parameter.key] = given[parameter.name]
        elif parameter.required and parameter.schema.kind == "date" and len(days) == 1:
            shared[parameter.key] = days[0]  # The same day under another name.
    key = given.get(awaited.wait.key, [])
    keys = [str(value) for value in (key if isinstance(key, list) else [key])]
    progress.begin(f"waiting for {awaited.id}")
    client.wait(awaited.id, shared, keys, seconds)


@contextmanager
def _ending_on_termination() -> Iterator[None]:
    """A scheduler's SIGTERM cleans up as Ctrl-C does."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def end(number: int, _: object) -> None:
        raise SystemExit(128 + number)

    before = signal.signal(signal.SIGTERM, end)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)

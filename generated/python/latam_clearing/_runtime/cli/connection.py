"""The options that say which server to call and how, shared by the commands that call one."""

from pathlib import Path
from typing import Annotated, Unpack

import typer

from ..catalog import Catalog
from ..client.base import SyncClient
from ..client.settings import Options
from ..errors import UsageError
from ..model import Api

_PANEL = "Connection"

Words = Annotated[
    list[str] | None,
    typer.Argument(metavar="[API] OPERATION [name=value ...]", show_default=False),
]
Environment = Annotated[
    str | None, typer.Option("--env", help="test or production.", rich_help_panel=_PANEL)
]
BaseUrl = Annotated[
    str | None, typer.Option(help="A server to call in place of --env.", rich_help_panel=_PANEL)
]
Token = Annotated[
    str | None,
    typer.Option(
        help="A bearer token, which skips OAuth. Else credentials come from the environment.",
        rich_help_panel=_PANEL,
    ),
]
CaBundle = Annotated[
    Path | None, typer.Option(help="Certificates to trust (.pem, .cer).", rich_help_panel=_PANEL)
]
Proxy = Annotated[str | None, typer.Option(help="An HTTP proxy's URL.", rich_help_panel=_PANEL)]
Timeout = Annotated[
    float | None,
    typer.Option(help="Seconds of silence to bear; 120 by default.", rich_help_panel=_PANEL),
]
Retries = Annotated[
    int | None,
    typer.Option(help="Retries of a failed read; 8 by default.", rich_help_panel=_PANEL),
]
AllowHttp = Annotated[
    bool,
    typer.Option(
        "--allow-http",
        help="Send credentials over plain HTTP beyond this machine.",
        rich_help_panel=_PANEL,
    ),
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Fail when the reply differs from the spec.")
]
Help = Annotated[
    bool, typer.Option("--help", "-h", help="Show this help or, after an operation, its own.")
]


def connect(
    catalog: Catalog, api: Api, environment: str | None, **options: Unpack[Options]
) -> SyncClient:
    if (environment is None) == (options.get("base_url") is None):
        names = "|".join(server.environment for server in api.servers)
        raise UsageError(f"give {f'either --env {names} or ' if names else ''}--base-url URL")
    client: SyncClient = catalog.module(api.name).Client(environment, **options)
    return client

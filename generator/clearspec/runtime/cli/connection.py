"""The options that say which server to call and how, shared by the commands that call one."""

import functools
import inspect
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Unpack

import typer

from ..catalog import Catalog
from ..client.base import SyncClient
from ..client.retrying import RETRIES
from ..client.settings import Options, Settings, sharing_wanted
from ..errors import UsageError
from ..model import Api
from ..wire.flows import log
from .terminal import tell

PULL_PANEL = "Pull"
_LOGIN = "Login"

Words = Annotated[
    list[str] | None,
    typer.Argument(metavar="[API] OPERATION [name=value ...]", show_default=False),
]
Help = Annotated[
    bool, typer.Option("--help", "-h", help="Show this help or, after an operation, its own.")
]


def option(
    usage: str, text: str, panel: str | None = "Connection", least: int | None = None
) -> Any:
    flag, _, metavar = usage.partition(" ")
    return typer.Option(flag, metavar=metavar or None, help=text, rich_help_panel=panel, min=least)


@dataclass(frozen=True, repr=False)
class Connection:
    """Each field is an option of the commands that have ``with_options``."""

    env: Annotated[str | None, option("--env NAME", "The server, such as test or production.")] = (
        None
    )
    base_url: Annotated[
        str | None,
        option("--base-url URL", "A server to call in place of --env or, with it, a gateway."),
    ] = None
    ca_bundle: Annotated[
        Path | None, option("--ca-bundle FILE", "Certificates to trust (.pem, .cer).")
    ] = None
    proxy: Annotated[str | None, option("--proxy URL", "An HTTP proxy.")] = None
    timeout: Annotated[
        float | None,
        option("--timeout SECONDS", f"Silence to bear; {Settings.timeout} by default."),
    ] = None
    retries: Annotated[
        int | None, option("--retries N", f"Retries of a failed read; {RETRIES} by default.")
    ] = None
    allow_http: Annotated[
        bool, option("--allow-http", "Send credentials over plain HTTP beyond this machine.")
    ] = False
    unpaced: Annotated[bool, option("--unpaced", "Ignore the spec's rate limits.")] = False
    token: Annotated[
        str | None,
        option("--token TOKEN", "Skips the login, which takes credentials from variables.", _LOGIN),
    ] = None
    token_url: Annotated[
        str | None, option("--token-url URL", "OAuth's token address or path.", _LOGIN)
    ] = None
    client_auth: Annotated[
        str | None, option("--client-auth body|basic", "How OAuth's id and secret travel.", _LOGIN)
    ] = None
    token_header: Annotated[
        str | None, option("--token-header NAME", "The header that carries the token.", _LOGIN)
    ] = None
    token_prefix: Annotated[
        str | None,
        option("--token-prefix WORD", "The word before the token, or '' for none.", _LOGIN),
    ] = None
    no_share_token: Annotated[
        bool, option("--no-share-token", "Log in alone, and keep no token on disk.", _LOGIN)
    ] = False
    strict: Annotated[
        bool, option("--strict", "Fail when the reply differs from the spec.", None)
    ] = False
    unchecked: Annotated[
        bool, option("--unchecked", "Send values that break the spec's limits and patterns.", None)
    ] = False
    verbose: Annotated[
        bool, option("--verbose", "Tell each request and retry on stderr.", None)
    ] = False

    def open(self, catalog: Catalog, api: Api, **options: Unpack[Options]) -> SyncClient:
        """A client of the API. ``options`` go before the command line's."""
        chosen = self._options() | options
        chosen.setdefault(
            "share_token", not self.no_share_token and sharing_wanted(api) is not False
        )
        if self.env is None and chosen["base_url"] is None:
            names = "|".join(server.environment for server in api.servers)
            raise UsageError(f"give {f'either --env {names} or ' if names else ''}--base-url URL")
        client: SyncClient = catalog.module(api.name).Client(self.env, **chosen)
        return client

    def _options(self) -> dict[str, Any]:
        same = {
            name: value for name, value in vars(self).items() if name in Options.__annotations__
        }
        return same | {"check_requests": not self.unchecked, "paced": not self.unpaced}


@dataclass(frozen=True, repr=False)
class PullConnection(Connection):
    """With the options of a command that reads whole lists."""

    page_size: Annotated[
        int | None, option("--page-size ROWS", "Rows to ask for at a time.", PULL_PANEL, 1)
    ] = None
    window_days: Annotated[
        int | None,
        option("--window-days DAYS", "Days of history to ask for at a time.", PULL_PANEL, 1),
    ] = None
    unpaged: Annotated[
        bool, option("--unpaged", "Ask for all rows in one request.", PULL_PANEL)
    ] = False

    def _options(self) -> dict[str, Any]:
        return super()._options() | {"paged": not self.unpaged}


def with_options(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the fields of a command's ``connection`` parameter in that parameter's place."""
    own = dict(inspect.signature(command, eval_str=True).parameters)
    kind = own.pop("connection").annotation
    shared = inspect.signature(kind).parameters

    @functools.wraps(command)
    def run(**given: Any) -> None:
        connection = kind(**{name: given.pop(name) for name in shared})
        with telling(logging.DEBUG) if connection.verbose else nullcontext():
            command(connection=connection, **given)

    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*own.values(), *shared.values())]
    parameters.sort(key=lambda parameter: parameter.name == "help")
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    vars(run)["__signature__"] = inspect.Signature(parameters)
    return run


class _Teller(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        tell(self.format(record))


@contextmanager
def telling(level: int) -> Iterator[None]:
    """Show the package's log from this level up on stderr, unless it is shown already."""
    if any(isinstance(handler, _Teller) for handler in log.handlers):
        yield
        return
    teller, before = _Teller(), log.level
    teller.setFormatter(
        logging.Formatter("%(asctime)s.%(msecs)03d %(message)s", "%Y-%m-%d %H:%M:%S")
    )
    log.addHandler(teller)
    log.setLevel(level)
    try:
        yield
    finally:
        log.removeHandler(teller)
        log.setLevel(before)

"""The ``mock`` command."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from ..catalog import Catalog
from ..errors import UsageError
from ..mock.options import FAULT_KINDS, MockOptions
from .terminal import say, tell

if TYPE_CHECKING:
    from ..mock.messages import Received

_FAULT_HELP = f"Fail this share of requests, as in 429=0.1. Kinds: {', '.join(FAULT_KINDS)}."


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command("mock")
    def serve(
        port: Annotated[
            int, typer.Option(min=0, max=65535, metavar="PORT", help="0 takes a free one.")
        ] = 8080,
        host: Annotated[
            str, typer.Option(metavar="ADDRESS", help="The address to listen on.")
        ] = "127.0.0.1",
        seed: Annotated[
            int, typer.Option(metavar="NUMBER", help="Decides the made rows and the faults.")
        ] = 0,
        rows: Annotated[
            int | None,
            typer.Option(
                metavar="COUNT", help="Made rows for each list and day, in place of the examples."
            ),
        ] = None,
        fault: Annotated[
            list[str] | None, typer.Option(metavar="KIND=RATE", help=_FAULT_HELP)
        ] = None,
        max_page_size: Annotated[
            int | None, typer.Option(metavar="ROWS", help="The most rows granted in a page.")
        ] = None,
        token_seconds: Annotated[
            float | None,
            typer.Option(metavar="SECONDS", help="A token's lifetime, in place of the spec's."),
        ] = None,
        slow_seconds: Annotated[
            float | None,
            typer.Option(metavar="SECONDS", help="How long the fault slow waits; 0.5 by default."),
        ] = None,
        retry_after: Annotated[
            int | None,
            typer.Option(
                metavar="SECONDS",
                help="The longest wait that the fault 429 asks for; 1 by default.",
            ),
        ] = None,
        no_rate_limits: Annotated[
            bool, typer.Option("--no-rate-limits", help="Answer requests however fast they come.")
        ] = False,
        log: Annotated[bool, typer.Option("--log", help="Tell each request on stderr.")] = False,
        more_faults: Annotated[
            list[str] | None, typer.Argument(metavar="[KIND=RATE ...]", hidden=True)
        ] = None,
    ) -> None:
        """Serve a stand-in for every API, and print its URL. The token `mock` always works."""
        from ..mock.handle import new_server, new_service

        if more_faults and not fault:
            raise UsageError(f"unexpected argument {more_faults[0]!r}; the mock serves every API")
        options = MockOptions(
            rows=rows,
            seed=seed,
            faults=_read_faults([*(fault or ()), *(more_faults or ())]),
            max_page_size=max_page_size,
            token_seconds=token_seconds,
            slow_seconds=slow_seconds,
            retry_after=retry_after,
            remember=0,
            rate_limits=not no_rate_limits,
        )
        service = new_service(catalog, options)
        service.observer = _tell_request if log else None
        server = new_server(service, host, port)
        say(server.url)
        sys.stdout.flush()
        tell(f"Serving {', '.join(catalog.apis)}; {server.url}/ lists the operations.")
        tell("Call it with --token mock. Ctrl-C stops it.")
        server.run()


def _read_faults(words: list[str]) -> dict[str, float]:
    rates = {}
    for word in ",".join(words).split(",") if words else ():
        kind, _, rate = word.partition("=")
        try:
            rates[kind] = float(rate[:-1]) / 100 if rate.endswith("%") else float(rate)
        except ValueError:
            raise UsageError(
                f"a fault is KIND=RATE, such as 429=0.1, not {word!r}; "
                f"the kinds are {', '.join(FAULT_KINDS)}"
            ) from None
    return rates


def _tell_request(request: "Received") -> None:
    # Not the query: it may hold a key.
    notes = [request.operation, request.fault and f"fault={request.fault}"]
    notes.append("applied" if request.applied else None)
    tell(" ".join([request.method, request.path, str(request.status or "-"), *filter(None, notes)]))

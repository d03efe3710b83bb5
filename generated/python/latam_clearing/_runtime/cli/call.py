"""The ``call`` command."""

import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import msgspec
import typer

from ..catalog import Catalog
from ..client.base import SyncClient
from ..client.calls import Call
from ..errors import DriftError, OutcomeUnknownError, UsageError
from ..text import printable
from ..wire.media import with_media
from ..wire.replies import Reply
from .arguments import find_target, read_arguments
from .connection import Connection, Help, Words, with_options
from .describing import show_help
from .terminal import ending_on_termination, say, tell
from .values import DATES_HELP

# JSON leaves these bare, and a terminal obeys them.
_UNSAFE = re.compile("[\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command(add_help_option=False, epilog=DATES_HELP)
    @with_options
    def call(
        context: typer.Context,
        connection: Connection,
        words: Words = None,
        body: Annotated[
            Path | None,
            typer.Option(metavar="FILE", help="A file with the whole body, or - for stdin."),
        ] = None,
        content_type: Annotated[
            str | None, typer.Option(metavar="TYPE", help="The body's media type, of the spec's.")
        ] = None,
        accept: Annotated[
            str | None, typer.Option(metavar="TYPE", help="The reply's media type, of the spec's.")
        ] = None,
        yes: Annotated[
            bool, typer.Option("--yes", "-y", help="Write to production without asking.")
        ] = False,
        help: Help = False,
    ) -> None:
        """Send one request and print its reply as JSON, with every digit."""
        if help:
            return show_help(context, catalog, words or [])
        target = find_target(catalog, words or [])
        chosen = with_media(target.operation, content_type, accept)
        parameters, content = read_arguments(replace(target, operation=chosen), body)
        with connection.open(catalog, target.api) as client:
            prepared = client.prepare(
                target.operation.id, parameters, content, content_type=content_type, accept=accept
            )
            is_production = (client.environment or "").startswith("production")
            if target.operation.writes and is_production and not yes:
                _confirm(prepared, client.base_url)
            reply = _send_and_print(client, prepared)
        if more := prepared.more_pages(reply):
            tell(f"more pages remain: add {more}, or use `{catalog.command} export` for all rows")


def _send_and_print(client: SyncClient, call: Call) -> Reply:
    """Once a write has left, any end but success or a refusal says that it must not be repeated."""
    reply = None
    try:
        with ending_on_termination():
            reply = client.send(call)
            _print(reply)
            sys.stdout.flush()
        return reply
    except BaseException as error:
        if not client._exchange.may_have_written or isinstance(error, OutcomeUnknownError):
            raise
        cause = str(error) if isinstance(error, Exception) else "interrupted"
        if isinstance(error, DriftError):
            text = cause
        elif reply:
            text = f"the write was accepted; only its reply could not be printed: {cause}"
        else:
            text = f"{cause}: outcome unknown. Look the write up before you repeat it."
        raise OutcomeUnknownError(client._exchange.secrets.mask(text)) from None


def _confirm(call: Call, base_url: str) -> None:
    request = call.request
    tell(f"This writes to PRODUCTION: {request.method} {base_url}{request.target}")
    tell((request.content or b"")[:4000].decode(errors="replace"))
    print("Send it? [y/N] ", end="", file=sys.stderr, flush=True)
    answer = "" if sys.stdin is None or sys.stdin.closed else sys.stdin.readline()
    if answer.strip().lower() not in ("y", "yes", "s", "si", "sí"):
        raise UsageError("not confirmed, so nothing was sent; --yes skips the question")


def _print(reply: Reply) -> None:
    raw, value = reply.raw, reply.value
    if raw.status // 100 == 3 and isinstance(value, str):
        say(value)
    elif isinstance(value, bytes) and not sys.stdout.isatty():
        sys.stdout.buffer.write(value)
    elif isinstance(value, bytes):
        tell(f"the reply is a file of {len(value):,} bytes; redirect the output to keep it")
    elif isinstance(value, str) and value == raw.text:
        sys.stdout.buffer.write((printable(value) if sys.stdout.isatty() else value).encode())
    elif raw.content.strip():
        # The reply's own bytes, now that they have been checked: no number is spelt anew.
        text = msgspec.json.format(raw.utf8, indent=2).decode()
        print(_UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", text))

"""How every command starts, speaks and ends: no tracebacks, and exit codes that mean something."""

import os
import re
import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

import typer
from typer.core import TyperGroup

from ..errors import ClearingError, DriftWarning, OutcomeUnknownError, UsageError
from ..text import printable

OUTCOME_UNKNOWN = 3
INTERRUPTED = 130

_TYPE_WORDS = {"bool": "", "str": "TEXT", "int": "N", "float": "NUMBER", "directory": "FOLDER"}
_TYPE_WORDS |= {"path": "PATH", "file": "FILE", "datetime": "TIME"}


class _Commands(TyperGroup):
    """Help in a user's words, where typer would show Python's types."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        for command in (self, *self.commands.values()):
            vars(command)["get_params"] = partial(_reworded_parameters, command)


def _reworded_parameters(command: Any, ctx: typer.Context) -> list[Any]:
    parameters: list[Any] = type(command).get_params(command, ctx)
    for parameter in parameters:
        parameter.display_type = partial(_type_in_words, parameter)
    return parameters


def _type_in_words(parameter: Any, ctx: typer.Context) -> str:
    label = re.sub(r"^<(list\[)?|( range|\])?>$", "", type(parameter).display_type(parameter, ctx))
    # An argument has its name to say what it is, and choices stay as they are.
    is_named = parameter.param_type_name == "argument" and label in _TYPE_WORDS
    return "" if is_named else _TYPE_WORDS.get(label, label)


def new_app(name: str, description: str, version: str) -> typer.Typer:
    app = typer.Typer(
        name=name,
        cls=_Commands,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )

    def show_version(wanted: bool) -> None:
        if wanted:
            say(f"{name} {version}")
            raise typer.Exit

    option = typer.Option(False, "--version", callback=show_version, help="Show the version.")

    # The description can come from a spec, and brackets would be read as markup.
    @app.callback(help=printable(description).replace("[", r"\["))
    def main(_: bool = option) -> None:
        pass

    return app


def say(text: str) -> None:
    """A result, on stdout."""
    print(printable(text))


def tell(text: str) -> None:
    """Anything but a result, on stderr."""
    print(printable(text), file=sys.stderr)


@contextmanager
def ending_on_termination() -> Iterator[None]:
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


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    tell(f"warning: {message}")


def run(app: typer.Typer, arguments: Sequence[str] | None = None) -> int:
    """Run a command line and give its exit code."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    with warnings.catch_warnings():
        warnings.simplefilter("always", DriftWarning)
        warnings.showwarning = _show_warning
        try:
            return _invoke(app, arguments)
        except OutcomeUnknownError as error:
            _drop_unwritten_output()
            with suppress(OSError):  # The exit code matters even where nothing can be said.
                tell(f"error: {error}")
            return OUTCOME_UNKNOWN
        except ClearingError as error:
            tell(f"error: {str(error).strip()}")
            return 2 if isinstance(error, UsageError) else 1
        except OSError as error:
            _drop_unwritten_output()
            if not isinstance(error, BrokenPipeError):
                where = f"{error.filename}: " if error.filename else ""
                tell(f"error: {where}{error.strerror or error}")
            return 1
        except KeyboardInterrupt:
            return INTERRUPTED
        except Exception as error:
            if os.environ.get("CLEARSPEC_TRACEBACK"):
                raise
            tell(f"error: {type(error).__name__}: {error}")
            tell("This is a fault of the program. Set CLEARSPEC_TRACEBACK=1 to see where.")
            return 1


def _invoke(app: typer.Typer, arguments: Sequence[str] | None) -> int:
    code: object = 0
    try:
        # Windows has no shell to expand `*` and `%`, and values must not be expanded for it.
        app(args=list(sys.argv[1:] if arguments is None else arguments), prog_name=app.info.name)
    except SystemExit as stop:
        code = stop.code or 0
    sys.stdout.flush()
    return code if isinstance(code, int) else 1


def _drop_unwritten_output() -> None:
    """Python flushes stdout again at exit, and would fail aloud on a full disk or a closed pipe."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

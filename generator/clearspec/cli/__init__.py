"""The ``clearspec`` command, one module per subcommand."""

from collections.abc import Sequence
from importlib.metadata import version

import typer

from clearspec.cli import audit, diff, generate, lint, release, verify
from clearspec.runtime.cli.terminal import new_app, run


def build_app() -> typer.Typer:
    about = "Turn specs into clients, mocks and docs, and review how they change."
    app = new_app("clearspec", about, version("clearspec"))
    for command in (generate, lint, diff, audit, verify, release):
        command.register(app)
    return app


def main(arguments: Sequence[str] | None = None) -> int:
    return run(build_app(), arguments)

"""The command of a generated package."""

from collections.abc import Sequence

import typer

from ..catalog import Catalog
from . import call, listing
from .terminal import new_app, run


def build_app(catalog: Catalog) -> typer.Typer:
    app = new_app(catalog.command, catalog.description, catalog.version)
    for command in (listing, call):
        command.register(app, catalog)
    return app


def main(catalog: Catalog, arguments: Sequence[str] | None = None) -> int:
    return run(build_app(catalog), arguments)

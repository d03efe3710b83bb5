"""The command of a generated package."""

from collections.abc import Sequence
from importlib import import_module

import typer

from ..catalog import Catalog
from . import call, export, listing, mock, sync
from .terminal import new_app, run


def build_app(catalog: Catalog) -> typer.Typer:
    app = new_app(catalog.command, catalog.description, catalog.version)
    for command in (listing, call, export, sync, mock):
        command.register(app, catalog)
    # By name, since a package without a rulebook does not have these modules.
    for name in ["rule", "margin"] if catalog.rulebooks else []:
        import_module(f".{name}", __package__).register(app, catalog)
    return app


def main(catalog: Catalog, arguments: Sequence[str] | None = None) -> int:
    return run(build_app(catalog), arguments)

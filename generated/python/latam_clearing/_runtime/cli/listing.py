"""The ``list`` command."""

from typing import Annotated

import typer

from ..catalog import Catalog
from .terminal import say


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command("list")
    def list_operations(
        api: Annotated[str | None, typer.Argument(metavar="[API]", show_default=False)] = None,
    ) -> None:
        """List the operations of one API, or of all."""
        for name in [api] if api else catalog.apis:
            found = catalog.api(name)
            if not api and len(catalog.apis) > 1:
                say(f"{found.name}: {found.title}")
            width = max(map(len, found.operations), default=0)
            for operation in found.operations.values():
                about = " ".join(operation.summary.split()) or operation.path
                note = " (deprecated)" * operation.deprecated
                say(f"  {operation.id:{width}}  {operation.method:6} {about}{note}")

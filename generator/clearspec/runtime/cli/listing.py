"""The ``list`` command."""

from typing import Annotated

import typer

from ..catalog import Catalog, search_operations
from ..errors import ClearingError
from .terminal import say

_SEARCH = "Only those with these words in their id, their title or their legacy file's name."


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command("list")
    def list_operations(
        api: Annotated[str | None, typer.Argument(metavar="[API]", show_default=False)] = None,
        search: Annotated[str | None, typer.Option(metavar="WORDS", help=_SEARCH)] = None,
    ) -> None:
        """List the operations of one API, or of all."""
        shown = 0
        for found in map(catalog.api, [api] if api else catalog.apis):
            operations = search_operations(found, search) if search else found.operations.values()
            if operations and not api and len(catalog.apis) > 1:
                say(f"{found.name}: {found.title}")
            width = max((len(operation.id) for operation in operations), default=0)
            for operation in operations:
                about = " ".join(operation.summary.split()) or operation.path
                about += f" · {operation.manual_title}" * bool(operation.manual_title)
                note = " (deprecated)" * operation.deprecated
                say(f"  {operation.id:{width}}  {operation.method:6} {about}{note}")
            shown += len(operations)
        if search and not shown:
            raise ClearingError(f"no operation matches {search!r}")

"""The ``generate`` command."""

from pathlib import Path
from typing import Annotated

import typer

from clearspec.cli.specs import Overlays, Roots, Specs, load_or_exit, show_problems
from clearspec.render.cache import Cache
from clearspec.render.output import apply_changes, plan_changes
from clearspec.render.tree import render_tree
from clearspec.runtime.cli.terminal import say, tell


def register(app: typer.Typer) -> None:
    @app.command()
    def generate(
        specs: Specs = None,
        out: Annotated[Path, typer.Option(help="The output folder.")] = Path("generated"),
        package: Annotated[str | None, typer.Option(help="The Python package's name.")] = None,
        check: Annotated[
            bool, typer.Option("--check", help="Write nothing; exit 1 if the output is stale.")
        ] = False,
        root: Roots = None,
        overlay: Overlays = None,
        cache: Annotated[
            Path | None, typer.Option(help="A folder that keeps slow steps for the next run.")
        ] = None,
    ) -> None:
        """Render specs to a Python package, standard OpenAPI documents and docs."""
        project = load_or_exit(specs, root, package, overlays=overlay)
        show_problems(project.problems)
        steps = Cache(cache)
        changes = plan_changes(out, render_tree(project, steps))
        steps.prune()
        if not check:
            apply_changes(out, changes)
            counts = f"{len(changes.written)} written, {len(changes.removed)} removed"
            tell(f"{out}: {counts if changes else 'up to date'}")
            return
        for name in (*changes.written, *changes.removed):
            say(f"stale: {(out / name).as_posix()}")
        if changes:
            tell(f"{out} is stale; run `clearspec generate`")
            raise typer.Exit(1)

"""The ``generate`` command."""

from pathlib import Path
from typing import Annotated

import typer

from clearspec.cli.specs import Overlays, Roots, Specs, load_or_exit, show_problems
from clearspec.render.cache import Cache
from clearspec.render.output import Changes, apply_changes, plan_changes
from clearspec.render.tree import render_tree
from clearspec.runtime.cli.terminal import say, tell
from clearspec.spec.project import Project

Out = Annotated[Path, typer.Option("--out", metavar="FOLDER", help="The output folder.")]
Steps = Annotated[
    Path | None,
    typer.Option("--cache", metavar="FOLDER", help="Keeps slow steps for the next run."),
]


def register(app: typer.Typer) -> None:
    @app.command()
    def generate(
        specs: Specs = None,
        out: Out = Path("generated"),
        package: Annotated[
            str | None, typer.Option(metavar="NAME", help="The Python package's name.")
        ] = None,
        check: Annotated[
            bool, typer.Option("--check", help="Write nothing; exit 1 if the output is stale.")
        ] = False,
        root: Roots = None,
        overlay: Overlays = None,
        cache: Steps = None,
    ) -> None:
        """Render specs to a Python package, standard OpenAPI documents and docs."""
        project = load_or_exit(specs, root, package, overlays=overlay)
        show_problems(project.problems)
        if not check:
            write_output(project, out, cache)
        elif changes := _plan(project, out, cache):
            for name in (*changes.written, *changes.removed):
                say(f"stale: {(out / name).as_posix()}")
            tell(f"{out} is stale; run `clearspec generate`")
            raise typer.Exit(1)


def _plan(project: Project, out: Path, cache: Path | None) -> Changes:
    steps = Cache(cache)
    changes = plan_changes(out, render_tree(project, steps))
    steps.prune()
    return changes


def write_output(project: Project, out: Path, cache: Path | None) -> None:
    changes = _plan(project, out, cache)
    apply_changes(out, changes)
    counts = f"{len(changes.written)} written, {len(changes.removed)} removed"
    tell(f"{out}: {counts if changes else 'up to date'}")

"""The ``diff`` command."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from clearspec.cli.specs import Overlays, Roots
from clearspec.runtime.cli.terminal import say, tell

if TYPE_CHECKING:
    from clearspec.review.diff.sides import Side

_SLIPS_SHOWN = 5
_SIDE = "A file, a folder, a git revision such as main, or REV:PATH."
_FAIL_ON = (
    "What makes the exit status 1: breaks on the wire, also breaks for Python callers, "
    "also any warning, or nothing."
)


def register(app: typer.Typer) -> None:
    @app.command()
    def diff(
        old: Annotated[str, typer.Argument(metavar="OLD", help=_SIDE)],
        new: Annotated[str, typer.Argument(metavar="NEW", help="Likewise.")],
        output: Annotated[
            Literal["text", "markdown", "json", "github"],
            typer.Option("--format", help="github writes annotations for a workflow."),
        ] = "text",
        fail_on: Annotated[
            Literal["breaking", "python", "warning", "never"], typer.Option(help=_FAIL_ON)
        ] = "breaking",
        prose: Annotated[
            bool, typer.Option("--prose", help="Also list changed descriptions and examples.")
        ] = False,
        root: Roots = None,
        overlay: Overlays = None,
    ) -> None:
        """Compare two versions of the specs by meaning. Exit 1 when something breaks."""
        from clearspec.review.diff import compare
        from clearspec.review.diff.formats import FORMATS
        from clearspec.review.diff.sides import read_sides, relocate
        from clearspec.review.diff.unread import differ_otherwise
        from clearspec.review.diff.wording import Report, manuals_of

        before, after = sides = read_sides(old, new)
        load_sides(sides, root, overlay)
        changes = compare(before.project, after.project)
        relocate(changes, before, after)
        if fail_on == "python":
            for change in (change for change in changes if change.breaks_python):
                change.level = "breaking"
        manuals = manuals_of(before.project, after.project)
        differ = differ_otherwise(before.project, after.project, changes)
        say(FORMATS[output](Report(old, new, changes, prose, before.label, manuals, differ)))
        failing = {"warning": ("breaking", "warning"), "never": ()}.get(fail_on, ("breaking",))
        if any(change.level in failing for change in changes):
            raise typer.Exit(1)


def load_sides(
    sides: "Sequence[Side]", roots: list[Path] | None, overlays: list[Path] | None
) -> None:
    """Exits 1 unless all load."""
    for side in sides:
        with tempfile.TemporaryDirectory(prefix="clearspec-") as scratch:
            side.load(roots or [], overlays or [], Path(scratch))
        if side.errors:
            tell(f"{side.name} does not load:")
        elif side.slips:
            tell(f"{side.name} is compared in spite of these faults, which lint refuses:")
        elif side.project is None:
            tell(f"{side.name} has no specs, so it counts as empty")
        for problem in side.errors or side.slips[:_SLIPS_SHOWN]:
            tell(str(problem))
        if len(side.slips) > _SLIPS_SHOWN:
            tell(f"and {len(side.slips) - _SLIPS_SHOWN} more")
    if any(side.errors for side in sides):
        raise typer.Exit(1)

"""The ``release`` command."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from clearspec.cli.diff import load_sides
from clearspec.cli.generate import Out, Steps, write_output
from clearspec.cli.specs import Overlays, Roots, load_or_exit, show_problems
from clearspec.runtime.cli.terminal import say, tell
from clearspec.runtime.errors import UsageError
from clearspec.spec.package import MANIFEST

_BASE = "The last release: a git revision such as v1.2.0, REV:PATH, or a folder of specs."


def register(app: typer.Typer) -> None:
    @app.command()
    def release(
        base: Annotated[str, typer.Argument(metavar="BASE", help=_BASE)],
        specs: Annotated[Path, typer.Option(metavar="FOLDER", help="The specs to release.")] = Path(
            "specs"
        ),
        out: Out = Path("generated"),
        root: Roots = None,
        overlay: Overlays = None,
        cache: Steps = None,
    ) -> None:
        """Raise the version by what changed since BASE, regenerate, and print release notes."""
        from clearspec.review.diff import compare
        from clearspec.review.diff.sides import read_sides
        from clearspec.review.diff.unread import differ_otherwise
        from clearspec.review.diff.wording import manuals_of
        from clearspec.review.release import next_version, release_notes, set_version

        project = load_or_exit([specs], root, overlays=overlay)
        if not (manifest := project.package.at):
            raise UsageError(f"the version is kept in {specs / MANIFEST}; add it, with `package:`")
        show_problems(project.problems)
        released, _ = read_sides(base, str(specs))
        load_sides([released], root, overlay)
        old = released.project
        changes, current = compare(old, project), project.package.version
        changed = changes or differ_otherwise(old, project, changes)
        version = (
            next_version(old.package.version, current, changes) if old and changed else current
        )
        project.package = replace(project.package, version=version)
        write_output(project, out, cache)
        if version != current:
            set_version(Path(manifest.file), version)
        if not changed:
            tell(f"nothing has changed since {base}, so the version stays {version}")
            return
        tell(f"version {version}, from {old.package.version if old else 'no earlier release'}")
        say("\n".join(release_notes(project.package, manuals_of(old, project), changes)))

"""The ``lint`` command."""

import typer

from clearspec.cli.specs import Overlays, Roots, Specs, load_or_exit, show_problems
from clearspec.runtime.cli.terminal import say, tell


def register(app: typer.Typer) -> None:
    @app.command()
    def lint(specs: Specs = None, root: Roots = None, overlay: Overlays = None) -> None:
        """Check specs, and list every fault with its file, line and a hint. Exit 1 on an error."""
        project = load_or_exit(specs, root, show=say, overlays=overlay)
        show_problems(project.problems, say)
        if not project.problems.found:
            tell("no problems")

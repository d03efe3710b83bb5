"""The arguments that name specs, and how their problems are shown."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated

import typer

from clearspec.runtime.cli.terminal import tell
from clearspec.spec.problems import Problems, SpecError
from clearspec.spec.project import Project, load_project

Specs = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[SPEC ...]",
        help="Files or folders. By default ./specs, else the specs that ship with clearspec.",
        show_default=False,
    ),
]
Roots = Annotated[
    list[Path] | None,
    typer.Option("--root", metavar="FOLDER", help="A further folder that a $ref may lead into."),
]
Overlays = Annotated[
    list[Path] | None,
    typer.Option("--overlay", metavar="FILE", help="An OpenAPI Overlay to apply. Repeat for more."),
]


def show_problems(problems: Problems, show: Callable[[str], None] = tell) -> None:
    for problem in (*problems.warnings, *problems.errors):
        show(str(problem))
    if problems.found:
        tell(f"{_count(problems.errors, 'error')}, {_count(problems.warnings, 'warning')}")


def _count(items: Iterable[object], word: str) -> str:
    count = len(list(items))
    return f"{count} {word}{'s' * (count != 1)}"


def load_or_exit(
    specs: list[Path] | None,
    roots: list[Path] | None = None,
    package: str | None = None,
    show: Callable[[str], None] = tell,
    overlays: list[Path] | None = None,
    lenient: bool = False,
) -> Project:
    try:
        return load_project(
            specs or (),
            package=package,
            roots=roots or (),
            overlays=overlays or (),
            lenient=lenient,
        )
    except SpecError as error:
        show_problems(error.problems, show)
        raise typer.Exit(1) from None

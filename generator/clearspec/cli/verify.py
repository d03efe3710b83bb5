"""The ``verify`` command."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from clearspec.cli.specs import Roots, load_or_exit
from clearspec.review.patch import Patch
from clearspec.review.verify.captures import read_captures
from clearspec.review.verify.differences import Comparison, Site
from clearspec.review.verify.patching import Mending
from clearspec.runtime.catalog import find_operation
from clearspec.runtime.cli.terminal import say, tell
from clearspec.runtime.errors import ClearingError
from clearspec.runtime.model import Api, Operation

SpecOptions = Annotated[
    list[Path] | None,
    typer.Option("--specs", metavar="PATH", help="A spec file or folder, in place of ./specs."),
]


def print_patch(patch: Patch, findings: list[tuple[str, str | None]]) -> None:
    """Each finding comes with None, or with why the patch does not mend it."""
    # `git apply` passes over whatever stands before the first file.
    for finding, reason in findings:
        note = f" (not in the patch: {reason or 'mend it by hand'})" * (reason is not None)
        say(f"# {finding}{note}".replace("\n", "\\n"))
    sys.stdout.flush()
    sys.stdout.buffer.write(text := patch.text())
    if left := sum(reason is not None for _, reason in findings):
        # A pipe into `git apply` shows none of the lines above.
        tell(f"warning: findings that the patch does not mend: {left}; its first lines name them")
    if text and patch.base != Path.cwd():
        tell(f"apply the patch in {patch.base}")


def register(app: typer.Typer) -> None:
    @app.command()
    def verify(
        api: Annotated[str, typer.Argument(metavar="API")],
        operation: Annotated[str, typer.Argument(metavar="OPERATION")],
        replies: Annotated[
            list[Path], typer.Argument(metavar="REPLY ...", help="JSON files or HAR captures.")
        ],
        specs: SpecOptions = None,
        root: Roots = None,
    ) -> None:
        """Hold real replies against the spec, and print a patch for `git apply`.

        No value from a reply is printed, new enum codes aside. Exit 1 on a difference.
        """
        model = load_or_exit(specs, root).api(api)
        comparison, count = _compare(model, find_operation(model, operation), replies)
        differences = comparison.differences
        tell(f"replies checked: {count}; differences: {len(differences)}")
        if not differences:
            return
        mending = Mending(model, differences)
        told = [(str(each), "" if each in mending.unmended else None) for each in differences]
        print_patch(mending.patch, told)
        raise typer.Exit(1)


def _compare(api: Api, operation: Operation, paths: list[Path]) -> tuple[Comparison, int]:
    comparison, count = Comparison(api, operation.row), 0
    for capture in (each for path in paths for each in read_captures(api, operation, path)):
        if capture.schema is None:
            tell(f"{capture.source}: passed over, as {capture.skipped}")
            continue
        count += 1
        try:
            comparison.compare(capture.value, capture.schema, Site("the reply", None))
        except RecursionError:
            raise ClearingError(f"{capture.source} is nested too deeply") from None
    if not count:
        raise ClearingError(f"there is no successful reply of {operation.id} to check")
    return comparison, count

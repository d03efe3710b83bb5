"""The ``audit`` command."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from clearspec.cli.specs import Roots, load_or_exit
from clearspec.runtime.cli.terminal import say, tell


class Format(StrEnum):
    text = "text"
    json = "json"


def register(app: typer.Typer) -> None:
    @app.command()
    def audit(
        api: Annotated[str, typer.Argument(metavar="API", help="The API's name in the specs.")],
        manual: Annotated[
            Path,
            typer.Argument(metavar="MANUAL", help="A PDF with a text layer, Markdown or text."),
        ],
        output: Annotated[Format, typer.Option("--format", help="How to print.")] = Format.text,
        specs: Annotated[
            list[Path] | None,
            typer.Option("--specs", help="A spec file or folder, in place of ./specs."),
        ] = None,
        root: Roots = None,
    ) -> None:
        """List what a manual has and the specs lack, and the reverse. Exit 1 on findings."""
        from clearspec.review.audit import report
        from clearspec.review.audit.compare import audit_manual
        from clearspec.review.audit.source import load_manual

        source = load_manual(manual)
        result = audit_manual(load_or_exit(specs, root).api(api), source.lines)
        if output is Format.json:
            say(report.as_json(result, str(manual)))
        else:
            for finding in result.findings:
                say(report.as_text(finding, str(manual)))
        if source.blank_pages:
            pages = ", ".join(map(str, source.blank_pages))
            tell(f"warning: these pages have no text and were not audited: {pages}")
        if not result.sections:
            tell(f"warning: no endpoint of {api} has a section here. Is it the right manual?")
        tell(report.summary(result))
        raise typer.Exit(1 if result.findings else 0)

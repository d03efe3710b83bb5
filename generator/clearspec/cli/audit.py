"""The ``audit`` command."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from clearspec.cli.specs import Roots, load_or_exit
from clearspec.cli.verify import SpecOptions, print_patch
from clearspec.runtime.cli.terminal import say, tell
from clearspec.runtime.errors import UsageError
from clearspec.spec.project import Project

if TYPE_CHECKING:
    from clearspec.review.audit.checks.compare import Auditor
    from clearspec.review.audit.documents.lines import Source
    from clearspec.review.audit.findings import Audit


class Format(StrEnum):
    text = "text"
    json = "json"
    html = "html"


def register(app: typer.Typer) -> None:
    @app.command()
    def audit(
        api: Annotated[
            str, typer.Argument(metavar="API", help="The name of an API or of a rulebook.")
        ],
        manual: Annotated[
            Path,
            typer.Argument(
                metavar="MANUAL", help="A PDF with a text layer, .docx, Markdown or text."
            ),
        ],
        since: Annotated[
            Path | None,
            typer.Option(metavar="OLD_MANUAL", help="Also report every change since this edition."),
        ] = None,
        output: Annotated[Format, typer.Option("--format", help="How to print.")] = Format.text,
        patch: Annotated[
            bool, typer.Option("--patch", help="Print a patch for `git apply` instead.")
        ] = False,
        specs: SpecOptions = None,
        root: Roots = None,
    ) -> None:
        """Hold a manual against the specs, and against its old edition. Exit 1 on findings."""
        from clearspec.review.audit import report
        from clearspec.review.audit.mending.plan import plan_patch

        if patch and output is not Format.text:
            raise UsageError("--patch prints a patch, so it takes no --format")
        # Leniently, since an audit is also run halfway through an update.
        project = load_or_exit(specs, root, lenient=True)
        result, auditor = _audit(project, api, manual, since)
        names = report.Names(str(manual), str(since) if since else None)
        if output is Format.json:
            say(report.as_json(result, names))
        elif output is Format.html:
            say(report.as_html(result, names, plan_patch(result, auditor).left))
        elif patch:
            plan = plan_patch(result, auditor)
            places = (place for finding in result.open for place in finding.places)
            print_patch(plan.patch, [(report.headline(p, names), plan.left.get(p)) for p in places])
        else:
            for finding in result.findings:
                say(report.as_text(finding, names))
        sys.stdout.flush()
        if auditor and not result.sections:
            tell(f"warning: no endpoint of {api} has a section here. Is it the right manual?")
        if waiting := len(project.problems.excused):
            tell(f"warning: `clearspec lint` still refuses the specs (errors: {waiting})")
        tell(report.summary(result))
        tell(report.not_compared(result, names))
        raise typer.Exit(1 if result.open else 0)


def _audit(
    project: Project, name: str, manual: Path, since: Path | None
) -> tuple["Audit", "Auditor | None"]:
    from clearspec.review.audit.checks.compare import Auditor
    from clearspec.review.audit.editions.apis import audit_editions
    from clearspec.review.audit.editions.rulebooks import audit_rulebook

    books = {book.name: book for book in project.rulebooks}
    if name in books and not since:
        raise UsageError(f"{name} is a rulebook, which is audited only with --since OLD_MANUAL")
    api = None if name in books else project.api(name)
    sources = {path: _read(path) for path in (manual, since) if path}
    new, old = sources[manual].lines, sources[since].lines if since else []
    auditor = Auditor(api, new) if api else None
    if auditor is None:
        result = audit_rulebook(books[name], old, new)
    else:
        result = audit_editions(Auditor(auditor.api, old), auditor) if since else auditor.run()
    for path, source in sources.items():
        if pages := ", ".join(map(str, source.blank_pages)):
            tell(f"warning: these pages of {path} have no text and were not audited: {pages}")
            result.not_compared.append(f"the pages of {path} without text ({pages})")
    return result, auditor


def _read(path: Path) -> "Source":
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

    from clearspec.review.audit.documents.source import load_manual

    columns = TextColumn("reading pages"), BarColumn(), MofNCompleteColumn()
    hidden = not sys.stderr.isatty()
    with Progress(*columns, console=Console(stderr=True), transient=True, disable=hidden) as bar:
        task = bar.add_task("", total=None)
        return load_manual(path, lambda done, total: bar.update(task, completed=done, total=total))

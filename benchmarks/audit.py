"""How many random edits of the manuals the audit finds, and how much else it reports.

A run edits up to twelve sections of one manual, each in one way, and audits the copy with and
without the old edition. As PDFs, the two editions are printed in different layouts. A finding that
no edit explains is false. Seeds below 500,000 were used to develop the audit.
"""

import argparse
import re
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from random import Random

from audit_edits.edits import NAME_EDITS, Edit, Editor, Expected, NoPlaceError
from audit_edits.manuals import LAYOUTS, Manual, likeness
from audit_edits.printing import Look, as_pdf
from audit_edits.statements import STATEMENT_EDITS

from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.documents.layout import tidy
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.documents.source import from_text, load_manual
from clearspec.review.audit.editions.apis import audit_editions
from clearspec.review.audit.findings import Finding
from clearspec.runtime.model import Api
from clearspec.spec.project import load_project

KINDS = NAME_EDITS | STATEMENT_EDITS
EDITS_PER_RUN = 12
FIRST_SEED = 500_000
PRINTABLE = ("byma-position", "crcc")
"""The manuals whose text still marks its tables' cells."""
COLUMNS = [(form, mode) for mode in ("since", "alone") for form in ("text", "PDF")]


def make_edits(editor: Editor) -> dict[str, Edit]:
    """By turns of each group, so that the many kinds that change a name do not crowd the rest."""
    random, sections = editor.random, list(editor.manual.sections)
    groups = (random.sample(list(kinds), 11) for kinds in (STATEMENT_EDITS, NAME_EDITS))
    edits: dict[str, Edit] = {}
    for kind in (kind for pair in zip(*groups, strict=True) for kind in pair):
        for section in random.sample(sections, len(sections) * (len(edits) < EDITS_PER_RUN)):
            editor.section = section
            try:
                edits[kind] = KINDS[kind](editor)
            except NoPlaceError:
                continue
            sections.remove(section)
            break
    return edits


def explains(expected: Expected, finding: Finding) -> bool:
    operation = (finding.operation or "").removesuffix("_historicos")
    if expected.operation not in (None, operation):
        return False
    quoted = likeness("".join(f"{finding.old or ''}{finding.new or ''}".split()))
    if (words := "".join((expected.words or expected.name or "").split())) and likeness(
        words
    ) in quoted:
        return True
    if expected.rule not in finding.rule or expected.rule == "wording":
        return False
    if expected.name is None:
        return True
    wanted, name = likeness(expected.name), likeness(finding.name)
    return wanted in name if "endpoint" in finding.rule else wanted == name.rpartition(".")[2]


def printed(text: str, look: Look) -> list[Line]:
    """Without the text's own page headers, since the PDF gets others."""
    kept = {line.number for line in tidy(from_text(text).lines)}
    text = "\n".join(line for n, line in enumerate(text.split("\n"), 1) if n in kept)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "manual.pdf")).write_bytes(as_pdf(text, look))
        return load_manual(path).lines


def renumbered(text: str) -> str:
    return re.sub(r"(?<=Página )\d+|(?<=pág\. )\d+", lambda page: str(int(page[0]) + 2), text)


class Tally:
    def __init__(self, verbose: bool) -> None:
        self.made, self.found, self.false, self.runs = (Counter[object]() for _ in range(4))
        self._verbose = verbose

    def add(
        self, column: object, edits: dict[str, Edit], findings: list[Finding], run: str
    ) -> None:
        places = [place for finding in findings for place in finding.places]
        for kind, edit in edits.items():
            hit = all(any(explains(need, place) for place in places) for need in edit.needs)
            keys = [(column, kind), (column, "all")]
            self.made.update(keys)
            self.found.update(keys * hit)
            self._tell(not hit, f"missed {run} {column}: {kind}: {edit.needs}")
        true = [each for edit in edits.values() for each in (*edit.needs, *edit.allows)]
        self.runs[column] += 1
        for each in (
            f for f in findings if not any(explains(t, p) for t in true for p in f.places)
        ):
            self.false[column] += 1
            self._tell(True, f"false {run} {column}: {each.operation}: {each.message}")

    def _tell(self, wanted: bool, text: str) -> None:
        if wanted and self._verbose:
            print(text, file=sys.stderr)

    def show(self) -> None:
        print("| Edit | Text, `--since` | PDF, `--since` | Text alone | PDF alone |")
        print("|---|---:|---:|---:|---:|")
        for kind in [*KINDS, "all"]:
            cells = (f"{self.found[c, kind]} of {self.made[c, kind]}" for c in COLUMNS)
            print(f"| {kind.capitalize()} |", " | ".join(cells), "|")
        shares = (f"{self.found[c, 'all'] / max(1, self.made[c, 'all']):.1%}" for c in COLUMNS)
        print("| Share found |", " | ".join(shares), "|")
        false = (f"{self.false[c] / max(1, self.runs[c]):.2f}" for c in COLUMNS)
        print("| False findings per run |", " | ".join(false), "|")


def measure(api: Api, manual: Manual, form: str, seeds: range, tally: Tally) -> None:
    text = "\n".join(manual.lines)
    old = printed(text, Look()) if form == "PDF" else from_text(text).lines
    # Cells that a scan ran together are printed as they are, and give findings before any edit.
    before = {(each.rule, each.name, each.operation) for each in Auditor(api, old).run().findings}
    for seed in seeds:
        editor = Editor(manual, api, Random(f"{api.name} {seed}"))
        edits, text = make_edits(editor), renumbered("\n".join(editor.lines))
        look = Look(8, editor.random.choice([100, 120, 170]), "Segunda edición")
        new = printed(text, look) if form == "PDF" else from_text(text).lines
        audits = {"alone": Auditor(api, new).run()}
        audits["since"] = audit_editions(Auditor(api, old), Auditor(api, new))
        for mode, audit in audits.items():
            fresh = [
                f
                for f in audit.open
                if f.old is not None or (f.rule, f.name, f.operation) not in before
            ]
            tally.add((form, mode), edits, fresh, f"{api.name} {seed}")
    if before:
        print(
            f"{api.name} as {form}: {len(before)} findings before any edit are not counted",
            file=sys.stderr,
        )


def time_a_long_pdf(api: Api, manual: Manual) -> None:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "manual.pdf")).write_bytes(as_pdf("\n".join(manual.lines), Look()))
        start = time.process_time()
        editions = [load_manual(path).lines for _ in range(2)]
        audit_editions(*(Auditor(api, lines) for lines in editions))
    print(
        f"\nTwo editions of {editions[0][-1].page} pages: {time.process_time() - start:.1f} CPU s"
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    root = Path(__file__).resolve().parents[1]
    parser.add_argument("manuals", nargs="?", type=Path, default=root.parent / "shared" / "manuals")
    parser.add_argument("--runs", type=int, default=1, help="for each manual and form")
    parser.add_argument("--seed", type=int, default=FIRST_SEED, help="of the first run")
    parser.add_argument("--verbose", action="store_true", help="list misses and false findings")
    options = parser.parse_args()
    if not all((options.manuals / layout.file).is_file() for layout in LAYOUTS.values()):
        print(f"skipped: the four manuals are not in {options.manuals}", file=sys.stderr)
        return 0
    project, tally = load_project([root / "specs"]), Tally(options.verbose)
    seeds = range(options.seed, options.seed + options.runs)
    for name in LAYOUTS:
        for form in ("text", "PDF")[: 1 + (name in PRINTABLE)]:
            measure(project.api(name), Manual(name, options.manuals), form, seeds, tally)
    tally.show()
    time_a_long_pdf(project.api("crcc"), Manual("crcc", options.manuals))
    return int(any(tally.found[c, "all"] < 0.9 * tally.made[c, "all"] for c in COLUMNS[:2]))


if __name__ == "__main__":
    sys.exit(main())

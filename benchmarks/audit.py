"""How many random edits of the manuals the audit finds, and how much else it reports.

A run makes three edits of different kinds in one manual or its spec, each in its own section, and
damages one more section as a scan would. A finding that no edit explains is false. Seeds below
500,000 were used to develop the reader; the default ones were not.
"""

import argparse
import sys
import textwrap
from collections import Counter
from pathlib import Path
from random import Random

from audit_edits.edits import KINDS, Edit, Editor, Expected, NoPlaceError, damage
from audit_edits.manuals import LAYOUTS, Manual, likeness

from clearspec.review.audit.compare import audit_manual
from clearspec.review.audit.findings import Finding
from clearspec.review.audit.source import decode_manual
from clearspec.spec.project import load_project

EDITS_PER_RUN = 3
FIRST_SEED = 500_000


def make_edits(editor: Editor) -> dict[str, Edit]:
    random, sections = editor.random, list(editor.manual.sections)
    edits = {}
    for kind in [*random.sample(list(KINDS), min(EDITS_PER_RUN, len(sections))), "damage"]:
        for _ in range(30 if sections else 0):
            editor.section = random.choice(sections)
            try:
                edits[kind] = KINDS.get(kind, damage)(editor)
            except NoPlaceError:
                continue
            sections.remove(editor.section)
            break
    return edits


def explains(expected: Expected, finding: Finding) -> bool:
    operation = (finding.operation or "").removesuffix("_historicos")
    if expected.rule not in finding.rule or expected.operation not in (None, operation):
        return False
    if expected.name is None:
        return True
    wanted, name = likeness(expected.name), likeness(finding.name)
    if finding.rule.startswith("endpoint"):
        return wanted in name
    return wanted == name.rpartition(".")[2]  # A waiver can name a path.


def as_pdf(text: str) -> bytes:
    from fpdf import FPDF

    pdf = FPDF(orientation="landscape")
    pdf.core_fonts_encoding = "cp1252"
    pdf.set_font("helvetica", size=6)
    pdf.add_page()
    for line in text.encode("cp1252", "replace").decode("cp1252").split("\n"):
        for part in textwrap.wrap(line, 200, break_on_hyphens=False):
            pdf.cell(0, 3, part, new_x="LMARGIN", new_y="NEXT")
    return bytes(pdf.output())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    root = Path(__file__).resolve().parents[1]
    parser.add_argument("manuals", nargs="?", type=Path, default=root.parent / "shared" / "manuals")
    parser.add_argument("--runs", type=int, default=100, help="for each manual")
    parser.add_argument("--seed", type=int, default=FIRST_SEED, help="of the first run")
    parser.add_argument("--pdf", action="store_true", help="print each copy to a PDF first")
    parser.add_argument("--verbose", action="store_true", help="list misses and false findings")
    options = parser.parse_args()
    if not all((options.manuals / layout.file).is_file() for layout in LAYOUTS.values()):
        print(f"skipped: the four manuals are not in {options.manuals}", file=sys.stderr)
        return 0
    project = load_project([root / "specs"])
    made: Counter[str] = Counter()
    found: Counter[str] = Counter()
    false: dict[str, list[int]] = {}
    for name in LAYOUTS:
        manual = Manual(name, options.manuals)
        for seed in range(options.seed, options.seed + options.runs):
            editor = Editor(manual, project.api(name), Random(f"{name} {seed}"))
            edits = make_edits(editor)
            text = "\n".join(editor.lines)
            source = decode_manual(as_pdf(text) if options.pdf else text.encode())
            findings = audit_manual(editor.api, source.lines).findings
            for kind, edit in edits.items():
                for need in edit.needs:
                    hit = any(explains(need, finding) for finding in findings)
                    made.update([kind, name, "all"])
                    found.update([kind, name, "all"] if hit else [])
                    if options.verbose and not hit:
                        print(f"missed {name} {seed}: {kind}: {need}", file=sys.stderr)
            true = [each for edit in edits.values() for each in (*edit.needs, *edit.allows)]
            others = [f for f in findings if not any(explains(each, f) for each in true)]
            false.setdefault(name, []).append(len(others))
            for other in others[:4] if options.verbose else ():
                where = other.line and other.line.text[:60]
                told = f"{other.operation} {other.rule} {other.name} at {where!r}"
                print(f"false {name} {seed}: {told}", file=sys.stderr)
    false["all"] = [count for counts in false.values() for count in counts]
    print("| Edit | Made | Found |\n|---|---:|---:|")
    for kind in (kind for kind in KINDS if made[kind]):
        print(f"| {kind.capitalize()} | {made[kind]} | {found[kind] / made[kind]:.1%} |")
    print("\n| Manual | Edits | Found | False findings per run | Runs with more than one | Most |")
    print("|---|---:|---:|---:|---:|---:|")
    for name, counts in false.items():
        recall, over = found[name] / max(1, made[name]), sum(count > 1 for count in counts)
        cells = (name, made[name], f"{recall:.1%}", f"{sum(counts) / len(counts):.2f}")
        print("|", " | ".join(map(str, (*cells, f"{over} of {len(counts)}", max(counts)))), "|")
    return 0


if __name__ == "__main__":
    sys.exit(main())

"""Runs oasdiff on the diff's matrix of edits, and records its verdicts for the tests.

go install github.com/oasdiff/oasdiff@v1.39.0
.venv/bin/python -m benchmarks.oasdiff_matrix [PATH_OF_OASDIFF]
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from tests.review.diff.matrix import EDITS, Edit

RECORD = Path(__file__).parents[1] / "tests" / "review" / "diff" / "oasdiff_verdicts.json"
VERDICTS = {3: "breaking", 2: "warning"}


def judge(program: str, edit: Edit, folder: Path) -> tuple[str, list[str]]:
    """oasdiff's verdict, and the checks behind it."""
    (folder / "old.yaml").write_text(edit.old, encoding="utf-8")
    (folder / "new.yaml").write_text(edit.new, encoding="utf-8")
    command = [program, "changelog", str(folder / "old.yaml"), str(folder / "new.yaml")]
    # Without this it cannot judge a change within allOf.
    options = ["--format", "json", *["--flatten-allof"] * ("allOf" in edit.old + edit.new)]
    done = subprocess.run([*command, *options], capture_output=True, check=False)
    if done.returncode:
        sys.exit(f"{edit.id}: {done.stderr.decode(errors='replace')}")
    found = json.loads(done.stdout or "[]")
    worst = max((change["level"] for change in found), default=0)
    return VERDICTS.get(worst, "safe"), sorted({c["id"] for c in found if c["level"] == worst})


def main(program: str = "oasdiff") -> None:
    verdicts: dict[str, dict[str, str]] = {}
    tally: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for edit in EDITS:
            verdict, checks = judge(program, edit, Path(folder))
            verdicts.setdefault(edit.name, {})[edit.place] = verdict
            tally[edit.verdict, verdict] += 1
            if verdict != edit.verdict:
                print(f"{edit.id}: clearspec {edit.verdict}, oasdiff {verdict}", *checks)
    lines = (f" {json.dumps(name)}: {json.dumps(places)}" for name, places in verdicts.items())
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8", newline="\n")
    for (ours, theirs), count in sorted(tally.items()):
        print(f"{count:4} of {len(EDITS)}: clearspec {ours}, oasdiff {theirs}")


if __name__ == "__main__":
    main(*sys.argv[1:2])

"""docs/diff.md lists every rule, and explains every verdict that is not oasdiff's."""

import json
import re
from collections import Counter
from pathlib import Path

from tests.review.diff.matrix import EDITS

from clearspec.review.diff.rule_table import with_table

PAGE = (Path(__file__).parents[3] / "docs" / "diff.md").read_text(encoding="utf-8")
THEIRS = json.loads(Path(__file__).with_name("oasdiff_verdicts.json").read_bytes())
VERDICTS = ("breaking", "warning", "safe")


def section(heading):
    return re.split(r"\n##+ ", PAGE.partition(f"# {heading}\n")[2])[0]


def test_the_table_of_rules_is_current():
    assert with_table(PAGE) == PAGE, "run `make rules`"
    assert "| `code-meaning-changed` | warning |" in PAGE


def test_every_difference_from_oasdiff_is_explained():
    differing = {"Where oasdiff is stricter": set(), "Where clearspec is stricter": set()}
    for edit in EDITS:
        ours, theirs = VERDICTS.index(edit.verdict), VERDICTS.index(THEIRS[edit.name][edit.place])
        if ours != theirs:
            stricter = "oasdiff" if theirs < ours else "clearspec"
            differing[f"Where {stricter} is stricter"].add(edit.name)
    for heading, names in differing.items():
        cells = (row.split("|")[1] for row in section(heading).splitlines() if row[:1] == "|")
        assert set(re.findall(r"\*([^*]+)\*", "".join(cells))) == names


def test_the_counts_are_those_of_the_matrix():
    tally = Counter((edit.verdict, THEIRS[edit.name][edit.place]) for edit in EDITS)
    assert f"{len(EDITS)} edits" in PAGE
    for ours in VERDICTS:
        assert f"| {ours} | {' | '.join(str(tally[ours, v]) for v in VERDICTS)} |" in PAGE

"""docs/diff.md lists every rule, and explains every verdict that is not oasdiff's."""

import json
import re
from collections import Counter
from pathlib import Path

from tests.review.diff.matrix import EDITS

from clearspec.review.diff.checks import RULES

PAGE = (Path(__file__).parents[3] / "docs" / "diff.md").read_text(encoding="utf-8")
THEIRS = json.loads(Path(__file__).with_name("oasdiff_verdicts.json").read_bytes())
VERDICTS = ("breaking", "warning", "safe")


def rule_rows():
    """A row for each rule, or for each request rule with its response twin."""
    twins = {}
    for rule in RULES.values():
        twins.setdefault((re.sub("^(request|response)-", "", rule.id), rule.about), []).append(rule)
    for (_, about), rules in twins.items():
        ids = "<br>".join(f"`{rule.id}`" for rule in rules)
        yield f"| {ids} | {'<br>'.join(rule.level for rule in rules)} | {about} |"


def section(heading):
    return re.split(r"\n##+ ", PAGE.partition(f"# {heading}\n")[2])[0]


def test_the_page_has_every_rule_with_its_level_and_no_other():
    rows = {line for line in PAGE.partition("\n## Rules\n")[2].splitlines() if line[:3] == "| `"}
    assert rows == set(rule_rows())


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

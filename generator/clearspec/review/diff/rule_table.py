"""Writes the table of rules in docs/diff.md from the rules themselves. `make rules` runs it."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from clearspec.review.diff.changes import Rule
from clearspec.review.diff.checks import RULES

MARK = "<!-- From here on, `make rules` writes this page. -->\n"


def _lines() -> Iterator[str]:
    topics: dict[str, dict[tuple[str, str], list[Rule]]] = {}
    for rule in sorted(RULES.values(), key=lambda rule: rule.topic):
        twins = (re.sub("^(request|response)-", "", rule.id), rule.about)
        topics.setdefault(rule.topic, {}).setdefault(twins, []).append(rule)
    for topic, rows in topics.items():
        yield from ("", f"### {topic}", "", "| Rule | Level | What it finds |", "|---|---|---|")
        for (_, about), rules in rows.items():
            ids = "<br>".join(f"`{rule.id}`" for rule in rules)
            yield f"| {ids} | {'<br>'.join(rule.level for rule in rules)} | {about} |"


def with_table(page: str) -> str:
    return page[: page.index(MARK)] + MARK + "\n".join(_lines()) + "\n"


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_bytes(with_table(path.read_text(encoding="utf-8")).encode())

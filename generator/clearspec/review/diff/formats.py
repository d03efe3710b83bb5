"""Changes as text, Markdown, JSON and GitHub annotations. Words from a spec stay words in each."""

import json
import re
from collections.abc import Callable
from dataclasses import asdict

from clearspec.review.diff.changes import BREAKING, INFO, Change
from clearspec.review.diff.wording import (
    FEW,
    Report,
    alike,
    cut,
    for_python,
    one_line,
    reached,
    some,
)
from clearspec.runtime.text import printable

_MANY = 40


def _subjects(changes: list[Change]) -> str:
    names = (subject for change in changes for subject in change.subjects)
    return some(names, FEW if len(changes) > 1 else 2)


def as_text(report: Report) -> str:
    lines = [*report.manuals, ""] if report.manuals else []
    for heading, changes in report.groups():
        lines += [f"{heading} ({len(changes)})", ""]
        for group in alike(changes):
            first = group[0]
            lines.append(f"{first.level}: {_subjects(group)}: {cut(first.message)} [{first.rule}]")
            lines += [f"  {cut(detail)}" for detail in first.details]
            lines.append(f"  at {some(map(report.where, group), FEW)}")
            lines += [f"  in {reached(group)}"] * bool(reached(group))
            lines += [f"  Python: {for_python(group)}"] * bool(for_python(group))
        lines.append("")
    return "\n".join(map(one_line, [*lines, report.summary]))


def escaped(text: str) -> str:
    """No markup, HTML, link, mention or reference to an issue."""
    marked = re.sub(
        r"[\\`*\[\]<>|~&$!]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.",
        r"\\\g<0>",
        one_line(text),
    )
    return re.sub("[@#]", r"\g<0>&#8203;", marked)


def code(text: str) -> str:
    text = one_line(text)
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"


def as_markdown(report: Report) -> str:
    lines = [f"## Spec changes from {code(report.old)} to {code(report.new)}", "", report.summary]
    lines += ["", *(f"- {escaped(line)}" for line in report.manuals)] if report.manuals else []
    for heading, changes in report.groups():
        lines += ["", f"### {heading} ({len(changes)})", ""]
        for group in alike(changes):
            first, places = group[0], some((code(report.where(c)) for c in group), FEW)
            lines.append(f"- {code(_subjects(group))}: {escaped(cut(first.message))}")
            lines += [f"  - {escaped(cut(detail))}" for detail in first.details]
            lines.append(f"  - {first.level} `{first.rule}` at {places}")
            lines += [f"  - In {escaped(reached(group, _MANY))}"] * bool(reached(group))
            lines += [f"  - Python: {escaped(for_python(group))}"] * bool(for_python(group))
    return "\n".join(lines)


def as_json(report: Report) -> str:
    changes = [
        {
            "rule": change.rule,
            "level": change.level,
            "scope": change.scope,
            "subjects": change.subjects,
            "message": change.message,
            "file": change.at.file,
            "line": change.at.line,
            "side": change.side,
            "operations": [asdict(operation) for operation in change.operations],
            "python": change.python,
            "details": change.details,
        }
        for change in report.told
    ]
    whole = {"old": report.old, "new": report.new, "summary": report.counts, "changes": changes}
    return json.dumps(
        whole | {"manuals": report.manuals, "differs_otherwise": report.files_differ}, indent=2
    )


def _data(text: str) -> str:
    return printable(text).replace("%", "%25").replace("\n", "%0A")


def _property(text: str) -> str:
    return _data(text).replace(":", "%3A").replace(",", "%2C")


def as_github(report: Report) -> str:
    lines = []
    for change in report.told:
        command = {BREAKING: "error", INFO: "notice"}.get(change.level, "warning")
        # GitHub counts lines in the new file, so what is gone is marked at what held it.
        at = change.near or change.at
        parts = [f"{_subjects([change])}: {cut(change.message)}", *map(cut, change.details)]
        parts += [f"In {reached([change])}"] if change.operations else []
        parts += [f"Python: {for_python([change])}"] if change.python else []
        parts += [f"Was at {report.where(change)}"] if change.side == "old" else []
        place = f"file={_property(at.file)},line={at.line},title={change.rule}"
        lines.append(f"::{command} {place}::" + "%0A".join(map(_data, parts)))
    return "\n".join([*lines, report.summary])


FORMATS: dict[str, Callable[[Report], str]] = {
    "text": as_text,
    "markdown": as_markdown,
    "json": as_json,
    "github": as_github,
}

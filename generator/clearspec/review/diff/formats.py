"""Changes as text, Markdown, JSON and GitHub annotations. Words from a spec stay words in each."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from itertools import groupby

from clearspec.review.diff.changes import BREAKING, INFO, LEVELS, Change
from clearspec.runtime.text import printable

_FEW = 6
_HEADINGS = {
    "breaking": "Breaking",
    "warning": "Warnings",
    "python": "For Python callers only",
    "info": "Other changes",
    "prose": "Prose and examples",
}


@dataclass
class Report:
    old: str
    new: str
    changes: list[Change]
    with_prose: bool = False
    old_revision: str = ""

    def groups(self) -> Iterator[tuple[str, list[Change]]]:
        for name, heading in _HEADINGS.items():
            found = [change for change in self.changes if _group(change) == name]
            if found and (name != "prose" or self.with_prose):
                yield heading, found

    @property
    def told(self) -> list[Change]:
        return [change for _, changes in self.groups() for change in changes]

    @property
    def counts(self) -> dict[str, int]:
        real = [change for change in self.changes if change.scope != "prose"]
        levels: dict[str, int] = {name: sum(c.level == name for c in real) for name in LEVELS}
        python = sum(change.breaks_python for change in real)
        return levels | {"python": python, "prose": len(self.changes) - len(real)}

    @property
    def summary(self) -> str:
        counts = self.counts
        warnings = f"{counts['warning']} warning{'s' * (counts['warning'] != 1)}"
        text = f"{counts['breaking']} breaking, {warnings}, {counts['info']} info"
        if not any(counts[level] for level in LEVELS):
            text = "No changes" + " in meaning" * bool(counts["prose"])
        if counts["python"]:
            text += f"; {counts['python']} of them break{'s' * (counts['python'] == 1)} Python code"
        if counts["prose"]:
            places = f"{counts['prose']} place{'s' * (counts['prose'] != 1)}"
            text += f". Prose or examples differ in {places}" + " (see --prose)" * (
                not self.with_prose
            )
        return f"{text}."

    def where(self, change: Change) -> str:
        return (
            f"{change.at} in {self.old_revision or 'OLD'}"
            if change.side == "old"
            else str(change.at)
        )


def _group(change: Change) -> str:
    return change.level if change.scope == "wire" else change.scope


def _some(names: list[str], most: int | None) -> str:
    if most is None or len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[:most])} and {len(names) - most} more"


def _told(change: Change) -> str:
    return f"{_some(change.subjects, 2)}: {change.message}"


def _reached(change: Change, most: int | None) -> str:
    by_api = groupby(change.operations, lambda reached: reached.api)
    return "; ".join(f"{api}: {_some([r.id for r in group], most)}" for api, group in by_api)


def _python(change: Change) -> str:
    more = len(change.python) - 1
    return change.python[0] + f" (and {more} more)" * bool(more)


def _one_line(text: str) -> str:
    return re.sub("[\n\u2028\u2029]", r"\\n", printable(text))


def as_text(report: Report) -> str:
    lines = []
    for heading, changes in report.groups():
        lines += [f"{heading} ({len(changes)})", ""]
        for change in changes:
            lines.append(f"{change.level}: {_told(change)} [{change.rule}]")
            lines.append(f"  at {report.where(change)}")
            lines += [f"  in {_reached(change, _FEW)}"] if change.operations else []
            lines += [f"  Python: {_python(change)}"] if change.python else []
        lines.append("")
    return "\n".join(map(_one_line, [*lines, report.summary]))


def _escaped(text: str) -> str:
    """No markup, HTML, link, mention or reference to an issue."""
    marked = re.sub(
        r"[\\`*\[\]<>|~&$!]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.",
        r"\\\g<0>",
        _one_line(text),
    )
    return re.sub("[@#]", r"\g<0>&#8203;", marked)


def _code(text: str) -> str:
    text = _one_line(text)
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"


def as_markdown(report: Report) -> str:
    lines = [f"## Spec changes from {_code(report.old)} to {_code(report.new)}", "", report.summary]
    for heading, changes in report.groups():
        lines += ["", f"### {heading} ({len(changes)})", ""]
        for change in changes:
            lines.append(f"- {_code(_some(change.subjects, 2))}: {_escaped(change.message)}")
            lines.append(f"  - {change.level} `{change.rule}` at {_code(report.where(change))}")
            lines += [f"  - In {_escaped(_reached(change, None))}"] if change.operations else []
            lines += [f"  - Python: {_escaped(_python(change))}"] if change.python else []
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
            "operations": [asdict(reached) for reached in change.operations],
            "python": change.python,
        }
        for change in report.told
    ]
    whole = {"old": report.old, "new": report.new, "summary": report.counts, "changes": changes}
    return json.dumps(whole, indent=2)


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
        parts = [_told(change)]
        parts += [f"In {_reached(change, _FEW)}"] if change.operations else []
        parts += [f"Python: {_python(change)}"] if change.python else []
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

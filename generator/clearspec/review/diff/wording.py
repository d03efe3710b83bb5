"""What every format says of a change, with like findings together and long lists cut."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from clearspec.review.diff.changes import LEVELS, Change
from clearspec.runtime.model import Manual
from clearspec.runtime.text import printable
from clearspec.spec.project import Project

FEW = 6
_LONG_LIST = re.compile(r"((?:[^,\[\]]{1,200}, ){12})((?:[^,\[\]]{1,200}, ){3,}[^,\[\] ]*)")
_LONGEST = 1000
_HEADINGS = {
    "breaking": "Breaking",
    "warning": "Warnings",
    "python": "For Python callers only",
    "info": "Other changes",
    "unread": "Not compared, so read these yourself",
    "prose": "Prose and examples",
}


@dataclass
class Report:
    old: str
    new: str
    changes: list[Change]
    with_prose: bool = False
    old_revision: str = ""
    manuals: list[str] = field(default_factory=list)
    files_differ: bool = False
    """In something that none of the changes accounts for."""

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
        real = [change for change in self.changes if change.is_judged]
        counts: dict[str, int] = {name: sum(c.level == name for c in real) for name in LEVELS}
        counts["python"] = sum(change.breaks_python for change in real)
        return counts | {s: sum(c.scope == s for c in self.changes) for s in ("prose", "unread")}

    @property
    def summary(self) -> str:
        counts = self.counts
        warnings = counted(counts["warning"], "warning")
        text = f"{counts['breaking']} breaking, {warnings}, {counts['info']} info"
        if not any(counts[level] for level in LEVELS):
            text = "No changes" + " in meaning" * bool(counts["prose"])
            if counts["unread"] or self.files_differ:
                text = "No changes in what is compared"
        if counts["python"]:
            text += f"; {counts['python']} of them break{'s' * (counts['python'] == 1)} Python code"
        if counts["unread"]:
            text += f". What is not compared differs in {counted(counts['unread'], 'place')}"
        if counts["prose"]:
            text += f". Prose or examples differ in {counted(counts['prose'], 'place')}"
            text += " (see --prose)" * (not self.with_prose)
        if self.files_differ:
            text += ". The files do differ, in their layout or in something else"
        return f"{text}."

    def where(self, change: Change) -> str:
        return f"{change.at}" + f" in {self.old_revision or 'OLD'}" * (change.side == "old")


def _group(change: Change) -> str:
    return change.level if change.scope == "wire" else change.scope


def manuals_of(old: Project | None, new: Project | None) -> list[str]:
    """A line for each manual whose version differs."""
    olds, news = _manuals(old), _manuals(new)
    return [
        f"{name}: {now.title}, from version {was.version} to {now.version}"
        for name, now in news.items()
        if now and (was := olds.get(name)) and was.version != now.version
    ]


def _manuals(project: Project | None) -> dict[str, Manual | None]:
    apis, books = (project.apis, project.rulebooks) if project else ([], [])
    return {api.name: api.manual for api in apis} | {book.name: book.manual for book in books}


def counted(count: int, word: str) -> str:
    return f"{count} {word}{'s' * (count != 1)}"


def alike(changes: Iterable[Change]) -> list[list[Change]]:
    """Those that one rule says in the same words."""
    found: dict[tuple[str, ...], list[Change]] = {}
    for change in changes:
        found.setdefault((change.rule, change.message, *change.details), []).append(change)
    return list(found.values())


def some(names: Iterable[str], most: int) -> str:
    names = list(dict.fromkeys(names))
    return ", ".join(names[:most]) + f" and {len(names) - most} more" * (len(names) > most)


def cut(text: str) -> str:
    """JSON has the whole of it."""
    text = _LONG_LIST.sub(lambda m: f"{m[1]}and {m[2].count(', ') + 1} more", text)
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}..."


def reached(changes: list[Change], most: int = FEW) -> str:
    operations = sorted({operation for change in changes for operation in change.operations})
    return "; ".join(
        f"{api}: " + some((r.id + f" (p. {r.page})" * bool(r.page) for r in group), most)
        for api, group in groupby(operations, lambda operation: operation.api)
    )


def for_python(changes: list[Change]) -> str:
    said = [text for change in changes for text in change.python]
    return cut(said[0]) + f" (and {len(said) - 1} more)" * (len(said) > 1) if said else ""


def one_line(text: str) -> str:
    return re.sub("[\n\u2028\u2029]", r"\\n", printable(text))

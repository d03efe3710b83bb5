"""An audit as text for people, as JSON, or as one page for a review."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from clearspec.review.audit.editions.alignment import word_edits
from clearspec.review.audit.editions.passages import essence_of
from clearspec.review.audit.findings import Audit, Finding
from clearspec.runtime.model import Location
from clearspec.runtime.text import decode_text, printable

_LONGEST_QUOTE = 160
_LONGEST_WORDS = 400
_PLACES_SHOWN = 8


@dataclass
class Names:
    """The manuals' files, as the user gave them."""

    manual: str
    old: str | None = None

    def of(self, finding: Finding) -> str:
        return self.old if self.old and finding.in_old else self.manual


def as_text(finding: Finding, names: Names) -> str:
    rows = [headline(finding, names), *_both_wordings(finding)]
    rows += [f"    {finding.hint}"] if finding.hint else []
    rows += [f"    spec: {finding.spec}"] if finding.spec and finding.line else []
    others = [f"{each.operation or 'general'} ({_page(each)})" for each in finding.repeats]
    more = f" and {len(others) - _PLACES_SHOWN} more" * (len(others) > _PLACES_SHOWN)
    rows += [f"    also in {', '.join(others[:_PLACES_SHOWN])}{more}"] if others else []
    for other in _worded_otherwise(finding):
        rows.append(f"    in other words in {other.operation or 'general'} ({_page(other)}):")
        rows += [f"  {row}" for row in _both_wordings(other)]
    rows += [f"    id: {finding.id}"] if finding.id else []
    # A name can hold an escaped line end, and must not start a line of its own.
    return "\n".join(row.replace("\n", "\\n") for row in rows)


def _both_wordings(finding: Finding) -> list[str]:
    old, new = finding.old or "", finding.new or ""
    edits = word_edits(old, new)
    sides = ("old", old, [e.old for e in edits]), ("new", new, [e.new for e in edits])
    return [f"    {label}: {_around(words, spans)}" for label, words, spans in sides if words]


def _worded_otherwise(finding: Finding) -> list[Finding]:
    """The repeats that make its edit in another sentence, for which its note vouches too."""
    first: dict[str, Finding] = {}
    for place in finding.places:
        first.setdefault(essence_of(f"{place.old}→{place.new}"), place)
    return list(first.values())[1:]


def headline(finding: Finding, names: Names) -> str:
    line = finding.line
    where = str(finding.spec or names.manual)
    if line:
        where = names.of(finding) + (f":{line.number}" if line.number else "")
        where += f" (page {line.page})" if line.page else ""
    operation = f"{finding.operation}: " if finding.operation else ""
    status = f"{finding.status}: " if finding.status != "open" else ""
    return f"{where}: {status}{operation}{finding.message} [{finding.rule}]"


def _page(finding: Finding) -> str:
    line = finding.line
    if line and line.page:
        return f"page {line.page}"
    return f"line {line.number}" if line and line.number else "no page"


def _around(words: str, edits: list[slice]) -> str:
    """Long words are cut, but the start of every edit is shown."""
    words = words.replace("\n", " ")
    if len(words) <= _LONGEST_WORDS:
        return words
    shown, end = "", 0
    for place in [edit.start for edit in edits] or [0]:
        if place >= end - 40:
            start = max(end, place - 80)
            shown += "…" * (start > end) + words[start : start + _LONGEST_WORDS]
            end = start + _LONGEST_WORDS
    return shown + "…" * (end < len(words))


def summary(audit: Audit) -> str:
    count = len(audit.open)
    figures = {"sections": audit.sections, "names read": audit.names, "waived": audit.waived}
    for status in ("reflected", "acknowledged"):
        if settled := sum(finding.status == status for finding in audit.findings):
            figures[status] = settled
    told = ", ".join(f"{label}: {figure}" for label, figure in figures.items())
    return f"{count or 'no'} finding{'s' * (count != 1)} in {audit.api} ({told})"


def not_compared(audit: Audit, names: Names) -> str:
    advice = "" if names.old else ". --since OLD_MANUAL compares every word"
    return f"not compared: {'; '.join(audit.not_compared)}{advice}"


def as_json(audit: Audit, names: Names) -> str:
    document = {
        "api": audit.api,
        "manual": names.manual,
        "since": names.old,
        "findings": [_record(finding, names.old is not None) for finding in audit.findings],
        "sections": audit.sections,
        "names": audit.names,
        "waived": audit.waived,
        "not_compared": audit.not_compared,
    }
    return json.dumps(document, indent=2)


def _record(finding: Finding, since: bool) -> dict[str, Any]:
    line, spec = finding.line, finding.spec
    record = {
        "rule": finding.rule,
        "name": finding.name,
        "operation": finding.operation,
        "message": finding.message,
        "hint": finding.hint or None,
        "page": line and line.page,
        "line": line and line.number,
        "text": line and " ".join(line.text.split())[:_LONGEST_QUOTE],
        "spec": spec and {"file": spec.file, "line": spec.line},
    }
    if not since:
        return record
    record |= {"old": finding.old or "", "new": finding.new or "", "status": finding.status}
    return record | {
        "id": finding.id or None,
        "repeats": [_record(f, True) for f in finding.repeats],
    }


def as_html(audit: Audit, names: Names, left: dict[Finding, str]) -> str:
    """``left`` has the open findings that ``--patch`` does not mend, with the reasons."""
    loader = jinja2.PackageLoader("clearspec.review.audit")
    environment = jinja2.Environment(
        loader=loader,
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    groups: dict[str, list[dict[str, Any]]] = {title: [] for title in _GROUPS.values()}
    read = cache(lambda file: decode_text(Path(file).read_bytes()).split("\n"))
    for finding in audit.findings:
        by_hand = finding.id or any(place in left for place in finding.places)
        kind = finding.status if finding.status != "open" else "person" if by_hand else "patch"
        card = {
            "finding": finding,
            "kind": kind,
            "place": (
                f"{_page(finding)}{' of the old edition' * finding.in_old}" if finding.line else ""
            ),
            "words": [_marked(each) for each in (finding, *_worded_otherwise(finding))],
            "source": _source(finding.spec, read),
            "task": _task(finding, left),
            "repeats": [
                (each.operation or "general", _page(each), each.spec) for each in finding.repeats
            ],
        }
        groups[_GROUPS[kind]].append(card)
    page = environment.get_template("review.html.j2").render(
        api=audit.api,
        names=names,
        summary=summary(audit),
        not_compared=not_compared(audit, names),
        groups={title: cards for title, cards in groups.items() if cards},
    )
    return printable(page)


_GROUPS = {
    "person": "For a person",
    "patch": "Mended by --patch",
    "reflected": "Already in the specs",
    "acknowledged": "Acknowledged",
}


def _marked(finding: Finding) -> list[tuple[str, str, list[tuple[str, bool]]]]:
    """Each side's title and tag, and its words in runs that are changed or not."""
    if finding.old is None or finding.new is None:
        shown = finding.line.text.replace("\t", " | ") if finding.line else ""
        return [("The manual", "span", [(shown, False)])] if shown else []
    edits, sides = word_edits(finding.old, finding.new), []
    for title, tag, text, spans in (
        ("Old", "del", finding.old, [edit.old for edit in edits]),
        ("New", "ins", finding.new, [edit.new for edit in edits]),
    ):
        cuts = [0, *(cut for span in spans for cut in (span.start, span.stop)), len(text)]
        runs = [(text[cuts[n] : cuts[n + 1]], bool(n % 2)) for n in range(len(cuts) - 1)]
        sides.append((title, tag, [run for run in runs if run[0]]))
    return sides


def _source(at: Location | None, read: Any) -> list[tuple[int, str, bool]]:
    """The spec's line and the two after it."""
    lines = read(at.file) if at else []
    numbers = range(at.line, min(at.line + 3, len(lines) + 1)) if at else range(0)
    return [(number, lines[number - 1], number == numbers[0]) for number in numbers]


def _task(finding: Finding, left: dict[Finding, str]) -> str:
    if finding.status != "open":
        return "Nothing."
    reasons = [left[place] for place in finding.places if place in left]
    steps = ["Apply the patch, and write any descriptions that it asks for"]
    if finding.rule.endswith("changed"):
        steps = ["Edit the spec if this changes it"]
    elif reasons:
        steps = [f"Edit the spec by hand{f' ({reasons[0]})' * bool(reasons[0])}, or add an erratum"]
    steps += [f"Then write the note {finding.id} under “acknowledged”"] * bool(finding.id)
    return f"{'. '.join(steps)}."

"""Every change between two editions of a risk manual, by the sections of its rulebook."""

import re
from bisect import bisect
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from clearspec.review.audit.documents.layout import tidy
from clearspec.review.audit.documents.lines import Line
from clearspec.review.audit.editions.alignment import Pair, differing, word_edits
from clearspec.review.audit.editions.changes import NOT_COMPARED, Change, as_findings, with_moves
from clearspec.review.audit.editions.passages import read_passages, vocabulary
from clearspec.review.audit.findings import Audit
from clearspec.runtime.model import Node
from clearspec.runtime.risk.model import Dated, Parameter, Rule, Rulebook, Table

_HEADING = re.compile(
    r"(\d{1,2}(?:\.\d{1,2})*)(?:\.\s+|(?<=\.\d)\s+|(?<=\.\d\d)\s+)[A-ZÁÉÍÓÚ].{2,90}$"
)
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")


def audit_rulebook(book: Rulebook, old: list[Line], new: list[Line]) -> Audit:
    editions = tidy(old), tidy(new)
    words, outlines = vocabulary(*editions), [_outline(lines) for lines in editions]
    sections: dict[str, list[Pair]] = {}
    for hunk in differing(*(read_passages(lines, [], words) for lines in editions)):
        for pair in hunk:
            # The rulebook knows the old numbering, so that goes first.
            index, outline = next((p.index, o) for p, o in zip(pair, outlines, strict=True) if p)
            above = outline[: bisect(outline, index, key=lambda heading: heading[0])]
            sections.setdefault(above[-1][1] if above else "", []).append(pair)
    changes = [
        _change(book, number, pair) for number, own in sections.items() for pair in with_moves(own)
    ]
    for number in {_cited(book, number) for number in sections}:
        own = [change for change in changes if _cited(book, change.part) == number]
        _mark_reflected(own, list(_histories(book, number)))
    audit = Audit(
        book.name, book.manual, as_findings(changes, book.manual), sections=len(outlines[1])
    )
    for finding in (place for each in audit.findings for place in each.places):
        names = _parts(book, finding.operation or "")
        if finding.status == "open" and names:
            finding.hint = f"{finding.hint} The section has {', '.join(names)}.".strip()
    audit.not_compared = [*NOT_COMPARED, "what both editions say alike, against the rulebook"]
    return audit


def _outline(lines: list[Line]) -> list[tuple[int, str]]:
    """The numbered headings. Lists are numbered too, so this takes the best run that rises."""
    chains: list[tuple[int, list[int], list[tuple[int, str]]]] = [(0, [], [])]
    for index, line in enumerate(lines):
        text = " ".join(line.text.split())
        if (match := _HEADING.match(text)) and not re.search(r"[ .]\d+$", text):
            number = [int(part) for part in match[1].split(".")]
            weight = (
                1 + 2 * line.heading + 2 * (len(number) > 1) + (len(text) < 50 and text[-1] != ".")
            )
            score, _, run = max((c for c in reversed(chains) if c[1] < number), key=lambda c: c[0])
            chains.append((score + weight, number, [*run, (index, match[1])]))
    return max(reversed(chains), key=lambda chain: chain[0])[2]


def _cited(book: Rulebook, number: str) -> str:
    """The rulebook's section that a heading falls in."""
    while number and number not in book.sections:
        number = number.rpartition(".")[0]
    return number


def _parts(book: Rulebook, number: str) -> dict[str, Node]:
    number = _cited(book, number)
    named: list[Parameter | Table | Rule] = [
        *book.parameters.values(),
        *book.tables.values(),
        *book.rules.values(),
    ]
    found: dict[str, Node] = {each.name: each for each in named if each.section == number}
    return found | {name: e for name, e in book.engines.items() if number in e.sections}


def _change(book: Rulebook, number: str, pair: Pair) -> Change:
    change = Change([pair], number)
    old, new = change.words(0), change.words(1)
    histories = list(_histories(book, _cited(book, number)))
    gone = {
        amount
        for edit in word_edits(old, new)
        for n in _NUMBER.findall(old[edit.old])
        for amount in _amounts(n)
    }
    holders = [dated for history in histories for dated in history if gone & _values(dated.value)]
    section = book.sections.get(_cited(book, number))
    nodes = [*holders, *_parts(book, number).values(), section, book]
    change.spec = next((node.at for node in nodes if node and node.at), None)
    return change


def _mark_reflected(changes: list[Change], histories: list[list[Dated]]) -> None:
    """Figures do not say whose they are, so a section must leave no doubt of that."""
    edits = [_figures(change) for change in changes]
    latest = {amount for history in histories for amount in _values(history[-1].value)}
    steps = [(_values(h[-2].value), _values(h[-1].value)) for h in histories if len(h) > 1]

    def is_made(was: set[Decimal], now: set[Decimal]) -> bool:
        made = sum(bool(was & (a - b) and now & (b - a)) for a, b in steps)
        return made >= sum(own.count((was, now)) for own in edits) and not was & latest

    for change, own in zip(changes, edits, strict=True):
        change.reflected = bool(own) and all(is_made(*edit) for edit in own)


def _figures(change: Change) -> list[tuple[set[Decimal], set[Decimal]]]:
    old, new = change.words(0), change.words(1)
    return [(_amounts(old[edit.old]), _amounts(new[edit.new])) for edit in word_edits(old, new)]


def _histories(book: Rulebook, number: str) -> Iterator[list[Dated]]:
    """The values over time of each of a section's parameters and rows."""
    yield from (p.values for p in book.parameters.values() if p.section == number and p.values)
    for table in (table for table in book.tables.values() if table.section == number):
        key, rows = book.records[table.record].fields[0].name, dict[str, list[Dated]]()
        for row in table.rows:
            rows.setdefault(str(row.value.get(key)), []).append(row)
        yield from rows.values()


def _amounts(printed: str) -> set[Decimal]:
    """A number in either convention, since 1.500 can be read two ways; nothing for other words."""
    if not _NUMBER.fullmatch(printed):
        return set()
    readings = printed.replace(".", "").replace(",", "."), printed.replace(",", "")
    return {Decimal(text) for text in readings if text.count(".") < 2}


def _values(value: Any) -> set[Decimal]:
    if isinstance(value, dict | list):
        items = value.values() if isinstance(value, dict) else value
        return {amount for item in items for amount in _values(item)}
    return {Decimal(value)} if type(value) in (int, Decimal) else set()

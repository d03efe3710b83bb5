"""A rulebook's reference in Markdown."""

import re
import textwrap
from collections.abc import Iterable
from typing import Any

from clearspec.render.templating import render_template
from clearspec.runtime.risk import wording
from clearspec.runtime.risk.explanation import shown
from clearspec.runtime.risk.model import Quantity, Rule, Rulebook, Section, Table
from clearspec.runtime.risk.values import Reader
from clearspec.runtime.text import printable

_PAGES = ("README", "rules", "parameters", "assumptions")
# An underscore inside a word is no emphasis, so names stay legible.
_MARKUP = re.compile(r"[\\`*\[\]<>|~&#!$@]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.", re.I)
_BLOCK_START = re.compile(r"^([0-9]*)([-+=]|(?<=[0-9])[.)](?= |$))(?![0-9])")


def render_reference(rulebook: Rulebook) -> dict[str, str]:
    values = {
        "rulebook": rulebook,
        "page": _Page(rulebook),
        "text": text,
        "fenced": fenced,
        "shown": shown,
        "wording": wording,
    }
    return {f"{p}.md": render_template(__package__, f"{p}.md.j2", **values) for p in _PAGES}


def text(value: str) -> str:
    """One line that Markdown shows as it is, in a paragraph or a table's cell."""
    line = _MARKUP.sub(r"\\\g<0>", printable(" ".join(value.split())))
    return _BLOCK_START.sub(r"\1\\\2", line)


def fenced(lines: Iterable[str]) -> str:
    body = printable("\n".join(lines))
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", body))])
    return f"{fence}text\n{body}\n{fence}"


def section_rows(rulebook: Rulebook, link: str = "[`{0}`](rules.md#{0})") -> list[str]:
    """The lines of the table that maps each section of the manual to what computes it."""
    cited = {
        rule.section: Section(number=rule.section, title="") for rule in rulebook.rules.values()
    }
    rows = ["| Section | Title | Computed by | Note |", "|---|---|---|---|"]
    for number, section in (rulebook.sections or cited).items():
        names = [link.format(r.name) for r in rulebook.rules.values() if r.section == number]
        names += [f"the {e.name} engine" for e in rulebook.engines.values() if number in e.sections]
        cells = [text(number), text(section.title), ", ".join(names), text(section.note)]
        rows.append(f"| {' | '.join(cells)} |")
    return rows


class _Page:
    """What the templates lay out."""

    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook

    def sections(self) -> str:
        return "\n".join(section_rows(self.rulebook))

    def formulas(self, rule: Rule) -> str:
        needs = [f"requires {requirement.formula.text}" for requirement in rule.requires]
        lines = [*needs, *(f"{step.name} = {step.formula.text}" for step in rule.steps)]
        return fenced(textwrap.fill(line, 100, subsequent_indent="    ") for line in lines)

    def inputs(self, rule: Rule) -> list[tuple[str, Quantity]]:
        return self._with_fields(rule.inputs)

    def results(self, rule: Rule) -> list[tuple[str, Quantity]]:
        return self._with_fields(s for s in rule.steps if s.name in (*rule.results, "result"))

    def _with_fields(self, quantities: Iterable[Quantity]) -> list[tuple[str, Quantity]]:
        named = []
        for quantity in quantities:
            named.append((quantity.name, quantity))
            if record := self.rulebook.records.get(quantity.type.record):
                named += [(f"{quantity.name}.{field.name}", field) for field in record.fields]
        return named

    def rows(self, table: Table) -> str:
        columns = self.rulebook.records[table.record].fields
        reader = Reader(self.rulebook)
        lines = [[f"{c.name} ({c.unit})" if c.unit else c.name for c in columns]]
        lines += [[*map(shown, reader.fields(columns, r.value).values())] for r in table.rows]
        if any(map(wording.period, table.rows)):
            periods = ["in force", *map(wording.period, table.rows)]
            lines = [[*line, period] for line, period in zip(lines, periods, strict=True)]
        head, *body = (f"| {' | '.join(map(text, line))} |" for line in lines)
        return "\n".join([head, "|---" * len(lines[0]) + "|", *body])

    def annotated(self) -> list[tuple[str, Any]]:
        """Everything that has assumptions or errata, with its heading."""
        book = self.rulebook
        groups = (book.rules, book.parameters, book.tables)
        items: list[tuple[str, Any]] = [(f"The {n} engine", e) for n, e in book.engines.items()]
        items += [
            (f"{name} ({group[name].section})", group[name]) for group in groups for name in group
        ]
        return [(heading, item) for heading, item in items if item.assumptions or item.errata]

"""A rulebook's reference in Markdown."""

import textwrap
from collections.abc import Iterable
from typing import Any

from clearspec.render.reference.markdown import code, fence, table, text, words
from clearspec.render.templating import render_template
from clearspec.runtime.risk import wording
from clearspec.runtime.risk.explanation import shown
from clearspec.runtime.risk.model import Example, Quantity, Rule, Rulebook, Section, Table
from clearspec.runtime.risk.values import Reader

_PAGES = ("README", "rules", "parameters", "assumptions")


def render_reference(rulebook: Rulebook) -> dict[str, str]:
    values = {"rulebook": rulebook, "page": _Page(rulebook), "text": text}
    return {f"{p}.md": render_template(__package__, f"{p}.md.j2", **values) for p in _PAGES}


def _section_table(rulebook: Rulebook) -> str:
    """The table that maps each section of the manual to what computes it."""
    cited = {
        rule.section: Section(number=rule.section, title="") for rule in rulebook.rules.values()
    }
    rows = []
    for number, section in (rulebook.sections or cited).items():
        names = [f"[`{n}`](rules.md#{n})" for n, r in rulebook.rules.items() if r.section == number]
        names += [f"the {e.name} engine" for e in rulebook.engines.values() if number in e.sections]
        rows.append([text(number), text(section.title), ", ".join(names), text(section.note)])
    return table(["Section", "Title", "Computed by", "Note"], rows)


def _example_cells(example: Example) -> list[str]:
    result = words(shown(example.result), f"± {shown(example.tolerance)}" * bool(example.tolerance))
    if example.printed is not None:
        result += f"; printed as {shown(example.printed)}"
    name = words(example.name, "(from the manual)" * example.from_manual)
    return [text(name), text(shown(example.inputs)[1:-1]), text(result)]


class _Page:
    """What the templates lay out."""

    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook

    def sections(self) -> str:
        return _section_table(self.rulebook)

    def formulas(self, rule: Rule) -> str:
        needs = [f"requires {requirement.formula.text}" for requirement in rule.requires]
        needs += [f"expects {expectation.formula.text}" for expectation in rule.expects]
        lines = [*needs, *(f"{step.name} = {step.formula.text}" for step in rule.steps)]
        filled = (textwrap.fill(line, 100, subsequent_indent="    ") for line in lines)
        return fence("text", "\n".join(filled))

    def inputs(self, rule: Rule) -> str:
        return self._quantities("Input", rule.inputs)

    def results(self, rule: Rule) -> str:
        returned = (step for step in rule.steps if step.name in (*rule.results, "result"))
        return self._quantities("Result", returned)

    def _quantities(self, heading: str, quantities: Iterable[Quantity]) -> str:
        named = []
        for quantity in quantities:
            named.append((quantity.name, quantity))
            if record := self.rulebook.records.get(quantity.type.record):
                named += [(f"{quantity.name}.{field.name}", field) for field in record.fields]
        rows = ([code(name), text(wording.accepted(q)), text(q.description)] for name, q in named)
        return table([heading, "Type", "Meaning"], rows)

    def examples(self, rule: Rule) -> str:
        return table(["Example", "Inputs", "Result"], map(_example_cells, rule.examples))

    def parameters(self) -> str:
        rows = (
            [code(name), text(p.section), text(wording.history(p)), text(p.description)]
            for name, p in self.rulebook.parameters.items()
        )
        return table(["Parameter", "Section", "Value", "Meaning"], rows)

    def rows(self, data: Table) -> str:
        columns = self.rulebook.records[data.record].fields
        reader = Reader(self.rulebook)
        lines = [[f"{c.name} ({c.unit})" if c.unit else c.name for c in columns]]
        lines += [[*map(shown, reader.fields(columns, r.value).values())] for r in data.rows]
        if any(map(wording.period, data.rows)):
            periods = ["in force", *map(wording.period, data.rows)]
            lines = [[*line, period] for line, period in zip(lines, periods, strict=True)]
        headings, *body = ([*map(text, line)] for line in lines)
        return table(headings, body)

    def annotated(self) -> list[tuple[str, Any]]:
        """Everything that has assumptions or errata, with its heading."""
        book = self.rulebook
        groups = (book.rules, book.parameters, book.tables)
        items: list[tuple[str, Any]] = [(f"The {n} engine", e) for n, e in book.engines.items()]
        items += [
            (f"{name} ({group[name].section})", group[name]) for group in groups for name in group
        ]
        return [(heading, item) for heading, item in items if item.assumptions or item.errata]

"""A rulebook as a Python module: a function for each rule, and its records and parameters."""

import json
from collections.abc import Iterable
from typing import Any

import msgspec

from clearspec.render.python.model_file import unlocated
from clearspec.render.rulebook import expressions
from clearspec.render.source import wrap
from clearspec.render.templating import render_template
from clearspec.runtime.risk.model import PERCENT, Parameter, Quantity, Record, Rule, Rulebook
from clearspec.runtime.risk.values import Reader
from clearspec.runtime.risk.wording import accepted, history

_MODULES = ("__init__", "_rulebook", "parameters", "records", "rules")


def render_module(rulebook: Rulebook) -> dict[str, str]:
    values = {"rulebook": rulebook, "code": expressions, "text": _Text(rulebook)}
    modules = (*_MODULES, *rulebook.engines)
    files = {f"{m}.py": render_template(__package__, f"{m}.py.j2", **values) for m in modules}
    return files | {"rulebook.json": _model_json(rulebook)}


class _Text:
    """The declarations and docstrings that the templates lay out."""

    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook
        self.reader = Reader(rulebook)

    def declaration(self, quantity: Quantity) -> str:
        declared = f"{quantity.name}: {expressions.annotation(quantity.type)}"
        if quantity.required:
            return declared
        default = self.reader.value(quantity, None, quantity.name)
        return f"{declared} = {expressions.constant(default)}"

    def fields(self, record: Record) -> list[str]:
        """Only rows that callers build have defaults."""
        tables = {table.record for table in self.rulebook.tables.values()}
        if record.name in tables:
            return [f"{f.name}: {expressions.annotation(f.type)}" for f in record.fields]
        return [self.declaration(field) for field in record.fields]

    def of_module(self) -> str:
        return wrap(f"{self.rulebook.title}.\n\n{self.rulebook.description}", 0)

    def of_engine(self, name: str) -> str:
        return wrap(self.rulebook.engines[name].description, 0)

    def of_record(self, record: Record) -> str:
        return _joined(wrap(record.description, 4), _listed("Attributes", record.fields))

    def of_parameter(self, parameter: Parameter) -> str:
        written = f"Section {parameter.section}: {history(parameter)}."
        return wrap(f"{parameter.description}\n\n{written}", 0)

    def of_table(self, name: str) -> str:
        table = self.rulebook.tables[name]
        return wrap(f"{table.description} Section {table.section}.", 0)

    def of_rule(self, rule: Rule) -> str:
        result = "" if rule.results else _about(rule.steps[-1])
        return _joined(
            wrap(f"{rule.summary}\n\nSection {rule.section}. {rule.description}", 4),
            _listed("Args", rule.inputs, ["on: The day whose parameters apply; by default today."]),
            _block("Returns", [result]),
            _block("Assumptions", rule.assumptions),
            _block("Errata", [f"{e.says} {e.chose} {e.why}" for e in rule.errata]),
        )


def _about(quantity: Quantity) -> str:
    if quantity.unit == PERCENT:
        return f"{quantity.description} (fraction)".lstrip()
    terms = accepted(quantity, with_type=False)
    return (
        f"{quantity.description} ({terms})"
        if quantity.description and terms
        else quantity.description or terms
    )


def _listed(title: str, quantities: list[Quantity], more: Iterable[str] = ()) -> str:
    return _block(title, [*(f"{q.name}: {_about(q)}" for q in quantities if _about(q)), *more])


def _block(title: str, items: list[str]) -> str:
    lines = [line for item in items if item for line in wrap(item, 8, hanging=4).split("\n")]
    return "\n    ".join([f"{title}:", *lines]) if lines else ""


def _joined(*paragraphs: str) -> str:
    return "\n\n".join(filter(None, paragraphs))


def _model_json(rulebook: Rulebook) -> str:
    """A line for each rule, parameter and so on. The examples are in the vectors instead."""
    model = unlocated(rulebook)
    for rule in model.rules.values():
        rule.examples = []

    def laid_out(value: Any, depth: int) -> str:
        if depth == 2 or not isinstance(value, dict):
            return json.dumps(value)
        lines = (f"{json.dumps(key)}: {laid_out(item, depth + 1)}" for key, item in value.items())
        return "{\n" + ",\n".join(lines) + "\n}"

    return laid_out(msgspec.to_builtins(model), 0) + "\n"

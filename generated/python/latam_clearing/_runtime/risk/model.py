"""The typed model of a rulebook.

The generator builds it from the specs and writes it, without locations, into each package as
``rulebook.json``.
"""

from __future__ import annotations

import datetime
from decimal import Decimal
from typing import Any, Literal

from msgspec import Struct

from ..errors import UsageError
from ..model import Erratum, Manual, Node

Kind = Literal["decimal", "integer", "boolean", "date", "text", "record", "none"]

PERCENT = "percent"
"""The unit of data that is written as the manual prints it (3.5) and read as a fraction (0.035)."""
BEGINNING = datetime.date(1900, 1, 1)
"""A day before every dated change. Examples are worked on it, so a change does not break them."""


class RuleError(UsageError):
    """A rule cannot be computed from these inputs."""


class RuleWarning(UserWarning):
    """A rule was computed from inputs that may not be what was meant."""


class Type(Struct, frozen=True, omit_defaults=True):
    kind: Kind
    many: bool = False
    """A list of that kind."""
    optional: bool = False
    choices: tuple[str, ...] = ()
    record: str = ""

    def __str__(self) -> str:
        item = " | ".join(self.choices) or self.record or self.kind
        return f"{'list of ' * self.many}{item}{', or none' * self.optional}"


class Expression(Struct, frozen=True, omit_defaults=True):
    """A node of a parsed formula. Formulas that differ only in layout have equal trees.

    ``op`` is an operator as it is written, or one of:

    - ``integer``, ``decimal``, ``text``, ``boolean``, ``none``: a literal, spelt in ``text``;
    - ``name``, and ``field`` (``text`` of the one operand);
    - ``function``, ``rule``, ``record``: a call of ``text``, the last two with ``names``;
    - ``if``: condition, then, else; ``list``: its items; ``negate``;
    - ``each``: item, condition, then one list for each of ``names``;
    - ``widen``: an integer made a decimal, which the checker puts in.
    """

    op: str
    text: str = ""
    operands: tuple[Expression, ...] = ()
    names: tuple[str, ...] = ()


class Formula(Node, kw_only=True):
    text: str
    tree: Expression


class Quantity(Node, kw_only=True):
    """An input, a record's field or a table's column. Bounds hold for each item of a list."""

    name: str
    type: Type
    unit: str = ""
    description: str = ""
    default: Any = None
    minimum: Decimal | None = None
    maximum: Decimal | None = None
    above: Decimal | None = None
    below: Decimal | None = None
    min_items: int = 0
    unique: list[str] = []
    """The fields that together tell a list's rows apart."""

    @property
    def required(self) -> bool:
        return self.default is None and not self.type.optional


class Dated(Node, kw_only=True):
    """A parameter's value or a table's row, as written, with the days on which it holds."""

    value: Any
    start: datetime.date | None = None
    until: datetime.date | None = None
    source: str = ""


class Parameter(Quantity, kw_only=True):
    section: str
    values: list[Dated]
    assumptions: list[str] = []
    errata: list[Erratum] = []


class Table(Node, kw_only=True):
    """Ordered rows. The first column is the key: a later row with that key takes its place."""

    name: str
    section: str
    description: str
    record: str
    """The record whose fields are the columns."""
    rows: list[Dated]
    assumptions: list[str] = []
    errata: list[Erratum] = []


class Record(Node, kw_only=True):
    name: str
    description: str
    fields: list[Quantity]


class Step(Quantity, kw_only=True):
    formula: Formula


class Requirement(Node, kw_only=True):
    formula: Formula
    message: str


class Example(Node, kw_only=True):
    name: str
    inputs: dict[str, Any]
    result: Any
    on: datetime.date = BEGINNING
    tolerance: Decimal = Decimal(0)
    from_manual: bool = False
    printed: Any = None
    """What the manual prints, where that breaks its own formula."""


class Rule(Node, kw_only=True):
    name: str
    section: str
    summary: str
    description: str = ""
    inputs: list[Quantity] = []
    reads: list[str] = []
    """The parameters and tables that its own formulas name."""
    requires: list[Requirement] = []
    expects: list[Requirement] = []
    """Conditions whose failure is a warning, where a requirement's is an error."""
    steps: list[Step] = []
    returns: Type = Type("none")
    results: list[str] = []
    """The steps that make up the returned record. Without any, the last step is the result."""
    examples: list[Example] = []
    assumptions: list[str] = []
    errata: list[Erratum] = []

    def uses(self, op: str) -> set[str]:
        """Each ``name``, ``rule``, ``record`` or ``function`` that its own formulas hold."""
        pending = [requirement.formula.tree for requirement in (*self.requires, *self.expects)]
        pending += [step.formula.tree for step in self.steps]
        for node in pending:
            pending += node.operands
        return {node.text for node in pending if node.op == op}


class Engine(Node, kw_only=True):
    """A hand-written algorithm that the rulebook's data drives."""

    name: str
    sections: list[str]
    description: str
    assumptions: list[str] = []
    errata: list[Erratum] = []


class Section(Node, kw_only=True):
    number: str
    title: str
    note: str = ""
    """Why all or part of it cannot be computed."""


class Rulebook(Node, kw_only=True):
    name: str
    python_name: str
    title: str
    description: str = ""
    manual: Manual | None = None
    utc_offset: int = 0
    sections: dict[str, Section] = {}
    engines: dict[str, Engine] = {}
    records: dict[str, Record] = {}
    """Those declared, and one for each table's rows and each rule with several results."""
    parameters: dict[str, Parameter] = {}
    tables: dict[str, Table] = {}
    rules: dict[str, Rule] = {}

    def callees(self, rule: Rule) -> list[Rule]:
        """The rule, and every rule that it calls directly or through others."""
        found = {rule.name: rule}
        pending = [rule]
        for caller in pending:
            fresh = [self.rules[name] for name in sorted(caller.uses("rule") - found.keys())]
            found |= {callee.name: callee for callee in fresh}
            pending += fresh
        return pending

    def assumptions_of(self, rule: Rule) -> list[str]:
        """Everything assumed on the way to a rule's result."""
        texts = []
        for callee in self.callees(rule):
            texts += callee.assumptions
            for name in callee.reads:
                texts += (self.parameters.get(name) or self.tables[name]).assumptions
        return list(dict.fromkeys(texts))

    def today(self) -> datetime.date:
        """The day at the clearing house, wherever this machine is."""
        zone = datetime.timezone(datetime.timedelta(hours=self.utc_offset))
        return datetime.datetime.now(zone).date()

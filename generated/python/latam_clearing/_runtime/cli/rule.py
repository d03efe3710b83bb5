"""The ``rule`` command."""

import datetime
import json
import warnings
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

import msgspec
import typer

from ..catalog import Catalog
from ..errors import UsageError
from ..risk.calculator import Calculator
from ..risk.explanation import shown, with_unit
from ..risk.model import Rule, Rulebook, RuleWarning
from ..risk.wording import accepted
from ..text import did_you_mean
from ..wire.exactjson import dumps
from .rule_inputs import InputReader
from .rule_tables import ColumnOption, MarkOption, SheetOption, choices_by_file
from .terminal import say, tell
from .values import DATES_HELP, read_date

_HELP = f"""List the rules, or compute one.

Repeat a name to give a list. Rows come from a CSV or xlsx file, as name=@FILE, or as JSON.

A fraction can be typed as 0.99 or 99%. {DATES_HELP}
"""


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command("rule", help=_HELP)
    def rule_command(
        name: Annotated[str | None, typer.Argument(metavar="NAME", help="The rule.")] = None,
        assignments: Annotated[
            list[str] | None, typer.Argument(metavar="input=value", help="See --describe.")
        ] = None,
        as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
        explain: Annotated[bool, typer.Option("--explain", help="Show the working.")] = False,
        describe: Annotated[bool, typer.Option("--describe", help="Show its inputs.")] = False,
        on: Annotated[
            str | None, typer.Option(metavar="DAY", help="Use that day's rates, not today's.")
        ] = None,
        inputs: Annotated[
            Path | None, typer.Option(metavar="FILE", help="Inputs as one JSON object.")
        ] = None,
        decimal_mark: MarkOption = None,
        sheet: SheetOption = None,
        column: ColumnOption = None,
    ) -> None:
        calculators = {book: catalog.module(book).RULEBOOK for book in catalog.rulebooks}
        if name is None:
            _list([calculator.model for calculator in calculators.values()], as_json)
            return
        calculator, rule = _find(calculators, name)
        if describe:
            say(_json(_about(rule)) if as_json else "\n".join(_description(calculator.model, rule)))
            return
        named = (text.partition("=@") for text in assignments or [])
        files = list(dict.fromkeys(key.replace("-", "_") for key, at, _ in named if at))
        choices = choices_by_file(
            files, columns=column, marks=decimal_mark, sheets=sheet, sheet_is_shared=True
        )
        reader = InputReader(calculator.model, rule, choices)
        given = reader.read(assignments or [], inputs)
        if missing := [q.name for q in rule.inputs if q.required and given.get(q.name) is None]:
            hint = f"`{catalog.command} rule {name} --describe` explains its inputs"
            raise UsageError(f"{rule.name} needs {', '.join(missing)}; {hint}")
        for note in reader.notes:
            tell(f"note: {note}")
        _answer(calculator, rule, given, _day(on, calculator.model), as_json, explain)


def _day(text: str | None, rulebook: Rulebook) -> datetime.date:
    try:
        return rulebook.today() if text is None else read_date(text)
    except ValueError as error:
        raise UsageError(f"--on must be {error}, not {text!r}") from None


def _find(calculators: dict[str, Calculator], name: str) -> tuple[Calculator, Rule]:
    book, _, short = name.replace("-", "_").rpartition(":")
    books = [c for c in calculators.values() if book in ("", c.model.python_name)]
    found = [calculator for calculator in books if short in calculator.model.rules]
    if len(found) > 1:
        names = " or ".join(f"{calculator.model.name}:{short}" for calculator in found)
        raise UsageError(f"several rulebooks have that rule; write {names}")
    if not found:
        hint = did_you_mean(short, [rule for c in books for rule in c.model.rules])
        raise UsageError(f"there is no rule {name!r}. {hint or 'Leave it out to list them.'}")
    return found[0], found[0].model.rules[short]


def _answer(
    calculator: Calculator,
    rule: Rule,
    given: dict[str, Any],
    day: datetime.date,
    as_json: bool,
    explain: bool,
) -> None:
    with warnings.catch_warnings(action="default", category=RuleWarning):
        result = calculator.functions[rule.name](on=day, **given)
    explanation = calculator.explain(rule.name, on=day, **given) if explain else None
    if as_json:
        answer = {"rule": rule.name, "section": rule.section, "on": day, "result": result}
        say(_json(answer | ({"explanation": explanation} if explanation else {})))
    elif explanation:
        say("\n".join([str(explanation), "", "Result", *_indented(_lines(rule, result))]))
    else:
        say("\n".join(_lines(rule, result)))
    if result is None and rule.steps[-1].description:
        tell(f"note: {rule.steps[-1].description}")


def _lines(rule: Rule, result: Any) -> Iterator[str]:
    """A single value stands bare, so that a script can use it."""
    if not rule.results:
        yield from _table(result) if isinstance(result, list) else [shown(result)]
    for step in (step for step in rule.steps if step.name in rule.results):
        value = getattr(result, step.name)
        if isinstance(value, list) and value:
            yield f"{step.name}:"
            yield from _indented(_table(value))
        else:
            yield f"{step.name}: {with_unit(value, step.unit)}"


def _table(items: list[Any]) -> Iterator[str]:
    if not (items and isinstance(items[0], msgspec.Struct)):
        yield from map(shown, items)
        return
    values = [msgspec.structs.astuple(item) for item in items]
    rows = [list(items[0].__struct_fields__), *([*map(shown, row)] for row in values)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = [">" if isinstance(value, Decimal | int) else "<" for value in values[0]]
    for row in rows:
        cells = zip(row, sides, widths, strict=True)
        yield "  ".join(f"{cell:{side}{width}}" for cell, side, width in cells).rstrip()


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _list(rulebooks: list[Rulebook], as_json: bool) -> None:
    if as_json:
        rules = [{"rulebook": b.name, **_about(r)} for b in rulebooks for r in b.rules.values()]
        say(_json(rules))
        return
    for rulebook in rulebooks:
        say(f"{rulebook.name}: {rulebook.title}")
        width = max(map(len, rulebook.rules), default=0)
        for rule in rulebook.rules.values():
            say(f"  {rule.name:{width}}  {rule.section:6}  {rule.summary}")


def _about(rule: Rule) -> dict[str, Any]:
    inputs = [
        {"name": q.name, "required": q.required, "takes": accepted(q), "about": q.description}
        for q in rule.inputs
    ]
    return {"name": rule.name, "section": rule.section, "summary": rule.summary, "inputs": inputs}


def _description(rulebook: Rulebook, rule: Rule) -> Iterator[str]:
    yield f"{rule.name}, section {rule.section}: {rule.summary} {rule.description}".rstrip()
    yield "\nInputs"
    for quantity in rule.inputs:
        yield f"  {quantity.name}: {accepted(quantity)}. {quantity.description}".rstrip()
        if record := rulebook.records.get(quantity.type.record):
            yield from (
                f"    {f.name}: {accepted(f)}. {f.description}".rstrip() for f in record.fields
            )
    yield "\nSteps"
    yield from (f"  {step.name} = {step.formula.text}" for step in rule.steps)
    if assumptions := rulebook.assumptions_of(rule):
        yield "\nAssumptions"
        yield from _indented(assumptions)


def _json(value: Any) -> str:
    # Escaped here, since the terminal's own escapes for control characters are not JSON.
    text = dumps(value, indent=2).decode()
    return "".join(c if c.isprintable() or c == "\n" else json.dumps(c)[1:-1] for c in text)

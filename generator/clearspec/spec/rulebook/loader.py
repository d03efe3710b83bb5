"""The files of each rulebook, merged into one checked model."""

import datetime
from collections.abc import Iterable
from typing import TypeVar

from clearspec.runtime.model import Manual
from clearspec.runtime.risk.margin.method import Method
from clearspec.runtime.risk.model import Engine, Parameter, Rule, Rulebook, Section, Table, Type
from clearspec.runtime.risk.tables.vocabulary import Vocabulary
from clearspec.runtime.risk.values import Reader
from clearspec.runtime.text import did_you_mean
from clearspec.spec.openapi.extensions import PLACEHOLDER
from clearspec.spec.problems import Problems
from clearspec.spec.rulebook.changes import check_changes
from clearspec.spec.rulebook.declarations import Declarations, notes_of
from clearspec.spec.rulebook.examples import check_examples
from clearspec.spec.rulebook.rules import load_rules
from clearspec.spec.source.conformance import conforms, json_schema
from clearspec.spec.source.located_tree import Mapping, plain

Cited = TypeVar("Cited", Parameter, Table, Rule)

_GROUPS = ("sections", "provides", "records", "parameters", "tables", "rules")


def load_rulebooks(trees: Iterable[Mapping], problems: Problems) -> list[Rulebook]:
    """Each rulebook that has no error, from trees whose top level has a ``rulebook`` key."""
    schema = json_schema("rulebook/rulebook.schema.json")
    files: dict[str, list[Mapping]] = {}
    for tree in sorted(trees, key=lambda tree: tree.at):
        files.setdefault(str(tree.get("rulebook")), []).append(tree)
    rulebooks = []
    for name, parts in sorted(files.items()):
        found = Problems(lenient=problems.lenient)
        conforming = [conforms(part, schema, "rulebook", part.at, found) for part in parts]
        if all(conforming):
            rulebook = _load(name, _merge(parts, found), found)
            if not found.errors:
                rulebooks.append(rulebook)
        problems.found |= found.found
        problems.excused |= found.excused
    return rulebooks


def _merge(parts: list[Mapping], problems: Problems) -> Mapping:
    whole = Mapping(parts[0].at)
    whole.update({group: Mapping(whole.at) for group in _GROUPS})
    for part in parts:
        _add_new(whole, part.without("rulebook", *_GROUPS), problems)
        for group in _GROUPS:
            _add_new(whole[group], part.get(group, Mapping(part.at)), problems)
    # Formulas name parameters and tables alike.
    _add_new(whole["parameters"].without(), whole["tables"], problems)
    return whole


def _add_new(target: Mapping, source: Mapping, problems: Problems) -> None:
    for key, value in source.items():
        if key in target:
            message = f"{key} is also defined at {target.where(key)}"
            problems.error(source.where(key), message, "keep one, or rename it")
        else:
            target.put(key, value, source.where(key))


def _load(name: str, tree: Mapping, problems: Problems) -> Rulebook:
    rulebook = Rulebook(
        at=tree.where("title"),
        name=name,
        python_name=name.replace("-", "_"),
        title=tree.get("title", name),
        description=tree.get("description", ""),
        utc_offset=tree.get("utc_offset", 0),
    )
    if manual := tree.get("manual"):
        rulebook.manual = Manual(at=manual.at, **{"version": "", **plain(manual)})
        for finding, why in rulebook.manual.acknowledged.items():
            if why.startswith(PLACEHOLDER):
                at = manual["acknowledged"].where(finding)
                problems.slip(at, "this placeholder is still to be written", "use your own words")
    declared = Declarations(rulebook, problems)
    declared.check_name(rulebook.python_name, rulebook.at)
    for number, node in tree["sections"].items():
        rulebook.sections[number] = Section(at=node.at, number=number, **node)
    for key, node in tree["provides"].items():
        rulebook.engines[key] = Engine(
            at=tree["provides"].where(key),
            name=key,
            sections=list(node["sections"]),
            description=node["description"],
            **notes_of(node),
        )
    for key, node in tree["records"].items():
        declared.record(key, node, tree["records"].where(key))
    for key in tree["parameters"]:
        declared.parameter(key, tree["parameters"])
    for key, node in tree["tables"].items():
        declared.table(key, node, tree["tables"].where(key))
    # Rules over faulty data would only repeat its errors.
    if not problems.errors:
        load_rules(tree["rules"], declared)
        _check_sections(rulebook, problems)
    if not problems.errors:
        _put_in_the_manuals_order(rulebook)
        check_examples(declared)
        check_changes(declared)
        _check_coverage(rulebook, problems)
        _check_margin_data(rulebook, problems)
    return rulebook


def _check_margin_data(rulebook: Rulebook, problems: Problems) -> None:
    if engine := rulebook.engines.get("margin"):
        try:
            Vocabulary(Reader(rulebook))
            if name := Method.on(datetime.date.max, Reader(rulebook)).delivery_rule:
                _check_delivery_rule(rulebook, rulebook.rules[name])
        except (KeyError, AttributeError, TypeError, ValueError) as error:
            message = f"the margin engine's data is missing or wrong: {error}"
            problems.error(engine.at, message, "docs/rulebook.md lists what it reads")


def _check_delivery_rule(rulebook: Rulebook, rule: Rule) -> None:
    def fields(rows: Type) -> set[str]:
        record = rulebook.records.get(rows.record) if rows.many else None
        return {field.name for field in record.fields} if record else set()

    takes = [fields(quantity.type) for quantity in rule.inputs]
    if len(takes) != 1 or "account" not in takes[0]:
        raise ValueError(f"{rule.name} must take one list of rows, each with an account")
    if not fields(rule.returns) >= {"account", "group", "amount", "currency"}:
        raise ValueError(f"{rule.name} must give rows of account, group, amount and currency")


def _check_sections(rulebook: Rulebook, problems: Problems) -> None:
    """Where the manual's sections are listed, everything must cite one of them."""
    if not rulebook.sections:
        return
    items: list[Parameter | Table | Rule] = [
        *rulebook.parameters.values(),
        *rulebook.tables.values(),
        *rulebook.rules.values(),
    ]
    cited = [(item.section, item.at) for item in items]
    cited += [(number, e.at) for e in rulebook.engines.values() for number in e.sections]
    for number, at in cited:
        if number not in rulebook.sections:
            hint = did_you_mean(number, rulebook.sections) or "add it under sections"
            problems.slip(at, f"the manual has no section {number}", hint)


def _put_in_the_manuals_order(rulebook: Rulebook) -> None:
    place = {number: at for at, number in enumerate(rulebook.sections)}

    def ordered(items: dict[str, Cited]) -> dict[str, Cited]:
        return dict(sorted(items.items(), key=lambda item: place.get(item[1].section, 0)))

    rulebook.rules = ordered(rulebook.rules)
    rulebook.parameters = ordered(rulebook.parameters)
    rulebook.tables = ordered(rulebook.tables)


def _check_coverage(rulebook: Rulebook, problems: Problems) -> None:
    covered = {rule.section for rule in rulebook.rules.values()}
    covered |= {number for engine in rulebook.engines.values() for number in engine.sections}
    for section in rulebook.sections.values():
        if section.number not in covered and not section.note:
            hint = "write its rule, or a note that says why there is nothing to compute"
            problems.warning(section.at, f"section {section.number} has no rule", hint)
    read = {name for rule in rulebook.rules.values() for name in rule.reads}
    engine_files = {engine.at.file for engine in rulebook.engines.values() if engine.at}
    data: dict[str, Parameter | Table] = {**rulebook.parameters, **rulebook.tables}
    for name, item in data.items():
        if name not in read and item.at and item.at.file not in engine_files:
            problems.warning(item.at, f"no rule reads {name}", "changing it would change nothing")

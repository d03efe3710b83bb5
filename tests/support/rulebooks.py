"""Rulebooks for tests: the shipped one, and tiny ones written inline."""

import json
import re
from functools import cache
from pathlib import Path

from clearspec.spec.problems import Problems
from clearspec.spec.rulebook import load_rulebooks
from clearspec.spec.source.yaml_reader import read_text

ROOT = Path(__file__).parents[2]
GUIDE = (ROOT / "docs/rulebook.md").read_text(encoding="utf-8")


def load(*texts):
    """The rulebook, or None, and every problem."""
    problems = Problems()
    trees = [read_text(text, f"part{n}.yaml", problems) for n, text in enumerate(texts, 1)]
    rulebooks = load_rulebooks([tree for tree in trees if tree is not None], problems)
    return (rulebooks[0] if rulebooks else None), sorted(problems.found)


@cache
def shipped():
    files = sorted((ROOT / "specs/argentina-clearing").glob("*.yaml"))
    rulebook, problems = load(*(f.read_text(encoding="utf-8") for f in files))
    assert not problems, "\n".join(map(str, problems))
    return rulebook


def with_formula(formula, result=0):
    """A rulebook whose rule `probe` has this formula on line 6, and inputs of every type."""
    return f"""\
rulebook: demo
rules:
  probe:
    section: "1"
    summary: A probe.
    result: {{formula: {json.dumps(formula)}, unit: pesos}}
    inputs:
      x: {{unit: pesos, default: 2.5}}
      n: {{type: integer, unit: days, default: 3}}
      maybe: {{unit: pesos, optional: true}}
      count: {{type: integer, unit: days, optional: true}}
      flag: {{type: boolean, default: true}}
      day: {{type: date, default: 2026-01-31}}
      side: {{choices: [buy, sell], default: buy}}
      xs: {{type: list of decimal, unit: pesos, default: [1, 2, 4]}}
      rows: {{type: list of Row, default: [{{amount: 5}}, {{amount: 7, fee: 1}}]}}
    examples:
      - {{name: defaults, inputs: {{}}, result: {json.dumps(result)}}}
  double:
    section: "1"
    summary: Twice as much.
    inputs: {{amount: {{unit: pesos, minimum: 0}}}}
    result: {{formula: 2 * amount, unit: pesos}}
    examples: [{{name: one, inputs: {{amount: 1}}, result: 2}}]
records:
  Row:
    description: A row.
    fields: {{amount: {{unit: pesos}}, fee: {{unit: pesos, optional: true}}}}
"""


def guide_blocks(language):
    """The code blocks of docs/rulebook.md."""
    return re.findall(f"```{language}\n(.*?)```", GUIDE, re.DOTALL)

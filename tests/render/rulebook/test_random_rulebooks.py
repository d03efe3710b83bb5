"""A damaged rulebook is refused in words, or renders to valid files."""

import ast
import os
import re
from random import Random

import msgspec
from tests.support.rulebooks import guide_blocks, load, with_formula

from clearspec.render.rulebook import render
from clearspec.runtime.risk.model import Rulebook

RUNS = int(os.environ.get("CLEARSPEC_FUZZ", 150))
VALUES = "null true 0 -1 1.5 1e999 '' [] {} [[1]] [null] {a:1} 2026-01-31 date text boolean integer"
KEYS = "from until default optional unique choices result on results steps type min_items minimum"
NAMES = "Trade Row percent tolerance printed fee rules None class"
WORDS = f"{VALUES} {KEYS} {NAMES}".split()
WORDS += ["list of Trade", "list of date", '"a\\n"', "{from: 2027-01-01}"]


def test_damaged_rulebooks_are_refused_or_rendered():
    random, rendered = Random(6), 0
    specs = [*guide_blocks("yaml"), with_formula("double(amount=x) - 5")]
    for _ in range(RUNS):
        spec = random.choice(specs)
        for _ in range(random.choice([1, 1, 2])):
            places = [*re.finditer(r"\w+|\[[^][]*\]|\{[^{}]*\}|(?<=\{)", spec)]
            start, end = random.choice(places).span()
            word = random.choice([*WORDS, *(place[0] for place in random.sample(places, 20))])
            put = word if end > start else f"{word}: {random.choice(WORDS)}, "
            spec = spec[:start] + put + spec[end:]
        rulebook, problems = load(spec)
        assert rulebook or problems, spec
        for name, source in render(rulebook, "demo").items() if rulebook else ():
            if name.endswith(".py"):
                compile(ast.parse(source), name, "exec")
            elif name.endswith("/rulebook.json"):
                rendered += msgspec.json.decode(source, type=Rulebook).name == rulebook.name
    assert rendered > RUNS / 50

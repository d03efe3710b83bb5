"""Any text is refused in words, or means the same to the evaluator and as generated Python.

CLEARSPEC_FUZZ=200000 makes this a long run.
"""

import os
from decimal import Decimal
from random import Random

from tests.support.rulebooks import load, with_formula

from clearspec.render.rulebook.expressions import statement
from clearspec.runtime.risk import functions
from clearspec.runtime.risk.evaluator import Evaluator
from clearspec.runtime.risk.model import BEGINNING, Formula, RuleError
from clearspec.runtime.risk.precision import exactly
from clearspec.runtime.risk.values import Reader
from clearspec.spec.rulebook.checker import Checker
from clearspec.spec.rulebook.parser import FormulaError, parse

RUNS = int(os.environ.get("CLEARSPEC_FUZZ", 1500))
# A capital stands for a number (N), a whole number (W), a condition (C), a list (L) or a day (D).
LEAVES = {
    "N": ["x", "n", "0", "1", "0.5", "999", "last(rows).amount"],
    "W": ["n", "0", "2", "-1", "9999999"],
    "C": ["flag", "side == 'sell'", "maybe is None", "count is not None"],
    "L": ["xs", "[r.amount for r in rows]"],
    "D": ["day"],
}
FORMS = {
    "N": "N + N; N - N; N * N; N / N; N ** N; -N; (N); W; (N if C else N); min(N, N); max(L); "
    "abs(N); sum(L); trunc(N); sqrt(N); ln(N); round_down(N, N); mean(L); stdev(L); first(L); "
    "quantile(L, N); double(amount=N); interpolate(N, L, L); ranked_sum(L, W, W); "
    "(N if maybe is None else maybe); normal_quantile(N); ewma_volatility(L, N); "
    "correlation(L, L); widest_gap(L, L); calendar_day_average([D], [N], D, D)",
    "W": "W + W; W - W; -W; len(L); max(W, W); (W if count is None else count)",
    "C": "N < N; N >= N; N == N; D <= D; C and C; C or C; not C; (C); N in L; "
    "any(C for v in L); all(N > w for w in L)",
    "L": "[N]; [N, N]; [u * N for u in L if C]; [a + b for a, b in zip(L, L)]; latest(L, W); "
    "distinct(L); changes(L); log_changes(L); absorb(N, L); pro_rata(N, L, N); concat(L, L); "
    "sum_by(L, L, L)",
    "D": "add_days(D, W); add_months(D, W); add_business_days(D, W, [D]); max(D, D)",
}
NOISE = [
    *"()[]{},.:;=*@%#'\"\\\n\t\x00_ é\u202e\ud800",
    " if ",
    " for ",
    "None",
    "maybe",
    "1e9",
    "b'",
]


def grown(random, sort, depth):
    form = random.choice(FORMS[sort].split("; ") if depth else LEAVES[sort])
    marks = form.replace("None", "none")
    return "".join(
        grown(random, mark, random.randrange(depth)) if depth and mark in FORMS else letter
        for mark, letter in zip(marks, form, strict=True)
    )


def damaged(random, text):
    for _ in range(random.choice([0, 0, 1, 3])):
        at = random.randrange(len(text) + 1)
        put = random.choice([*NOISE, "", text[at // 2 : at]]) * random.choice([1, 1, 1, 300])
        text = text[:at] + put + text[at + random.randrange(3) :]
    return text


def outcome(compute, *arguments):
    try:
        with exactly("probe"):
            value = compute(*arguments)
    except RuleError:
        return "refused"
    return type(value), value


def as_python(step, values, double):
    scope = {**values, "Decimal": Decimal, "fn": functions, "double": double, "on": None}
    exec(f"def probe(): {statement(step)}", scope)
    return scope["probe"]()


def test_random_formulas_are_refused_or_agree_with_their_python():
    rulebook = load(with_formula("0"))[0]
    rule, reader, random = rulebook.rules["probe"], Reader(rulebook), Random(5)
    scope = {quantity.name: quantity.type for quantity in rule.inputs}
    evaluator, step, computed = Evaluator(reader, BEGINNING), rule.steps[0], 0

    def double(amount, on):
        return evaluator.work(rulebook.rules["double"], {"amount": amount}, True)["result"]

    for _ in range(RUNS):
        text = damaged(random, grown(random, random.choice("NNNWCLD"), 5))
        try:
            step.formula = Formula(text=text, tree=Checker(rulebook).check(parse(text), scope).tree)
        except FormulaError:
            continue
        given = random.choice([{}, {"maybe": 7, "count": 2, "flag": False, "x": "-0.25"}])
        evaluated = outcome(lambda inputs: evaluator.work(rule, inputs)["result"], given)
        assert evaluated == outcome(
            as_python, step, reader.fields(rule.inputs, given), double
        ), text
        computed += evaluated != "refused"
    assert RUNS / 4 < computed < RUNS * 3 / 4

import pytest
from tests.support.rulebooks import ROOT, load, shipped

from clearspec.render.rulebook.reference import section_table
from clearspec.runtime.risk import functions

RULE = """\
rulebook: demo
sections: {"1": {title: Fees}}
rules:
  fee:
    section: "1"
    summary: A fee.
    inputs:
      amount: {unit: pesos, minimum: 0}
    requires:
      - {that: amount < 1000, message: too much}
    steps:
      half: amount / 2
    results:
      due: {formula: half * rate, unit: pesos}
    examples:
      - {name: ten, inputs: {amount: 10}, result: {due: 0.1}}
"""
DATA = """\
rulebook: demo
parameters:
  rate: {section: "1", description: A rate., unit: percent, values: [{value: 2}]}
"""


def test_files_of_one_rulebook_are_merged_and_keep_their_locations():
    rulebook, problems = load(RULE, DATA)
    assert problems == []
    assert str(rulebook.rules["fee"].steps[1].formula.at) == "part1.yaml:14"
    assert str(rulebook.parameters["rate"].values[0].at) == "part2.yaml:3"


def test_a_dated_change_leaves_the_examples_true():
    assert load(RULE, DATA.replace("2}]", "2}, {from: 2020-01-01, value: 3}]"))[1] == []


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("due: 0.1", "due: 0.2", 16, "result.due is 0.1, not 0.2"),
        ("due: 0.1", "dew: 0.1", 16, "Did you mean due?"),
        ("amount: 10}", "amount: -1}", 16, "amount must be at least 0"),
        ("amount: 10}", "amount: 1000}", 16, "too much"),
        ("0.1}}", "0.1}, printed: 1}", 16, "has no erratum"),
        ("rate, unit: pesos", "rate", 14, "due has no unit"),
        ("unit: pesos, min", "unit: percent, min", 8, "cannot have the unit"),
        ("half: amount", "rate: amount", 12, "already taken"),
        ("half: amount", "half: due", 12, "due is not known"),
        ("half: amount", "result: amount", 12, "reserved"),
        ("half: amount", '"half\\n": amount', 12, "reserved"),
        ('section: "1"', 'section: "2"', 4, "no section 2"),
        ("    results:", "    result: half\n    results:", 4, "either result or results"),
        ("summary:", "sumary:", 6, "no key 'sumary'"),
        ("  fee:", "  explain:", 4, "has its own explain"),
    ],
)
def test_a_faulty_rule_is_reported_at_its_line(old, new, line, message):
    rulebook, problems = load(RULE.replace(old, new), DATA)
    assert rulebook is None
    assert any(p.at.line == line and message in p.message for p in problems), problems


def test_what_has_no_effect_is_warned_of():
    idle = RULE.replace("half * rate", "amount / 100").replace("Fees}", 'Fees}, "2": {title: More}')
    rulebook, problems = load(idle, DATA)
    assert rulebook is not None
    messages = {problem.message for problem in problems}
    assert messages == {"section 2 has no rule", "fee never uses half", "no rule reads rate"}


def test_a_long_chain_of_rules_is_refused():
    rule = (
        '  r{}: {{section: "1", summary: A., inputs: {{a: {{type: boolean}}}}, result: "{}",'
        " examples: [{{name: a, inputs: {{a: true}}, result: true}}]}}\n"
    )
    rules = [rule.format(n, f"r{n - 1}(a=a)" if n else "a") for n in range(30)]
    [problem] = load("rulebook: demo\nrules:\n" + "".join(rules))[1]
    assert "past the limit of 8 levels" in problem.message


def test_shipped_formulas_hold_no_rate_or_threshold():
    for rule in shipped().rules.values():
        assert rule.uses("integer") | rule.uses("decimal") <= {"0", "1"}, rule.name


def test_the_ten_worked_deliveries_are_examples_and_three_are_errata():
    examples = [e for r in shipped().rules.values() if r.section == "4.2" for e in r.examples]
    assert sum(example.from_manual for example in examples) == 10
    assert [e.printed for e in examples if e.printed is not None] == [2285, 9600000, -451100]


def test_the_guide_maps_every_section_and_names_every_function():
    guide = (ROOT / "docs/rulebook.md").read_text(encoding="utf-8")
    table = section_table(shipped(), link="`{0}`")
    assert table in guide, f"docs/rulebook.md should hold:\n{table}"
    assert [name for name in functions.__all__ if f"`{name}(" not in guide] == []

import pytest
from tests.support.rulebooks import load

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


def test_an_acknowledged_finding_must_be_in_our_own_words():
    text = 'rulebook: demo\nmanual: {title: Rules, acknowledged: {a1: "%s"}}\n'
    assert load(text % "Only prose.")[0].manual.acknowledged == {"a1": "Only prose."}
    [problem] = load(text % "TODO(audit) say why")[1]
    assert "placeholder" in problem.message

import ast
import importlib
import json
import re
from datetime import date
from decimal import Decimal

import pytest
from tests.support.pages import MARKDOWN, inline_tokens, shown
from tests.support.rulebooks import ROOT, guide_blocks, load

from clearspec.render.python.package import runtime_files
from clearspec.render.rulebook import render
from clearspec.spec.project import load_project

[EXAMPLE] = guide_blocks("yaml")
HOSTILE = (
    "\"\"\"''' \\N{x} \\\n\nraise SystemExit\n"
    '# <script>a</script> [b](c) | `d` \x1b[2J \u202e {{ 7 }} "'
)
CHANGED = EXAMPLE.replace("0.5}\n", "0.5}\n      - {from: 2027-01-01, value: 1, source: Note 7}\n")
CHANGED = CHANGED.replace("25}\n", "25}\n      - {market: spot, floor: 40, from: 2028-01-01}\n")


def with_hostile_text(spec):
    quoted = json.dumps(HOSTILE)
    spec = re.sub(
        r"(?m)^( *(?:title|summary|description)): .*$", lambda m: f"{m[1]}: {quoted}", spec
    )
    for plain in (
        "Sales count like purchases.",
        "a trade has no quantity",
        "a sale",
        "Note 7",
        "a price may be for a whole lot",
    ):
        spec = spec.replace(plain, quoted)
    for word in ("futures", "contracts", "Fees", '"1"'):
        spec = spec.replace(word, quoted)
    return spec


@pytest.fixture(scope="module")
def package(build):
    return build(with_hostile_text(CHANGED))


@pytest.fixture(scope="module")
def rules(package):
    return importlib.import_module(f"{package.__name__}.example_house")


def test_the_guides_rulebook_has_no_problems():
    assert load(EXAMPLE)[1] == []


def test_a_dated_line_changes_results_from_its_day(rules):
    trades = [rules.Trade(quantity=Decimal(3), price=Decimal(1000))]
    days = [date(2026, 12, 31), date(2027, 1, 1), date(2028, 1, 1)]
    assert [rules.fee(trades=trades, on=day) for day in days] == [15, 30, 40]
    assert rules.parameters.MARKETS.on(days[2])[0] == rules.MarketsRow(market="spot", floor=40)


def test_a_package_with_only_a_rulebook_has_the_command(package, command):
    trades = 'trades={"quantity": 3, "price": 1000}'
    done = command(package.__main__.main, "rule", "fee", trades, "--on", "1/1/2027", "--explain")
    assert done.out.endswith("Result\n  30\n")
    assert done.out.replace("\n", "").isprintable()


def test_spec_text_stays_text_in_python(rules):
    assert "raise SystemExit" in rules.fee.__doc__
    assert rules.fee(market=HOSTILE, trades=[{"quantity": 1, "price": 1}]) == 25
    with pytest.raises(rules.RuleError) as refusal:
        rules.fee(trades=[{"quantity": 0, "price": 1}])
    assert str(refusal.value) == f"fee: {HOSTILE}"


def test_an_expectation_that_fails_is_a_warning(rules):
    with pytest.warns(rules.RuleWarning) as warned:
        assert rules.fee(trades=[{"quantity": 1, "price": 2000000}], on=date(2026, 1, 1)) == 10000
    assert [(str(w.message), w.filename) for w in warned] == [(f"fee: {HOSTILE}", __file__)]


def test_spec_text_changes_no_structure():
    def shapes(spec):
        files = render(load(spec)[0], "demo")
        python = [ast.parse(source) for name, source in files.items() if name.endswith(".py")]
        pages = "\n".join(source for name, source in files.items() if name.endswith(".md"))
        assert pages.replace("\n", "").isprintable()
        tokens = [*MARKDOWN.parse(pages), *inline_tokens(pages)]
        markup = [token.type for token in tokens if token.type not in ("text", "code_inline")]
        return [type(node) for tree in python for node in ast.walk(tree)], markup

    assert shapes(with_hostile_text(CHANGED)) == shapes(CHANGED)


def test_the_reference_shows_spec_text_as_it_is_written():
    about = "- a_b *c* | <i>_d_</i> [e](f)"
    files = render(load(EXAMPLE.replace("The fee on traded value.", f'"{about}"'))[0], "demo")
    assert about in shown(inline_tokens(files["docs/example-house/parameters.md"]))


def test_a_negative_figure_stays_legible_in_the_references_source():
    files = render(load(EXAMPLE.replace("floor: 10", "floor: -10"))[0], "demo")
    assert "| spot | -10 |" in files["docs/example-house/parameters.md"]


def test_lint_takes_one_file_with_those_beside_it(clearspec, tmp_path):
    data, rules = EXAMPLE.split("rules:\n")
    (tmp_path / "data.yaml").write_text(data, encoding="utf-8")
    rules = f"rulebook: example-house\nrules:\n{rules}"
    (tmp_path / "rules.yaml").write_text(rules.replace("15}", "16}"), encoding="utf-8")
    done = clearspec("lint", tmp_path / "data.yaml")
    assert done.code == 1
    assert re.search(r"rules.yaml:\d+:\d+: error: .*result is 15, not 16", done.out)


def test_an_unreadable_file_is_the_only_error_of_its_rulebook(clearspec, tmp_path):
    data, rules = EXAMPLE.split("rules:\n")
    (tmp_path / "data.yaml").write_text(data + "[", encoding="utf-8")
    (tmp_path / "rules.yaml").write_text(f"rulebook: example-house\nrules:\n{rules}", "utf-8")
    done = clearspec("lint", tmp_path)
    assert "syntax" in done.out and "1 error" in done.err


def test_a_package_without_a_rulebook_has_no_risk_library():
    project = load_project([ROOT / "tests/runtime/risk/margin/specs/api.yaml"])
    assert [name for name in runtime_files(project) if re.search("risk|rule|margin", name)] == []

import json
import subprocess
import sys
from datetime import datetime
from decimal import Decimal

import openpyxl
import pytest

from latam_clearing.argentina_clearing import RULEBOOK

DELIVERY = "delivery_margin margin_value=20 tonnage_unit=100 kilos=700000 kilo_unit=1000"
SEGREGATION = "segregation member_surplus=25"


@pytest.fixture
def rule(clearing):
    def run(line, *more):
        done = clearing("rule", *line.split(), *more)
        return done.code, done.out, done.err

    return run


@pytest.fixture
def result(rule):
    def run(line, *more):
        code, out, err = rule(line, *more, "--json")
        assert code == 0, err
        return json.loads(out, parse_float=Decimal)["result"]

    return run


def test_without_a_name_the_rules_are_listed_in_the_manuals_order(rule):
    lines = rule("")[1].splitlines()
    listed = [line.split()[:2] for line in lines if line.startswith(" ")]
    assert listed == [[r["name"], r["section"]] for r in json.loads(rule("--json")[1])]
    ours = [section for name, section in listed if name in RULEBOOK.model.rules]
    assert ours == sorted(ours, key=list(RULEBOOK.model.sections).index) != sorted(ours)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (f"{DELIVERY} delivered_kilos=459640", 4820),
        ("coverage_ratio drp=-700 released_margin=100 verified_balance=1000", Decimal("0.4")),
        ("coverage_ratio drp=5 released_margin=0 verified_balance=1000", None),
        (
            "initial_contribution fixed_amount=1 own_and_client_average=19999.99 "
            "cel_average=10000 paf_average=10000 --on 2026-01-31",
            565,
        ),
        ("credit-eligibility correlation=75.01%", True),
        (
            "daily_operating_limit collateral=1568483904.52013226318 margin=1",
            Decimal("1568483903.52013226318"),
        ),
    ],
)
def test_the_answer_is_under_result(result, line, expected):
    assert result(line) == expected


def test_a_single_answer_stands_bare_and_several_are_named(rule):
    assert rule(DELIVERY) == (0, "14000\n", "")
    out = rule("fund_ii_test exposures=60 exposures=100 exposures=70 resources=120")[1]
    assert out == "needed: 130 (ARS)\nshortfall: 10 (ARS)\npassed: false\n"


def test_explain_shows_the_formula_its_values_and_its_section(rule):
    out = rule(DELIVERY, "delivered_kilos=459640", "--explain")[1]
    assert "section 4.2" in out
    assert "pending = kilos / kilo_unit - trunc(delivered_kilos / kilo_unit)" in out
    assert "= 700000 / 1000 - trunc(459640 / 1000)\n    = 241 (tonnes)" in out
    assert out.endswith("Result\n  4820\n")


def test_describe_shows_the_inputs_and_the_fields_of_rows(rule):
    out = rule("segregation --describe")[1]
    assert "    collateral: decimal, ARS, at least 0. After haircuts." in out


def test_dates_are_read_day_first_and_the_help_says_so(rule, result):
    notice = "replenishment requirement=2 remaining=1 --on 31/01/2026"
    assert result(notice, "notified=03/04/2026")["due"] == "2026-04-10"
    assert result(notice, "notified=31/01/2026", "holidays=2/2/2026")["due"] == "2026-02-09"
    assert "first" in rule("--help")[1]


@pytest.mark.parametrize(("word", "expected"), [("True", -3), ("FALSE", 0), ("no", 0)])
def test_booleans_are_read_as_people_type_them(result, word, expected):
    line = "delivery_advance kilos=1 invoiced_kilos=0 trade_price=1 base_price=2 kilo_unit=1"
    assert result(line, f"advanced={word}") == expected


def test_a_point_that_may_have_meant_thousands_is_pointed_out(rule):
    code, out, err = rule("daily_operating_limit collateral=1.234 margin=0")
    assert (code, out) == (0, "1.234\n")
    assert "for thousands write 1234" in err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("daily_operating_limit collateral=1,234 margin=0", "decimal point"),
        ("daily_operating_limit collateral=1.234,56 margin=0", "decimal point"),
        ("daily_operating_limit collateral=1.234.567 margin=0", "decimal point"),
        ("fund_ii_test exposures=1,234 resources=1", "decimal point"),
        ("fund_ii_test exposures=[1,234] resources=1", "decimal point"),
        ("daily_operating_limit collateral=nan margin=0", "must be a number"),
        ("daily_operating_limit collateral=1e999 margin=0", "over the limit"),
        ("daily_operating_limit collateral=5% margin=0", "collateral"),
        ("daily_operating_limit collateral=1", "needs margin"),
        ("daily_operating_limit margin=1 margin=2", "given 2 times"),
        ("daily_operating_limit colateral=1", "Did you mean collateral?"),
        ("daily_operating_limit 5", "name=value"),
        ("delivery_margn", "Did you mean delivery_margin"),
        ("bureau_risk score=1000", "at most 999"),
        ("bureau_risk score=1 --on 01/31/2026", "day first"),
        ("replenishment notified=31/02/2026", "notified must be a date"),
        (f"{SEGREGATION} clients=A", "clients=@FILE"),
        (f"{SEGREGATION} clients=@absent.csv", "absent.csv"),
        (f"{SEGREGATION} clients=[1]", "must have the fields"),
        (f"{SEGREGATION} clients=[{{", "not JSON"),
    ],
)
def test_a_wrong_invocation_exits_2_with_the_cause(rule, line, message):
    code, out, err = rule(line)
    assert (code, out) == (2, "")
    assert message in err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_rows_come_from_a_file_as_argentine_users_save_it(result, tmp_path, encoding):
    path = tmp_path / "garantías de marzo.csv"
    text = "Clientes\r\nClient;Margin;Collateral\r\nPeña;1.234,56;1.000\r\n"
    path.write_bytes(text.encode(encoding))
    [row] = result(SEGREGATION, f"clients=@{path}")["cover"]
    assert row == {"client": "Peña", "shortfall": Decimal("234.56"), "surplus": 0}


def test_an_ambiguous_number_in_a_file_is_refused_with_its_row(rule, result, tmp_path):
    path = tmp_path / "clients.csv"
    path.write_bytes(b"client;margin;collateral\nA;5;0\nB;1.234;0\n")
    code, _, err = rule(SEGREGATION, f"clients=@{path}")
    assert code == 2 and "row 3: the margin '1.234' is ambiguous" in err
    assert result(SEGREGATION, f"clients=@{path}", "--decimal-mark", ",")["shortfall"] == 1239


def test_a_workbooks_dates_are_read_and_an_unused_column_is_named(rule, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["day", "pesos", "dolars"])
    book.active.append([datetime(2025, 12, 31), 25000.5, 1])
    book.save(tmp_path / "q.xlsx")
    code, out, err = rule("quarterly_average month=01/04/2026", f"balances=@{tmp_path / 'q.xlsx'}")
    assert code == 0 and "average: 25000.5 (ARS)" in out
    assert "'dolars' is not used" in err


def test_assignments_win_over_a_file_of_inputs(result, tmp_path):
    path = tmp_path / "inputs.json"
    path.write_text('{"exposures": [0.1, "0.2"], "resources": 9}', encoding="utf-16")
    answer = result("fund_iii_test resources=0 --inputs", path)
    assert answer["shortfall"] == Decimal("0.3")


def test_control_characters_reach_neither_the_terminal_nor_broken_json(rule, result):
    client = "a\x1b[2J\x9b\u202e"
    rows = "clients=" + json.dumps([{"client": client, "margin": 1, "collateral": 0}])
    assert result(SEGREGATION, rows)["cover"][0]["client"] == client
    assert rule(SEGREGATION, rows, "--explain")[1].replace("\n", "").isprintable()


def test_rules_need_no_numpy(tmp_path):
    (tmp_path / "e.csv").write_bytes(b"exposures\n1,5\n")
    program = (
        "import sys; sys.modules.update(numpy=None, openpyxl=None);"
        "from latam_clearing.__main__ import main;"
        "sys.exit(main('rule fund_ii_test exposures=@e.csv resources=0'.split()))"
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True)
    assert done.stdout.startswith(b"needed: 1.5"), done.stderr


def test_sides_beside_a_rules_rows_pass_only_if_the_signs_say_the_same(rule, tmp_path):
    path = tmp_path / "holdings.csv"
    path.write_text("contracts,side\n100,buy\n-40,sell\n", encoding="utf-8")
    code, out, err = rule("position_delta", f"holdings=@{path}")
    assert (code, out.strip()) == (0, "60") and "no column for delta" in err
    path.write_text("contracts,delta,side\n100,1,buy\n40,-0.5,sell\n", encoding="utf-8")
    code, _, err = rule("position_delta", f"holdings=@{path}")
    assert code == 2 and "seems to say which rows are sold" in err

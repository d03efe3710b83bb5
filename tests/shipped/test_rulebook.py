"""Argentina Clearing's rulebook, and what it tells the margin engine."""

import json
from datetime import date, timedelta
from decimal import Decimal

import pytest
from tests.runtime.risk.margin.portfolios import EXAMPLES, TODAY, reader_with
from tests.support.rulebooks import shipped

from clearspec.runtime.risk.margin.method import Method
from clearspec.runtime.risk.values import Reader
from latam_clearing import argentina_clearing as rules


@pytest.fixture
def read(tmp_path):
    def table(method, text, name="table.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        calculator = rules.margin.Calculator(EXAMPLES / "parameters.toml")
        return getattr(calculator, method)(tmp_path / name)

    return table


def test_formulas_hold_no_rate_or_threshold():
    for rule in shipped().rules.values():
        assert rule.uses("integer") | rule.uses("decimal") <= {"0", "1"}, rule.name


def test_the_ten_worked_deliveries_are_examples_and_three_are_errata():
    examples = [e for r in shipped().rules.values() if r.section == "4.2" for e in r.examples]
    assert sum(example.from_manual for example in examples) == 10
    assert [e.printed for e in examples if e.printed is not None] == [2285, 9600000, -451100]


def test_its_undated_method_is_the_one_that_the_engine_is_tested_with():
    day = date(1900, 1, 1)
    ours, tested = (vars(Method.on(day, r)) for r in (Reader(shipped()), reader_with()))
    for method in (ours, tested):
        del method["delivery_rule"], method["other_purposes"]
    assert ours == tested


def test_the_houses_field_names_and_words_are_known(read):
    text = "Account,NettingAccount,NettingAccountCode,SecurityID,Qty\n1,Uno,22300,DLR012027,4"
    assert read("read_positions", text) == [("22300", "DLR012027", 4)]
    text = "AccountCode;Grupo;Importe;CurrencyCode\nA;Entrega;-4820,00;Dólares\nA;PAF;-1;Pesos"
    assert [row.currency for row in read("read_other_groups", text)] == ["USD", "ARS"]


def test_secured_loans_are_left_out_of_the_houses_report(read):
    purposes = [
        {"Reference": name, "Currency": "Pesos", "Margin": margin}
        for name, margin in [("Cauciones U$S", -200100), ("Futuros", -7)]
    ]
    account = {"NettingAccount": "Uno", "NettingAccountCode": "501", "References": purposes}
    row = {"Date": str(TODAY), "ProductGroupCurrency": "Dólar MEP"}
    row["Accounts"] = [{"CompensationAccountCode": "1900", "SubAccounts": [account]}]
    assert read("read_house_margins", json.dumps(row), "report.jsonl") == {"501": -7}


def test_a_table_of_contracts_gives_the_sum_of_the_four_rules(read):
    text = (EXAMPLES / "deliveries.csv").read_text(encoding="utf-8")
    # 241 tonnes pending at 20 and 1.50, with 1% of 400 at 318.50; and 270 at 16,000 and 1,500.
    assert read("read_deliveries", text) == [
        ("Acopio Cañada", "Entrega", -(4820 + Decimal("361.5") + 1274), "USD"),
        ("Acopio Cañada", "Entrega", -(4_320_000 + 405_000), "ARS"),
    ]
    with pytest.raises(rules.margin.MarginInputError, match="row 2: .* needs analysis_price"):
        read("read_deliveries", text.replace(";318,50\n", ";\n"))


def test_an_old_balance_does_not_stand_for_a_quarter():
    def average(*days):
        balances = [{"day": day, "pesos": 20000} for day in days]
        return rules.quarterly_average(month=date(2026, 4, 1), balances=balances).average

    weekdays = [day for n in range(91) if (day := date(2025, 12, 31) + timedelta(n)).weekday() < 5]
    assert average(*weekdays) == 20000
    with pytest.raises(rules.RuleError, match="no balance for the period's first day"):
        average(date(2024, 1, 2))
    for days in (weekdays[:1], weekdays[::4], weekdays[:30] + weekdays[36:]):
        with pytest.warns(rules.RuleWarning, match="business days are missing"):
            average(*days)
    with pytest.warns(rules.RuleWarning, match="the opening balance is older"):
        assert average(date(2025, 12, 1), *weekdays[2:]) == 20000


def test_a_volume_of_only_the_days_with_trades_is_pointed_out():
    weekdays = [day for n in range(365) if (day := date(2026, 3, 31) - timedelta(n)).weekday() < 5]
    volumes = [{"day": day, "volume": 10} for day in weekdays]
    assert rules.average_volume(day=weekdays[0], volumes=volumes).long_average == 10
    with pytest.warns(rules.RuleWarning, match="business days are missing"):
        rules.average_volume(day=weekdays[0], volumes=volumes[::2])


def test_the_houses_haircut_is_the_share_that_counts(clearing):
    holding = ["rule", "collateral_value", "quantity=10", "price=100"]
    assert clearing(*holding, "counted=90%").out == clearing(*holding, "haircut=10%").out == "900\n"
    assert (
        "warning: collateral_value: haircut is the share" in clearing(*holding, "haircut=90%").err
    )
    assert [clearing(*holding, *more).code for more in ([], ["counted=90"])] == [2, 2]


@pytest.mark.parametrize(("heading", "cell"), [("Moneda", "USD"), ("Op", "Venta")])
def test_a_rule_refuses_a_column_that_would_change_its_amounts(clearing, tmp_path, heading, cell):
    (tmp_path / "d.csv").write_text(f"asset;value;{heading}\nA;1;{cell}", encoding="utf-8")
    words = ["rule", "concentration_limit", f"deposits=@{tmp_path / 'd.csv'}"]
    assert f'--column "deposits:{heading}=ignore"' in clearing(*words).err
    assert clearing(*words, "--column", f"deposits:{heading}=ignore").code == 0

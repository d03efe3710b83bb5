import csv
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest
from tests.runtime.risk.margin.portfolios import EXAMPLES

from clearspec.runtime.risk.margin import engine
from clearspec.runtime.risk.margin.calculator import MarginCalculator
from clearspec.runtime.risk.tables.inputs import MarginInputError

PRICES = (EXAMPLES / "prices.csv").read_text(encoding="utf-8")
STANDING, FULL = EXAMPLES / "standing.toml", EXAMPLES / "parameters.toml"


@pytest.fixture
def priced(reader, saved):
    def calculator(text, given=STANDING, **options):
        return MarginCalculator(reader, given, prices=saved(text), **options)

    return calculator


def every_margin(calculator):
    return dict(
        calculator.margins((name, name, -2000) for name in calculator.parameters.contracts())
    )


def test_a_table_in_any_order_gives_the_margins_of_a_full_parameter_file(priced, example):
    header, *rows = PRICES.splitlines()
    calculator = priced("\n".join([header, *reversed(rows)]))
    assert every_margin(calculator) == every_margin(example)
    assert len(calculator.caveats()) == len(example.caveats()[:2]) + 1


def test_a_workbook_with_real_dates_and_percentages_gives_the_same(reader, example, tmp_path):
    def typed(cell):
        if cell.count("/") == 2:
            return datetime.strptime(cell, "%d/%m/%Y")
        if cell[:1].isdigit():
            return float(cell.strip("%").replace(".", "").replace(",", ".")) / 100 ** ("%" in cell)
        return cell or None

    book = openpyxl.Workbook()
    for row in csv.reader(["Precios de ajuste", *PRICES.splitlines()], delimiter=";"):
        book.active.append([*map(typed, row)])
    book.save(tmp_path / "p.xlsx")
    calculator = MarginCalculator(reader, STANDING, prices=tmp_path / "p.xlsx")
    assert every_margin(calculator) == every_margin(example)


def test_terms_may_stand_in_columns_and_a_price_is_an_options_premium(priced):
    text = (
        "contract,underlying,type,strike,price,vol low %,vol mid %,vol high %\n"
        "X1,SOJ052027,Put,310,7.125,20,25,30.5\nSOJ052027 P 300,,,,3.5,,,\n"
    )
    month = priced(text, FULL).parameters.products["SOJ"].months[0]
    assert [(o.contract, o.type, o.strike, o.premium) for o in month.options[1:]] == [
        ("SOJ052027 P 300", "put", 300, Decimal("3.5")),
        ("X1", "put", 310, Decimal("7.125")),
    ]
    assert month.options[2].volatility.high == Decimal("0.305")


def test_what_has_expired_is_dropped_and_what_is_not_refreshed_is_named(priced):
    text = "date,contract,price\n2027-03-01,DLR062027,1750\n2027-03-01,TRI072027,200\n"
    calculator = priced(text, FULL)
    assert calculator.parameters.date == date(2027, 3, 1)
    assert [month.price for month in calculator.parameters.products["DLR"].months] == [1750]
    assert "RFX20" not in calculator.parameters.products
    notes = "\n".join(calculator.caveats())
    for words in ("no price for 'SOJ052027', 'SOJ072027', 'MAI042027',", "no row for USD"):
        assert words in notes
    assert "no volatility for 'SOJ052027'," in notes and "'TRI072027': left out" in notes


def test_the_day_comes_from_the_option_the_table_or_the_parameter_file(priced):
    undated = PRICES.replace("15/01/2027;", "").replace("Fecha;", "")
    assert priced(undated, day=date(2027, 1, 18)).parameters.date == date(2027, 1, 18)
    assert "the parameters' 2027-01-15 holds" in "".join(priced(undated, FULL).caveats())
    with pytest.raises(MarginInputError, match="has no date"):
        priced(undated)
    both = PRICES + PRICES.partition("\n")[2].replace("15/01/2027", "18/01/2027")
    assert priced(both, day=date(2027, 1, 18)).parameters.date == date(2027, 1, 18)
    with pytest.raises(MarginInputError, match="several days.*--day prices:DAY"):
        priced(both)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("14%;18%;23%", ";18%;", "row 4: the scenarios need all of"),
        ("14%;18%;23%", "14;18;23", "DLR022027: .*Write 55% as 0.55"),
        ("DLR;DLR062027;;", "DLR;DLR072027;30/07/2027;", "row 7: needs a level"),
        ("23/07/2027", "", "row 12: needs an expiry"),
        ("23/07/2027", "07/23/2027", "row 12: the expiry '07/23/2027' is not a date"),
        ("SOJ052027 C 340", "SOJ062027 C 340", "row 10: needs its future's name"),
        ("DLR062027", "dlr012027", "row 7: 'dlr012027' is also in row 3"),
        ("1.550,00", "", "DLR022027: price is missing"),
        ("1.550,00", "1,550.00", "ambiguous|not a number"),
        ("15/01/2027;;USD;;1.500,50;;;;;;\n", "", "USD.exchange_rate is missing"),
    ],
)
def test_a_table_that_leaves_a_doubt_is_refused(priced, old, new, message):
    assert old in PRICES
    with pytest.raises(MarginInputError, match=message):
        priced(PRICES.replace(old, new), decimal_mark=",")


def test_a_price_in_another_currency_than_its_product_is_refused(priced):
    with pytest.raises(MarginInputError, match="row 2: is in 'Pesos', but SOJ's .* in USD"):
        priced("contrato;precio;Mon\nSOJ052027;480000;Pesos", FULL)


@pytest.mark.parametrize(
    "row", ["SOJ0927P300;", "SOJ0927 PUT 300;", "SOJ0927-300-P;", "X1;SOJ0927"]
)
def test_an_option_without_its_terms_is_not_taken_for_a_future(priced, row):
    month = "contrato;subyacente;producto;vto;rango\n{}SOJ0927;SOJ;SOJ;24/09/2027;1600"
    assert "SOJ0927" in priced(month.format(""), FULL).parameters.contracts()
    with pytest.raises(MarginInputError, match="row 2: .* on the future 'SOJ0927'"):
        priced(month.format(f"{row};SOJ;24/08/2027;1600\n"), FULL)


def test_a_month_that_is_named_like_an_option_is_pointed_out(priced):
    notes = priced(PRICES.replace("SOJ052027 P 300", "Put 300 mayo")).caveats()
    assert "'Put 300 mayo': read as futures" in "".join(notes)


def test_a_premium_of_zero_is_pointed_out(priced):
    notes = priced("contrato;precio\nSOJ052027 C 340;0", FULL).caveats()
    assert "Check 'SOJ052027 C 340': the premium is zero" in "".join(notes)


def test_only_the_contracts_of_held_products_count_towards_their_limit(example, monkeypatch):
    monkeypatch.setattr(engine, "MAX_CONTRACTS", 5)
    assert example.margins([("a", "DLR012027", 1)]).total == -91000
    with pytest.raises(MarginInputError, match="list 6 contracts, past the limit of 5"):
        example.margins([("a", "DLR012027", 1), ("b", "MAI042027", 1)])

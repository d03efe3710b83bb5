import json
import re
from decimal import Decimal

import pytest
from tests.runtime.risk.margin.portfolios import EXAMPLES
from tests.support.server import http

from clearspec.runtime.risk.margin.comparison import compare
from clearspec.runtime.risk.tables.inputs import MarginInputError

PARAMETERS = ("--parameters", EXAMPLES / "parameters.toml")


def group(day, currency, purpose, margins):
    accounts = [
        {
            "NettingAccount": "One name",
            "NettingAccountCode": code,
            "References": [{"Reference": purpose, "Currency": "Pesos", "Margin": margin}]
            * bool(margin),
        }
        for code, margin in margins.items()
    ]
    return {
        "Date": day,
        "ProductGroup": f"{purpose} in {currency}",
        "ProductGroupCurrency": currency,
        "ProductGroupCurrencyTotal": -1.5,
        "Accounts": [{"CompensationAccountCode": "1900", "SubAccounts": accounts}],
    }


REPORT = {
    "Status": "OK",
    "Value": [
        group(
            "2027-01-15",
            "Pesos",
            "Futures",
            {"007": -500000.25, "-8": -1.1250000000000002, "9": None},
        ),
        group("2027-01-15", "Dólares", "Futures", {"007": -4000}),
        group("2027-01-15", "Pesos", "Loans $", {"007": 999, "10": -5}),
        group("2027-01-14", "Pesos", "Futures", {"007": -777}),
    ],
}
EXPECTED = {"007": Decimal("-504000.25"), "-8": Decimal("-1.13")}


@pytest.mark.parametrize("explode", ["", "Accounts", "Accounts.SubAccounts.References"])
@pytest.mark.parametrize(
    "name", ["r.csv", "r.csv --spanish-excel", "r.jsonl", "r.parquet", "r.xlsx"]
)
def test_the_report_is_read_as_it_is_exported(clearing, server, example, tmp_path, name, explode):
    server.script(http({"Value": REPORT["Value"]}))
    name, *flags = name.split() + (["--explode", explode] if explode else [])
    path = tmp_path / name
    done = clearing("export", "office", "report", "--base-url", server.url, "--out", path, *flags)
    assert done.code == 0, done.err
    assert example.read_house_margins(path) == EXPECTED


def test_the_reply_itself_is_read_and_what_is_left_out_is_said(example, saved):
    assert example.read_house_margins(saved(json.dumps(REPORT), "r.json")) == EXPECTED
    notes = "\n".join(example.caveats())
    assert "the rows for 'Loans $' are left out" in notes and "only the rows of 2027-01-15" in notes


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("Cuenta;Margen\na;1.234,50\nb;0", {}, {"a": Decimal("-1234.5"), "b": 0}),
        ("account,amount,ccy\na,-2,USD\na,-1,ARS", {}, {"a": -3002}),
        ("account,amount\na,-5\na,2\nb,3", {"sign": "negative"}, {"a": -3, "b": 0}),
        ("account,amount\na,5\na,-2", {"sign": "positive"}, {"a": -3}),
        ("account,amount,Reference\na,-1,X\na,-2,Y\na,-4,Z", {"purposes": "xz"}, {"a": -5}),
    ],
)
def test_any_table_of_account_and_amount_is_read(example, saved, text, options, expected):
    assert example.read_house_margins(saved(text), **options) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("account,amount\na,-5\nb,2", "--against-sign"),
        ("account,amount,Reference\na,5,X", "--against-sign"),
        ("account,amount,Reference\na,-1,X\na,-2,Y", "'X', 'Y', of which several.*--purpose"),
        ("account,amount,Reference\na,-1,Loans $", "of which none is"),
        ("account,amount,date\na,-1,2027-01-14", "no row of 2027-01-15"),
        ("account,amount,As of\na,-1,2027-01-14", "no row of 2027-01-15"),
        ("account,amount,As of\na,-1,2027-01-14\na,-2,2027-01-15", "against:As of=day"),
        ("account,amount\na,-1\na,-1", "row 3: repeats row 2"),
        ("account,amount\na,-1\nTotal,-1", "row 3: is a total"),
        ("a,-1\naccount,amount\nb,-1", "row 1: is a row of data"),
        ("account,amount\na,", "row 2: the amount is empty"),
        ("account,amount,currency\na,-1,EUR", "no exchange_rate for 'EUR'"),
        ("account,amount\n", "has no margins"),
        ("Date,Accounts\n2027-01-15,[1]", "'Accounts': does not hold rows"),
    ],
)
def test_what_would_be_a_guess_is_refused(example, saved, text, message):
    with pytest.raises(MarginInputError, match=message):
        example.read_house_margins(saved(text))


def test_differences_come_largest_first_and_say_which_reading_is_nearer(example):
    held = [("near", "RFX20022027", 1), ("far", "RFX20022027", 1), ("ours", "RFX20022027", 2)]
    margins = example.margins([*held, ("options", "SOJ052027 C 340", -1)])
    counted = margins["options"].readings.with_time_value
    house = {"near": Decimal(-504001), "far": Decimal(0), "options": counted, "theirs": Decimal(-3)}
    comparison = compare(margins, house)
    assert [(d.account, d.amount, d.nearer_with_time_value) for d in comparison.differences] == [
        ("options", counted - margins["options"].margin, True),
        ("far", 504000, None),
        ("near", -1, None),
    ]
    assert comparison.only_estimated == {"ours": -1008000}
    assert comparison.only_at_the_house == {"theirs": -3}


def test_the_terminal_and_the_page_show_the_same_comparison(clearing, saved, tmp_path):
    house = saved("Quién;Margen\nMesa propia;-13900000\nExportadora;-70180601,18\n<b>;-1")
    words = ["--against", house, "--column", "against:Quién=account", "--out", tmp_path / "m.html"]
    done = clearing("margin", EXAMPLES / "positions.csv", *PARAMETERS, *words)
    rows = [re.split("  +", line) for line in done.out.splitlines() if "  " in line]
    assert rows[1][:4] == ["Mesa propia", "-10,460,206.69", "-13,900,000.00", "-3,439,793.31"]
    assert [row[-1] for row in rows[1:3]] == ["with", "without"]
    assert [row[0] for row in rows[4:]] == [
        "Only at the house",
        "<b>",
        "Only in the estimate",
        "Acopio Cañada",
    ]
    page = (tmp_path / "m.html").read_text(encoding="utf-8")
    for cell in (cell for row in rows for cell in row):
        assert f">{cell.replace('<b>', '&lt;b&gt;').replace(chr(39), '&#x27;')}<" in page


def test_an_export_is_said_to_lack_the_comparison(clearing, saved, tmp_path):
    words = ["--against", saved("Cuenta;Margen\nExportadora;-1"), "--out", tmp_path / "m.csv"]
    done = clearing("margin", EXAMPLES / "positions.csv", *PARAMETERS, *words)
    assert "On both sides" in done.out and "m.csv has the estimates only" in done.err

"""Columns whose headings are not known, and that would change a margin if they were left out."""

from datetime import date

import pytest

from clearspec.runtime.errors import UsageError
from clearspec.runtime.risk.margin.calculator import MarginCalculator
from clearspec.runtime.risk.tables.inputs import MarginInputError


@pytest.fixture
def calculator(reader, example):
    return MarginCalculator(reader, example.parameters)


@pytest.fixture
def read(calculator, saved):
    def two_rows(heading, first, second, quantities=(5, 3), accounts="aa", **options):
        rows = zip(accounts, quantities, (first, second), strict=True)
        lines = "".join(f"{account};DLR012027;{count};{cell}\n" for account, count, cell in rows)
        path = saved(f"Cuenta;Contrato;Cantidad;{heading}\n{lines}")
        return [(row.account, row.quantity) for row in calculator.read_positions(path, **options)]

    return two_rows


def notes(calculator):
    return "\n".join(calculator.caveats())


@pytest.mark.parametrize(
    "sides", ["Comprada Vendida", "LONG short", "C V", "+ -", "Larga Corta", "Cpra Vta."]
)
def test_a_column_of_sides_is_used_whatever_its_heading(read, calculator, sides):
    assert read("Posición", *sides.split()) == [("a", 5), ("a", -3)]
    assert "'Cantidad' as quantity, 'Posición' as side." in notes(calculator)


@pytest.mark.parametrize(
    ("cells", "quantities"),
    [
        (("Apertura", "Venta"), (5, 3)),
        (("Compra futuro", "Venta futuro"), (5, 3)),
        (("1", "-1"), (5, 3)),
        (("V", "V"), (5, 3)),
        (("Short", "Short"), (5, -3)),
    ],
)
def test_a_column_that_may_be_sides_is_refused_by_name_until_it_is_ignored(read, cells, quantities):
    with pytest.raises(MarginInputError, match="'Op' seems to say which rows are sold.*Op=ignore"):
        read("Op", *cells, quantities)
    assert read("Op", *cells, quantities, columns={"op": "ignore"})[1] == ("a", quantities[1])


def test_sides_that_agree_with_the_signs_and_words_that_are_no_sides_pass(read, calculator):
    assert read("Op", "Compra futuro", "Venta futuro", (5, -3)) == [("a", 5), ("a", -3)]
    assert read("Activa", "S", "N") == read("Op", "G", "F") == [("a", 5), ("a", 3)]
    assert "If 'G' and 'F' in the column 'Op' are sides" in notes(calculator)


def test_any_column_can_be_mapped(read, calculator, saved):
    assert read("Op", "1", "-1", columns={"Op": "side"}) == [("a", 5), ("a", -3)]
    columns = {"Quién": "account", "Qué": "contract", "Cuánto": "quantity"}
    path = saved("Cuenta;quien;Qué;Cuánto\nx;a;DLR012027;4")
    assert calculator.read_positions(path, columns=columns) == [("a", "DLR012027", 4)]
    assert "'Cuenta' is not used" in notes(calculator)
    with pytest.raises(UsageError, match="no column 'Opp'. Did you mean Op"):
        read("Op", "", "", columns={"Opp": "ignore"})
    with pytest.raises(UsageError, match="cannot be read as 'lado': use account"):
        read("Op", "", "", columns={"Op": "lado"})


def test_sold_contracts_beside_a_quantity_are_not_dropped(read):
    with pytest.raises(MarginInputError, match="'Vendido' seems to hold sold contracts"):
        read("Vendido", 0, 7)


def test_the_houses_netting_code_wins_and_its_name_is_only_a_name(read):
    heading = "NettingAccount;NettingAccountCode"
    assert read(heading, "Same;1", "Same;2") == [("1", 5), ("2", 3)]
    assert read(heading, "One;7", "One;7", accounts="ab") == [("7", 5), ("7", 3)]


@pytest.mark.parametrize(("cells", "accounts"), [((7, 7), "ab"), ((7, 8), "aa")])
def test_an_unknown_netting_heading_that_would_change_the_accounts_is_refused(
    read, cells, accounts
):
    with pytest.raises(MarginInputError, match="'Id Neteo' groups the rows otherwise"):
        read("Id Neteo", *cells, accounts=accounts)
    assert len(read("Id Neteo", 7, 8, accounts="ab")) == 2


@pytest.mark.parametrize("heading", ["Subcuenta", "Cliente"])
def test_subaccounts_that_are_netted_together_are_pointed_out(read, calculator, heading):
    read(heading, 1, 2)
    assert f"different values of '{heading}'" in notes(calculator)


@pytest.mark.parametrize(
    "days",
    [
        ("14/01/2027", "15/1/27"),
        ("2027-01-14T00:00:00", "2027-01-15 17:30"),
        ("20270114", "20270115"),
        ("14-ene-2027", "15-Jan-27"),
    ],
)
@pytest.mark.parametrize("heading", ["Fecha", "Al"])
def test_several_days_are_refused_until_one_is_picked(read, calculator, heading, days):
    with pytest.raises(MarginInputError, match=f"'{heading}' holds several days"):
        read(heading, *days)
    assert read(heading, *days, columns={heading: "day"}, day=date(2027, 1, 14)) == [("a", 5)]
    assert "the rows are of 2027-01-14, and the parameters of 2027-01-15" in notes(calculator)
    assert len(read(heading, *days, columns={heading: "ignore"})) == 2


def test_days_that_cannot_be_read_or_are_absent_are_refused(read):
    with pytest.raises(MarginInputError, match="'Al' holds several days"):
        read("Al", "01/14/2027", "01/15/2027")
    with pytest.raises(MarginInputError, match="no row of 2027-01-16"):
        read("Fecha", "14/01/2027", "15/01/2027", day=date(2027, 1, 16))


def test_expiries_are_not_taken_for_days(calculator, saved):
    rows = "a;DLR012027;1;29/01/2027\na;DLR022027;1;26/02/2027"
    assert len(calculator.read_positions(saved(f"cuenta;contrato;cantidad;Hasta\n{rows}"))) == 2


def test_a_position_in_another_currency_than_its_product_is_pointed_out(read, calculator):
    read("Mon", "Pesos", "USD")
    assert "'Mon' says 'USD' for DLR012027, whose parameters are in ARS" in notes(calculator)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Importe;Moneda\na;PAF;-2;Dólares", {}),
        ("Importe;Ccy\na;PAF;-2;U$S", {}),
        ("Importe;Moneda;Ccy\na;PAF;-2;usd;U$S", {}),
        ("Saldo en U$S\na;PAF;-2", {"columns": {"Saldo en U$S": "amount"}}),
        ("Saldo US $\na;PAF;-2", {"columns": {"Saldo US $": "amount"}}),
    ],
)
def test_dollars_are_dollars_under_any_heading(calculator, saved, text, options):
    path = saved(f"Cuenta;Grupo;{text}")
    assert calculator.read_other_groups(path, **options) == [("a", "PAF", -2, "USD")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Cuenta;Grupo;Importe;Ccy\na;PAF;-2;Euros", "'Ccy' seems to hold the amounts' currencies"),
        ("Cuenta;Grupo;Importe;Moneda;Ccy\na;PAF;-2;ARS;USD", "'Ccy' seems to hold"),
        ("Cuenta;Grupo;Importe;Ccy\na;PAF;-2;USD\nb;PAF;-2;", "has no currency"),
        ("Importes en dólares\nCuenta;Grupo;Importe\na;PAF;-2", "names a currency"),
        ("Cuenta;Grupo;Importe;Saldo\na;PAF;2;Deudor", "'Saldo' seems to give the amounts' signs"),
    ],
)
def test_an_amount_whose_currency_or_sign_is_in_doubt_is_refused(calculator, saved, text, message):
    with pytest.raises(MarginInputError, match=message):
        calculator.read_other_groups(saved(text))


def test_contracts_in_delivery_go_through_the_rulebooks_rule(calculator, saved):
    text = "Cuenta;Toneladas;Moneda;Urgent\na;300;Dólares;no\na;1;$;Sí\n"
    amounts = calculator.read_deliveries(saved(text))
    assert str(calculator.margins([], amounts)["a"].given) == "-150050.33"
    assert "haste is not charged" in notes(calculator)
    with pytest.raises(MarginInputError, match="row 4: nothing is delivered"):
        calculator.read_deliveries(saved(text + "a;0;ARS;no"))


@pytest.mark.parametrize("marks", ["C V N", "1 -1 0", "B S ?"])
def test_a_third_value_does_not_hide_a_column_of_sides(calculator, saved, marks):
    rows = "".join(f"a;DLR012027;5;{mark}\n" for mark in marks.split())
    with pytest.raises(MarginInputError, match="'Op' seems to say which rows are sold"):
        calculator.read_positions(saved(f"Cuenta;Contrato;Cantidad;Op\n{rows}"))


@pytest.mark.parametrize("heading", ["Saldo $ USD", "Saldo $ euros"])
def test_a_heading_with_two_currencies_is_not_read_as_its_first(calculator, saved, heading):
    path = saved(f"Cuenta;Grupo;{heading}\na;PAF;-2")
    with pytest.raises(MarginInputError, match="names a currency"):
        calculator.read_other_groups(path, columns={heading: "amount"})

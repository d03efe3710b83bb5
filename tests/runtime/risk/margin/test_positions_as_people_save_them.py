import zipfile
from contextlib import suppress
from decimal import Decimal
from random import Random

import openpyxl
import pytest

from clearspec.runtime.risk.tables import sheets, table
from clearspec.runtime.risk.tables.inputs import MarginInputError
from clearspec.runtime.risk.tables.numbers import read_number

EXPECTED = [("Cañada", "DLR012027", -1200), ("007", "SOJ052027 P 300", 5)]
CLEAN = "account,contract,quantity\nCañada,DLR012027,-1200\n007,SOJ052027 P 300,5\n"
HEADER = "cuenta;contrato;cantidad\n"


@pytest.fixture
def read(example, tmp_path):
    def from_file(content, **options):
        path = tmp_path / "posición del día.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return example.read_positions(path, **options)

    return from_file


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings_and_line_ends_change_nothing(read, encoding):
    assert read(CLEAN.replace("\n", "\r\n").encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", "\t"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        '"Posición, al 15/01\n\n'
        + HEADER
        + "Cañada;DLR012027;-1.200,00\n;;\n007;soj052027  p 300;5",
        "Símbolo;Precio;CANTIDAD;Nº de cuenta\nDLR012027;1.517,50;(1.200);Cañada\n"
        "SOJ052027 P 300;;+5;007\n",
        "Cuenta;Contrato;Comprado;Vendido\nCañada;DLR012027;100;1300\n007;SOJ052027 P 300;5;-\n",
        "Cuenta;Contrato;Lado;Cantidad\nCañada;DLR012027;Venta;1200\n007;SOJ052027 P 300;C;5\n",
        "Cuenta;Cuenta de neteo;Contrato;Cantidad\n1;Cañada;DLR012027;1200-\n"
        "2;007;SOJ052027 P 300;5\n",
        CLEAN.replace("ñ", "n\u0303").replace("-1200", '"\u22121,200.0"').replace(",", ", ", 2),
    ],
)
def test_other_layouts_give_the_same_positions(read, text):
    assert read(text) == EXPECTED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "a;DLR012027;1\n\na;DLR012027;1.200", "row 4: the quantity '1.200' is ambiguous"),
        (HEADER + "a;DLR012027;1,000", "row 2: .* ambiguous.*--decimal-mark"),
        (HEADER + "a;DLR012027;1,0\na;DLR012027;1.0\na;DLR012027;1.000", "row 4: .* ambiguous"),
        (HEADER + "a;DLR01207;1", "row 2: .*'DLR01207' is not in .* Did you mean DLR012027"),
        (HEADER + "a;DLR012027;1,5", "row 2: .* not a whole number"),
        (HEADER + "a;DLR012027;1,2E+11", "row 2: .* scientific notation"),
        (HEADER + "a;DLR012027;", "row 2: the quantity is empty"),
        (HEADER + ";DLR012027;1\nTotal;;1", "(?s)row 2: has no account.*row 3: has no contract"),
        (HEADER + 'a;"DLR012027;1\nb;DLR012027;1', "row 2: check its quotes"),
        (HEADER + '"a;DLR012027;1\nb";DLR012027;1', "row 2: check its quotes"),
        ("a;DLR012027;1\n" + HEADER, "row 1: is a row of data above the header"),
        ("account,contract,quantity\na,DLR012027,1,200", "row 2: has more cells"),
        ("account,contract,quantity,note\na,DLR012027,1,200,", "row 2: has more cells"),
        ("cuenta;contrato;cantidad;Cantidad\n", "two columns are headed"),
        ("cuenta;contrato;lado;cantidad\na;DLR012027;compra;-1", "row 2: .* negative"),
        ("cuenta;contrato;compra;venta;neto\na;DLR012027;5;1;6", "row 2: .* bought less the sold"),
        ("a;DLR012027;1", "no header"),
        ("", "no header"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        (b"PK\x03\x04 cut short", "not a readable .xlsx"),
        (HEADER + "a;\x1b[2J;1\n" * 500, r"(?s)\\x1b.*and more"),
    ],
    ids=lambda value: repr(value)[-40:],
)
def test_what_cannot_be_read_for_sure_is_refused_with_its_row(read, text, message):
    with pytest.raises(MarginInputError, match=message):
        read(text)


@pytest.mark.parametrize(("mark", "quantity"), [(",", 2000), (".", 2)])
def test_the_decimal_mark_settles_an_ambiguous_number(read, mark, quantity):
    assert read(HEADER + "a;DLR012027;2.000", decimal_mark=mark)[0].quantity == quantity


def test_any_amount_written_either_way_reads_back():
    random = Random(1)
    for _ in range(500):
        amount = Decimal(random.randint(-(10**14), 10**14) // 10 ** random.randint(0, 14)) / 100
        english = f"{amount:,.2f}"
        assert read_number(english, None) == amount
        assert read_number(english.translate(str.maketrans(",.", ".,")), None) == amount


def test_damaged_text_gives_positions_or_a_message(read):
    random = Random(2)
    for _ in range(300):
        data = bytearray(CLEAN.encode())
        for _ in range(random.randint(1, 3)):
            data[random.randrange(len(data))] = random.choice(b'",;\n\r\x00\xff-.0 \t(')
        with suppress(MarginInputError):
            assert len(read(bytes(data))) == 2


def workbook(path, **pages):
    book = openpyxl.Workbook()
    for title, rows in pages.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    book.save(path)
    return path.read_bytes()


TITLED = [["Posiciones"], [], [None, "Cuenta", "Contrato", "Cantidad"]]
ROWS = [[None, "Cañada", "DLR012027", -1200.0], [None, "007", "SOJ052027 P 300", "5"]]


def test_a_workbook_is_read_from_the_sheet_that_has_the_table(read, tmp_path):
    assert read(workbook(tmp_path / "x", Notas=[["hola"]], Datos=TITLED + ROWS)) == EXPECTED


def test_of_two_sheets_with_positions_one_must_be_chosen(read, tmp_path):
    data = workbook(
        tmp_path / "x", Hoy=TITLED + ROWS, Ayer=[*TITLED, [None, 12, "DLR012027", True]]
    )
    with pytest.raises(MarginInputError, match="'Hoy', 'Ayer' all have a header"):
        read(data)
    assert read(data, sheet="Hoy") == EXPECTED
    with pytest.raises(MarginInputError, match="sheet 'Ayer', row 4: the quantity 'True'"):
        read(data, sheet="Ayer")


@pytest.mark.parametrize(("limit", "value"), [("MAX_BYTES", 9), ("MAX_CELLS", 4)])
def test_a_file_past_a_limit_is_refused(read, monkeypatch, limit, value):
    monkeypatch.setattr(sheets if limit == "MAX_BYTES" else table, limit, value)
    with pytest.raises(MarginInputError, match="the limit of"):
        read(CLEAN)


def test_empty_rows_count_towards_the_limit(example, tmp_path):
    (tmp_path / "d.csv").write_text("account,currency,tonnes" + "\n" * 20_000 + "a,ARS,1")
    with pytest.raises(MarginInputError, match="the limit of 20,000 rows"):
        example.read_deliveries(tmp_path / "d.csv")


def test_a_code_saved_as_a_float_and_a_doubtful_mark(read, example):
    assert read(HEADER + "501.0;DLR012027;2,000\na;DLR012027;1,0")[0] == ("501", "DLR012027", 2)
    assert "so also in '2,000'" in "".join(example.caveats())


def test_a_workbook_that_unpacks_past_the_limit_is_not_opened(read, tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_UNPACKED_BYTES", 2**20)
    with zipfile.ZipFile(tmp_path / "x", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 2**21)
    with pytest.raises(MarginInputError, match="unpacks to more than the limit of 1 MB"):
        read((tmp_path / "x").read_bytes())


def test_other_groups_are_read_with_every_cent(example, tmp_path):
    path = tmp_path / "otros.csv"
    text = "Cuenta;Grupo;Importe;Moneda\na;entrega;-1.234,56;usd\na;PAF;1.000;ARS\n"
    path.write_text(text, encoding="utf-8")
    assert example.read_other_groups(path) == [
        ("a", "Entrega", Decimal("-1234.56"), "USD"),
        ("a", "PAF", 1000, "ARS"),
    ]
    path.write_text(text + "a;Agro;1;ARS\na;PAF;1;EUR\n", encoding="utf-8")
    with pytest.raises(MarginInputError, match="(?s)row 4: the group 'Agro'.*row 5: .*'EUR'"):
        example.read_other_groups(path)

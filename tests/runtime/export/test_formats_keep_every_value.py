import csv
import json
import warnings
from datetime import UTC, date, datetime, timedelta, timezone
from decimal import Decimal

import openpyxl
import pandas
import polars
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.escape import unescape

from clearspec.runtime.errors import ExportError, ExportWarning, UsageError
from clearspec.runtime.export import workbook
from clearspec.runtime.export.table import SUFFIXES, Column, TableFile, write_table

BOGOTA = timezone(timedelta(hours=-5))
LONG = Decimal("1568483904.52013226318")
COLUMNS = [
    Column("code"),
    Column("amount", "decimal"),
    Column("count", "integer"),
    Column("open", "boolean"),
    Column("day", "date"),
    Column("at", "datetime"),
]
ROW = ("00013679", Decimal("-12.50"), 7, True, date(2024, 3, 7), datetime(2024, 3, 7, 9, 30))
NAMES = [column.name for column in COLUMNS]


def one_column(path, kind, values, **options):
    """Each value in a batch of its own, so that the later ones come as a surprise."""
    write_table(path, [Column("x", kind, **options)], [[(value,)] for value in values])
    return path


def csv_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def json_rows(path):
    return [json.loads(line, parse_float=Decimal) for line in path.read_bytes().splitlines()]


def sheet_rows(path):
    return list(openpyxl.load_workbook(path).active.values)


def test_csv_is_plain(tmp_path):
    assert write_table(tmp_path / "a.csv", COLUMNS, [[ROW], [], [(None,) * 6]]) == 2
    assert (tmp_path / "a.csv").read_bytes() == (
        b"code,amount,count,open,day,at\r\n"
        b"00013679,-12.50,7,true,2024-03-07,2024-03-07T09:30:00\r\n,,,,,\r\n"
    )


def test_csv_for_spanish_excel(tmp_path):
    write_table(tmp_path / "a.csv", COLUMNS, [[("Peña S.A.; y", *ROW[1:])]], spanish_excel=True)
    assert (tmp_path / "a.csv").read_bytes().decode() == (
        "\ufeffcode;amount;count;open;day;at\r\n"
        '"Peña S.A.; y";-12,50;7;VERDADERO;2024-03-07;2024-03-07 09:30:00\r\n'
    )


def test_csv_amounts_have_no_exponent_unless_it_is_absurd(tmp_path):
    values = [Decimal(text) for text in ("9.412890949503044e+21", "1E-30", "1e999999", "-Inf")]
    rows = csv_rows(one_column(tmp_path / "a.csv", "decimal", values))
    expected = ["9412890949503044000000", "0." + "0" * 29 + "1", "1E+999999", "'-Infinity"]
    assert [row[0] for row in rows[1:]] == expected


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@A", "\tx", "\rx", " =1", "'=1", "＝1"])
def test_csv_guards_text_and_headers_but_not_amounts(tmp_path, text):
    columns = [Column(text), Column("amount", "decimal")]
    write_table(tmp_path / "a.csv", columns, [[("a-b", Decimal(-1)), (text, text)]])
    guarded = "'" + text
    assert csv_rows(tmp_path / "a.csv") == [[guarded, "amount"], ["a-b", "-1"], [guarded] * 2]


def test_jsonl_has_numbers_with_every_digit_and_is_always_json(tmp_path):
    values = [LONG, Decimal("NaN"), [Decimal("Infinity"), LONG], None]
    rows = json_rows(one_column(tmp_path / "a.jsonl", "decimal", values))
    assert [row["x"] for row in rows] == [LONG, "NaN", ["Infinity", LONG], None]


@pytest.mark.parametrize("batches", [[], [[ROW]]])
def test_parquet_is_typed_even_when_empty(tmp_path, batches):
    write_table(tmp_path / "a.parquet", COLUMNS, batches)
    table = pq.read_table(tmp_path / "a.parquet")
    amount = pa.decimal128(38, 16)
    types = [pa.string(), amount, pa.int64(), pa.bool_(), pa.date32(), pa.timestamp("us")]
    assert table.schema.types == [*types, pa.string()]
    assert table.to_pylist() == [dict(zip(NAMES, ROW, strict=True), _extra=None)] * len(batches)


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("decimal", [Decimal(1), None, LONG, Decimal("9.412890949503044e+21"), 7]),
        ("decimal", [Decimal("0E-50"), Decimal("1.5" + "0" * 50), Decimal("-0.0")]),
        ("decimal", [Decimal(f"{sign}{'9' * 22}.{'9' * 16}") for sign in "+-"]),
        ("integer", [2**63 - 1, None, -(2**63)]),
        ("datetime", [datetime(2024, 1, 1, tzinfo=BOGOTA), datetime(2024, 1, 1, tzinfo=UTC)]),
        ("datetime", [datetime(1, 1, 1), datetime(9999, 12, 31, 23, 59, 59, 999999)]),
    ],
)
def test_parquet_reads_back_exactly_in_pyarrow_polars_and_pandas(tmp_path, kind, values):
    zoned = bool(getattr(values[0], "tzinfo", None))
    path = one_column(tmp_path / "a.parquet", kind, values, zoned=zoned)
    assert pq.read_table(path).to_pydict() == {"x": values, "_extra": [None] * len(values)}
    assert polars.read_parquet(path)["x"].to_list() == values
    assert [None if pandas.isna(v) else v for v in pandas.read_parquet(path)["x"]] == values


@pytest.mark.parametrize(
    ("kind", "zoned", "value", "text"),
    [
        ("decimal", False, Decimal(10**22), str(10**22)),
        ("decimal", False, 2**128 + 1, str(2**128 + 1)),
        ("decimal", False, Decimal(f"{'9' * 22}.{'9' * 17}"), f"{'9' * 22}.{'9' * 17}"),
        ("decimal", False, Decimal("1e999999"), "1E+999999"),
        ("decimal", False, Decimal("NaN"), "NaN"),
        ("decimal", False, "n/a", "n/a"),
        ("decimal", False, True, "true"),
        ("integer", False, 2**63, str(2**63)),
        ("integer", False, Decimal("1.5"), "1.5"),
        ("integer", False, True, "true"),
        ("boolean", False, 1, "1"),
        ("date", False, datetime(2024, 1, 1, 9), "2024-01-01T09:00:00"),
        ("datetime", False, datetime(2024, 1, 1, tzinfo=BOGOTA), "2024-01-01T00:00:00-05:00"),
        ("datetime", True, datetime(2024, 1, 1), "2024-01-01T00:00:00"),
        ("datetime", True, datetime(9999, 12, 31, 23, tzinfo=BOGOTA), "9999-12-31T23:00:00-05:00"),
    ],
)
def test_parquet_keeps_as_text_what_its_type_cannot_hold(tmp_path, kind, zoned, value, text):
    with pytest.warns(ExportWarning, match="column x has 1 value .* left empty"):
        path = one_column(tmp_path / "a.parquet", kind, [value], zoned=zoned)
    assert pq.read_table(path).to_pylist() == [{"x": None, "_extra": f'{{"x":"{text}"}}'}]


def test_parquet_has_the_nearest_to_an_amount_with_too_many_decimals(tmp_path):
    with pytest.warns(ExportWarning, match="column x has 1 value .* rounded"):
        path = one_column(tmp_path / "a.parquet", "decimal", [Decimal("1234.567")], scale=2)
    assert pq.read_table(path).to_pylist() == [
        {"x": Decimal("1234.57"), "_extra": '{"x":"1234.567"}'}
    ]


def test_a_column_of_the_spec_keeps_the_name_extra(tmp_path):
    write_table(tmp_path / "a.parquet", [Column("_Extra")], [[("a",)]])
    assert pq.read_table(tmp_path / "a.parquet").to_pylist() == [{"_Extra": "a", "__extra": None}]


AMOUNTS = st.builds(
    lambda digits, exponent: Decimal(f"{digits}E{exponent}"),
    st.integers(0, 40).flatmap(lambda length: st.integers(-(10**length), 10**length)),
    st.integers(-40, 20),
)


@settings(max_examples=30, derandomize=True, deadline=None, database=None)
@given(st.lists(AMOUNTS, min_size=1, max_size=3))
def test_no_format_changes_an_amount(tmp_path_factory, values):
    folder = tmp_path_factory.getbasetemp()
    with warnings.catch_warnings(action="ignore", category=ExportWarning):
        paths = {s: one_column(folder / f"amounts{s}", "decimal", values) for s in SUFFIXES}
    book = openpyxl.load_workbook(paths[".xlsx"])
    exact = {cell.coordinate: cell.value for s in book.worksheets[1:] for cell in s["A"]}
    parquet = pq.read_table(paths[".parquet"]).to_pylist()
    for found in (
        [row[0] for row in csv_rows(paths[".csv"])[1:]],
        [row["x"] for row in json_rows(paths[".jsonl"])],
        [json.loads(row["_extra"])["x"] if row["_extra"] else row["x"] for row in parquet],
        [exact.get(cell.coordinate) or f"{cell.value:.15g}" for cell in book.active["A"][1:]],
    ):
        assert [Decimal(value) for value in found] == values


def test_xlsx_is_typed(tmp_path):
    write_table(tmp_path / "a.xlsx", COLUMNS, [[ROW, (None,) * 6]])
    typed = ("00013679", -12.5, 7, True, datetime(2024, 3, 7), ROW[5])
    assert sheet_rows(tmp_path / "a.xlsx") == [tuple(NAMES), typed, (None,) * 6]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (26030211000000017, "26030211000000017"),
        (26030211000000000, "26030211000000000"),
        (Decimal("1e999999"), "1E+999999"),
        (Decimal("NaN"), "NaN"),
        (date(1899, 12, 31), "1899-12-31"),
        (datetime(2024, 1, 1, tzinfo=BOGOTA), "2024-01-01T00:00:00-05:00"),
        (datetime(2024, 1, 1, 0, 0, 0, 1), "2024-01-01T00:00:00.000001"),
    ],
)
def test_xlsx_keeps_as_text_what_excel_would_change(tmp_path, value, text):
    with pytest.warns(ExportWarning, match="column x has 1 value that Excel cannot hold"):
        path = one_column(tmp_path / "a.xlsx", "any", [123456789012345, value])
    assert sheet_rows(path)[1:] == [(123456789012345,), (text,)]


def test_xlsx_amounts_are_numbers_with_their_exact_digits_on_another_sheet(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "SHEET_ROWS", 3)
    values = [Decimal("10.5"), LONG, Decimal("1.50000000000000000"), 10**17 + 1]
    with pytest.warns(ExportWarning) as notes:
        write_table(tmp_path / "a.xlsx", COLUMNS[:2], [[("a", value) for value in values]])
    assert "column amount has 2 amounts past Excel's 15 digits" in str(notes[0].message)
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    cells = [cell for title in ("Rows", "Rows 2") for cell in book[title]["B"][1:]]
    assert [cell.value for cell in cells] == [10.5, float(LONG), 1.5, 10**17 + 1]
    twins = [[cell.value for cell in book[f"Exact digits{n}"]["B"]] for n in ("", " 2")]
    assert twins == [["amount", None, str(LONG), None], ["amount", str(10**17 + 1)]]


def test_xlsx_tells_apart_values_that_are_spelt_alike(tmp_path):
    values = ["1", 1, True, "true", None, ""]
    write_table(tmp_path / "a.xlsx", [Column("x", "any")], [[(value,) for value in values]])
    assert [repr(row[0]) for row in sheet_rows(tmp_path / "a.xlsx")[1:]] == list(map(repr, values))


@pytest.mark.filterwarnings("ignore:column x has 1 value")
def test_a_long_id_keeps_its_digits_in_every_format(tmp_path):
    number = 26030211000000017
    paths = {s: one_column(tmp_path / f"a{s}", "integer", [number, None]) for s in SUFFIXES}
    assert csv_rows(paths[".csv"])[1][0] == sheet_rows(paths[".xlsx"])[1][0] == str(number)
    assert json_rows(paths[".jsonl"])[0]["x"] == number
    assert int(pandas.read_parquet(paths[".parquet"])["x"][0]) == number


def test_xlsx_text_is_never_a_formula_a_link_or_markup(tmp_path):
    texts = ["=1+1", "{=A1}", "http://a.example", "<r><f>&</r>", "a\x00\x1b\rb", " _x0041_ "]
    write_table(tmp_path / "a.xlsx", [Column("=A2")], [[(text,) for text in texts]])
    cells = [row[0] for row in openpyxl.load_workbook(tmp_path / "a.xlsx").active]
    assert [unescape(cell.value) for cell in cells] == ["=A2", *texts]
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}


@pytest.mark.parametrize("text", ["a" * 32_768, "😀" * 16_384], ids=["letters", "pairs"])
def test_xlsx_refuses_a_text_too_long_for_a_cell(tmp_path, text):
    with pytest.raises(ExportError, match="row 2 of column x has 32,768 characters"):
        one_column(tmp_path / "a.xlsx", "string", ["a" * 32_767, text])
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("limit", "value"), [("SHEET_ROWS", 2), ("SHEET_BYTES", 100)])
def test_xlsx_goes_on_in_another_sheet_past_a_limit(tmp_path, monkeypatch, limit, value):
    monkeypatch.setattr(workbook, limit, value)
    with pytest.warns(ExportWarning, match="on 2 sheets"):
        book = openpyxl.load_workbook(one_column(tmp_path / "a.xlsx", "integer", range(4)))
    assert [[row[0] for row in sheet.values] for sheet in book] == [["x", 0, 1], ["x", 2, 3]]


@pytest.mark.parametrize("suffix", [".csv", ".jsonl", ".xlsx"])
def test_a_column_that_appears_late_is_empty_in_earlier_rows(tmp_path, suffix):
    path, columns = tmp_path / f"a{suffix}", [Column("a"), Column("b"), Column("c")]
    with TableFile(path) as table:
        table.add(columns[:1], [['one\n"}\nline']])
        table.add(columns[:2], [["2"], ["x"]])
        table.add(columns, [["3"], ["y"], ["z"]])
        table.finish(columns)
    readers = {".csv": polars.read_csv, ".jsonl": polars.read_ndjson}
    rows = sheet_rows(path)[1:] if suffix == ".xlsx" else readers[suffix](path).rows()
    assert rows == [('one\n"}\nline', None, None), ("2", "x", None), ("3", "y", "z")]


def test_rows_must_fit_their_columns(tmp_path):
    with pytest.raises(UsageError, match="do not fit"):
        write_table(tmp_path / "a.csv", COLUMNS, [[ROW[1:]]])
    with pytest.raises(UsageError, match="a name of its own"):
        write_table(tmp_path / "a.jsonl", [Column("a"), Column("a")], [[("1", "2")]])

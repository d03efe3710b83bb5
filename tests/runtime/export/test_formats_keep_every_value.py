import csv
import json
import re
import warnings
import zipfile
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
    write_table(path, [Column("x", kind)], [[(value,)] for value in values], **options)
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
    amount = pa.decimal128(38, 2 if batches else 0)
    types = [pa.string(), amount, pa.int64(), pa.bool_(), pa.date32(), pa.timestamp("us")]
    assert table.schema.types == types
    assert table.to_pylist() == [dict(zip(NAMES, ROW, strict=True))] * len(batches)


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("decimal", [Decimal(1), None, LONG, Decimal("9.412890949503044e+21")]),
        ("decimal", [Decimal("1E-30"), Decimal("-12345678")]),
        ("decimal", [Decimal("0E-50"), Decimal("1.5" + "0" * 50), Decimal(10**30)]),
        ("decimal", [Decimal("-" + "9" * 38)]),
        ("decimal", [Decimal("0." + "9" * 38)]),
        ("integer", [2**63 - 1, None, -(2**63)]),
        ("datetime", [datetime(2024, 1, 1, tzinfo=BOGOTA), datetime(2024, 1, 1, tzinfo=UTC)]),
        ("datetime", [datetime(1, 1, 1), datetime(9999, 12, 31, 23, 59, 59, 999999)]),
        ("any", [1, LONG]),
    ],
)
def test_parquet_reads_back_exactly_in_pyarrow_polars_and_pandas(tmp_path, kind, values):
    path = one_column(tmp_path / "a.parquet", kind, values)
    assert pq.read_table(path)["x"].to_pylist() == values
    assert polars.read_parquet(path)["x"].to_list() == values
    assert [None if pandas.isna(v) else v for v in pandas.read_parquet(path)["x"]] == values


@pytest.mark.parametrize(
    ("kind", "values", "texts"),
    [
        ("decimal", [LONG, Decimal("1E-30")], [str(LONG), "0." + "0" * 29 + "1"]),
        ("decimal", [Decimal("1.50"), Decimal("1e999999")], ["1.50", "1E+999999"]),
        ("decimal", [Decimal(1), Decimal("NaN")], ["1", "NaN"]),
        ("decimal", [Decimal(1), "n/a", None], ["1", "n/a", None]),
        ("integer", [1, 2**63], ["1", str(2**63)]),
        ("integer", [1, True], ["1", "true"]),
        (
            "datetime",
            [datetime(2024, 1, 1, tzinfo=BOGOTA), datetime(2024, 1, 1)],
            ["2024-01-01T00:00:00-05:00", "2024-01-01T00:00:00"],
        ),
        ("datetime", [datetime(9999, 12, 31, 23, tzinfo=BOGOTA)], ["9999-12-31T23:00:00-05:00"]),
    ],
)
def test_parquet_keeps_as_text_what_its_type_cannot_hold(tmp_path, kind, values, texts):
    with pytest.warns(ExportWarning, match="column x is kept as text"):
        path = one_column(tmp_path / "a.parquet", kind, values)
    assert pq.read_table(path)["x"].to_pylist() == texts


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
    sheet = zipfile.ZipFile(paths[".xlsx"]).read("xl/worksheets/sheet1.xml").decode()
    for found in (
        [row[0] for row in csv_rows(paths[".csv"])[1:]],
        [row["x"] for row in json_rows(paths[".jsonl"])],
        pq.read_table(paths[".parquet"])["x"].to_pylist(),
        [v if tag == "t" else repr(float(v)) for tag, v in re.findall("<([tv])>(.*?)<", sheet)[1:]],
    ):
        assert [Decimal(value) for value in found] == values


def test_xlsx_is_typed(tmp_path):
    write_table(tmp_path / "a.xlsx", COLUMNS, [[ROW, (None,) * 6]])
    typed = ("00013679", -12.5, 7, True, datetime(2024, 3, 7), ROW[5])
    assert sheet_rows(tmp_path / "a.xlsx") == [tuple(NAMES), typed, (None,) * 6]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (LONG, str(LONG)),
        (1234567890123456, "1234567890123456"),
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


def test_xlsx_goes_on_in_another_sheet_past_the_row_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "SHEET_ROWS", 2)
    with pytest.warns(ExportWarning, match="on 2 sheets"):
        book = openpyxl.load_workbook(one_column(tmp_path / "a.xlsx", "integer", range(4)))
    assert [[row[0] for row in sheet.values] for sheet in book] == [["x", 0, 1], ["x", 2, 3]]


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_column_that_appears_late_is_empty_in_earlier_rows(tmp_path, suffix):
    path, columns = tmp_path / f"a{suffix}", [Column("a"), Column("b"), Column("c")]
    with TableFile(path) as table:
        table.add(columns[:1], [['one\n"}\nline']])
        table.add(columns[:2], [["2"], ["x"]])
        table.add(columns, [["3"], ["y"], ["z"]])
        table.finish(columns)
    readers = {".csv": polars.read_csv, ".jsonl": polars.read_ndjson}
    rows = (
        sheet_rows(path)[1:]
        if suffix == ".xlsx"
        else readers.get(suffix, polars.read_parquet)(path).rows()
    )
    assert rows == [('one\n"}\nline', None, None), ("2", "x", None), ("3", "y", "z")]


def test_rows_must_fit_their_columns(tmp_path):
    with pytest.raises(UsageError, match="do not fit"):
        write_table(tmp_path / "a.csv", COLUMNS, [[ROW[1:]]])
    with pytest.raises(UsageError, match="a name of its own"):
        write_table(tmp_path / "a.jsonl", [Column("a"), Column("a")], [[("1", "2")]])

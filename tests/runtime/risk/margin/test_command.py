import csv
import json
import re
import shlex
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import openpyxl
import pyarrow.parquet
import pytest

ROOT = Path(__file__).parents[4]
FILES = "examples/margin/positions.csv --parameters examples/margin/parameters.toml"


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples/margin", tmp_path / "examples/margin")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def margin(clearing):
    return lambda line="": clearing("margin", *shlex.split(f"{FILES} {line}"))


def test_results_go_to_stdout_and_caveats_to_stderr(margin):
    outcome = margin()
    assert outcome.out.splitlines()[-1].split()[2:] == ["-180,165,848.83", "-163,003,342.76"]
    for words in ("illustrative", "not reconciled", "'quantity' as quantity", "option_time_value"):
        assert words in outcome.err


def test_the_other_reading_is_shown_until_the_parameters_choose(margin):
    path = Path("examples/margin/parameters.toml")
    text = path.read_text(encoding="utf-8")
    for choice, shown in [("", True), ("option_time_value = true\n", False)]:
        path.write_text(choice + text, encoding="utf-8")
        margin("--out m.html")
        for output in (margin().out, Path("m.html").read_text(encoding="utf-8")):
            assert "-13,918,675.29" in output and ("With time value" in output) == shown


def test_an_option_can_name_the_table_that_it_is_for(margin):
    Path("o.csv").write_text(
        "Al;cuenta;grupo;Saldo\n14/1/27;a;PAF;-1.000\n15/1/27;a;PAF;-2", "utf-8"
    )
    named = ["Al=day", "Saldo=amount"]
    columns = " ".join(f"--column other-groups:{text}" for text in named)
    outcome = margin(
        f"--other-groups o.csv {columns} --day 14/01/2027 --decimal-mark other-groups:,"
    )
    assert re.search(r"^a .* -1,000\.00$", outcome.out, re.MULTILINE)
    assert "positions.csv: no column gives the day" in outcome.err


def test_what_if_prints_the_change_by_component(margin):
    out = margin("--account 'Mesa propia' --what-if rfx20022027=-2 --what-if RFX20022027=-1").out
    assert [line.split()[::3] for line in out.splitlines()[1:]][0] == ["Scenario", "1,512,000.00"]
    assert out.splitlines()[-2].split()[::3] == ["Margin", "1,512,000.00"]
    assert out.splitlines()[-1].split()[-3:] == ["-13,918,675.29", "-12,406,675.29", "1,512,000.00"]


def test_what_if_works_for_an_account_that_holds_nothing_yet(margin):
    outcome = margin("--account 'Mesa propio' --what-if RFX20022027=1")
    assert outcome.out.split()[-3:] == ["0.00", "-504,000.00", "-504,000.00"]
    assert "Did you mean Mesa propia?" in outcome.err


def test_an_amount_for_an_account_without_positions_counts_and_is_pointed_out(margin):
    Path("o.csv").write_text("account,group,amount\nExportador,Entrega,-7\n", encoding="utf-8")
    outcome = margin("--other-groups o.csv")
    assert re.search(r"^Exportador .* -7\.00$", outcome.out, re.MULTILINE)
    assert "o.csv has accounts without positions: 'Exportador'" in outcome.err
    assert "lower the margin" not in outcome.err


def test_an_amount_that_lowers_the_margin_is_pointed_out(margin):
    Path("o.csv").write_text("account,group,amount\nExportadora,Entrega,4820\n", encoding="utf-8")
    assert (
        "o.csv: positive amounts of Entrega lower the margin" in margin("--other-groups o.csv").err
    )


def test_every_format_holds_the_same_margins(margin):
    total = Decimal(margin().out.split()[-2].replace(",", ""))
    outcome = margin("--out m.csv --out m.jsonl --out m.parquet --out m.xlsx")
    assert (outcome.code, outcome.out) == (0, "")
    text = {end: Path(f"m.{end}").read_text("utf-8-sig").splitlines() for end in ("csv", "jsonl")}
    header, *cells = openpyxl.load_workbook("m.xlsx").active.values
    for rows in (
        list(csv.DictReader(text["csv"])),
        [json.loads(line, parse_float=Decimal) for line in text["jsonl"]],
        pyarrow.parquet.read_table("m.parquet").to_pylist(),
        [dict(zip(header, row, strict=True)) for row in cells],
    ):
        assert [row["account"] for row in rows] == ["Exportadora", "Acopio Cañada", "Mesa propia"]
        assert sum(Decimal(str(row["margin"])) for row in rows) == total


def test_groups_and_products_add_up_to_their_accounts(margin):
    rows = {}
    for level in ("account", "group", "product"):
        margin(f"--by {level} --out m.parquet")
        rows[level] = pyarrow.parquet.read_table("m.parquet").to_pylist()
    assert [len(found) for found in rows.values()] == [3, 4, 5]
    assert len({sum(row["total"] for row in found) for found in rows.values()}) == 1
    assert all(r[f"scenario_{r['worst_scenario']}"] == r["scenario"] for r in rows["product"])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--what-if DLR012027=1", "--account"),
        ("--account Exportadora --what-if DLR012027", "CONTRACT=QUANTITY"),
        ("--account Exportadora --what-if DLR=1", "not in the parameter file"),
        ("--account Exportadora --what-if DLR012027=1.000", "ambiguous"),
        ("--account exportador", "Did you mean Exportadora"),
        ("--column quantity", "HEADING=COLUMN"),
        ("--day 31/02/2027", "--day must be a date"),
        ("--purpose X", "go with --against"),
        ("--against h.csv --what-if DLR012027=1", "drop --what-if"),
        ("--out m.pdf", ".html, .csv"),
        ("--out nowhere/m.html", "no folder"),
        ("--out examples/margin/positions.csv", "one of the inputs"),
    ],
)
def test_a_wrong_invocation_exits_2_and_says_why(margin, line, message):
    outcome = margin(line)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


def test_a_bad_row_exits_1_and_writes_nothing(margin):
    with open("examples/margin/positions.csv", "a", encoding="utf-8") as file:
        file.write("Exportadora,\x1b[2JDLR,5\n")
    outcome = margin("--out m.html")
    assert (outcome.code, outcome.out, Path("m.html").exists()) == (1, "", False)
    assert "positions.csv, row 14" in outcome.err and "\x1b" not in outcome.err


def test_without_numpy_the_message_names_the_command_that_installs_it():
    code = (
        "import sys; sys.modules['numpy'] = None;"
        "from latam_clearing.__main__ import main; sys.exit(main())"
    )
    line = [sys.executable, "-c", code, "margin", *FILES.split()]
    done = subprocess.run(line, capture_output=True, encoding="utf-8")
    assert done.returncode == 2
    assert 'pip install "latam-clearing[risk]"' in done.stderr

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

ROOT = Path(__file__).parents[3]
FILES = "examples/margin/positions.csv --parameters examples/margin/parameters.toml"
DOCS = (ROOT / "docs/margin.md").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples/margin", tmp_path / "examples/margin")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def margin(clearing):
    return lambda line="": clearing("margin", *shlex.split(f"{FILES} {line}"))


def test_the_table_is_the_one_in_the_docs_and_the_caveats_go_to_stderr(margin):
    outcome = margin()
    assert outcome.code == 0
    assert f"```\n{outcome.out}```" in DOCS
    assert "illustrative" in outcome.err and "not reconciled" in outcome.err


def test_the_commands_and_the_code_in_the_docs_run(clearing, capsys):
    lines = re.findall("^clearing (margin .*)", DOCS, re.MULTILINE)
    assert [clearing(*shlex.split(line)).code for line in lines] == [0, 0, 0]
    assert Path("margin.html").read_text(encoding="utf-8").count("<svg") == 5
    exec(re.search("```python\n(.*?)```", DOCS, re.DOTALL)[1], {})
    assert capsys.readouterr().out.split()[-1] in clearing(*shlex.split(lines[1])).out.replace(
        ",", ""
    )


def test_what_if_prints_the_change_by_component(margin):
    out = margin("--account 'Mesa propia' --what-if rfx20022027=-2 --what-if RFX20022027=-1").out
    assert [line.split()[::3] for line in out.splitlines()[1:]][0] == ["Scenario", "1,512,000.00"]
    assert out.splitlines()[-1].split()[::3] == ["Margin", "1,512,000.00"]


def test_what_if_works_for_an_account_that_holds_nothing_yet(margin):
    outcome = margin("--account 'Mesa propio' --what-if RFX20022027=1")
    assert outcome.out.split()[-3:] == ["0.00", "-504,000.00", "-504,000.00"]
    assert "Did you mean Mesa propia?" in outcome.err


def test_an_amount_for_an_account_without_positions_counts_and_is_pointed_out(margin):
    Path("o.csv").write_text("account,group,amount\nExportador,Entrega,-7\n", encoding="utf-8")
    outcome = margin("--other-groups o.csv")
    assert re.search(r"^Exportador .* -7\.00$", outcome.out, re.MULTILINE)
    assert "'Exportador' is in o.csv but has no positions" in outcome.err
    assert "lower the margin" not in outcome.err


def test_an_amount_that_lowers_the_margin_is_pointed_out(margin):
    Path("o.csv").write_text("account,group,amount\nExportadora,Entrega,4820\n", encoding="utf-8")
    assert "amounts of Entrega in o.csv lower the margin" in margin("--other-groups o.csv").err


def test_every_format_holds_the_same_margins(margin):
    total = Decimal(margin().out.split()[-1].replace(",", ""))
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

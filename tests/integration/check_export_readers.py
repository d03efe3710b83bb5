"""Exports in the programs that are too heavy for `make test`: Spark and LibreOffice."""

import csv
import subprocess
import zipfile
from decimal import Decimal

import pytest
from tests.runtime.export import days
from tests.support.server import Server, http
from tests.support.system import program


@pytest.fixture(scope="module")
def ledger(build):
    return build(days.SPEC)


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    from pyspark.sql import SparkSession

    program("java", "default-jre-headless")
    options = {
        "spark.master": "local[1]",
        "spark.ui.enabled": "false",
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        with SparkSession.builder.config(map=options).getOrCreate() as session:
            yield session


def test_spark_reads_a_folder_of_unlike_days_as_one_exact_table(ledger, spark, tmp_path):
    frame = spark.read.parquet(str(days.export_days(ledger, tmp_path)))
    found = [tuple(row) for row in frame.select("id", "amount", "_extra").collect()]
    expected = list(zip(days.IDS, days.AMOUNTS, days.EXTRAS, strict=True))
    assert (len(found), set(found)) == (len(expected), set(expected))
    assert {row[0] for row in frame.selectExpr("string(at)").collect()} == {"2024-03-07 09:30:00"}


def test_spark_reads_nanoseconds_when_told_to(ledger, spark, tmp_path):
    with Server() as server:
        server.script(
            http([{"at": "2026-02-03T10:00:00.123456789Z", "seen": "2026-02-03T10:00:01Z"}])
        )
        with ledger.Client(base_url=server.url) as client:
            client.ticks().export(tmp_path / "a.parquet")
    spark.conf.set("spark.sql.timestampNanosTypes.enabled", "true")
    (row,) = spark.read.parquet(str(tmp_path)).selectExpr("string(at)", "string(seen)").collect()
    assert tuple(row) == ("2026-02-03 10:00:00.123456789", "2026-02-03 10:00:01")


def test_libreoffice_sums_long_amounts_and_runs_no_text(ledger, tmp_path):
    rows = [(26030211000000017, "10.5"), ('"=1+1"', "1568483904.52013226318")]
    days.export_days(ledger, tmp_path, [rows], ".xlsx")
    # The formula goes into the file's own XML, so that no other program rewrites its cells.
    formula = b'<row r="4"><c r="E4"><f>TEXT(SUM(E2:E3),"0.00000")</f></c></row></sheetData>'
    with (
        zipfile.ZipFile(tmp_path / "0.xlsx") as old,
        zipfile.ZipFile(tmp_path / "sum.xlsx", "w") as new,
    ):
        for name in old.namelist():
            data = old.read(name)
            new.writestr(name, data.replace(b"</sheetData>", formula) if "sheet1" in name else data)
    office = [program("soffice", "libreoffice-calc"), "--headless"]
    office += [f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"]
    every_sheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,-1"
    subprocess.run([*office, "--convert-to", every_sheet, "sum.xlsx"], cwd=tmp_path, check=True)

    def sheet(title):
        return list(csv.reader((tmp_path / f"sum-{title}.csv").read_text().splitlines()))

    _, first, second, total = sheet("Rows")
    assert first[:5] == ["2024-03-07 09:30:00", "26030211000000017", "h", "B", "10.50"]
    assert (second[1], second[4]) == ("=1+1", "1568483904.52013")
    assert Decimal(total[4]) == Decimal("1568483915.02013")
    assert sheet("Exact digits")[2][4] == "1568483904.52013226318"

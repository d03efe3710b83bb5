"""Pages that PostgreSQL really serves, without an order of their own, while their rows change."""

import csv
from pathlib import Path

import psycopg
import pytest
from tests.support.server import http

ROWS, SIZE = 1000, 100
UPDATE = "UPDATE lots SET amount = amount + 1 WHERE id = 5"


@pytest.fixture(scope="module")
def ledger(build):
    return build(Path(__file__).parents[1] / "runtime" / "client" / "ledger.yaml")


class Report:
    """Answers as Spring Data does: a count, and a LIMIT with an OFFSET."""

    def __init__(self, database):
        self.database, self.order, self.after_first_page = database, "", []

    def __call__(self, seen):
        if "paged" not in seen.query:
            return http({"data": self.rows()})
        size, page = int(seen.query["size"]), int(seen.query["page"])
        rows = self.rows(f"{self.order} LIMIT {size} OFFSET {page * size}")
        (total,) = self.database.execute("SELECT count(*) FROM lots").fetchone()
        if page == 0 and self.after_first_page:
            self.database.execute(self.after_first_page.pop())
        return http({"data": {"rows": rows, "total": total, "number": page}})

    def rows(self, tail=""):
        found = self.database.execute(f"SELECT id, amount FROM lots {tail}", prepare=False)
        return [{"id": number, "amount": amount} for number, amount in found]

    def state(self):
        return sorted((row["id"], row["amount"]) for row in self.rows())


@pytest.fixture
def report(postgres, server):
    with psycopg.connect(postgres, autocommit=True) as database:
        database.execute(
            f"CREATE TABLE lots AS SELECT id, id % 3 AS amount FROM generate_series(1, {ROWS}) id"
        )
        server.respond = Report(database)
        yield server.respond


@pytest.fixture
def export(ledger, server, command, tmp_path):
    def run(*words):
        out = tmp_path / "lots.csv"
        words = ["--base-url", server.url, "--strict", "--page-size", SIZE, "-o", out, *words]
        done = command(ledger.__main__.main, "export", "numbered", *words)
        lines = list(csv.reader(out.read_text().splitlines()))[1:] if out.exists() else []
        return done, sorted(tuple(map(int, line)) for line in lines)

    return run


def pairs(rows):
    return sorted((row.id, row.amount) for row in rows)


def test_read_once_the_pages_have_one_row_twice_and_lack_another(ledger, server, report):
    report.after_first_page = [UPDATE]
    with ledger.Client(base_url=server.url) as client:
        asked = [{"paged": True, "page": page, "size": SIZE} for page in range(ROWS // SIZE)]
        ids = [row.id for each in asked for row in client.request("numbered", each).rows]
    assert (len(ids), ids.count(5), len(set(ids))) == (ROWS, 2, ROWS - 1)


@pytest.mark.parametrize(
    "change", [UPDATE, "DELETE FROM lots WHERE id = 5; INSERT INTO lots VALUES (0, 0)"]
)
def test_an_export_is_the_state_after_the_change(report, export, change):
    report.after_first_page = [change]
    done, rows = export()
    assert (done.code, rows) == (0, report.state())


def test_so_are_the_rows_in_python(ledger, connect, report):
    report.after_first_page = [UPDATE]
    assert pairs(connect(ledger).numbered(size=SIZE)) == report.state()


def test_equal_rows_are_no_error(report, export):
    report.database.execute("UPDATE lots SET id = 1, amount = 1")
    done, rows = export()
    assert (done.code, rows) == (0, [(1, 1)] * ROWS)


def test_rows_that_never_rest_give_no_file_but_come_unpaged(report, export):
    report.after_first_page = [UPDATE] * 100
    done, rows = export()
    assert (done.code, rows, "--unpaged" in done.err) == (1, [], True)
    done, rows = export("--unpaged")
    assert (done.code, rows) == (0, report.state())


def test_an_order_with_ties_overlaps_with_no_change_at_all(report, export):
    report.order = "ORDER BY amount"
    pages = (report.rows(f"{report.order} LIMIT {SIZE} OFFSET {n}") for n in range(0, ROWS, SIZE))
    assert len({row["id"] for page in pages for row in page}) < ROWS
    done, rows = export()
    assert (done.code, rows) == (1, [])

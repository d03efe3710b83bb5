import csv

import pyarrow.parquet as pq
import pytest
from tests.runtime.export.days import SPEC
from tests.support.server import http


@pytest.fixture(scope="session")
def ledger(build):
    """The package of ledger.yaml."""
    return build(SPEC)


@pytest.fixture
def client(ledger, server):
    with ledger.Client(base_url=server.url, backoff=0) as made:
        yield made


@pytest.fixture
def report():
    """`report(count)` gives rows of profits, numbered, for a test to spoil."""
    row = {"at": "2024-03-07 09:30:00", "id": 0, "holder": "007", "side": "B", "amount": 0}
    return lambda count: [row | {"id": n} for n in range(count)]


@pytest.fixture
def serve_pages(server):
    """Serves rows in numbered pages, and gives the function that answers."""

    def serve(rows):
        def respond(seen):
            number, size = int(seen.query["page"]), int(seen.query["size"])
            return http({"rows": rows[number * size : (number + 1) * size], "total": len(rows)})

        server.respond = respond
        return respond

    return serve


@pytest.fixture
def run(ledger, command, server):
    """`run(*words)` is the export command, on the scripted server."""
    return lambda *words: command(ledger.__main__.main, "export", "--base-url", server.url, *words)


@pytest.fixture
def export(run):
    """`export(path, *options)` exports a day's profits."""
    return lambda path, *options: run("profits", "day=2024-03-07", "--out", path, *options)


@pytest.fixture
def exported(run, server, tmp_path, read_csv):
    """`exported(operation, reply, *options)` gives what was told, and the cells with a value."""

    def read(operation, reply, *options, suffix=".parquet"):
        server.script(http(reply))
        path = tmp_path / f"a{suffix}"
        outcome = run(operation, "--out", path, "--allow-empty", *options)
        assert outcome.code == 0, outcome.err
        rows = read_csv(path) if suffix == ".csv" else pq.read_table(path).to_pylist()
        return outcome.err, [{k: v for k, v in row.items() if v not in (None, "")} for row in rows]

    return read


@pytest.fixture
def read_csv():
    def read(path):
        with path.open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return read

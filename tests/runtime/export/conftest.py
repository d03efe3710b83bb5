import csv
import json

import pytest
from tests.support.exchanges import read_exchange
from tests.support.server import http

EXAMPLE = json.loads(read_exchange("crcc/perdidas_ganancias.paged").reply)


@pytest.fixture
def report():
    """`report(count)` gives rows of profit and loss, numbered, for a test to spoil."""
    row = EXAMPLE["data"]["content"][0]
    return lambda count: [row | {"operacionNumeroId": str(n)} for n in range(count)]


@pytest.fixture
def serve_pages(server):
    """Serves rows in numbered pages, and gives the function that answers."""

    def serve(rows):
        def respond(seen):
            number, size = int(seen.query["page"]), int(seen.query["size"])
            page = {
                "content": rows[number * size : (number + 1) * size],
                "totalElements": len(rows),
                "number": number,
                "last": (number + 1) * size >= len(rows),
            }
            return http(EXAMPLE | {"data": EXAMPLE["data"] | page})

        server.respond = respond
        return respond

    return serve


@pytest.fixture
def export(clearing, server):
    """`export(path, *options)` exports a day's profit and loss from the scripted server."""
    words = ["export", "crcc", "perdidas_ganancias", "fecha=2024-03-07"]
    connection = ["--base-url", server.url, "--token", "t"]
    return lambda path, *options: clearing(*words, *connection, "--out", path, *options)


@pytest.fixture
def read_csv():
    def read(path):
        with path.open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return read

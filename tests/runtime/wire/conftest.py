from contextlib import ExitStack
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def depot(build):
    return build(Path(__file__).with_name("depot.yaml"))


@pytest.fixture
def open_depot(depot, server):
    """`open_depot(**options)` gives a sync client of `server`."""
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(depot.Client(base_url=server.url, **options))


@pytest.fixture
def lot():
    return {"code": "007", "name": "Peña ", "amount": 1, "side": "C", "at": "2026-02-03T10:00:00Z"}

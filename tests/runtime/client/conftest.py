from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def ledger(build):
    return build(Path(__file__).with_name("ledger.yaml"))

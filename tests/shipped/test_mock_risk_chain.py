"""examples/risk_chain.py runs from an account to its client accounts' requirements."""

import runpy
from pathlib import Path

import pytest

from latam_clearing.mock import Mock

EXAMPLE = Path(__file__).parents[2] / "examples" / "risk_chain.py"


@pytest.fixture(scope="module")
def main():
    return runpy.run_path(str(EXAMPLE))["main"]


def test_it_runs_on_the_examples_with_no_server(main, command):
    done = command(main)
    assert done.code == 0
    assert "risk node 2 " in done.out and "snapshot is 257" in done.out
    assert "account 147: risk 0.0, value -620,982,400,000 ARS" in done.out


def test_it_runs_on_made_rows_asking_by_the_ids_that_it_was_given(main, command):
    with Mock(rows=7, seed=5) as mock:
        done = command(main, mock.url, "--account", "555")
    assert [request.operation for request in mock.requests] == [
        "account_links",
        "historical_calculations",
        "calculation_snapshot",
        "calculation_details",
        "snapshot_account_requirements",
    ]
    node = mock.requests[-1].parameters["riskNodeId"]
    assert f"Account 555 belongs to risk node {node} " in done.out
    assert done.out.count("  account ") == 14


def test_an_unknown_account_is_told(main):
    with pytest.raises(SystemExit, match="account 13 has no risk node"):
        main(["--account", "13"])

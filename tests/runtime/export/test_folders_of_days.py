"""Spark reads the same folder in tests/integration/check_export_readers.py."""

from datetime import datetime

import duckdb
import pandas
import polars
import pyarrow.dataset
import pytest
from tests.runtime.export.days import AMOUNTS, EXTRAS, IDS, export_days

READERS = {
    "duckdb": lambda folder: duckdb.sql(f"from '{folder}/*.parquet'").to_arrow_table().to_pydict(),
    "pandas": lambda folder: {
        name: [None if pandas.isna(value) else value for value in column]
        for name, column in pandas.read_parquet(folder).items()
    },
    "polars": lambda folder: polars.read_parquet(folder / "*.parquet").to_dict(as_series=False),
    "pyarrow": lambda folder: pyarrow.dataset.dataset(folder).to_table().to_pydict(),
}


@pytest.fixture(scope="module")
def folder(ledger, tmp_path_factory):
    return export_days(ledger, tmp_path_factory.mktemp("days"))


@pytest.mark.parametrize("reader", READERS)
def test_a_folder_of_unlike_days_is_one_exact_table(folder, reader):
    found = READERS[reader](folder)
    assert (found["id"], found["amount"], found["_extra"]) == (IDS, AMOUNTS, EXTRAS)
    assert set(found["at"]) == {datetime(2024, 3, 7, 9, 30)}

import pytest
from tests.runtime.sync.house import Lake, house, house_package, next_package

__all__ = ["house", "house_package", "next_package"]


@pytest.fixture
def lake(tmp_path):
    return Lake(tmp_path / "lake")

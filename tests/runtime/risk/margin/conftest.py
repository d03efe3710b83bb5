import pytest
from tests.runtime.risk.margin.portfolios import EXAMPLES, SPECS, reader_with

from clearspec.runtime.risk.margin.calculator import MarginCalculator


@pytest.fixture(scope="session")
def reader():
    return reader_with()


@pytest.fixture(scope="session")
def example(reader):
    return MarginCalculator(reader, EXAMPLES / "parameters.toml")


@pytest.fixture
def saved(tmp_path):
    def save(text, name="table.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return save


@pytest.fixture(scope="session")
def package(build):
    return build(SPECS)


@pytest.fixture
def clearing(command, package):
    """The command of the made-up house, in place of the shipped one."""
    return lambda *words: command(package.__main__.main, *words)

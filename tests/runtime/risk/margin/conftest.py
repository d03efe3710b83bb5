from pathlib import Path

import pytest
from tests.runtime.risk.margin.portfolios import EXAMPLES, ROOT

from clearspec.runtime.risk.margin.calculator import MarginCalculator
from clearspec.runtime.risk.values import Reader
from clearspec.spec.problems import Problems
from clearspec.spec.rulebook import load_rulebooks
from clearspec.spec.source.yaml_reader import read_text


@pytest.fixture(scope="session")
def reader_with():
    """Loads the shipped rulebook, with one text of it replaced by another."""

    def load(old="", new=""):
        problems = Problems()
        files = sorted(Path(ROOT, "specs/argentina-clearing").glob("*.yaml"))
        texts = {file.name: file.read_text(encoding="utf-8").replace(old, new) for file in files}
        trees = [read_text(text, name, problems) for name, text in texts.items()]
        rulebooks = load_rulebooks(trees, problems)
        assert not problems.errors, [problem.message for problem in problems.errors]
        return Reader(rulebooks[0])

    return load


@pytest.fixture(scope="session")
def reader(reader_with):
    return reader_with()


@pytest.fixture(scope="session")
def example(reader):
    return MarginCalculator(reader, EXAMPLES / "parameters.toml")

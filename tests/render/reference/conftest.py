import json
from pathlib import Path

import pytest
from tests.support.pages import pages_of


@pytest.fixture(scope="session")
def house_specs():
    """The made-up houses of the mock's tests, which use every extension."""
    return Path(__file__).parents[2] / "runtime" / "mock" / "houses"


@pytest.fixture
def write_spec(tmp_path):
    def write(paths, **rest):
        document = {"openapi": "3.1.0", "info": {"title": "Shop", "version": "1"}, "paths": paths}
        (tmp_path / "api.json").write_text(json.dumps(document | rest), encoding="utf-8")
        return tmp_path / "api.json"

    return write


@pytest.fixture
def render(write_spec):
    """`render(paths, **other keys of the document)` gives the pages by their paths."""
    return lambda paths, **rest: pages_of(write_spec(paths, **rest))


@pytest.fixture(autouse=True)
def no_certificates(monkeypatch):
    """Each example makes a client for plain HTTP, and reading the CAs is most of its time."""
    monkeypatch.setattr("ssl.SSLContext.load_verify_locations", lambda *_, **__: None)

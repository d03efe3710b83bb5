import importlib
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def houses(build):
    """One package with the made-up houses `depot` and `desk`."""
    return build(Path(__file__).parent / "houses")


@pytest.fixture(scope="session")
def new_mock(houses):
    return importlib.import_module(f"{houses.__name__}.mock").Mock


@pytest.fixture
def new_http(new_mock):
    """`new_http(api, **options)` gives an HTTP client of a fresh mock, with a token."""

    def make(api, **options):
        http = new_mock(**options).http_client()
        http.headers["Authorization"] = {"depot": "Bearer mock", "desk": "mock"}[api]
        return http

    return make

import itertools

import psycopg
import pytest
from tests.support.system import running_postgres

_numbers = itertools.count()


@pytest.fixture(scope="session")
def postgres_server():
    with running_postgres() as address:
        yield address


@pytest.fixture
def postgres(postgres_server):
    """The address of a new, empty database."""
    name = f"test{next(_numbers)}"
    with psycopg.connect(f"{postgres_server}/postgres", autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return f"{postgres_server}/{name}"

import itertools
import shutil
import subprocess
import tempfile
from pathlib import Path

import psycopg
import pytest
from tests.support.system import as_root, free_port, install

PASSWORD = "made-up-s3cret"
_numbers = itertools.count()


def _postgres_folder():
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=""
    )
    return Path(found).resolve().parent if found else None


@pytest.fixture(scope="session")
def postgres_server():
    """The address, without a database, of a PostgreSQL server of our own."""
    if not _postgres_folder():
        install("postgresql")
    programs, port = _postgres_folder(), free_port()
    user = "postgres" if as_root() else None  # It refuses to run as root.
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "password").write_text(PASSWORD)
        if user:
            shutil.chown(folder, user)

        def run(name, *words):
            command = [programs / name, "--pgdata", "data", *words]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        run(
            "initdb", "-U", "loader", "--pwfile=password", "-A", "scram-sha-256", "-E", "UTF8", "-N"
        )
        options = f"-h 127.0.0.1 -p {port} -k {folder} -c fsync=off"
        run("pg_ctl", "start", "--log", "log", "--options", options)
        try:
            yield f"postgresql://loader:{PASSWORD}@127.0.0.1:{port}"
        finally:
            run("pg_ctl", "stop", "--mode", "immediate")


@pytest.fixture
def postgres(postgres_server):
    """The address of a new, empty database."""
    name = f"test{next(_numbers)}"
    with psycopg.connect(f"{postgres_server}/postgres", autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return f"{postgres_server}/{name}"

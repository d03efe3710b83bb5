"""Programs of the operating system that the slower checks need."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

PASSWORD = "made-up-s3cret"


def as_root():
    return hasattr(os, "geteuid") and os.geteuid() == 0


def install(package):
    if not shutil.which("apt-get"):
        raise RuntimeError(f"install {package}, and put it on the PATH")
    apt = [*["sudo"] * (not as_root()), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q"]
    subprocess.run([*apt, "update"], check=True)
    subprocess.run([*apt, "install", "--yes", "--no-install-recommends", package], check=True)


def program(name, package):
    """A program's path, after installing Debian's `package` if it is not there."""
    listed = shutil.which("dpkg-query") and subprocess.run(
        ["dpkg-query", "--show", "--showformat=${Status}", package], capture_output=True, text=True
    )
    if not shutil.which(name) or listed and "ok installed" not in listed.stdout:
        install(package)
    return shutil.which(name)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def _postgres_folder():
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=""
    )
    return Path(found).resolve().parent if found else None


@contextmanager
def running_postgres():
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

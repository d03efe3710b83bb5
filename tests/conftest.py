import contextlib
import importlib
import itertools
import os
import signal
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from tests.support.clients import Either
from tests.support.server import Server

from clearspec import cli
from clearspec.render.output import apply_changes, plan_changes
from clearspec.render.tree import render_tree
from clearspec.spec.project import load_project

_numbers = itertools.count()
# A shell starts background jobs with Ctrl-C ignored, and some tests press it.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.hookimpl(tryfirst=True)
def pytest_warning_recorded(warning_message):
    # xdist imports a warning's class in its main process, where no built package is.
    if warning_message.category.__module__.startswith("built"):
        warning_message.message = str(warning_message.message)
        warning_message.category = UserWarning


@pytest.fixture(scope="session")
def credential_prefixes():
    from latam_clearing import _CATALOG

    return tuple(f"{_CATALOG.api(name).credentials}_" for name in _CATALOG.apis)


@pytest.fixture(autouse=True)
def no_real_credentials(monkeypatch, tmp_path_factory, credential_prefixes):
    for name in [name for name in os.environ if name.startswith(credential_prefixes)]:
        monkeypatch.delenv(name)
    folder = tmp_path_factory.getbasetemp() / f"tokens{next(_numbers)}"
    monkeypatch.setenv("CLEARSPEC_TOKEN_DIR", str(folder))


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout. Tests that need it skip without it."""
    folder = Path(__file__).parents[2] / "shared"
    if not (folder / "manuals").is_dir():
        pytest.skip("there is no ../shared")
    return folder


@pytest.fixture
def server():
    with Server() as running:
        yield running


@pytest.fixture(params=["sync", "async"])
def connect(request, server):
    """`connect(module, **options)` gives a client of `server`, in each flavour in turn."""
    with contextlib.ExitStack() as stack:

        def make(module, **options):
            defaults = {"base_url": server.url, "token": "test-token", "backoff": 0}
            return stack.enter_context(Either(module, request.param, **defaults | options))

        yield make


@dataclass
class Outcome:
    code: int
    out: str
    err: str


@pytest.fixture
def command(capsys):
    """`command(main, *words)` runs a command line in this process."""

    def run(main, *words):
        capsys.readouterr()
        code = main([str(word) for word in words])
        return Outcome(code, *capsys.readouterr())

    return run


@pytest.fixture
def clearing(command):
    from latam_clearing.__main__ import main

    return lambda *words: command(main, *words)


@pytest.fixture
def clearspec(command):
    return lambda *words: command(cli.main, *words)


@pytest.fixture(scope="session")
def build(tmp_path_factory):
    """`build(spec)` generates a package from a path or from YAML text, and imports it."""

    def make(spec):
        name, folder = f"built{next(_numbers)}", tmp_path_factory.mktemp("built")
        if isinstance(spec, str):
            (folder / "api.yaml").write_text(spec, encoding="utf-8")
            spec = folder / "api.yaml"
        files = render_tree(load_project([spec], package=name))
        apply_changes(folder / "out", plan_changes(folder / "out", files))
        sys.path.append(str(folder / "out" / "python"))
        importlib.import_module(f"{name}.__main__")
        return sys.modules[name]

    return make

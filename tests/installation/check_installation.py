"""Both distributions, installed into empty environments outside the checkout.

`make install-test` runs these; they install packages, so `make test` does not. They use the last
commit, as a user's clone would.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
UV = [sys.executable, "-m", "uv"]
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


def run(*words, cwd=None, code=0):
    done = subprocess.run(list(map(str, words)), cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == code, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clone")
    run("git", "clone", "--quiet", ROOT, folder)
    return folder


@pytest.fixture(params=["wheel", "git"])
def install(request, clone, tmp_path):
    """`install(name, subfolder, extras)` installs into one empty environment, and gives its bin."""
    home = tmp_path / "entorno vacío"
    run(*UV, "venv", "--quiet", "--python", sys.executable, home)

    def add(name, subfolder="", extras=""):
        if request.param == "wheel":
            run(*UV, "build", "--quiet", clone / subfolder, "--out-dir", tmp_path / "dist")
            source = next((tmp_path / "dist").glob("*.whl")).as_uri()
        else:
            source = f"git+{clone.as_uri()}" + f"#subdirectory={subfolder}" * bool(subfolder)
        pins = ["--constraint", ROOT / "requirements" / "dev.txt"]
        run(*UV, "pip", "install", "--quiet", "--python", home, *pins, f"{name}{extras} @ {source}")
        return home / SCRIPTS

    return add


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_the_generator_reproduces_generated_from_the_specs_that_it_ships(install, clone, tmp_path):
    (elsewhere := tmp_path / "elsewhere").mkdir()
    run(install("clearspec") / "clearspec", "generate", cwd=elsewhere)
    made, committed = contents(elsewhere / "generated"), contents(clone / "generated")
    assert [name for name in made.keys() | committed if made.get(name) != committed.get(name)] == []


def test_the_client_stands_alone_and_its_extras_serve_and_export(install, clone, tmp_path):
    scripts = install("latam-clearing", "generated/python")
    clearing = scripts / "clearing"
    installed = run(*UV, "pip", "freeze", "--python", scripts.parent).lower()
    assert not re.search("clearspec|jinja|yaml|datamodel|starlette|pyarrow|numpy", installed)
    assert "perdidas_ganancias" in run(clearing, "list")
    inputs = ["drp=-400", "released_margin=100", "verified_balance=1000"]
    assert "0.7" in run(clearing, "rule", "coverage_ratio", *inputs, "--json")
    export = [
        clearing,
        "export",
        "crcc",
        "perdidas_ganancias",
        "fecha=2024-03-07",
        "--token",
        "mock",
    ]
    examples = clone / "examples" / "margin"
    margin = [
        clearing,
        "margin",
        examples / "positions.csv",
        "--parameters",
        examples / "parameters.toml",
    ]
    unserved = [*export, "--out", tmp_path / "a.parquet", "--base-url", "http://127.0.0.1:1"]
    for extra, words in {"mock": [clearing, "mock"], "export": unserved, "risk": margin}.items():
        said = run(*words, code=2)
        assert f"[{extra}]" in said and "pip install" in said

    install("latam-clearing", "generated/python", "[mock,export,risk]")
    serve = [clearing, "mock", "--port", "0", "--rows", "4500"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as mock:
        try:
            url = re.search(r"http://[\d.:]+", mock.stdout.readline())[0]
            for suffix in ("csv", "jsonl", "parquet", "xlsx"):
                run(*export, "--out", tmp_path / f"a.{suffix}", "--base-url", url)
        finally:
            mock.terminate()
    assert len((tmp_path / "a.jsonl").read_bytes().splitlines()) == 4500
    assert "All accounts" in run(*margin)

"""The commands and snippets of the docs, run as a reader would run them."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
BIN = Path(sys.executable).parent
SHOWN_URL = "http://127.0.0.1:8080"
# What got this test running, and what the fixture below does.
ALREADY_DONE = re.compile(r"^(make\b|source \.venv|clearing mock &).*", re.M)

pytestmark = pytest.mark.skipif(not shutil.which("bash"), reason="the docs show a POSIX shell")


@pytest.fixture(scope="module")
def url():
    words = [BIN / "clearing", "mock", "--port", "0"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        yield re.search(r"http://[\d.:]+", process.stdout.readline())[0]
        process.terminate()


def follow(page, url, folder):
    """Run a page's blocks in order in one shell. Gives what they print, and the page's outputs."""
    text = (ROOT / page).read_text(encoding="utf-8").replace(SHOWN_URL, url)
    script, shown = ["set -e"], []
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```", text, re.M | re.S):
        if language == "text":
            shown += block.splitlines()
            continue
        assert not re.search(r'--env|^[^#]*Client\("', block, re.M), "it would call a real house"
        if language == "python":
            block = f"python - <<'SNIPPET'\n{block}SNIPPET"
        block = re.sub(r"^(.*?) +# exits 1$", r"\1 && exit 9 || test $? = 1", block, flags=re.M)
        script.append(ALREADY_DONE.sub("", block))
    for name in ("margin", "manual-update"):
        shutil.copytree(ROOT / "examples" / name, folder / "examples" / name)
    who = {
        f"GIT_{role}_{part}": "a" for role in ("AUTHOR", "COMMITTER") for part in ("NAME", "EMAIL")
    }
    environment = os.environ | who | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(
        ["bash", "-c", "\n".join(script)],
        cwd=folder,
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stdout[-1500:] + done.stderr
    assert [line for line in shown if line not in done.stdout + done.stderr] == []
    return done.stdout


def test_the_readme_gets_a_reader_to_data(url, tmp_path):
    printed = follow("README.md", url, tmp_path)
    assert '"quantity": "5372250995000.00"' in printed
    assert "ARS 5372250995000.00\n" in printed
    assert (tmp_path / "pnl.parquet").read_bytes().startswith(b"PAR1")
    assert (tmp_path / "build/fees/python/fees/__main__.py").exists()


def test_the_spanish_quick_start(url, tmp_path):
    assert "P1101 0\n" in follow("docs/inicio-rapido.md", url, tmp_path)
    assert ";38417,573;" in (tmp_path / "pyg.csv").read_text(encoding="utf-8-sig")


def test_the_clients_page(url, tmp_path):
    printed = follow("docs/clients.md", url, tmp_path)
    assert "HTTP 200\n" in printed
    assert "\n100\n" in printed


def test_the_exports_page(url, tmp_path):
    follow("docs/exports.md", url, tmp_path)
    assert all((tmp_path / name).exists() for name in ("pnl.parquet", "trades.csv", "pnl.xlsx"))


def test_a_manual_update_from_start_to_finish(url, tmp_path):
    follow("docs/manual-update.md", url, tmp_path)
    models = (tmp_path / "practice/generated/python/fees/fees/models.py").read_text("utf-8")
    assert 'deprecate(Comision, "monto", "importe_neto")' in models
    assert '"ANULADA"' in models

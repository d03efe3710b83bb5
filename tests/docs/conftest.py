"""The commands and snippets of the docs, run as a reader would run them."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BIN = Path(sys.executable).parent
SHOWN_URL = "http://127.0.0.1:8080"
# What got this test running, and what the fixture below does.
ALREADY_DONE = re.compile(r"^(make\b|source \.venv|clearing mock &).*", re.M)


@pytest.fixture(scope="session")
def url():
    words = [BIN / "clearing", "mock", "--port", "0"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        yield re.search(r"http://[\d.:]+", process.stdout.readline())[0]
        process.terminate()


@pytest.fixture
def follow(url, tmp_path):
    if not shutil.which("bash"):
        pytest.skip("the docs show a POSIX shell")
    return lambda page: run_page(page, url, tmp_path)


def run_page(page, url, folder):
    """Run a page's blocks in order in one shell. Gives what they print, and the page's outputs."""
    text = (ROOT / page).read_text(encoding="utf-8").replace(SHOWN_URL, url)
    script, shown = ["set -e"], []
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```", text, re.M | re.S):
        if language == "text":
            shown += block.splitlines()
        if language in ("text", "yaml", "toml", "json", "sql", "console"):
            continue
        assert not re.search(r'--env|^[^#]*Client\("', block, re.M), "it would call a real house"
        if language == "python":
            block = f"python - <<'SNIPPET'\n{block}SNIPPET"
        block = re.sub(r"^(.*?) +# exits 1$", r"\1 && exit 9 || test $? = 1", block, flags=re.M)
        script.append(ALREADY_DONE.sub("", block))
    others = shutil.ignore_patterns("go", "java", "typescript")
    shutil.copytree(ROOT / "examples", folder / "examples", ignore=others)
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

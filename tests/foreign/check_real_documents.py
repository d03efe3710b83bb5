"""Other companies' documents, from their types to their examples. Too slow for `make test`."""

import subprocess
import sys
from pathlib import Path

import pytest
from tests.support.examples import call_everything, mock_of, run_on_mock
from tests.support.pages import broken_links, examples

SHARED = Path(__file__).parents[3] / "shared"
REAL = sorted(SHARED.glob("third-party/*.*"))
SMALL = sorted([*SHARED.glob("cases/*/openapi.yaml"), *SHARED.glob("faults/client/*.yaml")])


def name_of(path):
    return path.parent.name if path.stem == "openapi" else path.stem


each_document = pytest.mark.parametrize("path", [*REAL, *SMALL], ids=name_of)


@pytest.fixture(scope="module")
def package_of(build):
    built = {}
    return lambda path: built.get(path) or built.setdefault(path, build(path))


@each_document
def test_each_operation_is_answered_without_drift(path, package_of):
    assert call_everything(package_of(path))


@each_document
def test_every_example_of_the_reference_runs_on_the_mock(path, package_of, monkeypatch, tmp_path):
    # Reading the CAs is most of a client's time, and this is plain HTTP.
    monkeypatch.setattr("ssl.SSLContext.load_verify_locations", lambda *_, **__: None)
    monkeypatch.chdir(tmp_path)
    Path("example.bin").write_bytes(b"some bytes")
    package = package_of(path)
    out = Path(package.__file__).parents[2]
    files = (out / "docs").rglob("*.md")
    pages = {each.relative_to(out).as_posix(): each.read_text("utf-8") for each in files}
    assert broken_links(pages) == []
    with mock_of(package) as mock:
        reached = [
            sorted(run_on_mock(found, package, mock))
            for page in pages.values()
            if (found := examples(page))
        ]
        assert sorted(reached) == sorted([name] for name in mock.client().api.operations)


def test_each_real_package_passes_strict_mypy(shared, package_of, tmp_path):
    folders = [Path(package_of(path).__file__).parent for path in REAL]
    assert folders
    # Away from our own settings, as a user would run it.
    command = [sys.executable, "-m", "mypy", "--strict", *folders]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout

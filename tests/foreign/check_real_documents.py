"""Other companies' documents pass strict mypy. Too slow for `make test`; CI runs it."""

import subprocess
import sys


def test_each_generated_package_passes_strict_mypy(shared, clearspec, tmp_path):
    documents = [path for path in sorted((shared / "third-party").iterdir()) if path.is_file()]
    folders = []
    for number, document in enumerate(documents):
        out, name = tmp_path / str(number), f"real{number}"
        assert clearspec("generate", document, "--out", out, "--package", name).code == 0
        folders.append(out / "python" / name)
    assert folders
    # Away from our own settings, as a user would run it.
    command = [sys.executable, "-m", "mypy", "--strict", *folders]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout

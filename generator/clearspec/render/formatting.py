"""Generated Python through ruff, in one run for all files."""

import subprocess
import tempfile
from pathlib import Path

from ruff.__main__ import find_ruff_bin  # type: ignore[import-untyped]

from clearspec.render.source import WIDTH
from clearspec.runtime.errors import ClearingError


def format_python(files: dict[str, str], package: str) -> dict[str, str]:
    """The same files with unused imports dropped, the rest sorted, and the code laid out."""
    shared = ["--isolated", "--no-cache", "--quiet", "--target-version", "py311"]
    shared += ["--line-length", str(WIDTH)]
    own = f"lint.isort.known-first-party=['{package}']"
    commands = (
        ["check", "--select", "F401,I,UP034", "--fix-only", "--config", own],
        ["format", "--config", "format.line-ending='lf'"],
    )
    with tempfile.TemporaryDirectory() as folder:
        paths = {name: Path(folder, f"m{index}.py") for index, name in enumerate(files)}
        for name, path in paths.items():
            path.write_bytes(files[name].encode())
        for command in commands:
            arguments = [find_ruff_bin(), *command, *shared, *(p.name for p in paths.values())]
            done = subprocess.run(arguments, cwd=folder, capture_output=True, check=False)
            if done.returncode:
                cause = done.stderr.decode(errors="replace")
                raise ClearingError(f"the generated Python cannot be formatted: {cause}")
        return {name: path.read_bytes().decode() for name, path in paths.items()}

"""The client that openapi-python-client generates from our schema of the same report."""

import dataclasses
import os
import shutil
import subprocess
import sys
from pathlib import Path

from msgspec.structs import replace

from clearspec.render.openapi.document import render_openapi
from clearspec.spec.project import load_project

from .pages import OPERATION

ROOT = Path(__file__).parents[2]


def write_document(folder: Path) -> Path:
    """The standard OpenAPI 3.1 document that we would publish if this were the only report."""
    project = load_project([ROOT / "specs" / "crcc"])
    (api,) = project.apis
    alone = replace(api, operations={OPERATION: api.operations[OPERATION]})
    documents = render_openapi(dataclasses.replace(project, apis=[alone]))
    path = folder / "report.json"
    path.write_text(documents["openapi/3.1/crcc.json"], encoding="utf-8")
    return path


def find_tool(name: str, folder: Path) -> str:
    return shutil.which(name, path=folder) or sys.exit(f"{name} is missing: run `make bench-tools`")


def generate_rival(folder: Path) -> str:
    """Write the package `rival` into the folder, and give the generator's version."""
    scripts = ROOT / ".venv-rival" / ("Scripts" if os.name == "nt" else "bin")
    tool = find_tool("openapi-python-client", scripts)
    words = ["--path", write_document(folder), "--meta", "none", "--output-path", folder / "rival"]
    # It formats its output with the ruff beside it.
    environment = os.environ | {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}
    subprocess.run([tool, "generate", *words], check=True, capture_output=True, env=environment)
    return subprocess.check_output([tool, "--version"], encoding="utf-8").split()[-1]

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


def rival_tool() -> tuple[str, dict[str, str]]:
    """Its command, and an environment in which it finds the ruff that it formats with."""
    scripts = ROOT / ".venv-rival" / ("Scripts" if os.name == "nt" else "bin")
    tool = shutil.which("openapi-python-client", path=scripts)
    if tool is None:
        sys.exit("openapi-python-client is missing: run `make bench-tools`")
    return tool, os.environ | {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}


def generate_rival(folder: Path) -> str:
    """Write the package `rival` into the folder, and give the generator's version."""
    tool, environment = rival_tool()
    words = ["--path", write_document(folder), "--meta", "none", "--output-path", folder / "rival"]
    subprocess.run([tool, "generate", *words], check=True, capture_output=True, env=environment)
    return subprocess.check_output([tool, "--version"], encoding="utf-8").split()[-1]

"""What the generated package is called."""

import keyword
import re
import sys
from dataclasses import dataclass, field

from clearspec.runtime.model import Location
from clearspec.spec.problems import Problems
from clearspec.spec.source.conformance import conforms
from clearspec.spec.source.located_tree import Mapping

MANIFEST = "package.yaml"

_NAME = "^[a-z][a-z0-9_]*$"
_SCHEMA = {
    "description": f"{MANIFEST} has package, and perhaps command, version and description",
    "type": "object",
    "required": ["package"],
    "additionalProperties": False,
    "properties": {
        "package": {"type": "string", "pattern": _NAME},
        "command": {"type": "string", "pattern": "^[a-z][a-z0-9_-]*$"},
        "version": {"type": "string", "pattern": r"^[0-9]+(\.[0-9]+)*([.a-z]+[0-9]+)?$"},
        "description": {"type": "string"},
    },
}
_NEEDED = ("clearspec", "httpx2", "msgspec", "typer", "rich", "starlette", "uvicorn", "numpy")


@dataclass(frozen=True)
class Package:
    package: str
    command: str
    version: str = "0.1.0"
    description: str = ""
    at: Location | None = field(default=None, compare=False)

    @property
    def distribution(self) -> str:
        return self.package.replace("_", "-").strip("-")


def name_fault(name: str) -> str | None:
    """Why a package cannot have this name, if it cannot."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) or keyword.iskeyword(name):
        return "it must be a Python name of letters, digits and underscores"
    if name in sys.stdlib_module_names or name in _NEEDED:
        return "it would hide a module that the package needs"
    return None


def read_manifest(tree: Mapping, problems: Problems) -> Package | None:
    if not conforms(tree, _SCHEMA, MANIFEST, tree.at, problems):
        return None
    if fault := name_fault(tree["package"]):
        problems.error(tree.where("package"), f"bad package name: {fault}", "choose another")
    return Package(**{"command": tree["package"], **tree}, at=tree.at)

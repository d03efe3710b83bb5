import ast
import re
from pathlib import Path

import pytest
from tests.interface.surface import current, released

SOURCE = Path(__file__).parents[2] / "generator" / "clearspec"
MAY_IMPORT = {
    "runtime": set(),
    "spec": {"runtime", "spec"},
    "render": {"runtime", "spec", "render"},
    "review": {"runtime", "spec", "render", "review"},
}


def test_no_released_name_or_flag_is_gone():
    assert len(released()) > 1000
    assert sorted(released() - current()) == [], "keep it, as deprecated if need be"


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_run_one_way_and_only_the_loader_reads_yaml():
    for layer, allowed in MAY_IMPORT.items():
        for path in (SOURCE / layer).rglob("*.py"):
            names = [name.split(".") for name in imports_of(path)]
            assert {name[1] for name in names if name[0] == "clearspec"} <= allowed, path
            assert layer == "spec" or "yaml" not in {name[0] for name in names}, path


# Each folder may import from those on later lines, and from the loose modules beside them.
FOLDERS = {
    "runtime": ["cli", "sync mock risk", "client", "export", "auth", "wire", "model"],
    "spec": ["rulebook", "openapi", "source"],
}


def modules_imported_by(path):
    home = path.relative_to(SOURCE.parent).parts[:-1]
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.ImportFrom):
            start = home[: len(home) - node.level + 1] if node.level else ()
            module = [*start, *filter(None, (node.module or "").split("."))]
            yield from ([*module, alias.name] for alias in node.names)


@pytest.mark.parametrize("layer", FOLDERS)
def test_imports_run_down_the_folders(layer):
    rank = {name: n for n, line in enumerate(FOLDERS[layer]) for name in line.split()}
    assert len(list((SOURCE / layer).glob("[!_]*.py"))) <= 5
    wrong = []
    for path in (SOURCE / layer).glob("*/**/*.py"):
        own = path.relative_to(SOURCE / layer).parts[0]
        for module in modules_imported_by(path):
            other = module[2] if module[:2] == ["clearspec", layer] else own
            if other != own and rank.get(other, len(rank)) <= rank[own]:
                wrong.append(f"{path.relative_to(SOURCE)} imports {other}")
    assert wrong == []


def test_the_source_makes_no_posix_only_call():
    posix = r"import (fcntl|pwd|grp|resource|termios)|os\.(fork|getuid|geteuid|setsid|killpg)\b"
    posix += r"|SIG(ALRM|HUP|PIPE|KILL)|%-[dm]|\"/tmp|locale\."
    sources = {path: path.read_text(encoding="utf-8") for path in SOURCE.rglob("*.py")}
    assert [path for path, text in sources.items() if re.search(posix, text)] == []

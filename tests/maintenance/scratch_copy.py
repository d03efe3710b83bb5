"""A copy of the repository as it stands, in which make works with this environment's packages."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]


@dataclass
class Change:
    path: str
    added: int
    removed: int


class ScratchCopy:
    def __init__(self, root):
        self.root = root
        self._paths = sysconfig.get_paths(
            "venv", dict.fromkeys(("base", "platbase"), root / ".venv")
        )
        self.python = Path(self._paths["scripts"], Path(sys.executable).name)
        self._copy_files()
        self._borrow_packages()
        self.run("git", "init", "--quiet")
        self.generate()

    def run(self, *words, folder=None):
        # An outer make, pytest or git would pass on its flags and its folders.
        outer = ("MAKE", "MFLAGS", "PYTEST_", "PYTHONPATH", "GIT_", "VIRTUAL_ENV")
        environment = {k: v for k, v in os.environ.items() if not k.startswith(outer)}
        done = subprocess.run(
            words, cwd=folder or self.root, env=environment, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def generate(self):
        """What has changed in generated/ since the last time, by git's default diff."""
        self.run("make", "generate")
        before = self.run("git", "write-tree").strip()
        self.run("git", "add", "--all")
        options = ("--cached", "--numstat", "--no-renames", "--diff-algorithm=default", "--text")
        lines = self.run("git", "diff", *options, before, "--", "generated").splitlines()
        counts = (line.split("\t") for line in lines)
        return [Change(path, int(added), int(removed)) for added, removed, path in counts]

    def _copy_files(self):
        options = ("-z", "--cached", "--others", "--exclude-standard")
        self.root.mkdir()
        for name in self.run("git", "ls-files", *options, folder=ROOT).split("\0"):
            if (ROOT / name).is_file():
                (self.root / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, self.root / name)
        if (ROOT / ".clearspec-cache").is_dir():
            shutil.copytree(ROOT / ".clearspec-cache", self.root / ".clearspec-cache")

    def _borrow_packages(self):
        venv.create(self.root / ".venv", symlinks=os.name != "nt")
        # A folder named in a .pth file has its own ones ignored, and those lead to the original.
        folders = (
            self.root / "generator",
            self.root / "generated/python",
            sysconfig.get_path("purelib"),
        )
        Path(self._paths["purelib"], "scratch.pth").write_text("".join(f"{f}\n" for f in folders))
        ours, theirs = Path(sysconfig.get_path("scripts")), Path(self._paths["scripts"])
        for script in ours.iterdir():
            if script.is_file() and not (theirs / script.name).exists():
                with script.open("rb") as file:
                    is_script = file.read(2) == b"#!"
                copy = Path(shutil.copy(script, theirs))
                if is_script:
                    copy.write_bytes(copy.read_bytes().replace(bytes(ours), bytes(theirs)))
        # These tell make that there is nothing to install.
        for stamp in (".tools", ".client"):
            (self.root / ".venv" / stamp).touch()

"""Spec files out of a git revision, with the working tree left alone."""

import io
import os
import subprocess
from pathlib import Path, PurePosixPath

from clearspec.runtime.errors import ClearingError, UsageError
from clearspec.spec.package import MANIFEST
from clearspec.spec.project import SUFFIXES


def _git(*arguments: str, given: bytes = b"") -> bytes:
    try:
        done = subprocess.run(["git", *arguments], input=given, capture_output=True, check=False)
    except FileNotFoundError:
        raise ClearingError("git is not installed") from None
    if done.returncode:
        raise ClearingError(done.stderr.decode(errors="replace").strip())
    return done.stdout


def repository() -> Path:
    """The top folder of the checkout that holds the current one."""
    return Path(os.fsdecode(_git("rev-parse", "--show-toplevel").rstrip(b"\r\n"))).resolve()


class Revision:
    def __init__(self, name: str) -> None:
        """Raises UsageError unless git knows the name."""
        refusal = f"{name!r} is neither a file, a folder nor a git revision"
        # Git would read the first as an option, and an empty name as its index.
        if not name or name.startswith("-") or "\x00" in name:
            raise UsageError(refusal)
        try:
            self.top = repository()
            found = _git("rev-parse", "--verify", "--quiet", "--end-of-options", f"{name}^{{tree}}")
        except ClearingError as error:
            why = str(error) or "a shallow clone may have to fetch it first"
            raise UsageError(f"{refusal} ({why})") from None
        self._tree = found.decode().strip()
        if not self._tree.isalnum():  # Such as ^main, which is a range.
            raise UsageError(refusal)
        listing = _git("ls-tree", "-r", "-z", "--name-only", "--full-tree", self._tree)
        names = (os.fsdecode(entry) for entry in listing.split(b"\0") if entry)
        self._files = {PurePosixPath(name) for name in names if _is_plain(name)}

    def specs_under(self, path: PurePosixPath) -> list[PurePosixPath]:
        """The file itself, or the YAML and JSON files of a folder."""
        if path in self._files:
            return [path]
        inside = (file for file in self._files if file.is_relative_to(path))
        return sorted(file for file in inside if file.suffix.lower() in SUFFIXES)

    def export(self, path: PurePosixPath, roots: list[PurePosixPath], folder: Path) -> None:
        """Write what is under ``path``, and all that its ``$ref``s may lead to, into a folder."""
        own = path.parent if path in self._files else path
        homes = [home for home in (own, *own.parents) if home / MANIFEST in self._files]
        wanted = sorted({f for p in (path, own, *homes, *roots) for f in self.specs_under(p)})
        asked = b"".join(os.fsencode(f"{self._tree}:{file}\n") for file in wanted)
        replies = io.BytesIO(_git("cat-file", "--batch", "--follow-symlinks", given=asked))
        for file in wanted:
            header = replies.readline().split()
            data = replies.read(int(header[-1]) + 1)[:-1] if header[-1].isdigit() else b""
            # Anything else is a submodule, or a link that leaves the repository.
            if header[-2] == b"blob":
                (folder / file).parent.mkdir(parents=True, exist_ok=True)
                (folder / file).write_bytes(data)


def _is_plain(name: str) -> bool:
    """Whether a name stays within the folder that it is written to, on every system."""
    drive = os.name == "nt" and ":" in name
    steps = name.replace("\\", "/").split("/")
    return not drive and "\n" not in name and not {"", ".."} & set(steps)

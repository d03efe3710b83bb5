"""Rendered files onto the disk: all of them or none, and never over anyone else's."""

import contextlib
import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from clearspec.runtime.errors import ClearingError

LISTING = "FILES.txt"
"""What the generator wrote last time, and so the only files that it may replace or remove."""

_HEADING = "# The files that clearspec wrote here. It replaces and removes no others."


@dataclass(frozen=True)
class Changes:
    written: dict[str, bytes]
    removed: list[str]
    foreign: list[str]
    """Files in the way that the generator did not write."""

    def __bool__(self) -> bool:
        return bool(self.written or self.removed)


def plan_changes(out: Path, files: dict[str, str]) -> Changes:
    wanted = {name: files[name].encode() for name in sorted(files)}
    _check_names(wanted)
    wanted[LISTING] = "\n".join([_HEADING, *wanted, ""]).encode()
    owned = _owned(out)
    written = {name: data for name, data in wanted.items() if _read(out / name) != data}
    return Changes(
        written,
        removed=[name for name in sorted(owned - wanted.keys()) if (out / name).is_file()],
        foreign=[n for n in written if os.path.lexists(out / n) and n not in owned],
    )


def _check_names(files: dict[str, bytes]) -> None:
    folded: dict[str, str] = {}
    for name in files:
        if not _is_inside(name):
            raise ClearingError(f"the output {name!r} would leave the output folder")
        if folded.setdefault(name.casefold(), name) != name:
            raise ClearingError(f"{name} and {folded[name.casefold()]} are one file on Windows")


def _is_inside(name: str) -> bool:
    path = PurePosixPath(name)
    return not path.is_absolute() and ".." not in path.parts and not set(name) & set("\\:\x00")


def _read(path: Path) -> bytes | None:
    # Git on Windows may have changed the line ends, which is no reason to call a file stale.
    return path.read_bytes().replace(b"\r\n", b"\n") if path.is_file() else None


def _owned(out: Path) -> set[str]:
    heading, *names = (_read(out / LISTING) or b"").decode(errors="replace").split("\n")
    if heading != _HEADING:
        return set()
    inside = (name for name in names if name and _is_inside(name))
    root = out.resolve()
    return {LISTING, *(n for n in inside if (out / n).parent.resolve().is_relative_to(root))}


def apply_changes(out: Path, changes: Changes) -> None:
    """Write everything aside first, then swap it in, and swap back if that fails."""
    if changes.foreign:
        raise ClearingError(
            f"{out / changes.foreign[0]} is in the way and is not listed in {LISTING}; "
            "move it, or choose another --out. Nothing was written"
        )
    if not changes:
        return
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".staging-", dir=out) as folder:
        names = [*changes.removed, *changes.written]
        new = {name: Path(folder, f"{index}.new") for index, name in enumerate(names)}
        old = {name: path.with_suffix(".old") for name, path in new.items()}
        for name, data in changes.written.items():
            new[name].write_bytes(data)
        for name in (name for name in names if (out / name).is_file()):
            shutil.copy2(out / name, old[name])
        touched = []
        try:
            for name in names:
                touched.append(name)
                _put(new[name], out / name, out)
        except BaseException:
            for name in reversed(touched):
                with contextlib.suppress(OSError):
                    _put(old[name], out / name, out)
            raise


def _put(source: Path, target: Path, out: Path) -> None:
    """Make the target what the source is: that file, or nothing."""
    if source.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        os.replace(source, target)
        return
    target.unlink(missing_ok=True)
    # Python would go on importing a removed folder that still holds its bytecode.
    compiled = target.parent / "__pycache__"
    for path in compiled.glob(f"{target.stem}.*.pyc"):
        path.unlink()
    for folder in (compiled, *target.parents):
        if folder == out:
            break
        with contextlib.suppress(OSError):
            folder.rmdir()

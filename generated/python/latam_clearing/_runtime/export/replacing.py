"""A file that appears whole or not at all."""

import os
import secrets
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from ..errors import ExportWarning
from ..wire.records import warn


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A new file that takes the path's place when the block ends well, and else is removed."""
    partial = path.with_name(f".{path.name[:40]}.{secrets.token_hex(4)}.partial")
    try:
        with partial.open("xb") as file:
            with suppress(OSError):  # There is no older file, or the drive has no modes.
                _copy_access(path, partial)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, path)
    except BaseException:
        with suppress(OSError):
            partial.chmod(0o600)  # Windows does not remove a read-only file.
        partial.unlink(missing_ok=True)
        raise


def _copy_access(old: Path, new: Path) -> None:
    """Those who could read the old file can read the new one, and nobody else."""
    was = old.stat()
    mode = stat.S_IMODE(was.st_mode)
    # Windows gives every file the same group, so it never gets to chown.
    if new.stat().st_gid != was.st_gid:
        try:
            shutil.chown(new, group=was.st_gid)
        except OSError:
            mode = mode & ~stat.S_IRWXG | (mode & stat.S_IRWXO) << 3
            warn(f"{old} cannot keep its group, which this user is not in", ExportWarning)
    new.chmod(mode)

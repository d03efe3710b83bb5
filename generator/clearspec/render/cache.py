"""Results of slow rendering steps, kept between runs by what went into them."""

import contextlib
import hashlib
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path


@cache
def _renderer() -> bytes:
    """Changes with whatever turns the same input into another output."""
    digest = hashlib.sha256(version("datamodel-code-generator").encode())
    for path in sorted(Path(__file__).parent.rglob("*")):
        if path.suffix in (".py", ".j2", ".jinja2"):
            digest.update(path.read_bytes())
    return digest.digest()


class Cache:
    """Without a folder, every step is done anew."""

    def __init__(self, folder: Path | None = None) -> None:
        self._folder = folder
        self._used: set[str] = set()

    def get(self, source: bytes, make: Callable[[], str]) -> str:
        if self._folder is None:
            return make()
        path = self._folder / f"{hashlib.sha256(_renderer() + source).hexdigest()}.step"
        self._used.add(path.name)
        with contextlib.suppress(OSError):
            check, _, data = path.read_bytes().partition(b"\n")
            if check == _checksum(data):
                return data.decode()
        text = make()
        self._folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_checksum(text.encode()) + b"\n" + text.encode())
        return text

    def prune(self) -> None:
        """Forget what this run did not need."""
        for path in self._folder.glob("*.step") if self._folder else ():
            if path.name not in self._used:
                path.unlink(missing_ok=True)


def _checksum(data: bytes) -> bytes:
    return hashlib.sha256(data).hexdigest().encode()

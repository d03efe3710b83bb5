"""A ledger in a file, so that a user's processes log in once between them.

The file is an SQLite database for the sake of its lock, which works on every system and ends with
the process that holds it.
"""

import hashlib
import os
import random
import sqlite3
import sys
import tempfile
import threading
import time
from contextlib import closing
from pathlib import Path
from typing import TypeVar

import msgspec

from ..wire.flows import Flow, Sleep
from ..wire.records import warn
from .ledger import Keeper, Ledger, Work

T = TypeVar("T")

FOLDER_VARIABLE = "CLEARSPEC_TOKEN_DIR"
_REFUSALS_KEPT = 24 * 3600

# Closing a file ends the process's locks on it, so no thread may lock one that is being made.
_making = threading.Lock()


def token_folder() -> Path:
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return Path(chosen).expanduser()
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    cache = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(cache or Path.home() / usual, "clearspec", "tokens")


class FileKeeper(Keeper):
    """Where the file cannot be used, it warns and keeps the ledger for its own client."""

    def __init__(self, account: str, credentials: str, patience: float) -> None:
        """``account`` names the server and the user; ``patience`` is the seconds to wait for it."""
        super().__init__()
        self._name = f"{hashlib.sha256(account.encode()).hexdigest()[:32]}.sqlite"
        self._credentials = credentials
        self._patience = patience
        self._keys: dict[bytes, str] = {}
        self._usable = True

    def update(self, work: Work[T]) -> Flow[T]:
        if not self._usable:
            return (yield from work(self._ledger, self._key()))
        try:
            database = yield from self._lock(_private_file(token_folder() / self._name))
        except (OSError, RuntimeError, sqlite3.Error) as error:
            self._give_up(error)
            return (yield from self.update(work))
        with closing(database):
            try:
                return (yield from work(self._ledger, self._key()))
            finally:
                self._save(database)

    def _key(self) -> str:
        salt = self._ledger.salt
        if salt not in self._keys:
            # Slow and salted, so that whoever gets the file cannot cheaply try passwords on it.
            secret = self._credentials.encode()
            key = hashlib.scrypt(secret, salt=salt, n=2**15, r=8, p=1, maxmem=2**26, dklen=16)
            self._keys[salt] = key.hex()
        return self._keys[salt]

    def _lock(self, path: Path) -> Flow[sqlite3.Connection]:
        deadline = time.monotonic() + self._patience
        while True:
            database = sqlite3.connect(path, timeout=0, isolation_level=None)
            try:
                self._ledger = _load(database)
                return database
            except (sqlite3.DatabaseError, msgspec.DecodeError, TypeError) as error:
                database.close()
                # SQLite's operational errors are the machine's. The others mean a damaged file.
                if not isinstance(error, sqlite3.OperationalError):
                    os.truncate(path, 0)
                elif error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                    raise
            if time.monotonic() > deadline:
                raise TimeoutError(f"another process has held {path} for {self._patience:g} s")
            yield Sleep(random.uniform(0.02, 0.06))

    def _save(self, database: sqlite3.Connection) -> None:
        ledger, oldest = self._ledger, time.time() - _REFUSALS_KEPT
        ledger.tokens = {key: token for key, token in ledger.tokens.items() if token.fresh}
        ledger.refusals = {key: each for key, each in ledger.refusals.items() if each.at > oldest}
        try:
            database.execute("REPLACE INTO ledger VALUES (1, ?)", [msgspec.json.encode(ledger)])
            database.execute("COMMIT")
        except sqlite3.Error as error:
            self._give_up(error)

    def _give_up(self, error: Exception) -> None:
        self._usable = False
        advice = f"Set {FOLDER_VARIABLE} to a folder of your own"
        warn(f"the token is not shared between processes: {error}. {advice}", RuntimeWarning)


def _private_file(path: Path) -> Path:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with _making:
        if not os.path.lexists(path):
            path.touch(mode=0o600)
    # A new file shows who we are, on any system.
    with tempfile.TemporaryFile(dir=path.parent) as own:
        if path.is_symlink() or path.stat().st_uid != os.fstat(own.fileno()).st_uid:
            raise PermissionError(f"{path} is not a file of your own")
    path.chmod(0o600)
    if os.name == "posix" and path.stat().st_mode & 0o077:
        raise PermissionError(f"{path} cannot be closed to other users")
    return path


def _load(database: sqlite3.Connection) -> Ledger:
    database.execute("PRAGMA secure_delete = ON")
    database.execute("BEGIN EXCLUSIVE")
    database.execute("CREATE TABLE IF NOT EXISTS ledger (id INTEGER PRIMARY KEY, json BLOB)")
    row = database.execute("SELECT json FROM ledger").fetchone()
    return msgspec.json.decode(row[0], type=Ledger) if row else Ledger()

"""What a run needs of the place that it loads into."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from datetime import date
from typing import IO, Any

from ..errors import ClearingError, ExportError
from .ledger import DayRecord, StoredColumn, TableRecord
from .tables import Table


class Store(ABC):
    """One table in a destination. Each change is whole or absent, whenever the run is killed."""

    record: TableRecord
    days: dict[date, DayRecord]

    @abstractmethod
    def reshape(self, columns: list[StoredColumn]) -> None:
        """Give every day these columns, which begin with those that it has."""

    @abstractmethod
    def replace(self, record: DayRecord, batches: Iterable[Any]) -> None:
        """Put a day's rows in place of its earlier ones."""

    def finish(self) -> None:  # noqa: B027
        """After the last day."""


class Destination(ABC):
    """One API's part of a folder or a database."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._turn = threading.Lock()
        self._held = False

    @contextmanager
    def opened(self, on_waiting: Callable[[], None] | None = None) -> Iterator[None]:
        """With ``on_waiting``, for writing: that waits for any other run of the API to end."""
        with self.explaining(), self._opened(on_waiting):
            self._held = on_waiting is not None
            try:
                yield
            finally:
                with self._turn:  # After Ctrl-C, no thread may write once the lock is gone.
                    self._held = False

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Around each change. Threads take turns, which also bounds the memory."""
        with self._turn, self.explaining():
            if not self._held:
                raise ExportError("the run was stopped")
            yield

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except ClearingError:  # A time-out is an OSError too.
            raise
        except OSError as error:
            cause = error.strerror or str(error)
            if isinstance(error, PermissionError) and error.filename2:
                cause += "; is the day open in another program?"
            raise ExportError(f"cannot use {self.name}: {cause}") from None
        except UnicodeEncodeError:
            raise ExportError("a text is not valid Unicode") from None

    @abstractmethod
    def _opened(self, on_waiting: Callable[[], None] | None) -> AbstractContextManager[None]: ...

    @abstractmethod
    def store(self, table: Table) -> Store:
        """Only reads."""

    @abstractmethod
    def save(self, stores: Sequence[Any]) -> None:
        """Store the ``record`` of each of its own stores as it now is: all of them, or none."""

    @abstractmethod
    def scratch(self) -> IO[bytes]:
        """A file that the system removes, even after a kill."""

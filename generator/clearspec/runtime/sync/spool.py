"""A pull's rows, sorted into their days and kept on disk until the pull is known to be whole."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from typing import IO, Any

import pyarrow as pa  # type: ignore[import-untyped, unused-ignore]
import pyarrow.compute as pc  # type: ignore[import-untyped, unused-ignore]

from ..errors import IncompleteResultError
from .days import name_days
from .planning import Pull
from .report import Watcher

_EPOCH = date(1970, 1, 1).toordinal()


class DaySpool:
    """The sink of each selection's rows in turn."""

    def __init__(self, file: IO[bytes], pull: Pull, zone: str | None, watcher: Watcher) -> None:
        self._file, self._pull, self._zone, self._watcher = file, pull, zone, watcher
        self._schema: Any = None
        self._places: list[dict[date, list[tuple[int, int]]]] = []
        self._counts: list[Counter[date | None]] = []

    def next_selection(self) -> None:
        self._places.append(defaultdict(list))
        self._counts.append(Counter())

    def write(self, batch: Any) -> None:
        self._schema = batch.schema
        self._watcher.advance(rows=len(batch))
        for day, rows in self._by_day(batch):
            self._counts[-1][day] += len(rows)
            if day in self._pull.days:
                place = self._file.tell(), self._file.write(rows.serialize())
                self._places[-1][day].append(place)

    @property
    def has_rows(self) -> bool:
        return all(self._counts)

    def counts(self, day: date) -> list[int]:
        """The day's rows from each selection."""
        return [counts[day] for counts in self._counts]

    def batches(self, day: date) -> Iterator[Any]:
        for offset, size in (place for places in self._places for place in places[day]):
            self._file.seek(offset)
            yield pa.ipc.read_record_batch(pa.py_buffer(self._file.read(size)), self._schema)

    def strays(self) -> str | None:
        """Tells of the rows whose day was not asked for. Raises for any that have no day."""
        pull, counts = self._pull, sum(self._counts, Counter())
        if counts[None]:
            raise IncompleteResultError(f"{_rows_have(counts[None])} no {pull.source.day_column}")
        days = [day for day in counts if day and day not in pull.days]
        if pull.source.open_ended:  # Later days get their rows in their own turn.
            days = [day for day in days if day < pull.days[0]]
        if not days:
            return None
        rows = sum(counts[day] for day in days)
        return f"{_rows_have(rows)} the {pull.source.day_column} {name_days(days)[:100]}"

    def _by_day(self, batch: Any) -> Iterator[tuple[date | None, Any]]:
        source, days = self._pull.source, self._pull.days
        only = days[0] if len(days) == 1 and not source.open_ended else None
        if not source.day_column:
            yield only, batch
            return
        column = batch.column(source.day_column)
        if getattr(column.type, "tz", None):
            column = pc.local_timestamp(column.cast(pa.timestamp(column.type.unit, self._zone)))
        numbers = column.cast(pa.date32()).cast(pa.int32())
        found = pc.unique(numbers).to_pylist()
        for number in found:
            day = only if number is None else _day_of(number)
            if len(found) == 1:
                yield day, batch
            else:
                among = numbers.is_null() if number is None else pc.equal(numbers, number)
                yield day, batch.filter(among)


def _day_of(number: int) -> date:
    """A zone can move a placeholder such as 0001-01-01T00:00:00Z off the calendar."""
    return date.fromordinal(min(max(_EPOCH + number, 1), date.max.toordinal()))


def _rows_have(count: int) -> str:
    return "1 row has" if count == 1 else f"{count:,} rows have"

"""One table's pulls, carried out: each day is stored whole, or told of as failed."""

from collections import deque
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta

from ..client.base import SyncClient
from ..client.retrying import impatient
from ..errors import ClearingError, ConfigurationError, ExportError, IncompleteResultError
from ..export.arrow import NO_COLUMN
from ..export.flattening import Flattener
from ..export.paging_overlay import leaves_paging_open, looks_paged
from ..export.results import BatchExport
from ..text import counted, printable
from ..wire.flows import log
from ..wire.records import pick
from .closing import Closes, close_of
from .columns import evolve
from .days import name_days
from .destination import Destination, Store
from .job import Job
from .ledger import DayRecord, Part
from .planning import SETTLING_DAYS, Plan, Pull, has_ended
from .report import TableReport, Watcher
from .selections import Selection, name_selections
from .setbacks import Patience, is_too_much, may_be_one_day
from .spool import DaySpool
from .tables import Table


@dataclass
class Run:
    """What the tables of one run share."""

    job: Job
    client: SyncClient
    destination: Destination
    today: date
    watcher: Watcher
    closes: Closes
    patience: Patience = field(default_factory=Patience)


class TableLoader:
    def __init__(
        self, run: Run, table: Table, store: Store, plan: Plan, report: TableReport
    ) -> None:
        self.table = table
        self._run, self._job, self._store, self._report = run, run.job, store, report
        self._pulls = deque(plan.pulls)
        self._patience = Patience(run.patience)
        self._most_days: int | None = None
        self._told_once: set[str] = set()

    def load(self) -> None:
        if self._pulls:
            self._warn_of_paging()
        try:
            columns = Flattener(self._job.api, self.table.row).columns
            self._store.reshape(evolve(self._store.record.columns, columns, self._job.allow_retype))
            while self._pulls and not self._patience.reason_to_stop:
                self._attempt(self._next_pull())
            if self._pulls:
                self._fail_the_rest(str(self._patience.reason_to_stop))
            self._store.finish()
        except ExportError as error:
            self._fail_the_rest(str(error))

    def _warn_of_paging(self) -> None:
        api, asked = self._job.api, (self.table.report, self.table.past.operation)
        unsure = [operation for operation in asked if leaves_paging_open(api, operation)]
        note = "its rows come from one reply: the spec declares no paging"
        if any(looks_paged(api, operation) for operation in unsure):
            self._warn_of([], [f"{note}, though it looks paged; `export` shows what to add"])
        elif unsure and self.table.found_list:
            self._warn_of([], [note])

    def _next_pull(self) -> Pull:
        pull = self._pulls.popleft()
        if self._most_days and len(pull.days) > self._most_days:
            pull, rest = pull.cut(self._most_days)
            self._pulls.appendleft(rest)
        if not pull.source.first:  # The run may have passed midnight.
            return Pull(pull.source, [self._job.api.today()], pull.selections)
        return pull

    def _attempt(self, pull: Pull) -> None:
        try:
            self._load(pull)
        except ConfigurationError:
            raise
        except ClearingError as error:
            # Without the window, which is named anyway, like failures are told as one.
            cause = str(error).removesuffix(f" (days {pull.days[0]} to {pull.days[-1]})")
            if len(pull.days) == 1 or not may_be_one_day(error):
                self._patience.failed(error)
                return self._fail(pull.days, cause)
            half = (len(pull.days) + 1) // 2
            self._tell(pull.days, f"asking again in halves: {cause}")
            self._pulls.extendleft(reversed(pull.cut(half)))
            if is_too_much(error):
                self._most_days = half

    def _load(self, pull: Pull) -> None:
        run, last = self._run, pull.days[-1]
        close, yesterday = close_of(self._job.api, self.table.report), run.today - timedelta(1)
        closed = late = False
        if close and last >= run.today:
            closed = all(run.closes.has_closed(close, last, s) for s in pull.selections)
            if not closed:
                self._report.waiting.append(last)
                self._tell([last], f"not loaded, as {close.id} does not say yet that it is final")
                return run.watcher.advance(days=1)
        elif close and last == yesterday:  # A close can come after midnight.
            late = any(run.closes.runs_late(close, last, s) for s in pull.selections)
        with run.destination.explaining(), run.destination.scratch() as file:
            spool = DaySpool(file, pull, self._job.api.timezone, run.watcher)
            for selection in pull.selections:
                spool.next_selection()
                self._fetch(pull, selection, spool)
            self._patience.succeeded()
            self._check_days(pull, spool)
            for day in pull.days:
                ended = has_ended(self._job.api, day, run.today) and not (late and day == last)
                try:
                    self._put(pull, day, spool, is_over=closed or ended)
                except ExportError as error:
                    self._fail([day], str(error))

    def _fetch(self, pull: Pull, selection: Selection, spool: DaySpool) -> None:
        client, operation = self._run.client, pull.source.operation
        parameters = pull.source.parameters(pull.days, selection)
        export = BatchExport(self._job.api, self.table.row, spool)
        export.on_notes = lambda notes: self._warn_of(pull.days, notes)
        # A window that is too slow is better split than asked for again.
        before = impatient.set(len(pull.days) > 1)
        try:
            if operation.rows:
                client.rows(operation.id, parameters).pour(export)
                return
            reply, found = client.request(operation.id, parameters), self.table.found_list
        finally:
            impatient.reset(before)
        whole = pick(reply.value, operation.result or ".")
        export.add(found.rows(operation, reply) if found else [whole] * (whole is not None))
        export.finish()

    def _check_days(self, pull: Pull, spool: DaySpool) -> None:
        if strays := spool.strays():
            if not self._job.skip_other_days:
                raise IncompleteResultError(
                    f"{strays}, which was not asked for; --skip-other-days leaves them out"
                )
            self._tell(pull.days, f"{strays}, and are left out", warning=True)

    def _put(self, pull: Pull, day: date, spool: DaySpool, is_over: bool) -> None:
        api, today = self._job.api, self._run.today
        parts = list(map(Part, pull.selections, spool.counts(day)))
        rows = sum(part.rows for part in parts)
        moved_on = pull.source.open_ended and spool.has_rows  # They changed again on a later day.
        if day in self._store.days and not self._job.allow_empty and not moved_on:
            _check_not_emptied(self._store.days[day], parts)
        published = all(part.rows for part in parts)
        final = is_over and (published or (today - day).days > SETTLING_DAYS)
        now = datetime.now(UTC).replace(microsecond=0)
        record = DayRecord(day, rows, final, now, api.version, pull.source.operation.id, parts)
        with self._patience.storing():
            self._store.replace(record, spool.batches(day))
        self._report.days += 1
        self._report.rows += rows
        self._report.provisional += [day] * (not final and not self.table.is_snapshot)
        state = "final" if final else "snapshot" if self.table.is_snapshot else "not final"
        self._tell([day], f"{counted(rows, 'row')}, {state}")
        self._run.watcher.advance(days=1)

    def _fail_the_rest(self, error: str) -> None:
        self._fail([day for pull in self._pulls for day in pull.days], error)

    def _fail(self, days: list[date], error: str) -> None:
        self._report.fail(days, error)
        self._tell(days, f"failed: {error}", warning=True)
        self._run.watcher.advance(days=len(days))

    def _warn_of(self, days: list[date], notes: list[str]) -> None:
        for note in notes:
            if note not in self._told_once:
                self._tell(days, f"warning: {note}", warning=True)
            if note.startswith(NO_COLUMN):  # That is about the spec, and not about these days.
                self._told_once.add(note)

    def _tell(self, days: list[date], text: str, warning: bool = False) -> None:
        place = f"{self._job.api.name} {self.table.name} {name_days(days)}".strip()
        (log.warning if warning else log.info)("%s: %s", place, printable(text))


def _check_not_emptied(before: DayRecord, parts: list[Part]) -> None:
    empty = [part.arguments for part in parts if not part.rows]
    lost = [
        p for p in before.parts if p.rows and (p.arguments in empty or len(empty) == len(parts))
    ]
    if lost:
        which = f" for {name_selections([p.arguments for p in lost])}" * bool(lost[0].arguments)
        raise ExportError(
            f"the reply is empty{which}, so the stored rows are kept; --allow-empty replaces them"
        )

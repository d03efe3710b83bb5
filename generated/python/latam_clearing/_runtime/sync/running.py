"""A job from start to end: its tables, its destination, and the threads that load them."""

import os
import queue
import re
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ..catalog import extra
from ..client.base import SyncClient
from ..errors import UsageError
from ..wire.addresses import is_loopback
from ..wire.flows import log
from .closing import Closes
from .days import days_in, spans_of
from .destination import Destination, Store
from .job import Job
from .planning import Plan, last_day, plan_table
from .report import LeftOut, Request, SyncReport, SyncStatus, TableReport, TableStatus, Watcher
from .tables import Table, choose_tables

_SCHEME = re.compile(r"\s*([A-Za-z][A-Za-z0-9+.-]+):[/\\]")
_LIKE_AN_ADDRESS = re.compile(r"\b(password|dbname) *=|..://|:[^/\\]*@")


class Sync:
    """Making one checks the job, and touches neither a server nor the destination."""

    def __init__(self, job: Job) -> None:
        if job.parallel < 1:
            raise UsageError("parallel must be at least 1")
        self.job, self._today = job, job.api.today()
        self._until = last_day(job, self._today)
        self._tables, self._left_out = choose_tables(job)
        if self._until < self._today:
            self._leave_out_snapshots()
        if not self._tables:
            reasons = "".join(f"\n  {out.operation}: {out.reason}" for out in self._left_out)
            raise UsageError(f"{job.api.name} has nothing to load.{reasons}")
        self.destination = _destination_of(job)

    def _leave_out_snapshots(self) -> None:
        reason = "it has only a present state, and --until is before today"
        self._left_out += [LeftOut(t.report.id, reason) for t in self._tables if t.is_snapshot]
        self._tables = [table for table in self._tables if not table.is_snapshot]

    def check_requests(self, client: SyncClient) -> None:
        """So that a wrong argument is told once, and not as the failure of every day."""
        for table in self._tables:
            for source in (table.present, table.past):
                prepare = client.rows if source.operation.rows else client.prepare
                for selection in table.selections:
                    prepare(source.operation.id, source.parameters([self._today], selection))

    def plan(self) -> SyncReport:
        with self.destination.opened():
            return self._report([self._plan(t, self.destination.store(t)) for t in self._tables])

    def status(self) -> SyncStatus:
        with self.destination.opened():
            tables = [self._status(table, self.destination.store(table)) for table in self._tables]
        return SyncStatus(self.job.api.name, self.destination.name, tables, self._left_out)

    def run(self, client: SyncClient, watcher: Watcher | None = None) -> SyncReport:
        from .loading import Run, TableLoader  # Its extra is known to be there by now.

        destination, watcher = self.destination, watcher or Watcher()
        waiting = f"{self.job.api.name}: waiting for another run into {destination.name} to end"
        with destination.opened(lambda: log.warning("%s", waiting)):
            stores = [destination.store(table) for table in self._tables]
            plans = list(map(self._plan, self._tables, stores))
            self._note_intent(client, stores, plans)
            report = self._report(plans)
            watcher.begin(sum(len(pull.days) for plan in plans for pull in plan.pulls))
            run = Run(self.job, client, destination, self._today, watcher, Closes(client))
            parts = zip(self._tables, stores, plans, report.tables, strict=True)
            loaders = [TableLoader(run, *each) for each in parts]
            # Large tables take turns, to spare the memory and the house.
            lanes = [[loader.load for loader in loaders if loader.table.is_large]]
            lanes += [[loader.load] for loader in loaders if not loader.table.is_large]
            try:
                _in_parallel(lanes, self.job.parallel)
            finally:
                run.patience.stop("the run was stopped")
        return report

    def _plan(self, table: Table, store: Store) -> Plan:
        return plan_table(self.job, table, store.record, store.days, self._today)

    def _note_intent(self, client: SyncClient, stores: list[Store], plans: list[Plan]) -> None:
        """Before any day, so that the next run finishes a killed one without being told."""
        server = client.environment or ("loopback" if is_loopback(client.base_url) else None)
        for table, store in zip(self._tables, stores, strict=True):
            if server and store.days and store.record.server not in (None, server):
                raise UsageError(
                    f"{table.name} in {self.destination.name} has rows from "
                    f"{store.record.server}; load those of {server} somewhere else"
                )
        self._warn_of_new_tables(stores)
        for store, plan in zip(stores, plans, strict=True):
            store.record.server, store.record.wanted = server or store.record.server, plan.wanted
        self.destination.save(stores)

    def _warn_of_new_tables(self, stores: list[Store]) -> None:
        """They may mean a mistyped destination, or a first run that was killed as it started."""
        new = [
            table.name
            for table, store in zip(self._tables, stores, strict=True)
            if not (table.is_snapshot or store.days or store.record.wanted)
        ]
        if new and not self.job.start:
            which = ", ".join(new) if len(new) < 4 else f"{len(new)} tables"
            log.warning(
                "%s: warning: %s has no earlier run of %s, so the days start at %s; "
                "--from loads those before",
                *(self.job.api.name, self.destination.name, which, self._until),
            )

    def _report(self, plans: list[Plan]) -> SyncReport:
        report = SyncReport(self.job.api.name, self.destination.name, [], self._left_out)
        for table, plan in zip(self._tables, plans, strict=True):
            planned = [Request(p.source.operation.id, p.days[0], p.days[-1]) for p in plan.pulls]
            report.tables.append(
                TableReport(table.name, table.is_snapshot, planned, plan.up_to_date)
            )
            for day, reason in plan.refused.items():
                report.tables[-1].fail([day], reason)
        return report

    def _status(self, table: Table, store: Store) -> TableStatus:
        known = [*store.days, *(first for first, _ in store.record.wanted), self._until]
        days = days_in([(self.job.start or min(known), self._until)])
        stored = [store.days[day] for day in days if day in store.days]
        return TableStatus(
            table.name,
            days=len(stored),
            rows=sum(record.rows for record in stored),
            last_loaded_at=max((record.loaded_at for record in stored), default=None),
            missing=spans_of(day for day in days if day not in store.days),
            provisional=spans_of(r.day for r in stored if not r.final and not table.is_snapshot),
        )


def _destination_of(job: Job) -> Destination:
    address = os.fspath(job.to)
    scheme = _SCHEME.match(address)
    if scheme and scheme[1].lower() in ("postgresql", "postgres"):
        with extra("postgres"):
            from .postgres import Postgres

        return Postgres(address, job.api)
    # The address is not repeated: it may hold a password.
    if scheme or not address.strip() or _LIKE_AN_ADDRESS.search(address):
        raise UsageError("--to takes a folder or a postgresql:// address")
    with extra("export"):
        from .folder import Folder

    return Folder(Path(address).expanduser(), job.api)


def _in_parallel(lanes: list[list[Callable[[], None]]], count: int) -> None:
    """Raises the first error at once. An executor would make Ctrl-C wait for a stalled request."""
    waiting, ended = iter(lanes), queue.SimpleQueue[BaseException | None]()
    turn = threading.Lock()

    def work() -> None:
        try:
            while True:
                with turn:
                    lane = next(waiting, None)
                if lane is None:
                    return ended.put(None)
                for task in lane:
                    task()
        except BaseException as error:
            ended.put(error)

    running = min(count, len(lanes))
    for _ in range(running):
        threading.Thread(target=work, daemon=True).start()
    while running:
        with suppress(queue.Empty):  # On Windows, Ctrl-C does not end a wait that has no limit.
            if error := ended.get(timeout=0.5):
                raise error
            running -= 1

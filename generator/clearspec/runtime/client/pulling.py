"""A list operation's replies from first to last, each handed over once it is known to belong.

Written once for threads and for asyncio: ``pull`` yields steps, which ``rows.py`` carries out.
"""

from __future__ import annotations

import hashlib
import pickle
import tempfile
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

from ..errors import ClearingError, IncompleteResultError
from ..wire.exactjson import dumps
from ..wire.flows import Flow, Sleep, log
from ..wire.raw_reply import RawReply
from ..wire.replies import Reply
from ..wire.requests import Values, window_of
from .calls import Call
from .paging import make_plan
from .plans import CHECK_FIRST, ChangedError, Plan

T = TypeVar("T")

MOST_PULLS = 4
SPOOL_IN_MEMORY = 8 * 2**20


@dataclass(frozen=True)
class Run:
    """Answered with the flow's result, or with its error raised at the yield."""

    flow: Flow[Any]


@dataclass(frozen=True)
class Start:
    """Run a flow in the background. Answered with a handle for ``Finish``."""

    flow: Flow[Any]


@dataclass(frozen=True)
class Finish:
    handle: Any


@dataclass(frozen=True)
class Ready:
    """A reply whose rows are the caller's."""

    reply: Reply
    total: int | None


Step: TypeAlias = Run | Start | Finish | Ready
Steps: TypeAlias = Generator[Step, Any, T]
Progress: TypeAlias = Callable[[str, int, int | None], None]


def advance(steps: Steps[None], answer: Any) -> Step | None:
    """The next step, given what came of the one before. None at the end."""
    try:
        return steps.throw(answer) if isinstance(answer, Exception) else steps.send(answer)
    except StopIteration:
        return None


def pull(
    call: Call, on_progress: Progress | None = None, deadline: float | None = None
) -> Steps[None]:
    plans = call.plans()
    for plan in plans:
        try:
            yield from _Pull(call, on_progress, deadline, len(plans) == 1).run(plan)
        except ClearingError as error:
            if days := window_of(call.operation, plan.query.values):
                error.args = (f"{error} (days {days[0]} to {days[1]})",)
            raise


@dataclass
class _Pull:
    """Of one window."""

    call: Call
    on_progress: Progress | None
    deadline: float | None
    is_whole_result: bool
    has_handed_over = False

    def run(self, plan: Plan) -> Steps[None]:
        settings = plan.query.settings
        most = MOST_PULLS if settings.retries is None else min(MOST_PULLS, settings.retries + 1)
        for number in range(1, most + 1):
            try:
                with closing(_Spool()) as spool:
                    return (yield from self._attempt(plan, spool))
            except ChangedError as error:
                if plan.unproven:
                    error.args = (f"{error}. A page repeats the one before: {CHECK_FIRST}",)
                if self.has_handed_over:
                    raise
                if number == most:
                    raise _given_up(error, plan, most) from None
                log.info("pulling again: %s", error)
            yield Run(_pause(settings.backoff * 2**number))
            plan = make_plan(plan.query)

    def _attempt(self, plan: Plan, spool: _Spool) -> Steps[None]:
        digest = yield from self._read(plan, spool)
        if second := plan.second_reading():
            if digest != (yield from self._read(second, None)):
                text = "a second reading of its pages gave other rows"
                raise ChangedError(f"{self.call.operation.id}: {text}")
            second.check_against(plan)
        for raw in spool:
            yield self._ready(self.call.read(raw), plan)

    def _read(self, plan: Plan, spool: _Spool | None) -> Steps[bytes]:
        """Go through a plan, and give the digest of its rows. Without a spool, they are dropped."""
        call = self.call.skimming() if plan.paged else self.call
        ahead: deque[tuple[Values, Any]] = deque()
        digest, before, done = hashlib.sha256(), b"", 0
        while (values := ahead[0][0] if ahead else plan.next_request()) is not None:
            sent = (yield Finish(ahead.popleft()[1])) if ahead else None
            reply: Reply = yield Run(call.fetch(values, sent, self.deadline))
            # The rows' own bytes, in a form that does not show where a page ends.
            rows = dumps(reply.held or reply.rows) if plan.paged and reply.row_count else b""
            if rows:
                digest.update(memoryview(rows)[1:-1])
                digest.update(b",")
            plan.accept(reply, bool(rows) and rows == before)
            before, done = rows, done + reply.row_count
            while len(ahead) < plan.ahead and (values := plan.next_request()) is not None:
                ahead.append((values, (yield Start(call.send(values)))))
            if self.on_progress:
                self.on_progress("reading" if spool else "confirming", done, plan.total)
            if spool and plan.in_doubt:
                spool.add(reply.raw)
            elif spool:
                yield self._ready(self.call.read(reply.raw) if plan.paged else reply, plan)
            del reply, sent  # Two huge replies must not be in memory at once.
        return digest.digest()

    def _ready(self, reply: Reply, plan: Plan) -> Ready:
        self.has_handed_over = True
        return Ready(reply, plan.total if self.is_whole_result else None)


def _pause(seconds: float) -> Flow[None]:
    yield Sleep(seconds)


def _given_up(error: ChangedError, plan: Plan, pulls: int) -> IncompleteResultError:
    advice = "pull it when it is at rest"
    if getattr(plan.query.operation.paging, "switch", None):
        advice += ", or in one request with paged=False (--unpaged)"
    text = f"{error}. No consistent result in {pulls} pull{'s' * (pulls > 1)}; {advice}"
    return IncompleteResultError(text, error.raw)


class _Spool:
    """Replies that are held back, in a temporary file that only this process can open."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(SPOOL_IN_MEMORY)  # noqa: SIM115
        self._count = 0

    def add(self, raw: RawReply) -> None:
        with _spooling():
            pickle.dump(raw, self._file, pickle.HIGHEST_PROTOCOL)
            self._file.flush()
        self._count += 1

    def __iter__(self) -> Iterator[RawReply]:
        self._file.seek(0)
        for _ in range(self._count):
            with _spooling():
                raw = pickle.load(self._file)
            yield raw

    def close(self) -> None:
        with _spooling():
            self._file.close()


@contextmanager
def _spooling() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        text = f"cannot keep pages in the temporary folder: {error.strerror or error}"
        raise ClearingError(f"{text}; TMPDIR chooses another") from None

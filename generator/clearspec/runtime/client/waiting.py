"""Polling an operation until its rows say that something has happened."""

import time
from collections.abc import Sequence
from typing import Any

from .. import errors
from ..model import Wait
from ..text import printable
from ..wire.exactjson import as_text
from ..wire.flows import Flow, Sleep, log
from ..wire.records import pick
from .calls import Call
from .pulling import Ready, Run, Start, advance, pull
from .retrying import may_pass

Keys = str | Sequence[str] | None


def wait_for(call: Call, keys: Keys, time_limit: float, interval: float | None) -> Flow[list[Any]]:
    """Poll until the rows with these keys, or all rows, hold the spec's ``until`` values.

    An outage is waited through. Any other error ends the wait.
    """
    name, wait = call.operation.id, call.operation.wait
    if wait is None:
        raise errors.UsageError(f"{name} is not something to wait for")
    wanted = [keys] if isinstance(keys, str) else [as_text(key) for key in keys or ()]
    deadline = time.monotonic() + time_limit
    state, aside = "no answer", ""
    while True:
        outage = None
        try:
            rows = yield from _all_rows(call, deadline)
        except errors.ClearingError as error:
            if not (may_pass(error) or isinstance(error, errors.OutOfServiceError)):
                raise
            outage, aside = error, f"; the last poll failed: {str(error).removeprefix(f'{name}: ')}"
        else:
            rows, state, aside = judge(wait, rows, wanted)
            if not state:
                return rows
        left = deadline - time.monotonic()
        if left <= 0:
            text = f"{name}: {state} after {time_limit:g} s{aside}"
            raise errors.WaitTimedOutError(printable(text)) from outage
        log.info("%s", printable(f"{name}: {state}{aside}"))
        yield Sleep(min(interval or wait.interval, left))


def judge(wait: Wait, rows: list[Any], wanted: list[str]) -> tuple[list[Any], str, str]:
    """The rows that are waited for, what they still lack, and what the reply has instead."""
    keyed = [(as_text(pick(row, wait.key)), row) for row in rows]
    listed = list(dict.fromkeys(key for key, _ in keyed))
    keyed = [(k, row) for k, row in keyed if (k in wanted if wanted else k not in wait.ignore)]
    pending = {k for k, row in keyed if any(pick(row, p) != v for p, v in wait.until.items())}
    absent = [key for key in wanted if key not in listed]
    parts, aside = [], ""
    if pending or not keyed and not absent:
        parts.append(f"still waiting for {', '.join(sorted(pending)) or 'any row'}")
    if absent:
        parts.append(f"{', '.join(absent)} {'are' if absent[1:] else 'is'} not in the reply")
        aside = f"; it has {', '.join(listed[:20]) or 'no rows'}"
    return [row for _, row in keyed], ", and ".join(parts), aside


def _all_rows(call: Call, deadline: float) -> Flow[list[Any]]:
    """A pull with nothing in the background: what it starts is run when it is needed."""
    steps, rows = pull(call, deadline=deadline), []
    answer: Any = None
    while step := advance(steps, answer):
        if isinstance(step, Ready):
            rows += [row for page in call.pages(step.reply, None) for row in page]
        elif isinstance(step, Start):
            answer = step.flow
        else:
            answer = yield from (step.flow if isinstance(step, Run) else step.handle)
    return rows

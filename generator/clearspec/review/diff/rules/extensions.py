"""Extensions.

Rows, paging, history windows, waits, rate limits, availability, failures and codes.
"""

import re
from itertools import combinations

from clearspec.review.diff.changes import BREAKING, INFO, WARNING
from clearspec.review.diff.checks import (
    Checks,
    Said,
    SaidByKey,
    differing,
    listed,
    missing,
    shown,
    went,
    words_of,
)
from clearspec.runtime.model import (
    Availability,
    ErrorCode,
    Failure,
    Node,
    Operation,
    Paging,
    RateLimit,
    Wait,
    Window,
)

OPERATION_KEYS = Checks[Operation]()
PAGING = Checks[Paging]()
WINDOWS = Checks[Window]()
WAITS = Checks[Wait]()
AVAILABILITY = Checks[Availability]()
RATE_LIMITS = Checks[RateLimit]()
FAILURES = Checks[Failure]()
CODES = Checks[ErrorCode]()


@OPERATION_KEYS.on("changed", "rows-moved", BREAKING, keys="x-rows")
def rows_moved(old: Operation, new: Operation) -> Said:
    """Rows may come at a path where older clients do not look."""
    added = missing(new.rows, old.rows)
    return old.rows and added and f"rows may now be at {listed(added)}"


@OPERATION_KEYS.on("changed", "rows-path-removed", WARNING, keys="x-rows")
def rows_path_removed(old: Operation, new: Operation) -> Said:
    """Rows are no longer looked for at a path."""
    removed = missing(old.rows, new.rows)
    return removed and f"rows are no longer read from {listed(removed)}"


def _exclusions(operation: Operation) -> list[str]:
    pairs = (pair for group in operation.exclusive for pair in combinations(sorted(group), 2))
    return sorted({" and ".join(pair) for pair in pairs})


@OPERATION_KEYS.on("changed", "exclusion-added", BREAKING, keys="x-exclusive")
def exclusion_added(old: Operation, new: Operation) -> Said:
    """Two parameters may no longer be given together."""
    added = missing(_exclusions(new), _exclusions(old))
    return added and f"{listed(added)} now exclude each other"


@OPERATION_KEYS.on("changed", "exclusion-removed", INFO, keys="x-exclusive")
def exclusion_removed(old: Operation, new: Operation) -> Said:
    """Two parameters may now be given together."""
    removed = missing(_exclusions(old), _exclusions(new))
    return removed and f"{listed(removed)} no longer exclude each other"


@OPERATION_KEYS.on("changed", "operation-links-changed", INFO)
def links_changed(old: Operation, new: Operation) -> SaidByKey:
    """`x-feeds`, `x-effects` or `x-history` differs."""
    feeds = [{(f.field, f.operation, f.parameter) for f in o.feeds} for o in (old, new)]
    effects = [
        {(e.operation, *sorted((e.row | e.values).items())) for e in o.effects} for o in (old, new)
    ]
    if feeds[0] != feeds[1]:
        yield "x-feeds", "the operations that its rows feed changed"
    if effects[0] != effects[1]:
        yield "x-effects", "its effects in the mock changed"
    if message := went("its history form", old.history, new.history):
        yield "x-history", message


@OPERATION_KEYS.on("changed", "rows-declared", INFO, keys="x-rows")
def rows_declared(old: Operation, new: Operation) -> Said:
    """A reply is now read as a list of rows."""
    return not old.rows and new.rows and f"has rows at {listed(new.rows)}"


@OPERATION_KEYS.on("changed", "result-moved", WARNING, keys="x-result")
def result_moved(old: Operation, new: Operation) -> Said:
    """The method returns another part of the reply."""
    return old.result and new.result and went("its result", old.result, new.result)


@PAGING.on("added", "paging-added", BREAKING)
@WINDOWS.on("added", "window-added", BREAKING)
def limit_added(new: Node) -> Said:
    """A result now comes in parts, and older clients ask for it whole."""
    return "added"


@PAGING.on("removed", "paging-removed", BREAKING)
def paging_removed(old: Paging) -> Said:
    """The client stops after the first reply, and loses rows if the server still pages."""
    return "removed"


@PAGING.on("changed", "paging-changed", BREAKING)
def paging_changed(old: Paging, new: Paging) -> SaidByKey:
    """Pages are asked for, or their end is told, in another way."""
    if type(old) is not type(new):
        yield "style", went("style", *(paging.__struct_config__.tag for paging in (old, new)))
        return
    names = (name for name in old.__struct_fields__ if name not in ("at", "key_at", *_tuning(old)))
    yield from differing(old, new, *names)


def _tuning(old: Paging) -> list[str]:
    """What can differ with older clients still getting every row."""
    names = [
        "default_size",
        "mock",
        *(name for name in ("size", "stable") if not getattr(old, name, 1)),
    ]
    return [name for name in names if hasattr(old, name)]


@PAGING.on("changed", "paging-tuned", INFO)
def paging_tuned(old: Paging, new: Paging) -> SaidByKey:
    """The page size that is asked for or what the mock fills in differs, or pages become stable."""
    return differing(old, new, *_tuning(old) * (type(old) is type(new)))


def _is_shortened(old: Window, new: Window) -> bool:
    return new.max_days is not None and new.max_days < (old.max_days or old.days)


@WINDOWS.on("changed", "window-shortened", BREAKING, keys="max-days")
def window_shortened(old: Window, new: Window) -> Said:
    """The server takes fewer days at a time."""
    return _is_shortened(old, new) and went("max-days", old.max_days, new.max_days)


@WINDOWS.on("changed", "window-changed", BREAKING)
def window_changed(old: Window, new: Window) -> SaidByKey:
    """Other parameters hold the range."""
    return differing(old, new, "start", "end")


@WINDOWS.on("changed", "window-tuned", INFO)
def window_tuned(old: Window, new: Window) -> SaidByKey:
    """The server takes more days at a time, or the client asks for another number."""
    return differing(old, new, "days", *["max_days"] * (not _is_shortened(old, new)))


@WAITS.on("changed", "wait-changed", BREAKING)
def wait_changed(old: Wait, new: Wait) -> SaidByKey:
    """Other fields or values tell that the data is ready."""
    return differing(old, new, "until", "key")


@WAITS.on("changed", "wait-tuned", INFO)
def wait_tuned(old: Wait, new: Wait) -> SaidByKey:
    """The client polls at another interval, or waits for other rows by default."""
    return differing(old, new, "interval", "ignore")


def _pace(limit: RateLimit) -> str:
    return f"{limit.requests} in {limit.seconds} s"


@RATE_LIMITS.on("added", "rate-limit-added", WARNING)
def rate_limit_added(new: RateLimit) -> Said:
    """Requests are now limited, and older clients do not pace themselves."""
    return f"added: {_pace(new)}"


@RATE_LIMITS.on("changed", "rate-limit-tightened", WARNING)
def rate_limit_tightened(old: RateLimit, new: RateLimit) -> Said:
    """Requests must be further apart."""
    return new.spacing > old.spacing and went("", _pace(old), _pace(new))


@RATE_LIMITS.on("changed", "rate-limit-loosened", INFO)
def rate_limit_loosened(old: RateLimit, new: RateLimit) -> Said:
    """Requests may be as close together as before, or closer."""
    return new.spacing <= old.spacing and went("", _pace(old), _pace(new))


@AVAILABILITY.on("changed", "availability-changed", WARNING)
def availability_changed(old: Availability, new: Availability) -> SaidByKey:
    """The data is for other members or products, or is final at another time."""
    yield from differing(old, new, "after", "audience", "products", "private")
    # Other words for the same hours are prose.
    if re.findall("[0-9]+", old.text) != re.findall("[0-9]+", new.text):
        yield "text", went("", f'"{old.text}"', f'"{new.text}"')


def condition(failure: Failure) -> str:
    values = failure.when or failure.unless
    held = " and ".join(f"{path} is {shown(values[path])}" for path in sorted(values))
    return f"{'when' if failure.when else 'unless'} {held}"


@FAILURES.on("changed", "failure-changed", WARNING)
def failure_changed(old: Failure, new: Failure) -> SaidByKey:
    """A failure's code or message stands elsewhere, or it means something else."""
    return differing(old, new, "code", "message", "detail", "out_of_service")


@CODES.on("changed", "error-code-changed", WARNING)
def error_code_changed(old: ErrorCode, new: ErrorCode) -> SaidByKey:
    """An error code has another status or cause, or is retried where it was not, or the reverse."""
    return differing(old, new, "status", "when", "passing")


@CODES.on("changed", "error-code-meaning-changed", WARNING, keys="meaning")
def error_code_meaning_changed(old: ErrorCode, new: ErrorCode) -> Said:
    """An error code has another meaning."""
    differs = words_of(old.meaning) != words_of(new.meaning)
    return differs and went("its meaning", f'"{old.meaning}"', f'"{new.meaning}"')


@FAILURES.on("added", "failure-added", WARNING)
@CODES.on("added", "error-code-added", INFO)
@WAITS.on("added", "wait-added", INFO)
@AVAILABILITY.on("added", "availability-added", INFO)
def added(new: Node) -> Said:
    """It is new."""
    return "added"


@FAILURES.on("removed", "failure-removed", BREAKING)
def failure_removed(old: Failure) -> Said:
    """A reply that was an error is now read as data."""
    return "removed"


@CODES.on("removed", "error-code-removed", INFO)
@RATE_LIMITS.on("removed", "rate-limit-removed", INFO)
@WINDOWS.on("removed", "window-removed", WARNING)
@AVAILABILITY.on("removed", "availability-removed", INFO)
def removed(old: Node) -> Said:
    """It is gone."""
    return "removed"

"""Our ``x-`` keys: rows, paging, history windows, waits, availability, failures and codes."""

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
)
from clearspec.runtime.model import (
    Availability,
    CursorPaging,
    ErrorCode,
    Failure,
    Node,
    NumberedPaging,
    Operation,
    Wait,
    Window,
)

Paging = CursorPaging | NumberedPaging

OPERATION_KEYS = Checks[Operation]()
PAGING = Checks[Paging]()
WINDOWS = Checks[Window]()
WAITS = Checks[Wait]()
AVAILABILITY = Checks[Availability]()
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
    """`x-feeds` or `x-effects` differs."""
    feeds = [{(f.field, f.operation, f.parameter) for f in o.feeds} for o in (old, new)]
    effects = [{(e.operation, *sorted(e.row.items())) for e in o.effects} for o in (old, new)]
    if feeds[0] != feeds[1]:
        yield "x-feeds", "the operations that its rows feed changed"
    if effects[0] != effects[1]:
        yield "x-effects", "its effects in the mock changed"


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
    if isinstance(old, CursorPaging) != isinstance(new, CursorPaging):
        styles = ("cursor" if isinstance(p, CursorPaging) else "numbered" for p in (old, new))
        yield "style", went("style", *styles)
    elif isinstance(old, CursorPaging):
        yield from differing(old, new, "parameter", "next", "done", "count")
        yield from differing(old, new, "size") if old.size else ()
    else:
        yield from differing(old, new, "page", "size", "switch", "total", "last", "number")


@PAGING.on("changed", "paging-tuned", INFO)
def paging_tuned(old: Paging, new: Paging) -> SaidByKey:
    """The page size that is asked for, or what the mock fills in, differs."""
    if isinstance(old, NumberedPaging) and isinstance(new, NumberedPaging):
        yield from differing(old, new, "default_size", "mock")
    elif isinstance(new, CursorPaging) and not old.size:
        yield from differing(old, new, "size")


@WINDOWS.on("changed", "window-shortened", BREAKING, keys="max-days")
def window_shortened(old: Window, new: Window) -> Said:
    """The server takes fewer days at a time."""
    return new.max_days < old.max_days and went("max-days", old.max_days, new.max_days)


@WINDOWS.on("changed", "window-changed", BREAKING)
def window_changed(old: Window, new: Window) -> SaidByKey:
    """Other parameters hold the range."""
    return differing(old, new, "start", "end")


@WINDOWS.on("changed", "window-tuned", INFO)
def window_tuned(old: Window, new: Window) -> SaidByKey:
    """The server takes more days at a time, or the client asks for another number."""
    return differing(old, new, "days", *["max_days"] * (new.max_days > old.max_days))


@WAITS.on("changed", "wait-changed", BREAKING)
def wait_changed(old: Wait, new: Wait) -> SaidByKey:
    """Other fields or values tell that the data is ready."""
    return differing(old, new, "until", "key")


@WAITS.on("changed", "wait-tuned", INFO)
def wait_tuned(old: Wait, new: Wait) -> SaidByKey:
    """The client polls at another interval."""
    return differing(old, new, "interval")


@AVAILABILITY.on("changed", "availability-changed", WARNING)
def availability_changed(old: Availability, new: Availability) -> SaidByKey:
    """The data is for other members or products, or is final at another time."""
    return differing(old, new, "after", "audience", "products", "private")


def condition(failure: Failure) -> str:
    return " and ".join(f"{path} is {shown(failure.when[path])}" for path in sorted(failure.when))


@FAILURES.on("changed", "failure-changed", WARNING)
def failure_changed(old: Failure, new: Failure) -> SaidByKey:
    """A failure's code or message stands elsewhere, or it means something else."""
    return differing(old, new, "code", "message", "out_of_service")


@CODES.on("changed", "error-code-changed", WARNING)
def error_code_changed(old: ErrorCode, new: ErrorCode) -> SaidByKey:
    """An error code has another status or cause."""
    return differing(old, new, "status", "when")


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
@WINDOWS.on("removed", "window-removed", WARNING)
@AVAILABILITY.on("removed", "availability-removed", INFO)
def removed(old: Node) -> Said:
    """It is gone."""
    return "removed"

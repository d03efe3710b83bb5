"""Parts that are not compared."""

from clearspec.review.diff.changes import INFO
from clearspec.review.diff.checks import Checks, Said, listed
from clearspec.spec.openapi.unread import Unread

UNREAD = Checks[Unread]("unread")


@UNREAD.on("added", "unjudged-part-added", INFO)
def added(new: Unread) -> Said:
    """A link, a server variable, an XML hint, another tool's extension or the like is new."""
    return f"{new.key} is new"


@UNREAD.on("removed", "unjudged-part-removed", INFO)
def removed(old: Unread) -> Said:
    """Such a part is gone."""
    return f"{old.key} is gone"


@UNREAD.on("changed", "unjudged-part-changed", INFO)
def changed(old: Unread, new: Unread) -> Said:
    """Such a part differs, or a union goes between `oneOf` and `anyOf`."""
    if new.key == "union":
        return f"went from {listed(old.value)} to {listed(new.value)}"
    return f"{new.key} differs"

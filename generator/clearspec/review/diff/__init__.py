"""Two versions of the specs, compared by meaning. ``rules/`` judges; the rest pairs things up."""

from clearspec.review.diff.apis import compare_apis
from clearspec.review.diff.changes import Change
from clearspec.review.diff.findings import Findings, Place, Reach
from clearspec.review.diff.matching import pair_apis, pair_up
from clearspec.review.diff.rulebooks import compare_rulebooks
from clearspec.review.diff.rules import python
from clearspec.review.diff.unread import compare_unread
from clearspec.spec.project import Project

__all__ = ["compare"]


def compare(old: Project | None, new: Project | None) -> list[Change]:
    """Every change, the gravest first. None stands for no specs at all."""
    findings = Findings()
    for before, after in pair_apis(old.apis if old else [], new.apis if new else []):
        compare_apis(before, after, findings)
    books = (old.rulebooks if old else [], new.rulebooks if new else [])
    for was, now in pair_up(*books, lambda book: book.name, lambda _: "the one that is left"):
        compare_rulebooks(was, now, findings)
        if was and now:
            names = [python.Name(at=book.at, name=book.python_name) for book in (was, now)]
            findings.check(python.PACKAGES, names[0], names[1], Place("module", Reach()))
    if old and new and old.package.at and new.package.at:
        for key in ("package", "command"):
            names = [python.Name(at=p.package.at, name=getattr(p.package, key)) for p in (old, new)]
            findings.check(python.PACKAGES, names[0], names[1], Place(key, Reach()))
    if old and new:
        compare_unread(old, new, findings)
    return findings.changes()

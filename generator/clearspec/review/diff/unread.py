"""Pairs up the parts that no rule judges, so that a change in them is at least named."""

import json
from collections import Counter

from clearspec.review.diff.findings import Findings, Place, Reach
from clearspec.review.diff.matching import either, pair_up
from clearspec.review.diff.rules.unread import UNREAD
from clearspec.spec.openapi.unread import Unread, unread_parts
from clearspec.spec.project import Project


def compare_unread(old: Project, new: Project, findings: Findings) -> None:
    olds, news = list(unread_parts(old.trees)), list(unread_parts(new.trees))
    for with_holder in (True, False):  # What only moved has not changed.
        olds, news = _beyond(olds, news, with_holder), _beyond(news, olds, with_holder)
    for before, after in pair_up(olds, news, lambda part: (part.holder, part.key)):
        part = either(before, after)
        if part.key != "union" or before and after:
            findings.check(UNREAD, before, after, Place(part.holder or "the document", Reach()))


def _beyond(parts: list[Unread], others: list[Unread], with_holder: bool) -> list[Unread]:
    def identity(part: Unread) -> str:
        holder = part.holder if with_holder or part.key == "union" else ""
        return json.dumps([holder, part.key, part.value], sort_keys=True, default=str)

    left, found = Counter(map(identity, others)), []
    for part in parts:
        left[key := identity(part)] -= 1
        if left[key] < 0:
            found.append(part)
    return found

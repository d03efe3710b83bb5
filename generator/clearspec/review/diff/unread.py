"""Pairs up the parts that no rule judges, so that a change in them is at least named."""

import json
from collections import Counter
from typing import Any

from clearspec.review.diff.changes import Change
from clearspec.review.diff.findings import Findings, Place, Reach
from clearspec.review.diff.matching import either, pair_up
from clearspec.review.diff.rules.unread import UNREAD
from clearspec.spec.openapi.unread import Unread, unread_parts
from clearspec.spec.project import Project

_PROSE = (
    *("title", "version", "summary", "description", "text", "meaning", "example", "examples"),
    *("tags", "manual", "sources", "errata", "assumptions", "x-manual", "x-errata", "x-since"),
    *("x-unconfirmed", "x-parameter-examples"),
)


def compare_unread(old: Project, new: Project, findings: Findings) -> None:
    olds, news = list(unread_parts(old.trees)), list(unread_parts(new.trees))
    for with_holder in (True, False):  # What only moved has not changed.
        olds, news = _beyond(olds, news, with_holder), _beyond(news, olds, with_holder)
    for before, after in pair_up(olds, news, lambda part: (part.holder, part.key)):
        part = either(before, after)
        if part.key != "union" or before and after:
            findings.check(UNREAD, before, after, Place(part.holder or "the document", Reach()))


def differ_otherwise(old: Project | None, new: Project | None, changes: list[Change]) -> bool:
    """Whether the files say something else that no change accounts for.

    A new edition always has a new version, so changed prose must not be taken for the whole of it.
    Comments, quoting and the order of keys and of files do not count.
    """
    if any(change.scope != "prose" for change in changes):
        return False
    trees = (project.trees if project else [] for project in (old, new))
    olds, news = (_without_prose(each) if changes else each for each in trees)
    return any(tree not in news for tree in olds) or any(tree not in olds for tree in news)


def _without_prose(node: Any, holder: str = "") -> Any:
    if isinstance(node, list):
        return [_without_prose(item) for item in node]
    if not isinstance(node, dict):
        return node
    prose = () if holder == "properties" else _PROSE
    return {key: _without_prose(item, key) for key, item in node.items() if key not in prose}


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

"""A new section's endpoints, each with the operation of the specs that is most like it."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.checks.endpoints import placeholder
from clearspec.review.audit.checks.members import Members
from clearspec.review.audit.editions.chapters import Chapter
from clearspec.review.audit.mending.exchanges import Query
from clearspec.review.audit.reading.mentions import Address
from clearspec.review.audit.wording import STANDARD_HEADERS
from clearspec.runtime.model import SAFE_METHODS, Operation, split_path
from clearspec.spec.names import snake

_VERBS = {"POST": "create_", "PUT": "update_", "PATCH": "update_", "DELETE": "delete_"}


@dataclass
class Endpoint:
    method: str
    path: str
    fixed: Query
    queries: list[Query]
    """Those of its printed addresses, the shortest first."""
    names: list[str]
    """What it takes."""
    suffix: str = ""
    """As in its sibling's id, where a section has several endpoints."""

    @property
    def stem(self) -> str:
        parts = next(iter(self.fixed.values()), self.path).split("/")
        return snake([part for part in parts if part and not placeholder(part)][-1].split(".")[0])

    @property
    def id(self) -> str:
        return _VERBS.get(self.method, "") + self.stem + self.suffix


def with_siblings(
    auditor: Auditor, chapter: Chapter, groups: list[list[Address]]
) -> list[tuple[Endpoint, Operation]]:
    """``groups`` has the printings of each address. The siblings are all of one file."""
    endpoints = [_endpoint(auditor, chapter, group, groups) for group in groups]
    printed = {auditor.spelt(mention.name) for mention in chapter.section.mentions}
    files: dict[str, list[Members]] = {}
    for operation in (each for each in auditor.api.operations.values() if each.at):
        files.setdefault(str(operation.at and operation.at.file), []).append(
            auditor.members[operation.id]
        )
    if not files:
        raise LookupError("the API has no operation to take the style from")
    choices = (
        [max((_likeness(e, each, printed), each.operation.id) for each in own) for e in endpoints]
        for own in files.values()
    )
    names = [name for _, name in max(choices, key=lambda choice: sum(n for n, _ in choice))]
    for endpoint, name in zip(endpoints, names, strict=True):
        endpoint.suffix = name.removeprefix(names[0]) if name.startswith(names[0]) else ""
    return [(e, auditor.api.operations[name]) for e, name in zip(endpoints, names, strict=True)]


def has_rows_like(sibling: Operation, printed: set[str]) -> bool:
    """Whether a section with these names shows rows where the sibling has them."""
    return any(name in printed for path in sibling.rows for name in split_path(path)[:1])


def _endpoint(
    auditor: Auditor, chapter: Chapter, group: list[Address], groups: list[list[Address]]
) -> Endpoint:
    fullest = min(group, key=lambda a: (-len(a.segments), -sum("{" in s for s in a.segments)))
    path = "/" + urlsplit(fullest.text).path.lstrip("/")
    for server in auditor.api.servers:
        path = path.removeprefix(urlsplit(server.url).path.rstrip("/"))
    queries = [{auditor.spelt(name): v for name, v in a.query.items()} for a in group if a.query]
    anywhere = {auditor.spelt(name) for each in groups for a in each for name in a.query}
    own = [*filter(None, map(placeholder, fullest.segments)), *(n for q in queries for n in q)]
    rows = (m for m in chapter.section.mentions if m.side == "request" and m.span and not m.within)
    names = [n for m in rows if (n := auditor.spelt(m.name)) in own or n not in anywhere] + own
    names = [name for name in dict.fromkeys(names) if name.lower() not in STANDARD_HEADERS]
    methods = (a.method for each in [group, *groups] for a in each if a.method)
    fixed = auditor.endpoints.selection(max(group, key=lambda a: len(a.query)))
    return Endpoint(next(methods, "GET"), path, fixed, sorted(queries, key=len), names)


def _likeness(endpoint: Endpoint, members: Members, printed: set[str]) -> float:
    operation, slots = members.operation, [slot for slot in members.slots if slot.expected]
    asked = {slot.name for slot in slots if slot.side == "request"}
    return (
        8 * (operation.writes == (endpoint.method not in SAFE_METHODS))
        + 4 * (operation.path == endpoint.path)
        + 2 * has_rows_like(operation, printed)
        + 2 * _overlap(asked, set(endpoint.names))
        + _overlap({slot.name for slot in slots}, printed)
    )


def _overlap(one: set[str], other: set[str]) -> float:
    return len(one & other) / max(1, len(one | other))

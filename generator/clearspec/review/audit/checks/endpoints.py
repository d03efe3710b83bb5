"""Which operation an address belongs to: by its path and its fixed query parameters."""

import re
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from clearspec.review.audit.checks.members import fixed_query, operations_of
from clearspec.review.audit.checks.waivers import Waivers
from clearspec.review.audit.reading.addresses import parse_address, path_segments
from clearspec.review.audit.reading.mentions import Address
from clearspec.review.audit.spelling import Names, reads_as
from clearspec.runtime.model import Api, Operation

_PLACEHOLDER = re.compile(r"\{+([^{}]*)\}+$|<([^<>]*)>?$|:(\w+)$")
_ID = re.compile(r"[A-Z]*\d+")
_VERSION = re.compile(r"v\d[\d.]*$|api$|rest$")


@dataclass
class _Route:
    operation: Operation
    segments: list[str]
    fixed: dict[str, str]


def placeholder(segment: str) -> str | None:
    match = _PLACEHOLDER.match(segment)
    return next((name for name in match.groups() if name), "") if match else None


def _is_value(segment: str) -> bool:
    return not _VERSION.match(segment) and (bool(re.search(r"\d", segment)) or segment.isupper())


def _is_example(address: Address) -> bool:
    """A whole URL can have any word where the path has a parameter."""
    return address.in_command or "://" in address.text


class Endpoints:
    def __init__(self, api: Api, waivers: Waivers) -> None:
        self._waivers = [waiver for waiver in waivers.all if waiver.covers("address")]
        bases = {tuple(path_segments(urlsplit(server.url).path)) for server in api.servers}
        self._routes = [
            _Route(operation, [*base, *path_segments(operation.path)], fixed_query(operation))
            for operation in operations_of(api)
            for base in sorted(bases) or [()]
        ]
        self._selectors = Names(name for route in self._routes for name in route.fixed)
        self._roots = Names(route.segments[0] for route in self._routes if route.segments)
        self._by_path: dict[tuple[object, ...], list[_Route]] = {}
        self._paths = {"/".join(route.segments) for route in self._routes}
        urls = [server.token_url for server in api.servers]
        urls += [scheme.token_url for scheme in api.security.values()]
        self._token_paths = [parse_address(url).segments for url in urls if url]

    def is_known(self, address: Address) -> bool:
        return bool(self.match(address))

    def is_start(self, address: Address) -> bool:
        """Whether it is the first letters of a known path."""
        path = "/".join(address.segments)
        return not address.query and any(whole.startswith(path) for whole in self._paths)

    def match(self, address: Address) -> list[Operation]:
        """More than one only where the address does not tell them apart."""
        routes = self._at_path(address)
        selected = self.selection(address)
        if selected and any(route.fixed for route in routes):
            routes = [r for r in routes if r.fixed or r.operation.method == address.method]
        if selected or len({tuple(route.fixed.items()) for route in routes}) > 1:
            routes = [route for route in routes if _selects(selected, route.fixed)]
        if selected and not routes:
            routes = [r for r in self._routes if r.fixed and self._is_clipped(address, r, selected)]
        found = {r.operation.id: r.operation for r in routes}.values()
        operations = [each for each in found if address.method in (None, each.method)]
        given = Names(address.query)
        lacking = {each.id: _lacking(each, address) if given else 0 for each in operations}
        return [each for each in operations if lacking[each.id] == min(lacking.values())]

    def selection(self, address: Address) -> dict[str, str]:
        found = ((self._selectors.find(name), value) for name, value in address.query.items())
        return {name: value for name, value in found if name}

    def _at_path(self, address: Address) -> list[_Route]:
        key = (_is_example(address), *address.segments)
        if key not in self._by_path:
            scored = [(_agreement(address, route.segments), route) for route in self._routes]
            best = max((score for score, _ in scored), default=0)
            self._by_path[key] = [route for score, route in scored if score == best > 0]
        return self._by_path[key]

    def _is_clipped(self, address: Address, route: _Route, selected: dict[str, str]) -> bool:
        """A table's edge has cut the path short, and the query still says which report it is."""
        path, whole = "/".join(address.segments), "/".join(route.segments)
        same_depth = len(address.segments) == len(route.segments)
        return same_depth and whole.startswith(path) and _selects(selected, route.fixed)

    def is_base(self, address: Address) -> bool:
        """The part that many endpoints share, printed without what picks one."""
        if self.selection(address):
            return False
        if any(route.fixed for route in self._at_path(address)):
            return True
        count = len(address.segments)
        starts = (route.segments[:count] for route in self._routes if len(route.segments) > count)
        return not address.method and any(_agreement(address, start) for start in starts)

    def is_token_url(self, address: Address) -> bool:
        return any(_agreement(address, path) for path in self._token_paths)

    def is_endpoint(self, address: Address) -> bool:
        """As opposed to a link to a web page, or words between slashes."""
        if address.declared or self.selection(address):
            return True
        if len(address.segments) > 1 and address.segments[0] in self._roots:
            return True
        versioned = any(map(_VERSION.match, address.segments[:-1]))
        return not address.in_prose and (bool(address.method) or versioned)

    def by_errata(self, address: Address) -> list[Operation] | None:
        """What a misprinted address stands for; nothing for a stray link; None if not recorded."""
        for waiver in self._waivers:
            own = [route for route in self._routes if route.operation.id in waiver.operations]
            for name, value in address.query.items():
                for route in own if reads_as(value, waiver.name) else ():
                    right = route.fixed.get(self._selectors.find(name) or "", value)
                    if found := self.match(replace(address, query=address.query | {name: right})):
                        waiver.used = True
                        return found
            named = path_segments(waiver.name)
            if waiver.name.startswith("/") and _same_path(address.segments, named):
                waiver.used = True
                return list({route.operation.id: route.operation for route in own}.values())
            if waiver.name in address.segments:
                mended = ["*" if part == waiver.name else part for part in address.segments]
                if found := self.match(replace(address, segments=mended)):
                    waiver.used = True
                    return found
        return None

    def identity(self, address: Address) -> tuple[tuple[str, ...], tuple[tuple[str, str], ...]]:
        """The same for every printing of one endpoint, but for how much of its path is given."""
        parts = ("{}" if placeholder(s) or _ID.fullmatch(s) else s for s in address.segments)
        return tuple(parts), tuple(sorted(self.selection(address).items()))


def _same_path(printed: list[str], path: list[str]) -> bool:
    return len(printed) == len(path) and all(map(reads_as, printed, path))


def _selects(selected: dict[str, str], fixed: dict[str, str]) -> bool:
    return all(reads_as(selected.get(name, ""), value) for name, value in fixed.items())


def _lacking(operation: Operation, address: Address) -> int:
    needed = (p.name for p in operation.parameters if p.required and p.place == "query")
    return sum(not any(reads_as(given, name) for given in address.query) for name in needed)


def _agreement(address: Address, path: list[str]) -> int:
    """How well an address fits a path, or 0. Manuals often print only the end of a path."""
    printed = address.segments
    extra = len(printed) - len(path)
    if extra > 0:
        # The spec may leave a leading /api/v1 to its base URL.
        if not all(map(_VERSION.match, printed[:extra])) or any(map(_VERSION.match, path[:1])):
            return 0
        printed = printed[extra:]
    score = 0
    for shown, segment in zip(reversed(printed), reversed(path), strict=False):
        if "{" in segment:
            if not ("{" in shown or placeholder(shown) or _is_value(shown) or _is_example(address)):
                return 0
        elif shown == "*" or reads_as(shown, segment):
            score += 2
        else:
            return 0
    return score and score + (extra >= 0)

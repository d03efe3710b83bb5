"""Which operation a request is for."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import methodcaller
from urllib.parse import unquote, urlsplit

from ..model import Api, Operation
from ..text import did_you_mean
from ..wire.exactjson import as_text
from ..wire.records import WHOLE_NUMBER
from .messages import Fields, Received, RefusalError, first_field, split_fields

_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
# Clients differ in what they escape. Only these escapes mean something: / , ; = and % itself.
_IDLE_ESCAPES = re.compile(r"(?:%(?!2[FC5]|3[BD])[0-9A-F]{2})+", re.IGNORECASE)
_SHAPES = {"uuid": re.compile(r"[0-9A-Fa-f]{8}(-?[0-9A-Fa-f]{4}){6}"), "integer": WHOLE_NUMBER}


@dataclass
class Route:
    api: Api
    operation: Operation
    names: list[str]
    """The placeholders of its path, in order."""
    fixed: dict[str, str]
    """The query that selects it among the operations at its path."""

    def is_selected(self, given: dict[str, str]) -> bool:
        return self.fixed.items() <= given.items()

    def fit(self, request: Received, query: Fields, texts: tuple[str, ...]) -> tuple[int, ...]:
        """The best has the most fixed values, then lacks the fewest required ones."""
        given = [
            p.name in query if p.place == "query" else p.name.lower() in request.headers
            for p in self.operation.parameters
            if p.required and p.place in ("query", "header")
        ]
        # Some documents have both /files/{id} and /files/{name}, which differ in type alone.
        typed = [
            bool(shape.fullmatch(text))
            for name, text in zip(self.names, texts, strict=True)
            if (p := self.operation.parameter(f"path:{name}"))
            and (shape := _SHAPES.get(p.schema.format or "") or _SHAPES.get(p.schema.kind))
        ]
        counts = -given.count(False), -typed.count(False), given.count(True), typed.count(True)
        return len(self.fixed), *counts


Match = tuple[Route, tuple[str, ...]]


class Router:
    def __init__(self, apis: Iterable[Api]) -> None:
        shapes: dict[str, list[Route]] = {}
        self._by_first_segment: dict[str, Api] = {}
        for api in apis:
            for operation in filter(None, [*api.operations.values(), api.token_call]):
                self._by_first_segment.setdefault(_first_segment(operation.path), api)
            # A base URL may or may not end in the path that the spec's servers have.
            prefixes = ["", *(urlsplit(server.url).path.rstrip("/") for server in api.servers)]
            for prefix in dict.fromkeys(prefixes):
                for operation in api.operations.values():
                    path, route = _route(api, operation)
                    shapes.setdefault(_plain(prefix + path), []).append(route)
        self._literal = {shape: routes for shape, routes in shapes.items() if "{}" not in shape}
        self._templated = [
            (re.compile("([^/]+)".join(map(re.escape, shape.split("{}")))), shapes[shape])
            for shape in sorted(shapes.keys() - self._literal.keys(), key=_vagueness)
        ]

    def api_at(self, request: Received) -> Api | None:
        """Whose envelope a refusal takes when no operation is found."""
        nearest = self._by_first_segment.get(_first_segment(request.path))
        return next((routes[0].api for routes, _ in self._at(request.path)), nearest)

    def find(self, request: Received, query: Fields) -> tuple[Route, dict[str, str]]:
        """The route, and its path parameters still escaped."""
        near: list[Match] = []
        given = _first_fields(query)
        for routes, texts in self._at(request.path):
            found = [
                route
                for route in routes
                if route.operation.method == request.method and route.is_selected(given)
            ]
            if found:
                if len(found) > 1:
                    found.sort(key=methodcaller("fit", request, query, texts), reverse=True)
                return found[0], dict(zip(found[0].names, texts, strict=True))
            near += [(route, texts) for route in routes]
        if len(near) == 1 and near[0][0].operation.method == request.method:
            # With no other operation to mean, a wrong fixed value is one more bad parameter.
            return near[0][0], dict(zip(near[0][0].names, near[0][1], strict=True))
        raise self._refusal(request, query, [route for route, _ in near])

    def _at(self, path: str) -> Iterator[tuple[list[Route], tuple[str, ...]]]:
        path = _plain(path)
        if path in self._literal:
            yield self._literal[path], ()
        for pattern, routes in self._templated:
            if match := pattern.fullmatch(path):
                yield routes, match.groups()

    def _refusal(self, request: Received, query: Fields, near: list[Route]) -> RefusalError:
        if not near:
            hint = did_you_mean(request.path, self._literal)
            return RefusalError(404, f"No operation is at {request.path[:200]}. {hint}".strip())
        same = [route for route in near if route.operation.method == request.method]
        selected = [route for route in near if route.is_selected(_first_fields(query))]
        if selected or not same:
            allowed = ", ".join(sorted({route.operation.method for route in selected or near}))
            return RefusalError(405, f"This address takes {allowed}.", headers={"Allow": allowed})
        name = next(iter(same[0].fixed))
        given = first_field(query, name)
        hint = did_you_mean(given, (route.fixed.get(name, "") for route in same))
        return RefusalError(404, f"No operation here has {name}={given[:200]}. {hint}".strip())


def _route(api: Api, operation: Operation) -> tuple[str, Route]:
    path, _, query = operation.path.partition("#")[0].partition("?")
    fixed = _first_fields(split_fields(query)) | {
        p.name: as_text(p.fixed)
        for p in operation.parameters
        if p.place == "query" and p.fixed is not None
    }
    return _PLACEHOLDER.sub("{}", path), Route(api, operation, _PLACEHOLDER.findall(path), fixed)


def _first_fields(query: Fields) -> dict[str, str]:
    return {name: first_field(query, name) for name in query}


def _first_segment(path: str) -> str:
    return path.lstrip("/").partition("/")[0]


def _plain(path: str) -> str:
    return _IDLE_ESCAPES.sub(lambda match: unquote(match[0]), path) if "%" in path else path


def _vagueness(shape: str) -> tuple[list[int], str]:
    """From the left, a literal segment comes before a partly and then a wholly templated one."""
    return [("{}" in segment) + (segment == "{}") for segment in shape.split("/")], shape

"""Which operation a request is for."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from urllib.parse import unquote, urlsplit

from ..model import Api, Operation, Schema
from ..text import did_you_mean
from ..wire.exactjson import as_text
from ..wire.media import offered
from .media_types import content_sent, content_wanted
from .messages import Fields, Received, RefusalError, first_field, split_fields
from .parameters import path_fits

_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
# Clients differ in what they escape. Only these escapes mean something: / , ; = and % itself.
_IDLE_ESCAPES = re.compile(r"(?:%(?!2[FC5]|3[BD])[0-9A-F]{2})+", re.IGNORECASE)
_UUID = re.compile(r"[0-9A-Fa-f]{8}(-?[0-9A-Fa-f]{4}){6}")


@dataclass
class Route:
    api: Api
    operation: Operation
    names: list[str]
    """The placeholders of its path, in order."""
    fixed: dict[str, str]

    def is_selected(self, given: dict[str, str]) -> bool:
        return self.fixed.items() <= given.items()

    def fit(self, request: Received, query: Fields, texts: tuple[str, ...]) -> tuple[int, ...]:
        """The best has the most fixed values, then the fewest faults, then the most good signs."""
        operation, headers = self.operation, request.headers
        signs = [
            p.name in query if p.place == "query" else p.name.lower() in headers
            for p in operation.parameters
            if p.required and p.place in ("query", "header")
        ]
        # Some documents have both /files/{id} and /files/{name}, which differ in type alone.
        for name, text in zip(self.names, texts, strict=True):
            if (p := operation.parameter(f"path:{name}")) and _is_narrow(p.schema):
                is_uuid = p.schema.format != "uuid" or _UUID.fullmatch(text)
                signs.append(bool(is_uuid) and path_fits(self.api, p, text))
        replies = [content for each in operation.successes for content in offered(each)]
        sent = operation.body and content_sent(operation.body, headers.get("content-type", ""))
        media = bool(content_wanted(replies, headers.get("accept", ""))) or not replies
        faults = signs.count(False) + (not media) + bool(request.content and not sent)
        return len(self.fixed), -faults, signs.count(True)


def _is_narrow(schema: Schema) -> bool:
    limits = (schema.enum, schema.pattern, schema.min_length, schema.max_length)
    return schema.kind not in ("string", "any") or schema.format == "uuid" or any(limits)


@dataclass
class Match:
    route: Route
    path: dict[str, str]
    """Its path parameters, still escaped."""
    rivals: list[Route]
    """The other operations that the request fits just as well."""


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
                    shape = path_shape(operation)
                    names = _PLACEHOLDER.findall(operation.path)[: shape.count("{}")]
                    route = Route(api, operation, names, fixed_query(operation))
                    shapes.setdefault(_plain(prefix + shape), []).append(route)
        self._literal = {shape: routes for shape, routes in shapes.items() if "{}" not in shape}
        self._templated = [
            (re.compile("([^/]+)".join(map(re.escape, shape.split("{}")))), shapes[shape])
            for shape in sorted(shapes.keys() - self._literal.keys(), key=_vagueness)
        ]

    def api_at(self, request: Received) -> Api | None:
        """Whose envelope a refusal takes when no operation is found."""
        nearest = self._by_first_segment.get(_first_segment(request.path))
        return next((routes[0].api for routes, _ in self._at(request.path)), nearest)

    def find(self, request: Received, query: Fields) -> Match:
        near: list[tuple[Route, tuple[str, ...]]] = []
        given = _first_fields(query)
        for routes, texts in self._at(request.path):
            found = [
                route
                for route in routes
                if route.operation.method == request.method and route.is_selected(given)
            ]
            if len(found) > 1:
                fits = [route.fit(request, query, texts) for route in found]
                found = [route for route, fit in zip(found, fits, strict=True) if fit == max(fits)]
            if found:
                return Match(found[0], dict(zip(found[0].names, texts, strict=True)), found[1:])
            near += [(route, texts) for route in routes]
        if len(near) == 1 and near[0][0].operation.method == request.method:
            # With no other operation to mean, a wrong fixed value is one more bad parameter.
            return Match(near[0][0], dict(zip(near[0][0].names, near[0][1], strict=True)), [])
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
            hint = did_you_mean(request.path, self._literal) or "The address / lists them."
            return RefusalError(404, f"No operation is at {request.path[:200]}. {hint}")
        same = [route for route in near if route.operation.method == request.method]
        selected = [route for route in near if route.is_selected(_first_fields(query))]
        if selected or not same:
            allowed = ", ".join(sorted({route.operation.method for route in selected or near}))
            return RefusalError(405, f"This address takes {allowed}.", headers={"Allow": allowed})
        name = next(iter(same[0].fixed))
        given = first_field(query, name)
        hint = did_you_mean(given, (route.fixed.get(name, "") for route in same))
        return RefusalError(404, f"No operation here has {name}={given[:200]}. {hint}".strip())


def fixed_query(operation: Operation) -> dict[str, str]:
    """What selects it among the operations at its path."""
    query = operation.path.partition("#")[0].partition("?")[2]
    return _first_fields(split_fields(query)) | {
        p.name: as_text(p.fixed)
        for p in operation.parameters
        if p.place == "query" and p.fixed is not None
    }


def path_shape(operation: Operation) -> str:
    """Its path without the names of its parameters."""
    return _PLACEHOLDER.sub("{}", operation.path.partition("#")[0].partition("?")[0])


def _first_fields(query: Fields) -> dict[str, str]:
    return {name: first_field(query, name) for name in query}


def _first_segment(path: str) -> str:
    return path.lstrip("/").partition("/")[0]


def _plain(path: str) -> str:
    return _IDLE_ESCAPES.sub(lambda match: unquote(match[0]), path) if "%" in path else path


def _vagueness(shape: str) -> tuple[list[int], str]:
    """From the left, a literal segment comes before a partly and then a wholly templated one."""
    return [("{}" in segment) + (segment == "{}") for segment in shape.split("/")], shape

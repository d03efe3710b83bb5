"""The overlay that would page an operation which looks paged, and whose spec does not say how.

It goes by the names that publishers commonly use, so it is only ever a proposal.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from ..model import Api, Operation, Schema, join_path

_PAGE = r"(current)?page(number|num|no|index)?|(numero|nro)?pagina|(paginacao)?paginaatual"
_OFFSET = r"offset|skip|startindex|startat"
_SIZE = r"(page)?(size|limit)|(items|results)?perpage|maxresults|maxitems|top|take|count"
_CURSOR = r"(next|page|start)?cursor|(next|page|nextpage|continuation)token|after|bookmark|marker"
_NEXT_CURSOR = rf"x?({_CURSOR}|endcursor|lastid|nextmarker|next)"
_NEXT_LINK = r"(odata)?next(page)?(link|url|uri|href)|next(page)?"
_MORE = r"hasmore|hasnext(page)?"
_TOTAL = r"total(count|elements|items|results|records|rows)?"
_COUNTS, _TOKENS = ("integer", "decimal"), ("string", "integer")
_USUAL_SIZE = 100
_DEEPEST = 3

_Named = dict[tuple[str, ...], Schema]


def is_transcribed(api: Api) -> bool:
    """Whoever wrote a spec from a manual has judged what writes and what is paged."""
    return bool(api.manual or api.sources)


def leaves_paging_open(api: Api, operation: Operation) -> bool:
    """Whether nothing says that one reply has all the rows."""
    return not (operation.paging or operation.result or operation.rows and is_transcribed(api))


def looks_paged(api: Api, operation: Operation) -> bool:
    """Even where too little is known to propose how."""
    names = rf"{_PAGE}|{_OFFSET}|{_CURSOR}|startingafter|pagesize|perpage"
    return bool(_paging(api, operation) or _find(_sent(api, operation), names, *_COUNTS, "string"))


def propose_overlay(api: Api, operation: Operation, rows: list[str]) -> str | None:
    """A whole OpenAPI Overlay in YAML, for an operation whose rows are at these paths."""
    if not (paging := _paging(api, operation)):
        return None
    target = f"$.paths[{json.dumps(operation.path)}].{operation.method.lower()}"
    lines = [
        "overlay: 1.0.0",
        'info: {title: Paging, version: "1"}',
        "actions:",
        "  - target: '{}'".format(target.replace("'", "''")),
        "    update:",
        *[f"      x-rows: {json.dumps(rows)}"] * (not operation.rows),
        "      x-paging:",
        *(f"        {key}: {json.dumps(value)}" for key, value in paging.items() if value != []),
    ]
    return "\n".join(lines)


def _paging(api: Api, operation: Operation) -> dict[str, Any] | None:
    """What the server hands out itself comes first, as it cannot be miscounted."""
    sent = _sent(api, operation)
    reply = dict(_fields(api, operation.reply.schema)) if operation.reply else {}
    headers: _Named = {(h.name,): h.schema for r in operation.successes for h in r.headers}
    if cursor := _find(sent, _CURSOR, *_TOKENS):
        start = {"style": "cursor", "parameter": _spell(operation, cursor)}
        found = _find(reply, r"next.*(cursor|token)", *_TOKENS)
        found = found or _find(_without_links(reply), _NEXT_CURSOR, *_TOKENS)
        if found:
            more = _find(reply, _MORE, "boolean")
            return start | {"next": [join_path(found)], "more": [join_path(more)] if more else []}
        if header := _find(headers, _NEXT_CURSOR, *_TOKENS):
            return start | {"next-header": header[0]}
    if link := _find(reply, _NEXT_LINK, "string"):
        return {"style": "link", "next": [join_path(link)]}
    if _find(headers, "link", "string"):
        return {"style": "link"}
    for style, key, names in (("numbered", "page", _PAGE), ("offset", "offset", _OFFSET)):
        if place := _find(sent, names, *_COUNTS):
            start = {"style": style, key: _spell(operation, place)}
            return start | _counting(operation, sent, reply, place)
    return None


def _counting(
    operation: Operation, sent: _Named, reply: _Named, place: tuple[str, ...]
) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    if size := _find(sent, _SIZE, *_COUNTS):
        keys["size"] = _spell(operation, size)
        keys["default-size"] = int(min(_USUAL_SIZE, sent[size].maximum or _USUAL_SIZE))
    # Without a count of pages beside it, a count of items may be that of this page alone.
    names = _TOTAL + "|itemcount" * bool(_find(reply, "pagecount", *_COUNTS))
    if total := _find(reply, names, "integer"):
        keys["total"] = join_path(total)
    # Starting too early repeats a page, which is noticed. Starting too late loses one, which
    # only a total shows. So an example alone is trusted only where there is a total.
    schema, parameter = sent[place], operation.parameter(place[0])
    example = parameter.example if parameter and total else None
    signs = (schema.minimum, schema.default, example)
    return keys | {"first": next((int(sign) for sign in signs if sign in (0, 1)), 0)}


def _sent(api: Api, operation: Operation) -> _Named:
    parameters = {(p.name,): p.schema for p in operation.parameters if p.place != "path"}
    body = _fields(api, operation.body.content.schema) if operation.body else ()
    return dict(body) | parameters


def _spell(operation: Operation, path: tuple[str, ...]) -> str:
    return path[0] if len(path) == 1 and operation.parameter(path[0]) else join_path(path)


def _fields(
    api: Api, schema: Schema, path: tuple[str, ...] = ()
) -> Iterator[tuple[tuple[str, ...], Schema]]:
    """Those outside any list, so none of a row's."""
    for variant in api.schemas_at(schema, ".") if len(path) < _DEEPEST else ():
        for field in api.resolve(variant).fields:
            yield (*path, field.name), field.schema
            yield from _fields(api, field.schema, (*path, field.name))


def _without_links(reply: _Named) -> _Named:
    return {
        path: schema
        for path, schema in reply.items()
        if schema.format not in ("uri", "url") and "link" not in "".join(path).lower()
    }


def _find(named: _Named, names: str, *kinds: str) -> tuple[str, ...] | None:
    """The outermost path that ends in one of the names, in any case and with any separators."""
    fitting = (
        path
        for path, schema in named.items()
        if schema.kind in kinds and re.fullmatch(names, re.sub("[^a-z]", "", path[-1].lower()))
    )
    return min(fitting, key=len, default=None)

"""The replies of one operation, from JSON files and HAR captures."""

import base64
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

from clearspec.runtime.errors import UsageError
from clearspec.runtime.model import Api, Operation, Parameter, Schema
from clearspec.runtime.text import decode_text
from clearspec.runtime.wire.exactjson import as_text, loads
from clearspec.runtime.wire.failures import declared_failure
from clearspec.runtime.wire.records import pick

MAX_BYTES = 2**30


@dataclass(frozen=True)
class Capture:
    source: str
    value: Any = None
    schema: Schema | None = None
    skipped: str = ""
    """Why it is not held against the spec."""


def read_captures(api: Api, operation: Operation, path: Path) -> Iterator[Capture]:
    try:
        if path.stat().st_size > MAX_BYTES:
            raise ValueError(f"it is over the limit of {MAX_BYTES >> 30} GiB")
        value = loads(decode_text(path.read_bytes()))
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except ValueError as error:
        raise UsageError(f"cannot read {path} as JSON: {error}") from None
    entries = pick(value, "log.entries")
    if not isinstance(entries, list):
        yield _capture(api, operation, str(path), value, 200)
        return
    for number, entry in enumerate(entries, 1):
        if _is_for(operation, api, pick(entry, "request")):
            yield _from_har(api, operation, f"{path}, entry {number}", pick(entry, "response"))


def _capture(api: Api, operation: Operation, source: str, value: Any, status: int) -> Capture:
    response = operation.response(status)
    if status // 100 != 2 or declared_failure(api, value):
        return Capture(source, skipped="it is an error reply")
    if not response or not response.content or response.content.encoding != "json":
        return Capture(source, skipped="the spec gives this status no JSON")
    return Capture(source, value, response.content.schema)


def _from_har(api: Api, operation: Operation, source: str, response: Any) -> Capture:
    status, text = pick(response, "status"), pick(response, "content.text")
    if not isinstance(text, str) or not text or not isinstance(status, int):
        return Capture(source, skipped="it was saved without its body")
    try:
        if pick(response, "content.encoding") == "base64":
            text = decode_text(base64.b64decode(text))
        return _capture(api, operation, source, loads(text.lstrip("\ufeff")), status)
    except ValueError:
        return Capture(source, skipped="its body is not whole JSON")


def _is_for(operation: Operation, api: Api, request: Any) -> bool:
    """Among operations that share an address, the one that asks for most of what was sent."""
    try:
        address = urlsplit(str(pick(request, "url")))
    except ValueError:
        return False
    query, method = dict(parse_qsl(address.query)), str(pick(request, "method")).upper()
    fits = {
        other.id: _closeness(other, query)
        for other in api.operations.values()
        if other.method == method and _has_path(other, address.path)
        if all(query.get(p.name) == as_text(p.fixed) for p in other.parameters if _selects(p))
    }
    return operation.id in fits and fits[operation.id] == max(fits.values())


def _selects(parameter: Parameter) -> bool:
    return parameter.place == "query" and parameter.fixed is not None


def _has_path(operation: Operation, path: str) -> bool:
    parts = re.split(r"\{[^{}]*\}", operation.path.rstrip("/"))
    pattern = "[^/]+".join(re.escape(part) for part in parts)
    return bool(re.search(f"{pattern}$", unquote(path.replace("%2F", "_")).rstrip("/")))


def _closeness(operation: Operation, query: dict[str, str]) -> tuple[int, int]:
    needed = [p.name for p in operation.parameters if p.required and p.place == "query"]
    literal = len(re.sub(r"\{[^{}]*\}", "", operation.path))
    return literal, sum(1 if name in query else -1 for name in needed)

"""What the mock serves, as its address ``/`` tells it."""

from collections.abc import Iterable
from typing import Any

from ..model import Api, Operation
from ..wire.exactjson import dumps
from .access import FIXED_TOKEN, Issuer
from .messages import Answer
from .routing import fixed_query


def index(apis: Iterable[Api], issuers: dict[str, Issuer]) -> Answer:
    listed = {
        api.name: {
            "title": api.title,
            "logins": [path for path, issuer in issuers.items() if api.name in issuer.audience],
            "operations": {name: _request_line(each) for name, each in api.operations.items()},
        }
        for api in apis
    }
    value: dict[str, Any] = {
        "about": "A mock made from the specs. Nothing here comes from a live service.",
        "token": FIXED_TOKEN,
        "apis": listed,
    }
    return Answer(200, dumps(value, indent=2) + b"\n")


def _request_line(operation: Operation) -> str:
    query = "&".join(f"{name}={text}" for name, text in fixed_query(operation).items())
    return f"{operation.method} {operation.path.partition('?')[0]}{'?' * bool(query)}{query}"

"""The typed model of an API.

The generator builds it from the specs and writes it into each package as ``api.json``, so the
client, the command, the mock and the exports all read the very description that was linted.
"""

from .access import Credential, Login, SecurityScheme, Server
from .api import Api, ErrorCode, Failure, Manual
from .messages import Body, Content, Encoding, Filter, Parameter, Place, Response
from .operations import (
    REDIRECTS,
    SAFE_METHODS,
    Availability,
    Effect,
    Feed,
    Operation,
    RateLimit,
    Wait,
    Window,
)
from .paging import CursorPaging, LinkPaging, NumberedPaging, OffsetPaging, Paging, PositionPaging
from .paths import join_path, split_path
from .provenance import Erratum, Example, Location, Node
from .schemas import Field, Kind, Member, Schema

__all__ = [
    "Api",
    "Availability",
    "Body",
    "Content",
    "Credential",
    "CursorPaging",
    "Effect",
    "Encoding",
    "Erratum",
    "ErrorCode",
    "Example",
    "Failure",
    "Feed",
    "Field",
    "Filter",
    "Kind",
    "LinkPaging",
    "Location",
    "Login",
    "Manual",
    "Member",
    "Node",
    "NumberedPaging",
    "OffsetPaging",
    "Operation",
    "Paging",
    "Parameter",
    "Place",
    "PositionPaging",
    "REDIRECTS",
    "RateLimit",
    "Response",
    "SAFE_METHODS",
    "Schema",
    "SecurityScheme",
    "Server",
    "Wait",
    "Window",
    "join_path",
    "split_path",
]

"""The payloads that a server sends to its users: of webhooks, and of callbacks."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any
from urllib.parse import parse_qsl

from ..errors import DriftError, DriftWarning, UnreadableReplyError
from ..model import Api, Content, Operation, Schema
from ..text import printable
from .decoding import Decoder
from .exactjson import dumps
from .raw_reply import RawReply
from .records import warn
from .tolerant_decoding import NUMBER, Drift, json_types


def calls_from_server(api: Api) -> dict[str, Operation]:
    """Those with a payload. A callback is named after its operation: ``subscribe.onTrade``."""
    calls = dict(api.webhooks)
    for operation in api.operations.values():
        calls |= {f"{operation.id}.{name}": call for name, call in operation.callbacks.items()}
    return {name: call for name, call in calls.items() if call.body}


class PayloadReader:
    def __init__(self, api: Api, classes: Mapping[str, Any]) -> None:
        self._api, self._classes = api, classes
        self._contents = {n: c.body.content for n, c in calls_from_server(api).items() if c.body}
        self._decoders: dict[str, Decoder] = {}

    def read(self, name: str, body: bytes | str, strict: bool) -> Any:
        if not isinstance(body, bytes | bytearray | str):
            raise TypeError("give the request's body as it came: parsed JSON may have lost digits")
        raw = RawReply(200, {}, body.encode() if isinstance(body, str) else body)
        content = self._contents[name]
        if content.encoding not in ("json", "form"):
            return raw.text if content.encoding == "text" else bytes(raw.content)
        if name not in self._decoders:
            self._decoders[name] = Decoder(self._api, self._classes, content.schema, "payload")
        drift: Drift = dict.fromkeys(raw.damage())
        try:
            data = raw.utf8 if content.encoding == "json" else self._form(raw.text, content)
            value = self._decoders[name].decode(data, drift)
        except ValueError as error:
            text = f"{name}: the payload cannot be read: {error}"
            raise UnreadableReplyError(printable(text), raw) from None
        if drift:
            text = printable(f"{name}: the payload differs from the spec: {'; '.join(drift)}")
            if strict:
                raise DriftError(text, raw)
            warn(text, DriftWarning)
        return value

    def _form(self, text: str, content: Content) -> bytes:
        """A flat form as the JSON that its schema describes."""
        groups: dict[str, list[str]] = {}
        for key, item in parse_qsl(text, keep_blank_values=True, errors="strict"):
            groups.setdefault(key, []).append(item)
        value = {}
        for key, items in groups.items():
            field = self._api.resolve(content.schema).field(key)
            schema = field.schema if field else Schema(kind="any")
            typed = [_typed(item, schema.items or schema) for item in items]
            value[key] = typed if schema.kind == "array" or len(typed) > 1 else typed[0]
        return dumps(value)


def _typed(text: str, schema: Schema) -> Any:
    if "string" in json_types(schema):
        return text
    return (
        Decimal(text) if NUMBER.fullmatch(text) else {"true": True, "false": False}.get(text, text)
    )

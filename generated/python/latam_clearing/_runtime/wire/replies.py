"""A raw reply to its typed value and its rows, or to the error that it is."""

import copy
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from msgspec import Raw

from ..errors import IncompleteResultError, UnreadableReplyError
from ..model import Api, Content, Operation, Response, Schema, split_path
from ..text import printable
from .decoding import Decoder
from .exactjson import Buffer
from .failures import api_error, declared_failure, excerpt, is_declared_redirect, json_or_none
from .huge_replies import batches, split_rows
from .raw_reply import RawReply
from .records import Model, pick, present_fields
from .spooled_replies import RowsOnDisk, SpooledReply
from .tolerant_decoding import Drift, is_expected

SPLIT_BYTES = 16 * 2**20
"""From this size on, a reply's rows are not all decoded at once."""

_OTHER_SHAPE = "reply: expected"


@dataclass
class Reply:
    """The answer to one request."""

    raw: RawReply
    value: Any = None
    """The whole body as its model. Text and files are str and bytes; an empty body is None."""
    drift: Drift = field(default_factory=dict)
    rows: list[Any] = field(default_factory=list, repr=False)
    held: list[Raw] | RowsOnDisk = field(default_factory=list, repr=False)
    """The undecoded rows of a huge reply, which are in neither ``rows`` nor ``value``."""
    recode: Callable[[bytes], Buffer] = field(default=bytes, repr=False)
    """What makes them UTF-8."""

    @property
    def row_count(self) -> int:
        return len(self.rows) + len(self.held)


class ReplyReader:
    def __init__(
        self, api: Api, classes: Mapping[str, Any], fast_classes: Mapping[str, Any] | None = None
    ) -> None:
        """``fast_classes`` stand in for the models in a reply that matches its spec."""
        self._api = api
        self.classes = classes
        self._fast_classes = fast_classes
        self._decoders: dict[tuple[str, str], Decoder] = {}
        self._skims = False

    def skimming(self) -> Self:
        """A reader that leaves the rows of every reply undecoded, and not only of a huge one."""
        other = copy.copy(self)
        other._skims = True
        return other

    def read(self, operation: Operation, raw: RawReply, *, split: bool = False) -> Reply:
        if is_declared_redirect(operation, raw):
            return Reply(raw, raw.headers["location"])
        declared = any(response.status == str(raw.status) for response in operation.responses)
        if raw.status // 100 != 2 and not (raw.status == 304 and declared):
            raise api_error(self._api, operation.id, raw)
        reply = Reply(raw)
        response = operation.response(raw.status)
        content = response.content if response else None
        try:
            if raw.status in (204, 205, 304) or operation.method == "HEAD":
                pass
            elif response and content:
                if other := _other_content(response, raw):
                    reply.drift[f"reply: came as {raw.media_type}, which was not asked for"] = None
                self._decode(operation, response.status, other or content, reply, split)
            elif raw.content.strip():
                _refuse_web_page(raw)
                reply.value = _undeclared(raw)
                reply.drift["reply: has a body, and the spec gives it none"] = None
        except ValueError as error:
            raise self._unreadable(operation, raw, error) from None
        if self._has_failed(reply):
            raise api_error(self._api, operation.id, raw)
        if operation.rows:
            reply.rows = self._rows(operation, reply)
        elif operation.result and pick(reply.value, operation.result) is None:
            raise IncompleteResultError(f"{operation.id}: the reply has no {operation.result}", raw)
        elif operation.writes and self._confirms_nothing(reply):
            raise UnreadableReplyError(f"{operation.id}: the reply is not the one expected", raw)
        return reply

    def row_batches(self, operation: Operation, reply: Reply) -> Iterator[list[Any]]:
        """The reply's rows in one list or, for a huge reply, in several."""
        if not reply.held:
            yield reply.rows
            return
        decoder = self._decoder(operation, "rows", Schema(kind="array", items=operation.row))
        held = reply.held
        for batch in held.batches() if isinstance(held, RowsOnDisk) else batches(held):
            try:
                rows = decoder.decode(reply.recode(batch), reply.drift)
            except ValueError as error:
                raise self._unreadable(operation, reply.raw, error) from None
            yield rows

    def _has_failed(self, reply: Reply) -> bool:
        value = reply.value
        # A failure is JSON, also where a success is text or a file.
        if self._api.failures and isinstance(value, str | bytes) and _looks_like_json(reply.raw):
            value = json_or_none(reply.raw)
        return declared_failure(self._api, value) is not None

    def _confirms_nothing(self, reply: Reply) -> bool:
        """Whether the reply to a write could as well be an error in a form that the spec lacks."""
        if not reply.drift or not isinstance(reply.value, Model):
            return any(note.startswith(_OTHER_SHAPE) for note in reply.drift)
        fields = self._api.schemas[type(reply.value).__name__].fields
        present = present_fields(reply.value)
        return any(map(is_expected, fields)) and all(present.get(f.name) is None for f in fields)

    def _decoder(self, operation: Operation, part: str, schema: Schema) -> Decoder:
        key = (operation.id, part)
        if key not in self._decoders:
            self._decoders[key] = Decoder(
                self._api, self.classes, schema, "reply", self._fast_classes
            )
        return self._decoders[key]

    def _decode(
        self, operation: Operation, status: str, content: Content, reply: Reply, split: bool
    ) -> None:
        raw = reply.raw
        if content.encoding != "json":
            if "html" not in content.media_type and "*" not in content.media_type:
                _refuse_web_page(raw)
            reply.value = raw.text if content.encoding == "text" else bytes(raw.content)
            reply.drift |= dict.fromkeys(raw.damage() if content.encoding == "text" else ())
            return
        decode = self._decoder(operation, f"{status} {content.media_type}", content.schema).decode
        spooled = raw if split and not self._skims and isinstance(raw, SpooledReply) else None
        if on_disk := spooled and spooled.split_on_disk(operation.rows):
            rest, reply.held = on_disk
            reply.value = decode(rest, reply.drift)
            return
        if split and (self._skims or raw.size >= SPLIT_BYTES):
            body, reply.recode = raw.in_parts
            if parts := split_rows(body, operation.rows):
                rest, reply.held = parts
                reply.value = decode(reply.recode(rest), reply.drift)
                reply.drift |= dict.fromkeys(raw.damage())
                return
        if raw.says_utf8:
            try:  # Decoding checks the text, which saves a pass over it.
                reply.value = decode(raw.content, reply.drift)
                return
            except ValueError:
                if raw.utf8 is raw.content:
                    raise
        reply.value = decode(raw.utf8, reply.drift)
        reply.drift |= dict.fromkeys(raw.damage())

    def _unreadable(
        self, operation: Operation, raw: RawReply, error: ValueError
    ) -> UnreadableReplyError:
        shown = str(error) if _looks_like_json(raw) else excerpt(raw)[:200] or "it is empty"
        text = f"{operation.id}: the HTTP {raw.status} reply cannot be read: {shown}"
        return UnreadableReplyError(printable(text), raw)

    def _rows(self, operation: Operation, reply: Reply) -> list[Any]:
        found = [pick(reply.value, path) for path in operation.rows]
        lists = [rows for rows in found if isinstance(rows, list)]
        filled = [rows for rows in lists if rows]
        if len(filled) + bool(reply.held) > 1:
            text = f"the reply has rows in more than one of {', '.join(operation.rows)}"
        elif lists:
            return filled[0] if filled else []
        elif "." in operation.rows and self._is_row(operation, reply.value):
            return [reply.value]
        elif self._has_null_rows(operation, reply.raw):
            return []
        else:
            text = f"the reply has no list of rows under {' or '.join(operation.rows)}"
        raise IncompleteResultError(f"{operation.id}: {text}", reply.raw)

    def _has_null_rows(self, operation: Operation, raw: RawReply) -> bool:
        """Whether a null that the spec allows stands for the rows. An absent list is no null."""
        content = operation.reply
        try:
            whole = raw.json()
        except ValueError:
            return False
        for path in operation.rows:
            value = whole
            for name in split_path(path):
                value = value.get(name, {}) if isinstance(value, dict) else {}
            schemas = self._api.schemas_at(content.schema, path) if content else []
            if value is None and any(schema.nullable for schema in schemas):
                return True
        return False

    def _is_row(self, operation: Operation, value: Any) -> bool:
        row = operation.row and self._api.resolve(operation.row)
        if not row or not isinstance(value, Model) or type(value).__name__ != row.name:
            return False
        return any(pick(value, f.name) is not None for f in row.fields if is_expected(f))


def _looks_like_json(raw: RawReply) -> bool:
    return raw.start(100).lstrip(b"\xef\xbb\xbf \t\r\n")[:1] in (b"{", b"[")


def _other_content(response: Response, raw: RawReply) -> Content | None:
    """Text or a file that the spec offers beside JSON, where the server has chosen that."""
    # JSON is often sent as text/plain, and a gateway's error as either of these.
    if raw.media_type in ("text/plain", "text/html") or _looks_like_json(raw):
        return None
    offered = (other for other in response.others if other.encoding in ("text", "binary"))
    return next((o for o in offered if o.media_type.partition(";")[0] == raw.media_type), None)


def _undeclared(raw: RawReply) -> Any:
    if "json" in raw.media_type:
        return raw.json()
    is_text = raw.media_type.startswith("text/") or raw.utf8 is raw.content
    return raw.text if is_text else bytes(raw.content)


def _refuse_web_page(raw: RawReply) -> None:
    if raw.media_type == "text/html":
        raise ValueError("it is a web page")

"""Keeps credentials out of errors and logs, even where a server repeats them."""

import json
import logging
import os
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import quote, quote_plus

from ..errors import ApiError, ClearingError, ReplyError
from ..wire.raw_reply import RawReply

MASK = "***"
# Masking anything shorter would garble messages and hide nothing.
_SHORTEST = 4
_MOST = 256
# Messages are cut to a length, which can leave the start of a long secret.
_TELLING_START = 12
_HTTP_LOGGERS = ("httpx2", "httpcore2.http11", "httpcore2.http2", "httpcore2.proxy")

_lock = threading.Lock()


class Secrets:
    def __init__(self) -> None:
        self._lasting: tuple[str, ...] = ()
        self._passing: tuple[str, ...] = ()
        with _lock:
            _live.add(self)

    def keep(self, secret: str | None, *, passing: bool = False) -> None:
        """Only the latest ``passing`` ones, such as tokens, are remembered."""
        if secret and len(secret) >= _SHORTEST and secret not in self._lasting:
            in_json = json.dumps(secret)[1:-1]
            escaped = {in_json, in_json.replace("/", "\\/"), repr(secret)[1:-1]}
            forms = tuple({secret, quote(secret, safe=""), quote_plus(secret), *escaped})
            if passing:
                self._passing = (*self._passing, *forms)[-_MOST:]
            else:
                self._lasting += forms

    def mask(self, text: str) -> str:
        known = sorted(self._lasting + self._passing, key=len, reverse=True)
        for secret in known:
            text = text.replace(secret, MASK)
        for start in {secret[:_TELLING_START] for secret in known if len(secret) > _TELLING_START}:
            head, *tails = text.split(start)
            rests = [secret[_TELLING_START:] for secret in known if secret.startswith(start)]
            text = MASK.join([head, *(_past_longest(tail, rests) for tail in tails)])
        return text

    @contextmanager
    def masking(self) -> Iterator[None]:
        try:
            yield
        except ClearingError as error:
            self.mask_error(error)
            raise

    def mask_error(self, error: ClearingError) -> None:
        error.args = tuple(self.mask(str(argument)) for argument in error.args)
        if isinstance(error, ApiError):
            error.message = self.mask(error.message)
            error.code = error.code and self.mask(error.code)
        if isinstance(error, ReplyError) and error.raw:
            error.raw = self.mask_reply(error.raw)

    def mask_reply(self, raw: RawReply) -> RawReply:
        content = raw.content
        for secret in self._lasting + self._passing:
            if secret.encode() in content:
                content = content.replace(secret.encode(), MASK.encode())
        return raw if content is raw.content else RawReply(raw.status, raw.headers, content)


def _past_longest(text: str, choices: list[str]) -> str:
    """What is left of a text after the longest start that it shares with a choice."""
    return text[max(len(os.path.commonprefix([text, choice])) for choice in choices) :]


_live: weakref.WeakSet[Secrets] = weakref.WeakSet()


def _mask_record(record: logging.LogRecord) -> bool:
    """httpx2 logs each URL, and an API key can be part of one."""
    with _lock:
        live = list(_live)
    text = record.getMessage()
    for secrets in live:
        text = secrets.mask(text)
    record.msg, record.args = text, ()
    return True


for _name in _HTTP_LOGGERS:
    logging.getLogger(_name).addFilter(_mask_record)

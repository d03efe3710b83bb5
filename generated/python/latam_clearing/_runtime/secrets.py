"""Keeps credentials out of errors and logs, even where a server repeats them."""

import logging
import threading
import weakref
from urllib.parse import quote, quote_plus

from .errors import ApiError, ClearingError, ReplyError
from .raw import RawReply

MASK = "***"
# Masking anything shorter would garble messages and hide nothing.
_SHORTEST = 4
_MOST = 256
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
            forms = tuple({secret, quote(secret, safe=""), quote_plus(secret)})
            if passing:
                self._passing = (*self._passing, *forms)[-_MOST:]
            else:
                self._lasting += forms

    def mask(self, text: str) -> str:
        for secret in sorted(self._lasting + self._passing, key=len, reverse=True):
            text = text.replace(secret, MASK)
        return text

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

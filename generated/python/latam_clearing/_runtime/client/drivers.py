"""Carries out a flow's steps over httpx2, with threads or with asyncio."""

import ssl
import threading
import time
from collections.abc import Awaitable, Callable, Iterator
from contextlib import closing, contextmanager
from typing import Any, TypeVar
from urllib.parse import urlsplit

import httpx2

from .. import errors
from ..wire.addresses import is_loopback
from ..wire.flows import Flow, NotConnectedError, Send, Sleep
from ..wire.raw_reply import RawReply
from ..wire.spooled_replies import Receiver
from .settings import Settings, trust

T = TypeVar("T")

_NOT_CONNECTED = (httpx2.ConnectError, httpx2.ConnectTimeout, httpx2.PoolTimeout, httpx2.ProxyError)


class SyncDriver:
    def __init__(self, settings: Settings, http: httpx2.Client | None) -> None:
        self._limit = settings.max_reply_bytes
        self._owned = http is None
        with _configuring():
            self._http = http or httpx2.Client(**_http_options(settings))
        self._lock = threading.Lock()

    def run(self, flow: Flow[T]) -> T:
        with closing(flow):  # An interrupted flow must let go of what it holds, such as a lock.
            return self._run(flow)

    def _run(self, flow: Flow[T]) -> T:
        answer: Any = None
        while True:
            try:
                step = flow.throw(answer) if isinstance(answer, Exception) else flow.send(answer)
            except StopIteration as stop:
                result: T = stop.value
                return result
            try:
                if isinstance(step, Send):
                    answer = self._send(step)
                elif isinstance(step, Sleep):
                    time.sleep(step.seconds)
                    answer = None
                else:
                    with self._lock:
                        answer = self.run(step.flow)
            except errors.ClearingError as error:
                answer = error

    def _send(self, step: Send) -> RawReply:
        with _sending(step, self._http), self._http.stream(**_arguments(step)) as response:
            body = Receiver()
            for chunk in response.iter_bytes():
                _extend(body, chunk, response, self._limit)
            return body.reply(response.status_code, response.headers)

    def close(self) -> None:
        if self._owned:
            self._http.close()


class AsyncDriver:
    def __init__(self, settings: Settings, http: httpx2.AsyncClient | None) -> None:
        import asyncio  # Sync users do not pay for it.

        self._limit = settings.max_reply_bytes
        self._owned = http is None
        with _configuring():
            self._http = http or httpx2.AsyncClient(**_http_options(settings))
        self._lock = asyncio.Lock()
        self._sleep: Callable[..., Awaitable[Any]] = asyncio.sleep

    async def run(self, flow: Flow[T]) -> T:
        with closing(flow):
            return await self._run(flow)

    async def _run(self, flow: Flow[T]) -> T:
        answer: Any = None
        while True:
            try:
                step = flow.throw(answer) if isinstance(answer, Exception) else flow.send(answer)
            except StopIteration as stop:
                result: T = stop.value
                return result
            try:
                if isinstance(step, Send):
                    answer = await self._send(step)
                elif isinstance(step, Sleep):
                    answer = await self._sleep(step.seconds)
                else:
                    async with self._lock:
                        answer = await self.run(step.flow)
            except errors.ClearingError as error:
                answer = error

    async def _send(self, step: Send) -> RawReply:
        with _sending(step, self._http):
            async with self._http.stream(**_arguments(step)) as response:
                body = Receiver()
                async for chunk in response.aiter_bytes():
                    _extend(body, chunk, response, self._limit)
                return body.reply(response.status_code, response.headers)

    async def close(self) -> None:
        if self._owned:
            await self._http.aclose()


def _http_options(settings: Settings) -> dict[str, Any]:
    return {
        "verify": trust(settings),
        "proxy": settings.proxy,
        # A company's proxy in the environment cannot reach a mock on this machine.
        "trust_env": not is_loopback(settings.base_url),
        # Short, so that a write seldom meets a connection that the server is just closing.
        "limits": httpx2.Limits(max_connections=100, keepalive_expiry=2),
    }


def _arguments(step: Send) -> dict[str, Any]:
    return {
        "method": step.method,
        "url": step.url,
        "headers": step.headers,
        "content": step.content,
        "timeout": step.timeout,
        # Whatever the user's own client says: a redirect must not take secrets or repeat a write.
        "follow_redirects": False,
    }


def _extend(body: Receiver, chunk: bytes, response: httpx2.Response, limit: int) -> None:
    announced = response.headers.get("content-length", "") if not body.size else ""
    size = int(announced[:30]) if announced.isascii() and announced.isdigit() else 0
    if max(size, body.size + len(chunk)) > limit:
        raise errors.ReplyTooLargeError(
            f"the reply is over the limit of {limit:,} bytes; ask for less or raise max_reply_bytes"
        )
    body.add(chunk)


@contextmanager
def _configuring() -> Iterator[None]:
    try:
        yield
    except errors.ClearingError:
        raise
    except (ValueError, ImportError, httpx2.InvalidURL):
        # The address is not repeated: it may hold a password.
        raise errors.ConfigurationError("the proxy must be http(s)://HOST:PORT") from None


@contextmanager
def _sending(step: Send, http: httpx2.Client | httpx2.AsyncClient) -> Iterator[None]:
    """Our errors in place of httpx2's, which hold the request and so its credentials."""
    if http.is_closed:
        raise errors.UsageError("the client is closed; read its results inside the `with` block")
    host = urlsplit(step.url).netloc
    try:
        yield
    except httpx2.InvalidURL as error:
        raise errors.InvalidRequestError(f"the address cannot be sent: {error}") from None
    except _NOT_CONNECTED as error:
        if cause := _certificate_fault(error):
            raise errors.CertificateError(
                f"the certificate of {host} cannot be verified: {cause}. "
                "Give the certificate to trust as ca_bundle (--ca-bundle)"
            ) from None
        raise NotConnectedError(f"cannot connect to {host}: {error or 'timed out'}") from None
    except httpx2.TimeoutException:
        raise errors.TimedOutError(f"{host} was silent for {step.timeout:g} s") from None
    except (httpx2.RequestError, httpx2.StreamError, OSError) as error:
        cause = str(error)[:300] or type(error).__name__
        raise errors.TransportError(f"no whole reply came from {host}: {cause}") from None


def _certificate_fault(error: BaseException | None) -> str | None:
    while error:
        if isinstance(error, ssl.SSLCertVerificationError):
            return getattr(error, "verify_message", None) or str(error)
        error = error.__cause__ or error.__context__
    return None

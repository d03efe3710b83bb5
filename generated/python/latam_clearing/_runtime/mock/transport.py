"""The mock as an httpx2 transport: no socket, with the errors that a socket would give."""

import asyncio
import threading
import time
from collections.abc import AsyncIterator, Hashable, Iterator

import httpx2

from .messages import Answer, Delayed, Received
from .service import Service


class InProcess(httpx2.BaseTransport, httpx2.AsyncBaseTransport):
    def __init__(self, service: Service) -> None:
        self._service = service

    def handle_request(self, request: httpx2.Request) -> httpx2.Response:
        outcome = self._service.receive(_received(request, request.read(), threading.get_ident()))
        if isinstance(outcome, Delayed):
            time.sleep(_patience(request, outcome))
        return _response(request, outcome)

    async def handle_async_request(self, request: httpx2.Request) -> httpx2.Response:
        content = await request.aread()
        outcome = self._service.receive(_received(request, content, id(asyncio.current_task())))
        # Even with no delay, other tasks get their turn as they would over a socket.
        await asyncio.sleep(_patience(request, outcome) if isinstance(outcome, Delayed) else 0)
        return _response(request, outcome)


def _received(request: httpx2.Request, content: bytes, sender: Hashable) -> Received:
    target, scheme = request.url.raw_path.decode("ascii"), request.url.scheme
    return Received(request.method, target, dict(request.headers), content, sender, scheme=scheme)


def _patience(request: httpx2.Request, delayed: Delayed) -> float:
    limit: float | None = request.extensions.get("timeout", {}).get("read")
    return delayed.seconds if limit is None else min(limit, delayed.seconds)


def _response(request: httpx2.Request, outcome: Answer | Delayed) -> httpx2.Response:
    answer = outcome.finish() if isinstance(outcome, Delayed) else outcome
    if isinstance(outcome, Delayed) and _patience(request, outcome) < outcome.seconds:
        raise httpx2.ReadTimeout("timed out", request=request)
    if answer.reset:
        raise httpx2.ReadError("the connection was reset", request=request)
    if request.method == "HEAD":
        answer.content = b""
    return httpx2.Response(answer.status, headers=answer.all_headers, stream=_Body(answer))


class _Body(httpx2.SyncByteStream, httpx2.AsyncByteStream):
    def __init__(self, answer: Answer) -> None:
        self._answer = answer

    def __iter__(self) -> Iterator[bytes]:
        answer = self._answer
        if answer.cut is None:
            yield from answer.chunks
            return
        yield from answer.cut_short()
        raise httpx2.RemoteProtocolError("the connection was closed before the reply's end")

    async def __aiter__(self) -> AsyncIterator[bytes]:
        for chunk in self:
            yield chunk

"""The mock on a socket, through Starlette and uvicorn."""

import asyncio
import errno
import os
import socket
import struct
import threading
from collections.abc import AsyncIterator, Callable, Iterable
from http import HTTPStatus
from typing import Any

import uvicorn
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response, StreamingResponse
from starlette.types import Receive, Scope, Send

from ..errors import ClearingError
from .messages import Answer, Received
from .protocol import DecliningUpgrades
from .service import Service

MAX_BODY_BYTES = 64 * 2**20

_BACKLOG = 2048
_LINGER_NOT_AT_ALL = struct.pack("HH" if os.name == "nt" else "ii", 1, 0)


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    # asyncio only turns Nagle's delay off for sockets that name their protocol.
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        if os.name != "nt":  # On Windows this would let two servers share the port.
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen(_BACKLOG)
    except OSError as error:
        listener.close()
        if error.errno == errno.EADDRINUSE:
            text = f"port {port} is in use; stop what holds it, or take a free one with --port 0"
            raise ClearingError(text) from None
        raise ClearingError(f"cannot listen on {host} port {port}: {error.strerror}") from None
    return listener


class Server:
    """It listens from the start, so a client may connect as soon as it has the URL."""

    def __init__(self, service: Service, host: str, port: int) -> None:
        self._service = service
        self._listener = listen(host, port)
        self.url = (
            f"http://{f'[{host}]' if ':' in host else host}:{self._listener.getsockname()[1]}"
        )
        config = uvicorn.Config(
            self._serve,
            interface="asgi3",
            http=DecliningUpgrades,
            lifespan="off",
            ws="none",
            log_config=None,
            access_log=False,
            proxy_headers=False,
            server_header=False,
            backlog=_BACKLOG,
            timeout_keep_alive=75,
        )
        self._uvicorn = _Uvicorn(config)
        self._thread = threading.Thread(target=self.run, name="mock", daemon=True)

    def run(self) -> None:
        """Serve on this thread, until a signal comes."""
        with self._listener:
            self._uvicorn.run([self._listener])

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._uvicorn.should_exit = True
        self._thread.join()

    async def _serve(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = {
            name.decode("latin-1"): text.decode("latin-1") for name, text in scope["headers"]
        }
        content = bytearray()
        try:
            if "content-length" in headers or "transfer-encoding" in headers:
                async for chunk in Request(scope, receive).stream():
                    content += chunk
                    if len(content) > MAX_BODY_BYTES:
                        return await Response("The body is too large.", 413)(scope, receive, send)
        except ClientDisconnect:
            return
        query = scope["query_string"]
        target = (scope["raw_path"] + b"?" * bool(query) + query).decode("utf-8", "replace")
        answer = await self._answer(
            Received(scope["method"], target, headers, bytes(content), scope["client"])
        )
        if answer.reset or answer.cut is not None:
            await self._break_off(scope, answer)
            # Once uvicorn has seen the connection go, it expects no reply.
            while (await receive())["type"] != "http.disconnect":
                pass
        elif isinstance(answer.content, bytes):
            await Response(answer.content, answer.status, answer.all_headers)(scope, receive, send)
        else:
            stream = StreamingResponse(_paced(answer.content), answer.status, answer.all_headers)
            await stream(scope, receive, send)

    async def _answer(self, request: Received) -> Answer:
        try:
            outcome = self._service.receive(request)
            if isinstance(outcome, Answer):
                return outcome
            await _pause(lambda: self._uvicorn.should_exit, outcome.seconds)
            return outcome.finish()
        except Exception as error:
            # Not a 500, which a client would take for a passing fault and try again.
            text = f"the mock cannot answer this: {type(error).__name__}: {error}"
            return Answer(501, text.encode("utf-8", "replace"), "text/plain")

    async def _break_off(self, scope: Scope, answer: Answer) -> None:
        """ASGI has no way to drop a connection, so this goes to uvicorn's own."""
        connections: set[Any] = self._uvicorn.server_state.connections
        transport = next((c.transport for c in connections if c.client == scope["client"]), None)
        if transport is None:
            return
        if answer.reset:
            link = transport.get_extra_info("socket")
            link.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _LINGER_NOT_AT_ALL)
            transport.abort()
            return
        if scope["method"] == "HEAD":
            answer.content = b""
        for chunk in answer.cut_short(_head(answer)):
            if transport.is_closing():
                return
            transport.write(chunk)
            await _pause(lambda: transport.get_write_buffer_size() < 2**20)
        transport.close()


class _Uvicorn(uvicorn.Server):
    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """At once: a client that has stopped reading must not hold a test up."""
        for server in self.servers:
            server.close()
        while self.server_state.connections or self.server_state.tasks:
            for connection in list(self.server_state.connections):
                connection.transport.abort()
            await asyncio.sleep(0.001)


async def _pause(until: Callable[[], bool], longest: float = float("inf")) -> None:
    clock = asyncio.get_running_loop().time
    end = clock() + longest
    while not until() and clock() < end:
        await asyncio.sleep(min(end - clock(), 0.02))


def _head(answer: Answer) -> bytes:
    # A streamed reply's length is not known. Any that the cut falls short of will do.
    size = len(answer.content) if isinstance(answer.content, bytes) else 2 * answer.size
    phrase = next((status.phrase for status in HTTPStatus if status == answer.status), "")
    lines = [f"HTTP/1.1 {answer.status} {phrase}", f"Content-Length: {size}"]
    lines += [f"{name}: {value}" for name, value in answer.all_headers.items()]
    return "\r\n".join([*lines, "", ""]).encode()


async def _paced(chunks: Iterable[bytes]) -> AsyncIterator[bytes]:
    for chunk in chunks:
        yield chunk
        await asyncio.sleep(0)  # Other requests are served meanwhile.

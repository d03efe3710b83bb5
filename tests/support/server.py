"""A server on a raw loopback socket, which sends exactly the bytes that a test gives it."""

import contextlib
import json
import socket
import socketserver
import struct
import threading
from dataclasses import dataclass
from http.client import parse_headers
from urllib.parse import parse_qsl, urlsplit


@dataclass
class Seen:
    method: str
    target: str
    headers: object
    body: bytes

    @property
    def path(self):
        return urlsplit(self.target).path

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.target).query))


@dataclass
class Cut:
    """Send these bytes and hang up, with a reset if asked."""

    data: bytes = b""
    reset: bool = False


STALL = object()


def http(body=b"", status=200, headers=None):
    """A whole reply. A dict or a list is sent as JSON."""
    if isinstance(body, dict | list):
        body = json.dumps(body)
    data = body.encode() if isinstance(body, str) else body
    fields = {"Content-Type": "application/json", "Content-Length": len(data), **(headers or {})}
    lines = [f"HTTP/1.1 {status} X", *(f"{k}: {v}" for k, v in fields.items() if v is not None)]
    return "\r\n".join([*lines, "", ""]).encode() + data


class Server(socketserver.ThreadingTCPServer):
    """Answers by `respond(seen)`. `script` makes that a list, whose last reply repeats."""

    daemon_threads = True
    request_queue_size = 256

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.tls = tls
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_address[1]}"
        self.seen = []
        self.closing = threading.Event()
        self.script(http(status=404))
        threading.Thread(target=self.serve_forever, args=(0.005,), daemon=True).start()

    def script(self, *replies):
        queue = list(replies)
        self.seen.clear()
        self.respond = lambda seen: queue.pop(0) if len(queue) > 1 else queue[0]

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()


class _Handler(socketserver.BaseRequestHandler):
    def handle(self):
        connection = self.request
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        with contextlib.suppress(OSError):
            if self.server.tls:
                connection = self.server.tls.wrap_socket(connection, server_side=True)
            with connection, connection.makefile("rb") as incoming:
                while self._answer(connection, incoming):
                    pass

    def _answer(self, connection, incoming):
        line = incoming.readline().decode("latin-1").split()
        if len(line) != 3:
            return False
        headers = parse_headers(incoming)
        seen = Seen(*line[:2], headers, incoming.read(int(headers.get("Content-Length", 0))))
        self.server.seen.append(seen)
        reply = self.server.respond(seen)
        if reply is STALL:
            self.server.closing.wait(30)
            return False
        connection.sendall(reply.data if isinstance(reply, Cut) else reply)
        if isinstance(reply, Cut) and reply.reset:
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        return not isinstance(reply, Cut)

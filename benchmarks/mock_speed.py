"""Our mock against Prism: requests a second for the manual's example of one report."""

import argparse
import asyncio
import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from support.measuring import Targets
from support.processes import running_mock
from support.rival import ROOT, write_document

PRISM = ROOT / "benchmarks/prism/node_modules/@stoplight/prism-cli"
REQUEST = (
    b"GET /CRCCGatewayB2BServiceExt/intradia/msservice"
    b"?msTarget=gestionOperaciones/perdidasGanancias&fecha=2024-03-07 HTTP/1.1\r\n"
    b"Host: 127.0.0.1\r\nAccept: application/json\r\nAuthorization: Bearer mock\r\n\r\n"
)
CONNECTIONS = 8
CLEAR_REGRESSION = 0.5
_LENGTH = re.compile(rb"content-length: *([0-9]+)", re.IGNORECASE)


@contextmanager
def running_prism(document: Path) -> Iterator[str]:
    if not PRISM.is_dir():
        sys.exit("Prism is missing: run `make bench-tools`")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    # Its log is off, as ours is.
    options = ["--host", "127.0.0.1", "--port", str(port), "--verboseLevel", "silent"]
    command = ["node", PRISM / "dist/index.js", "mock", document, *options]
    # Otherwise it forks a server, which would outlive the process that is stopped here.
    command.append("--multiprocess=false")
    with subprocess.Popen(command, env=os.environ | {"NODE_ENV": "production"}) as process:
        try:
            _wait_for(port, process)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()


def _wait_for(port: int, process: subprocess.Popen[bytes]) -> None:
    deadline = time.monotonic() + 120
    while process.poll() is None and time.monotonic() < deadline:
        try:
            return socket.create_connection(("127.0.0.1", port)).close()
        except OSError:
            time.sleep(0.1)
    sys.exit("Prism did not start")


async def ask_until(port: int | None, deadline: float) -> int:
    """On a bare socket, since an HTTP client would be slower than the servers."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    answered = 0
    while time.monotonic() < deadline:
        writer.write(REQUEST)
        head = await reader.readuntil(b"\r\n\r\n")
        body = await reader.readexactly(int(_LENGTH.search(head)[1]))
        assert head.startswith(b"HTTP/1.1 200") and b'"00013679"' in body, head + body
        answered += 1
    writer.close()
    return answered


async def requests_a_second(url: str, seconds: float) -> float:
    start, port = time.monotonic(), urlsplit(url).port
    counts = await asyncio.gather(*(ask_until(port, start + seconds) for _ in range(CONNECTIONS)))
    return sum(counts) / (time.monotonic() - start)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=3)
    parser.add_argument("--turns", type=int, default=5)
    options = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        running_prism(write_document(Path(folder))) as prism,
        running_mock() as mock,
    ):
        version = json.loads((PRISM / "package.json").read_bytes())["version"]
        targets = Targets(f"The mock against Prism {version}, on {CONNECTIONS} connections")
        best = dict.fromkeys([mock, prism], 0.0)
        for url in [*best] * options.turns:
            best[url] = max(best[url], asyncio.run(requests_a_second(url, options.seconds)))
        detail = f"{best[mock]:,.0f} against {best[prism]:,.0f} requests/s"
        targets.at_least("requests a second", CLEAR_REGRESSION, best[mock] / best[prism], detail)
    return targets.exit_code


if __name__ == "__main__":
    sys.exit(main())

"""Runs the reference's examples as they are printed, but at a test's own loopback address."""

import contextlib
import importlib
import io
import os
import shutil
import subprocess
import warnings
from unittest.mock import patch

from clearspec.render.reference.examples import MOCK_URL

SHELL = shutil.which("sh") if os.name == "posix" else None
CURL = SHELL and shutil.which("curl")


def _moved(source, url):
    assert source.count(MOCK_URL) == 1
    return source.replace(MOCK_URL, url)


def _shell(script):
    # No proxy variable and no .curlrc of the developer's may redirect an example.
    environment = {"PATH": os.environ["PATH"], "CURL_HOME": os.getcwd()}
    done = subprocess.run(
        [SHELL, "-c", script], env=environment, input=b"", capture_output=True, timeout=30
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def run_python(source, url):
    exec(_moved(source, url), {})


def run_curl(source, url):
    """The reply's body. A failing status fails the test."""
    return _shell(f'curl() {{ command curl -q --fail -sS "$@"; }}\n{_moved(source, url)}')


def read_command(source, url, name):
    """What a real shell hands to the command: words, variables and stdin."""
    report = f"{name}() {{ printf '%s\\0' \"$@\"; env | grep '=mock$'; printf '\\0'; cat; }}"
    *words, variables, stdin = _shell(f"{report}\n{_moved(source, url)}").decode().split("\0")
    return words, dict(line.split("=") for line in variables.splitlines()), stdin.encode()


def run_command(source, url, package, name, *more):
    """In this process. Gives the exit code, stdout and stderr."""
    words, variables, stdin = read_command(source, url, name)
    out, err = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO()
    main = importlib.import_module(f"{package.__name__}.__main__").main
    with (
        patch.dict(os.environ, variables),
        patch("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin))),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        code = main([*words, *more])
    out.flush()
    return code, out.buffer.getvalue(), err.getvalue()


def mock_of(package, **options):
    return importlib.import_module(f"{package.__name__}.mock").Mock(rate_limits=False, **options)


def run_on_mock(found, package, mock):
    """Runs a page's examples, which must all succeed. Gives the operations that they reached."""
    before = len(mock.requests)
    if "Python" in found:
        with warnings.catch_warnings(action="ignore", category=FutureWarning):
            run_python(found["Python"], mock.url)
    if "Command" in found and SHELL:
        code, _, err = run_command(found["Command"], mock.url, package, package.__name__)
        assert code == 0, err
    if CURL:
        run_curl(found["curl"], mock.url)
    return {request.operation for request in mock.requests[before:]}


def call_everything(package):
    """Gives each operation's raw reply. Every parameter and body field is sent."""
    mock = mock_of(package)
    runtime, client = package._runtime, mock.client(strict=True, retries=0)
    api, replies = client.api, {}
    sampler = runtime.mock.samples.Sampler(api, request=True)
    for operation in api.operations.values():
        given = {p.key: sampler.value(p.schema) for p in operation.parameters}
        body = sampler.value(operation.body.content.schema) if operation.body else None
        with warnings.catch_warnings(action="ignore", category=FutureWarning):
            call = client.prepare(operation.id, given, body)
        replies[operation.id] = raw = client.send(call).raw
        seen = mock.requests[-1]
        assert seen.operation == operation.id
        assert seen.parameters == {key.partition(":")[2]: v for key, v in call.values.items()}
        if raw.content and operation.reply.encoding == "json":
            encoder = runtime.wire.encoding.Encoder(api, verbatim=True, reply=True)
            encoder.encode(raw.json(), operation.reply.schema)
            assert encoder.faults == [], operation.id
    return replies

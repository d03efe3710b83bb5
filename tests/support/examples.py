"""Runs the reference's examples as they are printed, but at a test's own loopback address."""

import os
import shutil
import subprocess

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

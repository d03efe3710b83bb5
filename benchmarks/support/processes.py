"""The generated command, run as a user runs it."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

CLEARING = [sys.executable, "-m", "latam_clearing"]


@dataclass
class Usage:
    megabytes: float
    """The peak resident size."""
    cpu_seconds: float
    told: str


def measure(*words: object, program: list[str] = CLEARING) -> Usage:
    """A child's peak starts at its parent's size, so the caller must stay small."""
    if not hasattr(os, "wait4"):
        sys.exit("peak memory is read with wait4, which needs Linux or macOS")
    command = [*program, *map(str, words)]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8"
    ) as process:
        told = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(told)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Usage(peak / 1e6, usage.ru_utime + usage.ru_stime, told)


@contextmanager
def running_mock(*options: object, log: object = subprocess.DEVNULL) -> Iterator[str]:
    """Gives its URL."""
    command = [*CLEARING, "mock", "--port", "0", *map(str, options)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, encoding="utf-8") as process:
        try:
            yield process.stdout.readline().strip() or sys.exit("the mock did not start")
        finally:
            process.kill()

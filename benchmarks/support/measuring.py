"""Timing on a machine that may be busy, and each figure beside the limit at which it fails."""

import gc
import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from typing import Any, Self

_kept: list[Any] = []


class Apart:
    """An object in a process of its own, so that no side pays for the heap of another."""

    def __init__(self, kind: type, *arguments: object) -> None:
        context = multiprocessing.get_context("spawn")
        self._process = ProcessPoolExecutor(1, context, _keep, (kind, arguments))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.shutdown()

    def call(self, method: str) -> Any:
        return self._process.submit(_call, method).result()

    def cpu_seconds(self, method: str) -> float:
        return self._process.submit(_time, method).result()


def _keep(kind: type, arguments: tuple[object, ...]) -> None:
    _kept.append(kind(*arguments))


def _call(method: str) -> Any:
    return getattr(_kept[0], method)()


def _time(method: str) -> float:
    """Of all threads. Freeing the result is not counted."""
    gc.collect()
    start = time.process_time()
    result = _call(method)
    seconds = time.process_time() - start
    del result
    return seconds


def best_times(sides: list[Apart], method: str, turns: int) -> list[float]:
    """The sides take turns, so that a busy machine slows them alike."""
    times = [[side.cpu_seconds(method) for side in sides] for _ in range(turns)]
    return [min(each) for each in zip(*times, strict=True)]


class Targets:
    """A limit is a memory bound, a right result, or a ratio that only a clear regression breaks."""

    def __init__(self, heading: str) -> None:
        self.exit_code = 0
        print(f"{heading}\n{'':44}{'limit':>12}{'measured':>12}", flush=True)

    def at_least(self, what: str, target: float, ratio: float, detail: str = "") -> None:
        self.check(what, f">= {target:g}x", f"{ratio:.1f}x", ratio >= target, detail)

    def under(self, what: str, target: float, value: float, unit: str, detail: str = "") -> None:
        self.check(what, f"< {target:,.0f} {unit}", f"{value:,.0f} {unit}", value < target, detail)

    def check(self, what: str, target: str, measured: str, met: bool, detail: str = "") -> None:
        verdict = "ok" if met else "FAILED"
        print(f"{what:44}{target:>12}{measured:>12}  {verdict:6}  {detail}".rstrip(), flush=True)
        self.exit_code |= not met

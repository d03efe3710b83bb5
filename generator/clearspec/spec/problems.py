"""Faults found in specs, collected so that they can all be told at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Literal

from clearspec.runtime.model import Location
from clearspec.runtime.text import printable


@dataclass(frozen=True, order=True)
class Problem:
    at: Location
    level: Literal["error", "warning"]
    message: str
    hint: str = ""

    def __str__(self) -> str:
        hint = f"\n  hint: {self.hint}" if self.hint else ""
        return printable(f"{self.at}:{self.at.column}: {self.level}: {self.message}{hint}")


@dataclass
class Problems:
    """A fault in a shared file is met once per user of that file, and is kept once."""

    found: set[Problem] = field(default_factory=set)
    lenient: bool = False
    """Whether slips are excused, so that a half-finished edit can still be read."""
    excused: set[Problem] = field(default_factory=set)

    def slip(self, at: Location | None, message: str, hint: str) -> None:
        """An error that leaves the model sound, such as an example that no longer fits."""
        if self.lenient:
            self.excused.add(Problem(at or Location("?", 1), "warning", message, hint))
        else:
            self.error(at, message, hint)

    def error(self, at: Location | None, message: str, hint: str) -> None:
        self.found.add(Problem(at or Location("?", 1), "error", message, hint))

    def warning(self, at: Location | None, message: str, hint: str = "") -> None:
        self.found.add(Problem(at or Location("?", 1), "warning", message, hint))

    @contextmanager
    def forgiven(self) -> Iterator[None]:
        """Errors found within count as warnings."""
        before = set(self.found)
        yield
        self.found = before | {replace(p, level="warning") for p in self.found - before}

    @property
    def errors(self) -> list[Problem]:
        return sorted(problem for problem in self.found if problem.level == "error")

    @property
    def warnings(self) -> list[Problem]:
        return sorted(problem for problem in self.found if problem.level == "warning")


class SpecError(Exception):
    """The specs cannot be used. Its text lists every problem."""

    def __init__(self, problems: Problems) -> None:
        super().__init__("\n".join(str(problem) for problem in sorted(problems.found)))
        self.problems = problems

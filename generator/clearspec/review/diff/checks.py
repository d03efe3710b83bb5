"""How a rule is declared: one small function, whose docstring says what it finds.

A check returns its message, or anything false. One that looks at several keys of the spec yields
each key with its message instead, so that every finding has its own line.
"""

import inspect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeAlias, TypeVar

from clearspec.review.diff.changes import Level, Rule, Scope
from clearspec.runtime.wire.exactjson import as_text

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., object])
Said: TypeAlias = object
SaidByKey: TypeAlias = Iterator[tuple[str, str]]
Event = Literal["added", "removed", "changed"]

RULES: dict[str, Rule] = {}


@dataclass(frozen=True)
class _Check:
    rule: Rule
    function: Callable[..., object]
    keys: tuple[str, ...]


class Checks(Generic[T]):
    """The checks of one kind of thing."""

    def __init__(self, scope: Scope = "wire") -> None:
        self._scope = scope
        self._checks: dict[tuple[Event, str], list[_Check]] = {}

    def on(
        self,
        event: Event,
        name: str,
        level: Level | None = None,
        *,
        request: Level | None = None,
        response: Level | None = None,
        keys: str = "",
    ) -> Callable[[F], F]:
        """Levels by direction make the twins ``request-NAME`` and ``response-NAME``.

        ``keys`` are those of the spec whose line the finding takes, where one is there.
        """

        def register(function: F) -> F:
            about = inspect.getdoc(function) or ""
            topic = (inspect.getdoc(inspect.getmodule(function)) or "").partition(".\n")[0]
            for direction, own in (("", level), ("request", request), ("response", response)):
                if own:
                    identity = f"{direction}-{name}".lstrip("-")
                    rule = Rule(identity, own, self._scope, about, topic.rstrip("."))
                    if RULES.setdefault(rule.id, rule) is not rule:
                        raise ValueError(f"two rules are named {rule.id}")
                    check = _Check(rule, function, tuple(keys.split()))
                    self._checks.setdefault((event, direction), []).append(check)
            return function

        return register

    def run(
        self, old: T | None, new: T | None, direction: str
    ) -> Iterator[tuple[Rule, tuple[str, ...], str]]:
        given = [item for item in (old, new) if item is not None]
        event: Event = "added" if old is None else "removed" if new is None else "changed"
        for way in dict.fromkeys(("", direction)) if given else ():
            for check in self._checks.get((event, way), ()):
                said = check.function(*given)
                if isinstance(said, Iterator):
                    yield from ((check.rule, (key,), message) for key, message in said)
                elif said:
                    yield check.rule, check.keys, str(said)


def shown(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(shown, value))}]"
    return "none" if value is None else as_text(value) or '""'


def listed(values: Iterable[Any]) -> str:
    return ", ".join(map(shown, values))


def went(what: str, old: Any, new: Any) -> str:
    """A message if the two differ."""
    return f"{what} went from {shown(old)} to {shown(new)}".lstrip() if old != new else ""


def words_of(text: str) -> list[str]:
    """Case, spacing and a full stop do not change what a text means."""
    return text.casefold().rstrip(". ").split()


def missing(values: Iterable[T], others: Iterable[T]) -> list[T]:
    """Those of ``values`` that ``others`` lacks, in their order."""
    others = list(others)
    return [value for value in values if value not in others]


def differing(old: object, new: object, *names: str) -> SaidByKey:
    """Each attribute that differs, under its key in the spec. A list's order does not count."""
    for name in names:
        before, after = getattr(old, name), getattr(new, name)
        if isinstance(before, list) and not missing(before, after) and not missing(after, before):
            continue
        key = name.replace("_", "-")
        if message := went(key, before, after):
            yield key, message

"""Dates and times in ISO form and in the spellings that a spec declares."""

import operator
import re
from collections.abc import Callable, Sequence
from datetime import date, datetime, timedelta, tzinfo
from functools import cache
from typing import Any, Self, SupportsIndex

_TOKENS = {
    "yyyy": "year",
    "MM": "month",
    "dd": "day",
    "HH": "hour",
    "mm": "minute",
    "ss": "second",
}
_TOKEN = re.compile(f"({'|'.join(_TOKENS)})")
_DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
_ISO_DATE = re.compile(_DAY)
_ISO_DATETIME = re.compile(
    _DAY + r"([Tt ]\d\d:\d\d(:\d\d(\.\d{1,6}(?P<finer>\d*))?)?([Zz]|[+-]\d\d(:?\d\d)?)?)?",
    re.ASCII,
)
RFC_3339 = re.compile(_DAY + r"[Tt]\d\d:\d\d:\d\d(\.\d+)?([Zz]|[+-]\d\d:\d\d)", re.ASCII)


def _comparison(holds: Callable[[Any, Any], bool]) -> Callable[["FineDatetime", Any], bool]:
    def compare(self: "FineDatetime", other: Any) -> Any:
        if isinstance(other, datetime) and datetime.__eq__(self, other):
            return holds(self.finer, getattr(other, "finer", ""))
        return getattr(datetime, f"__{holds.__name__}__")(self, other)

    return compare


class FineDatetime(datetime):
    """A moment finer than a microsecond. Its text and its order have every digit.

    Arithmetic and ``replace`` are a datetime's, so they go by microseconds.
    """

    finer = ""
    """The digits after the microsecond, without zeros at the end."""

    @classmethod
    def of(cls, moment: datetime, finer: str) -> Self:
        made = cls.combine(moment.date(), moment.timetz())
        made.finer = finer
        return made

    @property
    def nanosecond(self) -> int:
        """From 0 to 999, as in pandas."""
        return int(self.finer[:3].ljust(3, "0"))

    def isoformat(self, sep: str = "T", timespec: str = "auto") -> str:
        if timespec != "auto" or not self.finer:
            return super().isoformat(sep, timespec)
        text, end = super().isoformat(sep, "microseconds"), len("2026-01-19T17:32:28.000000")
        return text[:end] + self.finer.ljust(3, "0") + text[end:]

    def astimezone(self, tz: tzinfo | None = None) -> Self:
        return self.of(super().astimezone(tz), self.finer)

    def __repr__(self) -> str:
        return f"<FineDatetime {self.isoformat()}>"

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return self.of, (datetime.combine(self.date(), self.timetz()), self.finer)

    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __hash__ = datetime.__hash__


def is_pattern(pattern: str) -> bool:
    tokens = _TOKEN.findall(pattern)
    whole = {"yyyy", "MM", "dd"} <= set(tokens) and len(tokens) == len(set(tokens))
    return whole and not re.search("[A-SU-Za-z]", _TOKEN.sub("", pattern))


@cache
def pattern_regex(pattern: str) -> re.Pattern[str]:
    parts = [
        f"(?P<{_TOKENS[part]}>[0-9]{{{len(part)}}})" if part in _TOKENS else re.escape(part)
        for part in _TOKEN.split(pattern)
    ]
    return re.compile("".join(parts))


def parse_pattern(text: str, patterns: Sequence[str]) -> datetime:
    """Raises ValueError unless the text is a real moment in one of the spellings."""
    for pattern in patterns:
        if match := pattern_regex(pattern).fullmatch(text):
            parts = match.groupdict()
            return datetime(*(int(parts.get(n, 0)) for n in _TOKENS.values()))  # type: ignore[arg-type]
    raise ValueError(text)


def parse_date(text: str, patterns: Sequence[str] = ()) -> date:
    if _ISO_DATE.fullmatch(text):
        return date.fromisoformat(text)
    return parse_pattern(text, patterns).date()


def parse_datetime(text: str, patterns: Sequence[str] = ()) -> datetime:
    """A bare day is its midnight, and a time without a zone stays naive."""
    if match := _ISO_DATETIME.fullmatch(text):
        moment, finer = datetime.fromisoformat(text.upper()), (match["finer"] or "").rstrip("0")
        return FineDatetime.of(moment, finer) if finer else moment
    return parse_pattern(text, patterns)


def format_moment(value: date, patterns: Sequence[str] = ()) -> str:
    """A date or a datetime in the first spelling, or else in ISO form."""
    if patterns:
        return _TOKEN.sub(
            lambda match: str(getattr(value, _TOKENS[match[0]], 0)).zfill(len(match[0])),
            patterns[0],
        )
    if isinstance(value, datetime) and value.utcoffset() == timedelta(0):
        return value.isoformat().removesuffix("+00:00") + "Z"
    return value.isoformat()

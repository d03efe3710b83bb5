"""Dates and times in ISO form and in the spellings that a spec declares."""

import re
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from functools import cache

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
# A datetime holds microseconds. A finer fraction is not matched, so it is never rounded.
_ISO_DATETIME = re.compile(
    _DAY + r"([Tt ]\d\d:\d\d(:\d\d(\.\d{1,6}0*)?)?([Zz]|[+-]\d\d(:?\d\d)?)?)?", re.ASCII
)
RFC_3339 = re.compile(_DAY + r"[Tt]\d\d:\d\d:\d\d(\.\d+)?([Zz]|[+-]\d\d:\d\d)", re.ASCII)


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
    if _ISO_DATETIME.fullmatch(text):
        return datetime.fromisoformat(text.upper())
    return parse_pattern(text, patterns)


def format_moment(value: date, patterns: Sequence[str] = ()) -> str:
    """A date or a datetime in the first spelling, or else in ISO form."""
    if patterns:
        return _TOKEN.sub(
            lambda match: str(getattr(value, _TOKENS[match[0]], 0)).zfill(len(match[0])),
            patterns[0],
        )
    if isinstance(value, datetime) and value.utcoffset() == timedelta(0):
        return value.replace(tzinfo=None).isoformat() + "Z"
    return value.isoformat()

"""Values as people type them on a command line."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

from ..errors import UsageError
from ..model import Api, Schema
from ..wire.dates import parse_date, parse_datetime
from ..wire.encoding import Encoder
from ..wire.exactjson import as_text, loads
from ..wire.records import WHOLE_NUMBER, Upload
from ..wire.tolerant_decoding import NUMBER

DATES_HELP = (
    "Dates are ISO (2026-01-31) or day first (31/01/2026): 03/04/2026 is the 3rd of April. "
    "They can also be today or yesterday, or spelt as the API has them. "
    "Numbers take a decimal point and no thousands separator."
)

_DAY_FIRST = re.compile(r"([0-9]{1,2})([/.-])([0-9]{1,2})\2([0-9]{4})")
_DAYS_AGO = {"today": 0, "hoy": 0, "yesterday": 1, "ayer": 1}
_BOOLEANS = {
    **dict.fromkeys(("true", "yes", "1", "si", "sí", "verdadero"), True),
    **dict.fromkeys(("false", "no", "0", "falso"), False),
}


def _iso(text: str) -> str:
    text = text.strip()
    if match := _DAY_FIRST.match(text):
        return f"{match[4]}-{match[3]:0>2}-{match[1]:0>2}{text[match.end():]}"
    return text


def read_date(text: str) -> date:
    """Like each reader here, raises ValueError with what was expected."""
    try:
        return parse_date(_iso(text), ["yyyy/MM/dd"])
    except ValueError:
        raise ValueError("a date such as 2026-01-31 or 31/01/2026 (day first)") from None


def read_day(api: Api, text: str, patterns: Sequence[str] = ()) -> date:
    """A date, also as the house's today or yesterday, or in one of the API's own spellings."""
    text = text.strip()
    if text.lower() in _DAYS_AGO:
        return api.today() - timedelta(_DAYS_AGO[text.lower()])
    # What looks day first is always read so, even for an API that puts the month first.
    if not _DAY_FIRST.match(text):
        with suppress(ValueError):
            return parse_date(text, patterns)
    return read_date(text)


def read_boolean(text: str) -> bool:
    if text.strip().lower() not in _BOOLEANS:
        raise ValueError("true or false")
    return _BOOLEANS[text.strip().lower()]


def read_decimal(text: str) -> Decimal:
    if not NUMBER.fullmatch(text.strip()):
        raise ValueError("a number such as 1234.56, with a decimal point and no other separator")
    return Decimal(text)


def read_integer(text: str) -> int:
    if not WHOLE_NUMBER.fullmatch(text.strip()):
        raise ValueError("a whole number, with no separator")
    return int(text)


def _read_datetime(text: str) -> datetime | str:
    try:
        moment = parse_datetime(_iso(text))
    except ValueError:
        return text  # It may be in the operation's own spelling, and is checked against that.
    return text if "T" in text and text == _iso(text) and moment.tzinfo else moment


def _read_upload(text: str) -> Upload:
    path = Path(text.removeprefix("@"))
    return Upload(path.read_bytes(), path.name)


def _read_json(text: str) -> Any:
    try:
        return loads(text)
    except ValueError:
        raise ValueError("JSON") from None


_READERS = {
    "boolean": read_boolean,
    "integer": read_integer,
    "decimal": read_decimal,
    "datetime": _read_datetime,
    "binary": _read_upload,
    "array": _read_json,
    "map": _read_json,
    "ref": _read_json,
}


def read_value(api: Api, name: str, texts: list[str], schema: Schema) -> Any:
    """The value of an argument that was given once, or repeated for an array."""
    arrays = [s for s in (schema, *schema.variants) if s.kind == "array" and s.items]
    if arrays and (schema.kind == "array" or len(texts) > 1):
        return [read_value(api, name, [text], arrays[0].items or schema) for text in texts]
    if len(texts) > 1:
        raise UsageError(f"{name} takes one value, and is given {len(texts)} times")
    try:
        return _read(api, texts[0], schema)
    except UsageError:
        raise
    except ValueError as error:
        raise UsageError(f"{name} must be {error}, not {texts[0]!r}") from None


def _read(api: Api, text: str, schema: Schema) -> Any:
    if schema.kind == "date":
        return read_day(api, text, schema.date_patterns)
    if schema.kind == "datetime" and text.strip().lower() in _DAYS_AGO:
        text = read_day(api, text).isoformat()
    if schema.kind != "union":
        return _READERS.get(schema.kind, str)(text)
    fitting = []
    for variant in sorted(schema.variants, key=lambda variant: variant.kind == "string"):
        try:
            value = _read(api, text, variant)
        except ValueError:
            continue
        encoder = Encoder(api)
        encoder.encode(value, variant)
        if not encoder.faults:
            fitting.append(value)
    # 007 is a number, and "no" is false, only where nothing can take them as they are typed.
    as_typed = (
        v for v in fitting if not isinstance(v, int | Decimal) or as_text(v) == text.lower()
    )
    return next(as_typed, fitting[0] if fitting else text)

"""JSON in which no number passes through a float."""

from datetime import datetime
from decimal import Decimal
from typing import Any

import msgspec

from .dates import format_moment

Buffer = bytes | bytearray


def _as_moment(value: Any) -> str:
    """msgspec writes a datetime, but not a subclass of it."""
    if not isinstance(value, datetime):
        raise TypeError(f"{type(value).__name__} is not JSON")
    return format_moment(value)


_decoder = msgspec.json.Decoder(float_hook=Decimal)
_encoder = msgspec.json.Encoder(decimal_format="number", enc_hook=_as_moment)


def loads(data: Buffer | str) -> Any:
    """Raises ValueError for anything but one whole JSON value."""
    try:
        return _decoder.decode(data)
    except msgspec.DecodeError as error:
        raise ValueError(str(error)) from None
    except RecursionError:
        raise ValueError("JSON is nested too deeply") from None
    except ArithmeticError:
        raise ValueError("a number's exponent is out of range") from None


def dumps(value: Any, *, indent: int = 0) -> bytes:
    data = _encoder.encode(value)
    return msgspec.json.format(data, indent=indent) if indent else data


def type_of(value: Any) -> str:
    """The JSON type of a parsed value, or the class name of any other."""
    if value is None:
        return "null"
    for python_type, name in _TYPES:
        if isinstance(value, python_type):
            return name
    return type(value).__name__


def as_text(value: Any) -> str:
    """A JSON value as it stands in a URL or a form: no quotes and no exponent."""
    if isinstance(value, str):
        return value
    if isinstance(value, Decimal) and abs(value.adjusted()) < 1000:
        return format(value, "f")
    return dumps(value).decode()


_TYPES: tuple[tuple[type, str], ...] = (
    (str, "string"),
    (bool, "boolean"),
    (int, "integer"),
    (Decimal, "number"),
    (dict, "object"),
    (list, "array"),
)

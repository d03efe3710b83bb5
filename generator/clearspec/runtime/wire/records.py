"""The base of every generated model, and the field types that msgspec cannot read by itself."""

from __future__ import annotations

import inspect
import operator
import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any
from urllib.parse import quote, unquote

import msgspec

from ..model import split_path
from .dates import parse_datetime

WHOLE_NUMBER = re.compile(r"-?[0-9]{1,1000}")

_UNFIT = re.compile(r'["\\\x00-\x1f\x7f]')
_ESCAPED = "\x7f"


@dataclass(frozen=True)
class Upload:
    """A file to send in a multipart body."""

    content: bytes
    filename: str = "file"
    media_type: str = "application/octet-stream"


def _stand_in(name: str, real: type, read: Callable[[Any], Any]) -> type:
    """An annotation that sends msgspec to ``read_custom``, whose plain result it then accepts."""
    check = staticmethod(type.__instancecheck__.__get__(real))
    members = {"__instancecheck__": check, "__getitem__": staticmethod(read)}
    made: type = type(f"{name}Type", (type,), members)(name, (), {"__module__": __name__})
    return made


# A report repeats few dates and codes over many rows, and a cache hit never enters Python code.
_REMEMBERED = 16384


class _Timestamps(dict[str, datetime]):
    """Twice as fast as ``lru_cache``, which builds a key and reorders itself at each hit."""

    def __missing__(self, text: Any) -> datetime:
        if type(text) is not str:
            raise ValueError(text)
        if len(self) >= _REMEMBERED:
            self.clear()
        moment = self[text] = parse_datetime(text)
        return moment


@lru_cache(_REMEMBERED, typed=True)
def _read_code(value: Any) -> str:
    if type(value) not in (str, int):
        raise ValueError(value)
    return str(value)


def _read_count(value: Any) -> int:
    if not WHOLE_NUMBER.fullmatch(_read_code(value)):
        raise ValueError(value)
    return int(value)


def _refuse(value: Any) -> None:
    raise ValueError(value)


if TYPE_CHECKING:
    Timestamp = datetime
    Code = str
    Count = int
    Binary = bytes | Upload
    Extra = dict[str, Any]
else:
    Timestamp = _stand_in("Timestamp", datetime, _Timestamps().__getitem__)
    Code = _stand_in("Code", str, _read_code)
    Count = _stand_in("Count", int, lru_cache(_REMEMBERED, typed=True)(_read_count))
    Binary = _stand_in("Binary", bytes, _refuse)
    Extra = _stand_in("Extra", dict, _refuse)  # So that no key of a reply can fill it directly.

read_custom: Callable[[Any, Any], Any] = operator.getitem
"""msgspec's ``dec_hook``: ``annotation[value]``. What it refuses goes to the tolerant decoder."""


class Model(
    msgspec.Struct,
    kw_only=True,
    forbid_unknown_fields=True,
    omit_defaults=True,
    repr_omit_defaults=True,
):
    """An object of an API. Attributes are its wire names in snake_case."""

    extra: Extra | None = msgspec.field(default=None, name="\x7fextra")
    """The fields that the spec does not name, as they came."""

    def to_dict(self) -> dict[str, Any]:
        """The values under their wire names, ``extra`` included and absent fields left out."""
        return {name: _as_plain(value) for name, value in present_fields(self).items()}


def _as_plain(value: Any) -> Any:
    if isinstance(value, Model):
        return value.to_dict()
    if isinstance(value, dict):
        return {key: _as_plain(item) for key, item in value.items()}
    return [_as_plain(item) for item in value] if isinstance(value, list) else value


def struct_name(wire_name: str) -> str:
    """The name that msgspec knows a field by. It takes no quote or control character."""
    return quote(wire_name, safe="") + _ESCAPED if _UNFIT.search(wire_name) else wire_name


def _wire_name(name: str) -> str:
    return unquote(name[:-1]) if name.endswith(_ESCAPED) else name


@cache
def layout_of(cls: type[Model]) -> list[tuple[str, Any]]:
    """Each field's wire name, with the value that stands for absent."""
    defaults = cls.__struct_defaults__
    padding = (msgspec.NODEFAULT,) * (len(cls.__struct_fields__) - len(defaults))
    return list(
        zip(map(_wire_name, cls.__struct_encode_fields__), padding + defaults, strict=True)
    )[1:]


def present_fields(record: Model) -> dict[str, Any]:
    """One level of a model by wire name. It sets off no deprecation warning."""
    extra, *values = msgspec.structs.astuple(record)
    pairs = zip(layout_of(type(record)), values, strict=True)
    return {name: value for (name, absent), value in pairs if value is not absent} | (extra or {})


def pick(value: Any, path: str) -> Any:
    """What stands at a path in models or parsed JSON, or None."""
    for name in split_path(path):
        if isinstance(value, Model):
            value = present_fields(value)
        if not isinstance(value, dict):
            return None
        value = value.get(name)
    return None if value is msgspec.UNSET else value


def pick_first(value: Any, paths: list[str]) -> Any:
    return next((found for path in paths if (found := pick(value, path)) is not None), None)


def warn(text: str, category: type[Warning]) -> None:
    """A warning that points at the nearest line outside this package."""
    package, level, frame = __name__.partition(".")[0], 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == package:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, category, stacklevel=level)


def warn_deprecated(what: str, replaced_by: str | None) -> None:
    # FutureWarning is the one that Python shows to people who run a program, not only in tests.
    advice = f"; use {replaced_by}" if replaced_by else ""
    warn(f"{what} is deprecated{advice}", FutureWarning)


def deprecate(cls: type[Model], name: str, replaced_by: str | None = None) -> None:
    """Make reading an attribute warn. Where it is absent, it gives its replacement's value."""
    slot = cls.__dict__[name]

    def read(record: Model) -> Any:
        warn_deprecated(f"{cls.__name__}.{name}", replaced_by)
        value = slot.__get__(record)
        absent = value is None or value is msgspec.UNSET
        return getattr(record, replaced_by) if absent and replaced_by else value

    setattr(cls, name, property(read, slot.__set__))

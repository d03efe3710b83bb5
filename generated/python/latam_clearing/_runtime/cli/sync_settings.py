"""A sync job as the command line or a TOML file gives it."""

import re
import tomllib
from dataclasses import dataclass, field, fields, replace
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any, get_type_hints

import msgspec

from ..catalog import Catalog
from ..errors import UsageError
from ..model import Api, Parameter
from ..sync.job import Job
from ..text import decode_text, did_you_mean
from ..wire.exactjson import as_text
from .connection import PullConnection
from .values import read_day, read_value

_MOST_BYTES = 2**20
_SECRET_NAME = re.compile(r"token|.*(password|secret|api_key)")
_PASSWORD_IN_ADDRESS = re.compile(r"://[^/]*:.*@|password=")


@dataclass(frozen=True, repr=False)
class Settings:
    """Each field is a key of the file. What is None or False was not given."""

    api: str | None = None
    operations: list[str] = field(default_factory=list)
    arguments: dict[str, Any] = field(default_factory=dict)
    to: str | None = None
    start: str | None = None
    until: str | None = None
    refresh: bool = False
    forget_gaps: bool = False
    allow_empty: bool = False
    allow_retype: bool = False
    skip_other_days: bool = False
    parallel: int | None = None


def make_job(catalog: Catalog, settings: Settings, connection: PullConnection) -> Job:
    if not settings.api and len(catalog.apis) > 1:
        raise UsageError(f"name an API: {', '.join(catalog.apis)}")
    api = catalog.api(settings.api or next(iter(catalog.apis)))
    if settings.to is None:
        raise UsageError("give --to, with a folder or a postgresql:// address")

    def read_text(parameter: Parameter, text: str) -> Any:
        return read_value(api, parameter.name, [text], parameter.schema)

    return Job(
        api,
        settings.to,
        settings.operations,
        {name: _texts(value) for name, value in settings.arguments.items()},
        _day(api, "--from", settings.start),
        _day(api, "--until", settings.until),
        refresh=settings.refresh,
        forget_gaps=settings.forget_gaps,
        allow_empty=settings.allow_empty,
        allow_retype=settings.allow_retype,
        skip_other_days=settings.skip_other_days,
        window_days=connection.window_days,
        parallel=Job.parallel if settings.parallel is None else settings.parallel,
        read_value=read_text,
    )


def _texts(value: Any) -> list[str]:
    values = value if isinstance(value, list) else [value]
    return [each.isoformat() if isinstance(each, date) else as_text(each) for each in values]


def _day(api: Api, option: str, text: str | None) -> date | None:
    try:
        return None if text is None else read_day(api, text)
    except ValueError as error:
        raise UsageError(f"{option} must be {error}, today or yesterday, not {text!r}") from None


def read_config(
    path: Path, settings: Settings, connection: PullConnection
) -> list[tuple[Settings, PullConnection]]:
    """Each job's keys go before those at the top of the file, and the command line before both."""
    shared = _parse(path)
    tables = shared.pop("job", None)
    if not tables or not isinstance(tables, list) or not all(type(t) is dict for t in tables):
        raise UsageError(f"{path} has no job; begin each with the line [[job]]")
    common = _read_keys(shared, path, f"{path}")
    given = _given(settings) | _given(connection)
    jobs = []
    for number, table in enumerate(tables, 1):
        values: dict[str, Any] = {}
        for layer in (common, _read_keys(table, path, f"{path}, job {number}"), given):
            if layer.keys() & {"env", "base_url"}:  # Together they name one server.
                values |= {"env": None, "base_url": None}
            values |= layer
        own = {each.name: values.pop(each.name) for each in fields(Settings) if each.name in values}
        jobs.append((Settings(**own), replace(PullConnection(), **values)))
    return jobs


def _given(options: Settings | PullConnection) -> dict[str, Any]:
    defaults = vars(type(options)())
    return {name: value for name, value in vars(options).items() if value != defaults[name]}


def _parse(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
        if len(data) > _MOST_BYTES:
            raise ValueError("it is too large to be a list of jobs")
        return tomllib.loads(decode_text(data), parse_float=Decimal)
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise UsageError(f"cannot read {path}: {error}") from None


def _read_keys(table: dict[str, Any], path: Path, place: str) -> dict[str, Any]:
    types = get_type_hints(Settings) | get_type_hints(PullConnection)
    del types["verbose"]
    names = {"from" if name == "start" else name: name for name in types}
    values = {}
    for key, value in table.items():
        spelling = key.replace("-", "_")
        in_address = isinstance(value, str) and _PASSWORD_IN_ADDRESS.search(value)
        if _SECRET_NAME.fullmatch(spelling) or in_address:
            raise UsageError(
                f"{place}: {key} holds a secret, which this file may not. Credentials come from "
                "environment variables, and a database's password from PGPASSWORD"
            )
        if spelling not in names:
            raise UsageError(f"{place}: there is no key {key!r}. {did_you_mean(spelling, names)}")
        name = names[spelling]
        try:
            values[name] = _convert(name, value, types[name], path.parent)
        except msgspec.ValidationError as error:
            raise UsageError(f"{place}: {key}: {error}") from None
    return values


def _convert(name: str, value: Any, kind: Any, folder: Path) -> Any:
    """A scheduler starts anywhere, so paths are from the file's own folder."""
    if kind == Path | None:
        return folder / Path(msgspec.convert(value, str)).expanduser()
    if name == "to" and isinstance(value, str) and value.strip() and ":/" not in value[2:]:
        return str(folder / Path(value).expanduser())
    if isinstance(value, date):
        value = value.isoformat()
    return msgspec.convert(float(value) if isinstance(value, Decimal) else value, kind)

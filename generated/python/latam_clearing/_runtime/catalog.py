"""What a generated package holds, and how its parts are found by name."""

import importlib
import pkgutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from types import ModuleType

import msgspec

from .errors import ConfigurationError, UsageError
from .model import Api, Operation
from .text import did_you_mean, words_of

_SUGGESTED = 4


@cache
def load_api(module: str) -> Api:
    data = pkgutil.get_data(module, "api.json") or b""
    return msgspec.json.Decoder(Api, float_hook=Decimal).decode(data)


def find_operation(api: Api, name: str) -> Operation:
    """By operationId, Python name or ``METHOD /path``."""
    if name in api.operations:
        return api.operations[name]
    method, _, path = name.strip().partition(" ")
    found = [
        operation
        for operation in api.operations.values()
        if name == operation.python_name
        or (method.upper() == operation.method and _is_at(operation, path.strip()))
    ]
    if len(found) == 1:
        return found[0]
    if found:
        names = ", ".join(operation.id for operation in found[:5])
        raise UsageError(f"{len(found)} operations are at {name}; name one, such as {names}")
    near = [operation.id for operation in search_operations(api, name)]
    more = f", or {len(near) - _SUGGESTED} more" * (len(near) > _SUGGESTED)
    hint = f"Did you mean {' or '.join(near[:_SUGGESTED])}{more}?" if near else ""
    hint = hint or did_you_mean(name, api.operations)
    raise UsageError(f"{api.name} has no operation {name!r}. {hint}")


def search_operations(api: Api, text: str) -> list[Operation]:
    """Those whose id, legacy file, title or summary has words that start so, the best first."""
    wanted, ranked = words_of(text), []
    for operation in api.operations.values() if wanted else ():
        titles = (operation.manual_title, operation.section, operation.summary)
        for rank, name in enumerate([operation.id, *operation.legacy_files, *titles]):
            words = words_of(name or "")
            if all(any(word.startswith(start) for word in words) for start in wanted):
                ranked.append(((words != wanted, rank > 0, len(operation.id)), operation))
                break
    return [operation for _, operation in sorted(ranked, key=lambda found: found[0])]


def _is_at(operation: Operation, address: str) -> bool:
    """Operations that share a path are told apart by their fixed query parameters."""
    path, _, query = address.partition("?")
    fixed = {f"{p.name}={p.fixed}" for p in operation.parameters if p.fixed is not None}
    if address == operation.path:
        return True
    return path == operation.path and set(query.split("&")) <= fixed


@dataclass(frozen=True)
class Catalog:
    package: str
    command: str
    version: str
    description: str
    apis: dict[str, str]
    """Each API's name, with its module in the package."""
    rulebooks: dict[str, str] = field(default_factory=dict)
    """Likewise each rulebook's."""

    def module(self, name: str) -> ModuleType:
        return importlib.import_module(self._module_name(name, self.apis | self.rulebooks))

    def api(self, name: str) -> Api:
        return load_api(self._module_name(name, self.apis))

    def _module_name(self, name: str, modules: dict[str, str]) -> str:
        if name not in modules and name not in modules.values():
            hint = did_you_mean(name, modules) or f"Choose from {', '.join(modules)}."
            raise UsageError(f"there is no API {name!r}. {hint}")
        return f"{self.package}.{modules.get(name, name)}"


@contextmanager
def extra(name: str) -> Iterator[None]:
    """Around the imports that need one of the package's extras."""
    try:
        yield
    except ModuleNotFoundError as error:
        package = __name__.partition(".")[0]
        raise ConfigurationError(
            f"{error.name} is not installed. It comes with the extra '{name}': "
            f'pip install "{package.replace("_", "-")}[{name}]"'
        ) from None

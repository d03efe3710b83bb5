"""Wire names to Python names."""

import keyword
from collections.abc import Iterable

from clearspec.runtime.text import pascal as pascal
from clearspec.runtime.text import snake as snake

_TYPES = {"bool", "bytes", "dict", "float", "int", "list", "str"}
FIELD_RESERVED = _TYPES | {"self", "extra", "to_dict", "msgspec", "mro"}
PARAMETER_RESERVED = {"self", "body", "cast", "models", "time_limit", "interval"}
METHOD_RESERVED = _TYPES | {
    *("aclose", "api", "base_url", "close", "environment", "prepare", "request", "rows", "send"),
    *("wait", "cast", "date", "datetime", "models"),
}
CLASS_RESERVED = {
    *("Any", "Annotated", "AsyncClient", "Binary", "Client", "Code", "Count", "Decimal", "Literal"),
    *("Meta", "Model", "Struct", "Timestamp", "TypeAlias", "UNSET", "UnsetType", "Union"),
    *("None", "True", "False", "Optional"),
}
MODULE_RESERVED = {"errors", "mock", "testing", "catalog"}


class Namespace:
    """Hands out names that are legal and differ from each other."""

    def __init__(self, reserved: Iterable[str] = ()) -> None:
        self._reserved = {*reserved, *keyword.kwlist}
        self._taken: set[str] = set()
        self._next: dict[str, int] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._taken

    def take(self, wanted: str) -> str:
        is_class = wanted[0].isupper()
        if wanted in self._reserved:
            wanted += "Schema" if is_class else "_"
        name = wanted
        while name in self._taken:
            number = self._next[wanted] = self._next.get(wanted, 1) + 1
            name = f"{wanted}{number}" if is_class else f"{wanted.rstrip('_')}_{number}"
        self._taken.add(name)
        return name

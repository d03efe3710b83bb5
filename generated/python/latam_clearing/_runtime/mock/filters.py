"""What a request's parameters ask of a row."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from decimal import Decimal
from typing import Any

from ..model import Api, Operation, Parameter, Schema
from ..wire.exactjson import as_text
from ..wire.records import WHOLE_NUMBER
from ..wire.requests import Values
from ..wire.tolerant_decoding import NUMBER, read_scalar
from .parameters import ANY
from .paths import flattened, pick_all


@dataclass
class Condition:
    parameter: Parameter
    field: str
    match: str
    schema: Schema
    """The field's."""
    wanted: list[Any]
    """The parameter's Python values, of which a row must meet one."""

    def holds(self, row: Any) -> bool:
        if self.match == "day" or self.match == "positive" and not self.wanted[0]:
            return True
        items = flattened(pick_all(row, self.field))
        return any(self._meets(python_value(i, self.schema), w) for i in items for w in self.wanted)

    def _meets(self, found: Any, wanted: Any) -> bool:
        if self.schema.kind == "any" and isinstance(wanted, date):
            found = python_value(found, Schema(kind="datetime"))  # An open row types nothing.
        if self.match == "equals" and not isinstance(found, date | Decimal):
            return code_of(found) == code_of(wanted)
        found, wanted = _comparable(found, 0 if self.match == "positive" else wanted)
        if self.match == "equals":
            return bool(found == wanted)
        if self.match == "positive":
            return bool(found > wanted)
        return bool(found >= wanted if self.match == "from" else found <= wanted)


def conditions_of(api: Api, operation: Operation, values: Values) -> list[Condition]:
    conditions = []
    for parameter in operation.parameters:
        value, chosen = values.get(parameter.key), parameter.filter
        if chosen and operation.row and value not in (None, []):
            found = api.schemas_at(operation.row, chosen.field, in_lists=True)
            schema = api.items_of(found[0])[0] if found else ANY
            items = value if isinstance(value, list) else [value]
            wanted = [python_value(item, parameter.schema) for item in items]
            conditions.append(Condition(parameter, chosen.field, chosen.match, schema, wanted))
    return conditions


def python_value(value: Any, schema: Schema) -> Any:
    schema = schema.items if schema.kind == "array" and schema.items else schema
    try:
        return read_scalar(value, schema)
    except ValueError:
        return value


def code_of(value: Any) -> str:
    """One spelling for ``32``, ``"32"`` and ``"032"``. Stray spaces do not count either."""
    text = as_text(value).strip()
    return str(int(text)) if WHOLE_NUMBER.fullmatch(text) else text


def _comparable(found: Any, wanted: Any) -> tuple[Any, Any]:
    if isinstance(found, date) and isinstance(wanted, date):
        if isinstance(wanted, datetime):
            return _moment(found), _moment(wanted)
        return found.date() if isinstance(found, datetime) else found, wanted
    texts = as_text(found), as_text(wanted)
    if all(NUMBER.fullmatch(text) for text in texts):
        return Decimal(texts[0]), Decimal(texts[1])
    return texts


def _moment(value: date) -> datetime:
    moment = value if isinstance(value, datetime) else datetime.combine(value, time())
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def as_field_value(value: Any, schema: Schema) -> Any:
    """A day or a moment, as the kind of the two that the field holds."""
    if isinstance(value, date) and schema.kind == "datetime":
        return _moment(value)
    return value.date() if isinstance(value, datetime) and schema.kind == "date" else value

"""What a write leaves behind, as ``x-effects`` declares."""

from datetime import UTC, datetime
from typing import Any

from ..model import Api, Effect, Operation
from ..wire.records import pick
from .filters import as_field_value
from .parameters import ANY
from .paths import in_wire_form, put


def with_new_id(api: Api, write: Operation, reply: Any, earlier: int) -> Any:
    """The first part of the reply that an effect keeps is the new row's id, and never repeats."""
    sources = [source for effect in write.effects for source in effect.row.values()]
    path = next((s.removeprefix("reply.") for s in sources if s.startswith("reply.")), None)
    if not earlier or not path or not write.reply:
        return reply
    shown = pick(reply, path)
    if isinstance(shown, int) or str(shown).isdigit():
        fresh = type(shown)(str(int(shown) + earlier).zfill(len(str(shown))))
    else:
        fresh = f"{str(shown).rstrip('0123456789')[:-3]}{earlier:03}"
        fresh = fresh if fresh != shown else fresh[:-3] + "000"
    wire = in_wire_form(api, fresh, write.reply.schema, path)
    return reply if wire is None else put(reply, path, wire)


def added_row(api: Api, effect: Effect, model: Any, body: Any, reply: Any) -> Any:
    """The list's example row, with the write's values in it."""
    listed = api.operations[effect.operation]
    schema, row = listed.row or ANY, model
    # So that asking for what has changed since today finds it.
    now = datetime.now(UTC).replace(microsecond=0)
    values = {
        parameter.filter.field: as_field_value(now, field)
        for parameter in listed.parameters
        if parameter.filter and parameter.filter.match == "from"
        for field in api.schemas_at(schema, parameter.filter.field)
        if field.kind in ("date", "datetime")
    }
    values |= {p: pick({"body": body, "reply": reply}, source) for p, source in effect.row.items()}
    for path, value in values.items():
        if value is not None and (wire := in_wire_form(api, value, schema, path)) is not None:
            row = put(row, path, wire)
    return row

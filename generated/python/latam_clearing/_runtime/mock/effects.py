"""What a write leaves behind, as ``x-effects`` declares."""

from datetime import UTC, datetime
from typing import Any

from ..model import Api, Content, Effect, Operation
from ..wire.records import pick
from .filters import as_field_value
from .parameters import ANY, alternatives
from .paths import in_wire_form, place, put
from .replies import made_reply, sound_examples


def write_reply(api: Api, write: Operation, content: Content) -> Any:
    """Of the forms that the reply may take, the one that gives the effects the most."""
    forms = range(len(alternatives(api, content.schema)))
    replies = [*sound_examples(api, content), *(made_reply(api, content, n) for n in forms)]
    return max(replies, key=lambda r: sum(bool(_taken(api, e, None, r)) for e in write.effects))


def _id_source(write: Operation) -> str | None:
    """The first part of the reply that an effect keeps is the new row's id."""
    sources = (source for effect in write.effects for source in effect.row.values())
    return next((source for source in sources if source.startswith("reply")), None)


def id_fields(api: Api, listed: Operation) -> set[str]:
    """The paths of a list's rows that hold the id which a write gave."""
    return {
        path
        for write in api.operations.values()
        for effect in write.effects
        for path, source in effect.row.items()
        if effect.operation == listed.id and source == _id_source(write)
    }


def with_new_id(api: Api, write: Operation, reply: Any, earlier: int) -> Any:
    """The reply with an id that no earlier write had."""
    if not earlier or not (source := _id_source(write)) or not write.reply:
        return reply
    path = source.partition(".")[2] or "."
    shown = pick(reply, path)
    if not isinstance(shown, int | str):
        return reply
    if isinstance(shown, int) or shown.isdigit():
        fresh = type(shown)(str(int(shown) + earlier).zfill(len(str(shown))))
    else:
        fresh = f"{shown.rstrip('0123456789')[:-3]}{earlier:03}"
        fresh = fresh if fresh != shown else fresh[:-3] + "000"
    wire = in_wire_form(api, fresh, write.reply.schema, path)
    return reply if wire is None else put(reply, path, wire)


def added_row(api: Api, effect: Effect, model: Any, body: Any, reply: Any) -> Any:
    """The list's example row with the write's values in it, or None if it gives the row none."""
    listed, taken = api.operations[effect.operation], _taken(api, effect, body, reply)
    if effect.row and not taken:
        return None
    # So that asking for what has changed since today finds it.
    now = datetime.now(UTC).replace(microsecond=0)
    moments = {
        parameter.filter.field: as_field_value(now, field)
        for parameter in listed.parameters
        if parameter.filter and parameter.filter.match == "from"
        for field in api.schemas_at(listed.row or ANY, parameter.filter.field, in_lists=True)
        if field.kind in ("date", "datetime")
    }
    row = model
    for path, value in (_fitted(api, effect, moments) | taken | effect.values).items():
        row = place(api, row, listed.row or ANY, path, value)
    return row


def _taken(api: Api, effect: Effect, body: Any, reply: Any) -> dict[str, Any]:
    sources = {"body": body, "reply": reply}
    return _fitted(api, effect, {path: pick(sources, each) for path, each in effect.row.items()})


def _fitted(api: Api, effect: Effect, values: dict[str, Any]) -> dict[str, Any]:
    """Those that the row can hold, as it spells them."""
    schema = api.operations[effect.operation].row or ANY
    spelt = {p: in_wire_form(api, v, schema, p) for p, v in values.items() if v is not None}
    return {path: value for path, value in spelt.items() if value is not None}

"""A stored table's columns as manuals change: they are added to, and never dropped."""

import re
from collections.abc import Sequence
from typing import Any

import pyarrow as pa  # type: ignore[import-untyped, unused-ignore]
import pyarrow.compute as pc  # type: ignore[import-untyped, unused-ignore]

from ..errors import ExportError
from ..export.arrow import pandas_metadata, schema_of
from ..export.cells import PRECISION, Column
from .ledger import StoredColumn

DAY = "day"
TEXT = "string"


def stored_name(name: str) -> str:
    """Readers take ``day`` from the folder's name, and would hide a field that is called so."""
    return f"{name} (field)" if name.casefold() == DAY else name


def evolve(
    stored: Sequence[StoredColumn], columns: Sequence[Column], allow_retype: bool
) -> list[StoredColumn]:
    """The stored columns, and after them those that the spec has gained."""
    descriptions = {column.name: column.description for column in columns}
    result = {column.name.casefold(): column for column in stored}
    for field in schema_of(columns):
        new = StoredColumn(stored_name(field.name), str(field.type))
        old = result.get(new.name.casefold(), new)
        common = _common_type(old.type, new.type)
        if common != old.type and not allow_retype:
            raise ExportError(
                f"the column {old.name} is stored as {old.type}, and the spec now has {new.type}; "
                f"--allow-retype converts the stored days to {common}"
            )
        description = descriptions.get(field.name, "")
        result[new.name.casefold()] = StoredColumn(old.name, common, description)
    return list(result.values())


def _common_type(one: str, other: str) -> str:
    """Numbers stay numbers, with the finer scale, if that leaves room for any integer."""
    if one == other:
        return one
    if all(name.startswith(("int64", "decimal")) for name in (one, other)):
        finer = max(one, other, key=lambda name: getattr(arrow_type(name), "scale", -1))
        if PRECISION - arrow_type(finer).scale >= len(str(2**63)):
            return finer
    return TEXT


def arrow_type(name: str) -> Any:
    if found := re.fullmatch(r"decimal128\((\d+), (\d+)\)", name):
        return pa.decimal128(int(found[1]), int(found[2]))
    if found := re.fullmatch(r"timestamp\[(\w+), tz=(.+)\]", name):
        return pa.timestamp(found[1], found[2])
    return pa.type_for_alias(name)


def arrow_schema(columns: Sequence[StoredColumn]) -> Any:
    schema = pa.schema({column.name: arrow_type(column.type) for column in columns})
    return schema.with_metadata(pandas_metadata(schema))


def conform(batch: Any, schema: Any) -> Any:
    """The batch with a table's columns. Those that it lacks are null."""
    names = (stored_name(name).casefold() for name in batch.schema.names)
    given = dict(zip(names, batch.columns, strict=True))
    arrays = []
    for field in schema:
        values = given.get(field.name.casefold())
        if values is None:
            values = pa.nulls(len(batch), field.type)
        elif values.type != field.type:
            values = texts_of(values) if field.type == pa.string() else _rescaled(values, field)
        arrays.append(values)
    return pa.record_batch(arrays, schema=schema)


def _rescaled(numbers: Any, field: Any) -> Any:
    try:
        # By way of a wider type, since Arrow's own check misses a number that wraps around.
        return numbers.cast(pa.decimal256(2 * PRECISION, field.type.scale)).cast(field.type)
    except pa.ArrowInvalid:
        raise ExportError(f"{field.name} has an amount that {field.type} cannot hold") from None


def texts_of(values: Any) -> Any:
    """Amounts in plain notation, without the zeros that fill their column's scale."""
    texts = values.cast(pa.string())
    if not pa.types.is_decimal(values.type) or values.type.scale <= 0:
        return texts
    trimmed = pc.ascii_rtrim(pc.ascii_rtrim(texts, "0"), ".")
    tiny = pc.match_substring(texts, "E")  # So Arrow writes zero, and what is under a millionth.
    if not pc.any(tiny).as_py():
        return trimmed
    tiny = tiny.fill_null(False)
    plain = [f"{amount:f}".rstrip("0").rstrip(".") for amount in values.filter(tiny).to_pylist()]
    return pc.replace_with_mask(trimmed, tiny, pa.array(plain, pa.string()))

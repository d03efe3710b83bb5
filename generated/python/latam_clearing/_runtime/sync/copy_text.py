"""Batches of rows as the CSV that PostgreSQL's COPY reads, with every digit."""

from datetime import date
from typing import Any

import pyarrow as pa  # type: ignore[import-untyped, unused-ignore]
import pyarrow.compute as pc  # type: ignore[import-untyped, unused-ignore]
import pyarrow.csv  # type: ignore[import-untyped, unused-ignore]

from ..export.arrow import EXTRA
from ..wire.exactjson import dumps, loads
from .columns import DAY, texts_of

# Text is quoted and null is not, which is how COPY tells an empty text from none.
_OPTIONS = pyarrow.csv.WriteOptions(include_header=False, batch_size=4096)


def as_csv(day: date, batch: Any) -> memoryview:
    columns = dict(zip(batch.schema.names, batch.columns, strict=True))
    # Where a spec has a field of that name, ours has more underscores.
    extra = max((name for name in columns if f"_{name.lstrip('_')}" == EXTRA), key=len)
    for name, values in columns.items():
        if pa.types.is_decimal(values.type):
            columns[name] = _exact(name, texts_of(values), columns[extra])
        elif pa.types.is_timestamp(values.type) and values.type.unit == "ns":
            columns[name] = pc.floor_temporal(values, unit="microsecond")
            columns[extra] = _noting(name, values, columns[name], columns[extra])
    columns = {DAY: pa.repeat(day.isoformat(), len(batch))} | columns
    sink = pa.BufferOutputStream()
    pyarrow.csv.write_csv(pa.record_batch(columns), sink, _OPTIONS)
    return memoryview(sink.getvalue())


def _exact(name: str, texts: Any, extras: Any) -> Any:
    """An amount that is too long for Arrow is in ``_extra``, and ``numeric`` can hold it."""
    if extras.null_count == len(extras):
        return texts
    noted = pc.match_substring(extras, dumps(name).decode()).fill_null(False)
    pairs = zip(texts.filter(noted).to_pylist(), extras.filter(noted).to_pylist(), strict=True)
    exact = [_amount(loads(extra).get(name)) or text for text, extra in pairs]
    return pc.replace_with_mask(texts, noted, pa.array(exact, pa.string()))


def _amount(text: Any) -> str | None:
    digits = text.removeprefix("-").replace(".", "", 1) if isinstance(text, str) else ""
    return text if digits.isascii() and digits.isdigit() and len(digits) < 1000 else None


def _noting(name: str, moments: Any, floored: Any, extras: Any) -> Any:
    """PostgreSQL keeps microseconds, so a finer time is noted whole in ``_extra``."""
    finer = pc.not_equal(moments, floored).fill_null(False)
    pairs = zip(texts_of(moments.filter(finer)), extras.filter(finer), strict=True)
    noted = [
        dumps({name: moment.as_py().replace(" ", "T")} | loads(extra.as_py() or "{}")).decode()
        for moment, extra in pairs
    ]
    return pc.replace_with_mask(extras, finer, pa.array(noted, pa.string()))

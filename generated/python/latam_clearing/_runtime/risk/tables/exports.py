"""Rows of JSON, JSON Lines and Parquet files, and of lists that a table holds as JSON."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ...catalog import extra
from ...wire.exactjson import dumps, loads
from .inputs import FilePath, MarginInputError, lines_of, quoted
from .table import Cell, Row, Table, as_cell

Found = tuple[list[str], Iterator[Row]]
"""A header, and the rows below it."""

_BATCH = 4096


def from_parquet(path: FilePath, data: bytes) -> Found:
    with extra("export"):
        import pyarrow  # type: ignore[import-untyped, unused-ignore]
        import pyarrow.parquet  # type: ignore[import-untyped, unused-ignore]

    def unreadable(error: Exception) -> MarginInputError:
        return MarginInputError(f"{path}: is not a readable Parquet file: {quoted(error)}")

    def rows() -> Iterator[Sequence[Cell]]:
        try:
            for batch in file.iter_batches(_BATCH):
                yield from zip(*([*map(_cell, c.to_pylist())] for c in batch.columns), strict=True)
        except (pyarrow.ArrowException, OSError, ValueError) as error:
            raise unreadable(error) from None

    try:
        file = pyarrow.parquet.ParquetFile(io.BytesIO(data))
    except (pyarrow.ArrowException, OSError) as error:
        raise unreadable(error) from None
    return list(file.schema_arrow.names), enumerate(rows(), 1)


def from_json_lines(path: FilePath, text: str) -> Found:
    def objects() -> Iterator[tuple[int, Mapping[str, Any]]]:
        for number, line in enumerate(lines_of(text), 1):
            if line.strip():
                place = f"{path}, row {number}"
                yield number, _objects([_parsed(line, place)], place)[0]

    # Read twice, since parsed objects take many times the room of their text.
    header = _keys(item for _, item in objects())
    return header, ((number, _cells(item, header)) for number, item in objects())


def from_json(path: FilePath, text: str) -> Found:
    """An array of objects, bare or as the only array of a reply."""
    document = _parsed(text, str(path))
    if isinstance(document, dict):
        arrays = [value for value in document.values() if isinstance(value, list)]
        document = arrays[0] if len(arrays) == 1 else None
    items = _objects(document, str(path))
    header = _keys(items)
    return header, enumerate((_cells(item, header) for item in items), 1)


def exploded(table: Table, at: int) -> Found:
    """A row for each item of the lists in one column, as ``export --explode`` writes them."""
    lists = []
    for number, cells in table.rows:
        place = f"{table.place(number)}, column {quoted(table.header[at])}"
        lists.append(_objects(_parsed(str(cells[at]) or "[]", place), place))
    keys = _keys(item for items in lists for item in items)
    rows = (
        (number, [*cells[:at], *cells[at + 1 :], *_cells(item, keys)])
        for (number, cells), items in zip(table.rows, lists, strict=True)
        for item in items
    )
    inner = [f"{table.header[at]}.{key}" for key in keys]
    return [*table.header[:at], *table.header[at + 1 :], *inner], rows


def _parsed(text: str, place: str) -> Any:
    try:
        return loads(text)
    except ValueError as error:
        raise MarginInputError(f"{place}: is not valid JSON: {error}") from None


def _objects(value: Any, place: str) -> list[Mapping[str, Any]]:
    if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        raise MarginInputError(f"{place}: does not hold rows as JSON objects")
    return value


def _keys(items: Iterable[Mapping[str, Any]]) -> list[str]:
    return list(dict.fromkeys(key for item in items for key in item))


def _cells(item: Mapping[str, Any], keys: Sequence[str]) -> list[Cell]:
    return [_cell(item.get(key)) for key in keys]


def _cell(value: Any) -> Cell:
    return dumps(value).decode() if isinstance(value, list | dict) else as_cell(value)

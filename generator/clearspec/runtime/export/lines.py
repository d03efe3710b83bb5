"""CSV and JSON Lines."""

import codecs
import csv
import io
import re
import shutil
from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import IO, Any

import msgspec

from .cells import FRACTIONS, Cells, Column, as_json, text_of, texts_of, types_in

# Apostrophes are matched too, so that the guard can be undone: see docs/exports.md.
_FORMULA = r"'*[\t\r]|['\s]*[-=+@\uff0d\uff1d\uff0b\uff20]"
_IS_FORMULA = re.compile(_FORMULA)
_HAS_FORMULA = re.compile(f"\0(?:{_FORMULA})")

_encoder = msgspec.json.Encoder(decimal_format="number")


class _Lines:
    """Lines go to the spool as they come. Those from before a column appeared are padded later."""

    def __init__(self, spool: IO[bytes]) -> None:
        self._spool = spool
        self._ends: dict[int, int] = {}
        """Where the lines with each number of columns end."""

    def add(self, columns: Sequence[Column], batch: Sequence[Cells]) -> None:
        self._spool.write(self._encode(columns, batch))
        self._ends[len(columns)] = self._spool.tell()

    def finish(self, columns: Sequence[Column], file: IO[bytes]) -> list[str]:
        self._spool.seek(0)
        for width, end in self._ends.items():
            if width < len(columns):
                file.writelines(self._padded(self._lines_before(end), columns[width:]))
        shutil.copyfileobj(self._spool, file, 2**20)
        return []

    def release(self) -> None:
        """It holds nothing but the spool."""

    def _lines_before(self, end: int) -> Iterator[bytes]:
        left = end - self._spool.tell()
        while left > 0 and (line := self._spool.readline()):
            left -= len(line)
            yield line

    def _encode(self, columns: Sequence[Column], batch: Sequence[Cells]) -> bytes:
        raise NotImplementedError

    def _padded(self, lines: Iterator[bytes], missing: Sequence[Column]) -> Iterator[bytes]:
        raise NotImplementedError


class JsonLines(_Lines):
    def _encode(self, columns: Sequence[Column], batch: Sequence[Cells]) -> bytes:
        names = [column.name for column in columns]
        rows = zip(*map(_json_cells, batch), strict=True)
        return _encoder.encode_lines([dict(zip(names, row, strict=True)) for row in rows])

    def _padded(self, lines: Iterator[bytes], missing: Sequence[Column]) -> Iterator[bytes]:
        nulls = _encoder.encode({column.name: None for column in missing})
        ending = b"," + nulls[1:] + b"\n"
        return (line.removesuffix(b"}\n") + ending for line in lines)


def _json_cells(cells: Cells) -> Cells:
    types = types_in(cells)
    if types == {Decimal} and all(map(Decimal.is_finite, filter(None, cells))):
        return cells
    return cells if types <= {str, int, bool, datetime} else list(map(as_json, cells))


class Csv(_Lines):
    _separator = ","
    _start = b""

    def finish(self, columns: Sequence[Column], file: IO[bytes]) -> list[str]:
        file.write(self._start + self._encode(columns, [[column.name] for column in columns]))
        return super().finish(columns, file)

    def _encode(self, columns: Sequence[Column], batch: Sequence[Cells]) -> bytes:
        text = io.StringIO(newline="")
        rows = zip(*map(self._texts, batch), strict=True)
        csv.writer(text, delimiter=self._separator).writerows(rows)
        return text.getvalue().encode()

    def _texts(self, cells: Cells) -> Sequence[str | None]:
        types = types_in(cells)
        if types == {str} and not _HAS_FORMULA.search("\0" + "\0".join(filter(None, cells))):
            return cells
        if str in types or len(types) > 1:
            return list(map(self._text, cells))
        return self._spell(texts_of(cells, types), types)

    def _text(self, value: Any) -> str | None:
        if isinstance(value, str):
            return "'" + value if _IS_FORMULA.match(value) else value
        return None if value is None else self._spell([text_of(value)], {type(value)})[0]

    def _spell(self, texts: Sequence[str | None], types: set[type]) -> Sequence[str | None]:
        if types & FRACTIONS and "-Infinity" in texts:
            return ["'-Infinity" if text == "-Infinity" else text for text in texts]
        return texts

    def _padded(self, lines: Iterator[bytes], missing: Sequence[Column]) -> Iterator[bytes]:
        ending, quoted = self._separator.encode() * len(missing) + b"\r\n", 0
        for line in lines:
            quoted ^= line.count(b'"') & 1
            yield line if quoted else line.removesuffix(b"\r\n") + ending


class SpanishExcelCsv(Csv):
    """What Excel opens with a double click where the decimal mark is a comma."""

    _separator = ";"
    _start = codecs.BOM_UTF8

    def _spell(self, texts: Sequence[str | None], types: set[type]) -> Sequence[str | None]:
        texts = super()._spell(texts, types)
        if types == {bool}:
            return [text and ("VERDADERO" if text == "true" else "FALSO") for text in texts]
        if types and all(issubclass(kind, datetime) for kind in types):
            return [text and text.replace("T", " ").replace(".", ",") for text in texts]
        if types & FRACTIONS:
            return [text and text.replace(".", ",") for text in texts]
        return texts

"""``input=value``, ``input=@FILE`` and ``--inputs FILE`` to the inputs of a rule."""

import re
from decimal import Decimal
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from ..catalog import extra
from ..errors import UsageError
from ..risk.dated import hundredth
from ..risk.margin import numbers, sheets
from ..risk.margin.inputs import MarginInputError, as_text, quoted, read_bytes
from ..risk.model import Quantity, Rule, Rulebook
from ..risk.values import Reader, read_number
from ..text import did_you_mean
from .arguments import parse_json
from .values import read_boolean, read_date

_LIKE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}")
_MARKS: dict[str | None, numbers.DecimalMark | None] = {",": ",", ".": ".", None: None}
_NUMERIC = ("decimal", "integer")


class InputReader:
    def __init__(
        self, rulebook: Rulebook, rule: Rule, decimal_mark: str | None, sheet: str | None
    ) -> None:
        if decimal_mark not in _MARKS:
            raise UsageError(f'--decimal-mark is "," or ".", not {decimal_mark!r}')
        self._reader = Reader(rulebook)
        self._rule = rule
        self._mark = _MARKS[decimal_mark]
        self._sheet = sheet
        self.notes: list[str] = []
        """Readings that the user may not have meant."""

    def read(self, assignments: list[str], file: Path | None) -> dict[str, Any]:
        """Assignments win over the file."""
        texts: dict[str, list[str]] = {}
        for assignment in assignments:
            name, equals, text = assignment.partition("=")
            if not equals:
                raise UsageError(f"write inputs as name=value, not {assignment!r}")
            texts.setdefault(self._input(name.replace("-", "_")).name, []).append(text)
        try:
            given = _json_file(file) if file else {}
            if not isinstance(given, dict):
                raise UsageError(f"{file} must hold one JSON object, with a key for each input")
            given = {self._input(name).name: value for name, value in given.items()}
            return given | {name: self._value(self._input(name), texts[name]) for name in texts}
        except MarginInputError as error:
            raise UsageError(str(error)) from None

    def _input(self, name: str) -> Quantity:
        inputs = {quantity.name: quantity for quantity in self._rule.inputs}
        if name not in inputs:
            hint = did_you_mean(name, inputs) or f"It takes {', '.join(inputs) or 'none'}."
            raise UsageError(f"{self._rule.name} has no input {quoted(name)}. {hint}")
        return inputs[name]

    def _value(self, quantity: Quantity, texts: list[str]) -> Any:
        if quantity.type.many:
            return [item for text in texts for item in self._items(quantity, text)]
        if len(texts) > 1:
            raise UsageError(f"{quantity.name} takes one value, and is given {len(texts)} times")
        return self._typed(quantity, texts[0])

    def _items(self, quantity: Quantity, text: str) -> list[Any]:
        if text.startswith("@") and not text.lower().endswith(".json"):
            with extra("risk"):
                return self._rows(quantity, text[1:])
        if not text.startswith(("@", "[")):
            return [self._typed(quantity, text)]
        if quantity.type.kind in _NUMERIC and re.search(r"^\[.*[0-9],[0-9]", text):
            raise UsageError(
                f"{quantity.name}: a comma between digits could be a decimal mark. Numbers take a "
                "decimal point; put a space after each comma of a list"
            )
        items = _json_file(Path(text[1:])) if text[0] == "@" else _json(text, quantity.name)
        if not isinstance(items, list):
            raise UsageError(f"{text[1:]} must hold a JSON array")
        return items

    def _typed(self, quantity: Quantity, text: str) -> Any:
        name, kind = quantity.name, quantity.type.kind
        if kind == "record":
            if not text.startswith("{"):
                raise UsageError(f"{name} takes rows: write {name}=@FILE, or give them as JSON")
            return _json(text, name)
        if kind not in _NUMERIC:
            try:
                return _plain(kind, text)
            except ValueError as error:
                raise UsageError(f"{name} must be {error}, not {quoted(text)}") from None
        if quantity.unit == "fraction" and text.endswith("%"):
            return hundredth(read_number(text[:-1], name))
        if _LIKE_THOUSANDS.fullmatch(text.strip()):
            thousands = text.replace(".", "")
            self.notes.append(
                f"the point in {name}={text} is decimal; for thousands write {thousands}"
            )
        return read_number(text, name)

    def _rows(self, quantity: Quantity, path: str) -> list[Any]:
        """A list of plain values is one column, headed by the input's name."""
        record = self._reader.rulebook.records.get(quantity.type.record)
        fields = record.fields if record else [_item_of(quantity)]
        table = sheets.read_table(path, _layout(fields), self._sheet)
        for at, heading in enumerate(table.header):
            if heading and at not in table.columns.values():
                self.notes.append(f"{table.origin}: the column {quoted(heading)} is not used")
        columns = [
            (field, table.columns[field.name]) for field in fields if field.name in table.columns
        ]
        cells = [row[at] for _, row in table.rows for f, at in columns if f.type.kind in _NUMERIC]
        texts = [cell.removesuffix("%").strip() for cell in cells if isinstance(cell, str)]
        mark = self._mark or numbers.shown_mark(texts, [])
        rows = []
        for number, row in table.rows:
            place = f"{table.place(number)}: "
            given = {f.name: _cell(f, row[at], mark, place) for f, at in columns if row[at] != ""}
            rows.append(self._reader.fields(fields, given, place))
        return rows if record else [row[quantity.name] for row in rows]


def _item_of(items: Quantity) -> Quantity:
    item = replace(items.type, many=False, optional=False)
    return replace(items, type=item, default=None)


def _layout(fields: list[Quantity]) -> sheets.Layout:
    required = [field.name for field in fields if field.required]
    return sheets.Layout(
        {field.name: [sheets.plain(field.name)] for field in fields},
        lambda found: bool(found) and found.issuperset(required),
        f"the headings {', '.join(required or [field.name for field in fields])}",
    )


def _cell(field: Quantity, cell: sheets.Cell, mark: numbers.DecimalMark | None, place: str) -> Any:
    numeric = field.type.kind in _NUMERIC
    try:
        if not numeric:
            text = f"{cell:f}" if isinstance(cell, Decimal) else cell
            return _plain(field.type.kind, text)
        if field.unit == "fraction" and isinstance(cell, str) and cell.endswith("%"):
            return hundredth(numbers.read_number(cell[:-1].strip(), mark))
        return numbers.read_number(cell, mark)
    except ValueError as error:
        fault = error if numeric else f"must be {error}, not {quoted(cell)}"
        raise UsageError(f"{place}{field.name} {fault}") from None


def _plain(kind: str, text: str) -> Any:
    if kind == "date":
        # A workbook's dates come with a time.
        return read_date(text.removesuffix(" 00:00:00"))
    return read_boolean(text) if kind == "boolean" else text


def _json_file(path: Path) -> Any:
    return _json(as_text(path, read_bytes(path, sheets.MAX_BYTES)), str(path))


def _json(text: str, origin: str) -> Any:
    try:
        return parse_json(text)
    except ValueError as error:
        raise UsageError(f"cannot read {origin}: {error}") from None

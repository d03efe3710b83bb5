"""``input=value``, ``input=@FILE`` and ``--inputs FILE`` to the inputs of a rule."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from ..errors import UsageError
from ..risk.dated import hundredth
from ..risk.model import Quantity, Rule, Rulebook
from ..risk.tables.inputs import MarginInputError, as_text, quoted, read_bytes
from ..risk.tables.rule_rows import NUMERIC, layout_of, rows_of
from ..risk.tables.sheets import MAX_BYTES, read_table
from ..risk.tables.table import Choices
from ..risk.tables.vocabulary import Vocabulary
from ..risk.values import Reader, read_number
from ..text import did_you_mean
from .arguments import parse_json
from .values import read_boolean, read_date

_LIKE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}")


class InputReader:
    def __init__(self, rulebook: Rulebook, rule: Rule, choices: Mapping[str, Choices]) -> None:
        self._reader = Reader(rulebook)
        self._rule = rule
        self._choices = choices
        self.notes: list[str] = []
        """How the inputs were read, where the user may have meant otherwise."""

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
            return self._rows(quantity, text[1:])
        if not text.startswith(("@", "[")):
            return [self._typed(quantity, text)]
        if quantity.type.kind in NUMERIC and re.search(r"^\[.*[0-9],[0-9]", text):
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
        if kind not in NUMERIC:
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
        vocabulary = Vocabulary(self._reader)
        layout = layout_of(fields, vocabulary, f"{quantity.name}:")
        table = read_table(path, layout, self._choices[quantity.name])
        rows = rows_of(table, fields, self._reader, vocabulary)
        self.notes += table.reading()
        return rows if record else [row[quantity.name] for row in rows]


def _item_of(items: Quantity) -> Quantity:
    item = replace(items.type, many=False, optional=False)
    return replace(items, type=item, default=None)


def _plain(kind: str, text: str) -> Any:
    if kind == "date":
        return read_date(text)
    return read_boolean(text) if kind == "boolean" else text


def _json_file(path: Path) -> Any:
    return _json(as_text(path, read_bytes(path, MAX_BYTES)), str(path))


def _json(text: str, origin: str) -> Any:
    try:
        return parse_json(text)
    except ValueError as error:
        raise UsageError(f"cannot read {origin}: {error}") from None

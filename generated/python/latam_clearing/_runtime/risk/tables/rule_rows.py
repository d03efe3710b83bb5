"""The rows that a rule takes as one of its inputs, from a table."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from ..dated import hundredth
from ..model import Quantity, RuleError
from ..values import Reader
from .days import read_day
from .inputs import Problems, quoted
from .numbers import DecimalMark, named_number
from .table import Cell, Layout, Table
from .unread import currency_columns, side_columns, sides_agree
from .vocabulary import Vocabulary, listed, plain

NUMERIC = ("decimal", "integer")
_BOOLEANS = {
    **dict.fromkeys(listed("true, yes, 1, si, s, verdadero"), True),
    **dict.fromkeys(listed("false, no, 0, n, falso"), False),
}


def layout_of(fields: Sequence[Quantity], vocabulary: Vocabulary, prefix: str) -> Layout:
    required = [field.name for field in fields if field.required]
    names = {plain(field.name) for field in fields}

    def headings(name: str) -> list[str]:
        # A field's own name is never taken for another's.
        others = [h for h in vocabulary.headings(name) if h not in names - {plain(name)}]
        return others if name == "account" else [plain(name), *others]

    return Layout(
        {field.name: headings(field.name) for field in fields},
        lambda found: bool(found) and found.issuperset(required),
        f"the headings {', '.join(required or [field.name for field in fields])}",
        prefix,
        vocabulary.headings("other"),
    )


def rows_of(
    table: Table, fields: Sequence[Quantity], reader: Reader, vocabulary: Vocabulary
) -> list[dict[str, Any]]:
    """One for each of the table's, with defaults filled in."""
    _check_currencies(table, fields, vocabulary)
    numeric = [field.name for field in fields if field.type.kind in NUMERIC]
    mark = table.decimal_mark(*numeric)
    problems = Problems()
    rows = []
    for number, cells in table.rows:
        filled = [(f, cell) for f in fields if (cell := table.cell(cells, f.name)) != ""]
        try:
            given = {f.name: _value(f, cell, mark, vocabulary) for f, cell in filled}
            rows.append(reader.fields(list(fields), given))
        except (ValueError, RuleError) as error:
            problems.add(table.place(number), str(error))
    problems.raise_any()
    for at in side_columns(table) if "side" not in table.columns else ():
        # A row's first number is its quantity, which may carry the sign already.
        if not numeric or not sides_agree(table, at, (row[numeric[0]] or 0 for row in rows)):
            raise table.doubt(at, "seems to say which rows are sold, and the rule reads no side")
    if absent := [field.name for field in fields if field.name not in table.columns]:
        table.note(f"there is no column for {', '.join(absent)}, so their defaults hold.")
    return rows


def _check_currencies(table: Table, fields: Sequence[Quantity], vocabulary: Vocabulary) -> None:
    if "currency" not in table.columns:
        units = {vocabulary.currency(field.unit) for field in fields} - {None}
        for at in currency_columns(table, vocabulary):
            held = {vocabulary.currency(text) or text for text in table.values(at)}
            if len(held) > 1 or (units and not held <= units):
                raise table.doubt(at, "seems to hold currencies, and the rule converts none")


def _value(field: Quantity, cell: Cell, mark: DecimalMark | None, vocabulary: Vocabulary) -> Any:
    name, kind = field.name, field.type.kind
    if kind in NUMERIC:
        if field.unit == "fraction" and isinstance(cell, str) and cell.endswith("%"):
            return hundredth(named_number(name, cell[:-1].strip(), mark))
        return named_number(name, cell, mark)
    text = f"{cell:f}" if isinstance(cell, Decimal) else cell
    if kind == "date":
        return read_day(name, text)
    if kind == "boolean":
        if plain(text) not in _BOOLEANS:
            raise ValueError(f"{name} must be true or false, not {quoted(text)}")
        return _BOOLEANS[plain(text)]
    return vocabulary.choice(text, field.type.choices) if field.type.choices else text

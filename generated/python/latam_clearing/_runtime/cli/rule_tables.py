"""The options that say how tables are read, which ``rule`` and ``margin`` share."""

from collections.abc import Sequence
from typing import Annotated, Any

import typer

from ..errors import UsageError
from ..risk.tables.table import Choices
from .values import read_date

ColumnOption = Annotated[
    list[str] | None,
    typer.Option(
        "--column", metavar="HEADING=COLUMN", help="Read a column as another, or as 'ignore'."
    ),
]
MarkOption = Annotated[
    list[str] | None,
    typer.Option("--decimal-mark", metavar=",|.", help="Settles numbers such as 1.200."),
]
SheetOption = Annotated[
    list[str] | None, typer.Option("--sheet", metavar="NAME", help="The sheet of a workbook.")
]


def choices_by_file(
    files: Sequence[str],
    *,
    columns: Sequence[str] | None,
    marks: Sequence[str] | None,
    sheets: Sequence[str] | None,
    days: Sequence[str] | None = None,
    sheet_is_shared: bool = False,
) -> dict[str, Choices]:
    """A value after ``FILE:`` is for that file. Without it, a column or a sheet is the first
    file's, and a mark or a day is every file's."""

    def given(texts: Sequence[str] | None, file: str, *, shared: bool) -> list[str]:
        split = [(*text.partition(":")[::2], text) for text in texts or ()]
        bare = [text for name, _, text in split if name not in files or ":" not in text]
        own = [value for name, value, text in split if name == file and ":" in text]
        return [*bare, *own] if shared or file == files[0] else own

    def last(values: Sequence[Any]) -> Any:
        return values[-1] if values else None

    return {
        file: Choices(
            decimal_mark=last([*map(_mark, given(marks, file, shared=True))]),
            sheet=last(given(sheets, file, shared=sheet_is_shared)),
            columns=dict(map(_column, given(columns, file, shared=False))),
            day=last([*map(_day, given(days, file, shared=True))]),
        )
        for file in files
    }


def _mark(text: str) -> str:
    if text not in (",", "."):
        raise UsageError(f'--decimal-mark is "," or ".", not {text!r}')
    return text


def _column(text: str) -> tuple[str, str]:
    heading, equals, column = text.rpartition("=")
    if not equals or not column.strip():
        raise UsageError(f"write --column as HEADING=COLUMN or HEADING=ignore, not {text!r}")
    return heading, column.strip().lower().replace("-", "_")


def _day(text: str) -> Any:
    try:
        return read_date(text)
    except ValueError as error:
        raise UsageError(f"--day must be {error}, not {text!r}") from None

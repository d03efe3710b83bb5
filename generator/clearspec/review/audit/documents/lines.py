"""What every kind of file is read into."""

import re
from dataclasses import dataclass, field

_JSON_KEY = re.compile(r'^\W{0,4}["“][\w-]+["”] ?:', re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Line:
    text: str
    """A table's cells are parted by tabs."""
    number: int | None
    """None in a PDF or a Word file, whose lines a reader cannot look up."""
    page: int | None = None
    table: int | None = None
    """Its table, where the file draws one. The line is then a whole row, with every cell."""
    heading: bool = False


@dataclass
class Source:
    lines: list[Line]
    blank_pages: list[int] = field(default_factory=list)
    """Pages of a PDF without text, which may be scans."""


class RefusedError(ValueError):
    """Our own refusal of a file, as opposed to the many errors of a parser."""


def limit(count: int, most: int, unit: str) -> None:
    if count > most:
        raise RefusedError(f"it has more than {most:,} {unit}, the limit for a manual")


def row_lines(cells: list[str], page: int | None, table: int) -> list[Line]:
    """One line; but a table that only frames an example gives the example's own lines."""
    if any(holds_example(cell) for cell in cells):
        return [Line(text, None, page) for cell in cells for text in cell.split("\n")]
    return [Line("\t".join(" ".join(cell.split()) for cell in cells), None, page, table)]


def holds_example(cell: str) -> bool:
    return cell.lstrip()[:1] in tuple('{}[]"“') and bool(_JSON_KEY.search(cell))

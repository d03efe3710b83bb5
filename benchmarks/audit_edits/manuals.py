"""Where sections, rows and keys are in each of the four manuals.

This uses nothing of the audit's reader, so that a blind spot of the reader is not one here.
"""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

TYPE = r"(?:Texto?|Número|Fecha|Boolean|BigDecimal|BigInteger|Long|Integer|(?i:strin|numbe|boolea|object|array|integer))"  # noqa: E501
KEY = re.compile(r'\s*["“]+([\w-]+)["™]+:')
FURNITURE = re.compile(r"\s*(?:$|\[page break|p[aá]g\. )")


@dataclass
class Layout:
    file: str
    section: str
    """The line that starts a section."""
    reply: str
    """The line that starts its table of reply fields."""
    row: str
    """A row's first line, with the name or its first piece."""
    new_row: str
    operations: str = ""
    """In the manual's order, where the address does not name them."""
    width: int = 0
    """Of the column of names, where it wraps."""


LAYOUTS = {
    "byma-position": Layout(
        "byma-position.txt",
        r"El [Ee]ndpoint ",
        r"Response y dicc|Parámetros del response",
        rf"\| (\w+) \| {TYPE}",
        "| {name} | string | Dato incorporado en esta versión. |",
        "create_option_intention option_intentions option_exercises derivative_positions",
    ),
    "byma-settlement": Layout(
        "byma-settlement.txt",
        r"El [Ee]ndpoint ",
        r"Response y dicc",
        rf"([a-z]\w+)(?:  {TYPE}| *$)",
        "{name}  string  Dato incorporado en esta \nversión del servicio.  \n",
        "collateral_positions option_exercise_amounts",
        width=20,
    ),
    "byma-risk": Layout(
        "byma-risk.txt",
        r"El método (GET|risk-nodes)",
        r"Campo\b",
        rf"([a-z][\w.\[\]|]+) \|?{TYPE}",
        "{name} string Dato incorporado en esta\nversión del servicio.",
        "account_requirements node_calculations asset_details account_links "
        "historical_calculations calculation_snapshot default_fund_details "
        "default_fund_requirements calculation_details snapshot_account_requirements",
        width=16,
    ),
    "crcc": Layout(
        "crcc-api-rest.txt",
        r"API REST.*https://.*intradia/ms|API REST\tIntradía|#### API Solicitud Acceso",
        r"\s*RESPONSE|Response\t",
        rf"(\w+)\t{TYPE}",
        "{name}\tTexto\tDato incorporado en esta versión\t",
    ),
}


@dataclass
class Row:
    lines: list[int]
    """Those that start with a piece of the name."""
    pieces: list[str]
    end: int


@dataclass
class Section:
    operation: str
    start: int
    reply: int
    end: int


def likeness(name: str) -> str:
    """The same for a name and for its usual misreadings."""
    plain = unicodedata.normalize("NFD", name).encode("ascii", "ignore").decode()
    return re.sub("l+", "l", plain.lower().replace("i", "l").replace("g", "q"))


class Manual:
    def __init__(self, api: str, folder: Path) -> None:
        self.layout = LAYOUTS[api]
        self.lines = (folder / self.layout.file).read_text(encoding="utf-8").split("\n")
        starts: list[int] = []
        replies: list[int] = []
        for index, line in enumerate(self.lines):
            if re.match(self.layout.section, line) and len(starts) == len(replies):
                starts.append(index)
            elif re.match(self.layout.reply, line) and len(starts) > len(replies):
                replies.append(index)
        names = self.layout.operations.split() or map(self._report_at, starts)
        ends = [*starts[1:], len(self.lines)]
        self.sections = [Section(*each) for each in zip(names, starts, replies, ends, strict=True)]

    def _report_at(self, start: int) -> str:
        found = re.search(r"msTarget=([\w/]+)", " ".join(self.lines[start : start + 8]))
        if not found:
            return "token"
        name = found[1].replace("lrs", "Irs").rpartition("/")[2]
        return "swaps_" * ("/swaps/" in found[1]) + re.sub("(?<=[a-z])(?=[A-Z])", "_", name).lower()

    def rows(self, start: int, end: int) -> list[Row]:
        end = next((i for i in range(start, end) if KEY.match(self.lines[i])), end)
        firsts = [index for index in range(start, end) if self._starts_row(index)]
        rows = []
        for first, stop in zip(firsts, [*firsts[1:], end], strict=False):
            below = range(first + 1, min(stop, first + 9) if self.layout.width else 0)
            lines = [first, *(i for i in below if not FURNITURE.match(self.lines[i]))]
            pieces = [self.lines[i].split()[0] for i in lines]
            pieces[0] = re.match(self.layout.row, self.lines[first])[1]  # type: ignore[index]
            rows.append(Row(lines, pieces, stop if stop != end else lines[0] + 1))
        return rows

    def _starts_row(self, index: int) -> bool:
        line = self.lines[index]
        if not re.match(self.layout.row, line):
            return False
        # A name alone on its line opens a row only after a blank line.
        return len(line.split()) > 1 or not self.lines[index - 1].strip()

    def rows_of(self, name: str, start: int, end: int) -> list[Row]:
        """The rows that print this name, cut to the pieces that spell it."""
        found = []
        for row in self.rows(start, end):
            for count in range(len(row.pieces), 0, -1):
                if likeness("".join(row.pieces[:count]).rpartition(".")[2]) == likeness(name):
                    found.append(Row(row.lines[:count], row.pieces[:count], row.end))
                    break
        return found

    def keys(self, start: int, end: int, name: str | None = None) -> list[int]:
        found = ((index, KEY.match(self.lines[index])) for index in range(start, end))
        return [i for i, key in found if key and (not name or likeness(key[1]) == likeness(name))]

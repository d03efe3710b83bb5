"""A manual's text printed as a word processor would: ruled tables, cut words, running headers."""

import re
from dataclasses import dataclass

from fpdf import FPDF

_TOP, _BOTTOM, _LEFT, _WIDTH, _PADDING = 72, 770, 50, 495, 4
_CAPTION = re.compile(r"(?i:request|response)|data(\t[A-Za-z]{2})*")
_HEAD = re.compile(r"(Nombre|Campo|Parámetro)\t(Tipo|Valor)")


@dataclass
class Look:
    size: float = 9
    first_column: float = 150
    header: str = "Manual de la API"


def blocks_of(text: str) -> list[str | list[str]]:
    """Paragraphs, and rows as lists of cells. Bars or tabs part the cells."""
    blocks: list[str | list[str]] = []
    for line in text.replace("→", "->").split("\n"):
        line = re.sub(r"</?[a-z]+( [^<>]*)?>|\*\*|`", "", line).rstrip()
        if re.fullmatch(r"[\s|:-]*", line):
            continue
        if line.startswith("|"):
            line = "\t".join(cell.strip() for cell in line.strip("|").split("|"))
        above, cells = blocks[-1] if blocks else "", _cells(line)
        if not isinstance(above, list) or _CAPTION.fullmatch(line.strip()):
            blocks.append(cells if len(cells) > 1 else cells[0])
        elif line.startswith("\t"):
            above[min(len(above) - 1, 2)] += "\n" + " ".join(line.split())
        elif (
            above[1].startswith("http") and len(cells) == 2 and re.match(r"(?!http)\S*=", cells[1])
        ):
            above[:2] = f"{above[0]} {cells[0]}", above[1] + cells[1]
        else:
            blocks.append(cells if len(cells) > 1 else cells[0])
    return blocks


def _cells(line: str) -> list[str]:
    """A scan has run some rows' first two cells together."""
    if joined := re.match(
        r"(Nombre|[a-z]\w+) (Tipo de da\w*|Texto|Número|Boolean|BigDecimal)\b.*\t(.+)", line
    ):
        return list(joined.groups())
    return line.strip().split("\t")


def as_pdf(text: str, look: Look) -> bytes:
    return _Printer(look).print(blocks_of(text))


class _Printer:
    def __init__(self, look: Look) -> None:
        self._look, self._pdf = look, FPDF(unit="pt")
        self._pdf.core_fonts_encoding = "cp1252"
        self._pdf.set_font("courier", size=look.size)
        self._head: list[str] = []
        self._turn()

    def print(self, blocks: list[str | list[str]]) -> bytes:
        for block in blocks:
            if isinstance(block, list):
                self._head = [] if _HEAD.match("\t".join(block)) else self._head
                self._row(block)
                self._head = block if _HEAD.match("\t".join(block)) else self._head
                continue
            self._head, self._y = [], self._y + 6
            for line in self._wrapped(block.lstrip("# "), _WIDTH):
                if self._y + self._look.size > _BOTTOM:
                    self._turn()
                self._write(_LEFT, self._y, line)
                self._y += self._look.size * 1.2
            self._y += 2
        return bytes(self._pdf.output())

    def _turn(self) -> None:
        self._pdf.add_page()
        self._write(_LEFT, 30, self._look.header)
        self._write(_LEFT, 800, f"www.example.com/manual   Página {self._pdf.page}")
        self._y: float = _TOP
        head, self._head = self._head, []
        if head:
            self._row(head)
        self._head = head

    def _row(self, cells: list[str]) -> None:
        """It goes on over the page if it does not fit."""
        height, ticks = self._look.size * 1.2, [18.0] * max(0, len(cells) - 4)
        widths = [self._look.first_column, 62, 52][: min(len(cells), 4) - 1]
        widths = [*widths, _WIDTH - sum(widths) - sum(ticks), *ticks]
        if ticks:
            widths[2], widths[3] = widths[3] + 34, 18
        columns = [self._wrapped(c, w - 2 * _PADDING) for c, w in zip(cells, widths, strict=True)]
        while any(columns):
            if self._y + height + 4 > _BOTTOM:
                self._turn()
            count = min(int((_BOTTOM - self._y - 4) / height), max(map(len, columns)))
            x: float = _LEFT
            for column, width in zip(columns, widths, strict=True):
                self._pdf.rect(x, self._y, width, count * height + 4)
                for number, line in enumerate(column[:count]):
                    self._write(x + _PADDING, self._y + 2 + number * height, line)
                del column[:count]
                x += width
            self._y += count * height + 4

    def _wrapped(self, text: str, width: float) -> list[str]:
        room, lines = max(1, int(width / (0.6 * self._look.size))), []
        for paragraph in text.split("\n"):
            lines += re.findall(rf"\S.{{0,{room - 1}}}(?: |$)|\S{{{room}}}", paragraph)
        return lines

    def _write(self, x: float, top: float, text: str) -> None:
        printable = text.encode("cp1252", "replace").decode("cp1252")
        self._pdf.text(x, top + self._look.size * 0.8, printable)

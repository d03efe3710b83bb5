"""The XML of an .xlsx file (ECMA-376), as far as plain tables need it.

It is written here because the libraries take either a Python call for each cell, which is most of
an export's time, or floats, which have lost an amount's digits already.
"""

import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from typing import IO

EMPTY = "<c/>"

# A style is its place in this list, after the default one. Text and headings come last.
_FORMATS = ["0", "0.00" + "#" * 18, "yyyy-mm-dd", "yyyy-mm-dd hh:mm:ss", "yyyy-mm-dd hh:mm:ss.000"]
WHOLE, AMOUNT, DAY, SECONDS, MILLISECONDS, TEXT, HEADING = range(1, len(_FORMATS) + 3)

_START = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_MEDIA = "application/vnd.openxmlformats-"
_FIRST_OWN_FORMAT = 164
# What XML cannot hold or would change, and text that looks like Excel's escape for that.
_SPECIAL = re.compile(r"[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}


def text_cell(text: str, style: int = TEXT) -> str:
    if _SPECIAL.search(text):
        text = _SPECIAL.sub(lambda m: _ENTITIES.get(m[0]) or f"_x{ord(m[0]):04X}_", text)
    space = ' xml:space="preserve"' if text != text.strip() or "\n" in text else ""
    return f'<c s="{style}" t="inlineStr"><is><t{space}>{text}</t></is></c>'


def amount_cells(amounts: Iterable[str | None]) -> list[str]:
    start = f'<c s="{AMOUNT}"><v>'
    return [f"{start}{digits}</v></c>" if digits else EMPTY for digits in amounts]


def digits_cells(amounts: Iterable[str | None]) -> list[str]:
    """Numbers as text, which has nothing to escape."""
    return [f'<c t="inlineStr"><is><t>{a}</t></is></c>' if a else EMPTY for a in amounts]


def has_text(cells: str) -> bool:
    return "<is>" in cells


def number_cell(digits: str, style: int) -> str:
    return f'<c s="{style}"><v>{digits}</v></c>'


def boolean_cell(value: bool) -> str:
    return f'<c t="b"><v>{value:d}</v></c>'


def rows_of(first_number: int, rows: Iterable[str]) -> bytes:
    """Each row as its cells joined. They need no address, as long as none is left out."""
    numbered = enumerate(rows, first_number)
    return "".join([f'<row r="{number}">{cells}</row>' for number, cells in numbered]).encode()


def _letters_of(index: int) -> str:
    """A column's name: A for 0, AA for 26."""
    return (_letters_of(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def sheet(
    names: Sequence[str], widths: Sequence[int], count: int, rows: Iterable[bytes]
) -> Iterator[bytes]:
    """``count`` rows under a header that stays in view."""
    columns = "".join(
        f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
        for number, width in enumerate(widths, 1)
    )
    yield (
        f'{_START}<worksheet {_MAIN}><dimension ref="A1:{_letters_of(len(names) - 1)}{count + 1}"/>'
        '<sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        f"</sheetView></sheetViews><cols>{columns}</cols><sheetData>"
    ).encode()
    yield rows_of(1, ["".join(text_cell(name, HEADING) for name in names)])
    yield from rows
    yield b"</sheetData></worksheet>"


def write_book(file: IO[bytes], sheets: dict[str, Iterable[bytes]]) -> None:
    """Sheets by their titles. The same ones give the same bytes: no part is dated."""
    paths = [f"worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
    inner = dict.fromkeys(paths, "worksheet") | {"styles.xml": "styles"}
    texts = {
        "[Content_Types].xml": _content_types(inner | {"workbook.xml": "sheet.main"}),
        "_rels/.rels": _relations({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": _workbook(list(sheets)),
        "xl/_rels/workbook.xml.rels": _relations(inner),
        "xl/styles.xml": _styles(),
    }
    parts: dict[str, Iterable[bytes]] = {n: [(_START + t).encode()] for n, t in texts.items()}
    parts |= {f"xl/{path}": xml for path, xml in zip(paths, sheets.values(), strict=True)}
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, chunks in parts.items():
            with archive.open(name, "w") as part:
                part.writelines(chunks)


def _content_types(kinds: dict[str, str]) -> str:
    overrides = "".join(
        f'<Override PartName="/xl/{path}" '
        f'ContentType="{_MEDIA}officedocument.spreadsheetml.{kind}+xml"/>'
        for path, kind in kinds.items()
    )
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_MEDIA}package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>'
    )


def _relations(kinds: dict[str, str]) -> str:
    each = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{path}"/>'
        for number, (path, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{each}</Relationships>'


def _workbook(titles: list[str]) -> str:
    sheets = "".join(
        f'<sheet name="{title}" sheetId="{number}" r:id="rId{number}"/>'
        for number, title in enumerate(titles, 1)
    )
    return (
        f'<workbook {_MAIN} xmlns:r="{_RELATION}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{sheets}</sheets></workbook>"
    )


def _styles() -> str:
    formats = dict(enumerate(_FORMATS, _FIRST_OWN_FORMAT))
    codes = "".join(f'<numFmt numFmtId="{n}" formatCode="{code}"/>' for n, code in formats.items())
    styles = [
        'numFmtId="0" fontId="0"',
        *(f'numFmtId="{number}" fontId="0" applyNumberFormat="1"' for number in formats),
        # With this flag text stays text even when someone edits the cell.
        'numFmtId="0" fontId="0" quotePrefix="1"',
        'numFmtId="0" fontId="1" quotePrefix="1" applyFont="1"',
    ]
    each = "".join(f'<xf {style} fillId="0" borderId="0" xfId="0"/>' for style in styles)
    font = '<sz val="11"/><name val="Calibri"/>'
    return (
        f'<styleSheet {_MAIN}><numFmts count="{len(formats)}">{codes}</numFmts>'
        f'<fonts count="2"><font>{font}</font><font><b/>{font}</font></fonts>'
        '<fills count="2"><fill><patternFill patternType="none"/></fill>'
        '<fill><patternFill patternType="gray125"/></fill></fills>'
        '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
        '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'
        f'</cellStyleXfs><cellXfs count="{len(styles)}">{each}</cellXfs>'
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
        "</styleSheet>"
    )

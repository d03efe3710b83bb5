"""A manual's file to its lines, each with the place where a person finds it."""

import io
import logging
from dataclasses import dataclass
from pathlib import Path

from clearspec.runtime.errors import ClearingError, UsageError
from clearspec.runtime.text import decode_text

MAX_BYTES = 50_000_000
MAX_CHARACTERS = 3_000_000
MAX_LINES = 100_000
MAX_PAGES = 2_000


class UnreadableManualError(ClearingError):
    """The file holds no text that can be audited."""


@dataclass(frozen=True, slots=True)
class Line:
    text: str
    number: int | None
    """None in a PDF, whose lines a reader cannot look up."""
    page: int | None = None


@dataclass
class Source:
    lines: list[Line]
    blank_pages: list[int]
    """Pages of a PDF without text, which may be scans."""


def load_manual(path: Path) -> Source:
    if not path.exists() or path.is_dir():
        raise UsageError(f"there is no file {path}")
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        return decode_manual(data, named_pdf=path.suffix.lower() == ".pdf")
    except ValueError as error:
        raise UnreadableManualError(f"cannot read {path}: {error}") from None


def decode_manual(data: bytes, *, named_pdf: bool = False) -> Source:
    """Raises ValueError with the cause."""
    _limit(len(data), MAX_BYTES, "bytes")
    if data.lstrip().startswith(b"%PDF-") or named_pdf and b"%PDF-" in data[:1024]:
        return _from_pages(_pdf_pages(data))
    if named_pdf:
        raise ValueError("it is not a PDF, despite its name; download it again, or rename it")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError("it is an office document or an archive; save it as PDF or as text")
    return from_text(decode_text(data))


def from_text(text: str) -> Source:
    _limit(len(text), MAX_CHARACTERS, "characters")
    _limit(text.count("\n"), MAX_LINES, "lines")
    if not text.strip():
        raise ValueError("it is empty")
    page, lines = 1, []
    paged = "\f" in text  # As pdftotext ends each page.
    for number, line in enumerate(text.split("\n"), 1):
        page += line.count("\f")
        lines.append(Line(line.replace("\f", ""), number, page if paged else None))
    return Source(lines, [])


def _from_pages(pages: list[str]) -> Source:
    blank = [number for number, text in enumerate(pages, 1) if not any(map(str.isalpha, text))]
    if len(blank) == len(pages):
        raise ValueError("the PDF has no text layer, so it is probably a scan; run OCR on it first")
    lines = [Line(line, None, n) for n, text in enumerate(pages, 1) for line in text.splitlines()]
    _limit(len(lines), MAX_LINES, "lines")
    return Source(lines, blank)


class _RefusedError(ValueError):
    """Our own refusal, as opposed to the many errors of a PDF parser."""


def _limit(count: int, most: int, unit: str) -> None:
    if count > most:
        raise _RefusedError(f"it has more than {most:,} {unit}, the limit for a manual")


def _pdf_pages(data: bytes) -> list[str]:
    import pypdf

    # It logs every oddity that it repairs, with bytes from the file.
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = pypdf.PdfReader(io.BytesIO(data))
        if reader.is_encrypted and not reader.decrypt(""):
            raise _RefusedError("the PDF is encrypted; open it with its password and save a copy")
        _limit(len(reader.pages), MAX_PAGES, "pages")
        pages, size = [], 0
        for page in reader.pages:
            pages.append(page.extract_text())
            size += len(pages[-1])
            _limit(size, MAX_CHARACTERS, "characters")
    except _RefusedError:
        raise
    except Exception as error:  # A damaged file can fail anywhere in the parser.
        cause = str(error)[:120] or type(error).__name__
        raise ValueError(f"the PDF is damaged ({cause}); download it again") from None
    return pages

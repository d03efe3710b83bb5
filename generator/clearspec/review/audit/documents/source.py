"""A manual's file to its lines, each with the place where a person finds it."""

from collections.abc import Callable
from pathlib import Path

from clearspec.review.audit.documents.lines import Line, Source, limit
from clearspec.runtime.errors import ClearingError, UsageError
from clearspec.runtime.text import decode_text

MAX_BYTES = 50_000_000
MAX_CHARACTERS = 3_000_000
MAX_LINES = 100_000

Advance = Callable[[int, int], None]


class UnreadableManualError(ClearingError):
    """The file holds no text that can be audited."""


def load_manual(path: Path, advance: Advance = lambda done, total: None) -> Source:
    """``advance`` is told of each page of a PDF that is read, and how many there are."""
    if not path.exists() or path.is_dir():
        raise UsageError(f"there is no file {path}")
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        source = _decode(data, path.suffix.lower() == ".pdf", advance)
        limit(len(source.lines), MAX_LINES, "lines")
        limit(sum(len(line.text) for line in source.lines), MAX_CHARACTERS, "characters")
        if not any(line.text.strip() for line in source.lines):
            raise ValueError("it is empty")
    except ValueError as error:
        raise UnreadableManualError(f"cannot read {path}: {error}") from None
    return source


def _decode(data: bytes, named_pdf: bool, advance: Advance) -> Source:
    limit(len(data), MAX_BYTES, "bytes")
    if data.lstrip().startswith(b"%PDF-") or named_pdf and b"%PDF-" in data[:1024]:
        return _from_pdf(data, advance)
    if named_pdf:
        raise ValueError("it is not a PDF, despite its name; download it again, or rename it")
    if data.startswith(b"PK\x03\x04"):
        from clearspec.review.audit.documents.word import word_lines

        return Source(word_lines(data))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("it is an old or encrypted office document; save it as .docx or as PDF")
    return from_text(decode_text(data))


def from_text(text: str) -> Source:
    page, lines = 1, []
    paged = "\f" in text  # As pdftotext ends each page.
    for number, line in enumerate(text.split("\n", MAX_LINES), 1):
        page += line.count("\f")
        lines.append(Line(line.replace("\f", ""), number, page if paged else None))
    return Source(lines)


def _from_pdf(data: bytes, advance: Advance) -> Source:
    from clearspec.review.audit.documents.pages import document_lines
    from clearspec.review.audit.documents.pdf import read_pages

    pages = read_pages(data, advance)
    lines = document_lines(pages)
    if not any(letter.isalpha() for line in lines for letter in line.text):
        raise ValueError("the PDF has no text layer, so it is probably a scan; run OCR on it first")
    # By now a page has lost its header and footer, which even a scanned one may have as text.
    return Source(lines, [page.number for page in pages if not page.blocks])

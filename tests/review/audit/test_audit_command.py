import json

import pytest
from fpdf import FPDF

from clearspec.review.audit.documents import source

NEW_ROW = ("| divisa |", "| añoBase | Texto | Nuevo |\n| divisa |")


def as_pdf(*pages, password=None):
    pdf = FPDF()
    if password is not None:
        pdf.set_encryption("owner", password)
    pdf.set_font("helvetica", size=8)
    for page in pages:
        pdf.add_page()
        for line in page.splitlines():
            pdf.cell(0, 4, line, new_x="LMARGIN", new_y="NEXT")
    return bytes(pdf.output())


@pytest.fixture
def run(clearspec, spec_path, tmp_path):
    def audit(data, *options, name="manual del depósito.txt"):
        (tmp_path / name).write_bytes(data)
        return clearspec("audit", "depot", tmp_path / name, "--specs", spec_path, *options)

    return audit


def test_no_finding_is_exit_0_and_nothing_on_stdout(run, manual):
    outcome = run(manual.encode())
    assert (outcome.code, outcome.out) == (0, "") and "no findings" in outcome.err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_usual_encoding_gives_the_same_finding(run, manual, encoding):
    outcome = run(manual.replace(*NEW_ROW).replace("\n", "\r\n").encode(encoding))
    assert outcome.code == 1
    assert "depósito.txt:54: prices: the table has the reply field anoBase" in outcome.out


def test_a_file_of_mixed_encodings_is_refused_and_not_garbled(run, manual):
    outcome = run(manual.replace(*NEW_ROW).encode() + b"\xe9")
    assert (outcome.code, outcome.out) == (1, "") and "save it as UTF-8" in outcome.err


def test_a_pdf_gives_pages_and_warns_of_those_without_text(run, manual):
    first, second = manual.replace(*NEW_ROW).split("## Precios")
    outcome = run(as_pdf(first, "", second), "--format", "json", name="manual.pdf")
    (finding,) = json.loads(outcome.out)["findings"]
    assert (finding["name"], finding["operation"], finding["page"]) == ("anoBase", "prices", 3)
    assert "no text and were not audited: 2" in outcome.err


def test_a_pdf_that_opens_without_a_password_is_read(run, manual):
    assert run(as_pdf(manual, password=""), name="manual.pdf").code == 0


@pytest.mark.parametrize(
    ("make", "name", "message"),
    [
        (lambda: as_pdf("", ""), "m.pdf", "no text layer"),
        (lambda: as_pdf("text", password="secret"), "m.pdf", "encrypted"),
        (lambda: as_pdf("text")[:300], "m.pdf", "damaged"),
        (lambda: b"<html>Sign in</html>", "m.pdf", "not a PDF"),
        (lambda: b"PK\x03\x04", "m.docx", "save it as PDF"),
        (lambda: b"\x89PNG\r\n\x1a\n\x00\x00\x00\r" + b"x" * 99, "m.txt", "binary"),
        (lambda: b" \n", "m.txt", "empty"),
        (lambda: b"x" * (source.MAX_CHARACTERS + 1), "m.txt", "3,000,000 characters"),
        (lambda: b"x\n" * (source.MAX_LINES + 1), "m.txt", "100,000 lines"),
    ],
)
def test_an_unreadable_manual_is_refused_with_the_cause(run, make, name, message):
    outcome = run(make(), name=name)
    assert (outcome.code, outcome.out) == (1, "") and message in outcome.err


@pytest.mark.parametrize(
    ("limit", "unit"), [("source.MAX_BYTES", "bytes"), ("pdf.MAX_PAGES", "pages")]
)
def test_a_pdf_past_a_limit_is_refused(run, monkeypatch, limit, unit):
    monkeypatch.setattr(f"clearspec.review.audit.documents.{limit}", 1)
    assert f"more than 1 {unit}" in run(as_pdf("a", "b"), name="m.pdf").err


def test_a_missing_file_or_api_is_a_wrong_invocation(clearspec, spec_path):
    assert clearspec("audit", "depot", "absent.pdf", "--specs", spec_path).code == 2
    outcome = clearspec("audit", "depo", spec_path, "--specs", spec_path)
    assert outcome.code == 2 and "Did you mean depot?" in outcome.err


def test_another_api_s_manual_is_suspected(run):
    outcome = run(b"Nothing of the kind.")
    assert outcome.code == 1 and "Is it the right manual?" in outcome.err


@pytest.mark.parametrize("style", ["text", "json"])
def test_the_manual_s_text_cannot_drive_the_terminal(run, manual, style):
    address = "\nGET /depot/v1/a%1B%5B2J\x1b[31m\u202e%0Afake:1\n"
    outcome = run((manual + address).encode(), "--format", style)
    assert "endpoint-not-in-spec" in outcome.out
    assert not {"\x1b", "\u202e"} & set(outcome.out) and "\nfake" not in outcome.out

"""PDF and Word files are read by their tables' cells."""

import json
from pathlib import Path

import docx
import pypdfium2
import pytest
from benchmarks.audit_edits.printing import Look, as_pdf, blocks_of

from clearspec.review.audit.documents.source import load_manual

NARROW = Look(size=15, first_column=110, header="Otra edición")


def audit(desk, new, old):
    done = desk.clearspec("audit", "fees", new, "--since", old, "--format", "json")
    return json.loads(done.out)["findings"]


def test_rows_are_whole_across_cut_words_and_pages(tmp_path):
    rows = [
        f"campoDeNombreLargo{n}\tTexto\t{'una palabra más ' * (n % 5 + 1)}fin." for n in range(40)
    ]
    head = "Campo\tTipo\tDescripción"
    (tmp_path / "a.pdf").write_bytes(as_pdf("\n".join([head, *rows]), NARROW))
    lines = load_manual(tmp_path / "a.pdf").lines
    assert [line.text for line in lines] == [head, *rows]
    assert lines[-1].page > 2


def test_a_row_with_an_empty_cell_is_not_joined_to_the_one_on_the_page_before(tmp_path):
    rows = [f"c{n}\t{'Texto' * (n < 30)}\tUn dato." for n in range(40)]
    (tmp_path / "a.pdf").write_bytes(as_pdf("\n".join(["Campo\tTipo\tUso", *rows]), NARROW))
    lines = load_manual(tmp_path / "a.pdf").lines
    assert [line.text for line in lines[1:]] == rows and lines[31].page > lines[30].page


def test_two_layouts_of_a_pdf_differ_only_in_what_was_changed(desk):
    Path("old.pdf").write_bytes(as_pdf(desk.text, Look()))
    Path("new.pdf").write_bytes(as_pdf(desk.text.replace("al cierre", "de apertura"), NARROW))
    (finding,) = audit(desk, "new.pdf", "old.pdf")
    assert (finding["name"], finding["new"]) == ("saldo", "saldo | Número | El saldo de apertura")
    assert finding["page"] > 1


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_page_that_is_stored_turned_reads_the_same(tmp_path, turn):
    (tmp_path / "a.pdf").write_bytes(as_pdf("Campo\tTipo\nmonto\tNúmero", Look()))
    document = pypdfium2.PdfDocument.new()
    page = document.new_page(900, 900)
    form = pypdfium2.PdfDocument(tmp_path / "a.pdf").page_as_xobject(0, document).as_pageobject()
    form.transform(
        pypdfium2.PdfMatrix().translate(-450, -450).rotate(turn, ccw=True).translate(450, 450)
    )
    page.insert_obj(form)
    page.gen_content()
    page.set_rotation(turn)
    document.save(tmp_path / "b.pdf")
    texts = [line.text for line in load_manual(tmp_path / "b.pdf").lines]
    assert texts[1:3] == ["Campo\tTipo", "monto\tNúmero"]


def test_a_word_file_is_read_with_its_tracked_changes_accepted(desk):
    document, table = docx.Document(), None
    for block in blocks_of(desk.text):
        if isinstance(block, str):
            table, paragraph = None, document.add_paragraph(block.lstrip("# "))
            continue
        table = table or document.add_table(0, len(block))
        for cell, text in zip(table.add_row().cells, block, strict=True):
            cell.text = text.replace("->", "→")
    run = paragraph.add_run(" (nuevos)")._r
    run.addprevious(inserted := docx.oxml.OxmlElement("w:ins"))
    inserted.append(run)
    document.save("new.docx")
    assert [finding["new"] for finding in audit(desk, "new.docx", "old.md")] == [
        "Mensajes 400: Bad Request (nuevos)"
    ]

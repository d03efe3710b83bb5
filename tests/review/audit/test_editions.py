"""With --since."""

import re
import textwrap
from pathlib import Path

import pytest

from clearspec.review.audit.documents.layout import tidy
from clearspec.review.audit.documents.source import from_text

AVAILABLE = "informe=diario/saldos&fecha=2026-03-02\n\n| Disponible: | Desde las "


@pytest.mark.parametrize(
    ("old", "new", "operation", "spec_line"),
    [
        ("300 segundos", "120 segundos", None, "openapi"),
        ("180 días", "90 días", None, "ERR001"),
        (f"{AVAILABLE}18:00", f"{AVAILABLE}20:30", "saldos", "x-availability"),
        ("## Saldos del día\n", "## Saldos del día\nSe retira en junio.\n", "saldos", "get:"),
        ("La comisión cobrada", "La comisión cobrada, en centavos", "comisiones", "monto:"),
        ("| C → Compra V → Venta", "| C → Venta V → Compra", "comisiones", "lado:"),
        ("lado: C → Compra V → Venta", "lado: C → Compra", "saldos", "lado:"),
        ("| lotes | Entero", "| lotes | Número", "comisiones", "lotes:"),
        ('"monto": 10.50', '"monto": -10.50', "comisiones", "monto:"),
        ('{"data": [{', '{"data": {', "comisiones", "get:"),
        (
            "| Requerido | Descripción |\n|---|---|---|---|\n| informe | Texto | Sí | diario/s",
            "| Requerido | Detalle |\n| informe | Texto | Sí | diario/s",
            "saldos",
            "get:",
        ),
    ],
)
def test_a_change_is_one_finding_with_its_words_and_its_spec_line(
    desk, old, new, operation, spec_line
):
    (finding,) = desk.edition({old: new}).findings()
    assert (finding["status"], finding["operation"]) == ("open", operation)
    assert finding["old"] != finding["new"]
    assert set(re.findall(r"\w+", new)) - set(re.findall(r"\w+", old)) <= set(
        re.findall(r"\w+", finding["new"])
    )
    lines = Path(finding["spec"]["file"]).read_text(encoding="utf-8").splitlines()
    assert spec_line in " ".join(lines[finding["spec"]["line"] - 2 :][:2] or lines[:1]) + lines[0]


def test_a_repeated_change_is_one_finding_with_its_places(desk):
    (finding,) = desk.edition({"6 meses": "3 meses"}).findings()
    assert [each["operation"] for each in (finding, *finding["repeats"])] == [
        "comisiones",
        "saldos",
    ]


def test_another_layout_is_no_change(desk):
    text = (
        desk.text.replace("... 3", "...... 4")
        .replace("... 5", " 7")
        .replace('"NIT-1",\n', "“NIT-1”, ")
    )
    first, second, last = (text.index(title) for title in ("## Comisiones", "## Saldos", "## 9."))
    text = text[:first] + text[second:last] + text[first:second] + text[last:]
    text = text.replace("con la información", "con la infor-\nmación")
    lines = [
        part
        for line in text.splitlines()
        for part in ([line] if "|" in line else textwrap.wrap(line, 65))
    ]
    pages = ["\n".join(lines[start : start + 14]) for start in range(0, len(lines), 14)]
    paged = "\f".join(f"Manual 2026\n{page}\n{number}\n" for number, page in enumerate(pages, 1))
    Path("new.md").write_text(paged, encoding="utf-8")
    assert desk.findings() == []


def test_a_tick_that_moves_to_another_column_is_a_change(desk):
    Path("old.md").write_text(
        desk.text.replace("cobrada |", "cobrada | X | | X | |"), encoding="utf-8"
    )
    (finding,) = desk.edition({"cobrada |": "cobrada | X | | | X |"}).findings()
    assert (finding["name"], finding["status"]) == ("monto", "open")


def test_a_second_row_for_a_known_field_is_not_taken_as_reflected(desk):
    (finding,) = desk.edition(
        {"al cierre |": "al cierre |\n| saldo | Número | En miles |"}
    ).findings()
    assert finding["status"] == "open"


def test_a_number_that_ends_a_line_below_the_contents_is_no_page_number(desk):
    Path("old.md").write_text(
        desk.text.replace("## Acceso", "## Acceso\nTope\nen días: 30"), "utf-8"
    )
    (finding,) = desk.edition({"## Acceso": "## Acceso\nTope\nen días: 45"}).findings()
    assert finding["new"].endswith("45")


def test_what_the_specs_reflect_is_marked_and_a_new_description_is_not(desk):
    spec = Path("specs/reports/saldos.yaml")
    spec.write_text(spec.read_text("utf-8") + "        divisa: {type: string}\n", "utf-8")
    row = {"al cierre |": "al cierre |\n| divisa | Texto | La moneda |"}
    assert [finding["status"] for finding in desk.edition(row).findings()] == ["reflected"]
    assert desk.audit().code == 0
    assert desk.edition(row | {"del saldo |": "del saldo, o su agente |"}).audit().code == 1


def test_a_note_acknowledges_its_change_and_no_other(desk):
    desk.edition({f"{AVAILABLE}18:00": f"{AVAILABLE}20:30"}).patch()
    assert (desk.audit().code, desk.findings()[0]["status"]) == (0, "acknowledged")
    assert desk.edition({"18:00": "20:30"}).audit().code == 1


def changed(desk, old, new, anchor="## Acceso"):
    """Both editions gain some text after the anchor."""
    Path("old.md").write_text(desk.text.replace(anchor, anchor + old), "utf-8")
    return desk.edition({anchor: anchor + new})


HEADERS = "\n\n| Parámetro | Tipo | Descripción |\n|---|---|---|\n| informe | Texto | Cuál |\n"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("\nPara i = 1, 2, ... 11", "\nPara i = 1, 2, ... 13"),
        ("\nEl cargo... vale 11", "\nEl cargo... vale 13"),
        ("\nmonto\n+\ncargo", "\nmonto\n-\ncargo"),
        ("", "\nSe retira: ver página 3 de 9"),
        ("\n| Bonos | 15% | |\n", "\n| Bonos | | 15% |\n"),
        (HEADERS + "| cuentaId | Texto | Su cuenta |\n", HEADERS),
    ],
)
def test_what_looks_like_layout_or_was_not_looked_up_stays_open(desk, old, new):
    assert [finding["status"] for finding in changed(desk, old, new).findings()] == ["open"]


def test_a_figure_or_a_common_sentence_at_a_page_s_end_is_no_footer():
    sentence = "Solo se consultan los últimos seis meses"
    body = [f"{word} es una palabra" for word in ["Uno", "Dos", "Tres", "Cuatro", "Cinco", "Seis"]]
    pages = [[*(f"{line} {'x' * n}" for line in body * 2), str(n)] for n in range(1, 13)]
    for number, page in enumerate(pages):
        page.insert(-1 if number < 3 else 6, sentence)
    pages[5].insert(-1, "180")
    kept = [
        line.text for line in tidy(from_text("\f".join("\n".join([*p, ""]) for p in pages)).lines)
    ]
    assert kept.count(sentence) == 12 and [text for text in kept if text.isdigit()] == ["180"]


@pytest.mark.parametrize(
    ("old", "new"),
    [("Texto (date)", "Texto (date-time)"), ("Texto", "UUID"), ("Texto (int64)", "Texto (int32)")],
)
def test_a_finer_type_that_the_spec_lacks_is_not_reflected(desk, old, new):
    name = "fecha" if "date" in old else "cuentaId"
    row = f"| {name} | Texto"
    Path("old.md").write_text(desk.text.replace(row, f"| {name} | {old}"), "utf-8")
    (finding,) = desk.edition({row: f"| {name} | {new}"}).findings()
    assert finding["status"] == "open"


def test_a_note_excuses_no_like_edit_of_another_sentence_unseen(desk):
    text = "\nEl alta tarda {} días.\nEs así.\nLa baja tarda {} días.\n"
    changed(desk, text.format(5, 5), text.format(3, 5)).patch()
    assert desk.audit().code == 0
    assert changed(desk, text.format(5, 5), text.format(5, 3)).audit().code == 1
    changed(desk, text.format(5, 5), text.format(3, 3))
    assert "new: La baja tarda 3 días." in desk.audit().out
    assert "La baja tarda <ins>3</ins>" in desk.audit("--format", "html").out


def test_every_edit_of_a_long_passage_is_shown(desk):
    text = "\nDura {} días " + "y así sigue " * 90 + "hasta el día {} del mes."
    assert "el día 28" in changed(desk, text.format(5, 20), text.format(3, 28)).audit().out


def test_a_date_format_that_could_be_taken_for_the_old_is_left_and_said_in_a_pipe(desk):
    desk.edition({"yyyy-MM-dd": "dd/MM/yyyy"}).patch(since=False)
    done = desk.edition({"yyyy-MM-dd": "MM/dd/yyyy"}).audit("--patch", since=False)
    assert "could be misread" in done.out and "\n+" not in done.out
    assert "the patch does not mend: 2" in done.err


def test_a_placeholder_acknowledges_nothing(desk):
    (finding,) = desk.edition({"300 segundos": "120 segundos"}).findings()
    spec, note = (
        Path("specs/api.yaml"),
        f"acknowledged: {{{finding['id']}: TODO(audit) later}}, date",
    )
    spec.write_text(spec.read_text("utf-8").replace("date", note), "utf-8")
    assert desk.audit().code == 1


def test_the_page_shows_both_wordings_and_runs_nothing_of_the_manual(desk):
    page = (
        desk.edition({"300 segundos": "120 <script>x</script> segundos"})
        .audit("--format", "html")
        .out
    )
    assert "<del>300</del>" in page and "<ins>120 &lt;script&gt;" in page
    assert not re.search(r"<script|src=|href=\"[^#]", page)


RULEBOOK = """\
rulebook: house
title: Rules
manual: {title: Riesgos}
sections:
  "1": {title: Introduction, note: Nothing to compute.}
  "2.1": {title: Fees}
parameters:
  rate:
    section: "2.1"
    description: The fee.
    unit: percent
    values:
      - {value: 3.5}
rules:
  fee:
    section: "2.1"
    summary: The fee on an amount.
    inputs:
      amount: {unit: money, description: The amount.}
    result: {unit: money, formula: amount * rate}
    examples:
      - {name: a hundred, inputs: {amount: 100}, result: 3.5}
"""
RISK = """\
1. Introducción
La cámara garantiza.
2. Cargos
2.1. Comisión
1. Se cobra el 3,5% del monto.
"""


def test_a_risk_manual_is_held_against_its_rulebook_by_section(clearspec, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rules.yaml").write_text(RULEBOOK, encoding="utf-8")
    Path("old.txt").write_text(RISK, encoding="utf-8")
    Path("new.txt").write_text(RISK.replace("3,5", "4").replace("garantiza", "liquida"), "utf-8")
    audit = ("audit", "house", "new.txt", "--specs", "rules.yaml", "--since", "old.txt")
    assert clearspec(*audit[:-2]).code == 2
    done = clearspec(*audit)
    assert "new.txt:5: 2.1: a passage now has “4” for “3,5”" in done.out
    assert "spec: rules.yaml:13" in done.out
    note = re.search(r"id: (\w+)", done.out)[1]
    text = RULEBOOK.replace("3.5}\nrules", "3.5}\n      - {from: 2027-01-01, value: 4}\nrules")
    text = text.replace("Riesgos}", f"Riesgos, acknowledged: {{{note}: Only wording.}}}}")
    Path("rules.yaml").write_text(text, encoding="utf-8")
    done = clearspec(*audit)
    assert done.code == 0 and "reflected: 1, acknowledged: 1" in done.err


STEP = "3.5}\n      - {from: 2027-01-01, value: 4}\n"
OTHER = "  other: {section: '2.1', description: Another., unit: percent, values: [{value: 3.5}]}\n"


@pytest.mark.parametrize(
    ("values", "more"),
    [
        (STEP + "      - {from: 2028-01-01, value: 3.5}\n", ""),
        (STEP + OTHER, ""),
        (STEP, "Es así.\nLa mora es de 3,5 veces.\n"),
    ],
    ids=["since undone", "perhaps another parameter's", "made once for two"],
)
def test_a_figure_is_reflected_only_beyond_doubt(clearspec, tmp_path, monkeypatch, values, more):
    monkeypatch.chdir(tmp_path)
    Path("rules.yaml").write_text(RULEBOOK.replace("3.5}\nrules", f"{values}rules"), "utf-8")
    Path("old.txt").write_text(RISK + more, encoding="utf-8")
    Path("new.txt").write_text((RISK + more).replace("3,5", "4"), encoding="utf-8")
    done = clearspec("audit", "house", "new.txt", "--specs", "rules.yaml", "--since", "old.txt")
    assert done.code == 1 and "“4” for “3,5”" in done.out and "reflected" not in done.out

"""Each patch is applied with git, and must lead to specs that lint and a clean audit."""

from pathlib import Path

import pytest

NEW_REPORT = """\
## Primas del día

GET /v1/servicio?informe=diario/primasOpciones&fecha=2026-04-01

### Request

| Parámetro | Tipo | Requerido | Descripción |
| informe | Texto | Sí | diario/primasOpciones |
| fecha | Texto | Sí | Día (Formato yyyy-MM-dd) |
| serie | Texto | No | Una serie |

### Response

| Campo | Tipo | Descripción |
| data | Lista | Las primas |
| lado | Texto | C → Compra V → Venta |
| prima | Número | La prima |
| vence | Texto | El vencimiento |

Ejemplo de respuesta

{“data”: [{"lado": "V", "prima": 0.10000000000000000001, "vence": "30/06/2026",}]}

## 9."""


@pytest.fixture
def patched(desk):
    """`patched(edits)` gives the patch, once the audit is clean."""

    def run(edits):
        text = desk.edition(edits).patch()
        done = desk.audit()
        assert done.code == 0, text + done.out + done.err
        return text

    return run


def test_one_report_s_changes_leave_shared_definitions_alone(desk, patched):
    text = patched(
        {
            "| C → Compra": "| X → Cruce C → Compra",
            "Texto | No | Solo": "Texto | Sí | Solo",
            "sesión (Formato yyyy-MM-dd": "sesión (Formato dd/MM/yyyy",
            "titularIdentificacion | Texto | El titular de la cuenta": "pais | Texto | Su país",
            '"titularIdentificacion": "NIT-1"': '"pais": "CO"',
        }
    )
    assert "common.yaml\n" not in text and "saldos.yaml" not in text
    row, operation = desk.row("comisiones"), desk.api().operations["comisiones"]
    assert row.field("lado").schema.enum == ["C", "V", "X"]
    assert row.field("titularIdentificacion").deprecated and not row.field("pais").required
    assert operation.parameter("cuentaId").required
    assert operation.parameter("fecha").schema.date_patterns == ["dd/MM/yyyy", "yyyy-MM-dd"]


def test_a_change_in_every_report_goes_into_the_shared_definition(desk, patched):
    text = patched(
        {"C → Compra V → Venta": "C → Venta V → Compra X → Cruce", "Texto | No": "Texto | Sí"}
    )
    assert "reports/" not in text
    side = desk.row("saldos").field("lado").schema
    assert side.labels == {"C": "Venta", "V": "Compra", "X": "Cruce"}
    assert side.meanings["C"].endswith("Sell")


def test_a_rename_is_a_deprecation_and_the_examples_follow(desk, patched):
    exchange = Path("tests/manuals/fees/comisiones.txt")
    exchange.parent.mkdir(parents=True)
    exchange.write_bytes(
        b'cuentaId=A7\nGET /v1/servicio?cuentaId=A7\n---\n{"data": [{"monto": 10.50}]}\n'
    )
    patched(
        {"monto": "importeNeto", "cuentaId | Texto | No | Solo": "comitente | Texto | No | Solo"}
    )
    assert desk.row("comisiones").field("monto").replaced_by == "importeNeto"
    operations = desk.api().operations
    assert operations["comisiones"].parameter("cuentaId").replaced_by == "comitente"
    assert not operations["saldos"].parameter("cuentaId").deprecated
    assert (
        exchange.read_bytes()
        == b'comitente=A7\nGET /v1/servicio?comitente=A7\n---\n{"data": [{"importeNeto": 10.50}]}\n'
    )


def test_a_new_type_keeps_the_python_type_where_one_can_take_both(desk, patched):
    patched({"| monto | Número": "| monto | Texto", "| lotes | Entero": "| lotes | Número"})
    row = desk.row("comisiones")
    assert (row.field("monto").schema.kind, row.field("monto").schema.wire) == (
        "decimal",
        ["string", "number"],
    )
    assert row.field("lotes").schema.kind == "decimal"


def test_a_new_object_comes_with_the_fields_that_the_example_puts_in_it(desk, patched):
    rows = "operados |\n| agente | Objeto | Quien opera |\n| codigo | Texto | Su código |"
    edits = {"operados |": rows}
    assert "which fields the new agente holds" in desk.edition(edits).audit("--patch").out
    patched(edits | {'"lotes": 3': '"lotes": 3,\n"agente": {"codigo": "7"}'})
    row = desk.row("comisiones")
    assert desk.api().resolve(row.field("agente").schema).field("codigo") and not row.field(
        "codigo"
    )


def test_what_is_gone_stays_for_users_code(desk, patched):
    section = desk.text[desk.text.index("## Saldos") : desk.text.index("## 9.")]
    patched({section: "", " V → Venta": ""})
    assert desk.api().operations["saldos"].deprecated
    assert desk.row("comisiones").field("lado").schema.enum == ["C", "V"]


def test_the_version_an_error_code_and_a_parameter_are_added(desk, patched):
    patched(
        {
            "inicial |": "inicial |\n| 2.0 | 03/03/2026 | Otra |",
            "| ERR002": "| ERR009 | Cuenta no válida |\n| ERR002",
            '"B8". |': '"B8". |\n| soloDeudores | Boolean | No | Los deudores |',
        }
    )
    api = desk.api()
    assert (api.version, api.manual.version, api.manual.date) == ("2.0", "2.0", "2026-03-03")
    assert (api.codes[-1].code, api.codes[-1].status) == ("ERR009", 400)
    added = api.operations["saldos"].parameter("soloDeudores")
    assert (added.schema.kind, added.since) == ("boolean", "2.0")


def test_a_new_report_is_drafted_with_its_exchange(desk, patched):
    patched({"## 9.": NEW_REPORT})
    text = Path("specs/reports/primas_opciones.yaml").read_text(encoding="utf-8")
    assert "../common.yaml#/parameters/fecha" in text and "../common.yaml#/schemas/Lado" in text
    kinds = {field.name: field.schema.kind for field in desk.row("primas_opciones").fields}
    assert kinds == {"lado": "string", "prima": "decimal", "vence": "date"}
    assert Path("tests/manuals/fees/primas_opciones.txt").read_text(encoding="utf-8") == (
        "fecha=2026-04-01\nGET /v1/servicio?informe=diario/primasOpciones&fecha=2026-04-01\n---\n"
        '{"data": [{"lado": "V", "prima": 0.10000000000000000001, "vence": "30/06/2026"}]}\n'
    )


def test_what_is_not_mechanical_is_named_and_left(desk):
    edits = {
        "//api.fees": "//api2.fees",
        "Texto | El titular de la": "Entero | El titular de la",
    }
    text = desk.edition(edits).audit("--patch", since=False).out
    assert "---" not in text and text.count("not in the patch") == 2
    assert "its definition also serves saldos" in text

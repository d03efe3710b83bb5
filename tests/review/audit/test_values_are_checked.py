"""Without the old manual."""

import pytest


def test_a_manual_that_agrees_is_quiet_and_the_last_line_says_what_was_not_compared(desk):
    done = desk.edition({}).audit(since=False)
    assert (done.code, done.out) == (0, "")
    assert done.err.splitlines()[-1].startswith("not compared: sentences; limits")


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("| monto | Número", "| monto | Texto", [("type-differs", "monto")]),
        ("| lotes | Entero", "| lotes | Double", [("type-differs", "lotes")]),
        ("Texto | No | Solo", "Texto | Sí | Solo", [("required-differs", "cuentaId")]),
        ("Sí | Día de la", "No | Día de la", [("required-differs", "fecha")]),
        ("| C → Compra", "| X → Cruce C → Compra", [("code-not-in-spec", "lado")]),
        (
            "| C → Compra V → Venta",
            '| Valores posibles: "C", "V" o "X".',
            [("code-not-in-spec", "lado")],
        ),
        (" V → Venta", "", [("code-not-in-manual", "lado")] * 2),
        ("| C → Compra V → Venta", "| C → Venta V → Compra", [("code-meaning-differs", "lado")]),
        (
            "sesión (Formato yyyy-MM-dd",
            "sesión (Formato DD/MM/AAAA",
            [("date-format-differs", "fecha")],
        ),
        ("//api.fees", "//api2.fees", [("host-differs", "api2.fees.example")]),
        (
            "Producción: https://api",
            "Producción: https://test",
            [("host-differs", "test.fees.example")],
        ),
        ("180 días", "90 días", [("error-code-differs", "ERR001")]),
        (
            "ERR002",
            "ERR003",
            [("error-code-not-in-manual", "ERR002"), ("error-code-not-in-spec", "ERR003")],
        ),
        ("inicial |", "inicial |\n| 1.10 | 03/03/2026 | Otra |", [("version-differs", "1.10")]),
    ],
)
def test_a_stated_fact_is_held_against_the_spec(desk, old, new, expected):
    found = desk.edition({old: new}).findings(since=False)
    assert [(finding["rule"], finding["name"]) for finding in found] == expected


def test_an_erratum_waives_one_fact_of_one_field(findings):
    edits = {"| precio | Número": "| precio | Texto", "| divisa | Texto": "| divisa | Boolean"}
    erratum = (
        "{says: A fault., chose: A number., why: It is., names: ['type:precio'], only-in: table}"
    )
    spec = {"operationId: prices\n": f"operationId: prices\n      x-errata: [{erratum}]\n"}
    assert findings(edits, spec=spec) == [("type-differs", "divisa", "prices")]

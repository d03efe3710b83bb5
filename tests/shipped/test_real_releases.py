import json
import re
import shutil
from pathlib import Path

SPECS = Path(__file__).parents[2] / "specs"


def undo(folder, file, pattern):
    path = folder / "reports" / file
    text, count = re.subn(pattern, "", path.read_text(encoding="utf-8"))
    assert count
    path.write_text(text, encoding="utf-8")


def story(clearspec, old, new):
    outcome = clearspec("diff", old, new, "--format", "json")
    found = json.loads(outcome.out)["changes"]
    told = ((c["rule"], *c["subjects"], *(o["id"] for o in c["operations"])) for c in found)
    return outcome.code, sorted(told)


def test_crcc_s_history_of_versions_13_and_14_is_told_back(clearspec, tmp_path):
    old = shutil.copytree(SPECS / "crcc", tmp_path / "12.0")
    (old / "crear_cuenta.yaml").unlink()
    (old / "reports" / "cuentas_actualizadas.yaml").unlink()
    (old / "reports" / "swaps_margen_inicial_total.yaml").unlink()
    # As someone would by hand: the examples still hold the two fields.
    field = r' {8}%s:\n(?: {10}.*\n)*? {10}x-since: "13.0"\n'
    undo(old, "movimientos_detalle.yaml", field % "segmentoId")
    undo(old, "operaciones.yaml", field % "numeroOrdenSistema")
    undo(old, "operaciones.yaml", ", Foreign exchange")

    movements = ("movimientos_detalle", "movimientos_detalle_historicos")
    trades = ("operaciones", "operaciones_historicos")
    added = ("crear_cuenta", "cuentas_actualizadas", "swaps_margen_inicial_total")
    assert story(clearspec, old, SPECS / "crcc") == (
        0,
        [
            ("availability-changed", "availability", "operaciones"),
            *(("operation-added", f"operation {name}", name) for name in added),
            ("response-optional-field-added", "MovimientoDetalle.segmentoId", *movements),
            ("response-optional-field-added", "Operacion.numeroOrdenSistema", *trades),
        ],
    )


def test_two_ynab_releases_differ_in_two_things(clearspec, shared):
    old, new = (shared / "third-party" / f"ynab-{number}.yaml" for number in ("1.85", "1.86"))
    fields = ("NewCategory.goal_frequency", "SaveCategory.goal_frequency")
    assert story(clearspec, old, new) == (
        1,
        [
            ("request-optional-field-added", *fields, "createCategory", "updateCategory"),
            ("response-success-status-changed", "response 200", "updateTransactions"),
        ],
    )

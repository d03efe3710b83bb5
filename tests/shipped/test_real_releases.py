import copy
import json
from pathlib import Path

from clearspec.review.diff import compare
from clearspec.spec.project import load_project

SPECS = Path(__file__).parents[2] / "specs"


def story(clearspec, old, new):
    outcome = clearspec("diff", old, new, "--format", "json")
    found = json.loads(outcome.out)["changes"]
    told = ((c["rule"], *c["subjects"], *(o["id"] for o in c["operations"])) for c in found)
    return outcome.code, sorted(told)


def test_what_crcc_s_manual_added_in_versions_13_and_14_is_told_back():
    new = load_project([SPECS / "crcc"])
    old, versions = copy.deepcopy(new), ("13.0", "14.0")
    (api,) = old.apis
    api.operations = {key: o for key, o in api.operations.items() if o.since not in versions}
    for schema in api.schemas.values():
        schema.fields = [field for field in schema.fields if field.since not in versions]

    told = {(c.rule, *c.subjects, *(o.id for o in c.operations)) for c in compare(old, new)}
    movements = ("movimientos_detalle", "movimientos_detalle_historicos")
    trades = ("operaciones", "operaciones_historicos")
    added = ("crear_cuenta", "cuentas_actualizadas", "swaps_margen_inicial_total")
    assert told == {
        *(("operation-added", f"operation {name}", name) for name in added),
        ("response-optional-field-added", "MovimientoDetalle.segmentoId", *movements),
        ("response-optional-field-added", "Operacion.numeroOrdenSistema", *trades),
    }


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

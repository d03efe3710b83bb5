import base64
import copy
import json
import random
import shutil
import subprocess
from decimal import Decimal
from pathlib import Path

import pytest
from tests.support.specs import SPEC, changed

from clearspec.runtime.wire.exactjson import dumps
from clearspec.spec.problems import Problems
from clearspec.spec.project import load_project
from clearspec.spec.source.yaml_reader import read_text

FEES = Path(__file__).parent / "audit" / "fees"
SECRET = "Fulano 987654"


@pytest.fixture
def desk(tmp_path, monkeypatch):
    shutil.copytree(FEES, tmp_path / "specs")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def mend(clearspec):
    """Verify, apply the patch, and see that nothing is left. Gives what was printed."""

    def run(api, operation, *replies):
        names = [f"reply{number}.json" for number in range(len(replies))]
        for name, reply in zip(names, replies, strict=True):
            Path(name).write_bytes(dumps(reply))
        done = clearspec("verify", api, operation, *names)
        assert done.code == 1, done.err
        subprocess.run(["git", "apply"], input=done.out.encode(), check=True)
        again = clearspec("verify", api, operation, *names)
        assert (again.code, again.out) == (0, ""), again.err + done.out
        assert "987654" not in done.out + done.err
        return done.out

    return run


def rows(*changes):
    row = {"titularIdentificacion": "NIT-1", "lado": "C", "monto": 1, "lotes": 3}
    return {"data": [row | change for change in changes]}


def respecify(text):
    shutil.rmtree("specs")
    Path("specs").mkdir()
    Path("specs/api.yaml").write_text(text, encoding="utf-8")


def test_each_difference_is_named_once_and_patched_in_place(desk, mend):
    drifted = {
        "nuevo": Decimal("987654.5"),
        "detalle": {"titular": SECRET, "saldos": {"NIT-987654": 1}, "dia": "2024-03-07"},
        "lado": "X",
        "titularIdentificacion": 987654,
        "monto": "987654.10",
        "lotes": None,
    }
    short = rows({})
    del short["data"][0]["monto"]
    report = desk / "specs/reports/comisiones.yaml"
    report.write_text(
        report.read_text("utf-8").replace("The lots.}", "The lots.} # Kept."), "utf-8"
    )

    printed = mend("fees", "comisiones", rows(drifted, drifted), rows(drifted), short)

    named = [line for line in printed.splitlines() if line.startswith("# ")]
    assert len(named) == len(set(named)) == 7
    assert "# Comision.lado: new code X" in named
    text = report.read_text("utf-8")
    assert "        nuevo: {type: number, description: Seen in a reply" in text
    assert 'lotes: {type: [integer, "null"], description: The lots.} # Kept.' in text


def test_a_new_variant_joins_the_union(desk, mend):
    union = """\
      oneOf: [{$ref: "#/components/schemas/Flat"}]
      discriminator: {propertyName: kind}
    Flat:
      type: object
"""
    respecify(
        changed(
            ("      type: object\n      description: C", f"{union}      description: C"),
            ("        amount: {type", "        kind: {const: Flat}\n        amount: {type"),
            ("- amount:", "- kind: Flat\n                    amount:"),
        )
    )
    assert "new kind Tiered" in mend("fees", "fees", {"rows": [{"kind": "Tiered", "top": 987654}]})


def test_open_rows_are_filled_in_and_a_failure_is_passed_over(desk, mend):
    failures = "{name: fees, failures: [{unless: {end: true}, message: mark}]}"
    text = SPEC[: SPEC.index("      required: [amount]")].replace(", x-filter: tenor", "")
    text = text[: text.index("              example:")] + text[text.index("components:\n") :]
    respecify(text.replace("{name: fees}", failures))
    row = {"ExecID": 987654, "CFICode": SECRET, "ID": 1, "Instrument": {"Symbol": SECRET}}
    printed = mend("fees", "fees", {"rows": [row], "end": True}, {"mark": SECRET, "why": 1})
    assert "rows that the spec leaves open" in printed and "why" not in printed
    assert [field.name for field in load_project().api("fees").schemas["Fee"].fields] == list(row)


def test_a_renamed_field_may_come_under_its_old_name(desk, clearspec):
    old = "        fee: {type: number, deprecated: true, x-replaced-by: amount}\n"
    respecify(SPEC + old)
    Path("a.json").write_text('{"rows": [{"fee": 1}]}', encoding="utf-8")
    assert clearspec("verify", "fees", "fees", "a.json").code == 0


JUNK = [None, SECRET, 987654, Decimal("987654.5"), True, [SECRET], {"a": None}, "987654", "DROP"]


@pytest.mark.parametrize("form", ["block", "crlf", "json", "3.0"])
def test_random_drift_is_always_mended(tmp_path, monkeypatch, mend, form):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "specs").mkdir()
    block = SPEC.replace(
        "{type: number}", "\n          type: number  # exact\n          minimum: 0"
    )
    block = block.replace("required: [amount]", "required:\n        - amount").rstrip("\n")
    name, text = {
        "block": ("api.yaml", block),
        "crlf": ("la api.yaml", "\ufeff" + SPEC.replace("\n", "\r\n")),
        "json": ("api.json", dumps(read_text(SPEC, "a", Problems()), indent=2).decode()),
        "3.0": ("api.yaml", block.replace("3.1.0", "3.0.3").replace("x-api: {name: fees}", "")),
    }[form]
    chance, sound = random.Random(form), {"rows": [{"amount": 1, "tenor": "ON"}], "end": True}
    for _ in range(5):
        (tmp_path / "specs" / name).write_bytes(text.encode())
        reply = copy.deepcopy(sound)
        reply["rows"].append({"amount": -1, "tenor": "TN", "new": 1})
        for _ in range(3):
            owner = chance.choice([reply, *reply["rows"]])
            key = chance.choice(["mark", "end", "x"] if owner is reply else ["amount", "x y"])
            owner[key] = chance.choice(JUNK)
            if owner[key] == "DROP":
                del owner[key]
        mend("fees", "fees", reply)


@pytest.mark.parametrize("name", ["api.yaml", "api.json"])
def test_characters_that_json_and_yaml_escape_apart_are_patched(tmp_path, monkeypatch, mend, name):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "specs").mkdir()
    tree = read_text(SPEC.replace("Comisión.", "💵"), "a", Problems())
    text = json.dumps(tree, indent="\t", default=float) if name.endswith(".json") else SPEC
    (tmp_path / "specs" / name).write_bytes(text.encode())
    mend("fees", "fees", {"rows": [{"amount": 1, "tenor": "💶"}]})


def test_a_har_capture_gives_only_the_operations_successes(desk, clearspec):
    def entry(query, reply, status=200, path="servicio"):
        content = {"text": base64.b64encode(dumps(reply)).decode(), "encoding": "base64"}
        url = f"https://host.invalid/v1/{path}?{query}"
        request = {"method": "GET", "url": url, "headers": [{"value": SECRET}]}
        return {"request": request, "response": {"status": status, "content": content}}

    target = "informe=diario%2Fcomisiones&fecha=2024-03-07"
    entries = [
        entry(target, rows({"nuevo": 1})),
        entry(target, {"oops": 1}, 500),
        entry(target, rows({"historico": 1}), path="historicos"),
        entry("informe=diario/saldos", rows({"otro": 1})),
        {"request": None},
    ]
    Path("a.har").write_text(json.dumps({"log": {"entries": entries}}), encoding="utf-16")
    done = clearspec("verify", "fees", "comisiones", "a.har")
    assert [line for line in done.out.splitlines() if line.startswith("# ")] == [
        "# Comision.nuevo: not in the spec (integer)"
    ]
    assert done.err.count("passed over") == 1


def test_what_cannot_be_checked_is_never_a_pass(desk, clearspec):
    Path("cut.json").write_text('{"data": [', encoding="utf-8")
    Path("empty.har").write_text('{"log": {"entries": []}}', encoding="utf-8")
    Path("list.json").write_text("[]", encoding="utf-8")
    verify = ("verify", "fees", "comisiones")
    assert [clearspec(*verify, name).code for name in ("cut.json", "gone", "empty.har")] == [
        2,
        2,
        1,
    ]
    assert "mend it by hand" in clearspec(*verify, "list.json").out

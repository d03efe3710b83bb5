import base64
import copy
import json
import random
import shutil
import subprocess
from decimal import Decimal
from pathlib import Path

import pytest
from tests.support.exchanges import all_exchanges, read_exchange
from tests.support.replies import PROFIT, envelope
from tests.support.specs import SPEC

from clearspec.review.verify.differences import Comparison, Site
from clearspec.runtime.wire.exactjson import dumps, loads
from clearspec.spec.problems import Problems
from clearspec.spec.source.yaml_reader import read_text
from latam_clearing import _CATALOG

SPECS = Path(__file__).parents[2] / "specs"
SECRET = "Fulano 987654"


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """A checkout of one report and of BYMA's risk API."""
    for name in ("crcc/api.yaml", "crcc/common.yaml", "crcc/reports/perdidas_ganancias.yaml"):
        (tmp_path / "specs" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(SPECS / name, tmp_path / "specs" / name)
    shutil.copy(SPECS / "crcc/reports/cierre_segmentos.yaml", tmp_path / "specs/crcc/reports")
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
    return envelope([loads(json.dumps(PROFIT)) | change for change in changes])


def test_the_manuals_replies_have_no_difference():
    for exchange in all_exchanges():
        api = _CATALOG.api(exchange.api)
        comparison, schema = Comparison(api), api.operations[exchange.operation].reply.schema
        comparison.compare(loads(exchange.reply), schema, Site("the reply", None))
        assert list(map(str, comparison.differences)) == [], exchange.name


def test_each_difference_is_named_once_and_patched_in_place(desk, mend):
    drifted = {
        "nuevo": Decimal("987654.5"),
        "detalle": {"titular": SECRET, "saldos": {"NIT-987654": 1}, "dia": "2024-03-07"},
        "lado": "X",
        "divisa": None,
        "contratoId": 987654,
        "nominal": "987654.10",
        "fecha": "07/03/2024",
        "fechaValorInicial": None,
        "segmentoId": SECRET,
    }
    short = rows({})
    del short["data"][0]["variationMargin"]
    report = desk / "specs/crcc/reports/perdidas_ganancias.yaml"
    comments = [line for line in report.read_text("utf-8").splitlines() if " # " in line]

    printed = mend("crcc", "perdidas_ganancias", rows(drifted, drifted), rows(drifted), short)

    named = [line for line in printed.splitlines() if line.startswith("# ")]
    assert len(named) == len(set(named)) == 10
    assert "# PerdidaGanancia.lado: new code X" in named
    text = report.read_text("utf-8")
    assert "        nuevo: {type: number, description: Seen in a reply" in text
    assert 'divisa: {type: [string, "null"], description' in text
    assert comments and all(comment in text for comment in comments)
    assert sum(line.startswith("-") for line in printed.splitlines()) < 16


def test_a_new_variant_joins_the_union(desk, mend):
    shutil.rmtree(desk / "specs/crcc")
    shutil.copytree(SPECS / "byma", desk / "specs/byma")
    reply = loads(read_exchange("byma-risk/calculation_details").reply)
    reply["result"][0]["resultDetail"]["baseDetails"] = {"_type": "NewAttrs", "addOn": 987654}
    assert "new _type NewAttrs" in mend("byma-risk", "calculation_details", reply)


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
    for _ in range(12):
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
    def entry(query, reply, status=200, place="intradia"):
        url = f"https://host.invalid/CRCCGatewayB2BServiceExt/{place}/msservice?{query}"
        content = {"text": base64.b64encode(dumps(reply)).decode(), "encoding": "base64"}
        request = {"method": "GET", "url": url, "headers": [{"value": SECRET}]}
        return {"request": request, "response": {"status": status, "content": content}}

    target = "msTarget=gestionOperaciones%2FperdidasGanancias&fecha=2024-03-07"
    entries = [
        entry(target, rows({"nuevo": 1})),
        entry(target, {"error": True}),
        entry(target, {"oops": 1}, 500),
        entry(target, rows({"historico": 1}), place="historicos"),
        entry("msTarget=gestionOperaciones/cierreSegmentos", rows({"otro": 1})),
        {"request": None},
    ]
    Path("a.har").write_text(json.dumps({"log": {"entries": entries}}), encoding="utf-16")
    done = clearspec("verify", "crcc", "perdidas_ganancias", "a.har")
    assert [line for line in done.out.splitlines() if line.startswith("# ")] == [
        "# PerdidaGanancia.nuevo: not in the spec (integer)"
    ]
    assert done.err.count("passed over") == 2


def test_what_cannot_be_checked_is_never_a_pass(desk, clearspec):
    Path("cut.json").write_text('{"data": [', encoding="utf-8")
    Path("empty.har").write_text('{"log": {"entries": []}}', encoding="utf-8")
    Path("list.json").write_text("[]", encoding="utf-8")
    verify = ("verify", "crcc", "perdidas_ganancias")
    assert [clearspec(*verify, name).code for name in ("cut.json", "gone", "empty.har")] == [
        2,
        2,
        1,
    ]
    assert "mend it by hand" in clearspec(*verify, "list.json").out

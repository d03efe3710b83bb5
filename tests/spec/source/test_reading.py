"""Spec files as people save them, and past the limits."""

import json
import subprocess
import sys
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tests.support.specs import SPEC, changed

from clearspec.render.python.methods import methods_of
from clearspec.spec.problems import Problems, SpecError
from clearspec.spec.project import load_project
from clearspec.spec.source.yaml_reader import read_text


def test_yaml_is_read_by_the_rules_of_1_2():
    text = "{on: NO, 200: [ON, off, 010, 16:30, 2024-01-02, 1_0, 0.10, 1e3, ~, True, !!str 5]}"
    assert repr(dict(read_text(text, "a.yaml", Problems()))) == repr(
        {
            "on": "NO",
            "200": ["ON", "off", 10, "16:30", "2024-01-02", "1_0"]
            + [Decimal("0.10"), Decimal("1e3"), None, True, "5"],
        }
    )


def test_json_that_is_not_quite_yaml_is_read():
    value = {"a": ["😀", "\\ud83d\\ude00", "\x85\u2028\x7f", "/"]}
    for text in (json.dumps(value, indent="\t"), json.dumps(value, ensure_ascii=False)):
        assert read_text(text, "a.json", Problems()) == value


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_an_encoding_or_a_path_changes_nothing(tmp_path, encoding):
    path = tmp_path / "cámara de riesgo" / "año 1.YAML"
    path.parent.mkdir()
    path.write_bytes(SPEC.replace("\n", "\r\n").encode(encoding))
    fee = load_project([path.parent]).apis[0].schemas["Fee"]
    assert (fee.description, fee.field("tenor").at.line) == ("Comisión.", 37)


@pytest.mark.parametrize(
    "ref, said",
    [
        ("http://127.0.0.1:9/a.yaml", "is an address"),
        ("file:///a.yaml", "is an address"),
        ("//127.0.0.1/share/a.yaml", "is an address"),
        ("../outside.yaml", "leaves the spec's root"),
        ("%2E%2E/outside.yaml", "leaves the spec's root"),
        ("link.yaml", "leaves the spec's root"),
    ],
)
def test_a_ref_stays_inside_the_root_unless_allowed(tmp_path, ref, said):
    (tmp_path / "outside.yaml").write_text("type: number", encoding="utf-8")
    (root := tmp_path / "root").mkdir()
    if ref == "link.yaml":
        (root / ref).symlink_to(tmp_path / "outside.yaml")
    spec = root / "api.yaml"
    spec.write_text(changed(("{type: number}", f"{{$ref: '{ref}'}}")), encoding="utf-8")
    with pytest.raises(SpecError, match=said):
        load_project([spec])
    if "root" in said:
        fee = load_project([spec], roots=[tmp_path]).apis[0].schemas["Fee"]
        assert fee.field("amount").schema.kind == "decimal"


def doubling(form):
    ref = '{{$ref: "#/components/schemas/S{}"}}'.format
    lines = [f"    S{n}: {form(ref(n + 1))}" for n in range(300)]
    return SPEC + "\n".join([*lines, "    S300: {type: string}\n"])


LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))
PAST_A_LIMIT = {
    "size": (lambda: "#" * (33 * 2**20), "32 MiB"),
    "nesting": (lambda: "a: " + "[" * 1_000_000, "100 levels"),
    "aliases": (lambda: LAUGHS, "aliases expand"),
    "unions": (lambda: doubling(lambda ref: f"{{oneOf: [{ref}, {ref}]}}"), "schemas expand"),
    "chain": (lambda: doubling(lambda ref: f"{{allOf: [{ref}, {ref}]}}"), "100 levels"),
    "circle": (lambda: changed(("{name: fees}", "{$ref: '#/x-api'}")), "circle"),
    "extension": (lambda: changed(("x-rows: [rows]", "x-rows: [$ref: '#']")), "without end"),
    "tag": (lambda: "a: !!python/object/apply:os.abort []", "not plain data"),
}
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from clearspec.cli import main
sys.exit(main(["lint", sys.argv[1]]))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory and time")
@pytest.mark.slow
def test_input_past_a_limit_is_refused_under_a_cap(tmp_path):
    for name, (make, _) in PAST_A_LIMIT.items():
        text = make().replace("name: fees", f"name: {name}")
        (tmp_path / f"{name}.yaml").write_text(text, encoding="utf-8")
    done = subprocess.run([sys.executable, "-c", CAPPED, tmp_path], capture_output=True, text=True)
    assert done.returncode == 1, done.stderr
    for name, (_, said) in PAST_A_LIMIT.items():
        lines = [line for line in done.stdout.splitlines() if f"{name}.yaml:" in line]
        assert any(said in line for line in lines), (name, done.stderr)


def places(tree):
    for key, item in tree.items() if isinstance(tree, dict) else enumerate(tree):
        yield tree, key
        if isinstance(item, dict | list):
            yield from places(item)


JUNK = [None, True, 0, -1, "", "x", "#", ".", [], [[]], [None], ["x"], {}, {"x": {}}, {"$ref": "#"}]


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.integers(0, 10**6), st.sampled_from(JUNK), st.booleans())
@pytest.mark.slow
def test_no_value_anywhere_crashes_the_loader(tmp_path_factory, where, junk, ours):
    tree = json.loads(json.dumps(read_text(SPEC, "a.yaml", Problems()), default=float))
    if not ours:
        del tree["x-api"]
    every = list(places(tree))
    parent, key = every[where % len(every)]
    parent[key] = junk
    path = tmp_path_factory.getbasetemp() / "mutated.json"
    path.write_text(json.dumps(tree), encoding="utf-8")
    try:
        (api,) = load_project([path]).apis
    except SpecError as error:
        assert all(problem.hint for problem in error.problems.errors)
    else:
        assert len(methods_of(api)) == len(api.operations)


@pytest.mark.parametrize("yes", ['"true"', "yes"])
def test_a_flag_that_is_text_is_read_as_meant_with_a_warning(tmp_path, yes):
    text = changed(
        ("x-api: {name: fees}\n", ""),
        ("{name: mark, in: query,", f"{{name: mark, in: query, required: {yes}, explode: {yes},"),
        ("amount: {type: number}", f"amount: {{type: number, nullable: {yes}, readOnly: {yes}}}"),
    )
    (tmp_path / "api.yaml").write_text(text, encoding="utf-8")
    project = load_project([tmp_path])
    api = project.apis[0]
    mark, amount = api.operations["fees"].parameter("mark"), api.schemas["Fee"].field("amount")
    assert [mark.required, mark.explode, amount.schema.nullable, amount.read_only] == [True] * 4
    assert sum("true or false" in warning.message for warning in project.problems.warnings) == 4


@pytest.mark.parametrize(
    "text, cause", [("a:\n\tb: 1\n", "a tab"), ("a: 1\nb:\xa02\nc: 3\n", "no-break space")]
)
def test_white_space_that_cannot_be_seen_is_named(text, cause):
    problems = Problems()
    assert read_text(text, "a.yaml", problems) is None
    assert cause in problems.errors[0].hint

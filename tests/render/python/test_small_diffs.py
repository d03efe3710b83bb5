"""What a change in a spec does to the generated Python."""

import difflib
from decimal import Decimal

import msgspec
import pytest
from tests.support.specs import SPEC, changed

from clearspec.render.python.methods import methods_of
from clearspec.render.python.model_file import render_model_file, unlocated
from clearspec.runtime.model import Api
from clearspec.spec.project import load_project


@pytest.fixture
def load(tmp_path):
    def run(text):
        (tmp_path / "api.yaml").write_text(text, encoding="utf-8")
        return load_project([tmp_path / "api.yaml"]).apis[0]

    return run


def test_the_model_file_reads_back_as_the_model(load):
    api = load(SPEC)
    decoder = msgspec.json.Decoder(Api, float_hook=Decimal)
    assert decoder.decode(render_model_file(api)) == unlocated(api)


def test_a_new_field_is_one_line_of_the_model_file(load):
    amount = "        amount: {type: number}\n"
    specs = SPEC, changed((amount, f"{amount}        tax: {{type: number}}\n"))
    old, new = (render_model_file(load(spec)).splitlines() for spec in specs)
    (line,) = (line for line in difflib.ndiff(old, new) if line[0] in "+-")
    assert line.startswith("+") and '"name": "tax"' in line


def test_no_method_tells_the_manuals_version(load):
    def methods(version):
        manual = f"{{name: fees, manual: {{title: Guide, version: '{version}'}}}}"
        cited = "x-manual: {section: 2 Fees}\n      x-rows"
        return methods_of(load(changed(("{name: fees}", manual), ("x-rows", cited))))

    assert methods("1.0") == methods("2.0")
    assert "Guide, 2 Fees." in methods("1.0")[0].doc

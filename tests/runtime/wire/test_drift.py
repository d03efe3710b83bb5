import copy
import json
import pickle
import warnings
from datetime import date, datetime
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tests.support.exchanges import read_exchange
from tests.support.replies import PROFIT, envelope
from tests.support.server import http

from latam_clearing import _CATALOG, byma_risk, crcc, errors
from latam_clearing._runtime.wire.decoding import Decoder
from latam_clearing._runtime.wire.exactjson import dumps, loads
from latam_clearing._runtime.wire.tolerant_decoding import Readers

DAY = date(2024, 3, 7)


def pull(client):
    return client.perdidas_ganancias(fecha=DAY)


@pytest.mark.parametrize("extra", [{}, {"nuevo": 1}], ids=["fast", "tolerant"])
@pytest.mark.filterwarnings("ignore::latam_clearing.errors.DriftWarning")
def test_every_digit_zero_and_space_is_kept(connect, server, extra):
    text = json.dumps(envelope([PROFIT | {"nominal": "@"} | extra]))
    server.script(http(text.replace('"@"', "1568483904.52013226318")))
    (row,) = pull(connect(crcc))
    assert str(row.nominal) == "1568483904.52013226318"
    assert (row.contrato_id, row.cuenta_colateral_titular[-1]) == ("00013679", " ")
    assert (row.fecha, row.fecha_valor_inicial) == (datetime(2024, 9, 9), datetime(2024, 2, 12))
    assert type(row.fecha) is datetime
    assert pickle.loads(pickle.dumps(row)) == row


DRIFTS = [
    ({"nuevo": {"a": 1}}, "PerdidaGanancia.nuevo: not in the spec"),
    ({"\x7fextra": {"nominal": 0}}, "extra: not in the spec"),
    ({"lado": "X"}, "PerdidaGanancia.lado: unknown value 'X'"),
    ({"nominal": "n/a"}, "PerdidaGanancia.nominal: expected decimal, got string"),
    ({"contratoId": 13679}, "PerdidaGanancia.contratoId: expected string, got integer"),
    ({"divisa": None}, "PerdidaGanancia.divisa: expected string, got null"),
    ({"fecha": "09/09/2024"}, "PerdidaGanancia.fecha: expected datetime"),
    ({"nominal": "NaN"}, "PerdidaGanancia.nominal: expected decimal, got string"),
]


@pytest.mark.parametrize("change, place", DRIFTS)
def test_drift_keeps_the_value_and_warns_once(connect, server, change, place):
    server.script(http(envelope([PROFIT, PROFIT | change, PROFIT | change])))
    client = connect(crcc)
    with pytest.warns(errors.DriftWarning) as caught:
        rows = pull(client) + pull(client)
    assert len(caught) == 1
    assert place in str(caught[0].message)
    assert {key: rows[1].to_dict()[key] for key in change} == change
    assert rows[1].precio_inicial == Decimal("38417.573")
    with pytest.raises(errors.DriftError, match=place):
        pull(connect(crcc, strict=True))


def test_a_missing_field_is_none(connect, server):
    server.script(http(envelope([{k: v for k, v in PROFIT.items() if k != "nominal"}])))
    with pytest.warns(errors.DriftWarning, match="nominal: missing"):
        assert pull(connect(crcc))[0].nominal is None


def test_all_seven_variants_are_typed_and_an_unknown_one_is_kept(connect, server):
    reply = json.loads(read_exchange("byma-risk/calculation_details").reply)
    reply["result"].append(copy.deepcopy(reply["result"][0]))
    reply["result"][-1]["resultDetail"]["baseDetails"] = {"_type": "NewAttrs", "value": 1.5}
    server.script(http(reply))
    with pytest.warns(errors.DriftWarning, match="unknown _type 'NewAttrs'"):
        rows = connect(byma_risk).calculation_details(risk_node_id="29", calculation_id="3585")
    *known, new = (row.result_detail.base_details for row in rows)
    assert {type(each) for each in known} == set(byma_risk.models.BaseDetails.__args__)
    assert len(known) == 7
    assert new == {"_type": "NewAttrs", "value": Decimal("1.5")}
    assert rows[0].risk_node_id == "29"


def test_the_command_prints_drift_and_strict_refuses_it(server, clearing):
    server.script(http(envelope([PROFIT | {"nuevo\x1b[2J": "\x9b31m"}])))
    words = ["call", "crcc", "perdidas_ganancias", "fecha=2024-03-07", "--token", "test"]
    done = clearing(*words, "--base-url", server.url)
    assert (done.code, json.loads(done.out)["data"][0]["nuevo\x1b[2J"]) == (0, "\x9b31m")
    assert done.err.count("warning") == 1
    assert not set("\x1b\x9b") & set(done.out + done.err)
    strict = clearing(*words, "--base-url", server.url, "--strict")
    assert (strict.code, strict.out) == (1, "")


LEAVES = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(),
    st.decimals(allow_nan=False, allow_infinity=False),
    st.sampled_from(["", "C", "1e5", "2024-02-30", "2024-02-12", "NaN", "1_0", " 1", "-0.0"]),
)
VALUES = st.recursive(
    LEAVES, lambda v: st.lists(v) | st.dictionaries(st.text(max_size=2), v), max_leaves=4
)


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.dictionaries(st.sampled_from([*PROFIT, "other"]), VALUES, max_size=2))
def test_no_value_crashes_a_decoder_or_is_lost(changes):
    api = _CATALOG.api("crcc")
    schema = api.operations["perdidas_ganancias"].row
    data = dumps(loads(json.dumps(PROFIT)) | changes)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        either = Decoder(api, vars(crcc.models), schema, "row").decode(data, {})
        tolerant = Readers(api, vars(crcc.models)).reader(schema, "row")(loads(data), {})
    for row in (either, tolerant):
        for key, value in changes.items():
            kept = row.to_dict()[key]
            if isinstance(kept, datetime):
                assert kept == datetime.fromisoformat(value)
            elif isinstance(kept, Decimal):
                assert kept.as_tuple() == Decimal(value).as_tuple()
            else:
                assert kept == value

"""Where a spec departs from its manual's example, a reply of the other reading works too."""

import json
import re
from datetime import date

import pytest
from tests.support.exchanges import read_exchange
from tests.support.server import http

from latam_clearing import byma_position, crcc
from latam_clearing.errors import WaitTimedOutError
from latam_clearing.mock import Mock

DAY = date(2024, 3, 7)


def reply_of(name):
    return read_exchange(name).reply


def test_a_wait_for_all_segments_ends_on_the_manuals_reply(server, connect):
    server.script(http(reply_of("crcc/cierre_segmentos")))
    rows = connect(crcc, strict=True).wait("cierre_segmentos", {"fecha": DAY}, None, 0)
    assert {row.segmento_id for row in rows if row.cierre} == {"C2", "C6", "C7", "C8", "CV"}


@pytest.mark.parametrize("segment", ["CM", "C9"])
def test_a_segment_that_is_named_must_be_listed_as_closed(segment, server, connect):
    server.script(http(reply_of("crcc/cierre_segmentos")))
    with pytest.raises(WaitTimedOutError, match=segment):
        connect(crcc).wait("cierre_segmentos", {"fecha": DAY}, segment, 0)


def test_the_mock_has_a_closed_day_for_swaps():
    (row,) = Mock().client("crcc", strict=True).wait("cierre_segmentos", {"fecha": DAY}, "C9", 0)
    assert (row.segmento_id, row.cierre) == ("C9", True)


def test_a_swaps_report_asks_for_its_segment_by_itself(server, connect):
    server.script(http(reply_of("crcc/swaps_curvas")))
    connect(crcc, strict=True).swaps_curvas(fecha_sesion=DAY)
    assert "segmentoId=C9" in server.seen[0].target


@pytest.mark.filterwarnings("ignore:.*hvar_2 is deprecated")
@pytest.mark.parametrize(
    ("operation", "shown", "in_table", "attributes"),
    [
        ("swaps_margen_inicial_total", "hvar", "Hvar", ["hvar", "hvar_2"]),
        ("swaps_margen_inicial_total", "npvAnterior", "nvpAnterior", ["npv_anterior"]),
        ("primas", "cuentaGarantiaId", "cuentaColateralId", ["cuenta_garantia_id"]),
    ],
)
def test_the_tables_spelling_gives_the_same_value(
    operation, shown, in_table, attributes, server, connect
):
    reply = reply_of(f"crcc/{operation}")
    server.script(http(reply), http(reply.replace(f'"{shown}"', f'"{in_table}"')))
    read = getattr(connect(crcc, strict=True), operation)
    rows = [*read(fecha=DAY), *read(fecha=DAY)]
    (value,) = {getattr(row, name) for row in rows for name in attributes}
    assert value is not None


@pytest.mark.parametrize(
    ("operation", "arguments", "field"),
    [
        ("cuentas_posicion", {}, "fechaActualizacion"),
        ("miembros", {}, "codigoEntidadDeceval"),
        ("operaciones", {"fecha": DAY}, "operacionNumeroNegociacionId"),
        ("operaciones", {"fecha": DAY}, "referencia"),
    ],
)
def test_a_null_that_the_text_suggests_is_no_drift(operation, arguments, field, server, connect):
    server.script(http(re.sub(rf'("{field}":)\s*[^,]+', r"\1 null", reply_of(f"crcc/{operation}"))))
    (row,) = getattr(connect(crcc, strict=True), operation)(**arguments)
    assert row.to_dict().get(field) is None


def test_a_position_that_was_never_instructed_is_no_drift(server, connect):
    reply = json.loads(reply_of("byma-position/option_intentions"))
    del reply["data"][0]["lastInstructedTime"]
    server.script(http(reply))
    (row,) = connect(byma_position, strict=True).option_intentions()
    assert row.last_instructed_time is None


def test_the_mock_answers_the_settlement_manuals_own_filter_values():
    client = Mock().client("byma-settlement", strict=True)
    assert list(client.option_exercise_amounts(asset_name="GFGV5500FE"))
    assert not list(client.collateral_positions(asset_external_ref_data_system_id="534"))

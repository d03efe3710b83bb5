import json
from datetime import date, datetime

import pytest
from tests.support.replies import INTENTION, RECEIPT, envelope
from tests.support.server import http

from latam_clearing import byma_position, byma_risk, byma_settlement, crcc, errors


@pytest.mark.parametrize(
    "module, method, arguments, cause",
    [
        (
            byma_settlement,
            "collateral_positions",
            {"currency_id": "032", "asset_external_ref_data_system_id": "534"},
            "exclude each other",
        ),
        (byma_risk, "node_calculations", {"risk_node_id": None}, "riskNodeId is required"),
        (byma_risk, "node_calculations", {"risk_node_id": ""}, "riskNodeId must"),
        (crcc, "perdidas_ganancias", {"fecha": "ayer"}, "fecha must be a date"),
        (crcc, "perdidas_ganancias", {"fecha": datetime(2024, 3, 7, 12)}, "time of day"),
        (
            byma_settlement,
            "option_exercise_amounts",
            {"to_timestamp": datetime(2026, 1, 19)},
            "with its zone",
        ),
        *(
            (byma_position, "create_option_intention", INTENTION | change, cause)
            for change, cause in [
                ({"exercise_quantity": 0}, "at least 1"),
                ({"exercise_quantity": 1.5}, "whole number"),
                ({"exercise_quantity": True}, "whole number"),
                ({"account_id": None}, "accountId is required"),
                ({"account_id": ""}, "accountId"),
            ]
        ),
    ],
)
def test_what_the_manual_forbids_is_not_sent(connect, server, module, method, arguments, cause):
    with pytest.raises(errors.InvalidRequestError, match=cause):
        getattr(connect(module), method)(**arguments)
    assert server.seen == []


def test_a_date_is_written_as_the_operation_needs(connect, server):
    server.script(http(envelope([])))
    connect(crcc).stress_test_garantia_colectiva(fecha_inicio_string=date(2021, 5, 3))
    assert server.seen[0].target.endswith("&fechaInicioString=03/05/2021")


def test_a_quantity_is_sent_as_the_manuals_example_has_it(connect, server):
    server.script(http(RECEIPT))
    connect(byma_position).create_option_intention(**INTENTION)
    assert json.loads(server.seen[0].body)["exerciseQuantity"] == "100"


def test_rows_read_after_closing_say_so(server):
    with crcc.Client(base_url=server.url, token="test") as client:
        rows = client.cierre_segmentos(fecha=date(2024, 3, 7))
    with pytest.raises(errors.UsageError, match="closed"):
        list(rows)

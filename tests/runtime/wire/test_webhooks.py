import json
from decimal import Decimal

import pytest


def test_a_payload_is_its_model_with_every_digit(depot, lot):
    text = json.dumps(lot | {"amount": "@"}).replace('"@"', "0.10000000000000000001")
    got = depot.webhooks.lot_settled(text.encode(), strict=True)
    assert (type(got), str(got.amount)) == (depot.models.Lot, "0.10000000000000000001")


def test_a_callback_may_be_a_form(depot):
    fill = depot.models.Fill(code="007", lots=2, paid=Decimal("1.10"))
    assert depot.webhooks.basket_filled("code=007&lots=2&paid=1.10", strict=True) == fill


def test_drift_is_told_and_what_is_no_payload_is_refused(depot, lot):
    read, errors, text = depot.webhooks.lot_settled, depot.errors, json.dumps(lot | {"new": 1})
    with pytest.warns(errors.DriftWarning, match="Lot.new"):
        assert read(text).extra == {"new": 1}
    with pytest.raises(errors.DriftError):
        read(text, strict=True)
    with pytest.raises(errors.UnreadableReplyError):
        read(text[:-1])
    with pytest.raises(TypeError, match="as it came"):
        read(lot)

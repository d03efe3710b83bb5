"""What a house renames or withdraws stays in the spec, and users' code goes on with a warning."""

import json
import warnings

import pytest
from tests.support.server import http

SPEC = """
openapi: 3.1.0
info: {title: Fees, version: "2"}
x-api: {name: fees}
paths:
  /fee:
    get:
      operationId: fee
      parameters:
        - {name: day, in: query, schema: {type: string}}
        - {name: fecha, in: query, schema: {type: string}, deprecated: true, x-replaced-by: day}
      responses: &responses
        "200":
          description: The fee.
          content:
            application/json:
              schema:
                title: Fee
                type: object
                required: [gone]
                properties:
                  amount: {type: number}
                  monto: {type: number, deprecated: true, x-replaced-by: amount}
                  gone: {type: string, deprecated: true}
    post:
      operationId: charge
      requestBody:
        content: &charge
          application/json:
            schema: {$ref: "#/components/schemas/Charge"}
      responses: {"200": {description: The charge., content: *charge}}
  /old:
    get: {operationId: old_fee, deprecated: true, x-replaced-by: fee, responses: *responses}
components:
  schemas:
    Charge:
      type: object
      required: [night]
      properties:
        night: {type: boolean}
        isNight: {type: boolean, deprecated: true, x-replaced-by: night}
        noche: {type: boolean, deprecated: true, x-replaced-by: night}
"""


@pytest.fixture(scope="module")
def fees(build):
    return build(SPEC)


@pytest.fixture
def client(fees, server):
    server.script(http({"amount": 5}))
    with fees.Client(base_url=server.url, strict=True) as made:
        yield made


def test_current_names_do_not_warn(client):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        fee = client.fee(day="1")
        assert (fee.to_dict(), repr(fee)) == ({"amount": 5}, "Fee(amount=Decimal('5'))")


def test_an_old_field_gives_its_replacement(client):
    fee = client.fee()
    with pytest.warns(FutureWarning, match="Fee.monto is deprecated; use amount") as caught:
        assert fee.monto == 5
    assert caught[0].filename == __file__
    with pytest.warns(FutureWarning, match="Fee.gone is deprecated"):
        assert fee.gone is None


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_a_new_field_reads_the_old_spelling(client, server):
    server.script(http({"monto": 0}), http({"monto": 1, "amount": 2}))
    assert [(fee.amount, fee.monto) for fee in (client.fee(), client.fee())] == [(0, 0), (2, 1)]


@pytest.mark.parametrize("name", ["night", "isNight", "noche"])
@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_any_spelling_fills_a_required_field_and_is_sent_as_the_newest(client, server, name):
    server.script(http({name: False}))
    charge = client.charge(body={name: True})
    assert (charge.night, charge.is_night, charge.noche) == (False, False, False)
    assert json.loads(server.seen[0].body) == {"night": True}


def test_two_spellings_that_differ_are_not_sent(fees, client):
    with pytest.raises(fees.errors.InvalidRequestError, match="old name of night"):
        client.charge(body={"night": True, "noche": False})


def test_an_old_parameter_is_sent_under_its_new_name(client, server):
    with pytest.warns(FutureWarning, match="use day") as caught:
        client.fee(fecha="1")
    assert (server.seen[0].query, caught[0].filename) == ({"day": "1"}, __file__)


def test_an_old_operation_still_runs(client):
    with pytest.warns(FutureWarning, match="old_fee is deprecated; use fee") as caught:
        assert client.old_fee().amount == 5
    assert caught[0].filename == __file__

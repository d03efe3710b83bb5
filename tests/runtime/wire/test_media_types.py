import typing

import pytest
from tests.support.server import http

LINK = {"link": "x"}


def test_the_body_goes_in_the_type_that_is_named_or_that_its_model_has(depot, connect, server):
    server.script(http({"id": "1"}))
    client = connect(depot)
    client.scan(body=LINK)
    client.scan(body={"scan": b"\xff"}, content_type="multipart/form-data")
    client.scan(body=depot.models.Scan(scan=b"\xff"))
    client.scan(body=b"\xff", content_type="image/png")
    types = [seen.headers["Content-Type"].partition(";")[0] for seen in server.seen]
    assert types == ["application/json", *["multipart/form-data"] * 2, "image/png"]
    assert [b"\xff" in seen.body for seen in server.seen] == [False, True, True, True]


def test_the_reply_is_the_model_of_the_type_that_is_asked_for(depot, connect, server):
    client, models = connect(depot, strict=True), depot.models
    server.script(
        http({"id": "1"}), http({"id": 2}), http("a", headers={"Content-Type": "text/csv"})
    )
    types = ["application/json;version=1", "application/json;version=2", "text/csv"]
    # The operation has a parameter named accept, which keeps its name.
    got = [client.scan(body=LINK, accept=True, accept_2=name) for name in (None, *types[1:])]
    assert got == [models.FundOne(id="1"), models.FundTwo(id=2), "a"]
    assert [seen.headers["Accept"] for seen in server.seen] == types


@pytest.mark.parametrize("choice", [{"accept": "a/b"}, {"content_type": "image/a\r\nX: 1"}])
def test_a_type_that_the_spec_lacks_is_not_sent(depot, open_depot, server, choice):
    with pytest.raises(depot.errors.InvalidRequestError):
        open_depot().request("scan", body=b"", **choice)
    assert server.seen == []


def test_each_choice_has_its_own_signature(depot):
    results = [each.__annotations__["return"] for each in typing.get_overloads(depot.Client.scan)]
    assert results == ["models.FundOne", "models.FundTwo", "str"]

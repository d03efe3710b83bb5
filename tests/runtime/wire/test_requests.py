import json
from datetime import date, datetime
from urllib.parse import unquote

import pytest
from tests.support.server import http

ORDER = {"account": "62", "quantity": 100}
MOVED = http(status=303, headers={"Location": "/orders/1"})


@pytest.mark.parametrize(
    "method, arguments, cause",
    [
        ("lots", {"desk": "A", "owner": "1"}, "exclude each other"),
        ("lots", {"day": "ayer"}, "day must be a date"),
        ("lots", {"day": datetime(2024, 3, 7, 12)}, "time of day"),
        ("lots", {"since": datetime(2026, 1, 19)}, "with its zone"),
        ("order", ORDER | {"quantity": 1.5}, "whole number"),
        ("order", ORDER | {"quantity": True}, "whole number"),
        ("order", ORDER | {"account": None}, "account is required"),
    ],
)
@pytest.mark.parametrize("check", [True, False])
def test_a_wrong_argument_is_never_sent(depot, open_depot, server, method, arguments, cause, check):
    with pytest.raises(depot.errors.InvalidRequestError, match=cause):
        getattr(open_depot(check_requests=check), method)(**arguments)
    assert server.seen == []


@pytest.mark.parametrize(
    "method, arguments, cause, sent",
    [
        ("lots", {"owner": "x"}, "must match.*check_requests=False", "owner=x"),
        ("lots", {"desk": "Z"}, "one of A, B", "desk=Z"),
        ("order", ORDER | {"quantity": 0}, "at least 1", '"quantity":"0"'),
        ("order", ORDER | {"account": ""}, "at least 1 char", '"account":""'),
    ],
)
def test_limits_are_held_to_unless_unchecked(
    depot, open_depot, server, method, arguments, cause, sent
):
    server.script(MOVED if method == "order" else http({"rows": []}))
    with pytest.raises(depot.errors.InvalidRequestError, match=cause):
        getattr(open_depot(), method)(**arguments)
    list(getattr(open_depot(check_requests=False), method)(**arguments))
    assert [sent in seen.target + seen.body.decode() for seen in server.seen] == [True]


def test_a_date_and_a_default_are_written_as_the_operation_needs(open_depot, server):
    server.script(http({"rows": []}))
    list(open_depot().lots(day=date(2021, 5, 3)))
    list(open_depot().lots(owner="1"))
    assert [seen.target for seen in server.seen] == ["/lots?day=03/05/2021&desk=A", "/lots?owner=1"]


def test_lists_in_a_deep_object_are_indexed_at_any_depth(open_depot, server):
    server.script(http({"rows": []}), http(status=204))
    client, legs = open_depot(), [{"code": "A", "lots": [1, 2]}, {"code": "B"}]
    list(client.lots(legs=legs))
    client.basket(body={"labels": ["x", "y"], "legs": legs})
    wanted = "legs[0][code]=A&legs[0][lots][0]=1&legs[0][lots][1]=2&legs[1][code]=B"
    assert unquote(server.seen[0].target) == f"/lots?desk=A&{wanted}"
    assert unquote(server.seen[1].body) == f"labels[0]=x&labels[1]=y&{wanted}"


def test_a_declared_redirect_gives_its_location(depot, connect, server):
    client = connect(depot)
    server.script(MOVED, http("<a>Moved</a>", 302, {"Location": "/files/1"}), http(status=303))
    assert (client.order(**ORDER), client.dump()) == ("/orders/1", "/files/1")
    assert [seen.path for seen in server.seen] == ["/orders", "/dump"]
    assert json.loads(server.seen[0].body)["quantity"] == "100"
    with pytest.raises(depot.errors.OutcomeUnknownError):
        client.order(**ORDER)


def test_rows_read_after_closing_say_so(depot, server):
    with depot.Client(base_url=server.url) as client:
        rows = client.lots()
    with pytest.raises(depot.errors.UsageError, match="closed"):
        list(rows)

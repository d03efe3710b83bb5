"""What a write leaves in the mock's lists."""

import pytest


@pytest.mark.parametrize("rows", [None, 3])
def test_each_write_is_listed_under_an_id_of_its_own(rows, new_mock):
    client = new_mock(rows=rows).client("depot", strict=True)
    ids = [client.add_order(account="62", lots=lots).id for lots in (1, 2)]
    listed = [(row.id, row.lots) for row in client.orders(account=["62"])]
    assert ids == ["0099", "0100"]
    assert listed[rows or 0 :] == [("0099", 1), ("0100", 2)]


@pytest.mark.parametrize("rows", [None, 3])
def test_a_write_is_read_back_by_the_callers_id_and_by_the_servers(rows, new_mock):
    client = new_mock(rows=rows).client("desk", strict=True)
    given = [client.pledge(body={"Own": own}) for own in ("ours-1", "ours-2")]
    assert given == [4711, 4712]
    for asked in ("ours-1", "ours-2", "4711", "4712"):
        found = client.rows("pledge_state", {"Id": asked})
        assert [row.to_dict() for row in found] == [{"Id": asked, "State": "Inicial"}]


def test_what_counts_as_a_write_follows_the_spec_and_not_the_method(new_mock):
    mock = new_mock()
    client = mock.client("desk")
    client.cancel()
    list(client.by_offset())
    assert [write.operation for write in mock.writes] == ["cancel"]


@pytest.mark.parametrize(
    ("sent", "status"),
    [
        ({"json": {"account": "1", "lots": 0, "desk": "MAIN"}}, 400),
        ({"json": {"account": "1", "lots": 1}}, 400),
        ({"content": b"{", "headers": {"Content-Type": "application/json"}}, 400),
        ({"content": b"[" * 100_000, "headers": {"Content-Type": "application/json"}}, 400),
        ({"data": {"account": "1"}}, 415),
        ({"json": {"account": "1", "lots": 1, "desk": "MAIN"}, "headers": {"Accept": "a/b"}}, 406),
        ({}, 400),
    ],
)
def test_a_refused_write_leaves_nothing(sent, status, new_mock):
    mock = new_mock()
    sent = sent | {"headers": {"Authorization": "Bearer mock"} | sent.get("headers", {})}
    assert mock.http_client().post("/depot/orders", **sent).status_code == status
    assert mock.writes == []

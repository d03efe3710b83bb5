import copy
import json
import pickle
from datetime import UTC, datetime, timedelta, timezone
from decimal import Decimal

import pytest
from tests.support.server import http


def reply(*rows):
    return http({"rows": list(rows)})


@pytest.mark.parametrize("extra", [{}, {"nuevo": 1}], ids=["fast", "tolerant"])
@pytest.mark.filterwarnings("ignore:.*not in the spec")
def test_every_digit_zero_and_space_is_kept(open_depot, server, lot, extra):
    text = json.dumps({"rows": [lot | {"amount": "@"} | extra]})
    server.script(http(text.replace('"@"', "1568483904.52013226318")))
    (row,) = open_depot().lots()
    assert (str(row.amount), row.code, row.name) == ("1568483904.52013226318", "007", "Peña ")
    assert (row.at, type(row.at)) == (datetime(2026, 2, 3, 10, tzinfo=UTC), datetime)
    assert pickle.loads(pickle.dumps(row)) == row


DRIFTS = [
    ({"nuevo": {"a": 1}}, "Lot.nuevo: not in the spec"),
    ({"\x7fextra": {"amount": 0}}, "extra: not in the spec"),
    ({"side": "X"}, "Lot.side: unknown value 'X'"),
    ({"code": 7}, "Lot.code: expected string, got integer"),
    ({"name": None}, "Lot.name: expected string, got null"),
    ({"at": "09/09/2024"}, "Lot.at: expected datetime"),
    ({"fees": {"a": [0, "NaN"]}}, "Lot.fees[][]: expected decimal, got string"),
    ({"fees": {"a": ["1_0"]}}, "Lot.fees[][]: expected decimal, got string"),
    *(
        ({"amount": text}, "Lot.amount: expected decimal, got string")
        for text in ("n/a", "NaN", "-nan", "sNaN", "Infinity", " -inf", "1_0", " 1", "1\n", "١٢")
    ),
]


@pytest.mark.parametrize("change, place", DRIFTS)
def test_drift_keeps_the_value_and_warns_once(depot, open_depot, server, lot, change, place):
    server.script(reply(lot, lot | change, lot | change))
    client = open_depot()
    with pytest.warns(depot.errors.DriftWarning) as caught:
        rows = [*client.lots(), *client.lots()]
    assert [place in str(warning.message) for warning in caught] == [True]
    assert {key: rows[1].to_dict()[key] for key in change} == change
    with pytest.raises(depot.errors.DriftError):
        list(open_depot(strict=True).lots())


def test_an_amount_is_screened_at_any_depth(depot, open_depot, server, lot, monkeypatch):
    server.script(*(reply(lot | {"parts": [lot | {"amount": text}]}) for text in ("1_0", "1.0")))
    with pytest.warns(depot.errors.DriftWarning, match="Lot.amount: expected decimal"):
        assert [row.parts[0].amount for row in open_depot().lots()] == ["1_0"]
    monkeypatch.delattr(depot._runtime.wire.decoding, "loads")  # A right one needs no slow reading.
    assert [str(row.parts[0].amount) for row in open_depot().lots()] == ["1.0"]


def test_a_missing_field_is_none(depot, open_depot, server, lot):
    del lot["amount"]
    server.script(reply(lot))
    with pytest.warns(depot.errors.DriftWarning, match="amount: missing"):
        assert [row.amount for row in open_depot().lots()] == [None]


def test_a_tag_leads_through_nested_unions_and_an_unknown_one_is_kept(depot, open_depot, server):
    server.script(http({"kind": "buy", "paid": 2}), http('{"kind": "new", "value": 1.5}'))
    client, buy = open_depot(), depot.models.Buy(kind="buy", paid=Decimal(2))
    assert client.event(body={"kind": "buy", "paid": 2}) == buy
    with pytest.warns(depot.errors.DriftWarning, match="unknown kind 'new'"):
        assert client.event(body=buy) == {"kind": "new", "value": Decimal("1.5")}
    assert [json.loads(seen.body) for seen in server.seen] == [{"kind": "buy", "paid": 2}] * 2


def named(lot, *names):
    """A reply with these bytes for the rows' names."""
    row = json.dumps(lot | {"name": "@"}).encode()
    return b'{"rows": [' + b",".join(row.replace(b"@", name) for name in names) + b"]}"


@pytest.mark.parametrize("split_bytes", [1, 10**6], ids=["huge", "small"])
@pytest.mark.parametrize(
    "good, start, charset",
    [
        ("Compañía", b"", ""),
        ("東京", b"", ""),
        ("Plain", b"\xef\xbb\xbf", ""),
        ("Plain", b"", "; charset=UTF-8"),
    ],
)
def test_a_bad_byte_stays_in_its_value(
    depot, open_depot, server, lot, monkeypatch, split_bytes, good, start, charset
):
    monkeypatch.setattr(depot._runtime.wire.replies, "SPLIT_BYTES", split_bytes)
    body = start + named(lot, good.encode(), b"Mu\xf1oz")
    server.script(http(body, headers={"Content-Type": f"application/json{charset}"}))
    with pytest.warns(depot.errors.DriftWarning, match="name: has a byte that is not UTF-8"):
        assert [row.name for row in open_depot().lots()] == [good, "Muñoz"]
    with pytest.raises(depot.errors.DriftError):
        list(open_depot(strict=True).lots())


def test_latin_1_is_no_drift_even_where_a_pair_of_its_bytes_is_utf8(open_depot, server, lot):
    names = ["Compañía", "“JOSÉ”", "NÃO"]
    server.script(http(named(lot, *(name.encode("cp1252") for name in names))))
    assert [row.name for row in open_depot(strict=True).lots()] == names


def test_nanoseconds_are_kept_ordered_and_sent_again(open_depot, server, lot):
    ends = ["123456789", "123456000", "123457", "1234560001", "12345601"]
    server.script(reply(*(lot | {"at": f"2026-02-03T10:00:00.{end}Z"} for end in ends)))
    client = open_depot(strict=True)
    fine, plain, *_ = moments = [row.at for row in client.lots()]
    assert [moments.index(moment) for moment in sorted(moments)] == [1, 3, 4, 0, 2]
    assert isinstance(fine, datetime)
    assert (fine.nanosecond, plain < fine, plain != fine, len({*moments})) == (789, True, True, 5)
    assert pickle.loads(pickle.dumps(fine)) == copy.deepcopy(fine) == fine
    west = fine.astimezone(timezone(timedelta(hours=-3)))
    assert (str(west), west) == ("2026-02-03 07:00:00.123456789-03:00", fine)
    list(client.lots(since=fine))
    assert server.seen[1].query["since"] == "2026-02-03T10:00:00.123456789Z"


def test_the_command_prints_drift_and_strict_refuses_it(depot, server, command, lot):
    server.script(reply(lot | {"nuevo\x1b[2J": "\x9b31m"}))
    words = [depot.__main__.main, "call", "lots", "--base-url", server.url]
    done = command(*words)
    assert (done.code, json.loads(done.out)["rows"][0]["nuevo\x1b[2J"]) == (0, "\x9b31m")
    assert done.err.count("warning") == 1
    assert not set("\x1b\x9b") & set(done.out + done.err)
    strict = command(*words, "--strict")
    assert (strict.code, strict.out) == (1, "")


NUMBERS = [0, -1, 2**70, Decimal("1.10"), Decimal("-0.0"), Decimal("1E+400"), Decimal("1E-40")]
TEXTS = ["", "C", "1e5", "2024-02-30", "2024-02-12", "NaN", "1_0", " 1", "-0.0"]
VALUES = [None, True, *NUMBERS, *TEXTS, [], [[None]], {}, {"": {"a": Decimal("0.1")}}]


@pytest.mark.parametrize("key", ["code", "amount", "side", "at", "other"])
@pytest.mark.filterwarnings("error")
def test_no_value_crashes_a_decoder_or_is_lost(depot, open_depot, lot, key):
    wire, api = depot._runtime.wire, open_depot().api
    schema, classes = api.operations["lots"].row, vars(depot.models)
    decoder = wire.decoding.Decoder(api, classes, schema, "row")
    tolerant = wire.tolerant_decoding.Readers(api, classes).reader(schema, "row")
    for value in VALUES:
        data = wire.exactjson.dumps(lot | {key: value})
        for row in (decoder.decode(data, {}), tolerant(wire.exactjson.loads(data), {})):
            kept = row.to_dict()[key]
            if isinstance(kept, datetime):
                assert kept == datetime.fromisoformat(value)
            elif isinstance(kept, Decimal):
                assert kept.is_finite() and kept.as_tuple() == Decimal(value).as_tuple()
            else:
                assert kept == value

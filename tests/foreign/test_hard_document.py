"""Whole families of shapes in someone else's document, sent and read without loss."""

import base64
import email
import json
import subprocess
import sys
from datetime import UTC, date, datetime
from decimal import Decimal
from pathlib import Path

import pytest
from tests.support.server import http


@pytest.fixture(scope="module")
def hard(build):
    return build(Path(__file__).with_name("hard.yaml"))


@pytest.fixture
def client(hard, connect):
    return connect(hard, token=None, strict=True)


def exact(text):
    return json.loads(text, parse_float=Decimal)


def test_it_passes_strict_mypy(hard):
    folder = Path(hard.__file__).parent
    # The runtime is checked where it is written; here only its use is.
    arguments = ["--strict", "--follow-imports=silent", "-p", f"{folder.name}.{folder.name}"]
    done = subprocess.run(
        [sys.executable, "-m", "mypy", *arguments, "--cache-dir", Path(".mypy_cache").resolve()],
        cwd=folder.parent,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout


def test_awkward_names_keep_their_wire_form(hard, client, server):
    wire = {
        "date": "2031-03-03",
        "otherDate": "2031-03-04",
        "datetime": "2031-03-03T10:00:00Z",
        **{name: name for name in ("field", "msgspec", "extra", "fooBar", "foo_bar", "_id", "id")},
        "": "e",
        "名前": "n",
        'a"b': "q",
        "$ref": "r",
        "x-rows": "x",
        "3d": True,
        "año": 1,
        "dict": {"k": 1},
        "kind": "\nclass X: pass",
        "model": {"a": 1},
        "lower": {"b": 2},
        "decimal": {"c": 3},
        "none": {"d": 4},
    }
    server.script(http(wire))
    names = client.close_(body=wire, self_="s", body_="b", date=date(2031, 1, 2), page_size=1)
    assert (names.date, names.other_date) == (date(2031, 3, 3), date(2031, 3, 4))
    assert (names.foo_bar, names.foo_bar_2, names.extra_) == ("fooBar", "foo_bar", "extra")
    assert (names.n_3d, names.ano, names.decimal.c, names.extra) == (True, 1, Decimal(3), None)
    assert server.seen[0].target == "/names?self=s&body=b&date=2031-01-02&page%5Bsize%5D=1"
    client.close_(body=names, x_trace="t", session="a b;c")
    assert exact(server.seen[1].body) == wire
    assert server.seen[1].headers["X-Trace"] == "t"
    assert server.seen[1].headers["Cookie"] == "session=a%20b%3Bc"


SHAPES = """{"id": 7, "note": null, "maybeTree": null, "level": null, "ratio": 0.5,
  "tree": {"value": 0.10000000000000000001, "children": [{"children": []}]},
  "prices": {"a": 1.10}, "open": {"a": "x", "more": 2.50}, "anything": [{"k": 1.000}],
  "either": 1.50, "when": "2031-03-03T10:00:00Z", "payee": {"taxId": "30"}, "json": ["a", ["b"]],
  "contact": {"mail": "m"}, "route": {"name": "n", "cbu": "0011"},
  "expression": {"op": "Sum", "terms": [{"op": "Constant", "value": 1.0}]}}"""


def test_composition_recursion_maps_and_nulls_are_typed_and_round_trip(hard, client, server):
    server.script(http(SHAPES, 201))
    shapes = client.put_shapes()
    models = hard.models
    assert shapes.tree.value == Decimal("0.10000000000000000001")
    assert shapes.tree.children == [models.Tree(children=[])]
    assert (shapes.open.extra, shapes.either) == ({"more": Decimal("2.50")}, Decimal("1.50"))
    assert shapes.when == datetime(2031, 3, 3, 10, tzinfo=UTC)
    assert (shapes.payee, shapes.route.cbu) == (models.Firm(tax_id="30"), "0011")
    assert shapes.expression.terms == [models.Constant(op="Constant", value=Decimal("1.0"))]
    client.put_shapes(body=shapes)
    wanted = exact(SHAPES)
    del wanted["id"]  # Read-only.
    sent = exact(server.seen[1].body)
    assert {k: repr(v) for k, v in sent.items()} == {k: repr(v) for k, v in wanted.items()}
    assert server.seen[1].headers["Content-Type"] == "application/vnd.shapes+json"


def test_unset_is_not_null_and_no_default_is_sent(hard, client, server):
    server.script(http({"id": 1}))
    client.put_shapes(body=hard.models.Shapes(secret="s"))
    assert client.put_shapes(body=hard.models.Shapes(note=None)).limit is None
    assert [exact(seen.body) for seen in server.seen] == [{"secret": "s"}, {"note": None}]


def test_a_base_with_a_discriminator_reads_as_its_subtypes(hard, client, server):
    server.script(http([{"kind": "dog", "barks": True, "friend": {"kind": "Cat", "lives": 9}}]))
    cat = hard.models.Cat(kind="Cat", lives=9)
    assert client.list_() == [hard.models.Dog(kind="dog", barks=True, friend=cat)]


def test_parameter_styles_and_escaping(client, server):
    server.script(http(status=204))
    pair, point = ["a,1", "b ñ"], {"x": 1, "y": Decimal("1E-7")}
    lists = dict.fromkeys(("label", "matrix", "exploded", "spaces", "pipes", "commas"), pair)
    moment = datetime.fromisoformat("2031-03-03T10:00:00+03:00")
    objects = {"deep": point, "flat": point, "json": {"x": 1}}
    assert client.styles(simple="../a?b#c%", flag=False, at=moment, **lists, **objects) is None
    a, b = "a%2C1", "b%20%C3%B1"
    path, query = server.seen[0].target.split("?")
    assert path == f"/styles/..%2Fa%3Fb%23c%25/.{a},{b}/;matrix={a},{b}/;exploded={a};exploded={b}"
    assert query.replace("%7C", "|").split("&") == [
        *(f"spaces={a}%20{b}", f"pipes={a}|{b}", f"commas={a},{b}"),
        *("deep%5Bx%5D=1", "deep%5By%5D=0.0000001", "x=1", "y=0.0000001"),
        *("json=%7B%22x%22:1%7D", "flag=false", "at=2031-03-03T10:00:00%2B03:00"),
    ]


@pytest.mark.parametrize(
    "wrong", [{"simple": ".."}, {"simple": ""}, {"x_list": ["a\r\nX-Evil: 1"]}, {"flag": "no"}]
)
def test_text_cannot_become_part_of_the_request(hard, client, server, wrong):
    with pytest.raises(hard.errors.InvalidRequestError):
        client.styles(**{"simple": "s", "label": "l", "matrix": "m", "exploded": "e"} | wrong)
    assert server.seen == []


def test_a_form_with_basic_auth_gives_text(hard, connect, server):
    csv = "a;ñ\n".encode("latin-1")
    server.script(http(csv, headers={"Content-Type": "text/csv; charset=ISO-8859-1"}))
    client = connect(hard, token=None, username="user", password="pass word")
    body = {"note": "a&b=c", "tags": ["x", "y"], "amount": Decimal("1.10")}
    assert client.send_form(body=body) == "a;ñ\n"
    (seen,) = server.seen
    assert seen.body == b"note=a%26b%3Dc&tags=x&tags=y&amount=1.10"
    assert seen.headers["Authorization"] == f"Basic {base64.b64encode(b'user:pass word').decode()}"


def test_multipart_with_two_api_keys_gives_bytes_or_nothing(hard, connect, server):
    server.script(http(b"%PDF\xff", headers={"Content-Type": "application/pdf"}), http(status=202))
    client = connect(hard, token=None, api_key={"headerKey": "key-one", "queryKey": "key&two"})
    body = {"file": hard.Upload(b"\x00\xff", "a.bin"), "note": "ñ", "point": {"x": 1}}
    assert [client.upload(body=body), client.upload(body=body)] == [b"%PDF\xff", None]
    seen = server.seen[0]
    assert (seen.headers["X-Key"], seen.query) == ("key-one", {"key": "key&two"})
    head = f"Content-Type: {seen.headers['Content-Type']}\r\n\r\n".encode()
    parts = email.message_from_bytes(head + seen.body).get_payload()
    assert [(part.get_filename(), part.get_payload(decode=True)) for part in parts] == [
        ("a.bin", b"\x00\xff"),
        (None, "ñ".encode()),
        (None, b'{"x":1}'),
    ]


def test_a_base_url_takes_the_token_request_with_it(hard, connect, server):
    server.script(http({"access_token": "issued"}), http('{"size": 2.0}'))
    client = connect(hard, token=None, client_id="id", client_secret="secret")
    assert client.put_raw(body=b"\x00\x01") == {"size": Decimal("2.0")}
    assert [(seen.path, seen.body[-11:]) for seen in server.seen] == [
        ("/token", b"scope=write"),
        ("/raw", b"\x00\x01"),
    ]


def test_servers_become_environments(hard):
    assert hard.Client("production").base_url == "https://eu.example.test/v1"
    assert hard.Client("test").base_url == "https://sandbox.example.test/v1"


def test_the_spec_cannot_reach_the_terminal(hard, command):
    done = command(hard.__main__.main, "--help")
    assert "[bold]" in done.out
    assert "\\x1b[31m" in sys.modules[hard.Client.__module__.rpartition(".")[0]].__doc__

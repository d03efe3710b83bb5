"""Whole families of shapes in someone else's document, sent and read without loss."""

import base64
import email
import json
import subprocess
import sys
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import reduce
from pathlib import Path

import pytest
from tests.support.server import http

from clearspec.review.verify.differences import Comparison, Site
from clearspec.spec.project import load_project


@pytest.fixture(scope="module")
def hard(build):
    return build(Path(__file__).with_name("hard.yaml"))


@pytest.fixture
def call(hard, command, server):
    return lambda *words: command(hard.__main__.main, "call", *words, "--base-url", server.url)


@pytest.fixture
def client(hard, connect):
    return connect(hard, token=None, strict=True)


def exact(text):
    return json.loads(text, parse_float=Decimal)


@pytest.mark.slow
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


@pytest.mark.parametrize(
    "path, environment", [("/try/", "test_2"), ("/v1", "production_2"), ("/v2", "production_2")]
)
def test_a_host_that_serves_both_environments_is_production_in_doubt(hard, path, environment):
    assert hard.Client(base_url=f"https://shared.example.test{path}").environment == environment


def test_the_spec_cannot_reach_the_terminal(hard, command):
    done = command(hard.__main__.main, "--help")
    assert "[bold]" in done.out
    assert "\\x1b[31m" in sys.modules[hard.Client.__module__.rpartition(".")[0]].__doc__


@pytest.mark.parametrize(
    "wire",
    [
        {"both": {"surname": "s", "taxId": "30"}},
        {"huge": 10**20},
        {"loose": {"b": 1}},
        {"tagged": {"is": "Person", "surname": "s"}},
        {"tagged": {"is": False}},
        {"tagged": {"is": "anything", "other": 1}},
    ],
)
def test_what_a_loose_schema_allows_is_no_drift(client, server, wire):
    server.script(http({"id": 1} | wire))
    assert client.put_shapes(body=wire).to_dict() == {"id": 1} | wire
    assert exact(server.seen[0].body) == wire


def chain(end):
    return reduce(lambda inner, _: {"next": inner, "end": 1}, range(40), {"end": end})


def test_variants_that_tie_at_every_level_are_told_apart_without_hanging(hard, client, server):
    server.script(http({"id": 1, "chain": chain(1)}), http({"id": 1, "chain": chain(True)}))
    assert client.put_shapes(body={"chain": chain(1)}).chain.to_dict() == chain(1)
    with pytest.raises(hard.errors.InvalidRequestError, match=r"next\.end must be"):
        client.put_shapes(body={"chain": chain(True)})
    with pytest.raises(hard.errors.DriftError, match="got boolean"):
        client.put_shapes()
    api = load_project([Path(__file__).with_name("hard.yaml")]).apis[0]
    comparison, schema = Comparison(api), api.schemas["Shapes"].field("chain").schema
    comparison.compare(chain(True), schema, Site("the reply", None))
    assert [difference.values for difference in comparison.differences] == [[True]]


@pytest.mark.parametrize("text", ["007", "no", "1", "true", "1.50"])
def test_an_argument_of_several_types_is_sent_as_typed(call, server, text):
    server.script(http())
    assert call("remove", "id=a", f"rest+={text}", "versions=1").code == 0
    assert server.seen[0].target == f"/files/a/{text}?versions=1"


def test_nothing_that_picks_what_to_delete_can_be_left_out(hard, call, client, server):
    assert "id is required" in call("remove", "rest+=a", "versions=1").err
    with pytest.raises(hard.errors.InvalidRequestError, match="empty list"), pytest.warns():
        client.remove(id="a", rest="b", versions=[])
    assert server.seen == []


def test_a_wire_name_wins_over_a_python_name(call, server):
    server.script(http({}))
    assert call("close", "foo_bar=1", "fooBar=2", "other_date=2031-03-04").code == 0
    assert exact(server.seen[0].body) == {"foo_bar": "1", "fooBar": "2", "otherDate": "2031-03-04"}


def test_a_form_follows_its_encoding(call, server, tmp_path):
    server.script(http())
    file = tmp_path / "body.json"
    file.write_bytes(b"null")
    assert "a body is required" in call("sendForm", "--body", file).err
    file.write_bytes(b'{"ids": ["a", "b"], "at": {"x": 1}}')
    assert call("sendForm", "--body", file).code == 0
    assert server.seen[0].body == b"ids=a,b&at=%7B%22x%22:1%7D"


def test_text_for_a_file_is_sent_as_a_file_of_its_declared_type(client, server):
    server.script(http(status=202))
    client.upload(body={"file": "abc", "more": b"\xff"})
    assert b'filename="file"\r\nContent-Type: image/png\r\n\r\nabc' in server.seen[0].body
    assert b'filename="more"' in server.seen[0].body


def test_text_keeps_its_line_ends_and_takes_the_declared_charset(call, server, tmp_path):
    server.script(http({"x": 1}))
    file = tmp_path / "table.csv"
    file.write_bytes("ñ\r\n".encode("utf-16"))
    assert call("putTable", "--body", file).code == 0
    assert (server.seen[0].body, server.seen[0].headers["Accept"]) == (
        b"\xf1\r\n",
        "application/json",
    )
    file.write_bytes("€".encode())
    assert "cannot be written in latin-1" in call("putTable", "--body", file).err


def test_a_reply_in_a_form_that_was_not_asked_for_is_kept(hard, connect, server):
    client = connect(hard)
    server.script(http("a;b", headers={"Content-Type": "text/csv"}))
    with pytest.warns(hard.errors.DriftWarning, match="came as text/csv"):
        assert client.put_table() == "a;b"
    server.script(http(b"\x89PNG", headers={"Content-Type": "image/png"}))
    with pytest.warns() as caught:
        assert client.request("remove", {"id": "a", "rest": 1, "versions": "1"}).value == b"\x89PNG"
    assert "has a body" in str(caught[-1].message)


@pytest.mark.parametrize("status", [401, 403])
def test_without_credentials_the_server_decides_and_the_error_names_them(call, server, status):
    server.script(http(), http({}, status))
    words = ["remove", "id=a", "rest+=b", "versions=1"]
    assert call(*words).code == 0
    assert call(*words).err.endswith("_API_KEY_HEADERKEY\n")


def test_half_of_the_credentials_is_refused_but_a_password_may_be_empty(hard, connect, server):
    server.script(http())
    with pytest.raises(hard.errors.ConfigurationError, match="_PASSWORD"):
        connect(hard, token=None, username="key").send_form(body={})
    connect(hard, token=None, username="key", password="").send_form(body={})
    assert [seen.headers["Authorization"] for seen in server.seen] == ["Basic a2V5Og=="]


def test_each_key_has_a_variable(hard, call, server, monkeypatch):
    server.script(http(status=202))
    monkeypatch.setenv(f"{hard.__name__.upper()}_API_KEY_HEADERKEY", "one\r")
    assert "_API_KEY_QUERYKEY" in call("upload").err
    monkeypatch.setenv(f"{hard.__name__.upper()}_API_KEY_QUERYKEY", "two")
    assert call("upload").code == 0
    assert (server.seen[0].headers["X-Key"], server.seen[0].query) == ("one", {"key": "two"})


def test_a_token_that_stands_for_a_key_is_sent_once(hard, connect, server, monkeypatch):
    server.script(http(status=202))
    client = connect(hard, token="the-key")
    monkeypatch.delitem(client.client.api.security, "oauth")
    client.upload()
    assert [server.seen[0].headers[name] for name in ("X-Key", "Authorization")] == [
        "the-key",
        None,
    ]

"""Python, the command and curl: each example runs, and all three send the same request."""

import json
import re
from decimal import Decimal
from email import message_from_bytes
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from tests.support.examples import (
    CURL,
    SHELL,
    mock_of,
    run_command,
    run_curl,
    run_on_mock,
    run_python,
)
from tests.support.pages import broken_links, examples, pages_of
from tests.support.server import http

from clearspec.render.reference.examples import MOCK_URL

HARD = Path(__file__).parents[2] / "foreign" / "hard.yaml"
DONE = {"204": {"description": "Done."}}


def test_the_examples_address_is_where_the_mock_listens_by_default(clearing, monkeypatch):
    def refuse(service, host, port):
        raise OSError(f"http://{host}:{port}")

    monkeypatch.setattr("latam_clearing._runtime.mock.handle.new_server", refuse)
    assert clearing("mock").err == f"error: {MOCK_URL}\n"


def test_examples_run_on_the_mock_whatever_the_login_and_the_paging(house_specs, build, capsys):
    package = build(house_specs)
    pages = pages_of(house_specs, package.__name__)
    assert broken_links(pages) == []
    with mock_of(package) as mock:
        for name, page in pages.items():
            if found := examples(page):
                wanted = None if "login" in name else Path(name).stem
                assert run_on_mock(found, package, mock) == {wanted}
                assert capsys.readouterr().out or wanted in (None, "cancel"), name
    assert "segment" not in examples(pages["docs/depot/accounts.md"])["Python"]
    assert "500" not in examples(pages["docs/desk/by_offset.md"])["curl"]


def meaning(seen):
    """A request without what each tool words in its own way."""
    media_type, body = seen.headers.get("Content-Type", ""), seen.body
    if "multipart" in media_type:
        message = message_from_bytes(f"Content-Type: {media_type}\n\n".encode() + body)
        media_type = "multipart"
        body = [(p["Content-Disposition"], p.get_payload()) for p in message.get_payload()]
    elif "json" in media_type:
        body = json.loads(body, parse_float=Decimal)
    own = ("user-agent", "accept-encoding", "connection", "content-length", "content-type")
    headers = {k.lower(): v for k, v in seen.headers.items() if k.lower() not in own}
    query = parse_qsl(urlsplit(seen.target).query, keep_blank_values=True)
    return seen.method, seen.path, query, headers, media_type, body


@pytest.fixture
def run_all(server, monkeypatch, tmp_path):
    """Runs every example of a spec's package, and gives each page's request."""
    monkeypatch.chdir(tmp_path)
    Path("example.bin").write_bytes(b"some\r\nbytes")

    def run_page(package, found):
        server.script(http(status=418))
        with pytest.raises(package.errors.ApiError, match="418"):
            run_python(found["Python"], server.url)
        if SHELL:
            assert "418" in run_command(found["Command"], server.url, package, package.__name__)[2]
        if CURL:
            server.respond = lambda seen: http()
            run_curl(found["curl"], server.url)
        first, *others = map(meaning, server.seen)
        assert others == [first] * (bool(SHELL) + bool(CURL))
        return first

    def run(spec, package):
        pages = pages_of(spec, package.__name__)
        assert broken_links(pages) == []
        found = {Path(name).stem: examples(page) for name, page in pages.items()}
        return {name: run_page(package, each) for name, each in found.items() if each}

    return run


@pytest.mark.filterwarnings("ignore:.*is deprecated")
def test_every_style_body_and_credential_is_sent_alike(run_all, build):
    sent = run_all(HARD, build(HARD))
    assert sent["put_raw"][-1] == b"some\r\nbytes"
    assert sent["send_form"][3]["authorization"] == "Basic bW9jazptb2Nr"
    assert (sent["upload"][2], sent["upload"][3]["x-key"]) == ([("key", "mock")], "mock")


def test_hostile_values_arrive_as_they_are_and_run_nothing(run_all, build, write_spec):
    value = "@x $(touch ran) `touch ran` '\"; touch ran\nEND\n```\\ {a,b} [1-2] é"
    text = {"type": "string", "examples": [value]}
    names = ["-o", "a=b", "$(touch ran)"]
    form = {"type": "object", "required": names, "properties": dict.fromkeys(names, text)}
    parts = {"type": "object", "required": ["note"], "properties": {"note": text}}
    parameters = [
        *({"name": name, "in": "query", "required": True, "schema": text} for name in names),
        *({"name": "id", "in": p, "required": True, "schema": text} for p in ("path", "header")),
    ]
    bodies = {
        "json": ("application/json", {"schema": form}),
        "form": ("application/x-www-form-urlencoded", {"schema": form}),
        "parts": ("multipart/form-data", {"schema": parts}),
        "plain": ("text/plain", {"example": value}),
    }
    paths = {
        f"/{name}/{{id}}": {
            "post": {
                "operationId": f"--{name}; touch ran",
                "parameters": parameters,
                "requestBody": {"content": {media_type: content}},
                "responses": DONE,
            }
        }
        for name, (media_type, content) in bodies.items()
    }
    spec = write_spec(paths)
    sent = run_all(spec, build(spec))
    assert sent["json_touch_ran"][2] == [(name, value) for name in names]
    assert sent["json_touch_ran"][-1] == dict.fromkeys(names, value)
    assert sent["plain_touch_ran"][-1] == value.encode()
    assert not Path("ran").exists()


def test_curl_is_never_told_to_read_a_file_or_to_leave_loopback(render):
    key = {"type": "apiKey", "in": "header", "name": "@notes.txt"}
    schema = {"required": ["a=@b"], "properties": {"a=@b": {"type": "string"}}}
    body = {"content": {"multipart/form-data": {"schema": schema}}}
    pages = render(
        {"/@shop.test": {"post": {"operationId": "go", "requestBody": body, "responses": DONE}}},
        security=[{"key": []}],
        components={"securitySchemes": {"key": key}},
    )
    curl = examples(pages["docs/shop/go.md"])["curl"]
    assert f"{MOCK_URL}/@shop.test " in curl
    assert "notes.txt" not in curl and "--form-string a%3D%40b=text1" in curl


def test_a_value_that_the_spec_does_not_give_keeps_to_its_bounds_and_is_marked(render):
    schemas = {
        "id": {"type": "string", "pattern": "^[A-Z0-9]+$", "maxLength": 4},
        "desk": {"type": "string", "pattern": "^DK[^a-z][0-9]{6}$"},
        "year": {"type": "integer", "minimum": 2000},
        "share": {"type": "number", "exclusiveMinimum": 0, "exclusiveMaximum": 1},
    }
    needed = [{"name": n, "in": "query", "required": True, "schema": s} for n, s in schemas.items()]
    pages = render({"/": {"get": {"operationId": "go", "parameters": needed, "responses": DONE}}})
    words = examples(pages["docs/shop/go.md"])["Command"].split()
    values = dict(word.split("=") for word in words if "=" in word)
    assert re.fullmatch("[A-Z0-9]{1,4} DK[^a-z][0-9]{6}", f"{values['id']} {values['desk']}")
    assert int(values["year"]) >= 2000 and 0 < Decimal(values["share"]) < 1
    assert "no example of `id`, `desk`, `year`, `share`" in pages["docs/shop/go.md"]


def test_each_of_several_keys_has_a_variable_of_its_own(render):
    keys = {name: {"type": "apiKey", "in": "header", "name": name} for name in ("id", "secret")}
    pages = render(
        {"/": {"get": {"operationId": "go", "responses": DONE}}},
        security=[{"id": [], "secret": []}],
        components={"securitySchemes": keys},
    )
    found = examples(pages["docs/shop/go.md"])
    assert 'api_key={"id": "mock", "secret": "mock"}' in found["Python"]
    assert found["Command"].startswith("SHOP_API_KEY_ID=mock SHOP_API_KEY_SECRET=mock ")
    assert "| `SHOP_API_KEY_SECRET` | `api_key` |" in pages["docs/shop/README.md"]

"""Python, the command and curl: each example runs, and all three send the same request."""

import io
import json
import re
from decimal import Decimal
from email import message_from_bytes
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from tests.support.examples import CURL, SHELL, read_command, run_curl, run_python
from tests.support.pages import broken_links, committed_pages, examples, pages_of
from tests.support.server import http

from clearspec.render.reference.examples import MOCK_URL
from latam_clearing.mock import Mock

PAGES = {name: found for name, page in committed_pages().items() if (found := examples(page))}
HARD = Path(__file__).parents[2] / "foreign" / "hard.yaml"
DONE = {"204": {"description": "Done."}}


def test_no_example_names_any_server_but_the_mock():
    assert len(PAGES) == 79
    for source in (source for found in PAGES.values() for source in found.values()):
        assert re.findall(r"https?://[\w.:]+", source) == [MOCK_URL]
        assert "production" not in source and "--yes" not in source


@pytest.fixture(scope="module")
def mock():
    with Mock() as running:
        yield running


def test_the_examples_address_is_where_the_mock_listens_by_default(clearing, monkeypatch):
    def refuse(service, host, port):
        raise OSError(f"http://{host}:{port}")

    monkeypatch.setattr("latam_clearing._runtime.mock.handle.new_server", refuse)
    assert clearing("mock").err == f"error: {MOCK_URL}\n"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", PAGES)
def test_the_examples_get_an_answer_from_the_mock(name, mock, clearing, capsys):
    found = PAGES[name]
    assert list(found) == (["curl"] if "token" in name else ["Python", "Command", "curl"])
    if "Python" in found:
        run_python(found["Python"], mock.url)
        assert capsys.readouterr().out
    if "Command" in found and SHELL:
        done = clearing(*read_command(found["Command"], mock.url, "clearing")[0], "--strict")
        assert done.code == 0 and json.loads(done.out), done.err
    if CURL:
        assert json.loads(run_curl(found["curl"], mock.url))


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
def run_all(server, command, monkeypatch, tmp_path):
    """Runs every example of a spec's package, and gives each page's request."""
    monkeypatch.chdir(tmp_path)
    Path("example.bin").write_bytes(b"some\r\nbytes")

    def run_page(package, found):
        server.script(http(status=418))
        with pytest.raises(package.errors.ApiError, match="418"):
            run_python(found["Python"], server.url)
        if SHELL:
            words, variables, stdin = read_command(found["Command"], server.url, package.__name__)
            with monkeypatch.context() as patch:
                for name, value in variables.items():
                    patch.setenv(name, value)
                patch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin)))
                assert "418" in command(package.__main__.main, *words).err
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
    assert len(sent) == 9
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
    assert "notes.txt" not in curl and "--form-string a%3D%40b=example" in curl


def test_a_value_that_the_spec_does_not_give_keeps_to_its_bounds_and_is_marked(render):
    schemas = {
        "id": {"type": "string", "pattern": "^[A-Z0-9]+$", "maxLength": 4},
        "year": {"type": "integer", "minimum": 2000},
        "share": {"type": "number", "exclusiveMinimum": 0, "exclusiveMaximum": 1},
    }
    needed = [{"name": n, "in": "query", "required": True, "schema": s} for n, s in schemas.items()]
    pages = render({"/": {"get": {"operationId": "go", "parameters": needed, "responses": DONE}}})
    assert "go id=EXAM year=2000 share=0.5 " in pages["docs/shop/go.md"]
    assert "no example of `id`, `year`, `share`" in pages["docs/shop/go.md"]

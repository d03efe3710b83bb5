"""The committed reference tells the shipped specs, and its examples run."""

import json
import re
from decimal import Decimal

import pytest
from tests.support.examples import CURL, SHELL, mock_of, run_command, run_curl, run_python
from tests.support.pages import (
    MARKDOWN,
    broken_links,
    committed_pages,
    examples,
    inline_tokens,
    shown,
)

import latam_clearing
from clearspec.render.reference.examples import MOCK_URL

PAGES = committed_pages()
EXAMPLES = {name: found for name, page in PAGES.items() if (found := examples(page))}
CATALOG = latam_clearing._CATALOG
APIS = [CATALOG.api(name) for name in CATALOG.apis]
each_api = pytest.mark.parametrize("api", APIS, ids=lambda api: api.name)


def test_every_link_leads_to_a_page_and_a_heading():
    assert broken_links(PAGES) == []


@each_api
def test_an_api_page_names_its_source_servers_codes_and_operations(api):
    page = PAGES[f"docs/{api.name}/README.md"]
    assert f"the manual: {api.manual.title}" in page if api.manual else "## Sources" in page
    assert "has not been run against the live service" in page
    assert all(f"`{server.url}`" in page for server in api.servers)
    assert all(f"| `{each.code}` | {each.status} |" in page for each in api.codes)
    assert all(f"]({name}.md)" in page for name in api.operations)


@each_api
def test_an_operation_shows_its_parameters_its_row_and_its_replies_to_the_digit(api):
    shared = "".join(page for name, page in PAGES.items() if f"{api.name}/objects/" in name)
    for operation in api.operations.values():
        page = PAGES[f"docs/{api.name}/{operation.id}.md"]
        tables = page + shared
        fields = api.resolve(operation.row).fields if operation.row else []
        for member in (*operation.parameters, *fields):
            assert f"\n| `{member.name}`" in tables
            assert all(f"<br>`{code}`" in tables for code in member.schema.meanings)
        replies = MARKDOWN.parse(page.partition("## Example reply")[2])
        printed = [json.loads(t.content, parse_float=Decimal) for t in replies if t.info == "json"]
        given = operation.reply.examples if operation.reply else []
        assert repr(printed) == repr([example.value for example in given])


def test_one_page_has_every_erratum():
    page = shown(inline_tokens(PAGES["docs/errata.md"]))
    for api in APIS:
        owners = [api, *api.operations.values(), api.token_call, *api.schemas.values()]
        for erratum in (each for owner in filter(None, owners) for each in owner.errata):
            assert " ".join(erratum.says.replace("`", "").split()) in page


def test_every_operation_has_examples_and_none_names_any_server_but_the_mock():
    assert len(EXAMPLES) == sum(len(api.operations) + bool(api.token_call) for api in APIS)
    for source in (source for found in EXAMPLES.values() for source in found.values()):
        assert re.findall(r"https?://[\w.:]+", source) == [MOCK_URL]
        assert "production" not in source and "--yes" not in source


@pytest.fixture(scope="module")
def mock():
    with mock_of(latam_clearing) as running:
        yield running


@pytest.mark.filterwarnings("error", "ignore::FutureWarning")
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_get_an_answer_from_the_mock(name, mock, capsys, monkeypatch):
    # Reading the CAs is most of a client's time, and this is plain HTTP.
    monkeypatch.setattr("ssl.SSLContext.load_verify_locations", lambda *_, **__: None)
    found = EXAMPLES[name]
    if "Python" in found:
        run_python(found["Python"], mock.url)
        assert capsys.readouterr().out or "print(" not in found["Python"]
    if "Command" in found and SHELL:
        words = found["Command"], mock.url, latam_clearing, CATALOG.command, "--strict"
        code, _, err = run_command(*words)
        assert code == 0, err
    if CURL:
        run_curl(found["curl"], mock.url)

import json
from decimal import Decimal
from xml.etree import ElementTree

import pytest
from tests.support.pages import MARKDOWN, broken_links, committed_pages, inline_tokens, shown

from clearspec.render.reference.feeds import feeds_diagram
from clearspec.runtime.model import Api, Feed, Operation
from latam_clearing import _CATALOG

PAGES = committed_pages()
APIS = [_CATALOG.api(name) for name in _CATALOG.apis]
each_api = pytest.mark.parametrize("api", APIS, ids=lambda api: api.name)


def reply_of(schema):
    content = {"application/json": {"schema": schema}}
    return {"200": {"description": "Fine.", "content": content}}


def ref(name):
    return {"$ref": f"#/components/schemas/{name}"}


def test_every_link_leads_to_a_page_and_a_heading():
    assert broken_links(PAGES) == []


@each_api
def test_an_api_page_names_its_source_servers_codes_and_operations(api):
    page = PAGES[f"docs/{api.name}/README.md"]
    assert f"comes from the manual: {api.manual.title}" in page
    assert "has not been run against the live service" in page
    assert f"`{api.credentials}_CLIENT_SECRET`" in page
    assert all(f"`{server.url}`" in page for server in api.servers)
    assert all(f"| `{each.code}` | {each.status} |" in page for each in api.codes)
    assert all(f"]({name}.md)" in page for name in api.operations)
    facts = [*api.servers, *api.security.values(), *api.failures]
    assert page.count("**Unconfirmed.**") == sum(bool(fact.unconfirmed) for fact in facts)


@each_api
def test_an_operation_shows_its_parameters_its_row_and_its_replies_to_the_digit(api):
    for operation in api.operations.values():
        page = PAGES[f"docs/{api.name}/{operation.id}.md"]
        fields = api.resolve(operation.row).fields if operation.row else []
        for member in (*operation.parameters, *fields):
            assert f"\n| `{member.name}`" in page
            assert all(f"<br>`{code}`" in page for code in member.schema.meanings)
        replies = MARKDOWN.parse(page.partition("## Example reply")[2])
        printed = [json.loads(t.content, parse_float=Decimal) for t in replies if t.info == "json"]
        assert repr(printed) == repr([example.value for example in operation.reply.examples])
    assert "1568483904.52013226318" in "".join(PAGES.values())


def test_an_operation_tells_its_manual_availability_paging_and_range():
    paged, ranged = (PAGES[f"docs/crcc/garantia_exigida{end}.md"] for end in ("", "_historicos"))
    assert "version 14.0, section “3.2 Garantía Exigida”, page 13." in paged
    assert "[`cierre_segmentos`](cierre_segmentos.md) tells when." in paged
    assert "Paging is on with `paginado=true`" in paged
    assert "at most 179 days from `fechaInicio` to `fechaFin`" in ranged


def test_a_tagged_union_shows_each_variant_under_its_tag():
    api = _CATALOG.api("byma-risk")
    schemas = (
        s for o in api.schemas.values() for f in o.fields for s in (f.schema, f.schema.items)
    )
    union = next(schema for schema in schemas if schema and schema.tag)
    page = PAGES["docs/byma-risk/calculation_details.md"]
    assert len(union.tags) == 7
    for tag, index in union.tags.items():
        assert f"`{tag}`: [{union.variants[index].name}]" in page
        assert f"### {union.variants[index].name} fields" in page


def test_one_page_has_every_erratum():
    page = shown(inline_tokens(PAGES["docs/errata.md"]))
    for api in APIS:
        owners = [api, *api.operations.values(), api.token_call, *api.schemas.values()]
        for erratum in (each for owner in filter(None, owners) for each in owner.errata):
            assert " ".join(erratum.says.replace("`", "").split()) in page


def labels(diagram):
    return [node.text for node in ElementTree.fromstring(diagram) if node.tag.endswith("text")]


def test_the_diagram_puts_each_call_after_those_that_feed_it():
    drawn = labels(PAGES["docs/byma-risk/feeds.svg"])
    for operation in _CATALOG.api("byma-risk").operations.values():
        for feed in operation.feeds:
            assert drawn.index(operation.id) < drawn.index(feed.operation)
    assert "calculationId, riskNodeId" in drawn
    assert "docs/crcc/feeds.svg" not in PAGES


def test_the_diagram_takes_cycles_and_markup():
    names = ["<a>&", "b\x00\uffff"]
    operations = {
        name: Operation(id=name, python_name="x", method="GET", path="/") for name in names
    }
    for operation in operations.values():
        operation.feeds = [Feed(field="f", operation=name, parameter="</text>") for name in names]
    names = dict.fromkeys(("name", "python_name", "title", "version", "credentials"), "x")
    drawn = labels(feeds_diagram(Api(**names, operations=operations)))
    assert "<a>&" in drawn and drawn.count("</text>") == 4


def web(size):
    """As many operations as objects, each of which requires three others, in a ring."""
    links = {
        n: {f"to{step}": ref(f"T{(n + step) % size}") for step in range(3)} for n in range(size)
    }
    schemas = {
        f"T{n}": {"type": "object", "required": list(fields), "properties": fields}
        for n, fields in links.items()
    }
    replies = [reply_of(ref(name)) for name in schemas]
    paths = {
        f"/{n}": {"put": {"operationId": f"put{n}", "requestBody": r["200"], "responses": r}}
        for n, r in enumerate(replies)
    }
    return {"paths": paths, "components": {"schemas": schemas}}


def test_recursive_schemas_end_and_the_output_grows_linearly(render):
    small, large = (render(**web(size)) for size in (10, 40))
    assert sum(map(len, large.values())) < 4.2 * sum(map(len, small.values()))
    assert broken_links(small) == []


def test_a_changed_description_changes_one_line(render):
    document = web(10)
    before = render(**document)
    document["components"]["schemas"]["T3"]["properties"]["to1"]["description"] = "The next."
    after = render(**document)
    assert before.keys() == after.keys()
    pairs = (zip(before[name].split("\n"), after[name].split("\n"), strict=True) for name in after)
    assert len([new for lines in pairs for old, new in lines if old != new]) == 1


def test_objects_whose_names_differ_only_in_case_keep_apart(render):
    schemas = {name: {"properties": {name: {"type": "string"}}} for name in ("FooBar", "Foobar")}
    both = {"properties": {name: ref(name) for name in schemas}}
    paths = {"/": {"get": {"operationId": "read", "responses": reply_of(both)}}}
    pages = render(paths, components={"schemas": schemas})
    assert "[Foobar](#foobar-2-fields)" in pages["docs/shop/read.md"]
    assert broken_links(pages) == []

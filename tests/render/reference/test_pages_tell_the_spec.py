import difflib
from xml.etree import ElementTree

import pytest
from tests.support.pages import broken_links, pages_of

from clearspec.render.reference.feeds import feeds_diagram
from clearspec.runtime.model import Api, Feed, Operation


def reply_of(schema):
    content = {"application/json": {"schema": schema}}
    return {"200": {"description": "Fine.", "content": content}}


def ref(name):
    return {"$ref": f"#/components/schemas/{name}"}


@pytest.fixture(scope="module")
def pages(house_specs):
    return pages_of(house_specs)


@pytest.mark.parametrize(
    ("page", "words"),
    [
        ("README", "None of this has been run against a live service."),
        ("depot/README", "the manual: Manual del depósito, version 3.0. It has not been run"),
        ("depot/README", "| Gains of a session. | Pérdidas y ganancias<br>`GAINLOSS` |"),
        ("depot/README", "The token server is lost. It passes by itself"),
        ("depot/README", "| `DEPOT_CA_BUNDLE` | `ca_bundle` |"),
        ("depot/gains", "**In the manual:** Pérdidas y ganancias"),
        ("depot/gains", "section “3.1”, page 7. It has not been run against the live service."),
        ("depot/gains", "[`closes`](closes.md) tells when."),
        ("depot/gains", "Paging is on with `paged=true`. `page` counts pages from 0."),
        ("depot/gains", "[`past_gains`](past_gains.md) gives these rows for past days."),
        ("depot/gains", "1568483904.52013226318"),
        ("depot/past_gains", "at most 31 days from `from` to `to`"),
        ("depot/past_gains", "the history form of [`gains`](gains.md)"),
        ("depot/accounts", "The client sends `S9` unless given another."),
        ("depot/accounts", "`H` Cross agreed by telephone “Aplicación telefónica”"),
        (
            "depot/add_order",
            "| Field | Always | Description |\n| --- | --- | --- |\n| `desk` | `MAIN` |",
        ),
        ("desk/README", "not from a manual. It has not been run against the live service."),
        ("desk/README", "- The vendor's public notes"),
        ("desk/README", "the client lacks them:\n\n- `Invoices`"),
        ("desk/README", "with [`login`](login.md), sending `username` as `user` and `password`"),
        ("desk/README", "lasts 24 hours. Every call carries it as `Authorization: TOKEN`."),
        ("desk/README", "| [`login`](login.md) | At most 1 request in 60 seconds. |"),
        ("desk/README", "unless it has `Status=OK` and `Code=200`. Its message is in `Error` and"),
        ("desk/cancel", "**Unconfirmed.** Only an old client calls it."),
        ("desk/cancel", "**Write:** though its method is GET, it is sent once"),
        ("desk/margins", "**Rate limit:** At most 2 requests a second, evenly spaced."),
        ("desk/margins", "**Unconfirmed.** Seen in one example."),
        ("desk/margins", "**Unconfirmed.** Its sign is not explained."),
        ("desk/fees", "the server's limit is not known."),
        ("desk/fees", "Their fields are not known"),
        ("desk/from_one", "counts pages from 1."),
        ("desk/from_one", "only an empty page shows the end."),
        ("desk/by_offset", "**Read:** though its method is POST, it changes nothing"),
        ("desk/by_offset", "`options.skip` in the body counts rows from 0."),
        ("desk/by_number", "until there is none or `more` is false."),
        ("desk/by_header", "each reply's header `Next-Token` back as `Token`"),
        ("desk/by_link", "address is in each reply's `@odata.nextLink`"),
        ("desk/by_link_header", "`Link` header"),
    ],
)
def test_a_page_tells_what_its_spec_declares(page, words, pages):
    assert words in pages[f"docs/{page}.md"]


def test_what_rows_share_is_told_once(pages):
    page = pages["docs/depot/accounts.md"]
    assert page.count("Cross agreed") == page.count("JSON string or integer") == 1
    assert "The codes are those of `kind`, above." in page


def test_a_new_edition_changes_two_pages_and_a_new_report_only_adds(house_specs, tmp_path):
    def render(text):
        (tmp_path / "depot.yaml").write_text(text, encoding="utf-8")
        return pages_of(tmp_path)

    text = (house_specs / "depot.yaml").read_text("utf-8")
    before, edition = render(text), render(text.replace('"3.0"', '"4.0"'))
    changed = [name for name in before if before[name] != edition[name]]
    assert changed == ["docs/README.md", "docs/depot/README.md"]
    report = text[text.index("  /depot/history:") : text.index("  /depot/closes:")]
    report = report.replace("history", "more").replace("past_gains", "more_gains")
    after = render(text.replace("  /depot/closes:", f"{report}  /depot/closes:"))
    for name, page in before.items():
        lines = difflib.ndiff(page.split("\n"), after[name].split("\n"))
        assert [line for line in lines if line.startswith("-")] == []


def test_a_tag_leads_through_nested_unions_to_its_own_object(render):
    def union(*names):
        return {"oneOf": list(map(ref, names)), "discriminator": {"propertyName": "kind"}}

    schemas = {
        name: {
            "required": ["kind"],
            "properties": {"kind": {"type": "string", "enum": [name.lower()]}},
        }
        for name in ("Halt", "Buy", "Sell")
    }
    schemas |= {"Trade": union("Buy", "Sell"), "Event": union("Halt", "Trade")}
    paths = {"/": {"get": {"operationId": "read", "responses": reply_of(ref("Event"))}}}
    page = render(paths, components={"schemas": schemas})["docs/shop/read.md"]
    assert page.count("By `kind`") == 1
    assert all(f"`{n.lower()}`: [{n}](#{n.lower()}-fields)<br>" in page for n in ("Buy", "Sell"))


def test_webhooks_and_callbacks_show_their_payloads(render):
    def call(name):
        schema = {"required": [name], "properties": {name: {"type": "integer"}}}
        return {"post": {"requestBody": reply_of(schema)["200"], "responses": reply_of({})}}

    start = {"operationId": "start", "responses": reply_of({})}
    start["callbacks"] = {"done": {"{$request.query.url}": call("lots")}}
    pages = render({"/": {"post": start}}, webhooks={"settled": call("cents")})
    assert broken_links(pages) == []
    assert "(webhook_settled.md)" in pages["docs/shop/README.md"]
    for page, field in (("webhook_settled", "cents"), ("start", "lots")):
        assert f"| `{field}` | integer" in pages[f"docs/shop/{page}.md"]
        assert f'"{field}": 1' in pages[f"docs/shop/{page}.md"]


def test_media_types_headers_redirects_and_twin_paths_are_shown(render):
    content = {"application/json": {"schema": {}}, "text/csv": {"example": "id,lots"}}
    moved = {"description": "Moved.", "headers": {"Location": {"schema": {"type": "string"}}}}
    responses = {"200": {"description": "Fine.", "content": content}, "303": moved}
    paths = {
        f"/{{{name}}}": {
            "put": {
                "operationId": name,
                "parameters": [{"name": name, "in": "path", "required": True, "schema": {}}],
                "requestBody": {"content": content},
                "responses": responses,
            }
        }
        for name in "ab"
    }
    page = render(paths)["docs/shop/a.md"]
    assert "Or as `text/csv`" in page and "```text\nid,lots\n```" in page
    assert "| Header of `303` |" in page and "returns its `Location`" in page
    assert "**Same address:** [`b`](b.md)." in page and "## Errors" not in page


def labels(diagram):
    return [node.text for node in ElementTree.fromstring(diagram) if node.tag.endswith("text")]


def test_the_diagram_puts_each_call_after_those_that_feed_it(pages):
    assert labels(pages["docs/depot/feeds.svg"]) == ["accounts", "orders", "account"]
    assert "docs/desk/feeds.svg" not in pages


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

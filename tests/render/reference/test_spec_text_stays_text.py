import re
from pathlib import PureWindowsPath
from random import Random

from tests.support.pages import MARKDOWN, broken_links, inline_tokens, shown

from clearspec.render.reference import markdown
from clearspec.runtime.text import printable

HOSTILE = (
    "<script>alert(1)</script> [a](//a.test) ![b](//b.test) | *c* _d_ ~~e~~ &amp; \\|\n"
    "# f\n```\n<!-- \x1b[31m\u202e $(g) '\" https://h.test/i"
)
PIECES = [*"\\`*_[]()<>&|~#!-+=:.{}%$ \n1aé", "&lt;", "www.a", "http://a", "``"]
TEXTS = ["".join(Random(seed).choices(PIECES, k=seed % 13)) for seed in range(300)]


def letters(source):
    return re.sub(r"[\s`]", "", source)


def test_any_text_shows_as_itself_wherever_it_stands():
    for source in TEXTS:
        check_as_a_line(source)


def check_as_a_line(source):
    line = markdown.text(source)
    places = {
        line: ["paragraph_open"],
        f"# {line}": ["heading_open"],
        f"- {line}": ["bullet_list_open", "list_item_open", "paragraph_open"],
    }
    for page, blocks in places.items() if line else ():
        assert [t.type for t in MARKDOWN.parse(page) if t.nesting == 1 or t.tag == "hr"] == blocks
        assert {token.type for token in inline_tokens(page)} <= {"text", "code_inline"}
        assert letters(shown(inline_tokens(page))) == letters(source)


def test_any_text_stays_in_its_cell_and_its_fence():
    for source in filter(str.strip, TEXTS):
        check_in_a_cell_and_a_fence(source)


def check_in_a_cell_and_a_fence(source):
    page = markdown.table(["", "", ""], [[markdown.text(source), markdown.code(source), "end"]])
    cells = [shown(t.children) for t in MARKDOWN.parse(page) if t.type == "inline"][3:]
    assert (letters(cells[0]), *cells[1:]) == (letters(source), " ".join(source.split()), "end")
    (fence,) = MARKDOWN.parse(markdown.fence("text", source))
    assert fence.content == f"{source}\n"


def test_paragraphs_lists_and_code_spans_survive():
    source = "One `a_b`\nline.\n\nTwo:\n- x\n  y\n* z"
    assert markdown.prose(source) == "One `a_b` line.\n\nTwo:\n\n- x y\n- z"


def test_hostile_text_in_every_place_makes_no_markup(render):
    about = {"description": HOSTILE}
    value = about | {"type": "string", "enum": [HOSTILE], "default": HOSTILE, "format": HOSTILE}
    schema = about | {"title": HOSTILE, "required": [HOSTILE], "properties": {HOSTILE: value}}
    examples = {HOSTILE: {"summary": HOSTILE, "value": {HOSTILE: HOSTILE}}}
    body = about | {"content": {"application/json": {"schema": schema, "examples": examples}}}
    operation = about | {
        "operationId": HOSTILE,
        "summary": HOSTILE,
        "tags": [HOSTILE, "Errors"],
        "parameters": [about | {"name": HOSTILE, "in": "query", "required": True, "schema": value}],
        "requestBody": body,
        "responses": {"200": body},
        "security": [{HOSTILE: [HOSTILE]}],
    }
    flows = {"password": {"tokenUrl": HOSTILE, "scopes": {HOSTILE: HOSTILE}}}
    pages = render(
        {f"/{HOSTILE}": {"post": operation}},
        info=about | {"title": HOSTILE, "version": HOSTILE},
        servers=[about | {"url": "https://shop.test/<b>|`"}],
        components={"securitySchemes": {HOSTILE: about | {"type": "oauth2", "flows": flows}}},
    )
    assert len(pages) == 3
    assert broken_links(pages) == []
    for page in pages.values():
        html = MARKDOWN.render(page)
        assert page == printable(page)
        assert "&lt;script&gt;" in html and html.count("<!--") == html.count("<h1>") == 1
        assert not re.search("<(script|img|s|b)[ >]|<em>[cd]<", html)


def test_file_names_are_legal_and_distinct_on_windows(render):
    names = ["CON", "nul", "com1", "README", "index", "../up", "a:b", "A b", "名前", "x" * 300]
    names.append("x" * 70)
    done = {"204": {"description": "Done."}}
    pages = render(
        {f"/{i}": {"get": {"operationId": name, "responses": done}} for i, name in enumerate(names)}
    )
    assert len({name.lower() for name in pages}) == len(names) + 2
    for name in pages:
        assert re.fullmatch(r"docs/(shop/)?\w{1,70}\.md", name, re.ASCII)
        assert PureWindowsPath(name).stem.upper() not in ("CON", "NUL", "COM1")
    assert broken_links(pages) == []

"""The reference's pages, read the way GitHub reads them."""

import posixpath
import re
from collections import Counter
from pathlib import Path

from markdown_it import MarkdownIt

from clearspec.render.reference import render_reference
from clearspec.spec.project import load_project

MARKDOWN = MarkdownIt("commonmark").enable(["table", "strikethrough"])
GENERATED = Path(__file__).parents[2] / "generated"


def committed_pages():
    paths = (GENERATED / "docs").rglob("*.*")
    return {path.relative_to(GENERATED).as_posix(): path.read_text("utf-8") for path in paths}


def pages_of(spec, package="shop"):
    return render_reference(load_project([spec], package=package))


def inline_tokens(page):
    return [child for token in MARKDOWN.parse(page) for child in token.children or ()]


def shown(tokens):
    return "".join(token.content for token in tokens if token.type in ("text", "code_inline"))


def examples(page):
    """The code under each of the headings Python, Command and curl."""
    found = re.findall(r"^### (Python|Command|curl)\n\n(`{3,})\w+\n(.*?)\n\2$", page, re.M | re.S)
    return {name: source for name, _, source in found}


def broken_links(pages):
    anchors, links = {}, []
    for name, page in pages.items():
        tokens = MARKDOWN.parse(page) if name.endswith(".md") else []
        anchors[name], counts = {""}, Counter()
        for before, token in zip(tokens, tokens[1:], strict=False):
            if before.type == "heading_open":
                slug = re.sub(r"[^\w\- ]", "", shown(token.children).lower()).replace(" ", "-")
                anchors[name].add(f"{slug}-{counts[slug]}" if counts[slug] else slug)
                counts[slug] += 1
            addresses = (c.attrGet("href") or c.attrGet("src") for c in token.children or ())
            links += [(name, address) for address in addresses if address]
    broken = []
    for name, address in links:
        path, _, anchor = address.partition("#")
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), path)) if path else name
        if anchor not in anchors.get(target, ()):
            broken.append((name, address))
    return broken

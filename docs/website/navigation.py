"""The sidebar, made from the folders, so that no page has to be listed by hand.

A page stands under the nearest README above it, in the order in which that README links to it.
"""

import posixpath
import shutil
from pathlib import PurePosixPath

from sphinx.application import Sphinx

ROOT = "README"
REFERENCE = "generated/docs/README"
_GROUPS = {"Guides": "docs/", "Reference": "generated/docs/"}


def _parent(page: str, pages: set[str]) -> str:
    indexes = ((folder / ROOT).as_posix() for folder in PurePosixPath(page).parents)
    # The reference's own index stands beside the APIs, which saves a click.
    return next(index for index in indexes if index in pages and index not in (page, REFERENCE))


def _in_order(children: list[str], index: str, text: str) -> list[str]:
    folder = posixpath.dirname(index) or "."

    def position(page: str) -> tuple[bool, bool, int, str]:
        link = f"]({posixpath.relpath(page, folder)}.md"
        # The front page mentions pages in passing before it lists them.
        found = text.rfind(link) if index == ROOT else text.find(link)
        return page != index, found < 0, found, page

    return sorted(children, key=position)


def _toctree(pages: list[str], caption: str = "") -> str:
    options = [":hidden:", *[f":caption: {caption}"] * bool(caption)]
    entries = (f"Overview </{page}>" if page == REFERENCE else f"/{page}" for page in pages)
    lines = ["", "", "```{toctree}", *options, "", *entries, "```", ""]
    return "\n".join(lines) if pages else ""


def _add_children(app: Sphinx, page: str, source: list[str]) -> None:
    if posixpath.basename(page) != ROOT:
        return
    pages = app.env.found_docs
    children = [each for each in pages - {ROOT} if _parent(each, pages) == page]
    if page != ROOT:
        source[0] += _toctree(_in_order(children, page, source[0]))
        return
    for caption, prefix in _GROUPS.items():
        index = prefix + ROOT if prefix + ROOT in pages else ROOT
        text = app.env.doc2path(index).read_text("utf-8")
        group = [each for each in children if each.startswith(prefix)]
        source[0] += _toctree(_in_order(group, index, text), caption)


def _add_front_page(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        shutil.copyfile(app.outdir / f"{ROOT}.html", app.outdir / "index.html")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", _add_children)
    app.connect("build-finished", _add_front_page)
    return {"parallel_read_safe": True}

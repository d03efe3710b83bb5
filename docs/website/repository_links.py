"""Links that work on GitHub and lead to no page of the site.

A link to a file becomes a download. A link to a folder leads to its README, or else stays as text.
A link to something that does not exist is left for Sphinx to refuse.
"""

import posixpath

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx


def _mend_links(app: Sphinx, page: nodes.document) -> None:
    pages, folder = app.env.found_docs, posixpath.dirname(app.env.docname)
    for link in list(page.findall(addnodes.pending_xref)):
        target = link["reftarget"]
        if link.get("refdomain") == "doc":
            if target not in pages:
                file = f"/{target}.md"
                link.replace_self(addnodes.download_reference("", "", *link, reftarget=file))
        elif not target.startswith("#") and (app.srcdir / folder / target).is_dir():
            index = posixpath.normpath(posixpath.join(folder, target, "README"))
            if index in pages:
                link.attributes.update(refdomain="doc", reftarget=index, reftargetid=None)
            else:
                link.replace_self(link.children)


def setup(app: Sphinx) -> dict[str, bool]:
    # Before Sphinx collects the downloads.
    app.connect("doctree-read", _mend_links, priority=400)
    return {"parallel_read_safe": True}

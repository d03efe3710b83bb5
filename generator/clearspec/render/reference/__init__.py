"""The Markdown reference, under ``docs/``: it reads on GitHub, and a site can be built from it."""

from collections.abc import Iterator

from clearspec.render.reference.api_page import api_page, source_of
from clearspec.render.reference.errata import errata_page
from clearspec.render.reference.examples import ExampleCall
from clearspec.render.reference.feeds import DIAGRAM, feeds_diagram
from clearspec.render.reference.fields import Tables
from clearspec.render.reference.layout import INDEX, OBJECTS, FileNames, Layout
from clearspec.render.reference.markdown import bullets, page, prose, section, table, text
from clearspec.render.reference.operation_page import OperationPage
from clearspec.render.reference.samples import sample_of
from clearspec.runtime.model import Feed
from clearspec.spec.project import Project


def render_reference(project: Project) -> dict[str, str]:
    folders = FileNames()
    layouts = [Layout(api, folders.take(api.name).replace("_", "-")) for api in project.apis]
    files = {"errata.md": errata_page(layouts, project.rulebooks)}
    files[INDEX] = _index(project, layouts, has_errata=bool(files["errata.md"]))
    for layout in layouts:
        files |= {f"{layout.folder}/{name}": source for name, source in _pages(project, layout)}
    return {f"docs/{name}": source for name, source in files.items() if source}


def _index(project: Project, layouts: list[Layout], has_errata: bool) -> str:
    rows = (
        [
            f"[{text(each.api.title)}]({each.folder}/{INDEX})",
            str(len(each.api.operations)),
            source_of(each.api),
        ]
        for each in layouts
    )
    books = (f"[{text(book.title)}]({book.name}/{INDEX})" for book in project.rulebooks)
    return page(
        "Reference",
        prose(project.package.description),
        table(["API", "Operations", "Comes from"], rows),
        section("Rulebooks:", bullets(books)),
        "[Errata](errata.md) lists where the manuals contradict themselves." * has_errata,
    )


def _pages(project: Project, layout: Layout) -> Iterator[tuple[str, str]]:
    api = layout.api
    yield INDEX, api_page(layout, project.package)
    yield DIAGRAM, feeds_diagram(api)
    fed_by: dict[str, list[tuple[str, Feed]]] = {}
    for operation in layout.operations:
        for feed in operation.feeds:
            fed_by.setdefault(feed.operation, []).append((operation.id, feed))
    for operation in layout.operations:
        alone, sample = len(project.apis) == 1, sample_of(api, operation)
        call = ExampleCall(project.package, alone, api, operation, sample)
        source = OperationPage(layout, call, fed_by.get(operation.id, [])).render()
        yield layout.page_of(operation.id), source
    yield from _shared_objects(layout)


def _shared_objects(layout: Layout) -> Iterator[tuple[str, str]]:
    home, tables = f"[{text(layout.api.title)}](../{INDEX})", Tables(layout, "../")
    for name, file in layout.shared.items():
        about = f"An object that many operations of {home} share."
        yield f"{OBJECTS}/{file}", page(name, about, tables.object(layout.api.schemas[name]))
    if layout.shared:
        links = bullets(f"[{name}]({file})" for name, file in layout.shared.items())
        about = f"The objects that many operations of {home} use."
        yield f"{OBJECTS}/{INDEX}", page("Shared objects", about, links)
